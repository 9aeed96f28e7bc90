"""HTML from the Jinja2 templates in templates/, and the style sheets and scripts in assets/.

Whatever a template prints is escaped, unless it is marked `|safe`. Only our own SVG, CSS, scripts and wording are.
"""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lfgalign.formats.text.xml import escape
from lfgalign.model.alignment import Alignment
from lfgalign.model.errors import counted
from lfgalign.model.sides import Sides
from lfgalign.view import picture
from lfgalign.view.figure import ALL_PARTS, Part
from lfgalign.view.marks import BY_POSITION, COLOURS, LinkNumbers, marked_analyses
from lfgalign.view.picture.avm import draw_f_structure
from lfgalign.view.picture.boxes import STYLE, svg_element
from lfgalign.view.picture.sentence import draw_sentence
from lfgalign.view.picture.surroundings import Focus, surroundings
from lfgalign.view.picture.upright import words_in_two_rows

if TYPE_CHECKING:
    from jinja2 import Environment

_ASSETS = Path(__file__).with_name("assets")
_TEMPLATES = Path(__file__).with_name("templates")


def asset(name: str) -> str:
    """The text of a file in assets/."""
    return (_ASSETS / name).read_text(encoding="utf-8")


def assets_in(folder: str) -> list[str]:
    """The names of the files in a folder of assets/, as `asset` takes them."""
    return [f"{folder}/{path.name}" for path in (_ASSETS / folder).iterdir()]


def style_sheet() -> str:
    """The CSS that every page has, with that of the pictures and the colours of the tables' marks."""
    colours = "".join(f".mark .c{number}{{--link:#{colour}}}" for number, colour in enumerate(COLOURS))
    return asset("page.css") + STYLE + colours


def render(template: str, **values: object) -> str:
    """Fill in a template, which is named by its path in templates/. A comment at its top lists the values it needs."""
    return _environment().get_template(template).render(values)


def render_in_parts(template: str, **values: object) -> Iterator[str]:
    """As `render`, but a part at a time, so that a long page is never in memory as a whole."""
    return _environment().get_template(template).generate(values)


def macro(template: str, name: str) -> Callable[..., str]:
    """A macro of a template, as a function that gives HTML."""
    function: Callable[..., str] = getattr(_environment().get_template(template).module, name)
    return function


@cache
def _environment() -> "Environment":
    """Jinja2 is slow to import, so it is set up when the first page is made."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined
    from markupsafe import Markup

    def as_html(value: object) -> Markup:
        """Escape as the pictures do. Jinja2 alone would let control characters through to a terminal."""
        return value if isinstance(value, Markup) else Markup(escape(str(value)))

    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        finalize=as_html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals.update(asset=asset, style_sheet=style_sheet, counted=counted)
    return environment


class Figure(NamedTuple):
    """An alignment's picture as `<svg>` elements.

    Attributes:
        panels: By their titles.
        legend: What the signs mean.
        words: With `panes`, the two rows of words that stand over them.
        panes: Each side's f-structure by itself, where they are to scroll apart.
    """

    panels: dict[str, str]
    legend: str
    words: str = ""
    panes: tuple[str, ...] = ()


def figure(
    alignment: Alignment,
    unfolded: bool = False,
    focus: Sides[Focus] | None = None,
    parts: frozenset[Part] = ALL_PARTS,
    numbers: LinkNumbers = BY_POSITION,
) -> Figure:
    """Draw an alignment for templates/alignment.html. The options are those of `picture.panels`."""
    panels = {}
    for panel in picture.panels(alignment, unfolded, focus, parts, numbers=numbers):
        panels[panel.title] = svg_element(panel.box, panel.title)
    return Figure(panels, svg_element(picture.legend(alignment), "Legend"))


def figure_in_panes(alignment: Alignment, unfolded: bool, focus: Sides[Focus] | None, numbers: LinkNumbers) -> Figure:
    """As `figure`, but with any f-structures as its `panes`, under its `words`."""
    if not (alignment.source.structures or alignment.target.structures):
        return figure(alignment, unfolded, focus, numbers=numbers)
    near = surroundings(alignment, focus) if focus else Sides(None, None)
    panes, sentences = [], []
    for side, shown in zip(marked_analyses(alignment, numbers), near, strict=True):
        sentences.append(draw_sentence(side, False, shown.words if shown else None))
        if side.analysis.structures:
            box = draw_f_structure(side, unfolded, shown.predicates if shown else ())
            panes.append(svg_element(box, f"F-structure of the {side.side}"))
    words = ""
    if alignment.source.words and alignment.target.words:
        words = svg_element(words_in_two_rows(alignment, Sides(*sentences)), "Words")
    trees = figure(alignment, unfolded, focus, frozenset({Part.TREES}), numbers)
    trees.panels.pop("Words", None)
    return trees._replace(words=words, panes=tuple(panes))
