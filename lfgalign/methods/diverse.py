"""`--diverse`: candidates that really differ, in place of the best one's near copies."""

from collections.abc import Hashable, Iterator

from lfgalign.methods.method import SearchOptions
from lfgalign.search.forest import ForestNode, Label
from lfgalign.search.k_best import Solution, solutions_in_order
from lfgalign.search.variety import varied_solutions

_LEAST_LINKS = 2
_ROUNDS_FOR_EACH = 4  # candidate that is asked for
_LEAST_ROUNDS, _MOST_ROUNDS = 40, 1000


def solutions_for(forest: ForestNode[Label], options: SearchOptions) -> Iterator[Solution[Label]]:
    """All the forest's solutions in order; or with `diverse`, a varied choice of them in order."""
    if not options.get("diverse"):
        return solutions_in_order(forest)
    rounds = _ROUNDS_FOR_EACH * (options["top"] or 1)
    return varied_solutions(forest, min(max(rounds, _LEAST_ROUNDS), _MOST_ROUNDS))


def really_differs(links: frozenset[Hashable], earlier: list[frozenset[Hashable]]) -> bool:
    """Is a candidate far enough from each earlier one? One of the two must have two links that the other lacks."""
    return all(max(len(links - other), len(other - links)) >= _LEAST_LINKS for other in earlier)
