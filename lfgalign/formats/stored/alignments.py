"""From a line of stored results back to a `Result`. The line may come from a user's script, and lack much."""

from collections.abc import Mapping
from contextlib import suppress

from msgspec.json import encode

from lfgalign.formats.stored.analyses import analysis_record
from lfgalign.formats.stored.results import Record
from lfgalign.model.alignment import Alignment, ConstituentLink, Group, Link, Result, Rival, Violation, WordScore
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Layer, names_in
from lfgalign.model.enums import Cause, LinkType, Principle, Status
from lfgalign.model.graph import graph_of
from lfgalign.model.saved import checksum
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.links import moved_pairs

_MISFITS = (
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    OverflowError,
)  # of a key that `check_result` leaves open


def is_current(record: Record, sentences: Sides[Sentence]) -> bool:
    """Is it plain that a record's only candidate is for just these analyses? Most are, and need no finding again."""
    best, *others = record["alignments"]
    if others or "readings" not in best:
        return False
    for place, (side, sentence) in enumerate(zip(Side, sentences, strict=True)):
        analysis = sentence.reading(tuple(best["readings"][side]))
        saved, today = record.get("analyses", {}).get(side), analysis_record(analysis)
        if record[side]["words"] != [word.form for word in analysis.words] or encode(saved) != encode(today):
            return False
        lemmas = names_in(analysis, Layer.PREDICATES)
        if any(lemmas.get(member["id"]) != member["lemma"] for link in best["f_links"] for member in link[side]):
            return False
        if not all(0 <= link[place] < len(analysis.words) for link in best["word_links"]):
            return False
    return True


def in_todays_terms(alignment: Record, found: Sides[Found]) -> Record:
    """A candidate's record with today's ids, less what is not found.

    Where that leaves a gap in the constituent links of predicates, it says that it `derives_constituents`.
    """
    readings = {side: found.on(side).today.reading for side in Side}
    if found.source.is_as_it_was and found.target.is_as_it_was:
        return alignment | {"readings": readings}
    today: Record = alignment | {"readings": readings, "f_links": [], "c_links": [], "unlinked": {}}
    for link in filter(None, (_moved_link(link, found) for link in alignment["f_links"])):
        link["rivals"] = list(filter(None, (_moved_link(rival, found) for rival in link["rivals"])))
        with suppress(*_MISFITS):
            link["violations"] = [_moved_violation(violation, found) for violation in link["violations"]]
        today["f_links"].append(link)
    for link in alignment["c_links"]:
        nodes = {
            side: [id for old in link[side] for id in found.on(side).ids(Layer.CONSTITUENTS, old)] for side in Side
        }
        if alignment["f_links"] and any(len(nodes[side]) < len(link[side]) for side in Side):
            today["derives_constituents"] = True
        if all(nodes.values()):
            today["c_links"].append(link | {side.value: ids for side, ids in nodes.items()})
    for key in alignment.keys() & {"word_links", "fuzzy_word_links", "word_scores"}:
        today[key] = [
            [*pair, *rest] for i, j, *rest in alignment[key] for pair in moved_pairs((i, j), Layer.WORDS, found)
        ]
    return today


def _moved_link(link: Record, found: Sides[Found]) -> Record | None:
    moved = dict(link)
    for side in Side:
        lemmas = found.on(side).today.names_in(Layer.PREDICATES)
        ids = [id for member in link[side] for id in found.on(side).ids(Layer.PREDICATES, member["id"]) if id in lemmas]
        if len(ids) < len(link[side]):
            return None
        moved[side] = [{"id": id, "lemma": lemmas[id]} for id in ids]
    return moved


def _moved_violation(violation: Record, found: Sides[Found]) -> Record:
    """A dependant that is not found gets an id that none has, so that the labels are worked out anew."""
    if violation["dependant"] is None:
        return violation
    ids = found.on(Side(violation["side"])).ids(Layer.PREDICATES, violation["dependant"])
    return violation | {"dependant": next(iter(ids), "")}


def restored_result(record: Record, ids: Sides[str]) -> Result:
    """All that a record says of its pair but the candidates."""
    result = Result(
        ids.source, ids.target, str(record.get("signature", "")), user_note=str(record.get("user_note") or "")
    )
    result.error = str(record["error"]) if record.get("error") and not record["alignments"] else None
    result.accepted, result.doubtful = record.get("accepted") is True, record.get("doubtful") is True
    with suppress(*_MISFITS):
        result.to_check = tuple(map(str, record.get("to_check", ())))
        result.notes = list(map(str, record.get("notes", ())))
        result.ties = [Sides(*(tuple(map(str, tie[side])) for side in Side)) for tie in record.get("tied_readings", ())]
        result.confidence = float(record["confidence"])
        result.count = int(record["candidates"])
    return result


def restored_alignment(stored: Record, sentences: Sides[Sentence]) -> Alignment | None:
    """The links of a candidate's record, still without labels. None if it lacks something, or does not fit."""
    try:
        readings = Sides(*(sentences.on(side).reading(tuple(stored["readings"][side])) for side in Side))
        positions = readings.map(_predicates_by_id)
        alignment = Alignment(readings.source, readings.target, float(stored["score"]))
        for link in stored["f_links"]:
            source, target = (tuple([positions.on(side)[member["id"]] for member in link[side]]) for side in Side)
            kind = LinkType(link["type"]) if "type" in link else None
            alignment.links.append(Link(source, target, float(link["score"]), kind=kind))
        alignment.constituents = _constituent_links(stored["c_links"], readings)
        _restore_word_links(alignment, stored)
        for side, unlinked in zip(Side, (stored.get("unlinked", {}).get(side, ()) for side in Side), strict=True):
            reasons = {positions.on(side)[predicate["id"]]: str(predicate["why"]) for predicate in unlinked}
            alignment.unlinked = Sides(reasons, alignment.unlinked.on(side.other)).seen_from(side)
    except _MISFITS:
        return None
    return alignment if _is_sound(alignment) else None


