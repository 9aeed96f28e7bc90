"""A decision on top of stored results. The links that it does not overrule stay; what it sets free is linked anew."""

from dataclasses import replace
from itertools import product
from typing import TypeAlias

from lfgalign.formats.stored.alignments import restore_labels
from lfgalign.formats.stored.results import Record
from lfgalign.methods.decided import readings_left_open
from lfgalign.methods.edited import between_predicates, with_edits
from lfgalign.methods.labels.check import label_links
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import Constraints
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.learn import Run

_Ends: TypeAlias = Sides[frozenset[str]]  # of a link between predicates, by their ids


def with_decision(result: Result, stored: Record, run: Run, index: int) -> Result:
    """A restored result under its pair's decision. `stored` is the record of its best candidate.

    The pair is aligned anew if the decision is for another reading, or for the classifier.
    """
    saved, sentences = result.alignments[0], run.corpus.pairs[index].sentences()
    constraints = run.corpus.aids.decision(index).constraints
    is_open = all(saved.analyses.on(side) in readings_left_open(sentences.on(side), side, constraints) for side in Side)
    if constraints.links_nodes or not is_open:
        return replace(align_pair(run, index), signature=result.signature)

    pins = {ends.map(frozenset) for ends in between_predicates(constraints, sentences).pinned}
    others = [ends for ends in _links_by_ids(saved) if ends not in pins]
    kept = [ends for ends in others if not _is_overruled(ends, pins, constraints)]
    if kept == others and pins.issubset(_links_by_ids(saved)):
        result = replace(result, alignments=[saved])
    else:
        searched = align_pair(run, index, _holding_to(saved, kept, pins, constraints), {"top": 1})
        result = replace(searched, signature=result.signature)
        for alignment in result.alignments:
            if (not_lpt := restore_labels(alignment, stored)) is not None:
                label_links(alignment, not_lpt)
            _keep_word_links(alignment, saved)
    for alignment in result.alignments:
        for link, ends in zip(alignment.links, _links_by_ids(alignment), strict=True):
            if ends in pins:
                link.score, link.rivals = 1.0, ()
        with_edits(alignment, constraints)
    return result


def _links_by_ids(alignment: Alignment) -> list[_Ends]:
    source, target = alignment.analyses.map(lambda analysis: [predicate.id for predicate in analysis.predicates])
    links = []
    for link in alignment.links:
        links.append(Sides(frozenset(source[p] for p in link.source), frozenset(target[q] for q in link.target)))
    return links


def _is_overruled(link: _Ends, pins: set[_Ends], constraints: Constraints) -> bool:
    is_displaced = any(link.source & pin.source or link.target & pin.target for pin in pins)
    return constraints.exact or is_displaced or not constraints.forbidden.isdisjoint(product(*link))


def _holding_to(saved: Alignment, kept: list[_Ends], pins: set[_Ends], constraints: Constraints) -> Constraints:
    """The decision's constraints with the `kept` links as further pins. Two that were unlinked stay apart."""
    unlinked = saved.analyses.map(lambda analysis: {predicate.id for predicate in analysis.predicates})
    for ends in (*_links_by_ids(saved), *pins):
        unlinked.source.difference_update(ends.source)
        unlinked.target.difference_update(ends.target)
    return replace(
        constraints,
        pinned=(*constraints.pinned, *(ends.map(lambda ids: tuple(sorted(ids))) for ends in kept)),
        forbidden=constraints.forbidden | {Sides(*ids) for ids in product(*unlinked)},
        readings=saved.analyses.map(lambda analysis: analysis.reading),
    )


def _keep_word_links(alignment: Alignment, saved: Alignment) -> None:
    """Only the words of predicates whose links have changed get new ones."""
    changed = set(_links_by_ids(alignment)) ^ set(_links_by_ids(saved))
    touched = []
    for side, analysis in zip(Side, alignment.analyses, strict=True):
        ids = {id for ends in changed for id in ends.on(side)}
        owners = {position for position, predicate in enumerate(analysis.predicates) if predicate.id in ids}
        words = {position for position, word in enumerate(analysis.words) if word.owner in owners}
        touched.append(words | {analysis.predicates[owner].word for owner in owners})
    source, target = touched
    new = [(i, j) for i, j in alignment.word_links if i in source or j in target]
    alignment.word_links = sorted(new + [(i, j) for i, j in saved.word_links if i not in source and j not in target])
