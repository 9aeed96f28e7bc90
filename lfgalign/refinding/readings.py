"""Find a saved pair's two readings among today's, and in them its words, predicates and constituents.

The names of a packed file's choices are as fleeting as its numbers, so a reading is known by its analysis. A file
that has only the names of what it links has to make do with what its links show.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, product

from lfgalign.model.analysis import Sentence
from lfgalign.model.decision import Ids, Layer, words_by_id
from lfgalign.model.saved import PairLinks, Snapshot
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found, find_in_reading
from lfgalign.refinding.changes import changes_in, renamed_functions
from lfgalign.refinding.proofs import proved_by_checksum
from lfgalign.refinding.words import forms_in


def find_in_pair(saved: PairLinks, today: Sides[Sequence[Snapshot]]) -> Sides[Found]:
    """What the things that a file names in a pair are today. `today` has each side's readings."""
    options = Sides(*map(_in_each_reading, saved.snapshots, today))
    if proved := proved_by_checksum(saved, options):
        return proved
    # Ids that still fit their lemmas may do so by chance, if the other side shows that the pair has been parsed anew.
    trusts_ids = all(first.is_as_it_was or _ids_seem_to_hold(first) for first, *_ in options)
    found = options.map(partial(_best, trusts_ids=trusts_ids))
    _settle_by_word_links(saved, found)
    return found


def readings_of(sentences: Sides[Sentence]) -> Sides[list[Snapshot]]:
    """Today's sentences, as `find_in_pair` takes them."""
    return sentences.map(lambda sentence: list(map(Snapshot.of, sentence.readings)))


def find_in_file(saved: PairLinks, other: PairLinks) -> Sides[Found]:
    """The same where today's sentences are known only from another file."""
    old = Sides(*map(partial(_with_tokens, saved), saved.snapshots, other.snapshots))
    new = Sides(*map(partial(_with_tokens, other), other.snapshots, old))
    found = find_in_pair(replace(saved, snapshots=old), new.map(lambda snapshot: [snapshot]))
    found = found.map(lambda side: Found.as_it_was(side.saved, side.today) if _has_same_parse(side) else side)
    is_alike = [link.names for link in saved.whole_links] == [link.names for link in other.whole_links]
    if is_alike and saved.checksum is not None and saved.checksum == other.checksum:
        for side in Side:
            if not (old.on(side).analysis and new.on(side).analysis):
                _pair_link_by_link(
                    found.on(side), *([link.ends.on(side) for link in each.whole_links] for each in (saved, other))
                )
    return found


def _has_same_parse(found: Found) -> bool:
    """Does a file of names seem to have another reading of today's parse? Those share their ids, as far as they go."""
    is_other = found.saved.reading != found.today.reading and not (found.saved.analysis and found.today.analysis)
    has_ids = not found.rivals and all(id == partner for id, partner in found.predicates.items())
    nodes = found.saved.names_in(Layer.CONSTITUENTS).keys() & found.today.names_in(Layer.CONSTITUENTS).keys()
    return is_other and Layer.WORDS in found.kept and has_ids and bool(nodes)


def _pair_link_by_link(found: Found, saved_ends: list[Ids], todays_ends: list[Ids]) -> None:
    """Two results with one checksum link the same positions in the same order."""
    found.predicates = dict(zip(chain(*saved_ends), chain(*todays_ends), strict=True))
    found.rivals = {}
    if saved_ends != todays_ends:
        found.kept &= {Layer.WORDS}


def _with_tokens(links: PairLinks, snapshot: Snapshot, other: Snapshot) -> Snapshot:
    """A decision without its analyses has only a text, in which a space need not end a word."""
    if links.parses is None or snapshot.analysis:
        return snapshot
    return snapshot._replace(forms=forms_in(" ".join(snapshot.forms), other.forms))


def find_in_readings(saved: Snapshot, today: Sequence[Snapshot]) -> Found:
    """The same for one sentence, whose analysis was saved."""
    return _best(_in_each_reading(saved, today))


