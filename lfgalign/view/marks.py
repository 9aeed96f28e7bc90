"""The numbers, colours and styles that show what is linked, shared by every picture."""

from collections import Counter
from collections.abc import Mapping
from string import ascii_lowercase
from typing import NamedTuple, TypeAlias

from lfgalign.model.alignment import Alignment, ConstituentLink, Link
from lfgalign.model.enums import LinkType, Status
from lfgalign.model.sides import Side, Sides

# Dark enough for white figures on them, and told apart under the common kinds of colour blindness.
COLOURS = ("0065a3", "b84a00", "00785a", "a3407c", "6b5b00", "5a48b8", "00727f", "b3261e", "4d6b1f", "705040")

# Numbers from 0 for links, by their keys. A link that has none here is numbered by its position.
LinkNumbers: TypeAlias = Mapping[str, int]
BY_POSITION: LinkNumbers = {}


class Mark(NamedTuple):
    """The sign that both ends of a link carry.

    Attributes:
        label: `1` for the first predicate link; `1a`, `1b` for the constituent links within it.
        colour: A position in `COLOURS`.
        keys: The link's own key, and then that of the predicate link that it lies within. `L0` is the first
            predicate link, `C0` the first constituent link and `W0` the first word link. On a page, things that
            share a key light up together.
        is_loose: Whether the link breaks a principle: it is relaxed or lpt-only.
        is_merge: Whether it has several predicates at one end.
        is_possible: Whether it is only possible, or fuzzy.
    """

    label: str
    colour: int
    keys: tuple[str, ...]
    is_loose: bool = False
    is_merge: bool = False
    is_possible: bool = False

    @property
    def key(self) -> str:
        """The link's own key."""
        return self.keys[0]

    @property
    def text(self) -> str:
        """The label, with `+` for a merge, `!` if loose and `?` if possible: nothing is shown by colour alone."""
        text = self.label
        if self.is_merge:
            text += "+"
        if self.is_loose:
            text += "!"
        if self.is_possible:
            text += "?"
        return text


def link_mark(number: int, link: Link) -> Mark:
    """The mark of the predicate link at this position in its alignment."""
    is_loose, is_possible = link.status in (Status.RELAXED, Status.LPT_ONLY), link.kind == LinkType.FUZZY
    return Mark(str(number + 1), number % len(COLOURS), (f"L{number}",), is_loose, link.is_merge, is_possible)


def phrase_mark(number: int, link: ConstituentLink) -> Mark:
    """The mark of a constituent link that lies within no predicate link, such as a classifier's."""
    return Mark(str(number + 1), number % len(COLOURS), (f"C{number}",), is_possible=link.kind != LinkType.GOOD)


def word_link_key(number: int) -> str:
    """The key of the word link at this position in its alignment."""
    return f"W{number}"


def _renumbered(mark: Mark, numbers: LinkNumbers) -> Mark:
    if mark.key not in numbers:
        return mark
    return mark._replace(label=str(numbers[mark.key] + 1), colour=numbers[mark.key] % len(COLOURS))


def _link_marks(alignment: Alignment, numbers: LinkNumbers) -> list[Mark]:
    return [_renumbered(link_mark(number, link), numbers) for number, link in enumerate(alignment.links)]


def _constituent_marks(alignment: Alignment, link_marks: list[Mark], numbers: LinkNumbers) -> list[Mark]:
    """A mark for each constituent link: that of the predicate link which its nodes project, with a letter added."""
    mark_of_predicate: dict[int | None, Mark] = {}
    for link, mark in zip(alignment.links, link_marks, strict=True):
        for predicate in link.source:
            mark_of_predicate[predicate] = mark

    marks = []
    letters_used: Counter[str] = Counter()
    for number, constituent_link in enumerate(alignment.constituents):
        first_node = alignment.source.tree[constituent_link.source[0]]
        outer = mark_of_predicate.get(first_node.predicate)
        if outer is None:
            marks.append(_renumbered(phrase_mark(number, constituent_link), numbers))
        else:
            label = outer.label + _letter(letters_used[outer.label])
            letters_used[outer.label] += 1
            is_possible = constituent_link.kind == LinkType.FUZZY
            marks.append(Mark(label, outer.colour, (f"C{number}", outer.key), outer.is_loose, is_possible=is_possible))
    return marks


def _letter(number: int) -> str:
    """From 0: `a` to `z`, then `aa` to `zz`, and so on."""
    rounds, place = divmod(number, len(ascii_lowercase))
    return ascii_lowercase[place] * (rounds + 1)


class MarkedAnalysis:
    """One side of an alignment, with the mark of everything in it that is linked. All tables are keyed by position.

    Attributes:
        side: Which side it is.
        analysis: That side's reading.
        predicate_marks: The mark of each linked predicate.
        word_marks: The same marks, for the words that introduce those predicates.
        node_marks: The mark of each linked constituent.
        further_node_keys: For one that is in several links, the keys of those after the first.
        word_keys: For each linked word, the keys of its word links.
    """

    def __init__(self, alignment: Alignment, side: Side, link_marks: list[Mark], constituent_marks: list[Mark]) -> None:
        self.side = side
        self.analysis = alignment.analyses.on(side)

        self.predicate_marks: dict[int, Mark] = {}
        for link, mark in zip(alignment.links, link_marks, strict=True):
            for predicate in link.ends.on(side):
                self.predicate_marks[predicate] = mark

        self.word_marks: dict[int, Mark] = {}
        for predicate, mark in self.predicate_marks.items():
            word = self.analysis.predicates[predicate].word
            if word is not None:
                self.word_marks[word] = mark

        self.node_marks: dict[int, Mark] = {}
        self.further_node_keys: dict[int, list[str]] = {}
        for constituent_link, mark in zip(alignment.constituents, constituent_marks, strict=True):
            for node in constituent_link.ends.on(side):
                if self.node_marks.setdefault(node, mark) is not mark:
                    self.further_node_keys.setdefault(node, []).append(mark.key)

        self.word_keys: dict[int, list[str]] = {}
        for number, (source_word, target_word) in enumerate(alignment.word_links):
            word = source_word if side == Side.SOURCE else target_word
            self.word_keys.setdefault(word, []).append(word_link_key(number))

    def keys_over_words(self) -> list[list[str]]:
        """For each word, the keys of the constituent links whose nodes dominate it."""
        keys: list[list[str]] = [[] for _ in self.analysis.words]
        yields = self.analysis.yields()
        for node, mark in self.node_marks.items():
            for word in yields[node]:
                if mark.key not in keys[word]:
                    keys[word].append(mark.key)
        return keys


def marks_by_key(alignment: Alignment, numbers: LinkNumbers) -> dict[str, Mark]:
    """The mark of each link of predicates or of constituents."""
    link_marks = _link_marks(alignment, numbers)
    return {mark.key: mark for mark in link_marks + _constituent_marks(alignment, link_marks, numbers)}


def marked_analyses(alignment: Alignment, numbers: LinkNumbers = BY_POSITION) -> Sides[MarkedAnalysis]:
    """The two sides of an alignment, with the same mark at both ends of each link."""
    link_marks = _link_marks(alignment, numbers)
    constituent_marks = _constituent_marks(alignment, link_marks, numbers)
    return Sides(
        MarkedAnalysis(alignment, Side.SOURCE, link_marks, constituent_marks),
        MarkedAnalysis(alignment, Side.TARGET, link_marks, constituent_marks),
    )
