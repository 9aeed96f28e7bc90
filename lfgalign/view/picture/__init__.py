"""The picture of an alignment, as SVG: attribute-value matrices, trees and words."""

from lfgalign.model.alignment import Alignment
from lfgalign.view.marks import Mark, Marks
from lfgalign.view.picture import avm, trees
from lfgalign.view.picture.boxes import PAGE, Box, badge, column, row, text


def panels(alignment: Alignment, unfolded: bool = False) -> list[tuple[str, Box]]:
    """The views that this input has, each with its title."""
    sides = Marks(alignment, 0), Marks(alignment, 1)
    found = trees.panels(alignment, sides)
    if drawn := [box for marks in sides if (box := avm.draw(marks, unfolded))]:
        fits = sum(box.width for box in drawn) <= 1.1 * PAGE
        found.insert(1 if len(found) > 1 else 0, ("F-structures", row(drawn, 40) if fits else column(drawn, 24)))
    return found


def legend(alignment: Alignment) -> Box:
    plain = Mark("1", 0, ())
    if not alignment.links and (alignment.constituents or not alignment.source.predicates):
        entries = [(plain, "linked phrases"), (plain._replace(is_loose=True), "fuzzy link")]
    else:
        entries = [(plain, "linked predicates"), (plain._replace(is_merge=True), "merge")]
        entries += [(plain._replace(is_loose=True), "breaks a principle")]
        entries += [(plain._replace(label="1a"), "linked constituents")] * bool(alignment.constituents)
    parts = [row([badge(mark), text(meaning, "small")], 4, middle=True) for mark, meaning in entries]
    return row([*parts, text("grey, without a number: unlinked", "small off")], 16, middle=True)
