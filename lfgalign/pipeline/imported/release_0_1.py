"""Decisions, results and lists of pairs of release 0.1, where that release read the treebanks differently.

It gave some sentences other ids. In bracketed trees it took empty elements and remarks for words, and `(NP the dog)`
for one word; `Sentence.former_ids` has the old ids. And it took the heads of any dependency scheme as they stand, so
a link of its time may end in what is a function word today: `methods/edited.py` applies that as a word link.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from lfgalign.formats.stored.decisions import Key
from lfgalign.formats.text.files import read_opening
from lfgalign.model.analysis import FormerIds, Sentence
from lfgalign.model.decision import (
    Accepted,
    Decision,
    LostLink,
    NamedLink,
    fingerprint,
    function_words,
    has_fingerprint,
    has_fingerprints,
)
from lfgalign.model.sides import Sides
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

Stored = TypeVar("Stored")


def has_former_ids(results: Path) -> bool:
    """Is this a file of results that release 0.1 wrote?"""
    return re.match(r'\{[^\n]*?"signature":\s*"lfgalign:0\.1\.', read_opening(results)) is not None


def under_present_ids(
    stored: Mapping[Key, Stored], pairs: Sequence[SentencePair], parses_of: Callable[[Stored], Sides[str] | None]
) -> dict[Key, Stored]:
    """What a file has for each pair, with that for a pair's former ids moved to its present ones.

    The same ids may have passed to another pair, so it is the fingerprints that tell which is meant.
    """

    def is_for(key: Key, pair: SentencePair | None) -> bool:
        parses = parses_of(stored[key]) if key in stored else None
        return bool(parses and pair and not pair.error and has_fingerprints(pair.sentences(), parses))

    by_ids: dict[Key, SentencePair] = {pair.ids: pair for pair in pairs}
    moves: dict[Key, Key] = {}
    for pair in pairs:
        former = pair.former_ids
        if former != pair.ids and is_for(former, pair) and not is_for(former, by_ids.get(former)):
            moves[former] = pair.ids
    while blocked := [old for old, new in moves.items() if new in stored and new not in moves]:
        for old in blocked:  # nothing is overwritten
            del moves[old]
    return {moves.get(key, key): entry for key, entry in stored.items()}


def links_of_function_words(decision: Decision, sentences: Sides[Sentence]) -> tuple[NamedLink, ...]:
    """The accepted and pinned links that end in a function word. No candidate lists them, so review must keep them."""
    skipped = sentences.map(lambda sentence: function_words(sentence.first).keys())
    links = dict.fromkeys((*(decision.accepted.links if decision.accepted else ()), *decision.pinned))
    return tuple(link for link in links if skipped.source & link.source or skipped.target & link.target)


def decisions_under_present_ids(
    decisions: Mapping[Key, Decision], pairs: Sequence[SentencePair]
) -> dict[Key, Decision]:
    """`under_present_ids` for a file of decisions."""
    return under_present_ids(with_present_nodes(decisions, pairs), pairs, lambda decision: decision.parses)


def with_present_nodes(decisions: Mapping[Key, Decision], pairs: Sequence[SentencePair]) -> dict[Key, Decision]:
    """The decisions under the keys that they have, but with today's ids of nodes and positions of words."""
    present = dict(decisions)
    for pair in pairs:
        decision = decisions.get(pair.former_ids)
        if decision is None or not pair.has_bare_tree or pair.error:
            continue
        sentences = pair.sentences()
        source = _former_ids(sentences.source, decision.parses.source)
        target = _former_ids(sentences.target, decision.parses.target)
        if source and target and (source is sentences.source.former_ids or target is sentences.target.former_ids):
            present[pair.former_ids] = _renumbered(decision, Sides(source, target), sentences)
    return present


def _former_ids(sentence: Sentence, stored: str) -> FormerIds | None:
    """The ids that go with a stored fingerprint, which may be today's. None if it is that of another sentence."""
    if sentence.former_ids and sentence.former_ids.fingerprint == stored:
        return sentence.former_ids
    if not has_fingerprint(sentence, stored):
        return None
    return FormerIds(stored, {node.id: node.id for node in sentence.first.tree})


def _renumbered(decision: Decision, former: Sides[FormerIds], sentences: Sides[Sentence]) -> Decision:
    """A link that ends in what is no node today is kept as lost."""
    lost = []

    def present(key: str, links: Sequence[NamedLink]) -> tuple[NamedLink, ...]:
        kept = []
        for link in links:
            source = tuple(former.source.nodes.get(id, "") for id in link.source)
            target = tuple(former.target.nodes.get(id, "") for id in link.target)
            if all(source + target):
                kept.append(link._replace(source=source, target=target))
            else:
                lost.append(LostLink(key, link))
        return tuple(kept)

    accepted = decision.accepted and _accepted(present("link", decision.accepted.links), sentences)
    pinned, forbidden = present("pin", decision.pinned), present("forbid", decision.forbidden)
    return replace(
        decision,
        parses=sentences.map(lambda sentence: fingerprint(sentence.bare_tree())),
        texts=sentences.map(lambda sentence: sentence.first.text),
        accepted=accepted,
        pinned=pinned,
        forbidden=forbidden,
        lost=tuple(lost),
    )


def _accepted(links: tuple[NamedLink, ...], sentences: Sides[Sentence]) -> Accepted:
    """A link of two leaves is a word link, and any other a constituent link."""
    words = sentences.map(lambda sentence: {node.id: node.word for node in sentence.first.tree})
    word_links, constituents = [], []
    for link in links:
        for ids in sorted(link.pairs()):
            source, target = words.source[ids.source], words.target[ids.target]
            if source is None or target is None:
                constituents.append(ids)
            else:
                word_links.append((source, target))
    return Accepted(links, tuple(sorted(word_links)), tuple(constituents))
