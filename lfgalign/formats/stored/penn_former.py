"""How release 0.1 read a bracketed tree, so that the decisions made with it can be followed.

It took every bracket around text for one word, but for `-NONE-`, and left indices in the categories.
"""

from typing import NamedTuple

from lfgalign.formats.trees.brackets import Bracket
from lfgalign.formats.trees.building import DraftNode, numbered_ids
from lfgalign.formats.trees.penn_nodes import EMPTY_ELEMENT, LABEL_WITH_FUNCTION, unescaped
from lfgalign.model.analysis import Analysis, Constituent, FormerIds, Sentence, Word
from lfgalign.model.decision import fingerprint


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
