"""Decisions of release 0.1 on bracketed trees whose nodes it numbered otherwise.

It took empty elements and remarks for words, and `(NP the dog)` for one word. `Sentence.former_ids` has the old ids.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lfgalign.formats.stored.decisions import Key
from lfgalign.model.analysis import FormerIds, Sentence
from lfgalign.model.decision import Accepted, Decision, NamedLink, fingerprint, has_fingerprint
from lfgalign.model.sides import Sides
from lfgalign.pipeline.pairs.sentence_pair import SentencePair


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
    """A link that ends in what is no node today is named in the note."""
    lost = []

    def present(links: Sequence[NamedLink]) -> tuple[NamedLink, ...]:
        kept = []
        for link in links:
            source = tuple(former.source.nodes.get(id, "") for id in link.source)
            target = tuple(former.target.nodes.get(id, "") for id in link.target)
            if all(source + target):
                kept.append(link._replace(source=source, target=target))
            else:
                lost.append(f"{' + '.join(link.source_names)} – {' + '.join(link.target_names)}")
        return tuple(kept)

    accepted = decision.accepted and _accepted(present(decision.accepted.links), sentences)
    pinned, forbidden = present(decision.pinned), present(decision.forbidden)
    note = decision.note
    if lost:
        note = f"{note}\nDecided for what is no longer read as a node: {'; '.join(dict.fromkeys(lost))}".strip()
    return replace(
        decision,
        parses=sentences.map(lambda sentence: fingerprint(sentence.bare_tree())),
        texts=sentences.map(lambda sentence: sentence.first.text),
        accepted=accepted,
        pinned=pinned,
        forbidden=forbidden,
        note=note,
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