def _predicates_by_id(analysis: Analysis) -> dict[str, int]:
    return {predicate.id: position for position, predicate in enumerate(analysis.predicates)}


def _constituent_links(records: list[Record], readings: Sides[Analysis]) -> list[ConstituentLink]:
    nodes = readings.map(lambda analysis: {node.id: position for position, node in enumerate(analysis.tree)})
    links = []
    for record in records:
        source, target = (tuple([nodes.on(side)[id] for id in record[side]]) for side in Side)
        score = float(record["score"]) if "score" in record else None
        if source and target:
            links.append(ConstituentLink(source, target, score, LinkType(record.get("type", LinkType.GOOD))))
    return links


def _restore_word_links(alignment: Alignment, stored: Record) -> None:
    """A fuzzy link with a score under 1 is the classifier's. Any other is one that the user holds to be possible."""
    alignment.word_links = list(dict.fromkeys((source, target) for source, target in stored["word_links"]))
    fuzzy = {(source, target) for source, target in stored.get("fuzzy_word_links", ())}
    scores = dict.fromkeys(fuzzy, 1.0) | {(i, j): float(score) for i, j, score in stored.get("word_scores", ())}
    alignment.word_scores = {
        link: WordScore(score, LinkType.FUZZY if link in fuzzy else LinkType.GOOD) for link, score in scores.items()
    }
    if alignment.links or "word_scores" in stored:
        alignment.possible_word_links = frozenset(link for link in fuzzy if scores[link] == 1)


def _is_sound(alignment: Alignment) -> bool:
    """Has every link two ends and a probability, has a merge its highest first, and is no predicate linked twice?"""
    if not all(link.source and link.target and 0 <= link.score <= 1 for link in alignment.links):
        return False
    for link in alignment.links:
        if link.is_merge and not all(map(_has_highest_first, link.ends, alignment.analyses)):
            return False
    sources = [member for link in alignment.links for member in link.source]
    targets = [member for link in alignment.links for member in link.target]
    return len(set(sources)) == len(sources) and len(set(targets)) == len(targets)


def _has_highest_first(group: Group, analysis: Analysis) -> bool:
    head, *others = group
    depth = graph_of(analysis).depth
    return all(depth[head] <= depth[member] for member in others)


def restore_labels(alignment: Alignment, stored: Record) -> list[Sides[Group]] | None:
    """Give each link that the record has too its score, rivals and reasons; and its labels, if those still hold.

    Returns:
        None if they do. Or else the links that are no LPTs, from which the rest of the labels follows. That is read
        from their `violations`, so that the dictionary need not be given again.
    """
    positions = alignment.analyses.map(_predicates_by_id)
    records = {_ends(record, positions).map(frozenset): record for record in stored["f_links"]}
    labels_hold = stored.get("checksum") == checksum([link.ends for link in alignment.links], alignment.analyses)
    not_lpt = []
    for link in alignment.links:
        record = records.get(link.ends.map(frozenset), {})
        if record:
            _restore_scores(link, record, positions)
        labels_hold = labels_hold and _take_labels(link, record, positions)
        if record.get("status") == Status.LPT_ONLY:
            link.status = Status.LPT_ONLY
        breaks = (
            [violation["principle"] for violation in record["violations"]] if "violations" in record else link.breaks
        )
        if Principle.LPT in breaks:
            not_lpt.append(link.ends)
    return None if labels_hold else not_lpt


def _ends(record: Record, positions: Sides[Mapping[str, int]]) -> Sides[Group]:
    """The ends of a stored link, without what is no predicate of these readings."""
    source, target = positions
    sources = [source[member["id"]] for member in record["source"] if member["id"] in source]
    targets = [target[member["id"]] for member in record["target"] if member["id"] in target]
    return Sides(tuple(sources), tuple(targets))


def _restore_scores(link: Link, record: Record, positions: Sides[Mapping[str, int]]) -> None:
    link.score = link.score if record.get("score") is None else float(record["score"])
    rivals = [Rival(*_ends(rival, positions), float(rival.get("score") or 0)) for rival in record["rivals"]]
    link.rivals = tuple([rival for rival in rivals if rival.source and rival.target])
    if "parts" in record or "reasons" in record:
        with suppress(*_MISFITS):
            link.reasons = tuple(map(str, record.get("reasons", ())))
            link.parts = {name: float(value) for name, value in record.get("parts", {}).items()}
            link.evidence = {name: float(value) for name, value in record.get("evidence", {}).items()}


def _take_labels(link: Link, record: Record, positions: Sides[Mapping[str, int]]) -> bool:
    """False if the record lacks some."""
    try:
        link.status, link.governors_linked = Status(record["status"]), bool(record["governors_linked"])
        link.violations = tuple([_violation(violation, positions) for violation in record["violations"]])
    except _MISFITS:
        return False
    link.breaks = tuple(dict.fromkeys([violation.principle for violation in link.violations]))
    return True


def _violation(record: Record, positions: Sides[Mapping[str, int]]) -> Violation:
    side = None if record["side"] is None else Side(record["side"])
    dependant = None if side is None or record["dependant"] is None else positions.on(side)[record["dependant"]]
    return Violation(Principle(record["principle"]), side, dependant, Cause(record["cause"]))
