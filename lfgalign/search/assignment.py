"""Matchings of rows with columns: the best, all in order (Murty 1968), and their number.

A row's options map columns to weights. The option `NONE` leaves the row out; a row without it must be matched.
"""

import heapq
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

NONE = -1

Options = Mapping[int, float]
Choice = list[int]  # for each row, its column or NONE

_REQUIRED = 2.0**24  # a bonus that no sum of real weights outweighs
_SMALL = 7  # up to this many contested columns, trying subsets beats loading SciPy
_MAX_STATES = 20_000


def best(rows: Sequence[Options], required: Collection[int] = ()) -> Choice | None:
    """The heaviest matching that uses all the `required` columns, if there is one."""
    if not all(rows):
        return None
    if required:
        rows = [{column: weight + _REQUIRED * (column in required) for column, weight in row.items()} for row in rows]
    choice: Choice | None = [max(row, key=row.__getitem__) for row in rows]
    taken = [column for column in choice or () if column != NONE]
    if len(set(taken)) < len(taken):
        choice = _contest(rows)
    return choice if choice is not None and all(column in choice for column in required) else None


def _contest(rows: Sequence[Options]) -> Choice | None:
    rows = [{c: w for c, w in row.items() if c == NONE or NONE not in row or w > row[NONE]} for row in rows]
    demand = Counter(column for row in rows for column in row if column != NONE)
    choice = [max(row, key=row.__getitem__) for row in rows]
    contested = [
        index for index, column in enumerate(choice) if column != NONE and any(demand[c] > 1 for c in rows[index])
    ]
    columns = list({column: None for index in contested for column in rows[index] if column != NONE})
    solve = _by_subsets if len(columns) <= _SMALL else _by_scipy
    found = solve([rows[index] for index in contested], columns)
    if found is None:
        return None
    for index, column in zip(contested, found, strict=True):
        choice[index] = column
    return choice


def _by_subsets(rows: Sequence[Options], columns: list[int]) -> Choice | None:
    bits = {column: 1 << index for index, column in enumerate(columns)} | {NONE: 0}
    states: dict[int, tuple[float, Choice]] = {0: (0.0, [])}
    for row in rows:
        following: dict[int, tuple[float, Choice]] = {}
        for used, (total, chosen) in states.items():
            for column, weight in row.items():
                if not used & bits[column]:
                    known = following.get(used | bits[column])
                    if known is None or total + weight > known[0]:
                        following[used | bits[column]] = (total + weight, [*chosen, column])
        states = following
    return max(states.values(), key=lambda state: state[0])[1] if states else None


def _by_scipy(rows: Sequence[Options], columns: list[int]) -> Choice | None:
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    places = {column: index for index, column in enumerate(columns)}
    weights = np.full((len(rows), len(columns) + len(rows)), -np.inf)
    for index, row in enumerate(rows):
        weights[index, [places.get(column, len(columns) + index) for column in row]] = list(row.values())
    try:
        _, chosen = linear_sum_assignment(weights, maximize=True)
    except ValueError:  # no matching covers the rows
        return None
    return [columns[place] if place < len(columns) else NONE for place in chosen.tolist()]


def weight(rows: Sequence[Options], choice: Choice) -> float:
    return sum(row[column] for row, column in zip(rows, choice, strict=True))


def in_order(rows: Sequence[Options], required: Collection[int], first: Choice) -> Iterator[Choice]:
    """Every matching once, from the best one, `first`, downward."""
    heap: list[tuple[float, int, Choice, int, frozenset[int]]] = [(0.0, 0, first, 0, frozenset())]
    pushed = 0
    while heap:
        _, _, choice, fixed, barred = heapq.heappop(heap)
        yield choice
        # The rest of this part of the space is split by the first row in which a matching differs.
        for index in range(fixed, len(rows)):
            without = (barred if index == fixed else frozenset()) | {choice[index]}
            if len(without) == len(rows[index]):
                continue
            taken = set(choice[:index]) - {NONE}
            rest = [{c: w for c, w in row.items() if c not in taken} for row in rows[index:]]
            rest[0] = {column: w for column, w in rest[0].items() if column not in without}
            found = best(rest, {column for column in required if column not in taken})
            if found is not None:
                pushed += 1
                whole = choice[:index] + found
                heapq.heappush(heap, (-weight(rows, whole), pushed, whole, index, without))


def count(rows: Sequence[Mapping[int, int]], required: Collection[int]) -> int | None:
    """The sum, over all matchings, of the product of their options' numbers; None if that is too much work.

    Columns that are alike are counted together, so a large set of adjuncts costs little.
    """
    if all(len(row) - (NONE in row) < 2 for row in rows) and not required:
        columns = [column for row in rows for column in row if column != NONE]
        if len(set(columns)) == len(columns):
            total = 1
            for row in rows:
                total *= sum(row.values())
            return total
    columns = sorted({column for row in rows for column in row if column != NONE}.union(required))
    groups = Counter((column in required, tuple(row.get(column, 0) for row in rows)) for column in columns)
    width = len(rows).bit_length()
    last = [max((index for index, ways in enumerate(column) if ways), default=-1) for _, column in groups]
    if -1 in last and any(needed for (needed, _), end in zip(groups, last, strict=True) if end < 0):
        return 0
    states = {0: 1}  # how many of each group are used, packed into one number
    for index, row in enumerate(rows):
        following = {state: total * row[NONE] for state, total in states.items()} if NONE in row else {}
        for place, ((_, column), size) in enumerate(groups.items()):
            if ways := column[index]:
                for state, total in states.items():
                    if free := size - (state >> place * width) % (1 << width):
                        key = state + (1 << place * width)
                        following[key] = following.get(key, 0) + total * ways * free
                if len(following) > _MAX_STATES:
                    return None
        for place, ((needed, _), size) in enumerate(groups.items()):
            if last[place] == index:  # no later row can take these, so states that differ only here fall together
                states, following = following, {}
                for state, total in states.items():
                    used = (state >> place * width) % (1 << width)
                    if used == size or not needed:
                        key = state - (used << place * width)
                        following[key] = following.get(key, 0) + total
        states = following
    return sum(states.values())
