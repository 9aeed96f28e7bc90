"""Where another alignment of a pair differs from the one on show: our own, or another person's."""

from collections.abc import Collection
from itertools import product
from typing import NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.decision import Layer, Verdict
from lfgalign.model.enums import Level
from lfgalign.model.sides import Sides
from lfgalign.review.rows import ReviewRow, RowMaker, rows_of

WE = "lfgalign"  # whose opinion it is, beside links that came from a file


class Disagreement(NamedTuple):
    """A link, and what the other alignment says of it."""

    row: ReviewRow
    verdict: Verdict

    @property
    def clause(self) -> str:
        """With the other alignment as its subject."""
        if self.verdict == Verdict.WRONG:
            return f"does not link {self.row.name}"
        return f"links {self.row.name}" + (", as possible" if self.verdict == Verdict.POSSIBLE else "")


class Opinion(NamedTuple):
    """Where another alignment differs from the one on show.

    Attributes:
        who: `WE`, or the name of the other alignment's file.
        note: What that file notes of the pair.
        readings: The readings that it takes, in words, if they are others.
    """

    who: str
    links: list[Disagreement]
    note: str = ""
    readings: str = ""

    def key(self, link: Disagreement | None = None) -> str:
        """What a decision calls one difference, or that of the readings. It has no ids, so it outlasts a reparse."""
        return f"{self.who}, {link.row.layer}: {link.clause}" if link else f"{self.who}, readings: {self.readings}"


def disagreements(
    shown: Alignment, other: Alignment, level: Level, layers: Collection[Layer], by_kind: bool
) -> list[Disagreement]:
    """The links of these layers that only one of the two has; and with `by_kind`, those that one holds only possible.

    What merely follows from a disagreement about predicates is left out.
    """
    own, others = _links(shown, level), _links(other, level)
    found = []
    for id, row in others.items():
        if id not in own or (by_kind and own[id].is_possible != row.is_possible):
            found.append(Disagreement(row, Verdict.POSSIBLE if row.is_possible else Verdict.SURE))
    found += [Disagreement(row, Verdict.WRONG) for id, row in own.items() if id not in others]
    found = [disagreement for disagreement in found if disagreement.row.layer in layers]

    following = set()
    for row, verdict in found:
        if row.layer == Layer.PREDICATES:
            source, target = (shown if verdict == Verdict.WRONG else other).analyses
            for p, q in product(*row.places):
                following.add(Sides((source.predicates[p].word,), (target.predicates[q].word,)))
    kept = []
    for row, verdict in found:
        follows = row.places in following if row.layer == Layer.WORDS else bool(following)
        if row.layer == Layer.PREDICATES or not follows:
            kept.append(Disagreement(row, verdict))
    return sorted(kept, key=lambda disagreement: list(Layer).index(disagreement.row.layer))


def _links(alignment: Alignment, level: Level) -> dict[str, ReviewRow]:
    """Its links by their ids. Those between several nodes are taken apart, as two alignments may group them unlike."""
    maker = RowMaker(alignment.analyses)
    links = {}
    for row in rows_of(alignment, level):
        if row.layer == Layer.CONSTITUENTS:
            for source, target in product(*row.places):
                single = maker.row(row.layer, (source,), (target,))._replace(is_possible=row.is_possible)
                links[single.id] = single
        elif row.is_link:
            links[row.id] = row
    return links
