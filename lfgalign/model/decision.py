"""What a linguist has decided about one sentence pair, and what that asks of the search."""

import hashlib
import json
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides

Ids: TypeAlias = tuple[str, ...]  # one end of a link, by the input's own ids

OPEN_READINGS: Sides[Choices | None] = Sides(None, None)
_NO_TEXTS = Sides("", "")


@dataclass(frozen=True)
class Constraints:
    """What a method must obey. Ids are those of predicates; for the method `classifier`, of constituents."""

    pinned: tuple[Sides[Ids], ...] = ()
    forbidden: frozenset[Sides[str]] = frozenset()
    readings: Sides[Choices | None] = OPEN_READINGS
    exact: bool = False  # the pinned links are the whole alignment
    word_links: tuple[WordLink, ...] | None = None  # all of them, where they do not follow from the pinned links


class NamedLink(NamedTuple):
    """A link by the input's ids, with the lemmas or phrases that they stood for."""

    source: Ids
    target: Ids
    source_names: tuple[str, ...] = ()
    target_names: tuple[str, ...] = ()

    @property
    def ends(self) -> Sides[Ids]:
        return Sides(self.source, self.target)

    @property
    def names(self) -> Sides[tuple[str, ...]]:
        return Sides(self.source_names, self.target_names)

    def overlaps(self, other: "NamedLink") -> bool:
        """Do the two links share a predicate, on either side?"""
        return not (set(self.source).isdisjoint(other.source) and set(self.target).isdisjoint(other.target))

    def pairs(self) -> set[Sides[str]]:
        """Each source id with each target id."""
        return {Sides(source, target) for source in self.source for target in self.target}


class Accepted(NamedTuple):
    """An accepted alignment, with the word and constituent links that followed from it, for use as gold."""

    links: tuple[NamedLink, ...]
    word_links: tuple[WordLink, ...] = ()
    constituents: tuple[Sides[str], ...] = ()


@dataclass(frozen=True)
class Decision:
    """All that the user has said about a pair in review."""

    parses: Sides[str]  # the fingerprints of the two sentences, when the decision was made
    texts: Sides[str] = _NO_TEXTS
    level: Level = Level.PREDICATES
    readings: Sides[Choices | None] = OPEN_READINGS
    accepted: Accepted | None = None
    pinned: tuple[NamedLink, ...] = ()
    forbidden: tuple[NamedLink, ...] = ()
    note: str = ""

    @property
    def binds(self) -> bool:
        """Does it say anything about the links, or is it only a note?"""
        return bool(self.accepted or self.pinned or self.forbidden or self.readings != OPEN_READINGS)

    def why_stale(self, sentences: Sides[Sentence], level: Level) -> str | None:
        """Why its ids no longer mean what they did; None if they still do."""
        changed = [side for side in Side if not has_fingerprint(sentences.on(side), self.parses.on(side))]
        if changed:
            return f"the {' and the '.join(changed)} {'has' if len(changed) == 1 else 'have'} been parsed anew"
        if level != self.level:
            return f"it links {self.level}, and this method links {level}"
        return None

    def constraints(self, sentences: Sides[Sentence] | None = None) -> Constraints:
        """What it asks of the search.

        If it was accepted for the former graphs of these `sentences`, its word links stay as they were accepted.
        """
        links = self.accepted.links if self.accepted else self.pinned
        forbidden: set[Sides[str]] = set()
        for link in self.forbidden:
            forbidden |= link.pairs()
        pinned = tuple(link.ends for link in links)
        word_links = None
        if self.accepted and self.level == Level.PREDICATES and sentences and self.parses != sentences.map(fingerprint):
            word_links = self.accepted.word_links or None
        return Constraints(pinned, frozenset(forbidden), self.readings, self.accepted is not None, word_links)


def has_fingerprints(sentences: Sides[Sentence], stored: Sides[str]) -> bool:
    """`has_fingerprint` for both sentences of a pair."""
    return has_fingerprint(sentences.source, stored.source) and has_fingerprint(sentences.target, stored.target)


def has_fingerprint(sentence: Sentence, stored: str) -> bool:
    """Is this the sentence, parsed as it was, that a stored fingerprint was taken of?

    That of a tree is taken with or without its predicates, as the method has it.
    """
    if stored in (fingerprint(sentence), sentence.former_fingerprint or None):
        return True
    return sentence.first.is_tree_only and stored == fingerprint(sentence.full or sentence.bare_tree())


def fingerprint(sentence: Sentence) -> str:
    """A digest of what a sentence's ids refer to. Stored decisions depend on it, so its recipe must not change."""
    readings = sorted(_description(analysis) for analysis in sentence.readings)
    return hashlib.sha256("\n".join(readings).encode()).hexdigest()[:16]


def _description(analysis: Analysis) -> str:
    """One reading's words, predicate graph and tree, in an order that does not depend on how they were read."""
    graph = []
    for predicate in analysis.predicates:
        dependants = [[below.function, analysis.predicates[below.node].id] for below in predicate.dependants]
        graph.append([predicate.id, predicate.lemma, sorted(dependants)])
    tree = []
    for node in analysis.tree:
        tree.append([node.id, node.category, [analysis.tree[daughter].id for daughter in node.children]])
    forms = [word.form for word in analysis.words]
    return json.dumps([analysis.reading, forms, sorted(graph), sorted(tree)])
