"""Gold that is about single sentences, as gold for the units that an output has joined them into."""

from collections.abc import Hashable, Sequence
from itertools import accumulate, product
from typing import NamedTuple

from lfgalign.formats.gold import End, LinkSet, PairLinks
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import id_in_unit


class _Member(NamedTuple):
    """A sentence of one side of a pair, which may be its only one."""

    id: str
    words_before: int | None  # None if the side is no unit

    def moved(self, end: End, level: str) -> End:
        """What its word, predicate or constituent is called in the unit."""
        if self.words_before is None or level == "lemmas":
            return end
        return end + self.words_before if level == "words" else id_in_unit(self.id, end)


def gold_for_units(gold_pairs: Sequence[PairLinks], output_pairs: Sequence[PairLinks]) -> list[PairLinks]:
    """The gold, with the pairs that lie within one pair of the output joined into one, unless it has that itself."""
    gold = {pair.ids: pair for pair in gold_pairs}
    separate = {pair.ids for pair in output_pairs}
    joined: dict[Hashable, PairLinks] = {}  # by the ids of each pair that it replaces
    for output in output_pairs:
        if output.ids is None or output.ids in gold or not any(output.members):
            continue
        unit = PairLinks(output.place, output.ids)
        for source, target in product(*(_members(output, side) for side in Side)):
            ids = source.id, target.id
            if ids in gold and ids not in separate:
                _add_links(unit, gold[ids], Sides(source, target))
                joined[ids] = unit
    pairs = {id(pair): pair for pair in (joined.get(pair.ids, pair) for pair in gold_pairs)}
    return list(pairs.values())


def _members(pair: PairLinks, side: Side) -> list[_Member]:
    word_counts = pair.members.on(side)
    if not word_counts:
        return [_Member(Sides(*pair.ids or ("", "")).on(side), None)]
    return list(map(_Member, word_counts, accumulate(word_counts.values(), initial=0)))


def _add_links(unit: PairLinks, gold: PairLinks, members: Sides[_Member]) -> None:
    for level, links in gold.levels.items():
        sure, possible = (
            {(members.source.moved(source, level), members.target.moved(target, level)) for source, target in kind}
            for kind in (links.sure, links.possible)
        )
        before = unit.levels.get(level, LinkSet(set()))
        unit.levels[level] = LinkSet(before.sure | sure, before.possible | possible)
