"""What the views of both findings share: marked examples, and a heat map whose cells open them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lfgalign.findings.examples import Example, MarkedSentence


def marked_text(sentence: MarkedSentence) -> str:
    """A sentence of an example, with the words in question in brackets: `Pablo [likes] music .`"""
    words = []
    for position, word in enumerate(sentence.words):
        words.append(f"[{word}]" if position in sentence.marked else word)
    return " ".join(words)


class Stretch(NamedTuple):
    """A marked word of an example, or all the text between two of them."""

    text: str
    is_marked: bool


def stretches(sentence: MarkedSentence) -> list[Stretch]:
    """Cut a sentence at its marked words. The spaces around those belong to the unmarked stretches.

    >>> [stretch.text for stretch in stretches(MarkedSentence("s1", ("the", "old", "dog", "slept"), (2,), ("dog",)))]
    ['the old ', 'dog', ' slept']
    """
    parts = []
    unmarked = ""
    for position, word in enumerate(sentence.words):
        if position > 0:
            unmarked += " "
        if position in sentence.marked:
            parts += [Stretch(unmarked, is_marked=False), Stretch(word, is_marked=True)]
            unmarked = ""
        else:
            unmarked += word
    return [*parts, Stretch(unmarked, is_marked=False)]


def example_json(example: Example) -> dict[str, object]:
    """An example as JSON has it: for each side, the `id`, `words`, `marked` and `lemmas`."""
    source, target = example.sentences()
    return {"source": source._asdict(), "target": target._asdict()}


def heaviest_first(weights: Iterable[tuple[str, float]]) -> list[str]:
    """Add up the weights that each name is given, and list the names by their totals. Ties keep their order.

    >>> heaviest_first([("SUBJ", 2), ("OBJ", 3), ("SUBJ", 2)])
    ['SUBJ', 'OBJ']
    """
    totals: dict[str, float] = {}
    for name, weight in weights:
        totals[name] = totals.get(name, 0) + weight
    return sorted(totals, key=lambda name: -totals[name])


class Panel(NamedTuple):
    """The examples that a click on a count or a score opens.

    Attributes:
        id: What the link to it names, from `panel_id`.
        title: Its heading.
        items: The cases, or the pairs of values, that it lists.
        footer: How many more there are; empty if it lists them all.
    """

    id: str
    title: str
    items: Sequence[object]
    footer: str


def panel_id(number: int) -> str:
    """The id of a page's panel, counting from 0."""
    return f"e{number}"


class Cell(NamedTuple):
    """A cell of a heat map.

    Attributes:
        text: The count or score.
        heat: From 0 for the palest to 1 for the darkest.
        panel_id: The panel that a click opens.
        is_chosen: Whether it is underlined, as a match.
    """

    text: str
    heat: float
    panel_id: str
    is_chosen: bool = False

    @property
    def background(self) -> str:
        """A shade of blue, as CSS."""
        lightness = 96 - 66 * self.heat
        return f"hsl(203 70% {lightness:.0f}%)"

    @property
    def ink(self) -> str:
        """White or black, whichever is easier to read on the background."""
        return "#fff" if self.heat > 0.72 else "#000"


class HeatMap(NamedTuple):
    """The names of the rows and of the columns, and the cells that are not empty, by row and column."""

    rows: list[str]
    columns: list[str]
    cells: Mapping[tuple[str, str], Cell]
