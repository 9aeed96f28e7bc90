"""Count the matchings of rows with columns, without listing them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import prod
from typing import TypeAlias

from lfgalign.search.assignment import UNMATCHED, is_one_to_one

Ways: TypeAlias = Mapping[int, int]  # for a row, in how many ways it can take each column, or stay `UNMATCHED`

# A usage says how many columns of each group are taken. It is one whole number with a digit for each group, since
# there may be thousands. A tally has, for each usage, the number of ways in which the rows so far come to it.
# With two groups of nine columns, the usage 52 says that two of the first are taken, and five of the second.
_Tally: TypeAlias = dict[int, int]

_MAX_USAGES = 20_000


@dataclass(slots=True)
class _ColumnGroup:
    """Columns that no row can tell apart, so that it matters only how many of them are taken."""

    size: int
    ways: tuple[int, ...]  # for each row, the ways in which it can take one of them
    is_required: bool
    last_row: int | None  # the last that can take one
    unit: int  # the place value of this group's digit in a usage; the digit goes from 0 to `size`


def count_matchings(rows: Sequence[Ways], required: Collection[int] = ()) -> int | None:
    """The sum, over all matchings that use the `required` columns, of the product of the ways that they pick.

    It is found by dynamic programming over the rows. The result is None if that is too much work.

    >>> count_matchings([{0: 1, 1: 1}, {0: 1, 1: 5}])
    6
    """
    if not required and _are_independent(rows):
        return prod(sum(row.values()) for row in rows)
    groups = _group_columns(rows, required)
    if any(group.is_required and group.last_row is None for group in groups):
        return 0

    tally: _Tally = {0: 1}
    for position, row in enumerate(rows):
        next_tally: _Tally = {}
        if UNMATCHED in row:
            next_tally = {usage: total * row[UNMATCHED] for usage, total in tally.items()}
        for group in groups:
            if group.ways[position]:
                _take_a_column(group, group.ways[position], tally, next_tally)
                if len(next_tally) > _MAX_USAGES:
                    return None
        tally = next_tally
        for group in groups:
            if group.last_row == position:
                tally = _without_group(group, tally)
    return sum(tally.values())


def _are_independent(rows: Sequence[Ways]) -> bool:
    """Has each row one column at most, which no other row can take?"""
    for row in rows:
        if len(row) > (2 if UNMATCHED in row else 1):
            return False
    return is_one_to_one(list(chain.from_iterable(rows)))


def _group_columns(rows: Sequence[Ways], required: Collection[int]) -> list[_ColumnGroup]:
    """Put together the columns that are alike for every row, and give each group its digit in a usage."""
    sizes: dict[tuple[tuple[int, ...], bool], int] = {}
    for column in sorted(set(required).union(*rows) - {UNMATCHED}):
        description = tuple([row.get(column, 0) for row in rows]), column in required
        sizes[description] = sizes.get(description, 0) + 1

    groups = []
    unit = 1
    for (ways, is_required), size in sizes.items():
        last_row = None
        for position, ways_of_row in enumerate(ways):
            if ways_of_row:
                last_row = position
        groups.append(_ColumnGroup(size, ways, is_required, last_row, unit))
        unit *= size + 1
    return groups


def _take_a_column(group: _ColumnGroup, ways: int, tally: _Tally, next_tally: _Tally) -> None:
    """Add to `next_tally` all the cases in which the next row takes a free column of this group."""
    size, unit = group.size, group.unit
    for usage, total in tally.items():
        taken = usage // unit % (size + 1)
        if taken < size:
            next_usage = usage + unit
            next_tally[next_usage] = next_tally.get(next_usage, 0) + total * ways * (size - taken)


def _without_group(group: _ColumnGroup, tally: _Tally) -> _Tally:
    """Forget a group that no later row can take from, so that usages that differ only there fall together."""
    size, unit = group.size, group.unit
    smaller_tally: _Tally = {}
    for usage, total in tally.items():
        taken = usage // unit % (size + 1)
        if taken == size or not group.is_required:
            other_usage = usage - taken * unit
            smaller_tally[other_usage] = smaller_tally.get(other_usage, 0) + total
    return smaller_tally
