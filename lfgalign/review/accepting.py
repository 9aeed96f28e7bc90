"""An accepted alignment keeps the word and constituent links that were on show, so that it is gold by itself.

Nothing that is learned later moves them. If the user corrects the pair, only what the correction bears on follows.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from lfgalign.model.alignment import Alignment, WordLink
from lfgalign.model.decision import Accepted, Decision, Links, NamedLink, Verdict
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.review.edits import required_links
from lfgalign.review.pair import ReviewedPair


def with_verdict_on_show(link: NamedLink, decision: Decision, shown: Alignment | None) -> NamedLink:
    """A link at the decision's level, marked as it was so far: by the user, or as fuzzy by the classifier."""
    for other in required_links(decision):
        if other.pairs() == link.pairs() and other.verdict:
            return link._replace(verdict=other.verdict, attributes=other.attributes)
    if shown and decision.level == Level.CONSTITUENTS and link.pairs() <= set(node_pairs(shown, LinkType.FUZZY)):
        return link._replace(verdict=Verdict.POSSIBLE)
    return link


def accepted(pair: ReviewedPair, decision: Decision, links: Links, words: Iterable[WordLink] | None) -> Decision:
    """The decision with these links as the whole alignment. `words` are the word links on show, if they are known."""
    shown = pair.align(decision).best
    links = tuple(with_verdict_on_show(link, decision, shown) for link in links)
    fuzzy: tuple[WordLink, ...] = ()
    if shown and decision.level == Level.CONSTITUENTS:
        fuzzy = tuple(link for link, score in shown.word_scores.items() if score.kind == LinkType.FUZZY)
    word_links = None if words is None else tuple(words)
    return _completed(pair, replace(decision, accepted=Accepted(links, word_links, possible_words=fuzzy)))


def corrected(pair: ReviewedPair, before: Decision, after: Decision) -> Decision:
    """An accepted pair after an edit, with the word and constituent links that it has now."""
    if before.accepted is None or after.accepted is None:
        return after
    old, new = (pair.align(_with_words(decision, None)).best for decision in (before, after))
    if old is None or new is None or before.accepted.word_links is None:
        return _completed(pair, after)

    derived = set(new.word_links)
    words = set(before.accepted.word_links) - (set(old.word_links) - derived) | (derived - set(old.word_links))
    touched = _words_of(_changed_links(before, after), new)
    words = {link for link in words if link in derived or not (link[0] in touched.source or link[1] in touched.target)}
    return _completed(pair, _with_words(after, tuple(sorted(words))))


def _with_words(decision: Decision, word_links: tuple[WordLink, ...] | None) -> Decision:
    """Among predicates, a word link is only possible by a mark that the decision has anyway."""
    assert decision.accepted is not None
    possible = decision.accepted.possible_words if decision.level == Level.CONSTITUENTS else ()
    return replace(decision, accepted=Accepted(decision.accepted.links, word_links, possible_words=possible))


def _changed_links(before: Decision, after: Decision) -> list[NamedLink]:
    """The links between predicates that an edit made or unmade, and the predicates that it left without a partner."""
    if after.level != Level.PREDICATES:
        return []
    old, new = ({link.ends for link in (*required_links(decision), *decision.alone)} for decision in (before, after))
    return [NamedLink(*ends) for ends in old ^ new]


def _words_of(links: list[NamedLink], alignment: Alignment) -> Sides[set[int | None]]:
    words: Sides[set[int | None]] = Sides(set(), set())
    for side, link in product(Side, links):
        for predicate in alignment.analyses.on(side).predicates:
            if predicate.id in link.ends.on(side):
                words.on(side).add(predicate.word)
    return words


def _completed(pair: ReviewedPair, decision: Decision) -> Decision:
    """Store with an accepted alignment all the word and constituent links that it has."""
    best = pair.align(decision).best
    if best is None or decision.accepted is None:
        return decision
    possible_nodes = node_pairs(best, LinkType.FUZZY)
    nodes = node_pairs(best, LinkType.GOOD) + possible_nodes
    possible_words = tuple(sorted(best.possible_word_links))
    whole = Accepted(decision.accepted.links, tuple(best.word_links), nodes, possible_words, possible_nodes)
    return replace(decision, accepted=whole)


def node_pairs(alignment: Alignment, kind: LinkType) -> tuple[Sides[str], ...]:
    """The ids of each two nodes that a constituent link of this kind joins."""
    pairs = []
    for link in alignment.constituents:
        if link.kind == kind:
            for source, target in product(link.source, link.target):
                pairs.append(Sides(alignment.source.tree[source].id, alignment.target.tree[target].id))
    return tuple(pairs)
