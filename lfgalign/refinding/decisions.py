"""Move a decision to today's analyses of its sentences.

Where those are the same but for ids and the names of functions, it holds whole. Where they have changed, the links that
are found become pins, and the pair is to be checked again. What is not found stays in the decision, as `lost`.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import (
    Accepted,
    Decision,
    Layer,
    Links,
    LostLink,
    NamedLink,
    Verdict,
    fingerprint,
    has_fingerprint,
    words_by_id,
)
from lfgalign.model.discriminants import Aspect, Discriminant, Question, answers_of, readings_with
from lfgalign.model.enums import Level
from lfgalign.model.saved import Snapshot, saved_links
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.changes import changes_in, changes_in_pair
from lfgalign.refinding.links import cannot_follow_nodes, lost_link, moved_link, moved_pairs, not_found
from lfgalign.refinding.proofs import proved_by_fingerprint
from lfgalign.refinding.readings import find_in_pair
from lfgalign.refinding.words import forms_in

_GOVERNOR = re.compile(r"(?<= of )[^;]+")  # in the answer of a discriminant


def with_analyses(decision: Decision, sentences: Sides[Sentence]) -> Decision:
    """A decision on these very sentences, with the readings that it is about, by which it can be found again."""
    if not decision.binds:
        return replace(decision, analyses=None)
    links = decision.accepted.links if decision.accepted else decision.pinned
    analyses = []
    for side in Side:
        sentence, chosen = sentences.on(side), decision.readings.on(side)
        if chosen is not None:
            analyses.append(replace(sentence.reading(chosen), reading=chosen))
            continue
        named = {id for link in links for id in link.ends.on(side)}
        readings = readings_with(sentence.readings, decision.discriminants.on(side)) or sentence.readings
        analyses.append(max(readings, key=lambda reading: sum(each.id in named for each in reading.predicates)))
    return replace(decision, analyses=Sides(*analyses))


def find_decision(decision: Decision, sentences: Sides[Sentence]) -> Sides[Found]:
    """What the things that a decision names are in these sentences."""
    saved = saved_links(decision, "")
    saved.snapshots = Sides(*map(_as_saved, saved.snapshots, sentences, decision.parses, decision.texts))
    readings = []
    for snapshot, sentence, discriminants in zip(saved.snapshots, sentences, decision.discriminants, strict=True):
        fitting = [] if snapshot.analysis or snapshot.is_same_parse else readings_with(sentence.readings, discriminants)
        readings.append(list(map(Snapshot.of, fitting or sentence.readings)))
    found = find_in_pair(saved, Sides(*readings))
    for side, chosen in zip(found, decision.readings, strict=True):
        if chosen is None and not decision.names_links:  # the reading is open, and so none need be found
            side.is_reading_unsure = False
    return Sides(*map(_proved_if_unsure, found, sentences, decision.parses))


def _as_saved(snapshot: Snapshot, sentence: Sentence, parse: str, text: str) -> Snapshot:
    """With whether its ids are today's; and with its tokens, if only the text was saved."""
    old, new = snapshot.analysis, sentence.reading(snapshot.reading)
    is_same_parse = has_fingerprint(sentence, parse)
    if old is None:
        forms = [word.form for word in new.words]
        snapshot = snapshot._replace(forms=forms_in(text, forms) or forms)
    elif old.predicates and new.predicates:  # a fingerprint misses that two like adjuncts have exchanged their ids
        is_same_parse = is_same_parse and _words_of_predicates(old) == _words_of_predicates(new)
    return snapshot._replace(is_same_parse=is_same_parse)


def _proved_if_unsure(found: Found, sentence: Sentence, parse: str) -> Found:
    if found.saved.analysis or not (found.rivals or found.is_reading_unsure):
        return found
    return proved_by_fingerprint(found.saved, sentence, parse) or found


def _words_of_predicates(analysis: Analysis) -> dict[str, int | None]:
    return {predicate.id: predicate.word for predicate in analysis.predicates}


