"""Dependency treebanks in CoNLL-U and related formats. `conllu.py` is the reader."""
