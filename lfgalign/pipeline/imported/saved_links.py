"""Give the links of a stored alignment back what was stored with them: scores, rivals and labels."""

from collections.abc import Mapping

from lfgalign.formats.stored.results import Record
from lfgalign.methods.groups import Ends
from lfgalign.methods.labels.check import label_links
from lfgalign.model.alignment import Alignment, Rival
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Principle, Status
from lfgalign.model.sides import Side, Sides


def restore_links(alignment: Alignment, stored: Record) -> None:
    """`alignment` has the links of the record `stored`, labelled by the evidence of the present run.

    Which of them are no LPTs is read from their `violations`, so that the dictionary need not be given again. The
    rest of the labels follows from that and from the links, and so is true of a file that a user has corrected too.
    Results without `violations` are judged by the present dictionary.
    """
    positions = alignment.analyses.map(_positions_by_id)
    records = {}
    for record in stored["f_links"]:
        records[_ends(record, positions).map(frozenset)] = record

    not_lpt = []
    for link in alignment.links:
        record = records.get(link.ends.map(frozenset), {})
        link.score = _score(record, link.score)
        rivals = [Rival(*_ends(rival, positions), _score(rival, 0.0)) for rival in record.get("rivals", ())]
        link.rivals = tuple(rival for rival in rivals if rival.source and rival.target)
        if record.get("status") == Status.LPT_ONLY:
            link.status = Status.LPT_ONLY
        breaks = (
            [violation["principle"] for violation in record["violations"]] if "violations" in record else link.breaks
        )
        if Principle.LPT in breaks:
            not_lpt.append(link.ends)
    label_links(alignment, not_lpt)


def _positions_by_id(analysis: Analysis) -> dict[str, int]:
    return {predicate.id: position for position, predicate in enumerate(analysis.predicates)}


def _ends(record: Record, positions: Sides[Mapping[str, int]]) -> Ends:
    """The ends of a stored link, without what is no predicate of these readings."""
    groups = []
    for side in Side:
        known = positions.on(side)
        groups.append(tuple(known[member["id"]] for member in record[side] if member["id"] in known))
    return Sides(*groups)


def _score(record: Record, default: float) -> float:
    """A user's script may have left the score out."""
    score = record.get("score")
    return default if score is None else float(score)
