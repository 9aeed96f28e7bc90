"""What the user supplies besides the treebanks. `load.py` gathers it."""
