"""The ends of a link. An end is a `Group`: one predicate, or the members of a merge with the highest first."""

from typing import TypeAlias

from lfgalign.model.alignment import Group
from lfgalign.model.graph import SENTENCE
from lfgalign.model.sides import Sides

Ends: TypeAlias = Sides[Group]

WHOLE_SENTENCE: Group = (SENTENCE,)  # a search starts as if the two sentences were linked; their dependants are roots


def head_of(group: Group) -> int:
    """The highest member. It is the one that the group's governor has as a dependant."""
    return group[0]


def merged_into(group: Group) -> Group:
    """The members below the head; none, unless the group is a merge."""
    return group[1:]
