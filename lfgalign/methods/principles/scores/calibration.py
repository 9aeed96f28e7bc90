"""How likely each pair of predicates is to be linked, given the whole sentence.

The link model judges each pair by itself, though it has seen an earlier guess at the others. Here its final guesses
are set against each other, by a logistic regression that `fit_calibration.py` fits to held-out gold. So of the pairs
that get 0.8, about eight in ten are right. A model has the weights under `calibration`, by the names in `FEATURES`.
"""

from collections.abc import Callable, Mapping

import numpy as np

from lfgalign.evidence.arrays import Floats, sigmoid
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Sides

_NEVER_QUITE_SURE = 1e-4
_FAINT_RIVAL = 0.02  # a rival that is much less likely than this is as good as none


class Guesses:
    """The link model's guesses, as each pair of predicates sees them. Each matrix has an entry for each such pair.

    A pair's *rivals* are the other pairs that have one of its predicates. Their other end may be a function word.
    """

    def __init__(self, graphs: Sides[Graph], of_items: Floats) -> None:
        rows, columns = len(graphs.source.predicates), len(graphs.target.predicates)
        self.graphs = graphs
        self.probability = probability = of_items[:rows, :columns]
        self.log_odds = log_odds(probability)
        source_best, source_rival = _best_and_best_other(of_items[:rows])
        target_best, target_rival = _best_and_best_other(of_items[:, :columns].T)
        self.rivals = Sides(source_rival[:, :columns], target_rival[:, :rows].T)  # the likeliest of each predicate
        self.best_rival = np.maximum(*self.rivals)
        self.mean = float(source_best.sum() + target_best.sum()) / max(rows + columns, 1)  # of each one's best guess

    def between(self, neighbours: Callable[[Graph], Floats]) -> Floats:
        """How many links to expect between the neighbours of one predicate and those of the other."""
        return neighbours(self.graphs.source) @ self.probability @ neighbours(self.graphs.target)

    def best_rival_among_predicates(self) -> Floats:
        (_, of_source), (_, of_target) = map(_best_and_best_other, (self.probability, self.probability.T))
        return np.maximum(of_source, of_target.T)


FEATURES: dict[str, Callable[[Guesses], Floats | float]] = {
    "constant": lambda guesses: 1.0,
    "log-odds": lambda guesses: guesses.log_odds,
    "log-odds, if it beats all rivals": lambda guesses: guesses.log_odds * (guesses.probability > guesses.best_rival),
    "log of the best rival": lambda guesses: np.log(guesses.best_rival + _FAINT_RIVAL),
    "best rival at the other end": lambda guesses: np.minimum(*guesses.rivals),
    "mean of the sentence": lambda guesses: guesses.mean,
    "governors or dependants linked": lambda guesses: guesses.between(_neighbours_in_tree),
    "next words linked": lambda guesses: guesses.between(_neighbours_in_text),
}
_OF_STORED_MODELS = FEATURES | {"best rival": Guesses.best_rival_among_predicates}  # some have this one too


def calibrated(graphs: Sides[Graph], of_items: Floats, weights: Mapping[str, float]) -> Floats:
    """For each source predicate with each target predicate. Without weights, it is the link model's own probability."""
    if not weights:
        return of_items[: len(graphs.source.predicates), : len(graphs.target.predicates)]
    guesses = Guesses(graphs, of_items)
    total = np.zeros(guesses.probability.shape, np.float32)
    for name, feature in _OF_STORED_MODELS.items():
        if name in weights:
            total += weights[name] * feature(guesses)
    return sigmoid(total)


def log_odds(probability: Floats | float) -> Floats:
    """The reverse of `sigmoid`, but finite for 0 and 1."""
    return np.asarray(np.log((probability + _NEVER_QUITE_SURE) / (1 + _NEVER_QUITE_SURE - probability)))


def _best_and_best_other(probability: Floats) -> tuple[Floats, Floats]:
    """The highest value of each row; and for each entry, the highest of the others in its row."""
    ascending = probability.copy()
    ascending.sort()
    best = ascending[:, -1:]
    second = ascending[:, -2:-1] if probability.shape[1] > 1 else 0
    return best, np.where(probability == best, second, best)


def _neighbours_in_tree(graph: Graph) -> Floats:
    """1 for a predicate with its governor, and with each of its dependants."""
    neighbours = np.zeros((len(graph.predicates), len(graph.predicates)), np.float32)
    for dependant, governor in enumerate(graph.governor):
        if governor != SENTENCE:
            neighbours[dependant, governor] = neighbours[governor, dependant] = 1
    return neighbours


def _neighbours_in_text(graph: Graph) -> Floats:
    """1 for two predicates whose words stand side by side."""
    neighbours = np.zeros((len(graph.predicates), len(graph.predicates)), np.float32)
    predicate_of = {predicate.word: position for position, predicate in enumerate(graph.predicates)}
    for word, position in predicate_of.items():
        if word is not None and word + 1 in predicate_of:
            neighbours[position, predicate_of[word + 1]] = neighbours[predicate_of[word + 1], position] = 1
    return neighbours
