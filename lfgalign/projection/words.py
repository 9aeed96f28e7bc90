"""Word links: the words of linked predicates, their function words, and what the link model adds to them."""

from lfgalign.evidence.table import EvidenceTable
from lfgalign.methods.principles.ranking import THRESHOLD
from lfgalign.model.alignment import Alignment
from lfgalign.model.analysis import Analysis


def link_words(
    alignment: Alignment, table: EvidenceTable, least: float | None, by_model: bool, decided: bool
) -> list[tuple[int, int]]:
    """With `by_model`, a likely pair is added if it has a function word, or gives a linked word a further partner."""
    left, right = table.source, table.target
    pairs = [(p, q) for link in alignment.links for p in link.source for q in link.target]
    if by_model:
        rows, columns = {p for p, _ in pairs}, {q for _, q in pairs}
        likely = (table.probability >= (THRESHOLD if least is None else least)).nonzero()
        for p, q in zip(likely[0].tolist(), likely[1].tolist(), strict=True):
            if (
                p >= left.predicate_count
                or q >= right.predicate_count
                or ((p in rows) != (q in columns) and not decided)
            ):
                pairs.append((p, q))
    words = {(i, j) for p, q in pairs if (i := left.words[p]) is not None and (j := right.words[q]) is not None}

    taken = {i for i, _ in words}, {j for _, j in words}
    own, other = _function_words(alignment.source, taken[0]), _function_words(alignment.target, taken[1])
    for link in alignment.links:
        if any(p in own for p in link.source):
            sides = [
                [w for node in group for w in found.get(node, ())]
                for group, found in ((link.source, own), (link.target, other))
            ]
            for kind in {kind for kind, _ in sides[0]}:
                ours, theirs = ([word for word_kind, word in side if word_kind == kind] for side in sides)
                if len(ours) == len(theirs):
                    words.update(zip(ours, theirs, strict=True))
    return sorted(words)


def _function_words(analysis: Analysis, taken: set[int]) -> dict[int, list[tuple[str, int]]]:
    """Each predicate's function words that have no link yet, with their kinds."""
    skipped = taken | {predicate.word for predicate in analysis.predicates}
    found: dict[int, list[tuple[str, int]]] = {}
    for index, word in enumerate(analysis.words):
        if word.owner is not None and word.kind != "other" and index not in skipped:
            found.setdefault(word.owner, []).append((word.kind, index))
    return found