def followed_decision(decision: Decision, found: Sides[Found], sentences: Sides[Sentence]) -> Decision:
    """The decision in today's terms. An accepted one has no constituent links where `cannot_follow_nodes`."""
    if found.source.is_as_it_was and found.target.is_as_it_was:
        return with_analyses(decision, sentences)
    lost: list[LostLink] = []
    today = moved_edits(decision, found, lost)
    readings, discriminants = [], []
    for side, sentence in zip(Side, sentences, strict=True):
        discriminants.append(tuple(_moved_discriminants(decision, side, found.on(side), sentence, lost)))
        is_fixed = decision.readings.on(side) is not None or decision.names_links
        readings.append(found.on(side).today.reading if is_fixed and len(sentence.readings) > 1 else None)

    changes = changes_in_pair(found)
    if decision.accepted:
        today = _with_accepted(today, decision, found, lost, is_changed=bool(changes))
    if lost and not changes:
        changes = (not_found(lost),)
    today = replace(
        today,
        parses=sentences.map(fingerprint),
        texts=found.map(lambda side: " ".join(side.today.forms)),
        readings=Sides(*readings),
        discriminants=Sides(*discriminants),
        changes=tuple(dict.fromkeys((*decision.changes, *changes))),
        lost=tuple(dict.fromkeys((*decision.lost, *lost))),
    )
    return with_analyses(today, sentences)


def moved_edits(decision: Decision, found: Sides[Found], lost: list[LostLink]) -> Decision:
    """The decision with today's ids in its pins, bans and edits. Those that are not found are added to `lost`."""
    level = Layer(decision.level)
    return replace(
        decision,
        pinned=moved_links("pin", decision.pinned, level, found, lost),
        forbidden=moved_links("forbid", decision.forbidden, level, found, lost),
        alone=moved_links("alone", decision.alone, level, found, lost),
        words=moved_links("word", decision.words, Layer.WORDS, found, lost),
        nodes=moved_links("node", decision.nodes, Layer.CONSTITUENTS, found, lost),
    )


def moved_links(key: str, links: Links, layer: Layer, found: Sides[Found], lost: list[LostLink]) -> Links:
    """Links that stand under this `key` in the file. Of two edits of words that were joined, the second is lost."""
    moved: list[NamedLink] = []
    for link in links:
        today = moved_link(link, layer, found)
        if today is None or (layer == Layer.WORDS and (not _has_its_words(link, found) or _contradicts(today, moved))):
            lost.append(LostLink(key, link))
        else:
            moved.append(today)
    return tuple(dict.fromkeys(moved))


def _contradicts(edit: NamedLink, others: list[NamedLink]) -> bool:
    return any(other.verdict != edit.verdict and other.pairs() & edit.pairs() for other in others)


def _has_its_words(link: NamedLink, found: Sides[Found]) -> bool:
    """A file that has only the text does not show where a token with a space began and ended."""
    for side in Side:
        forms = found.on(side).saved.names_in(Layer.WORDS)
        if any(forms.get(id) != name for id, name in zip(link.ends.on(side), link.names.on(side), strict=False)):
            return False
    return True


def _with_accepted(
    today: Decision, saved: Decision, found: Sides[Found], lost: list[LostLink], is_changed: bool
) -> Decision:
    """`today` with the alignment that is accepted in `saved`: as accepted still, or as pins and edits."""
    accepted = saved.accepted
    assert accepted is not None
    links = moved_links("link", accepted.links, Layer(saved.level), found, lost)
    moved = {ends: moved_pairs(ends, Layer.WORDS, found) for ends in accepted.word_links or ()}
    if not _word_links_fit(saved, links, moved, found):
        moved = {ends: [] for ends in moved}
    words: dict[tuple[int, int], Verdict] = {}
    for ends, pairs in moved.items():
        verdict = Verdict.POSSIBLE if ends in accepted.possible_words else Verdict.SURE
        words |= dict.fromkeys(pairs, verdict)
        if not pairs:
            lost.append(lost_link(ends, Layer.WORDS, found, verdict))
    if is_changed or lost:
        return as_pins(today, links, words, found)

    def moved_nodes(pairs: tuple[Sides[str], ...]) -> tuple[Sides[str], ...]:
        if saved.level == Level.PREDICATES and cannot_follow_nodes(found):
            return ()
        return tuple(Sides(*pair) for ends in pairs for pair in moved_pairs(ends, Layer.CONSTITUENTS, found))

    word_links = None if accepted.word_links is None else tuple(sorted(words))
    possible = tuple(ends for ends in sorted(words) if words[ends] == Verdict.POSSIBLE)
    nodes, possible_nodes = moved_nodes(accepted.constituents), moved_nodes(accepted.possible_constituents)
    return replace(today, accepted=Accepted(links, word_links, nodes, possible, possible_nodes))


