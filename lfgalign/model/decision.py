"""What a linguist has decided about one sentence pair, and what that asks of the search."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.discriminants import Discriminant
from lfgalign.model.enums import Level, Name
from lfgalign.model.sides import Side, Sides

Ids: TypeAlias = tuple[str, ...]  # one end of a link, by the input's own ids; words go by their position, from 0
Links: TypeAlias = tuple["NamedLink", ...]
Discriminants: TypeAlias = Sides[tuple[Discriminant, ...]]

OPEN_READINGS: Sides[Choices | None] = Sides(None, None)
NO_DISCRIMINANTS: Discriminants = Sides((), ())
_WORDS_AT_EACH_END = 3  # of a long phrase. Stored decisions hold such names, so this must not change
_NO_TEXTS = Sides("", "")
_NO_IDS: Sides[Ids] = Sides((), ())


class Layer(Name):
    """What a link joins. One layer is the method's own `Level`; the links of the others are derived, or set."""

    PREDICATES = "predicates"
    CONSTITUENTS = "constituents"
    WORDS = "words"


class Verdict(Name):
    """What the user says of a link. TreeAligner calls the first two good and fuzzy."""

    SURE = "sure"
    POSSIBLE = "possible"
    WRONG = "wrong"


@dataclass(frozen=True)
class Constraints:
    """What a method must obey. Ids are those of predicates; for the method `classifier`, of constituents.

    The fields from `marked` on are not for the search: `methods/edited.py` applies them to what it finds.
    """

    pinned: tuple[Sides[Ids], ...] = ()
    forbidden: frozenset[Sides[str]] = frozenset()
    readings: Sides[Choices | None] = OPEN_READINGS
    exact: bool = False  # the pinned links are the whole alignment
    word_links: tuple[WordLink, ...] | None = None  # all of them, where they are accepted
    discriminants: Discriminants = NO_DISCRIMINANTS
    marked: Links = ()  # those of the pinned links that have a verdict
    links_nodes: bool = False  # the ids are those of constituents
    possible_words: tuple[WordLink, ...] = ()  # among `word_links`
    alone: Sides[Ids] = _NO_IDS  # what has no partner; all its pairs are among the forbidden ones
    words: Links = ()
    nodes: Links = ()
    closed: frozenset[Layer] = frozenset()


NO_CONSTRAINTS = Constraints()


class NamedLink(NamedTuple):
    """A link by the input's ids, with the lemmas, phrases or words that they stood for."""

    source: Ids
    target: Ids
    source_names: tuple[str, ...] = ()
    target_names: tuple[str, ...] = ()
    verdict: Verdict | None = None
    attributes: tuple[tuple[str, str], ...] = ()  # that it had in a TreeAligner file, until it is edited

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


class LostLink(NamedTuple):
    """What was decided for an earlier analysis, and is not found in today's. `key` is what it was saved as."""

    key: str
    link: NamedLink

    def __str__(self) -> str:
        """As `will + sing – cantar`, or `not dog – gato`."""
        link = self.link
        ends = [" + ".join(names or ids) for ids, names in zip(link.ends, link.names, strict=True)]
        if self.key == "discriminant":
            return "".join(ends)
        is_ban = self.key == "forbid" or link.verdict == Verdict.WRONG
        return ("not " if is_ban else "") + " – ".join(end or "no partner" for end in ends)


class Accepted(NamedTuple):
    """An accepted alignment, with all its word and constituent links, so that it can serve as gold by itself.

    `word_links` is None where a file that was written by hand leaves them to be derived.
    """

    links: Links
    word_links: tuple[WordLink, ...] | None = None
    constituents: tuple[Sides[str], ...] = ()
    possible_words: tuple[WordLink, ...] = ()  # among `word_links`
    possible_constituents: tuple[Sides[str], ...] = ()  # among `constituents`


