"""A sentence pair with some of its words marked, to show where a finding comes from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.written import Span, WrittenSentence
from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis
from lfgalign.model.sides import Side, Sides

UNSURE = 0.7  # a link whose probability is under this should be checked before it is cited
EXAMPLE_COLUMNS = ("source sentence", "target sentence", "probability")  # the headings of `Example.cells`


class Stretch(NamedTuple):
    """A marked word of an example, or all the text between two of them."""

    text: str
    is_marked: bool


class MarkedSentence(NamedTuple):
    """One side of an `Example`. `text` is the sentence as written, and `spans` are the marked places in it."""

    id: str
    words: tuple[str, ...]
    marked: tuple[int, ...]
    lemmas: tuple[str, ...]
    text: str
    spans: tuple[Span, ...]

    def stretches(self) -> list[Stretch]:
        """The text, cut at its marked words. The spaces around those belong to the unmarked stretches."""
        parts = []
        place = 0
        for start, end in self.spans:
            parts.append(Stretch(self.text[place:start], is_marked=False))
            parts.append(Stretch(self.text[start:end], is_marked=True))
            place = end
        return [*parts, Stretch(self.text[place:], is_marked=False)]

    def bracketed(self) -> str:
        """With the words in question in brackets: `Pablo [likes] music.`"""
        return "".join(f"[{text}]" if is_marked else text for text, is_marked in self.stretches())


@dataclass(unsafe_hash=True)
class ShownPair:
    """What all the examples of one sentence pair share. In a large corpus, only the first keep their `alignment`."""

    sentences: Sides[WrittenSentence]
    alignment: Alignment | None = field(compare=False, repr=False)


class Example(NamedTuple):
    """The sentence pair in which a link, an unlinked predicate or a match occurs.

    Each of the first four is a pair, with the source's value and then the target's: its `source` and `target`.

    Attributes:
        ids: The sentences' ids.
        words: Their words.
        marked: The positions in `words` of the words in question. An unexpressed predicate has none.
        lemmas: The lemmas of the predicates in question: several for a merge, and none opposite an unlinked one.
        probability: The score of the link; of several, the lowest. None if no link is in question.
        shown: The sentences as they were written, and the alignment for their picture.
        predicates: The positions of the predicates in question.
        is_undecided: Whether a value that is counted for it differs between tied readings.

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
    probability: float | None
    shown: ShownPair
    predicates: Sides[Group] = Sides((), ())
    is_undecided: bool = False

    @property
    def is_unsure(self) -> bool:
        """Does it rest on a link whose probability is under 0.7? One that has been checked in review has 1."""
        return self.probability is not None and self.probability < UNSURE

    def sentences(self) -> Sides[MarkedSentence]:
        """The same facts, side by side, and with each sentence's `text`."""
        return Sides(self._sentence(Side.SOURCE), self._sentence(Side.TARGET))

    def cells(self) -> list[str | float]:
        """In a table: its two sentences and its probability."""
        probability = "" if self.probability is None else float(self.probability)
        return [*self.sentences().map(MarkedSentence.bracketed), probability]

    def _sentence(self, side: Side) -> MarkedSentence:
        written, marked = self.shown.sentences.on(side), self.marked.on(side)
        text, spans = written.layout.text, written.spans_of(marked)
        return MarkedSentence(self.ids.on(side), self.words.on(side), marked, self.lemmas.on(side), text, spans)


class ExampleMaker:
    """Makes the examples of one alignment. They share one copy of its words, as a corpus may have very many.

    `numbers` are those of a `TiedAlignment`, by which the same example is known in each tied reading.
    """

    def __init__(self, alignment: Alignment, numbers: Sides[Sequence[int]], shown: ShownPair) -> None:
        self.alignment = alignment
        self._numbers = numbers
        self.shown = shown
        self._ids = Sides(alignment.source.id, alignment.target.id)
        self._words = self.shown.sentences.map(lambda written: written.forms)

    def marking(self, source: Group, target: Group, probability: float | None = None) -> Example:
        """The example in which these predicates of the source and of the target are marked."""
        source_words, source_lemmas = _words_and_lemmas(self.alignment.source, source)
        target_words, target_lemmas = _words_and_lemmas(self.alignment.target, target)
        marked, lemmas = Sides(source_words, target_words), Sides(source_lemmas, target_lemmas)
        if probability is not None:
            probability = round(probability, 3)  # as stored results have it, so that both give the same findings
        numbers = self._numbers
        predicates = Sides(tuple([numbers.source[p] for p in source]), tuple([numbers.target[q] for q in target]))
        return Example(self._ids, self._words, marked, lemmas, probability, self.shown, predicates)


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
