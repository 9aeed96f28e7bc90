"""The two sides of a parallel treebank, and a pair of values with one for each side."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from lfgalign.model.enums import Name

T_co = TypeVar("T_co", covariant=True)
U = TypeVar("U")


class Side(Name):
    """The original text, or its translation."""

    SOURCE = "source"
    TARGET = "target"

    @property
    def other(self) -> "Side":
        return Side.TARGET if self is Side.SOURCE else Side.SOURCE


class Sides(NamedTuple, Generic[T_co]):
    """One value for the source and one for the target. It unpacks, compares and prints as a plain pair.

    >>> lemmas = Sides("dog", "perro")
    >>> lemmas.target, lemmas.on(Side.SOURCE), lemmas.map(len)
    ('perro', 'dog', (3, 5))
    """

    source: T_co
    target: T_co

    def on(self, side: Side) -> T_co:
        """The value of one side."""
        return self.source if side == "source" else self.target

    def map(self, function: Callable[[T_co], U]) -> "Sides[U]":
        """Apply a function to each side's value."""
        return Sides(function(self.source), function(self.target))

    def swapped(self) -> "Sides[T_co]":
        """The same values, with the source's as the target's and the reverse."""
        return Sides(self.target, self.source)

    def seen_from(self, side: Side) -> "Sides[T_co]":
        """With this side's value first, so that code written for one direction serves both."""
        return self if side == "source" else self.swapped()

    def __repr__(self) -> str:
        return repr((self.source, self.target))
