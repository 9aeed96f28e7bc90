"""Decisions and results of release 0.1, where that release read the treebanks differently.

It took the heads of any dependency scheme as they stand, so a link of its time may end in what is a function word
today. Such a link holds as a word link. It also gave some sentences other ids.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import TypeVar

from lfgalign.formats.stored.decisions import Key
from lfgalign.formats.text.files import read_opening
from lfgalign.model.alignment import Alignment, WordLink
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Constraints, Decision, Ids, NamedLink, has_fingerprints
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.renumbered import with_present_nodes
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


def function_words(analysis: Analysis) -> dict[str, int]:
    """The position of each function word of a dependency tree, by the id that it would have as a predicate."""
    if analysis.tree or analysis.structures:
        return {}
    predicate_ids = {predicate.id for predicate in analysis.predicates}
    return {word.id: position for position, word in enumerate(analysis.words) if word.id not in predicate_ids}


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


def with_decided_words(alignment: Alignment, constraints: Constraints) -> Alignment:
    """Give the function words that a decision names the partners that it gives them, and not those that it forbids."""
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
    return alignment


def _word_pairs(links: Sequence[Sides[Ids]], analyses: Sides[Analysis]) -> set[WordLink]:
    """Each word at one end of a link with each at the other."""
    words = analyses.map(_words_by_id)
    pairs: set[WordLink] = set()
    for link in links:
        source = [words.source[id] for id in link.source if id in words.source]
        target = [words.target[id] for id in link.target if id in words.target]
        pairs.update(product(source, target))
    return pairs


def _words_by_id(analysis: Analysis) -> dict[str, int]:
    words = {predicate.id: predicate.word for predicate in analysis.predicates if predicate.word is not None}
    return words | function_words(analysis)
