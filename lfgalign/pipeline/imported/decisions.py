"""The decisions of review, found again in a run's sentences, and what they ask of each pair.

Review and `align` link the nodes of trees by default, and findings count links of predicates. So the decisions and
results on nodes are carried over to the predicates that the nodes stand for.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.stored.decisions import Key, check_decision, read_decisions
from lfgalign.formats.stored.results import Record
from lfgalign.methods.edited import derive_constituents, with_edits
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis, Constituent, Sentence
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Decision, Ids, Verdict, has_fingerprints
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.release_0_1 import decisions_under_present_ids
from lfgalign.pipeline.imported.sentences import find_in_run, letters_of, report
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.refinding.decisions import find_decision, followed_decision
from lfgalign.refinding.links import Tally, cannot_follow_nodes
from lfgalign.refinding.sentences import letters

_Nodes = Sides[Constituent]


class AppliedDecision(NamedTuple):
    """What a decision asks of the search; or nothing, and a note, if it is stale."""

    constraints: Constraints = NO_CONSTRAINTS
    notes: tuple[str, ...] = ()
    is_accepted: bool = False
    user_note: str = ""
    changes: tuple[str, ...] = ()  # for which the pair is to be checked again


class FoundDecisions(NamedTuple):
    """A file of decisions in today's terms.

    Attributes:
        decisions: By today's ids. One whose pair is not in the run is as it was, under ids that no pair of the run has.
        as_saved: For each pair that has changed, the decision as the file has it.
        tally: For the summary.
    """

    decisions: dict[Key, Decision]
    as_saved: dict[Key, Decision]
    tally: Tally


def find_decisions(path: Path, pairs: Sequence[SentencePair], unexpressed: bool = False) -> FoundDecisions:
    """Read a file of decisions, check it, and find all that it names in these pairs."""
    saved = decisions_under_present_ids(read_decisions(path), pairs)
    by_ids: dict[Key, SentencePair] = {pair.ids: pair for pair in pairs}
    keys = find_in_run({ids: _letters(decision, by_ids.get(ids)) for ids, decision in saved.items()}, by_ids)
    outcome = FoundDecisions({}, {}, Tally())
    for ids, key in keys.items():
        decision, pair = saved[ids], by_ids[key]
        today = decision if pair.error else _followed(decision, sentences_for(decision, pair), path, unexpressed)
        outcome.decisions[key] = today
        if today.changes != decision.changes:
            outcome.as_saved[key] = decision
        outcome.tally.add(key, key != ids or (today.binds and today != decision), today.changes)
    for ids in [ids for ids in saved if ids not in keys]:
        check_decision(saved[ids], path)
        outcome.tally.add_missing(ids)
        key = ids
        while key in by_ids or key in outcome.decisions or (key != ids and key in saved):
            key = Sides(f"{key[0]}~", f"{key[1]}~")
        outcome.decisions[key] = saved[ids]
    return outcome


def _letters(decision: Decision, same_ids: SentencePair | None) -> Sides[str]:
    """The `texts` are there for a reader, who may have changed them. So the fingerprints come first."""
    texts = decision.analyses.map(lambda analysis: analysis.text) if decision.analyses else decision.texts
    if (
        same_ids
        and not same_ids.error
        and not decision.analyses
        and has_fingerprints(same_ids.sentences(), decision.parses)
    ):
        return same_ids.sides.map(letters_of)
    return texts.map(letters)


def sentences_for(decision: Decision, pair: SentencePair) -> Sides[Sentence]:
    """Trees with their predicates or without, as the decision has them, whatever this run's method is."""
    if decision.level == Level.CONSTITUENTS:
        return pair.sentences().map(Sentence.bare_tree)
    return pair.sentences().map(lambda sentence: sentence.full or sentence)


