"""Whole treebanks: read and pair them, learn the lexicon, and align pair by pair, in bounded memory."""
