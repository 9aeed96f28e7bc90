"""`--start-from`: an alignment that exists, as decisions that are not yet accepted.

Whatever layers the file has are taken whole, so that the aligner adds nothing to them, and an export has just the
file's links. A file without links between predicates gives them by its links between their words.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.readers import is_decisions
from lfgalign.formats.stored.decisions import Key
from lfgalign.methods.edited import derived_node_pairs, words_of_link
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import (
    Accepted,
    Decision,
    Layer,
    Links,
    NamedLink,
    Verdict,
    fingerprint,
    function_words,
    names_in,
)
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.errors import input_error, pair_name, warn
from lfgalign.model.saved import Attributes, End, LinkSet, PairLinks
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.placing import between_words, links_of_each_pair
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

_Verdicts = dict[tuple[int, int], Verdict]  # of links, by the positions of their ends
_KINDS = {None: None, Verdict.SURE: LinkType.GOOD, Verdict.POSSIBLE: LinkType.FUZZY}


class _Given(NamedTuple):
    """A file's links by their positions in the readings. A layer that its format does not have is None.

    `attributes` are those of the TreeAligner links that are not our own. Such a link is never left to be derived.
    """

    readings: Sides[Analysis]
    words: _Verdicts
    nodes: _Verdicts | None
    links: list[Link] | None
    attributes: dict[tuple[str, tuple[int, int]], Attributes]


def starting_decisions(
    path: Path, treebanks: Sides[Treebank], pairs: Sequence[SentencePair], level: Level, options: AlignOptions
) -> dict[Key, Decision]:
    """A decision for each pair that a file has links for. One with an empty line is left to the aligner."""
    if is_decisions(path):
        raise input_error(path, "these are decisions; give them as --decisions", 1)
    decisions: dict[Key, Decision] = {}
    for pair, links in zip(pairs, links_of_each_pair(path, treebanks, pairs, options), strict=True):
        if pair.error or not links.levels.keys() - {"lemmas"}:
            continue
        for message in links.unplaced:
            warn(message)
        try:
            given = _by_position(links, pair)
        except (LookupError, ValueError):
            cause = "they name a predicate or a node that the sentences do not have"
            raise input_error(path, f"the links of {pair_name(pair.ids)} do not fit: {cause}") from None
        decision = replace(_with_links(pair, given, level, options["unexpressed"]), origin=path.name, note=links.note)
        decision = replace(decision, changes=links.changes, lost=links.lost)
        decisions[pair.ids] = _accepted(decision, given) if links.is_accepted else decision
    if not decisions:
        raise input_error(path, "there is no link here for any pair of these treebanks")
    return decisions


def _by_position(links: PairLinks, pair: SentencePair) -> _Given:
    """Raises `LookupError` or `ValueError` if the links are not between these sentences."""
    readings = Sides(*map(Sentence.reading, pair.sentences(), links.readings))
    words = {ends: _verdict(ends, links.at("words")) for ends in between_words(links.at("words").all)}
    attributes = {(level, ends): given for (level, ends), given in links.attributes.items() if level == Layer.WORDS}

    places = readings.map(lambda analysis: {node.id: place for place, node in enumerate(analysis.tree)})
    nodes: _Verdicts = {}
    for source, target in links.at("constituents").all:
        ends = places.source[source], places.target[target]
        nodes[ends] = _verdict((source, target), links.at("constituents"))
        if (Layer.CONSTITUENTS, (source, target)) in links.attributes:
            attributes[Layer.CONSTITUENTS, ends] = links.attributes[Layer.CONSTITUENTS, (source, target)]

    whole = []
    for link in links.whole_links:
        source, target = (_members(link, side, readings.on(side)) for side in Side)
        if source and target:
            whole.append(Link(source, target, kind=_KINDS[link.verdict]))
    return _Given(readings, words, nodes if "constituents" in links.levels else None, whole or None, attributes)


def _verdict(ends: tuple[End, End], links: LinkSet) -> Verdict:
    return Verdict.SURE if ends in links.sure else Verdict.POSSIBLE


def _members(link: NamedLink, side: Side, analysis: Analysis) -> tuple[int, ...]:
    """Without what is a function word today, which the word links have."""
    places = {(predicate.id, predicate.lemma): place for place, predicate in enumerate(analysis.predicates)}
    skipped = function_words(analysis)
    named = zip(link.ends.on(side), link.names.on(side), strict=True)
    return tuple(places[id, lemma] for id, lemma in named if id not in skipped)


def _accepted(decision: Decision, given: _Given) -> Decision:
    nodes = _named(given.nodes or {}, given, Layer.CONSTITUENTS)
    accepted = Accepted(
        links=decision.pinned,
        word_links=tuple(sorted(given.words)),
        constituents=tuple(pair for link in nodes for pair in link.pairs()),
        possible_words=tuple(ends for ends in sorted(given.words) if given.words[ends] == Verdict.POSSIBLE),
        possible_constituents=tuple(
            pair for link in nodes if link.verdict == Verdict.POSSIBLE for pair in link.pairs()
        ),
    )
    return replace(decision, accepted=accepted)


def _with_links(pair: SentencePair, given: _Given, level: Level, unexpressed: bool) -> Decision:
    """Pins at the method's level, and for the other layers the edits that make them what the file has."""
    sentences, readings = pair.sentences(), given.readings
    choices = [readings.on(side).reading if len(sentences.on(side).readings) > 1 else None for side in Side]
    decision = Decision(sentences.map(fingerprint), readings.map(lambda reading: reading.text), level, Sides(*choices))
    if level == Level.CONSTITUENTS:
        closed = {Layer.WORDS} if given.nodes is None else {Layer.WORDS, Layer.CONSTITUENTS}
        pinned = _named(given.nodes or {}, given, Layer.CONSTITUENTS)
        words = _named(given.words, given, Layer.WORDS)
        return replace(decision, pinned=pinned, words=words, closed=frozenset(closed))

    closed = {Layer.PREDICATES, Layer.WORDS}
    links = _links_of_words(readings, given.words) if given.links is None else given.links
    derived_words: _Verdicts = {}
    for link in links:
        verdict = Verdict.POSSIBLE if link.kind == LinkType.FUZZY else Verdict.SURE
        derived_words |= dict.fromkeys(words_of_link(readings, link), verdict)
    word_edits = {ends: Verdict.WRONG for ends in derived_words if ends not in given.words}
    for ends, verdict in given.words.items():
        if derived_words.get(ends) != verdict or (Layer.WORDS, ends) in given.attributes:
            word_edits[ends] = verdict

    nodes: Links = ()
    if given.nodes is not None and not _follow_from(links, given, unexpressed):
        closed.add(Layer.CONSTITUENTS)
        nodes = _named(given.nodes, given, Layer.CONSTITUENTS)
    pinned = tuple(_pin(link, readings) for link in links)
    words = _named(word_edits, given, Layer.WORDS)
    return replace(decision, pinned=pinned, words=words, nodes=nodes, closed=frozenset(closed))