def _followed(decision: Decision, sentences: Sides[Sentence], path: Path, unexpressed: bool) -> Decision:
    if not decision.binds:  # a mere note holds for any parse
        return decision
    found = find_decision(decision, sentences)
    unchanged = []
    for sentence, side, parse in zip(sentences, found, decision.parses, strict=True):
        is_read_as_before = parse not in sentence.former_fingerprint.split()
        unchanged.append(sentence if side.saved.is_same_parse and is_read_as_before else None)
    check_decision(decision, path, Sides(*unchanged))
    today = followed_decision(decision, found, sentences)
    if today.accepted and today.level == Level.PREDICATES and cannot_follow_nodes(found):
        return _with_derived_nodes(today, sentences, unexpressed)
    return today


def _with_derived_nodes(decision: Decision, sentences: Sides[Sentence], unexpressed: bool) -> Decision:
    """An accepted pair with the constituent links that follow from its links and edits."""
    assert decision.accepted is not None
    readings = Sides(*map(Sentence.reading, sentences, decision.readings))
    positions = readings.map(lambda analysis: {each.id: place for place, each in enumerate(analysis.predicates)})
    alignment = Alignment(readings.source, readings.target, 0)
    for link in decision.accepted.links:
        source, target = (
            tuple(positions.on(side)[id] for id in link.ends.on(side) if id in positions.on(side)) for side in Side
        )
        if source and target:
            alignment.links.append(Link(source, target))
    derive_constituents(alignment, unexpressed)
    pairs: dict[LinkType, list[Sides[str]]] = {kind: [] for kind in LinkType}
    for nodes in with_edits(alignment, decision.constraints(sentences)).constituents:
        pairs[nodes.kind] += [
            Sides(readings.source.tree[i].id, readings.target.tree[j].id) for i, j in product(*nodes.ends)
        ]
    possible = tuple(pairs[LinkType.FUZZY])
    accepted = decision.accepted._replace(
        constituents=(*pairs[LinkType.GOOD], *possible), possible_constituents=possible
    )
    return replace(decision, accepted=accepted)


def with_starts(decisions: Mapping[Key, Decision], starts: Mapping[Key, Decision]) -> dict[Key, Decision]:
    """The decisions, with the links of `--start-from` for each pair that has none yet. A note stays."""
    joined = dict(decisions)
    for ids, start in starts.items():
        if ids not in decisions:
            joined[ids] = start
        elif not decisions[ids].binds:
            joined[ids] = replace(start, note=decisions[ids].note or start.note)
    return joined


def apply_decisions(
    starts: Mapping[Key, Decision], pairs: Sequence[SentencePair], level: Level, options: AlignOptions
) -> dict[int, AppliedDecision]:
    """What `--decisions` and the `starts` ask of each pair that they are about, by its index."""
    saved: Mapping[Key, Decision] = {}
    if path := options["decisions"]:
        saved, _, tally = find_decisions(Path(path), pairs, options["unexpressed"])
        report(tally, Path(path), "to be checked again in lfgalign review", options)
    decisions = with_starts(saved, starts)
    applied = {}
    for index, pair in enumerate(pairs):
        decision = decisions.get(pair.ids)
        if decision is None:
            continue
        if pair.error or not decision.binds:
            applied[index] = AppliedDecision(user_note=decision.note)
            continue
        sentences = pair.sentences()
        is_carried_over = pair.has_bare_tree and decision.level == Level.CONSTITUENTS and level == Level.PREDICATES
        if cause := decision.why_stale(sentences, decision.level if is_carried_over else level):
            note = f"a decision is stale and was not applied, as {cause}; see it in lfgalign review"
            applied[index] = AppliedDecision(notes=(note,), user_note=decision.note)
        else:
            constraints = _on_predicates(decision, sentences) if is_carried_over else decision.constraints(sentences)
            applied[index] = AppliedDecision(constraints, (), bool(decision.accepted), decision.note, decision.changes)
    return applied


