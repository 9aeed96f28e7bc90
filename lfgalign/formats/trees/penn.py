"""Penn brackets: `(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))`, and their kin. See `brackets` and `penn_nodes`.

The format has no ids, so they are made as TreeAligner's users know them. Trees are `s1`, `s2` and so on, unless they
name an `ID`. In tree 1 the words are `s1_1`, `s1_2`, … and the phrases `s1_501`, `s1_502`, … in the order of their
opening brackets.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.formats.stored.release_0_1 import former_reading
from lfgalign.formats.trees import brackets, building
from lfgalign.formats.trees.building import DraftNode
from lfgalign.formats.trees.penn_nodes import LABEL_WITH_FUNCTION, penn_tree
from lfgalign.model.analysis import Analysis, Constituent, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, printable

SIGN = brackets.SIGN


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences."""
    for number, bracketed in enumerate(brackets.bracketed_trees(path, encoding), 1):
        if isinstance(bracketed, LfgalignError):
            yield Unreadable(f"s{number}", str(bracketed))
            continue
        tree = penn_tree(bracketed, profile)
        if tree.is_remark:
            continue
        id = tree.id or f"s{number}"
        _number(tree.drafts, id)
        sentence = building.sentence(id, tree.drafts, path, bracketed[0].line, profile)
        if isinstance(sentence, Sentence):
            former = former_reading(bracketed, f"s{number}", tree.draft_of, sentence.first)
            if former and former.is_renumbered:
                sentence = replace(sentence, former_id=f"s{number}", former_ids=former.ids)
            elif former:
                sentence = replace(sentence, former_fingerprint=former.ids.fingerprint)
        yield sentence


def _number(drafts: list[DraftNode], sentence_id: str) -> None:
    """Give the nodes their ids."""
    ids = building.numbered_ids([draft.form is not None for draft in drafts], sentence_id)
    new_ids = {draft.id: id for draft, id in zip(drafts, ids, strict=True)}
    for draft in drafts:
        draft.id = new_ids[draft.id]
        for edge in draft.edges + draft.secondary:
            edge.node_id = new_ids[edge.node_id]


def write(analysis: Analysis, lost: set[str]) -> str:
    """One tree on one line. What the format cannot hold is added to `lost`."""
    lost.update(_losses(analysis))
    parts = []
    stack: list[int | None] = [0]  # the nodes still to write; None stands for a closing bracket
    while stack:
        position = stack.pop()
        if position is None:
            parts.append(")")
            continue
        node = analysis.tree[position]
        label = f"{node.category}-{node.function}" if _can_show_function(node) else node.category
        parts.append(f" ({_atom(label)}")
        if node.word is not None:
            parts.append(f" {_atom(analysis.words[node.word].form)}")
        stack.append(None)
        stack.extend(reversed(node.children))
    return "".join(parts).lstrip() + "\n"


def _losses(analysis: Analysis) -> Iterator[str]:
    """What the analysis has that brackets cannot hold, perhaps several times over."""
    spaces = "spaces in words and labels (written as _)"
    yield "sentence and node ids"
    for word in analysis.words:
        if word.lemma != word.form or word.features:
            yield "lemmas and other features of words"
        if " " in word.form:
            yield spaces
    for node, words in zip(analysis.tree, analysis.yields(), strict=True):
        if words and max(words) - min(words) >= len(words):
            yield "crossing branches (words are put in the order of the tree)"
        if node.secondary:
            yield "secondary edges"
        if " " in node.category:
            yield spaces
        if node.function.strip("-") and not _can_show_function(node):
            yield "edge labels"


def _can_show_function(node: Constituent) -> bool:
    """Would a label such as `NP-SBJ` be read back as this node's category and function?"""
    if node.word is not None:
        return False
    parts = LABEL_WITH_FUNCTION.fullmatch(f"{node.category}-{node.function}")
    return parts is not None and parts["category"] == node.category


def _atom(text: str) -> str:
    """A label or a word as one token: without spaces or brackets, and not empty."""
    return re.sub(r"\s", "_", printable(text)).replace("(", "-LRB-").replace(")", "-RRB-") or "_"
