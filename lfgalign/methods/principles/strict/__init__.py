"""`--strict`: the published method, in which the principles are walls. `search.py` is the paper's algorithm 1."""
