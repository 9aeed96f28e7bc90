"""A run that keeps its latest sentences in memory, for review, which asks for the same pair again and again.

To fetch a sentence with hundreds of readings from the spool takes longer than to align it.
"""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from lfgalign.model.analysis import Sentence
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.load import StoredSentence
from lfgalign.pipeline.runtime.spool import SpooledValue

_KEPT = 6  # sentences: those of the pair on show, and of two that learn meanwhile


class _KeptSentence(SpooledValue[Sentence]):
    def fetch(self) -> Sentence:
        """Not a fresh copy, which no one needs of a sentence: it cannot be changed."""
        place: tuple[Any, ...] = self
        sentence: Sentence = _fetched(*place)
        return sentence


@lru_cache(maxsize=_KEPT)
def _fetched(*place: Any) -> Any:
    return SpooledValue[Any](*place).fetch()


def with_sentences_at_hand(run: Run) -> Run:
    """The same run, but for how its sentences are fetched."""
    pairs = [pair._replace(source=_kept(pair.source), target=_kept(pair.target)) for pair in run.corpus.pairs]
    return replace(run, corpus=replace(run.corpus, pairs=pairs))


def _kept(stored: StoredSentence) -> StoredSentence:
    if stored.spooled_sentence is None:
        return stored
    return stored._replace(spooled_sentence=_KeptSentence(*stored.spooled_sentence))
