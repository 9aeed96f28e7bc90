"""Assignment problems: match rows with columns one to one, so that the weights add up to the most.

A row maps each column that it may take to a weight. The pseudo-column `UNMATCHED` lets the row go without a
column; a row that lacks it must be matched. A column may stay unused, unless it is `required`.
"""

import heapq
import math
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain, count
from typing import NamedTuple, TypeAlias

UNMATCHED = -1

Row: TypeAlias = Mapping[int, float]
Matching: TypeAlias = list[int]  # for each row, its column or UNMATCHED

_REQUIRED_BONUS = 2.0**24  # no sum of real weights outweighs it
_ROUNDING = 1e-6  # more than the error in a sum of weights with that bonus
_FEW_COLUMNS = 7  # up to this many contested columns, trying subsets beats loading SciPy


def best_matching(rows: Sequence[Row], required: Collection[int] = ()) -> Matching | None:
    """The heaviest matching that uses all the `required` columns; None if there is no matching at all.

    >>> best_matching([{0: 5.0, 1: 4.0}, {0: 3.0, UNMATCHED: 0.0}])
    [1, 0]
    """
    if not all(rows):
        return None
    if required:
        rows = [_with_bonus(row, required) for row in rows]
    favourites = _favourites(rows)
    matching = favourites if is_one_to_one(favourites) else _resolve_conflicts(rows)
    if matching is None:
        return None
    for column in required:
        if column not in matching:
            return None
    return matching


def weight_of(rows: Sequence[Row], matching: Matching) -> float:
    """The sum of the weights that a matching picks."""
    return sum(row[column] for row, column in zip(rows, matching, strict=True))


def is_one_to_one(matching: Matching) -> bool:
    """Is no column taken twice?"""
    taken = [column for column in matching if column != UNMATCHED]
    return len(set(taken)) == len(taken)


def _with_bonus(row: Row, required: Collection[int]) -> Row:
    """Make the required columns so heavy that the best matching uses them all, if any matching does."""
    return {column: weight + _REQUIRED_BONUS if column in required else weight for column, weight in row.items()}


def _favourites(rows: Sequence[Row]) -> Matching:
    """Each row's heaviest column, whatever the other rows want. Of equals, the first."""
    return [max(row, key=row.__getitem__) for row in rows]


def _resolve_conflicts(rows: Sequence[Row]) -> Matching | None:
    """The heaviest matching. Only the rows that compete for a column go to a solver; the rest keep their favourite."""
    rows = [_worthwhile_columns(row) for row in rows]
    matching = _favourites(rows)
    demand = Counter(chain.from_iterable(rows))
    contested = {column for column in demand if demand[column] > 1 and column != UNMATCHED}
    rivals = [position for position, row in enumerate(rows) if not contested.isdisjoint(row)]

    rival_rows = [rows[position] for position in rivals]
    columns = [column for column in dict.fromkeys(chain.from_iterable(rival_rows)) if column != UNMATCHED]
    solve = _solve_by_subsets if len(columns) <= _FEW_COLUMNS else _solve_by_scipy
    solution = solve(rival_rows, columns)
    if solution is None:
        return None
    for position, column in zip(rivals, solution, strict=True):
        matching[position] = column
    return matching


def _worthwhile_columns(row: Row) -> Row:
    """The row without the columns that are no better than staying unmatched."""
    if UNMATCHED not in row:
        return row
    return {column: weight for column, weight in row.items() if column == UNMATCHED or weight > row[UNMATCHED]}


def _solve_by_subsets(rows: Sequence[Row], columns: list[int]) -> Matching | None:
    """Go row by row, and keep for each set of used columns the heaviest matching that uses it. Sets are bit sets."""
    bit_of = {column: 1 << place for place, column in enumerate(columns)} | {UNMATCHED: 0}
    best_using: dict[int, Matching] = {0: []}
    weights = {0: 0.0}
    for row in rows:
        next_best_using: dict[int, Matching] = {}
        next_weights: dict[int, float] = {}
        for used, matching in best_using.items():
            for column, weight in row.items():
                if used & bit_of[column]:
                    continue
                next_used, total = used | bit_of[column], weights[used] + weight
                if next_used not in next_weights or total > next_weights[next_used]:
                    next_best_using[next_used] = [*matching, column]
                    next_weights[next_used] = total
        best_using, weights = next_best_using, next_weights
    return best_using[max(weights, key=weights.__getitem__)] if weights else None


def _solve_by_scipy(rows: Sequence[Row], columns: list[int]) -> Matching | None:
    """After the real columns, each row gets one of its own that stands for `UNMATCHED`."""
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    place_of = {column: place for place, column in enumerate(columns)}
    weights = np.full((len(rows), len(columns) + len(rows)), -np.inf)
    for position, row in enumerate(rows):
        place_of[UNMATCHED] = len(columns) + position
        weights[position, [place_of[column] for column in row]] = list(row.values())
    try:
        _, places = linear_sum_assignment(weights, maximize=True)
    except ValueError:  # no matching covers the rows
        return None
    return [columns[place] if place < len(columns) else UNMATCHED for place in places.tolist()]


