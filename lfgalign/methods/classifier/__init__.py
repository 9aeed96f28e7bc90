"""A trained classifier of node pairs, then inference (Tiedemann 2010). It needs trees, and no f-structure."""
