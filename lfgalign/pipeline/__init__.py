"""The steps of a run over two treebanks, in bounded memory.

corpus.open_corpus     load (load.py), pair (pairs/), and read what the user supplies (aids/)     ->  Corpus
learn.learn            count co-occurrence, draft the links once, and so learn a lexicon          ->  Run
align.align_all        hand each pair with its evidence to the method                             ->  Results
"""
