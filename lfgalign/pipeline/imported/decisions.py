"""What the decisions of review ask of each pair in a run.

Review and `align` link the nodes of trees by default, and findings count links of predicates. So the decisions and
results on nodes are carried over to the predicates that the nodes stand for.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.stored.decisions import Key, read_decisions
from lfgalign.formats.stored.results import Record
from lfgalign.model.analysis import Analysis, Constituent, Sentence
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Decision, Ids, Verdict
from lfgalign.model.enums import Level
from lfgalign.model.errors import some, warn
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.release_0_1 import decisions_under_present_ids
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

_Nodes = Sides[Constituent]


class AppliedDecision(NamedTuple):
    """What a decision asks of the search; or nothing, and a note, if it is stale."""

    constraints: Constraints = NO_CONSTRAINTS
    notes: tuple[str, ...] = ()
    is_accepted: bool = False
    user_note: str = ""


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
    path: FilePath | None, starts: Mapping[Key, Decision], pairs: Sequence[SentencePair], level: Level
) -> dict[int, AppliedDecision]:
    decisions = with_starts(decisions_under_present_ids(read_decisions(Path(path)), pairs) if path else {}, starts)
    if foreign := decisions.keys() - {pair.ids for pair in pairs}:
        names = sorted(" / ".join(ids) for ids in foreign)
        warn(f"{path}: has decisions on pairs that are not in this run: {some(names)}")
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
        elif is_carried_over:
            constraints = _on_predicates(decision, sentences)
            applied[index] = AppliedDecision(constraints, (), bool(decision.accepted), decision.note)
        else:
            applied[index] = AppliedDecision(
                decision.constraints(sentences), (), bool(decision.accepted), decision.note
            )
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
