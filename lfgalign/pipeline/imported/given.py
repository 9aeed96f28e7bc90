"""An alignment that a file gives for one pair, as the pins and edits that make the pair come out just so."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lfgalign.methods.edited import derived_node_pairs, words_of_link
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Accepted, Decision, Layer, Links, NamedLink, Verdict, fingerprint, names_in
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

Verdicts = dict[tuple[int, int], Verdict]  # of links, by the positions of their ends


@dataclass
class GivenAlignment:
    """What a file says of one pair. A layer that its format does not have is None.

    `attributes` are those of the TreeAligner links that are not our own. Such a link is never left to be derived.
    """

    readings: Sides[Analysis]
    words: Verdicts
    nodes: Verdicts | None = None
    links: list[Link] | None = None
    attributes: dict[tuple[Layer, tuple[int, int]], tuple[tuple[str, str], ...]] = field(default_factory=dict)
    is_accepted: bool = False
    note: str = ""


def decision_of(pair: SentencePair, given: GivenAlignment, level: Level, unexpressed: bool) -> Decision:
    """The decision under which a method of this `level` gives the pair just these links."""
    decision = replace(_with_links(pair, given, level, unexpressed), note=given.note)
    if not given.is_accepted:
        return decision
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


def _with_links(pair: SentencePair, given: GivenAlignment, level: Level, unexpressed: bool) -> Decision:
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
    derived_words: Verdicts = {}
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


def _follow_from(links: list[Link], given: GivenAlignment, unexpressed: bool) -> bool:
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


def _links_of_words(readings: Sides[Analysis], words: Verdicts) -> list[Link]:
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


def _named(verdicts: Mapping[tuple[int, int], Verdict], given: GivenAlignment, layer: Layer) -> Links:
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
