"""Find a saved pair's two readings among today's, and in them its words, predicates and constituents.

The names of a packed file's choices are as fleeting as its numbers, so a reading is known by its analysis. A file
that has only the names of what it links has to make do with what its links show.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, permutations, product

from lfgalign.model.analysis import Sentence
from lfgalign.model.decision import Fingerprinter, Ids, Layer, words_by_id
from lfgalign.model.saved import PairLinks, Snapshot, checksum
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found, find_in_reading
from lfgalign.refinding.changes import changes_in, renamed_functions
from lfgalign.refinding.words import forms_in

_MOST_TRIALS = 50  # on each side, of the ways to place predicates that share a lemma
_MOST_FINGERPRINTS = 20_000  # of readings, which take about half a second
_SPARE_IDS = 5  # the old parse may have had some more f-structures than today's


def find_in_pair(saved: PairLinks, today: Sides[Sequence[Snapshot]]) -> Sides[Found]:
    """What the things that a file names in a pair are today. `today` has each side's readings."""
    options = Sides(*map(_in_each_reading, saved.snapshots, today))
    if proved := _proved_by_checksum(saved, options):
        return proved
    found = options.map(_best)
    _settle_by_word_links(saved, found)
    return found


def readings_of(sentences: Sides[Sentence]) -> Sides[list[Snapshot]]:
    """Today's sentences, as `find_in_pair` takes them."""
    return sentences.map(lambda sentence: list(map(Snapshot.of, sentence.readings)))


def find_in_file(saved: PairLinks, other: PairLinks) -> Sides[Found]:
    """The same where today's sentences are known only from another file."""
    old = Sides(
        *(
            _with_tokens(saved, snapshot, today)
            for snapshot, today in zip(saved.snapshots, other.snapshots, strict=True)
        )
    )
    new = Sides(*(_with_tokens(other, snapshot, before) for snapshot, before in zip(other.snapshots, old, strict=True)))
    found = find_in_pair(replace(saved, snapshots=old), new.map(lambda snapshot: [snapshot]))
    is_alike = [link.names for link in saved.whole_links] == [link.names for link in other.whole_links]
    if is_alike and saved.checksum is not None and saved.checksum == other.checksum:  # link by link, they are the same
        for side, (link, same) in product(Side, zip(saved.whole_links, other.whole_links, strict=True)):
            if not (old.on(side).analysis and new.on(side).analysis):
                here = found.on(side)
                here.predicates.update(zip(link.ends.on(side), same.ends.on(side), strict=True))
                here.rivals = {}
                if link.ends.on(side) != same.ends.on(side):
                    here.kept &= {Layer.WORDS}
    return found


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


def _best(options: list[Found]) -> Found:
    first = options[0]
    if first.is_as_it_was:
        return first
    if first.saved.analysis and first.today.analysis:
        return _best_by_analysis(options)
    if first.saved.is_same_parse is None and _ids_seem_to_hold(first):
        return _with_kept_nodes(replace(first, kept=first.kept | {Layer.PREDICATES}, rivals={}))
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
    is_unsure = any(
        (changes_in(other), renamed_functions(other)) != (changes_in(best), renamed_functions(best)) for other in others
    )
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
    has_nodes = found.saved.names_in(Layer.CONSTITUENTS).keys() <= found.today.names_in(Layer.CONSTITUENTS).keys()
    return len(found.predicates) + len(found.rivals) + len(found.nodes), has_nodes


def _ids_seem_to_hold(found: Found) -> bool:
    """Are the words the same, and has each id its lemma still? A file of names knows only the linked ids."""
    saved, today = found.saved.names_in(Layer.PREDICATES), found.today.names_in(Layer.PREDICATES)
    if Layer.WORDS not in found.kept or any(today.get(id, "") not in ("", lemma) for id, lemma in saved.items()):
        return False
    if found.saved.analysis or found.today.analysis:
        return all(id in today for id in saved) if found.today.analysis else all(id in saved for id in today)
    moved = sum(id != partner for id, partner in found.predicates.items())
    return not moved or 2 * moved < len(found.predicates)


def _with_kept_nodes(found: Found) -> Found:
    """Nodes that were saved without names keep their ids, if the predicates have and the reading has those ids."""
    nodes = found.saved.names_in(Layer.CONSTITUENTS).keys()
    if found.today.analysis and not nodes <= {node.id for node in found.today.analysis.tree}:
        return found
    return replace(found, kept=found.kept | {Layer.CONSTITUENTS})


