"""How a run went."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.model.alignment import Result
from lfgalign.model.errors import LfgalignWarning, counted, pair_name, some

_STATUSES = ("principled", "lpt-only", "relaxed")


class Report(NamedTuple):
    """The little of a result that the summary and the warnings need."""

    name: str
    error: str | None
    notes: list[str]
    status: str | None  # of its least principled link; None where there are no predicate links
    doubtful: bool

    @staticmethod
    def of(result: Result) -> "Report":
        name = pair_name((result.source_id, result.target_id))
        links = result.best.links if result.best else []
        status = None if not links else max((link.status for link in links), key=_STATUSES.index)
        return Report(name, result.error, result.notes, status, result.doubtful)


def _warn(message: str) -> None:
    warnings.warn(message, LfgalignWarning, stacklevel=1)


@dataclass
class Summary:
    """`tell` gets each pair's error and notes as they come; without it they are warnings."""

    tell: Callable[[str], None] = field(default=_warn)
    pairs: int = 0
    principled: int = 0
    lpt_only: int = 0
    relaxed: int = 0
    failed: list[str] = field(default_factory=list)
    doubtful: list[str] = field(default_factory=list)

    def add(self, report: Report) -> None:
        self.pairs += 1
        self.principled += report.status == "principled"
        self.lpt_only += report.status == "lpt-only"
        self.relaxed += report.status == "relaxed"
        for message in [f"not aligned: {report.error}"] * bool(report.error) + report.notes:
            self.tell(f"{report.name}: {message}")
        if report.error:
            self.failed.append(report.name)
        if report.doubtful:
            self.doubtful.append(report.name)

    def __str__(self) -> str:
        aligned = self.pairs - len(self.failed)
        text = f"{aligned:,} of {counted(self.pairs, 'pair')} aligned"
        if self.principled or self.lpt_only or self.relaxed:
            text += f": {self.principled:,} fully principled, {self.relaxed:,} relaxed"
            if self.lpt_only:
                text += f", {self.lpt_only:,} with lpt-only pairs"
            if bare := aligned - self.principled - self.lpt_only - self.relaxed:
                text += f", {bare:,} without a link"
        text += f"; {len(self.failed):,} failed" + (f" ({some(self.failed)})" if self.failed else "")
        if self.doubtful:
            text += f"\n{len(self.doubtful):,} doubtful, with little to link: {some(self.doubtful, 50)}"
        return text