@dataclass(frozen=True)
class Decision:
    """All that the user has said about a pair in review.

    Attributes:
        parses: The fingerprints of the two sentences, when the decision was made.
        texts: Their words, for a reader of the file.
        level: What the links that are `accepted`, `pinned`, `forbidden` and `alone` join.
        readings: The reading of each side that the ids refer to, where it is settled.
        alone: What has no partner, each as a link with one empty end.
        words: The word links that the user set or removed, each between two words and with a verdict.
        nodes: The same for constituent links, where those are not the `level`.
        discriminants: What the user affirmed of each side's reading.
        origin: The name of the file that the links came from, with `--start-from`.
        closed: The layers that came whole from that file. The aligner adds nothing to them.
        settled: The differences from other alignments in which the user keeps to their own links, in words.
        changes: How the analyses have changed since it was made. While there are any, the pair is to be checked again.
        lost: What was decided for earlier analyses, and has no place in these.
        analyses: The readings that it is about, as far as a file keeps them. By these it is found after a reparse.
        lines: Where each link stands in the file, by its key and ends, for messages.
    """

    parses: Sides[str]
    texts: Sides[str] = _NO_TEXTS
    level: Level = Level.PREDICATES
    readings: Sides[Choices | None] = OPEN_READINGS
    accepted: Accepted | None = None
    pinned: Links = ()
    forbidden: Links = ()
    note: str = ""
    alone: Links = ()
    words: Links = ()
    nodes: Links = ()
    discriminants: Discriminants = NO_DISCRIMINANTS
    origin: str = ""
    closed: frozenset[Layer] = frozenset()
    settled: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    lost: tuple[LostLink, ...] = ()
    analyses: Sides[Analysis] | None = field(default=None, compare=False, repr=False)
    lines: Mapping[tuple[str, Sides[Ids]], int] = field(default_factory=dict, compare=False, repr=False)

    def all_links(self) -> Iterator[tuple[str, Layer, NamedLink]]:
        """Each link that it names, with its key in the file and the layer of its ends."""
        level = Layer(self.level)
        for key, layer, links in (
            ("link", level, self.accepted.links if self.accepted else ()),
            ("pin", level, self.pinned),
            ("forbid", level, self.forbidden),
            ("alone", level, self.alone),
            ("word", Layer.WORDS, self.words),
            ("node", Layer.CONSTITUENTS, self.nodes),
        ):
            for link in links:
                yield key, layer, link

    @property
    def names_links(self) -> bool:
        """Does it name anything by an id, which may mean something else in another reading?"""
        return bool(self.accepted or self.pinned or self.forbidden or self.alone or self.words or self.nodes)

    @property
    def binds(self) -> bool:
        """Does it say anything about the links or the readings, or is it only a note?"""
        chooses_readings = self.readings != OPEN_READINGS or self.discriminants != NO_DISCRIMINANTS
        return self.names_links or chooses_readings or bool(self.origin or self.settled or self.changes or self.lost)

    def why_stale(self, sentences: Sides[Sentence], level: Level) -> str | None:
        """Why its ids no longer mean what they did; None if they still do."""
        changed = [side for side in Side if not has_fingerprint(sentences.on(side), self.parses.on(side))]
        if changed:
            return f"the {' and the '.join(changed)} {'has' if len(changed) == 1 else 'have'} been parsed anew"
        if level != self.level:
            return f"it links {self.level}, and this method links {level}"
        return None

    def constraints(self, sentences: Sides[Sentence]) -> Constraints:
        """What it asks of the alignment of these sentences."""
        accepted = self.accepted
        links = accepted.links if accepted else self.pinned
        alone: Sides[Ids] = _NO_IDS
        for link in self.alone:
            alone = Sides(alone.source + link.source, alone.target + link.target)
        forbidden: set[Sides[str]] = set()
        for link in self.forbidden:
            forbidden |= link.pairs()
        if self.alone:
            forbidden |= NamedLink(alone.source, self._all_ids(sentences.target)).pairs()
            forbidden |= NamedLink(self._all_ids(sentences.source), alone.target).pairs()
        return Constraints(
            pinned=tuple(link.ends for link in links),
            forbidden=frozenset(forbidden),
            readings=self.readings,
            exact=accepted is not None or Layer(self.level) in self.closed,
            word_links=accepted.word_links if accepted else None,
            discriminants=self.discriminants,
            marked=tuple(link for link in links if link.verdict),
            links_nodes=self.level == Level.CONSTITUENTS,
            possible_words=accepted.possible_words if accepted else (),
            alone=alone,
            words=self.words,
            nodes=self.nodes,
            closed=self.closed,
        )

    def _all_ids(self, sentence: Sentence) -> Ids:
        """Whatever a link at its level may name, in any reading."""
        ids: set[str] = set()
        for analysis in sentence.readings:
            things = analysis.predicates if self.level == Level.PREDICATES else analysis.tree
            ids.update(thing.id for thing in things)
        return tuple(ids)