def _on_predicates(decision: Decision, sentences: Sides[Sentence]) -> Constraints:
    """What a decision on nodes asks of a method that links predicates. Of its bans, those on two words count."""
    trees = sentences.map(lambda sentence: sentence.first)
    on_nodes = decision.constraints(sentences)
    pins = [pair for link in on_nodes.pinned for pair in product(*link)]
    bans = set(on_nodes.forbidden)
    leaves = trees.map(lambda analysis: {str(node.word): node.id for node in analysis.tree})
    for link in decision.words:
        for source, target in link.pairs():
            pair = Sides(leaves.source.get(source, ""), leaves.target.get(target, ""))
            if link.verdict == Verdict.WRONG:
                bans.add(pair)
            else:
                pins.append(pair)
    linked = _nodes([pair for pair in pins if pair not in bans], trees)
    forbidden = set()
    for nodes in _nodes(bans, trees):
        if ids := _introduced(nodes, trees):
            forbidden.add(ids)
    on_words = replace(on_nodes, marked=(), alone=Sides((), ()), links_nodes=False, closed=frozenset())
    return replace(on_words, pinned=_links(linked, trees), forbidden=frozenset(forbidden))


def constraints_of_record(alignment: Record, trees: Sides[Analysis]) -> Constraints:
    """The links of predicates that follow from a classifier's stored alignment."""
    leaves = trees.map(lambda analysis: {node.word: node.id for node in analysis.tree})
    pairs = [(leaves.source.get(i, ""), leaves.target.get(j, "")) for i, j in alignment["word_links"]]
    for link in alignment["c_links"]:
        pairs += product(link["source"], link["target"])
    return Constraints(_links(_nodes(pairs, trees), trees), exact=True)


def _nodes(pairs_of_ids: Iterable[tuple[str, str]], trees: Sides[Analysis]) -> list[_Nodes]:
    """The nodes that have these ids. A pair with an id that its tree lacks is passed over."""
    sources, targets = trees.map(lambda analysis: {node.id: node for node in analysis.tree if node.id})
    pairs = []
    for source, target in pairs_of_ids:
        if source in sources and target in targets:
            pairs.append(Sides(sources[source], targets[target]))
    return pairs


def _projected(nodes: _Nodes, trees: Sides[Analysis]) -> Sides[str] | None:
    """The ids of the predicates that the two nodes project, if both do."""
    source, target = nodes.source.predicate, nodes.target.predicate
    if source is None or target is None:
        return None
    return Sides(trees.source.predicates[source].id, trees.target.predicates[target].id)


def _introduced(nodes: _Nodes, trees: Sides[Analysis]) -> Sides[str] | None:
    """The same, if both nodes are content words."""
    for node, analysis in zip(nodes, trees, strict=True):
        if node.predicate is None or node.word is None or analysis.predicates[node.predicate].word != node.word:
            return None
    return _projected(nodes, trees)


def _links(linked: Sequence[_Nodes], trees: Sides[Analysis]) -> tuple[Sides[Ids], ...]:
    """Linked content words link their predicates; linked phrases do so if neither head has a partner of its own.

    A word with several partners gives a merge.
    """
    links: list[Sides[set[str]]] = []
    for nodes in linked:
        if ids := _introduced(nodes, trees):
            merged = Sides({ids.source}, {ids.target})
            for link in _touching(links, ids):
                merged.source.update(link.source)
                merged.target.update(link.target)
                links.remove(link)
            links.append(merged)
    for nodes in linked:
        are_phrases = nodes.source.word is None and nodes.target.word is None
        if are_phrases and (ids := _projected(nodes, trees)) and not _touching(links, ids):
            links.append(Sides({ids.source}, {ids.target}))
    return tuple(Sides(tuple(sorted(link.source)), tuple(sorted(link.target))) for link in links)


def _touching(links: list[Sides[set[str]]], ids: Sides[str]) -> list[Sides[set[str]]]:
    return [link for link in links if ids.source in link.source or ids.target in link.target]
