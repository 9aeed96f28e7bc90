"""Boxes of SVG that know their size. No font is at hand, so widths are estimated, generously."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lfgalign.formats.text.xml import attributes, escape
from lfgalign.model.sides import Side
from lfgalign.view.marks import COLOURS, Mark

LINE = 18  # the height of a line of text; all lengths are in pixels

_FONT_SIZES = {"small": 11, "attr": 11, "edge": 11, "word": 14, "title": 14}  # by class, as in `STYLE`
_PLAIN_FONT_SIZE = 13
_BOLD_CLASSES = ("pred", "title")
_WIDE_LETTERS = "mwMW@%…—ЖШЩЮжшщюæœÆŒ"
_NARROW_LETTERS = "iljtfrI.,:;'!|()[]-‘’ "
_AFTER_CYRILLIC = "\u0530"  # the scripts from here on, such as Georgian, are wider than Latin

_LINK_COLOURS = "".join(
    f".picture .c{number} rect{{fill:#{colour};stroke:#{colour};stroke-width:1.4}}"
    f".picture path.c{number}{{stroke:#{colour};stroke-width:1.6}}"
    for number, colour in enumerate(COLOURS)
)

# The CSS of a picture. The class `off` is for what is unlinked, and `c0`, `c1` and so on are the links' colours.
STYLE = (
    "svg.picture{font:13px Arial,Helvetica,'Liberation Sans',sans-serif}"
    ".picture text{fill:#1c1c1c;white-space:pre;unicode-bidi:plaintext}"
    ".picture .small,.picture .attr{font-size:11px}"
    ".picture .attr{fill:#444}"
    ".picture .edge{font-size:11px;font-style:italic;fill:#34495e}"
    ".picture .word,.picture .title{font-size:14px}"
    ".picture .title{font-weight:bold}"
    ".picture .off text,.picture text.off{fill:#767676}"
    ".picture .pred{font-weight:bold}"
    ".picture .off .pred{font-weight:normal}"
    ".picture path{fill:none;stroke:#555}"
    ".picture path.leader{stroke:#bbb;stroke-dasharray:1 3}"
    ".picture path.minor{stroke:#b5b5b5}"
    ".picture path.second{stroke:#999;stroke-dasharray:2 3}"
    ".picture path.tie{stroke:#999;stroke-width:1.2}"
    ".picture path.possible{stroke-dasharray:5 3}"
    ".picture .back{fill:#fff}"
    ".picture .index{fill:#fff;stroke:#555}"
    ".picture .badge text{fill:#fff;font-size:11px;font-weight:bold}"
    ".picture .badge.loose rect{fill:#fff}"
    ".picture .badge.loose text{fill:#1c1c1c}"
) + _LINK_COLOURS


class Box(NamedTuple):
    """A piece of SVG with its top left corner at the origin."""

    width: float
    height: float
    svg: str

    def at(self, x: float, y: float) -> str:
        """Its SVG, moved so that the corner is at this point."""
        if x == 0 and y == 0:
            return self.svg
        return f'<g transform="translate({x:.0f} {y:.0f})">{self.svg}</g>'


class Pick(NamedTuple):
    """What a click chooses in review, as one end of a new link. The page takes whichever suits the other end."""

    side: Side
    id: str = ""  # of a predicate
    word: str = ""  # a word's position
    node: str = ""  # a constituent's id
    leaf: str = ""  # the position of that constituent's word


@lru_cache(maxsize=4096)
def _letter_width(letter: str) -> float:
    """About how wide a letter is, as a share of the font's size."""
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):  # combining or invisible
        return 0
    if unicodedata.east_asian_width(letter) in ("W", "F") or letter in _WIDE_LETTERS:
        return 1
    if letter in _NARROW_LETTERS:
        return 0.36
    if letter.isupper():
        return 0.74
    return 0.62 if letter < _AFTER_CYRILLIC else 0.72


