"""Find saved things again in today's analyses. Decisions, results, gold and imported links all come through here.

A parser numbers everything anew, so an id is no name for anything. What lasts is a sentence's text (`sentences.py`),
a word's form and place (`words.py`), and from those a predicate or a constituent (`analyses.py`). `readings.py` finds
the reading among today's, with `proofs.py` for files that lack their analyses. `links.py` and `decisions.py` move what
was saved, and `changes.py` says what is different.

Where two candidates fit equally well, neither is taken.
"""
