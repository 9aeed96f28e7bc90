"""How a run went: what is told of each pair as it is aligned, and the lines at the end."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.model.alignment import Result
from lfgalign.model.enums import Status
from lfgalign.model.errors import counted, pair_name, some, warn
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side
from lfgalign.pipeline.options import AlignOptions


class Report(NamedTuple):
    """The little of a result that the summary and the warnings need."""

    name: str
    error: str | None
    notes: list[str]
    status: Status | None  # of its least principled link; None where there are no predicate links
    doubtful: bool
    confidence: float
    sharing: list[Side]  # the sides on which some predicate has several governors
    unparsed: list[Side]

    @staticmethod
    def of(result: Result) -> "Report":
        links = result.best.links if result.best else []
        status = max((link.status for link in links), key=list(Status).index, default=None)
        sharing = []
        if result.best and links:
            sharing = [side for side in Side if not graph_of(result.best.analyses.on(side)).is_tree]
        unparsed = [side for side in Side if result.best and not result.best.analyses.on(side).is_parsed]
        name = pair_name(result.ids)
        return Report(name, result.error, result.notes, status, result.doubtful, result.confidence, sharing, unparsed)


@dataclass
class Summary:
    """`tell` gets each pair's error and notes as they come; without it they are warnings.

    With the run's `options`, the summary ends in advice if there was little evidence.
    """

    tell: Callable[[str], None] = field(default=warn)
    options: AlignOptions | None = None
    pairs: int = 0
    total_confidence: float = 0.0
    statuses: Counter[Status] = field(default_factory=Counter)
    sharing: Counter[Side] = field(default_factory=Counter)
    unparsed: Counter[Side] = field(default_factory=Counter)
    failed: list[str] = field(default_factory=list)
    doubtful: list[str] = field(default_factory=list)

    def add(self, report: Report) -> None:
        self.pairs += 1
        self.total_confidence += report.confidence
        self.sharing.update(report.sharing)
        self.unparsed.update(report.unparsed)
        if report.status:
            self.statuses[report.status] += 1
        if report.error:
            self.tell(f"{report.name}: not aligned: {report.error}")
            self.failed.append(report.name)
        for note in report.notes:
            self.tell(f"{report.name}: {note}")
        if report.doubtful:
            self.doubtful.append(report.name)

    def __str__(self) -> str:
        aligned = self.pairs - len(self.failed)
        text = f"{aligned:,} of {counted(self.pairs, 'pair')} aligned"
        if self.statuses:
            text += f": {self.statuses[Status.PRINCIPLED]:,} fully principled"
            text += f", {self.statuses[Status.RELAXED]:,} relaxed"
            if self.statuses[Status.LPT_ONLY]:
                text += f", {self.statuses[Status.LPT_ONLY]:,} with lpt-only pairs"
            if self.statuses[Status.UNJUDGED]:
                text += f", {self.statuses[Status.UNJUDGED]:,} not judged"
            if unlinked := aligned - self.statuses.total():
                text += f", {unlinked:,} without a link"
        text += f"; {len(self.failed):,} failed"
        if self.failed:
            text += f" ({some(self.failed)})"
        if self.unparsed:
            text += f"\n{remark_on_unparsed(self.unparsed, aligned)}"
        if self.doubtful:
            text += f"\n{len(self.doubtful):,} doubtful, with little to link: {some(self.doubtful, 50)}"
        if line := remark_on_sharing(self.sharing):
            text += f"\n{line}"
        if self.options and (line := advice(aligned, self.total_confidence / max(aligned, 1), self.options)):
            text += f"\n{line}"
        return text


_FEW_PAIRS = 200  # a treebank of fewer teaches its own lexicon little
_SURE_WITHOUT_AIDS = 0.85  # a small run whose pairs have this confidence on average needs no advice
_SURE_WITH_AIDS = 0.5
_MORE_THAN_CHANCE = 5  # so many pairs with shared arguments on one side, against none on the other

# In the order of what they gain in runs of 20 pairs: see docs/figures.md.
_AIDS = {
    "encoder": "--encoder, if it knows both languages",
    "text": "--text, with a thousand or more unparsed sentence pairs",
    "lpt": "--dictionary",
}


def advice(pair_count: int, confidence: float, options: AlignOptions) -> str:
    """A line for the summary, or nothing if the run had evidence enough. `confidence` is the pairs' average."""
    is_used = {"encoder": options["encoder"], "text": options["text"], "lpt": options["lpt"]}
    unused = [description for aid, description in _AIDS.items() if not is_used[aid]]
    is_aided = options["encoder"] or options["text"] or options["word_links"]
    if not 0 < pair_count < _FEW_PAIRS or not unused:
        return ""
    if confidence >= (_SURE_WITH_AIDS if is_aided else _SURE_WITHOUT_AIDS):
        return ""
    cause = f"Little evidence: only {counted(pair_count, 'pair')} to learn the words from."
    return f"{cause} What would help most: {'; then '.join(unused)}."


def remark_on_unparsed(pairs_without_parse: Counter[Side], pair_count: int) -> str:
    """A line for the summary, if a side has only words."""
    sides = []
    for side, count in sorted(pairs_without_parse.items()):
        sides.append(f"the {side}" if count == pair_count else f"the {side} of {counted(count, 'pair')}")
    return f"There is no parse for {' or '.join(sides)}, so words are linked there, and no principle is judged."


def remark_on_sharing(pairs_with_sharing: Counter[Side]) -> str:
    """A line for the summary, if only one side's analyses ever give a dependant several governors."""
    if len(pairs_with_sharing) != 1 or pairs_with_sharing.total() < _MORE_THAN_CHANCE:
        return ""
    ((side, count),) = pairs_with_sharing.items()
    return (
        f"Only the {side} has shared arguments, as in control, in {count:,} pairs. If the other side is not analysed "
        "for them, as with no enhanced dependencies, even a literal translation can break an argument principle there."
    )
