"""The ids that sentences and nodes have in the TIGER and TreeAligner files that lfgalign writes.

XML wants an id to be unique in its file, to start with a letter, and to have no space or colon. A treebank whose
own ids are like that keeps them. In any other, a node gets its standard id, which is made of its sentence's id and
its own: the node `500` of the sentence `7` is `s-7_500`. Whatever reads links knows a node by both.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lfgalign.formats.text.files import composed
from lfgalign.model.analysis import Analysis

CORPUS_ID = "treebank"  # of the `<corpus>` element, so no sentence or node may have it

_LETTERS = (  # XML 1.0, section 2.3, without the colon
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NOT_IN_AN_ID = f"[^{_LETTERS}0-9.\xb7\u0300-\u036f\u203f\u2040-]"
_PLAIN_ID = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_COPY_MARK = re.compile(r"\.copy[0-9]+(?=_|\Z)")


def xml_id(name: str) -> str:
    """A valid XML id for a name. One that is valid stays as it is; a forbidden character is given by its code.

    >>> xml_id("s1_500"), xml_id("01-plain"), xml_id("ch2:s1")
    ('s1_500', 's-01-plain', 'ch2.3A.s1')
    """
    if _PLAIN_ID.fullmatch(name):
        return name
    id = re.sub(_NOT_IN_AN_ID, lambda character: f".{ord(character.group()):X}.", composed(name))
    return id if re.match(f"[{_LETTERS}]", id) else f"s-{id}"


def comparable(name: str) -> str:
    """What a sentence's or node's name has in common with each id that may be written for it.

    >>> comparable("7_500"), comparable("s-7_500"), comparable("s-7.copy2_500")
    ('s-7_500', 's-7_500', 's-7_500')
    """
    return xml_id(_COPY_MARK.sub("", name))


def name_in_sentence(analysis: Analysis, node: int) -> str:
    """A node's name without the id of its sentence: `500` for `s7_500`."""
    name = analysis.node_name(node)
    prefix = f"{analysis.id}_"
    return name.removeprefix(prefix) if name.startswith(prefix) else analysis.tree[node].id


def standard_id(analysis: Analysis, node: int) -> str:
    """The id of a node in a treebank that cannot keep its own."""
    return xml_id(f"{analysis.id}_{name_in_sentence(analysis, node)}")


def can_keep_ids(analyses: Iterable[Analysis]) -> bool:
    """Are the names of these sentences and of their nodes all valid ids, and all different?"""
    used = {CORPUS_ID}
    for analysis in analyses:
        for name in (analysis.id, *map(analysis.node_name, range(len(analysis.tree)))):
            if name in used or xml_id(name) != name:
                return False
            used.add(name)
    return True


class TreeIds(NamedTuple):
    """The ids under which one tree is written."""

    sentence: str
    nodes: list[str]  # by position


class IdGiver:
    """Gives the trees of one file their ids. `keeps_ids` is what `can_keep_ids` says of their treebank."""

    def __init__(self, keeps_ids: bool) -> None:
        self._keeps_ids = keeps_ids
        self._used = {CORPUS_ID}

    def ids_for(self, analysis: Analysis) -> TreeIds:
        """If one of the ids is taken, as by another reading of the sentence `s7`, the tree becomes `s7.copy2`."""
        nodes = range(len(analysis.tree))
        if self._keeps_ids:
            ids = TreeIds(analysis.id, [xml_id(analysis.node_name(node)) for node in nodes])
        else:
            ids = TreeIds(xml_id(analysis.id), [standard_id(analysis, node) for node in nodes])
        copy = 1
        while ids.sentence in self._used or not self._used.isdisjoint(ids.nodes):
            copy += 1
            sentence = f"{xml_id(analysis.id)}.copy{copy}"
            ids = TreeIds(sentence, [xml_id(f"{sentence}_{name_in_sentence(analysis, node)}") for node in nodes])
        self._used.update(ids.nodes, [ids.sentence])
        return TreeIds(ids.sentence, self._kept_apart(ids.nodes))

    def _kept_apart(self, node_ids: list[str]) -> list[str]:
        """The nodes `1` and `s7_1` of one sentence have the same standard id, so the later one is marked."""
        distinct: dict[str, None] = {}
        for position, id in enumerate(node_ids):
            distinct[f"{id}.copy{position}" if id in distinct else id] = None
        return list(distinct)
