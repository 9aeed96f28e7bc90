import numpy as np
import pytest

from lfgalign.methods.classifier.inference import INFERENCES, ScoredPairs
from lfgalign.model.sides import Sides

CHAIN = np.triu(np.ones((2, 2), bool), 1)  # node 0 is over node 1


@pytest.mark.parametrize(
    ("name", "probability", "expected"),
    [
        ("threshold", [[0.9, 0.8], [0.7, 0.1]], {(0, 0), (0, 1), (1, 0)}),
        ("greedy", [[0.9, 0.8], [0.7, 0.1]], {(0, 0)}),
        ("assignment", [[0.9, 0.8], [0.7, 0.1]], {(0, 1), (1, 0)}),
        ("greedy", [[0.1, 0.8], [0.7, 0.1]], {(0, 1), (1, 0)}),
        ("well-formed", [[0.1, 0.8], [0.7, 0.1]], {(0, 1)}),
    ],
)
def test_the_four_ways(name, probability, expected):
    assert set(INFERENCES[name](ScoredPairs(np.array(probability), 0.5, Sides(CHAIN, CHAIN)))) == expected
