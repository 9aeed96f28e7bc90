"""What the page sends with an action, and how its readings, links and discriminants are checked against the pair."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Required, TypedDict

from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.decision import OPEN_READINGS, Decision, Layer, NamedLink, names_in
from lfgalign.model.discriminants import Aspect, Discriminant, Question
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review.pair import Refused, ReviewedPair


class Request(TypedDict, total=False):
    """What the page sends for an action. Nothing has checked that it has this shape."""

    action: Required[str]
    pair: list[str]  # the identity of the pair that the page was showing
    version: str  # and the version of its decision
    tab: str  # whose action it is, for undo
    readings: list[list[str]]  # the choices of the source's and the target's reading on show
    source: list[str]  # for an action on a link: the ids at each end
    target: list[str]
    layer: str  # and what they are ids of, if not of what the method links
    things: list[list[list[str]]]  # for link and unlink: the layer and id of all that was clicked, on each side
    only: str  # the one layer that a correction is to change
    verdict: str  # for pin and keep: sure or possible
    links: list[list[list[str]]]  # the candidate on show: the source ids and the target ids of each link
    words: list[list[int]]  # and its word links
    differences: list[str]  # for settle: those in which the user keeps to their own links
    side: int  # for reading, affirm and withdraw: 0 for the source and 1 for the target
    choice: int  # for reading: which one, from 1; 0 leaves that to the aligner
    discriminant: list[str]  # for affirm and withdraw: its aspect, word and answer
    text: str  # for note
    previous: str  # and the note that it replaces


def layer_of(pair: ReviewedPair, request: Request) -> Layer:
    layer = Layer(request.get("layer", pair.level))
    if layer == Layer.PREDICATES and pair.level != Level.PREDICATES:
        raise Refused("This method links no predicates.")
    return layer


def discriminant_of(request: Request) -> tuple[Side, Discriminant]:
    aspect, word, answer = map(str, request["discriminant"])
    return list(Side)[request["side"]], Discriminant(Question(Aspect(aspect), word), answer)


def readings_on_show(
    pair: ReviewedPair, decision: Decision, shown: Sequence[Sequence[str]] | None = None
) -> Sides[Analysis]:
    """The two readings whose choices the page has sent; or, if it sent none, those of the best candidate."""
    if shown is None:
        shown = [analysis.reading if analysis else () for analysis in pair.align(decision).analyses]
    sentences = pair.sentences()
    source_choices, target_choices = shown
    return Sides(
        _reading_named(sentences.source, tuple(source_choices), decision.readings.source),
        _reading_named(sentences.target, tuple(target_choices), decision.readings.target),
    )


def _reading_named(sentence: Sentence, choices: Choices, decided: Choices | None) -> Analysis:
    """The reading that has these choices. It must be the one that was decided on, if any was."""
    for analysis in sentence.readings:
        if analysis.reading == choices and (decided is None or analysis.goes_by(decided)):
            return analysis
    raise Refused("Another reading was chosen elsewhere. Look again.")


def with_readings_fixed(pair: ReviewedPair, decision: Decision, shown: Sides[Analysis]) -> Decision:
    """The decision, held to these readings. A sentence with only one needs no such choice."""
    sentences = pair.sentences()
    source = shown.source.reading if len(sentences.source.readings) > 1 else None
    target = shown.target.reading if len(sentences.target.readings) > 1 else None
    return replace(decision, readings=Sides(source, target))


def with_readings_freed(decision: Decision) -> Decision:
    """A decision that no longer names any link has no need to hold to the readings that its ids were for."""
    return decision if decision.names_links or decision.origin else replace(decision, readings=OPEN_READINGS)


def named_link(source: list[str], target: list[str], shown: Sides[Analysis], layer: Layer) -> NamedLink:
    return link_among(source, target, shown.map(partial(names_in, layer=layer)), layer)


def link_among(source: list[str], target: list[str], names: Sides[dict[str, str]], layer: Layer) -> NamedLink:
    """A link between ids that the page has sent, each once, with the lemmas, phrases or words that they stand for."""
    ends = Sides(tuple(dict.fromkeys(source)), tuple(dict.fromkeys(target)))
    for ids, known in zip(ends, names, strict=True):
        if any(id not in known for id in ids):
            raise Refused(f"A link needs {layer} of this pair on both sides.")
    source_names = tuple(names.source[id] for id in ends.source)
    target_names = tuple(names.target[id] for id in ends.target)
    return NamedLink(ends.source, ends.target, source_names, target_names)


def word_links_among(links: list[list[int]], shown: Sides[Analysis]) -> list[WordLink]:
    for source, target in links:
        if source not in range(len(shown.source.words)) or target not in range(len(shown.target.words)):
            raise Refused("A link needs words of this pair on both sides.")
    return sorted({(int(source), int(target)) for source, target in links})


def words_of_leaves(ends: Sides[list[str]], shown: Sides[Analysis]) -> Sides[list[str]] | None:
    """The positions of the words of these nodes, as ids; None unless all are leaves."""
    words: Sides[list[str]] = Sides([], [])
    for ids, analysis, positions in zip(ends, shown, words, strict=True):
        word_of = {node.id: str(node.word) for node in analysis.tree if node.word is not None}
        if not word_of.keys() >= set(ids):
            return None
        positions += [word_of[id] for id in ids]
    return words
