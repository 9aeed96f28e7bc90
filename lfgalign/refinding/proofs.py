"""For files that lack the analyses: where lemmas leave a choice, a stored digest can prove which one is right."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, permutations, product

from lfgalign.model.analysis import Sentence
from lfgalign.model.decision import Fingerprinter, Layer
from lfgalign.model.saved import PairLinks, Snapshot, checksum
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found, find_in_reading

_MOST_TRIALS = 50  # on each side, of the ways to place predicates that share a lemma
_MOST_FINGERPRINTS = 20_000  # of readings, which take about half a second
_SPARE_IDS = 5  # the old parse may have had some more f-structures than today's


def proved_by_fingerprint(saved: Snapshot, sentence: Sentence, stored: str) -> Found | None:
    """For a decision that has only names: if nothing but the ids of predicates is new, its fingerprint can prove that.

    The old ids of the predicates that it does not name are unknown, so all are tried, unless there are too many.
    """
    found = find_in_reading(saved, Snapshot.of(sentence.reading(saved.reading)))
    named = saved.names_in(Layer.PREDICATES)
    if Layer.WORDS not in found.kept or not named or not found.has_ids_of_nodes:
        return None
    ids = {predicate.id for reading in sentence.readings for predicate in reading.predicates}
    if not all(id.isdecimal() and len(id) < 4 for id in (*ids, *named)):
        return None
    structures = sentence.first.structures
    highest = max(map(int, (*ids, *named, *(structures.attributes if structures else ()))))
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


def proved_by_checksum(saved: PairLinks, options: Sides[list[Found]]) -> Sides[Found] | None:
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
        return found.keeping_ids()
    return found
