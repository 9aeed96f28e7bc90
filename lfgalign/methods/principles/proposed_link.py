"""The label on the hyperedges of the forests that the two searches build."""

from collections.abc import Callable
from typing import TypeAlias

from msgspec import Struct

from lfgalign.model.alignment import Group
from lfgalign.model.sides import Side
from lfgalign.search.forest import ForestNode


class ProposedLink(Struct, frozen=True, gc=False):
    """A link as a search proposes it, before it has a score or has been checked."""

    source: Group
    target: Group
    in_scope: bool = True  # it pairs dependants of linked predicates, or two roots
    is_lpt_only: bool = False  # the two are paired as dependants, but cannot be linked in turn (the paper's note 14)
    further_down: tuple[Side, ...] = ()  # out of scope, the ends whose partner is still inside their governor's partner


AlignmentForest: TypeAlias = ForestNode[ProposedLink]  # each derivation is an alignment of two f-structures
LinkTest: TypeAlias = Callable[[ProposedLink], bool]
