"""What the user asks of a picture: which panels it has, and in which script its words are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Name
from lfgalign.model.errors import LfgalignError, unknown_name
from lfgalign.model.sides import Sides

if TYPE_CHECKING:
    from lfgalign.formats.dictionaries.letters import Letters


class Part(Name):
    """The names of `--panels`. Dependencies count as both an f-structure and a tree."""

    WORDS = "words"
    F_STRUCTURES = "f"
    TREES = "c"


WITH_PICTURES = ("html", "svg", "latex")  # the formats
ALL_PARTS = frozenset(Part)
NOTHING_TO_DRAW = "This input has none of the chosen panels."


class FigureOptions(NamedTuple):
    """`scripts` has, for a side that is transliterated, the way back to its own script."""

    parts: frozenset[Part] = ALL_PARTS
    scripts: "Sides[Letters | None]" = Sides(None, None)

    def respelled(self, alignment: Alignment) -> Alignment:
        """With the words in their own script. A PRED stays as the grammar has it."""
        source, target = map(_respelled, alignment.analyses, self.scripts)
        return replace(alignment, source=source, target=target)


def _respelled(analysis: Analysis, script: "Letters | None") -> Analysis:
    if script is None:
        return analysis
    return replace(analysis, words=tuple(word._replace(form=script.respell(word.form)) for word in analysis.words))


def chosen_parts(panels: str | Sequence[str] | None, format: str) -> frozenset[Part]:
    """The parts that `--panels` names; all, if it is not given.

    >>> sorted(chosen_parts("words, f", "svg"))
    ['f', 'words']
    """
    if panels is None:
        return ALL_PARTS
    if format not in WITH_PICTURES:
        raise LfgalignError(f"--panels is for a picture, and so needs --format {' or '.join(WITH_PICTURES)}")
    names = [name.strip() for name in (panels if isinstance(panels, str) else ",".join(panels)).split(",")]
    for name in names:
        if name not in ALL_PARTS:
            raise unknown_name("panel", name, Part)
    return frozenset(map(Part, names))
