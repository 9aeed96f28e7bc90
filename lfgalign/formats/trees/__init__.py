"""Phrase-structure treebanks: TIGER-XML, Alpino and Penn brackets. `nodes.py` makes an `Analysis` of any of them."""
