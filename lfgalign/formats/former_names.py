"""The names that release 0.1 gave to nodes in TreeAligner files, where a sentence has another id today."""

from lfgalign.formats.treealigner import NodeLinks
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

    def add(self, former_id: str, id: str) -> None:
        """Add a sentence of the treebank."""
        self._sentence_ids[former_id] = id

    def sentence(self, former_id: str) -> str:
        """A sentence's present id."""
        return self._sentence_ids.get(former_id, former_id)

    def node(self, name: str) -> str:
        """A node's present name."""
        former_id, underscore, node_id = name.rpartition("_")
        return self.sentence(former_id) + underscore + node_id


def under_present_names(file: NodeLinks, names: Sides[FormerNames]) -> NodeLinks:
    """The links of a file as today's would be written. Only one that release 0.1 wrote is changed."""
    if not file.is_former:
        return file
    links = []
    for link in file.links:
        links.append(link._replace(source=names.source.node(link.source), target=names.target.node(link.target)))
    return NodeLinks(file.treebanks, links)
