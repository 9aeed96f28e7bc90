"""From the probabilities of node pairs to links: the paper's four ways."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lfgalign.evidence.arrays import Floats

Pairs = list[tuple[int, int]]


def infer(
    name: str,
    probability: Floats,
    least: float,
    below: tuple[NDArray[np.bool_], NDArray[np.bool_]],
    fixed: Sequence[tuple[int, int]] = (),
) -> Pairs:
    """The links with at least this probability. `below` has each tree's descendants; `fixed` links are given."""
    rows, columns = ((probability >= least) & (probability > 0)).nonzero()
    order = np.argsort(-probability[rows, columns], kind="stable")
    likely = list(zip(rows[order].tolist(), columns[order].tolist(), strict=True))
    if name == "threshold":
        return [*fixed, *likely]
    if name == "assignment":
        from scipy.optimize import linear_sum_assignment

        chosen = linear_sum_assignment(np.where(probability >= least, probability, 0), maximize=True)
        return [*fixed, *(set(likely) & set(zip(chosen[0].tolist(), chosen[1].tolist(), strict=True)))]
    links = list(fixed)
    sources, targets = [i for i, _ in fixed], [j for _, j in fixed]
    left, right = below
    for i, j in likely:
        if i in sources or j in targets:
            continue
        # Descendants and ancestors of a linked node may only be linked to those of its partner.
        if name == "well-formed" and not (
            np.array_equal(left[i, sources], right[j, targets]) and np.array_equal(left[sources, i], right[targets, j])
        ):
            continue
        links.append((i, j))
        sources.append(i)
        targets.append(j)
    return links
