"""A sentence pair with some of its words marked, to show where a finding comes from."""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis
from lfgalign.model.sides import Sides


class MarkedSentence(NamedTuple):
    """One side of an `Example`."""

    id: str
    words: tuple[str, ...]
    marked: tuple[int, ...]
    lemmas: tuple[str, ...]


class Example(NamedTuple):
    """The sentence pair in which a link, or an unlinked predicate, occurs.

    Each attribute is a pair, with the source's value and then the target's, which are also its `source` and `target`.

    Attributes:
        ids: The sentences' ids.
        words: Their words.
        marked: The positions in `words` of the words in question. An unexpressed predicate has none.
        lemmas: The lemmas of the predicates in question: several for a merge, and none opposite an unlinked one.

    Example:
        >>> import lfgalign
        >>> (case,) = lfgalign.divergences("samples/en", "samples/es", lemma="will").examples
        >>> case.example.lemmas
        (('will', 'sing'), ('cantar',))
        >>> case.example.words.source, case.example.marked.source
        (('Pablo', 'will', 'sing', '.'), (1, 2))
    """

    ids: Sides[str]
    words: Sides[tuple[str, ...]]
    marked: Sides[tuple[int, ...]]
    lemmas: Sides[tuple[str, ...]]

    def sentences(self) -> Sides[MarkedSentence]:
        """The same facts, side by side."""
        return Sides(
            MarkedSentence(self.ids.source, self.words.source, self.marked.source, self.lemmas.source),
            MarkedSentence(self.ids.target, self.words.target, self.marked.target, self.lemmas.target),
        )


class ExampleMaker:
    """Makes the examples of one alignment. They share one copy of its words, as a corpus may have very many."""

    def __init__(self, alignment: Alignment) -> None:
        self._source = alignment.source
        self._target = alignment.target
        self._ids = Sides(alignment.source.id, alignment.target.id)
        self._words = alignment.analyses.map(_forms)

    def marking(self, source: Group, target: Group) -> Example:
        """The example in which these predicates of the source and of the target are marked."""
        source_words, source_lemmas = _words_and_lemmas(self._source, source)
        target_words, target_lemmas = _words_and_lemmas(self._target, target)
        return Example(self._ids, self._words, Sides(source_words, target_words), Sides(source_lemmas, target_lemmas))


def _forms(analysis: Analysis) -> tuple[str, ...]:
    return tuple(word.form for word in analysis.words)


def _words_and_lemmas(analysis: Analysis, group: Group) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """The positions of the words that introduce these predicates, in sentence order; and the predicates' lemmas."""
    words = set()
    lemmas = []
    for node in group:
        predicate = analysis.predicates[node]
        lemmas.append(predicate.lemma)
        if predicate.word is not None:
            words.add(predicate.word)
    return tuple(sorted(words)), tuple(lemmas)
