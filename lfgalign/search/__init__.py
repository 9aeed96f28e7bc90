"""Algorithms that know no linguistics: a packed forest, its k best derivations, and assignment problems."""
