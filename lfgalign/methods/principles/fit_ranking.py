"""Fit the weights of the ranking to gold links, over the forests of the default search.

This is minimum-risk training (Smith and Eisner 2006). Candidates are drawn from each pair's forest: the best few,
and the best when right links get a bonus, and when wrong ones do. The weights are moved so that the better of them
get the higher scores, and then candidates are drawn again with the new weights.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Bools
from lfgalign.link_model.fit import TrainingCorpus
from lfgalign.link_model.model import LinkModel
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.principles.default.search import relaxed_forest
from lfgalign.methods.principles.merges import with_content
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.methods.principles.ranking import Ranker, rounded
from lfgalign.methods.principles.ranking_terms import STARTING_WEIGHTS, THRESHOLD, Amounts, Weights, add_to
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Sides
from lfgalign.search.k_best import solutions_in_order

_ROUNDS = 2
_CANDIDATES = 4  # drawn from each forest
_BONUSES = (0.0, 0.25, -0.25)  # for each right pair of predicates, and against each wrong one
_TEMPERATURE = 0.07  # a candidate that scores this much more is taken to be e times as likely
_PRIOR = 300  # how strongly the weights are held to their start, in links for the square of a change

# The first is the unit of the others. Word links do not say when an adjunct is merged, and when it only has a share.
_NOT_FITTED = ("margin", "margin of a member", "merged adjunct")
_REWARDS = ("functions linked elsewhere", "same frame")  # besides those that start above 0
_PRICES = ("argument with adjunct", "arguments more or fewer")

_FEATURES = list(STARTING_WEIGHTS)


class JudgedPair(NamedTuple):
    """A sentence pair with gold. The table must come from a link model that has not been fitted to this gold."""

    readings: Sides[Analysis]
    table: EvidenceTable
    gold: Bools  # over the table's items
    judged: Bools  # the pairs of which the gold says anything

    def merit(self, link: ProposedLink) -> float:
        """What a link does for the F-score: a right pair brings a little more than a wrong one costs."""
        return sum(self.gold.item(pair) - THRESHOLD for pair in self.judged_in(link))

    def judged_in(self, link: ProposedLink) -> list[tuple[int, int]]:
        """Its pairs of predicates of which the gold says anything. Gold seldom links the light member of a merge."""
        sources, targets = map(with_content, self.readings.map(graph_of), (link.source, link.target))
        pairs = []
        for p, q in product(link.source, link.target):
            if self.gold[p, q] or (self.judged[p, q] and p in sources and q in targets):
                pairs.append((p, q))
        return pairs


def judged_pairs(corpus: TrainingCorpus, model: LinkModel) -> Iterator[JudgedPair]:
    """Run a link model over a corpus that is new to it, and give the pairs that have gold and predicates."""
    corpus.draft_links(model)
    for example, table in corpus.tables(model):
        has_predicates = example.analyses and all(analysis.predicates for analysis in example.analyses)
        if example.analyses and has_predicates and example.gold is not None and example.judged is not None:
            yield JudgedPair(example.analyses, table, example.gold, example.judged)


class _Candidate(NamedTuple):
    amounts: list[float]  # of each feature, in all its links
    merit: float


class _NudgedRanker(Ranker):
    """Adds a share of each link's merit to its gain."""

    def __init__(self, pair: JudgedPair, weights: Weights, bonus: float) -> None:
        table = pair.table
        super().__init__(pair.readings.map(graph_of), table.probability, THRESHOLD, weights, table.function_affinity)
        self._pair, self._bonus = pair, bonus

    def gain(self, link: ProposedLink) -> float:
        return super().gain(link) + rounded(self._bonus * self._pair.merit(link))


def fit_ranking(pairs: Sequence[JudgedPair], start: Weights) -> dict[str, float]:
    """The weights, by the names of `STARTING_WEIGHTS`. With little gold they stay close to `start`."""
    weights = start = {feature: start.get(feature, weight) for feature, weight in STARTING_WEIGHTS.items()}
    candidates: list[dict[frozenset[ProposedLink], _Candidate]] = [{} for _ in pairs]
    for _ in range(_ROUNDS if pairs else 0):
        for pair, of_pair in zip(pairs, candidates, strict=True):
            of_pair.update(_drawn(pair, weights))
        weights = _of_least_risk([list(of_pair.values()) for of_pair in candidates], start)
    return weights


def _drawn(pair: JudgedPair, weights: Weights) -> Iterator[tuple[frozenset[ProposedLink], _Candidate]]:
    """Some candidates from the pair's forest, each with its links."""
    amounts_of: dict[ProposedLink, Amounts] = {}
    for bonus in _BONUSES:
        ranker = _NudgedRanker(pair, weights, bonus)
        forest = relaxed_forest(ranker, np.ones(ranker.probability.shape, bool))
        for solution in islice(solutions_in_order(forest), _CANDIDATES):
            amounts: Amounts = {}
            for link in solution.labels:
                if link not in amounts_of:
                    amounts_of[link] = ranker.amounts(link)
                add_to(amounts, amounts_of[link])
            in_order = [amounts.get(feature, 0.0) for feature in _FEATURES]
            yield frozenset(solution.labels), _Candidate(in_order, sum(map(pair.merit, solution.labels)))


def _of_least_risk(candidates_of_pairs: list[list[_Candidate]], start: Weights) -> dict[str, float]:
    """The weights under which the expected merit of each pair's candidates is highest, found by L-BFGS."""
    from scipy.optimize import minimize

    counts = [len(candidates) for candidates in candidates_of_pairs]
    firsts = np.cumsum([0, *counts[:-1]])
    amounts = np.array([candidate.amounts for candidates in candidates_of_pairs for candidate in candidates])
    merits = np.array([candidate.merit for candidates in candidates_of_pairs for candidate in candidates])
    starting = np.array([start[feature] for feature in _FEATURES])

    def over_each_pair(operation: np.ufunc, values: NDArray[Any]) -> NDArray[Any]:
        return np.repeat(operation.reduceat(values, firsts), counts)

    def risk_and_slope(change: NDArray[Any]) -> tuple[float, NDArray[Any]]:
        scores = amounts @ (starting + change) / _TEMPERATURE
        chances = np.exp(scores - over_each_pair(np.maximum, scores))
        chances /= over_each_pair(np.add, chances)
        above_expected = merits - over_each_pair(np.add, chances * merits)
        risk = _PRIOR / 2 * change @ change - chances @ merits
        slope = _PRIOR * change - (chances * above_expected) @ amounts / _TEMPERATURE
        return float(risk), slope

    bounds = [_bounds_of_change(feature, start[feature]) for feature in _FEATURES]
    change = minimize(risk_and_slope, np.zeros(len(_FEATURES)), jac=True, method="L-BFGS-B", bounds=bounds).x
    return dict(zip(_FEATURES, np.round(starting + change, 3).tolist(), strict=True))


def _bounds_of_change(feature: str, weight: float) -> tuple[float, float]:
    """What the principles reward never becomes a price, and keeps half its starting weight; nor the other way round.

    Structure must still decide where the words say nothing, and between readings, which the gold seldom shows.
    """
    if feature in _NOT_FITTED:
        return 0, 0
    half = STARTING_WEIGHTS[feature] / 2
    if half > 0 or feature in _REWARDS:
        return half - weight, np.inf
    if half < 0 or feature in _PRICES:
        return -np.inf, half - weight
    return -np.inf, np.inf
