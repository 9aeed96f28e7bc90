"""The user's edits of word and constituent links, and marks of any link, laid over a finished candidate.

The method has derived its word and constituent links from the links between predicates, so those follow every
correction. What the user set comes last, and so stays.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

from lfgalign.model.alignment import Alignment, ConstituentLink, Link, WordLink, WordScore
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import (
    NO_CONSTRAINTS,
    Constraints,
    Ids,
    Layer,
    NamedLink,
    Verdict,
    function_words,
    words_by_id,
)
from lfgalign.model.enums import LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.projection.constituents import link_constituents

_KINDS = {Verdict.SURE: LinkType.GOOD, Verdict.POSSIBLE: LinkType.FUZZY}

_NodePair = tuple[int, int]


def with_edits(alignment: Alignment, constraints: Constraints) -> Alignment:
    """Change a candidate so that it has the word links, constituent links and marks that the user decided on."""
    if constraints == NO_CONSTRAINTS:
        return alignment
    _decide_words(alignment, constraints)
    marks = _verdicts(constraints.marked)
    for link in alignment.links:
        first = Sides(alignment.source.predicates[link.source[0]].id, alignment.target.predicates[link.target[0]].id)
        if first in marks:
            link.kind = _KINDS[marks[first]]
    _edit_words(alignment, constraints)
    _edit_constituents(alignment, constraints)
    _keep_attributes(alignment, constraints)
    return alignment


def between_predicates(constraints: Constraints, sentences: Sides[Sentence]) -> Constraints:
    """The constraints for the search: pinned links without their function words, if both ends have more than those."""
    if not constraints.pinned:
        return constraints
    skipped = sentences.map(lambda sentence: function_words(sentence.first))
    pinned = []
    for link in constraints.pinned:
        source = tuple(id for id in link.source if id not in skipped.source)
        target = tuple(id for id in link.target if id not in skipped.target)
        if source and target:
            pinned.append(Sides(source, target))
    return replace(constraints, pinned=tuple(dict.fromkeys(pinned)))


def _decide_words(alignment: Alignment, constraints: Constraints) -> None:
    """Set the accepted word links. Without those, a function word that is pinned or forbidden has its way."""
    if constraints.word_links is not None:
        alignment.word_links = sorted(constraints.word_links)
    elif constraints.pinned or constraints.forbidden:
        skipped = alignment.analyses.map(lambda analysis: set(function_words(analysis).values()))

        def with_function_word(links: Sequence[Sides[Ids]]) -> set[WordLink]:
            pairs = _word_pairs(links, alignment.analyses)
            return {
                (source, target) for source, target in pairs if source in skipped.source or target in skipped.target
            }

        pinned = with_function_word(constraints.pinned)
        forbidden = with_function_word([Sides((source,), (target,)) for source, target in constraints.forbidden])
        sources, targets = {source for source, _ in pinned}, {target for _, target in pinned}
        links = set(pinned)
        for source, target in alignment.word_links:
            if not (source in sources & skipped.source or target in targets & skipped.target):
                links.add((source, target))
        alignment.word_links = sorted(links - forbidden)


def _word_pairs(links: Sequence[Sides[Ids]], analyses: Sides[Analysis]) -> set[WordLink]:
    """Each word at one end of a link with each at the other."""
    words = analyses.map(words_by_id)
    pairs: set[WordLink] = set()
    for link in links:
        source = [words.source[id] for id in link.source if id in words.source]
        target = [words.target[id] for id in link.target if id in words.target]
        pairs.update(product(source, target))
    return pairs


def derive_constituents(alignment: Alignment, unexpressed: bool) -> None:
    """Give an alignment the constituent links that follow from its links between predicates."""
    alignment.constituents = link_constituents(alignment, unexpressed)


def derived_node_pairs(alignment: Alignment, unexpressed: bool) -> set[_NodePair]:
    """The pairs of nodes that follow from an alignment's links between predicates."""
    pairs: set[_NodePair] = set()
    for link in link_constituents(alignment, unexpressed):
        pairs.update(product(link.source, link.target))
    return pairs


def words_of_link(analyses: Sides[Analysis], link: Link) -> set[WordLink]:
    """Each word at one end of a link between predicates with each at the other."""
    pairs = set()
    for source, target in product(link.source, link.target):
        source_word, target_word = analyses.source.predicates[source].word, analyses.target.predicates[target].word
        if source_word is not None and target_word is not None:
            pairs.add((source_word, target_word))
    return pairs


def _verdicts(links: Iterable[NamedLink]) -> dict[Sides[str], Verdict]:
    """What the user said of each source id with each target id."""
    verdicts: dict[Sides[str], Verdict] = {}
    for link in links:
        verdicts |= dict.fromkeys(link.pairs(), link.verdict or Verdict.SURE)
    return verdicts


