"""Ids joined by `+`: find the sentences that they name, and store them as one, so that later steps see one."""

from collections.abc import Callable, Sequence
from pathlib import Path

from lfgalign.formats.trees.xml_ids import xml_id
from lfgalign.model.limits import MAX_PREDICATES, MAX_WORDS
from lfgalign.model.units import join_sentences
from lfgalign.pipeline.load import StoredSentence, Treebank, store
from lfgalign.pipeline.runtime.spool import Spool

_MOST_PIECES = 8  # of an id that itself has `+` in it


class KnownIds:
    """The ids of a treebank's sentences, and the other ways in which a list of pairs may write them."""

    def __init__(self, treebank: Treebank) -> None:
        self._ids = {stored.id for stored in treebank.sentences}
        self._with_zeros: dict[str, list[str]] = {}
        for id in self._ids:
            if id.isdecimal():
                self._with_zeros.setdefault(id.lstrip("0"), []).append(id)

    def __contains__(self, id: str) -> bool:
        return id in self._ids

    def meant_by(self, cell: str) -> list[str]:
        """The ids that a cell names. One that no sentence has is given as it was written."""
        return [self._meant(id) for id in split_ids(cell, lambda given: self._meant(given) in self)]

    def has_all(self, cell: str) -> bool:
        return self._ids.issuperset(self.meant_by(cell))

    def _meant(self, given: str) -> str:
        """An id may be its file's name, lack its `s` as in Moses or the zeros of `007`, or be from before `convert`."""
        if given in self._ids:
            return given
        spellings = [given, f"s{given}", xml_id(given)]
        file_name = Path(given)
        # With a `+`, it may be several: `1.2+3` is not the file of the sentence `1`.
        if "+" not in file_name.suffix + str(file_name.parent):
            spellings.insert(1, file_name.stem)
        if given.isdecimal() and len(padded := self._with_zeros.get(given.lstrip("0"), [])) == 1:
            spellings[1:1] = padded
        return next(filter(self._ids.__contains__, spellings), given)


def split_ids(cell: str, is_known: Callable[[str], bool]) -> list[str]:
    """The ids in a cell of a pairs file. A `+` divides them, unless it is part of a sentence's own id.

    >>> split_ids("s1 + s2", {"s1", "s2"}.__contains__), split_ids("c++1+c++2", {"c++1", "c++2"}.__contains__)
    (['s1', 's2'], ['c++1', 'c++2'])
    """
    if is_known(cell):
        return [cell]
    pieces = cell.split("+")
    # For each number of pieces, the best way to read them: with the fewest unknown ids, and then the fewest ids.
    best: list[tuple[int, list[str]]] = [(0, [])]
    for end in range(1, len(pieces) + 1):
        ways = []
        for start in range(max(end - _MOST_PIECES, 0), end):
            id = "+".join(pieces[start:end]).strip()
            unknown, ids = best[start]
            if is_known(id) or start == end - 1:
                ways.append((unknown + (not is_known(id)), [*ids, id]))
        best.append(min(ways, key=lambda way: (way[0], len(way[1]))))
    _, ids = best[-1]
    return ids


def stored_unit(id: str, members: Sequence[StoredSentence], spool: Spool) -> StoredSentence:
    """One sentence is itself. A unit cannot be aligned if any of its sentences cannot be read, or if it is too long."""
    if len(members) == 1:
        return members[0]
    ids = tuple(member.id for member in members)
    failed = StoredSentence(id, members[0].file, member_ids=ids)
    if errors := [member.error for member in members if member.error]:
        return failed._replace(error="\n".join(dict.fromkeys(errors)))
    if sum(member.word_count for member in members) > MAX_WORDS:
        return failed._replace(error=f"together these sentences have more than the limit of {MAX_WORDS:,} words")
    unit = join_sentences(id, [member.sentence() for member in members])
    if len(unit.first.predicates) > MAX_PREDICATES:
        return failed._replace(error=f"together they have more than the limit of {MAX_PREDICATES:,} predicates")
    return store(unit, members[0].file, spool)._replace(member_ids=ids)
