"""Which sentences of a text and its translation belong together. Start with `search.py`; see docs/pairing.md."""