def text(content: str, style: str = "") -> Box:
    """One line of text. `style` holds classes of `STYLE`, as `small off`; the first sets the size and weight."""
    first_class, _, _ = style.partition(" ")
    font_size = _FONT_SIZES.get(first_class, _PLAIN_FONT_SIZE)
    stretch = 1.04 if first_class in _BOLD_CLASSES else 0.96
    width = sum(map(_letter_width, content)) * font_size * stretch
    classes = f' class="{style}"' if style else ""
    svg = f'<text x="{width / 2:.1f}" y="13.5" text-anchor="middle"{classes}>{escape(content)}</text>'
    return Box(width, LINE, svg)


def low_text(content: str, style: str) -> Box:
    """A line of small text that takes no more height than its letters."""
    line = text(content, style)
    return Box(line.width, 12, line.at(0, -4))


def badge(mark: Mark) -> Box:
    """A link's number on its colour: round for a plain link and square for a merge; hollow if loose."""
    label = mark.text
    width = max(15.0, 6.6 * len(label) + 7)
    corner_radius = 0 if mark.is_merge else 7
    classes = f"badge c{mark.colour}"
    if mark.is_loose:
        classes += " loose"
    shape = f'<rect x="1" y="2" width="{width - 1:.0f}" height="14" rx="{corner_radius}"/>'
    figures = f'<text x="{width / 2 + 0.5:.1f}" y="13" text-anchor="middle">{label}</text>'
    return Box(width + 1, LINE, f'<g class="{classes}">{shape}{figures}</g>')


def with_badge(box: Box, mark: Mark | None, gap: float) -> Box:
    """A box followed by its link's badge; or the box alone, if it has no mark."""
    if mark is None:
        return box
    return row([box, badge(mark)], gap)


def row(boxes: Sequence[Box], gap: float = 0, centred: bool = False) -> Box:
    """Boxes from left to right, level at the top; or level in the middle, if `centred`."""
    height = max((box.height for box in boxes), default=0)
    x = 0.0
    parts = []
    for box in boxes:
        y = (height - box.height) / 2 if centred else 0
        parts.append(box.at(x, y))
        x += box.width + gap
    return Box(max(0, x - gap), height, "".join(parts))


def column(boxes: Sequence[Box], gap: float = 0, flush_right: bool = False) -> Box:
    """Boxes from the top down, flush left as a rule."""
    width = max((box.width for box in boxes), default=0)
    y = 0.0
    parts = []
    for box in boxes:
        parts.append(box.at(width - box.width if flush_right else 0, y))
        y += box.height + gap
    return Box(width, max(0, y - gap), "".join(parts))


def pointable(box: Box, keys: Sequence[str], pick: Pick | None = None, lit_by: Sequence[str] = ()) -> Box:
    """Make a word, node or PRED into something that the reader of a page can point at (see assets/light.js).

    Args:
        box: Its label.
        keys: The keys of its links. Pointing at it lights up all that has one of them. With none, it is drawn grey.
        pick: What a click on it chooses in review.
        lit_by: Further keys that light it up, but that pointing at it does not light.
    """
    data: dict[str, str] = {}
    if keys:
        data["data-k"] = " ".join(keys)
    if lit_by:
        data["data-r"] = " ".join(lit_by)
    if pick:
        data |= {f"data-{name}": value for name, value in pick._asdict().items() if value}
    classes = "thing" if keys else "thing off"
    background = f'<rect class="back" x="-2" width="{box.width + 4:.0f}" height="{box.height:.0f}" rx="3"/>'
    return Box(box.width, box.height, f'<g class="{classes}"{attributes(data)}>{background}{box.svg}</g>')


def svg_element(box: Box, title: str, background: str = "") -> str:
    """A whole `<svg>` element, with a margin around the box.

    `title` is for screen readers, and `background` is SVG that goes before the box's own.
    """
    width = round(box.width + 16)
    height = round(box.height + 12)
    size = f'width="{width}" height="{height}" viewBox="-8 -6 {width} {height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="picture" {size} role="img" aria-label="{escape(title)}">'
        f"{background}{box.svg}</svg>"
    )