def _in_each_reading(saved: Snapshot, readings: Sequence[Snapshot]) -> list[Found]:
    """The reading that has the saved name comes first. If that is as it was, no other is looked at."""
    options = []
    for reading in sorted(readings, key=lambda reading: not reading.goes_by(saved.reading)):
        found = Found.as_it_was(saved, reading) if saved.is_same_parse else find_in_reading(saved, reading)
        if found.is_as_it_was:
            return [found]
        options.append(found)
    return options


def _best(options: list[Found], trusts_ids: bool = False) -> Found:
    first = options[0]
    if first.is_as_it_was:
        return first
    if first.saved.analysis and first.today.analysis:
        return _best_by_analysis(options)
    if trusts_ids and first.saved.is_same_parse is None:
        return first.keeping_ids()
    most = max(map(_names_found, options))
    best, *others = (found for found in options if _names_found(found) == most)
    return replace(best, is_reading_unsure=bool(others))


def _best_by_analysis(options: list[Found]) -> Found:
    """Readings that differ only in their ids are one, so it is no guess to take the first."""
    if len(options) == 1:
        return options[0]
    costs = [(len(changes_in(found)), len(renamed_functions(found)), _other_classes(found)) for found in options]
    least = min(costs)
    best, *others = (found for found, cost in zip(options, costs, strict=True) if cost == least)
    differences = [(changes_in(found), renamed_functions(found)) for found in (best, *others)]
    is_unsure = any(other != differences[0] for other in differences)
    return replace(best, is_reading_unsure=is_unsure)


def _other_classes(found: Found) -> int:
    """The number of predicates that have another word class today."""
    assert found.saved.analysis and found.today.analysis
    classes = {predicate.id: predicate.word_class for predicate in found.today.analysis.predicates}
    return sum(
        classes.get(found.predicates.get(each.id, "")) != each.word_class for each in found.saved.analysis.predicates
    )


def _names_found(found: Found) -> tuple[int, bool]:
    """How well a reading fits a file of names. That it has all the saved ids of nodes speaks for it too."""
    return len(found.predicates) + len(found.rivals) + len(found.nodes), found.has_ids_of_nodes


def _ids_seem_to_hold(found: Found) -> bool:
    """Are the words the same, and has each id its lemma still? A file of names knows only the linked ids."""
    saved, today = found.saved.names_in(Layer.PREDICATES), found.today.names_in(Layer.PREDICATES)
    if Layer.WORDS not in found.kept or any(today.get(id, "") not in ("", lemma) for id, lemma in saved.items()):
        return False
    if found.saved.analysis or found.today.analysis:
        return all(id in today for id in saved) if found.today.analysis else all(id in saved for id in today)
    moved = sum(id != partner for id, partner in found.predicates.items())
    return not moved or 2 * moved < len(found.predicates)


def _settle_by_word_links(saved: PairLinks, found: Sides[Found]) -> None:
    """Of the predicates that share a lemma, a link means the one whose word is linked with its partner's."""
    if not (found.source.rivals or found.target.rivals):
        return
    word_links: set[tuple[int, int]] = set()
    for source, target in saved.at("words").all:
        word_links.update(product(found.source.positions(source), found.target.positions(target)))
    for side, link in product(Side, saved.whole_links):
        here, there = found.seen_from(side)
        end_here, end_there = link.ends.seen_from(side)
        partners = _words_of(there, there.candidates(end_there))
        linked = {Sides(*ends).on(side) for ends in word_links if Sides(*ends).on(side.other) in partners}
        for id in end_here:
            supported = [rival for rival in here.rivals.get(id, ()) if _words_of(here, [rival]) & linked]
            if len(supported) == 1 and _is_free(supported[0], here, id, end_here):
                here.predicates[id] = supported[0]
                del here.rivals[id]


def _is_free(candidate: str, found: Found, id: str, merge: Ids) -> bool:
    """Is it not yet taken, and could no other member of the merge be it?"""
    claims = [member for member in merge if candidate in found.rivals.get(member, ())]
    return claims == [id] and candidate not in found.predicates.values()


def _words_of(found: Found, ids: Iterable[str]) -> set[int]:
    """The words that introduce these of today's predicates."""
    words = words_by_id(found.today.analysis) if found.today.analysis else {}
    return {words[id] for id in ids if id in words}
