"""How release 0.1 read bracketed trees and named nodes, so that its files can be followed.

It took every bracket around text for one word, but for `-NONE-`, and left indices in the categories. It also gave
some sentences other ids. `pipeline/imported/release_0_1.py` applies this to decisions and results.
"""

from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.treealigner import NodeLinks
from lfgalign.formats.trees.brackets import Bracket
from lfgalign.formats.trees.building import DraftNode, numbered_ids
from lfgalign.formats.trees.penn_nodes import EMPTY_ELEMENT, LABEL_WITH_FUNCTION, unescaped
from lfgalign.model.analysis import Analysis, Constituent, FormerIds, Sentence, Word
from lfgalign.model.decision import fingerprint
from lfgalign.model.errors import counted, warn
from lfgalign.model.sides import Sides


class FormerNames:
    """Leads from the names of that release to today's, in one treebank.

    >>> names = FormerNames()
    >>> names.add("1", "12")
    >>> names.node("1_3"), names.node("7_3")
    ('12_3', '7_3')
    """

    def __init__(self) -> None:
        self._sentence_ids: dict[str, str] = {}
        self._renumbered: dict[str, dict[str, str]] = {}  # by a sentence's former id: today's number of each node

    def add(self, former_id: str, id: str, former_ids: FormerIds | None = None) -> None:
        """Add a sentence of the treebank, with the `former_ids` of its nodes if they were others."""
        self._sentence_ids[former_id] = id
        if former_ids:
            self._renumbered[former_id] = {_number(old): _number(new) for old, new in former_ids.nodes.items()}

    def sentence(self, former_id: str) -> str:
        """A sentence's present id."""
        return self._sentence_ids.get(former_id, former_id)

    def is_renumbered(self, former_id: str) -> bool:
        """Had the nodes of this sentence other numbers?"""
        return former_id in self._renumbered

    def node(self, name: str) -> str:
        """A node's present name; empty for what is no node today, such as an empty element."""
        former_id, underscore, number = name.rpartition("_")
        number = self._renumbered.get(former_id, {}).get(number, number)
        return number and self.sentence(former_id) + underscore + number


def _number(node_id: str) -> str:
    _sentence, _, number = node_id.rpartition("_")
    return number


def under_present_names(file: NodeLinks, names: Sides[FormerNames], path: Path | None = None) -> NodeLinks:
    """The links of a file as today's would be written. Only one that release 0.1 wrote is changed.

    A link of what is no node today is left out; with a warning, if the file's `path` is given.
    """
    if not file.is_former:
        return file
    links = []
    for link in file.links:
        source, target = names.source.node(link.source), names.target.node(link.target)
        if source and target:
            links.append(link._replace(source=source, target=target))
    if path and (lost := len(file.links) - len(links)):
        warn(f"{path}: passed over {counted(lost, 'link')} of empty elements or remarks, which are no words")
    return NodeLinks(file.treebanks, links)


class FormerReading(NamedTuple):
    ids: FormerIds
    is_renumbered: bool  # whether any id, or any word's position, was another


def former_reading(
    brackets: list[Bracket], former_id: str, draft_of: dict[Bracket, DraftNode], analysis: Analysis
) -> FormerReading | None:
    """What release 0.1 made of these brackets, which are `analysis` today. None if the same, or if it refused them."""
    if _is_plain(brackets, draft_of) and former_id == analysis.id:
        return None
    daughters = _nodes(brackets)
    if not daughters:
        return None
    ids = dict(zip(daughters, numbered_ids([not below for below in daughters.values()], former_id), strict=True))
    positions = {bracket: position for position, bracket in enumerate(daughters)}
    words = []
    tree = []
    for bracket, below in daughters.items():
        category = bracket.label
        if not below:
            words.append(Word(ids[bracket], unescaped(" ".join(bracket.words)), ""))
        elif parts := LABEL_WITH_FUNCTION.fullmatch(category):
            category = parts["category"]
        tree.append(Constituent(ids[bracket], category or "ROOT", tuple(positions[daughter] for daughter in below)))

    former = Sentence(former_id, (Analysis(former_id, tuple(words), tree=tuple(tree)),))
    nodes = {id: draft_of[bracket].id if bracket in draft_of else "" for bracket, id in ids.items()}
    is_renumbered = any(id != new_id for id, new_id in nodes.items())
    return FormerReading(FormerIds(fingerprint(former), nodes), is_renumbered)


def _is_plain(brackets: list[Bracket], draft_of: dict[Bracket, DraftNode]) -> bool:
    """Is each bracket a node with the very label or word that the file has? Most are, and this is quick to see."""
    for bracket in brackets:
        draft = draft_of.get(bracket)
        if draft is None:
            if bracket.label or bracket.mother:
                return False
        elif draft.form is not None:
            if draft.category != bracket.label or [draft.form] != bracket.words:
                return False
        elif bracket.label[-1:].isdigit() or bracket.words:
            return False
    return True


def _nodes(brackets: list[Bracket]) -> dict[Bracket, list[Bracket]]:
    """The brackets that were nodes, in order, each with its daughters. Empty if a word stands beside a phrase."""
    daughters: dict[Bracket, list[Bracket]] = {}
    for bracket in reversed(brackets):
        below = [content for content in bracket.contents if isinstance(content, Bracket) and content in daughters]
        if below and bracket.words:
            return {}
        is_outer_pair = not bracket.label and bracket.mother is None and len(below) == 1
        if (bracket.words and bracket.label != EMPTY_ELEMENT) or (below and not is_outer_pair):
            daughters[bracket] = below
    return dict(reversed(daughters.items()))
