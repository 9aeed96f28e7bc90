"""Precision, recall, F and alignment error rate, with sure and possible links (Och and Ney 2003)."""

from collections.abc import Set
from dataclasses import dataclass, field
from typing import Any, NamedTuple


@dataclass
class Score:
    """Precision is against sure and possible links, recall against sure links. All measures are in percent."""

    proposed: int = 0
    allowed: int = 0
    wanted: int = 0
    found: int = 0
    pairs: int = 0
    exact: int = 0

    def add(self, links: Set[Any], sure: Set[Any], possible: Set[Any] = frozenset()) -> None:
        allowed, found = len(links & (sure | possible)), len(links & sure)
        self.proposed += len(links)
        self.allowed += allowed
        self.wanted += len(sure)
        self.found += found
        self.pairs += 1
        self.exact += allowed == len(links) and found == len(sure)

    @property
    def precision(self) -> float:
        return 100 * self.allowed / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return 100 * self.found / max(self.wanted, 1)

    @property
    def f(self) -> float:
        return 2 * self.precision * self.recall / (self.precision + self.recall or 1)

    @property
    def aer(self) -> float:
        total = self.proposed + self.wanted
        return 100 * (total - self.allowed - self.found) / max(total, 1)


class Difference(NamedTuple):
    """One pair's sure links that were not found, and its links that the gold does not allow."""

    pair: str
    level: str
    missing: list[tuple[Any, Any]]
    extra: list[tuple[Any, Any]]


@dataclass
class Evaluation:
    scores: dict[str, Score] = field(default_factory=dict)
    differences: list[Difference] = field(default_factory=list)

    def add(self, pair: str, level: str, links: Set[Any], sure: Set[Any], possible: Set[Any] = frozenset()) -> None:
        self.scores.setdefault(level, Score()).add(links, sure, possible)
        missing, extra = (
            sorted(part, key=lambda link: [str(end).zfill(12) for end in link])
            for part in (sure - links, links - sure - possible)
        )
        if missing or extra:
            self.differences.append(Difference(pair, level, missing, extra))
