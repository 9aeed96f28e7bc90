"""What a file says of a sentence pair: the one record for its links, and what it keeps of the two sentences."""

import json
import zlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product, zip_longest
from typing import Any, NamedTuple, TypeAlias

from lfgalign.model.alignment import Group
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.decision import Decision, Layer, Links, LostLink, NamedLink, Verdict, function_words, names_in
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides

End: TypeAlias = Any  # a lemma, an id or a word's position
Attributes: TypeAlias = tuple[tuple[str, str], ...]  # of an XML element


class Snapshot(NamedTuple):
    """What a file keeps of one sentence, by which `refinding` finds its parts again.

    Attributes:
        forms: Its words; none if the file lacks them.
        reading: The choices that gave the reading.
        analysis: That reading's predicates and tree.
        names: For a file without the analysis, the lemma or phrase of each id that it links; empty if it has none.
        is_same_parse: Whether the ids are today's, where a fingerprint tells.
    """

    forms: Sequence[str] = ()
    reading: Choices = ()
    analysis: Analysis | None = None
    names: Mapping[Layer, Mapping[str, str]] = {}
    is_same_parse: bool | None = None

    @staticmethod
    def of(analysis: Analysis) -> "Snapshot":
        return Snapshot([word.form for word in analysis.words], analysis.reading, analysis)

    def goes_by(self, choices: Choices) -> bool:
        return self.analysis.goes_by(choices) if self.analysis else choices == self.reading

    def names_in(self, layer: Layer) -> Mapping[str, str]:
        """The ids that it knows in a layer, each with its lemma, phrase or word."""
        if layer == Layer.WORDS:
            return {str(position): form for position, form in enumerate(self.forms)}
        if self.analysis is None:
            return self.names.get(layer, {})
        skipped = function_words(self.analysis) if layer == Layer.PREDICATES else {}
        return names_in(self.analysis, layer) | {id: self.analysis.words[word].lemma for id, word in skipped.items()}


class Outline(NamedTuple):
    """All that is kept of an analysis besides its words, as plain values. See `formats/stored/analyses.py`."""

    predicates: list[tuple[Any, ...]]
    roots: list[tuple[str, int]]
    tree: list[tuple[str, str, int | None, tuple[int, ...]]]
    word_ids: list[str]


def outline_of(analysis: Analysis) -> Outline:
    predicates = []
    for each in analysis.predicates:
        arguments = [(below.function, below.node) for below in each.arguments]
        adjuncts = [(below.function, below.node) for below in each.adjuncts]
        predicates.append((each.id, each.lemma, each.word_class, each.word, arguments, adjuncts))
    roots = [(root.function, root.node) for root in analysis.roots]
    tree = [(node.id, node.category, node.word, node.children) for node in analysis.tree]
    return Outline(predicates, roots, tree, [word.id for word in analysis.words])


def checksum(links: Iterable[tuple[Group, Group]], analyses: Sides[Analysis]) -> int:
    """Of what the labels follow from: the links and the two graphs. Results store it, so its recipe must not change."""
    facts: list[object] = list(links)
    for analysis in analyses:
        for predicate in analysis.predicates:
            facts.append(([below.node for below in predicate.arguments], [below.node for below in predicate.adjuncts]))
    return zlib.crc32(json.dumps(facts, default=int).encode())


class LinkSet(NamedTuple):
    """One pair's links at one level, each as a source end and a target end.

    Attributes:
        sure: The links of an aligner; of gold, those that an aligner should find.
        possible: The links that gold allows besides.
        judged: The words that the annotators looked at, where they did not look at all.
    """

    sure: set[tuple[End, End]]
    possible: frozenset[tuple[End, End]] = frozenset()
    judged: Sides[set[Hashable]] | None = None

    @staticmethod
    def of(links: Iterable[Sequence[End]], possible: Iterable[Sequence[End]] = ()) -> "LinkSet":
        """The links, of which some are only possible."""
        only_possible = frozenset((source, target) for source, target in possible)
        return LinkSet({(source, target) for source, target in links} - only_possible, only_possible)

    @staticmethod
    def of_named(links: Sequence[NamedLink]) -> "LinkSet":
        """Each source id of a link with each target id. A link that the user has removed is none."""
        pairs = [pair for link in links if link.verdict != Verdict.WRONG for pair in product(link.source, link.target)]
        return LinkSet.of(pairs, [pair for link in links if link.verdict == Verdict.POSSIBLE for pair in link.pairs()])

    @property
    def all(self) -> set[tuple[End, End]]:
        return self.sure | self.possible


