"""The parts of a link that has a merge at one end, and the probability that they have together."""

from itertools import product
from typing import NamedTuple

from lfgalign.evidence.arrays import Floats
from lfgalign.methods.principles.proposed_link import ProposedLink
from lfgalign.model.alignment import Group
from lfgalign.model.graph import Graph
from lfgalign.model.light_predicates import is_light
from lfgalign.model.sides import Sides


class MergeParts(NamedTuple):
    """A link, taken apart.

    Attributes:
        cores: The pair that carries its meaning: the likeliest pair of members that are not light.
        probability: That of the cores. The link model does not know that a light member belongs to its core, and
            splits the probability between them; so a light member's share is added back.
        further: For each other member that is not light, its probability with the core at the other end.
    """

    cores: Sides[int]
    probability: float
    further: list[float]


def parts_of(link: ProposedLink, graphs: Sides[Graph], probability: Floats) -> MergeParts:
    """Take a link apart. `probability` has that of each source predicate with each target predicate."""
    sources, targets = with_content(graphs.source, link.source), with_content(graphs.target, link.target)
    p, q = max(product(sources or link.source, targets or link.target), key=probability.item)
    shares = [(member in sources, probability.item(member, q)) for member in link.source if member != p]
    shares += [(member in targets, probability.item(p, member)) for member in link.target if member != q]

    of_cores, further = probability.item(p, q), []
    for has_content, share in shares:
        if has_content:
            further.append(share)
        else:
            of_cores += share
    return MergeParts(Sides(p, q), min(of_cores, 1.0), further)


def with_content(graph: Graph, members: Group) -> Group:
    """The members that are not light."""
    if len(members) == 1:
        return members
    return tuple([member for member in members if not is_light(graph, member, members)])