def _word_links_fit(
    saved: Decision, links: Links, moved: dict[tuple[int, int], list[tuple[int, int]]], found: Sides[Found]
) -> bool:
    """Without the analyses, the saved tokens are read off the text. The linked predicates show if that was right."""
    if saved.analyses or saved.level != Level.PREDICATES or not moved:
        return True
    counts = found.map(lambda side: len(side.saved.forms))
    if any(source >= counts.source or target >= counts.target for source, target in moved):
        return False
    today = {pair for pairs in moved.values() for pair in pairs}
    unlinked = [words for words in (_words_of(link, found) for link in links) if words and today.isdisjoint(words)]
    return len(unlinked) <= sum(edit.verdict == Verdict.WRONG for edit in saved.words)


def _words_of(link: NamedLink, found: Sides[Found]) -> set[tuple[int, int]]:
    """The word links that follow from a link between today's predicates."""
    words = found.map(lambda side: words_by_id(side.today.analysis) if side.today.analysis else {})
    source, target = ([words.on(side)[id] for id in link.ends.on(side) if id in words.on(side)] for side in Side)
    return set(product(source, target))


def as_pins(today: Decision, links: Links, words: dict[tuple[int, int], Verdict], found: Sides[Found]) -> Decision:
    """An alignment that is accepted no longer. Its word links become edits, unless they follow from the pins."""
    pinned = (*links, *(pin for pin in today.pinned if not any(map(pin.overlaps, links))))
    settled = {(int(source), int(target)) for edit in today.words for source, target in edit.pairs()}
    for link in links if today.level == Level.PREDICATES else ():
        settled |= _words_of(link, found)
    forms = found.map(lambda side: side.today.forms)
    edits = []
    for (source, target), verdict in sorted(words.items()):
        if (source, target) not in settled:
            names = (forms.source[source],), (forms.target[target],)
            edits.append(NamedLink((str(source),), (str(target),), *names, verdict))
    return replace(today, accepted=None, pinned=pinned, words=(*today.words, *edits))


def _moved_discriminants(
    decision: Decision, side: Side, found: Found, sentence: Sentence, lost: list[LostLink]
) -> Iterator[Discriminant]:
    """If the reading is found, its answers are taken. Or else one is kept that some reading still gives."""
    old, new = found.saved.analysis, found.today.analysis
    assert new is not None
    word_ids = {word.id: word.id for word in new.words} if Layer.WORDS in found.kept else {}
    if old:
        word_ids = {word.id: new.words[now[0]].id for at, word in enumerate(old.words) if (now := found.positions(at))}
    for discriminant in decision.discriminants.on(side):
        (aspect, word), answer = discriminant
        question = Question(aspect, word_ids.get(word, ""))
        translated = Discriminant(question, _GOVERNOR.sub(lambda id: word_ids.get(id[0], id[0]), answer))
        if found.is_as_it_was:
            yield discriminant
        elif old and not changes_in(found):
            yield Discriminant(question, answers_of(new).get(question, ""))
        elif aspect != Aspect.READING and question.word and readings_with(sentence.readings, [translated]):
            yield translated
        else:
            form = next((each.form for each in old.words if each.id == word), word) if old else word
            names = Sides[tuple[str, ...]]((f"{aspect} of {form}: {answer}",), ()).seen_from(side)
            lost.append(LostLink("discriminant", NamedLink((), (), *names)))
