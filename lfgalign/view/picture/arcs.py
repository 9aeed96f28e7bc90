"""Dependency arcs: from a head to each of its dependants, with an arrowhead, and the shorter arcs inside the longer.

As in tree_layout.py, lengths go *along* the sentence and *across* it, so that arcs can stand above the words, below
them or beside them. Here `across` counts outward from the words' labels.
"""

from typing import NamedTuple

from lfgalign.view.picture.sentence import Arc
from lfgalign.view.picture.tree_layout import ToPage

_FIRST_LEVEL = 15  # across, with room for an arrowhead
_LEVEL = 10
_ASIDE = 5  # an arc leaves its head this far from the middle, where the head's own arrow comes in
_CORNER = 5


class _Fan(NamedTuple):
    """The arcs of one head toward one end of the sentence. They share a line, and branch off from it."""

    head: int
    goes_forward: bool
    is_secondary: bool


def _levels(arcs: list[Arc]) -> dict[Arc, int]:
    """For each arc that has a head, how many lie under it."""
    fans: dict[_Fan, list[Arc]] = {}
    for arc in arcs:
        if arc.head is not None:
            fans.setdefault(_Fan(arc.head, arc.dependant > arc.head, arc.style == "second"), []).append(arc)
    spans = {}
    for fan, members in fans.items():
        words = [fan.head, *(arc.dependant for arc in members)]
        spans[fan] = range(min(words), max(words))

    level_over: dict[int, int] = {}  # the highest so far over the gap after each word
    levels: dict[Arc, int] = {}
    for fan in sorted(fans, key=lambda fan: len(spans[fan])):
        level = 1 + max((level_over.get(gap, -1) for gap in spans[fan]), default=-1)
        level_over |= dict.fromkeys(spans[fan], level)
        levels |= dict.fromkeys(fans[fan], level)
    return levels


def room_for_arcs(arcs: list[Arc]) -> float:
    """How far across they reach. The arrow of a root comes from beyond all the others."""
    return _FIRST_LEVEL + _LEVEL * (max(_levels(arcs).values(), default=-1) + 1)


def draw_arcs(arcs: list[Arc], middles: list[float], to_page: ToPage) -> str:
    """The SVG of the arcs. `middles` says where each word is along the sentence."""

    def point(along: float, across: float) -> str:
        x, y = to_page(along, across)
        return f"{x:.0f} {y:.0f}"

    levels = _levels(arcs)
    lines: dict[str, str] = {}
    for arc in arcs:
        end = middles[arc.dependant]
        if arc.head is None:
            line = f"M{point(end, room_for_arcs(arcs))}"
        else:
            height = _FIRST_LEVEL + _LEVEL * levels[arc]
            direction = 1 if end > middles[arc.head] else -1
            start = middles[arc.head] + direction * _ASIDE
            turn = direction * _CORNER
            line = f"M{point(start, 1)}L{point(start, height - _CORNER)}"
            line += f"Q{point(start, height)} {point(start + turn, height)}L{point(end - turn, height)}"
            line += f"Q{point(end, height)} {point(end, height - _CORNER)}"
        arrowhead = f"L{point(end, 1)}M{point(end - 3, 6)}L{point(end, 1)}L{point(end + 3, 6)}"
        lines[arc.style] = lines.get(arc.style, "") + line + arrowhead
    faintest_first = sorted(lines, reverse=True)
    return "".join(f'<path class="{style}" d="{lines[style]}"/>' for style in faintest_first)
