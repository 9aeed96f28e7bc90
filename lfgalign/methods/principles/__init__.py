"""Top-down alignment under linguistic principles (Unhammer 2010): strict, or with prices in place of walls."""
