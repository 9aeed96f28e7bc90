"""What speaks for a link, in words: "in the dictionary", "linked 7 times elsewhere", "both subjects of linked verbs".

These are the facts that a linguist can check. The link model weighs them and others, so they do not add up to a score.
"""

from collections.abc import Iterator
from itertools import product

from lfgalign.evidence.items import LEMMA_VIEW
from lfgalign.evidence.table import PINNED
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.groups import head_of
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis, Dependant
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.model.wording import function_term, word_class_term

# For each origin in `EvidenceTable.reasons`: the least strength that is worth telling, and how it is told.
_IN_WORDS = {
    "dictionary": (0.01, "in the dictionary"),
    "gloss": (0.01, "the gloss matches"),
    "spelling": (0.6, "spelt alike"),
    "text": (0.1, "linked in the parallel text"),
    "word links": (0.01, "in the given word links"),
    "encoder": (0.6, "alike in context, by the encoder"),
}
_NEARBY = 0.1  # as a share of the sentence's length


def give_reasons(alignment: Alignment, table: EvidenceTable) -> None:
    """Give each labelled link its `reasons`: first those of its words, and then those of the structure."""
    partners = {predicate: link.target for link in alignment.links for predicate in link.source}
    for link in alignment.links:
        p, q = max(product(link.source, link.target), key=table.probability.item)
        reasons = list(_of_the_words(table, p, q))
        reasons += _of_the_governors(alignment, link, partners)
        reasons += _of_the_dependants(alignment, link, partners)
        link.reasons = tuple(reasons or _of_last_resort(alignment, p, q))


def _of_the_words(table: EvidenceTable, p: int, q: int) -> Iterator[str]:
    if table.decided is not None and table.decided[p, q] == PINNED:
        yield "decided in review"
    for origin, strength in table.reasons(p, q).items():
        if origin in _IN_WORDS:
            least, words = _IN_WORDS[origin]
            if strength >= least:
                yield words
    times = round(table.counts.linked[LEMMA_VIEW].item(p, q))  # a sum of the first pass's probabilities
    if times > 0:
        yield "linked once elsewhere" if times == 1 else f"linked {times:,} times elsewhere"


def _of_the_governors(alignment: Alignment, link: Link, partners: dict[int, tuple[int, ...]]) -> list[str]:
    """How the two ends depend on a pair of linked predicates, if they do."""
    source, target = alignment.analyses
    for p, of_source in _attachments(source, head_of(link.source)):
        for q, of_target in _attachments(target, head_of(link.target)):
            if p == q == SENTENCE and of_source.kind == of_target.kind == FunctionKind.ROOT:
                return ["both main predicates"]
            if q in partners.get(p, ()) and p not in link.source:
                word_class = source.predicates[p].word_class
                are_alike = word_class == target.predicates[q].word_class
                governors = f"linked {word_class_term(word_class if are_alike else WordClass.X)}s"
                if of_source.kind == of_target.kind:
                    return [f"both {function_term(of_source.kind)}s of {governors}"]
                return [f"{function_term(of_source.kind)} and {function_term(of_target.kind)} of {governors}"]
    return []


def _attachments(analysis: Analysis, predicate: int) -> list[tuple[int, Dependant]]:
    """Each governor of a predicate, the highest first, with how the predicate depends on it."""
    graph = graph_of(analysis)
    attachments = [(graph.governor[predicate], graph.attachment[predicate])]
    if not graph.is_tree:
        for governor in graph.order:
            for dependant in analysis.predicates[governor].dependants:
                if dependant.node == predicate:
                    attachments.append((governor, dependant))
    return attachments


def _of_the_dependants(alignment: Alignment, link: Link, partners: dict[int, tuple[int, ...]]) -> list[str]:
    target_dependants = set(graph_of(alignment.target).pooled(link.target).all)
    pairs = set()
    for dependant in graph_of(alignment.source).pooled(link.source).all:
        if target_dependants.intersection(partners.get(dependant, ())):
            pairs.add(partners[dependant])
    if not pairs:
        return []
    return [
        "a pair of their dependants is linked"
        if len(pairs) == 1
        else f"{len(pairs)} pairs of their dependants are linked"
    ]


def _of_last_resort(alignment: Alignment, p: int, q: int) -> list[str]:
    """For a link that has neither its words nor its neighbours for it."""
    source, target = alignment.source.predicates[p], alignment.target.predicates[q]
    reasons = []
    if source.word_class == target.word_class != WordClass.X:
        reasons.append(f"both {word_class_term(source.word_class)}s")
    if source.word is not None and target.word is not None:
        source_place = (source.word + 0.5) / len(alignment.source.words)
        target_place = (target.word + 0.5) / len(alignment.target.words)
        if abs(source_place - target_place) <= _NEARBY:
            reasons.append("at about the same place in the sentence")
    return reasons or ["nothing in the words or their governors speaks for it"]
