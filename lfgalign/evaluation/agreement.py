"""How far two people agree, on the pairs that both have accepted. Neither of them is the gold."""

from dataclasses import dataclass

from lfgalign.model.saved import LinkSet


@dataclass
class Agreement:
    """The counts for one kind of link, summed over the pairs. A link counts whether it is sure or possible.

    Attributes:
        first: The number of the first person's links.
        second: That of the second's.
        shared: The links that both have.
        marked_alike: Those of them that both hold to be sure, or both possible.
        pairs: The number of sentence pairs.
        same_pairs: Those of them in which the two have the same links, marked alike.

    Example:
        >>> agreement = Agreement()
        >>> agreement.add(LinkSet({(0, 0), (1, 1)}), LinkSet({(0, 0), (2, 2)}, possible=frozenset({(1, 1)})))
        >>> agreement.on_links, agreement.on_marks
        (80.0, 50.0)
    """

    first: int = 0
    second: int = 0
    shared: int = 0
    marked_alike: int = 0
    pairs: int = 0
    same_pairs: int = 0

    def add(self, first: LinkSet, second: LinkSet) -> None:
        """Count one sentence pair."""
        first_links, second_links = first.sure | first.possible, second.sure | second.possible
        alike = (first.sure & second.sure) | (first.possible & second.possible)
        self.first += len(first_links)
        self.second += len(second_links)
        self.shared += len(first_links & second_links)
        self.marked_alike += len(alike)
        self.pairs += 1
        self.same_pairs += alike == first_links == second_links

    @property
    def on_links(self) -> float:
        """Twice the shared links, in percent of the two people's links together: the Dice coefficient."""
        total = self.first + self.second
        return 200 * self.shared / total if total else 100.0

    @property
    def on_marks(self) -> float:
        """The shared links that are marked alike, in percent."""
        return 100 * self.marked_alike / self.shared if self.shared else 100.0