NO_LINKS = LinkSet(set())


@dataclass
class PairLinks:
    """What a file of links says of one sentence pair. Whatever it does not say is None, or empty.

    Attributes:
        place: Where it says so, for messages.
        ids: The sentences' ids. A file without them goes by the position of the pair.
        levels: The links between `predicates` and between `constituents` by id, between predicates by their
            `lemmas`, and between `words` by position. A pair without gold, or one that failed, has none of these.
        whole_links: The links between predicates once more, with each merge as one link.
        snapshots: What the file keeps of each sentence.
        checksum: That of the links and graphs, in JSON results.
        parses: The sentences' fingerprints when the links were made.
        members: For a side that is a unit, the number of words in each of its sentences, by id.
        attributes: What TreeAligner says of a link that is not our own, by its level and ends.
        unplaced: A message for each link that has no place in these sentences.
        is_accepted: Whether the user has accepted the links in review.
        note: What the user wrote about the pair there.
        changes: How the sentences have changed since, once the links have been found again in today's.
        lost: The links that were not found then.
        result: The whole line, with scores and labels, if it is one of JSON results.
    """

    place: str
    ids: tuple[str, str] | None = None
    levels: dict[str, LinkSet] = field(default_factory=dict)
    whole_links: Links = ()
    snapshots: Sides[Snapshot] = field(default=Sides(Snapshot(), Snapshot()), kw_only=True)
    checksum: int | None = None
    parses: Sides[str] | None = None
    members: Sides[dict[str, int]] = field(default_factory=lambda: Sides({}, {}))
    attributes: dict[tuple[str, tuple[End, End]], Attributes] = field(default_factory=dict)
    unplaced: list[str] = field(default_factory=list)
    is_accepted: bool = False
    note: str = ""
    changes: tuple[str, ...] = ()
    lost: tuple[LostLink, ...] = ()
    result: dict[str, Any] | None = None

    @property
    def forms(self) -> Sides[Sequence[str]]:
        return self.snapshots.map(lambda snapshot: snapshot.forms)

    @property
    def readings(self) -> Sides[Choices]:
        return self.snapshots.map(lambda snapshot: snapshot.reading)

    def at(self, level: str) -> LinkSet:
        """The links of a level; none if the file lacks it."""
        return self.levels.get(level, NO_LINKS)


def saved_links(decision: Decision, place: str, ids: tuple[str, str] | None = None) -> PairLinks:
    """The accepted links of a decision; or else those that the user has pinned or set."""
    accepted = decision.accepted
    links = accepted.links if accepted else decision.pinned
    levels = {Layer(decision.level).value: LinkSet.of_named(links)}
    if accepted:
        levels["words"] = LinkSet.of(accepted.word_links or (), accepted.possible_words)
        levels["constituents"] = LinkSet.of(accepted.constituents, accepted.possible_constituents)
    else:
        words = LinkSet.of_named(decision.words)
        levels["words"] = LinkSet.of(*([(int(i), int(j)) for i, j in each] for each in (words.all, words.possible)))
        levels.setdefault("constituents", LinkSet.of_named(decision.nodes))
    pair = PairLinks(place, ids, levels, links if decision.level == Level.PREDICATES else (), parses=decision.parses)
    pair.snapshots = Sides(*(_snapshot(decision, side, pair) for side in Side))
    pair.is_accepted, pair.note = bool(accepted), decision.note
    return pair


def _snapshot(decision: Decision, side: Side, pair: PairLinks) -> Snapshot:
    """An analysis of another reading than the chosen one is left over from an edit by hand, and is not used."""
    chosen = decision.readings.on(side)
    if decision.analyses and chosen in (None, decision.analyses.on(side).reading):
        return Snapshot.of(decision.analyses.on(side))
    names: dict[Layer, dict[str, str]] = {layer: {} for layer in Layer}
    if decision.level == Level.PREDICATES:
        names[Layer.CONSTITUENTS] = {Sides(*ends).on(side): "" for ends in pair.at("constituents").all}
    for _key, layer, link in decision.all_links():
        for id, name in zip_longest(link.ends.on(side), link.names.on(side), fillvalue=""):
            names[layer][id] = name or names[layer].get(id, "")
    text = decision.texts.on(side)
    return Snapshot(text.split(" ") if text else (), chosen or (), names=names)
