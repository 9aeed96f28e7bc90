"""The links of a stored result, taken as they stand. A search that is held to them takes several times as long."""

from collections.abc import Iterable, Mapping

from lfgalign.formats.results import Record
from lfgalign.model.alignment import Alignment, ConstituentLink, Group, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import Principle, Status
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.aids import Aids
from lfgalign.pipeline.sentence_pair import SentencePair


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
    """Give each restored link the `status` and `breaks` of its record. False if a record lacks them."""
    labels = []
    try:
        for record in stored["f_links"]:
            breaks = dict.fromkeys([Principle(violation["principle"]) for violation in record["violations"]])
            labels.append((Status(record["status"]), tuple(breaks)))
    except (KeyError, ValueError):
        return False
    for link, label in zip(alignment.links, labels, strict=True):
        link.status, link.breaks = label
    return True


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