def _follow_from(links: list[Link], given: _Given, unexpressed: bool) -> bool:
    """Are the given constituent links just those that would be derived, so that they can follow a correction?"""
    source, target = given.readings
    if given.attributes or any(link.kind == LinkType.FUZZY for link in links):
        return False
    nodes = dict(given.nodes or {})
    derived = derived_node_pairs(Alignment(source, target, 0, links), unexpressed)
    for source_node, target_node in derived:  # TreeAligner has a link of two leaves only once, as a word link
        words = source.tree[source_node].word, target.tree[target_node].word
        if given.links is None and words in given.words:
            nodes.setdefault((source_node, target_node), given.words[words])
    return nodes == dict.fromkeys(derived, Verdict.SURE)


def _links_of_words(readings: Sides[Analysis], words: _Verdicts) -> list[Link]:
    """Link the predicates whose words are linked. A further partner joins a link as a merge, on one side only."""
    predicate_of: Sides[dict[int | None, int]] = Sides({}, {})
    for analysis, of_word in zip(readings, predicate_of, strict=True):
        for position, predicate in enumerate(analysis.predicates):
            of_word.setdefault(predicate.word, position)

    links: list[Link] = []
    link_of: Sides[dict[int, Link]] = Sides({}, {})
    for source_word, target_word in sorted(words, key=lambda ends: (words[ends] != Verdict.SURE, ends)):
        p, q = predicate_of.source.get(source_word), predicate_of.target.get(target_word)
        if p is None or q is None or (p in link_of.source and q in link_of.target):
            continue
        kind = LinkType.GOOD if words[source_word, target_word] == Verdict.SURE else LinkType.FUZZY
        link = link_of.source.get(p) or link_of.target.get(q)
        if link is None:
            link = Link((p,), (q,), kind=kind)
            links.append(link)
        elif link.kind == kind and link.source == (p,):
            link.target += (q,)
        elif link.kind == kind and link.target == (q,):
            link.source += (p,)
        else:
            continue
        link_of.source[p] = link_of.target[q] = link
    return links


def _pin(link: Link, readings: Sides[Analysis]) -> NamedLink:
    source, target = ([readings.on(side).predicates[member] for member in link.ends.on(side)] for side in Side)
    ids = [tuple(predicate.id for predicate in end) for end in (source, target)]
    lemmas = [tuple(predicate.lemma for predicate in end) for end in (source, target)]
    verdict = {None: None, LinkType.GOOD: Verdict.SURE, LinkType.FUZZY: Verdict.POSSIBLE}[link.kind]
    return NamedLink(ids[0], ids[1], lemmas[0], lemmas[1], verdict)


def _named(verdicts: Mapping[tuple[int, int], Verdict], given: _Given, layer: Layer) -> Links:
    """Links between words or between nodes, as a decision has them."""
    readings = given.readings
    names = readings.map(lambda analysis: names_in(analysis, layer))
    links = []
    for (source, target), verdict in sorted(verdicts.items()):
        ids = Sides(str(source), str(target))
        if layer == Layer.CONSTITUENTS:
            ids = Sides(readings.source.tree[source].id, readings.target.tree[target].id)
        source_name, target_name = names.source.get(ids.source, ""), names.target.get(ids.target, "")
        attributes = given.attributes.get((layer, (source, target)), ())
        links.append(NamedLink((ids.source,), (ids.target,), (source_name,), (target_name,), verdict, attributes))
    return tuple(links)
