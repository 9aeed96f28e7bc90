"""A sentence pair with some of its words marked."""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group


class Example(NamedTuple):
    """Each field has the source's and then the target's. `marked` are positions in `words`."""

    ids: tuple[str, str]
    words: tuple[tuple[str, ...], tuple[str, ...]]
    marked: tuple[tuple[int, ...], tuple[int, ...]]
    lemmas: tuple[tuple[str, ...], tuple[str, ...]]


class Examples:
    """Makes one pair's examples, which share its words."""

    def __init__(self, alignment: Alignment) -> None:
        self._sides = source, target = alignment.source, alignment.target
        self._words = tuple(w.form for w in source.words), tuple(w.form for w in target.words)

    def of(self, source: Group, target: Group) -> Example:
        left, right = (
            [side.predicates[n] for n in group] for side, group in zip(self._sides, (source, target), strict=True)
        )
        marked = [tuple(sorted({p.word for p in own if p.word is not None})) for own in (left, right)]
        lemmas = tuple(p.lemma for p in left), tuple(p.lemma for p in right)
        return Example((self._sides[0].id, self._sides[1].id), self._words, (marked[0], marked[1]), lemmas)
