"""A sentence and its translation, as they wait in the spool."""

from typing import NamedTuple

from lfgalign.evidence.items import Items
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.sides import Sides
from lfgalign.pipeline.load import StoredSentence


class SentencePair(NamedTuple):
    source: StoredSentence
    target: StoredSentence

    @property
    def sides(self) -> Sides[StoredSentence]:
        return Sides(self.source, self.target)

    @property
    def ids(self) -> Sides[str]:
        return Sides(self.source.id, self.target.id)

    @property
    def former_ids(self) -> Sides[str]:
        """The ids that release 0.1 gave the two sentences."""
        return self.sides.map(lambda stored: stored.former_id or stored.id)

    @property
    def error(self) -> str | None:
        """Why one of the two, or both, could not be read."""
        errors = [stored.error for stored in self if stored.error]
        return "\n".join(dict.fromkeys(errors)) or None

    @property
    def has_predicates(self) -> bool:
        return self.source.has_predicates and self.target.has_predicates

    @property
    def has_trees(self) -> bool:
        return self.source.has_tree and self.target.has_tree

    @property
    def has_bare_tree(self) -> bool:
        """Has either side only constituents?"""
        return self.source.is_tree_only or self.target.is_tree_only

    def sentences(self) -> Sides[Sentence]:
        return Sides(self.source.sentence(), self.target.sentence())

    def first_readings(self) -> Sides[Analysis]:
        return Sides(self.source.sentence().first, self.target.sentence().first)

    def items(self) -> Sides[Items]:
        return Sides(self.source.items(), self.target.items())