def names_in(analysis: Analysis, layer: Layer) -> dict[str, str]:
    """The ids that a link of this layer may name in a reading, each with its lemma, its phrase or its word."""
    if layer == Layer.PREDICATES:
        return {predicate.id: predicate.lemma for predicate in analysis.predicates}
    if layer == Layer.WORDS:
        return {str(position): word.form for position, word in enumerate(analysis.words)}
    phrases = {}
    for node, words in zip(analysis.tree, analysis.yields(), strict=True):
        forms = [analysis.words[word].form for word in words]
        if len(forms) > 2 * _WORDS_AT_EACH_END + 1:
            forms = [*forms[:_WORDS_AT_EACH_END], "…", *forms[-_WORDS_AT_EACH_END:]]
        if node.id:
            phrases[node.id] = f"{node.category} [{' '.join(forms)}]"
    return phrases


def function_words(analysis: Analysis) -> dict[str, int]:
    """The position of each function word of a dependency tree, by the id that it would have as a predicate.

    A saved link between predicates may end in one, if the treebank was read with other heads at the time.
    """
    if analysis.tree or analysis.structures:
        return {}
    predicate_ids = {predicate.id for predicate in analysis.predicates}
    return {word.id: position for position, word in enumerate(analysis.words) if word.id not in predicate_ids}


def words_by_id(analysis: Analysis) -> dict[str, int]:
    """The position of the word of each predicate that has one, and of each of the `function_words`."""
    words = {predicate.id: predicate.word for predicate in analysis.predicates if predicate.word is not None}
    return words | function_words(analysis)


def has_fingerprints(sentences: Sides[Sentence], stored: Sides[str]) -> bool:
    """`has_fingerprint` for both sentences of a pair."""
    return has_fingerprint(sentences.source, stored.source) and has_fingerprint(sentences.target, stored.target)


def has_fingerprint(sentence: Sentence, stored: str) -> bool:
    """Is this the sentence, parsed as it was, that a stored fingerprint was taken of?

    That of a tree is taken with or without its predicates, as the method has it.
    """
    if stored in (fingerprint(sentence), *sentence.former_fingerprint.split()):
        return True
    return sentence.first.is_tree_only and stored == fingerprint(sentence.full or sentence.bare_tree())


def fingerprint(sentence: Sentence) -> str:
    """A digest of what a sentence's ids refer to. Stored decisions depend on it, so its recipe must not change."""
    return Fingerprinter(sentence).under({})


class Fingerprinter:
    """Describes each reading's words, predicates and tree, in an order that does not depend on how they were read."""

    def __init__(self, sentence: Sentence) -> None:
        self._readings = []
        for analysis in sentence.readings:
            tree = []
            for node in analysis.tree:
                tree.append([node.id, node.category, [analysis.tree[daughter].id for daughter in node.children]])
            forms = [word.form for word in analysis.words]
            start = f"[{json.dumps(analysis.reading)}, {json.dumps(forms)}"
            self._readings.append((start, analysis.predicates, json.dumps(sorted(tree))))

    def under(self, other_ids: Mapping[str, str]) -> str:
        """The fingerprint that the sentence would have, if these of its predicates had these other ids."""
        descriptions = []
        for start, predicates, tree in self._readings:
            ids = [other_ids.get(predicate.id, predicate.id) for predicate in predicates]
            graph = []
            for id, predicate in zip(ids, predicates, strict=True):
                graph.append(
                    [id, predicate.lemma, sorted([below.function, ids[below.node]] for below in predicate.dependants)]
                )
            descriptions.append(f"{start}, {json.dumps(sorted(graph))}, {tree}]")
        return hashlib.sha256("\n".join(sorted(descriptions)).encode()).hexdigest()[:16]
