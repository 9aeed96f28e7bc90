"""The names that release 0.1 gave to nodes in TreeAligner files, where a sentence or a node has another id today."""

from pathlib import Path

from lfgalign.formats.links.treealigner import NodeLinks
from lfgalign.model.analysis import FormerIds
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
