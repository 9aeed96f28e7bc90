"""What sentence aligners write. They count the sentences of each side from 0, and know no ids.

hunalign's ladder has a rung at each boundary, as `2  1  0.8`; what lies between two rungs belongs together.
Vecalign and Bertalign list each side's sentences, as `[1, 2]:[1]:0.14`.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

_LIST = r"\[((?:\s*\d{1,9}\s*,?)*+\s*)\]"
_LISTS = re.compile(rf"\s*{_LIST}\s*:\s*{_LIST}(?::\s*[-+.\de]+)?\s*")
_RUNG = re.compile(r"\s*(\d{1,9})\s+(\d{1,9})(\s+-?[.\d]+(?:e[-+]?\d+)?)?\s*")
_LONGEST_STEP = 4  # sentences that may be left after a ladder's last rung


def is_vecalign(path: Path) -> bool:
    return _LISTS.fullmatch(read_opening(path).partition("\n")[0]) is not None


def read_vecalign(path: Path, encoding: str | None) -> list[Sides[Sequence[int]]]:
    """The positions on each line that has some on both sides."""
    pairs: list[Sides[Sequence[int]]] = []
    for number, line in read_lines(path, encoding):
        if lists := _LISTS.fullmatch(line):
            source, target = ([int(digits) for digits in re.findall(r"\d+", cell)] for cell in lists.groups())
            if source and target:
                pairs.append(Sides(source, target))
        elif line.strip():
            raise input_error(path, "a line of Vecalign's output is like [1, 2]:[1]:0.14", number)
    return pairs


def read_ladder(path: Path, encoding: str | None, counts: Sides[int]) -> list[Sides[Sequence[int]]]:
    """The positions between each two rungs; none if this is no ladder for two texts of these `counts` of sentences.

    The last rung is the counts themselves. It may be missing if the rungs have scores.
    """
    rungs = []
    has_scores = True
    for _number, line in read_lines(path, encoding):
        if rung := _RUNG.fullmatch(line):
            rungs.append(Sides(int(rung[1]), int(rung[2])))
            has_scores &= bool(rung[3])
        elif line.strip():
            return []
    if not rungs or rungs[0] != (0, 0):
        return []
    left = max(counts.source - rungs[-1].source, counts.target - rungs[-1].target)
    if rungs[-1] != counts and not (has_scores and left <= _LONGEST_STEP):
        return []
    pairs: list[Sides[Sequence[int]]] = []
    for lower, upper in pairwise([*rungs, counts]):
        if upper.source < lower.source or upper.target < lower.target:
            return []
        if upper.source > lower.source and upper.target > lower.target:
            pairs.append(Sides(range(lower.source, upper.source), range(lower.target, upper.target)))
    return pairs
