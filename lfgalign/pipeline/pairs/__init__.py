"""The second step of a run: which sentence translates which. Start with `pair.py`."""
