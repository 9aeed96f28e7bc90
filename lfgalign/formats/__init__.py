"""Everything that knows what a file looks like.

Treebanks
    `readers` tells a file's format and hands it to `xle`, `conllu`, `tiger`, `alpino` or `penn`; each of them gives
    `Sentence`s. `dependencies` and `trees` hold what the formats of a kind share, and `profiles` says what a
    grammar's labels mean. `folders` says which files make up a treebank. `conversion` writes trees in another format.

Other input
    `dictionary`, `pairs`, `pharaoh`, `giza` and `gold`.

Output, and what lfgalign stores
    `results`, `tsv`, `treealigner`, `older`, `decisions` and `models`.

Below them all
    `files` and `encoding` decode and replace files; `tables` and `xml` read and write rows and elements.
"""
