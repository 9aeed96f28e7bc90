"""Reasons in words: why a predicate is unlinked, and why nothing is admissible."""

from collections.abc import Sequence

from lfgalign.evidence.table import EvidenceTable
from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import SENTENCE, graph_of


def why_unlinked(alignment: Alignment, table: EvidenceTable, side: int, strict: bool) -> dict[int, str]:
    own, other = (alignment.target, alignment.source) if side else (alignment.source, alignment.target)
    ends = [((link.target, link.source) if side else (link.source, link.target), link) for link in alignment.links]
    link_of = {node: link for (group, _), link in ends for node in group}
    taken = {node: group[0] for (group, partners), _ in ends for node in partners}
    probability, lpt, decided = (
        None if matrix is None else (matrix.T if side else matrix)[:, : len(other.predicates)]
        for matrix in (table.probability, table.lpt, table.decided)
    )
    assert probability is not None and lpt is not None
    reasons = {}
    for node in range(len(own.predicates)):
        if node in link_of:
            continue
        parent = graph_of(own).governor[node]
        best = int(probability[node].argmax())
        name = f"its likeliest partner, {other.predicates[best].lemma} ({probability[node, best]:.2f}),"
        if strict and parent != SENTENCE and (parent not in link_of or link_of[parent].status == "lpt-only"):
            state = "lpt-only" if parent in link_of else "unlinked"
            reasons[node] = f"its governor {own.predicates[parent].lemma} is {state}"
        elif strict and not lpt[node].any():
            reasons[node] = "nothing on the other side is its LPT"
        elif len(taken) == len(other.predicates):
            reasons[node] = "every predicate on the other side has a better partner"
        elif decided is not None and decided[node, best] < 0:
            reasons[node] = f"{name} is ruled out by a decision"
        elif best in taken:
            reasons[node] = f"{name} is linked to {own.predicates[taken[best]].lemma}"
        elif probability[node, best] < 0.5:
            reasons[node] = f"{name} has too little evidence"
        else:
            reasons[node] = f"{name} is left out of this candidate" + (", or lies outside its scope" if strict else "")
    return reasons


def why_inadmissible(source: Analysis, target: Analysis, lpt: Sequence[Sequence[bool]]) -> str:
    """The principle that fails for the two main predicates."""
    p, q = source.predicates[source.roots[0].node], target.predicates[target.roots[0].node]
    start = f"no admissible alignment of {p.lemma} with {q.lemma}"
    if not lpt[source.roots[0].node][target.roots[0].node]:
        return f"{start}: lpt fails, as the dictionary has one of them, but not this pair"
    for name, own, other, analysis in (("source", p, q, source), ("target", q, p, target)):
        described = [f"{edge.function} {analysis.predicates[edge.node].lemma}" for edge in own.arguments]
        for edge, argument in zip(own.arguments, described, strict=True):
            pairs = [(edge.node, e.node) if name == "source" else (e.node, edge.node) for e in other.dependants]
            if not any(lpt[a][b] for a, b in pairs):
                return (
                    f"{start}: {name}-arguments fails, as {argument} has no LPT among the dependants of {other.lemma}"
                )
        if len(own.arguments) > len(other.dependants):
            return (
                f"{start}: {name}-arguments fails, as {own.lemma} has more arguments ({', '.join(described)}) "
                f"than {other.lemma} has dependants, and no merge mends that"
            )
    arguments = [a.predicates[edge.node].lemma for a, own in ((source, p), (target, q)) for edge in own.arguments]
    return f"{start}: one-to-one fails, as the arguments ({', '.join(arguments)}) cannot each keep one partner"