def _edit_words(alignment: Alignment, constraints: Constraints) -> None:
    kinds: dict[WordLink, LinkType] = {}  # of the links whose kind the user gave
    of_predicates: set[WordLink] = set()
    for link in alignment.links:
        words = words_of_link(alignment.analyses, link)
        of_predicates |= words
        if link.kind is not None:
            kinds |= dict.fromkeys(words, link.kind)
    kinds |= dict.fromkeys(constraints.possible_words, LinkType.FUZZY)

    links = set(alignment.word_links)
    if constraints.word_links is None and Layer.WORDS in constraints.closed:
        links = of_predicates
        kinds = dict.fromkeys(links, LinkType.GOOD) | kinds
    elif constraints.word_links is None:
        alone = Sides(*(_words_with_ids(alignment, side, constraints) for side in Side))
        links -= {link for link in links if link[0] in alone.source or link[1] in alone.target} - of_predicates
    elif Layer.WORDS in constraints.closed or constraints.links_nodes:  # there, each has been shown with its kind
        kinds = dict.fromkeys(links, LinkType.GOOD) | kinds

    positions = alignment.analyses.map(lambda analysis: {str(word): word for word in range(len(analysis.words))})
    for word_link, verdict in _placed(_verdicts(constraints.words), positions).items():
        if verdict == Verdict.WRONG:
            links.discard(word_link)
        else:
            links.add(word_link)
            kinds[word_link] = _KINDS[verdict]

    scores = dict(alignment.word_scores)
    scores |= {link: WordScore(1.0, kind) for link, kind in kinds.items()}
    alignment.word_links = sorted(links)
    alignment.word_scores = {link: scores[link] for link in alignment.word_links if link in scores}
    alignment.possible_word_links = frozenset(link for link in links if kinds.get(link) == LinkType.FUZZY)


def _words_with_ids(alignment: Alignment, side: Side, constraints: Constraints) -> set[int | None]:
    """The words of one side's predicates that have no partner. A function word is no partner for them either."""
    ids = constraints.alone.on(side)
    if not ids or constraints.links_nodes:
        return set()
    return {predicate.word for predicate in alignment.analyses.on(side).predicates if predicate.id in ids}


def _placed(verdicts: Mapping[Sides[str], Verdict], positions: Sides[dict[str, int]]) -> dict[_NodePair, Verdict]:
    """The verdicts by the positions of their ends. One with an id that the reading lacks is passed over."""
    placed = {}
    for (source, target), verdict in verdicts.items():
        if source in positions.source and target in positions.target:
            placed[positions.source[source], positions.target[target]] = verdict
    return placed


def _edit_constituents(alignment: Alignment, constraints: Constraints) -> None:
    """A classifier has obeyed the pins already, and only their marks are wanting."""
    positions = alignment.analyses.map(lambda analysis: {node.id: place for place, node in enumerate(analysis.tree)})
    if constraints.links_nodes:
        marks = _placed(_verdicts(constraints.marked), positions)
        for number, link in enumerate(alignment.constituents):
            if verdict := marks.get((link.source[0], link.target[0])):
                alignment.constituents[number] = link._replace(kind=_KINDS[verdict])
        return

    verdicts = _placed(_verdicts(constraints.nodes), positions)
    links = []
    if Layer.CONSTITUENTS not in constraints.closed:
        possible: set[int | None] = set()
        for predicate_link in alignment.links:
            if predicate_link.kind == LinkType.FUZZY:
                possible.update(predicate_link.source)
        for link in alignment.constituents:
            if alignment.source.tree[link.source[0]].predicate in possible:
                link = link._replace(kind=LinkType.FUZZY)
            rest = [pair for pair in product(link.source, link.target) if pair not in verdicts]
            links += _grouped(rest, link.score, link.kind)
    for verdict, kind in _KINDS.items():
        links += _grouped([pair for pair in sorted(verdicts) if verdicts[pair] == verdict], 1.0, kind)
    alignment.constituents = links


def _keep_attributes(alignment: Alignment, constraints: Constraints) -> None:
    node_places = alignment.analyses.map(lambda analysis: {node.id: place for place, node in enumerate(analysis.tree)})
    given = {}
    for link in constraints.words:
        for source_word, target_word in link.pairs() if link.attributes else ():
            given[Layer.WORDS.value, int(source_word), int(target_word)] = link.attributes
    for link in constraints.marked if constraints.links_nodes else constraints.nodes:
        if link.attributes:
            for source, target in _placed(_verdicts([link]), node_places):
                given[Layer.CONSTITUENTS.value, source, target] = link.attributes
    alignment.given_attributes = given


def _grouped(pairs: list[_NodePair], score: float | None, kind: LinkType) -> list[ConstituentLink]:
    """Links, many to many, that join just these pairs: source nodes with the same partners share one."""
    partners: dict[int, list[int]] = {}
    for source, target in pairs:
        partners.setdefault(source, []).append(target)
    sources_of: dict[tuple[int, ...], list[int]] = {}
    for source, targets in partners.items():
        sources_of.setdefault(tuple(targets), []).append(source)
    return [ConstituentLink(tuple(sources), targets, score, kind) for targets, sources in sources_of.items()]
