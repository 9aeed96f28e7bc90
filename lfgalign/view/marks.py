"""The numbers, colours and styles that show what is linked, shared by every picture."""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, ConstituentLink, Link
from lfgalign.model.analysis import Analysis

# Dark enough for white figures on them, and told apart under the common kinds of colour blindness.
COLOURS = ("0065a3", "b84a00", "00785a", "a3407c", "6b5b00", "5a48b8", "00727f", "b3261e", "4d6b1f", "705040")


class Mark(NamedTuple):
    """`keys` name the links that a thing is part of, its own first; things that share a key light up together."""

    label: str
    colour: int
    keys: tuple[str, ...]
    is_loose: bool = False  # relaxed, lpt-only or fuzzy
    is_merge: bool = False

    @property
    def text(self) -> str:
        return self.label + "+" * self.is_merge + "!" * self.is_loose


def link_mark(number: int, link: Link) -> Mark:
    return Mark(str(number + 1), number % len(COLOURS), (f"L{number}",), link.status != "principled", link.is_merge)


def node_mark(number: int, link: ConstituentLink) -> Mark:
    return Mark(str(number + 1), number % len(COLOURS), (f"C{number}",), link.kind != "good")


class Marks:
    """One side of an alignment. A predicate link has a number; its constituent links add a letter to it."""

    def __init__(self, alignment: Alignment, side: int) -> None:
        self.side = ("source", "target")[side]
        self.analysis: Analysis = alignment.target if side else alignment.source
        self.predicates: dict[int, Mark] = {}
        self.nodes: dict[int, Mark] = {}
        for number, link in enumerate(alignment.links):
            self.predicates.update(dict.fromkeys(link.target if side else link.source, link_mark(number, link)))

        owners = {p: number for number, link in enumerate(alignment.links) for p in link.source}
        letters: dict[int, int] = {}
        for number, nodes in enumerate(alignment.constituents):
            owner = owners.get(alignment.source.tree[nodes.source[0]].predicate)  # type: ignore[arg-type]
            if owner is None:
                mark = node_mark(number, nodes)
            else:
                letters[owner] = count = letters.get(owner, -1) + 1
                above = link_mark(owner, alignment.links[owner])
                label = above.label + chr(ord("a") + count % 26) * (1 + count // 26)
                mark = Mark(label, above.colour, (f"C{number}", *above.keys), above.is_loose)
            for node in nodes.target if side else nodes.source:
                self.nodes.setdefault(node, mark)

        self.words = {
            word: mark
            for node, mark in self.predicates.items()
            if (word := self.analysis.predicates[node].word) is not None
        }
        self.word_keys: dict[int, list[str]] = {}
        for number, ends in enumerate(alignment.word_links):
            self.word_keys.setdefault(ends[side], []).append(f"W{number}")
        self.covering: dict[int, dict[str, None]] = {}  # for each word, the constituent links over it
        yields = self.analysis.yields()
        for node, mark in self.nodes.items():
            for word in yields[node]:
                self.covering.setdefault(word, {})[mark.keys[0]] = None