def proved_by_fingerprint(saved: Snapshot, sentence: Sentence, stored: str) -> Found | None:
    """For a decision that has only names: if nothing but the ids of predicates is new, its fingerprint can prove that.

    The old ids of the predicates that it does not name are unknown, so all are tried, unless there are too many.
    """
    found = find_in_reading(saved, Snapshot.of(sentence.reading(saved.reading)))
    named = saved.names_in(Layer.PREDICATES)
    if Layer.WORDS not in found.kept or not named or not _names_found(found)[1]:
        return None
    ids = {predicate.id for reading in sentence.readings for predicate in reading.predicates}
    if not all(id.isdecimal() and len(id) < 4 for id in (*ids, *named)):
        return None
    highest = max(
        map(int, (*ids, *named, *(sentence.first.structures.attributes if sentence.first.structures else ())))
    )
    unused = [str(number) for number in range(highest + _SPARE_IDS) if str(number) not in named]
    tables = list(islice(_placings(found), _MOST_TRIALS))
    trials = len(tables) * len(unused) ** max(len(ids) - len(named), 0) * len(sentence.readings)
    if trials > _MOST_FINGERPRINTS:
        return None
    fingerprinter = Fingerprinter(sentence)

    def gives_fingerprint(table: dict[str, str]) -> bool:
        known = {new: old for old, new in table.items()}
        others = sorted(ids - known.keys())
        guesses = (known | dict(zip(others, old, strict=True)) for old in permutations(unused, len(others)))
        return stored in map(fingerprinter.under, guesses)

    proved = list(filter(gives_fingerprint, tables))
    if len(proved) != 1:  # two like adjuncts of one predicate give the same fingerprint either way round
        return None
    return replace(found, predicates=proved[0], rivals={}, kept=frozenset({Layer.WORDS, Layer.CONSTITUENTS}))


def _placings(found: Found) -> Iterator[dict[str, str]]:
    """Each way to give all the saved predicates one of today's. That in which they keep their ids comes first."""
    rivals = [sorted(ids, key=lambda rival: rival != id) for id, ids in found.rivals.items()]
    for chosen in islice(product(*rivals), _MOST_TRIALS**2):
        table = found.predicates | dict(zip(found.rivals, chosen, strict=True))
        if len(set(table.values())) == len(found.saved.names_in(Layer.PREDICATES)):
            yield table


def _proved_by_checksum(saved: PairLinks, options: Sides[list[Found]]) -> Sides[Found] | None:
    """A result's checksum is of the links and the graphs, and not of any id. So it tells a right guess from a wrong."""
    if saved.checksum is None or not saved.whole_links or any(snapshot.analysis for snapshot in saved.snapshots):
        return None
    if not all(found[0].today.analysis for found in options):
        return None
    trials = Sides(*(list(islice(_trials(saved, side, options.on(side)), _MOST_TRIALS)) for side in Side))
    for (source, source_ends), (target, target_ends) in product(*trials):
        assert source.today.analysis and target.today.analysis
        analyses = Sides(source.today.analysis, target.today.analysis)
        if checksum(zip(source_ends, target_ends, strict=True), analyses) == saved.checksum:
            return Sides(source, target).map(_noting_kept_ids)
    return None


def _trials(saved: PairLinks, side: Side, options: list[Found]) -> Iterator[tuple[Found, list[tuple[int, ...]]]]:
    """The `_placings` in each reading of a side, with the positions that the links' ends then have."""
    for found in options:
        assert found.today.analysis
        positions = {predicate.id: position for position, predicate in enumerate(found.today.analysis.predicates)}
        for table in _placings(found):
            if all(id in positions for id in table.values()):
                ends = [tuple(positions[table[id]] for id in link.ends.on(side)) for link in saved.whole_links]
                yield replace(found, predicates=table, rivals={}), ends


def _noting_kept_ids(found: Found) -> Found:
    if Layer.WORDS in found.kept and all(id == partner for id, partner in found.predicates.items()):
        return _with_kept_nodes(replace(found, kept=found.kept | {Layer.PREDICATES}))
    return found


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
        partners = _words_of(
            there, [rival for id in end_there for rival in there.rivals.get(id) or there.ids(Layer.PREDICATES, id)]
        )
        linked = {Sides(*ends).on(side) for ends in word_links if Sides(*ends).on(side.other) in partners}
        for id in end_here:
            supported = [rival for rival in here.rivals.get(id, ()) if _words_of(here, [rival]) & linked]
            if (
                len(supported) == 1
                and _is_only_one_named_so(here, id, end_here)
                and supported[0] not in here.predicates.values()
            ):
                here.predicates[id] = supported[0]
                del here.rivals[id]


def _is_only_one_named_so(found: Found, id: str, merge: Ids) -> bool:
    return sum(found.rivals.get(member) == found.rivals[id] for member in merge) == 1


def _words_of(found: Found, ids: Sequence[str]) -> set[int]:
    """The words that introduce these of today's predicates."""
    words = words_by_id(found.today.analysis) if found.today.analysis else {}
    return {words[id] for id in ids if id in words}