class _Part(NamedTuple):
    """Some of the matchings: those that agree with `best` before the row `open_row`, and have no `barred` column in it.

    Parts compare by `cost`, and then by `serial`, so a heap gives the heaviest first, and of equals the oldest.
    """

    cost: float  # minus the weight of `best`; until the part is solved, the least that this can be
    serial: int
    best: Matching
    open_row: int
    barred: frozenset[int]
    is_solved: bool  # if not, `best` is still that of the part which it was split from


def matchings_in_order(rows: Sequence[Row], required: Collection[int], best: Matching) -> Iterator[Matching]:
    """Every matching once, from the `best` one downward. Each is found only when it is asked for.

    This is Murty (1968), "An algorithm for ranking all the assignments in order of increasing cost". When the best
    matching of a part has been given, the rest of that part is split by the first row in which a matching differs
    from it. The best of each new part is an assignment problem again. It is solved only when a bound on its weight
    says that it may be next, since a thousand rows give a thousand parts.
    """
    serials = count()
    most = weight_of(rows, best)
    parts = [_Part(-most, next(serials), best, 0, frozenset(), is_solved=True)]
    losses: list[Row] = []
    while parts:
        part = heapq.heappop(parts)
        if not part.is_solved:
            matching = _best_completion(rows, required, part.best[: part.open_row], part.barred)
            if matching is not None:
                heapq.heappush(parts, part._replace(cost=-weight_of(rows, matching), best=matching, is_solved=True))
            continue
        yield part.best
        losses = losses or _losses([_with_bonus(row, required) for row in rows], best)
        for row, barred, least_loss in _splits(part, losses, best):
            least_cost = max(part.cost, least_loss - most - _ROUNDING)
            heapq.heappush(parts, _Part(least_cost, next(serials), part.best, row, barred, is_solved=False))


def _splits(part: _Part, losses: Sequence[Row], best: Matching) -> Iterator[tuple[int, frozenset[int], float]]:
    """Each row in which the part's other matchings can first differ, its barred columns, and the least they lose.

    If the row takes the column that a later row has in the `best` of all, that row loses something too.
    """
    displaced = {}
    for row, own in enumerate(best):
        if own != UNMATCHED:
            displaced[own] = min((loss for column, loss in losses[row].items() if column != own), default=math.inf)
    taken = set()
    lost = 0.0
    for row, own in enumerate(part.best):
        displaced.pop(best[row], None)
        if row >= part.open_row:
            barred = part.barred | {own} if row == part.open_row else frozenset({own})
            others = [
                loss + displaced.get(column, 0.0)
                for column, loss in losses[row].items()
                if column not in barred and column not in taken
            ]
            if others:
                yield row, barred, lost + min(others)
        lost += losses[row][own]
        if own != UNMATCHED:
            taken.add(own)


def _losses(rows: Sequence[Row], best: Matching) -> list[Row]:
    """A loss for each row and column. Any matching is lighter than the `best` by the sum of its losses, or more.

    They are the slacks of the dual problem. The prices of columns are raised until no row prefers another column to
    the one that it has in the `best`, and a loss is how much less a row then likes a column than its own.
    """
    price = dict.fromkeys(chain.from_iterable(rows), 0.0)
    owner_of = {column: position for position, column in enumerate(best) if column != UNMATCHED}
    waiting = deque(range(len(rows)))
    while waiting:
        position = waiting.popleft()
        row, own = rows[position], best[position]
        for column, weight in row.items():
            fair_price = weight - (row[own] - price[own])
            if column in owner_of and fair_price > price[column] + _ROUNDING / 10:
                price[column] = fair_price
                if owner_of[column] not in waiting:
                    waiting.append(owner_of[column])
    losses: list[Row] = []
    for row, own in zip(rows, best, strict=True):
        losses.append({column: row[own] - price[own] - (weight - price[column]) for column, weight in row.items()})
    return losses


def _best_completion(
    rows: Sequence[Row], required: Collection[int], beginning: Matching, barred: frozenset[int]
) -> Matching | None:
    """The heaviest matching that has this beginning, and none of the `barred` columns in the row after it."""
    taken = set(beginning) - {UNMATCHED}
    next_row, *later_rows = rows[len(beginning) :]
    open_rows = [_without(next_row, taken | barred)] + [_without(row, taken) for row in later_rows]
    ending = best_matching(open_rows, set(required) - taken)
    return None if ending is None else beginning + ending


def _without(row: Row, columns: set[int]) -> Row:
    return {column: weight for column, weight in row.items() if column not in columns}
