"""The methods: each takes a sentence pair with its evidence, and gives ranked alignments. See `registry.py`."""
