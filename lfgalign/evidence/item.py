"""An item is what the link model links: a predicate, or a word that introduces none and is not punctuation.

It is described in terms that no format owns, so that one model serves f-structures and dependencies alike.
"""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache

from lfgalign.evidence.adjunct_kinds import kind_of_modifier
from lfgalign.evidence.inflection import Trait, traits_of, traits_of_predicate
from lfgalign.evidence.punctuation import Punctuation, punctuation_of
from lfgalign.evidence.spelling import Spelling, spelling_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of

_NO_PUNCTUATION = Punctuation()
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
    function: str = ""  # as the format names it
    traits: frozenset[Trait] = frozenset()

    # These are known only once all the sentence's items are.
    place: int = 0  # in the word order, from 0
    side_of_governor: int = 0  # -1 before it, 1 after it, and 0 for a root
    is_by_governor: bool = False  # no item stands between the two
    is_repeated: bool = False  # another item has the same lemma
    sentence_length: int = 0  # in items
    punctuation: Punctuation = _NO_PUNCTUATION
    dependant_kinds: set[FunctionKind] = field(default_factory=set)  # its function words' too
    phrase_size: int = 1  # the number of items that it contains, with itself
    phrase_start: int = 0  # the first and the last place of those
    phrase_end: int = 0
    place_in_class: float = 0.5  # among the items of its word class, from 0 to 1
    class_size: int = 1
    place_among_repeats: float = 0.5  # among the items with its lemma
    share_of_modifiers: float = 0.0  # among the sentence's adjuncts; 1 where a grammar tells no kinds of adjunct apart
    relative_length: float = 1.0  # in letters, against the sentence's average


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
    "is a numeral": lambda item: bool(item.spelling.value),
    "is quoted": lambda item: item.punctuation.is_quoted,
    "is in brackets": lambda item: item.punctuation.is_in_brackets,
    "follows punctuation": lambda item: item.punctuation.mark_before,
    "precedes punctuation": lambda item: item.punctuation.mark_after,
    "size of its phrase": lambda item: math.log(item.phrase_size) / 2,
    "share of its phrase": lambda item: item.phrase_size / item.sentence_length,
    "start of its phrase": lambda item: item.phrase_start / item.sentence_length,
    "end of its phrase": lambda item: (item.phrase_end + 1) / item.sentence_length,
    "place in its word class": lambda item: item.place_in_class,
    "rarity of its word class": lambda item: 1 / item.class_size,
    "place among its repeats": lambda item: item.place_among_repeats,
    "relative length": lambda item: min(item.relative_length, 3),
    "share of plain modifiers": lambda item: item.share_of_modifiers,
    "stands by its governor": lambda item: item.is_by_governor,
}

# The kinds of dependant that an item is marked as having or lacking.
TELLING_KINDS = (
    *(FunctionKind.SUBJECT, FunctionKind.OBJECT, FunctionKind.CLAUSE, FunctionKind.OPEN_CLAUSE),
    *(FunctionKind.RELATIVE, FunctionKind.CONJUNCT, FunctionKind.POSSESSOR, FunctionKind.NUMBER),
    *(FunctionKind.MARKER, FunctionKind.AUXILIARY, FunctionKind.CONJUNCTION),
)


def list_items(analysis: Analysis) -> list[Item]:
    """The predicates, each at its own position, and after them the other words."""
    items = _predicate_items(analysis) + _word_items(analysis)
    _note_adpositions(items)
    top_down = graph_of(analysis).order
    _put_in_word_order(items, top_down)
    if analysis.structures is not None:
        _tell_modifiers_apart(items)
    _measure_phrases(items, [*top_down, *range(len(top_down), len(items))])
    _compare_with_the_others(items)
    punctuation = punctuation_of(analysis.words)
    for item in items:
        if item.word is not None:
            item.punctuation = punctuation[item.word]
    return items


def _note_adpositions(items: list[Item]) -> None:
    """An adposition that leaves no trace in the f-structure is still among the words that belong to its object."""
    for item in items:
        if item.kind == FunctionKind.ADPOSITION and not item.is_predicate and item.governor != SENTENCE:
            items[item.governor].adposition = items[item.governor].adposition or item.form


def _tell_modifiers_apart(items: list[Item]) -> None:
    with_conjunction = {item.governor for item in items if item.kind == FunctionKind.CONJUNCTION}
    for index, item in enumerate(items):
        if item.kind != FunctionKind.MODIFIER or item.governor == SENTENCE or not item.is_predicate:
            continue
        governor = items[item.governor]
        if index in with_conjunction:
            item.kind = FunctionKind.CONJUNCT
        elif not item.adposition:
            item.kind = kind_of_modifier(item.word_class, governor.word_class, item.place - governor.place)


def _measure_phrases(items: list[Item], top_down: list[int]) -> None:
    for item in items:
        item.phrase_start = item.phrase_end = item.place
    for index in reversed(top_down):
        item = items[index]
        if item.governor != SENTENCE:
            governor = items[item.governor]
            item.side_of_governor = 1 if item.place > governor.place else -1
            item.is_by_governor = abs(item.place - governor.place) == 1
            governor.dependant_kinds.add(item.kind)
            governor.phrase_size += item.phrase_size
            governor.phrase_start = min(governor.phrase_start, item.phrase_start)
            governor.phrase_end = max(governor.phrase_end, item.phrase_end)


def _compare_with_the_others(items: list[Item]) -> None:
    average_length = sum(len(item.spelling.form) for item in items) / len(items)
    adjuncts = [item.kind for item in items if item.is_predicate and not item.is_argument and item.depth]
    share_of_modifiers = adjuncts.count(FunctionKind.MODIFIER) / (len(adjuncts) + 0.5)
    by_lemma: dict[Hashable, list[Item]] = {}
    by_class: dict[Hashable, list[Item]] = {}
    for item in sorted(items, key=lambda item: item.place):
        item.sentence_length = len(items)
        item.share_of_modifiers = share_of_modifiers
        item.relative_length = len(item.spelling.form) / (average_length or 1)
        by_lemma.setdefault(item.lemma, []).append(item)
        by_class.setdefault(item.word_class, []).append(item)
    for repeats in by_lemma.values():
        for rank, item in enumerate(repeats):
            item.is_repeated = len(repeats) > 1
            item.place_among_repeats = (rank + 0.5) / len(repeats)
    for members in by_class.values():
        for rank, item in enumerate(members):
            item.class_size = len(members)
            item.place_in_class = (rank + 0.5) / len(members)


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
            function=attachment.function,
            traits=traits_of_predicate(analysis, node),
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
            item = Item(position, word.form, word.lemma, "", spelling, word.word_class, word.kind, governor)
            item.function, item.traits = word.function, traits_of(word.features.items())
            items.append(item)
    return items


def _put_in_word_order(items: list[Item], predicates_top_down: list[int]) -> None:
    """Give each item its `place`. An unexpressed predicate stands just before its governor."""
    spot: dict[int, float] = {index: item.word for index, item in enumerate(items) if item.word is not None}
    for index in predicates_top_down:
        if index not in spot:
            spot[index] = spot.get(items[index].governor, 0) - 0.5
    for place, index in enumerate(sorted(spot, key=spot.__getitem__)):
        items[index].place = place
