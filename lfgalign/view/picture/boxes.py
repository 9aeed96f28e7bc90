"""Boxes of SVG that know their size. No font is at hand, so widths are estimated, generously."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from lfgalign.formats.xml import attributes, escape
from lfgalign.view.marks import COLOURS, Mark

PAGE = 1000  # the width that a picture aims to keep to
LINE = 18

_SIZES = {"small": 11, "attr": 11, "word": 14, "title": 14}
_SIZE = 13

STYLE = (
    "svg.picture{font:13px Arial,Helvetica,'Liberation Sans',sans-serif}"
    ".picture text{fill:#1c1c1c;white-space:pre;unicode-bidi:plaintext}.picture .small,.picture .attr{font-size:11px}"
    ".picture .attr{fill:#444}.picture .word,.picture .title{font-size:14px}.picture .title{font-weight:bold}"
    ".picture .off text,.picture text.off{fill:#767676}"
    ".picture .pred{font-weight:bold}.picture .off .pred{font-weight:normal}"
    ".picture path{fill:none;stroke:#555}.picture path.leader{stroke:#bbb;stroke-dasharray:1 3}"
    ".picture path.second{stroke:#999;stroke-dasharray:2 3}.picture path.tie{stroke:#999;stroke-width:1.2}"
    ".picture path.loose{stroke-dasharray:5 3}.picture .back{fill:#fff}.picture .index{fill:#fff;stroke:#555}"
    ".picture .badge text{fill:#fff;font-size:11px;font-weight:bold}"
    ".picture .badge.loose rect{fill:#fff;stroke-dasharray:3 2}"
    ".picture .badge.loose text{fill:#1c1c1c}"
    + "".join(
        f".picture .c{n} rect{{fill:#{colour};stroke:#{colour};stroke-width:1.4}}"
        f".picture path.c{n}{{stroke:#{colour};stroke-width:1.6}}"
        for n, colour in enumerate(COLOURS)
    )
)


class Box(NamedTuple):
    width: float
    height: float
    svg: str

    def at(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.0f} {y:.0f})">{self.svg}</g>' if x or y else self.svg


@lru_cache(maxsize=4096)
def _advance(letter: str) -> float:
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or letter in "mwMW@%…—ЖШЩЮжшщюæœÆŒ":
        return 1
    if letter in "iljtfrI.,:;'!|()[]-‘’ ":
        return 0.36
    return 0.74 if letter.isupper() else 0.62 if letter < "\u0530" else 0.72


def text(content: str, style: str = "") -> Box:
    size = _SIZES.get(style.partition(" ")[0], _SIZE)
    width = sum(map(_advance, content)) * size * (1.04 if "pred" in style or "title" in style else 0.96)
    classes = f' class="{style}"' if style else ""
    return Box(
        width, LINE, f'<text x="{width / 2:.1f}" y="13.5" text-anchor="middle"{classes}>{escape(content)}</text>'
    )


def badge(mark: Mark) -> Box:
    """Round for a plain link and square for a merge; hollow and dashed if it is loose."""
    width = max(15.0, 6.6 * len(mark.text) + 7)
    shape = f'<rect x="1" y="2" width="{width - 1:.0f}" height="14" rx="{0 if mark.is_merge else 7}"/>'
    label = f'<text x="{width / 2 + 0.5:.1f}" y="13" text-anchor="middle">{mark.text}</text>'
    return Box(width + 1, LINE, f'<g class="badge c{mark.colour}{" loose" * mark.is_loose}">{shape}{label}</g>')


def row(boxes: Sequence[Box], gap: float = 0, middle: bool = False) -> Box:
    height = max((box.height for box in boxes), default=0)
    x, parts = 0.0, []
    for box in boxes:
        parts.append(box.at(x, (height - box.height) / 2 * middle))
        x += box.width + gap
    return Box(max(0, x - gap), height, "".join(parts))


def column(boxes: Sequence[Box], gap: float = 0) -> Box:
    y, parts = 0.0, []
    for box in boxes:
        parts.append(box.at(0, y))
        y += box.height + gap
    return Box(max((box.width for box in boxes), default=0), max(0, y - gap), "".join(parts))


def thing(
    box: Box, keys: Iterable[str], is_linked: bool, pick: tuple[str, str] | None = None, lit_by: Iterable[str] = ()
) -> Box:
    """Something to point at. `pick` is its side and id, for pinning; `lit_by` are keys that it only answers to."""
    data = {
        "data-k": " ".join(keys),
        "data-r": " ".join(lit_by),
        "data-side": pick[0] if pick else "",
        "data-id": pick[1] if pick else "",
    }
    own = attributes({name: value for name, value in data.items() if value})
    back = f'<rect class="back" x="-2" width="{box.width + 4:.0f}" height="{box.height:.0f}" rx="3"/>'
    return box._replace(svg=f'<g class="thing{"" if is_linked else " off"}"{own}>{back}{box.svg}</g>')


def element(box: Box, title: str, inside: str = "") -> str:
    width, height = round(box.width + 16), round(box.height + 12)
    size = f'width="{width}" height="{height}" viewBox="-8 -6 {width} {height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="picture" {size} role="img" aria-label="{escape(title)}">'
        f"{inside}{box.svg}</svg>"
    )
