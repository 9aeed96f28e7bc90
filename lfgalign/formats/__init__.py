"""Everything that knows what a file looks like.

`readers.py` detects a treebank's format, and hands the file to `xle/`, `conll/` or `trees/`. Each gives `Sentence`s.
`profiles.py` and `tagsets.py` say what a grammar's labels mean. The other folders' docstrings say what they read.
"""
