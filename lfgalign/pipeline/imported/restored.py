"""The links of a stored result, taken as they stand. A search that is held to them takes several times as long."""

from collections.abc import Iterable, Mapping

from lfgalign.formats.stored.results import Record, checksum
from lfgalign.model.alignment import Alignment, ConstituentLink, Group, Link, Rival, Violation
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Cause, Principle, Status
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.aids.load import Aids
from lfgalign.pipeline.pairs.sentence_pair import SentencePair


def restored_alignment(stored: Record, pair: SentencePair, aids: Aids) -> Alignment | None:
    """The alignment of a record, still without labels.

    None if the record lacks something or does not fit, as one from a user's script may. It then takes a search.
    """
    if (aids.dictionary or aids.word_list) and not all("violations" in link for link in stored["f_links"]):
        return None
    sentences = pair.sentences()
    try:
        readings = Sides(*(sentences.on(side).reading(tuple(stored["readings"][side])) for side in Side))
        positions = readings.map(_predicates_by_id)
        alignment = Alignment(readings.source, readings.target, float(stored["score"]))
        for link in stored["f_links"]:
            source, target = _group(link["source"], positions.source), _group(link["target"], positions.target)
            alignment.links.append(Link(source, target, float(link["score"])))
        alignment.constituents = _constituent_links(stored["c_links"], readings)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    alignment.word_links = [(source, target) for source, target in stored["word_links"]]
    return alignment if _is_sound(alignment) else None


def take_stored_labels(alignment: Alignment, stored: Record) -> bool:
    """Give each restored link the labels and rivals of its record, which saves checking it by the principles.

    False if they cannot be trusted, as the links or the treebanks have been corrected since.
    """
    if stored.get("checksum") != checksum(alignment):
        return False
    positions = alignment.analyses.map(_predicates_by_id)
    try:
        for link, record in zip(alignment.links, stored["f_links"], strict=True):
            link.status, link.governors_linked = Status(record["status"]), bool(record["governors_linked"])
            if record["violations"]:
                link.violations = tuple([_violation(violation, positions) for violation in record["violations"]])
                link.breaks = tuple(dict.fromkeys([violation.principle for violation in link.violations]))
            link.rivals = tuple([_rival(rival, positions) for rival in record["rivals"]])
    except (KeyError, TypeError, ValueError):
        return False
    return True


def _violation(record: Record, positions: Sides[dict[str, int]]) -> Violation:
    side = None if record["side"] is None else Side(record["side"])
    dependant = None if side is None or record["dependant"] is None else positions.on(side)[record["dependant"]]
    return Violation(Principle(record["principle"]), side, dependant, Cause(record["cause"]))


def _rival(record: Record, positions: Sides[dict[str, int]]) -> Rival:
    source, target = _group(record["source"], positions.source), _group(record["target"], positions.target)
    return Rival(source, target, float(record["score"]))


def _predicates_by_id(analysis: Analysis) -> dict[str, int]:
    return {predicate.id: position for position, predicate in enumerate(analysis.predicates)}


def _group(predicates: Iterable[Record], positions: Mapping[str, int]) -> Group:
    return tuple([positions[predicate["id"]] for predicate in predicates])


def _constituent_links(records: list[Record], readings: Sides[Analysis]) -> list[ConstituentLink]:
    nodes = readings.map(lambda analysis: {node.id: position for position, node in enumerate(analysis.tree)})
    links = []
    for record in records:
        source = tuple(nodes.source[id] for id in record["source"])
        links.append(ConstituentLink(source, tuple(nodes.target[id] for id in record["target"])))
    return links


def _has_highest_first(group: Group, analysis: Analysis) -> bool:
    if len(group) == 1:
        return True
    head, *others = group
    depth = graph_of(analysis).depth
    return all(depth[head] <= depth[member] for member in others)


def _is_sound(alignment: Alignment) -> bool:
    """Has every link two ends and a probability, is no predicate linked twice, and do all the linked words exist?"""
    if not all(link.source and link.target and 0 <= link.score <= 1 for link in alignment.links):
        return False
    for link in alignment.links:
        if link.is_merge and not all(map(_has_highest_first, link.ends, alignment.analyses)):
            return False
    sources = [member for link in alignment.links for member in link.source]
    targets = [member for link in alignment.links for member in link.target]
    if len(set(sources)) < len(sources) or len(set(targets)) < len(targets):
        return False
    source_words, target_words = range(len(alignment.source.words)), range(len(alignment.target.words))
    return all(source in source_words and target in target_words for source, target in alignment.word_links)
