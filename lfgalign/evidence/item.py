"""An item is what the link model links: a predicate, or a word that introduces none and is not punctuation.

It is described in terms that no format owns, so that one model serves f-structures and dependencies alike.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from lfgalign.evidence.spelling import Spelling, spelling_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of

_spelling_of = lru_cache(maxsize=1 << 16)(spelling_of)


@dataclass(slots=True)
class Item:
    word: int | None  # its position among the words; None for an unexpressed predicate
    form: str
    lemma: str
    alias: str
    spelling: Spelling
    word_class: WordClass
    kind: FunctionKind
    governor: int  # among the items, or SENTENCE; that of a function word is its owner
    is_predicate: bool = False
    is_argument: bool = False
    adposition: str = ""
    dependant_count: int = 0
    depth: int = 0

    # These are known only once all the sentence's items are.
    place: int = 0  # in the word order, from 0
    side_of_governor: int = 0  # -1 before it, 1 after it, and 0 for a root
    is_repeated: bool = False  # another item has the same lemma
    sentence_length: int = 0  # in items


# What the link model is told of each item by itself, besides its word class and function.
ITEM_MEASURES: dict[str, Callable[[Item], float]] = {
    "place in the sentence": lambda item: (item.place + 0.5) / item.sentence_length,
    "side of its governor": lambda item: item.side_of_governor,
    "is a predicate": lambda item: item.is_predicate,
    "has a capital": lambda item: item.form[:1].isupper(),
    "has digits": lambda item: bool(item.spelling.digits),
    "length in letters": lambda item: min(len(item.spelling.form), 12) / 6,
    "is unexpressed": lambda item: not item.form,
    "has an adposition": lambda item: bool(item.adposition),
    "is repeated": lambda item: item.is_repeated,
    "is an argument": lambda item: item.is_argument,
    "number of dependants": lambda item: min(item.dependant_count, 4) / 2,
    "depth": lambda item: min(item.depth, 6) / 3,
    "length of the sentence": lambda item: min(item.sentence_length, 40) / 20,
}


def list_items(analysis: Analysis) -> list[Item]:
    """The predicates, each at its own position, and after them the other words."""
    items = _predicate_items(analysis) + _word_items(analysis)
    _put_in_word_order(items, graph_of(analysis).order)
    lemma_count = Counter(item.lemma for item in items)
    for item in items:
        item.is_repeated = lemma_count[item.lemma] > 1
        item.sentence_length = len(items)
        if item.governor != SENTENCE:
            item.side_of_governor = 1 if item.place > items[item.governor].place else -1
    return items


def _predicate_items(analysis: Analysis) -> list[Item]:
    graph = graph_of(analysis)
    items = []
    for node, predicate in enumerate(analysis.predicates):
        form = analysis.form(node)
        attachment = graph.attachment[node]
        item = Item(
            word=predicate.word,
            form=form,
            lemma=predicate.lemma,
            alias=predicate.alias,
            spelling=_spelling_of(form, predicate.lemma, predicate.alias),
            word_class=predicate.word_class,
            kind=attachment.kind,
            governor=graph.governor[node],
            is_predicate=True,
            is_argument=graph.is_argument(node),
            adposition=attachment.via,
            dependant_count=len(graph.children[node]),
            depth=graph.depth[node],
        )
        items.append(item)
    return items


def _word_items(analysis: Analysis) -> list[Item]:
    """The words that introduce no predicate. Punctuation counts only in a sentence that has nothing else."""
    skipped = {predicate.word for predicate in analysis.predicates}
    punctuation = {position for position, word in enumerate(analysis.words) if word.word_class == WordClass.PUNCT}
    if analysis.predicates or len(punctuation) < len(analysis.words):
        skipped |= punctuation
    items = []
    for position, word in enumerate(analysis.words):
        if position not in skipped:
            spelling = _spelling_of(word.form, word.lemma, "")
            governor = SENTENCE if word.owner is None else word.owner
            items.append(Item(position, word.form, word.lemma, "", spelling, word.word_class, word.kind, governor))
    return items


def _put_in_word_order(items: list[Item], predicates_top_down: list[int]) -> None:
    """Give each item its `place`. An unexpressed predicate stands just before its governor."""
    spot: dict[int, float] = {index: item.word for index, item in enumerate(items) if item.word is not None}
    for index in predicates_top_down:
        if index not in spot:
            spot[index] = spot.get(items[index].governor, 0) - 0.5
    for place, index in enumerate(sorted(spot, key=spot.__getitem__)):
        items[index].place = place
