"""Makes the real treebanks of data/ from the public repositories that they come from, and converts them."""
