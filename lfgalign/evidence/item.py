"""An item is what the link model links: a predicate, or a word that introduces none and is not punctuation.

It is described in terms that no format owns, so that one model serves f-structures and dependencies alike.
"""

from functools import lru_cache

from msgspec import Struct

from lfgalign.evidence.inflection import Trait, traits_of, traits_of_predicate
from lfgalign.evidence.punctuation import Punctuation, punctuation_of
from lfgalign.evidence.spelling import Spelling, spelling_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, graph_of

_NO_PUNCTUATION = Punctuation()
_spelling_of = lru_cache(maxsize=1 << 16)(spelling_of)


class Item(Struct, gc=False):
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
    punctuation: Punctuation = _NO_PUNCTUATION
    phrase_size: int = 1  # the number of items that it contains, with itself
    phrase_start: int = 0  # the first and the last place of those
    phrase_end: int = 0
    rank_in_class: int = 0  # how many items of its word class stand before it
    class_size: int = 1
    rank_among_repeats: int = 0  # the same, of the items with its lemma
    repeats: int = 1


def list_items(analysis: Analysis) -> list[Item]:
    """The predicates, each at its own position, and after them the other words."""
    items = _predicate_items(analysis) + _word_items(analysis)
    _note_adpositions(items)
    top_down = graph_of(analysis).order
    in_word_order = _put_in_word_order(items, top_down)
    if analysis.structures is not None:
        _tell_modifiers_apart(items)
    _measure_phrases(items, [*top_down, *range(len(top_down), len(items))])
    _rank_among_their_like(in_word_order)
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
            governor.phrase_size += item.phrase_size
            if item.phrase_start < governor.phrase_start:
                governor.phrase_start = item.phrase_start
            if item.phrase_end > governor.phrase_end:
                governor.phrase_end = item.phrase_end


def _rank_among_their_like(in_word_order: list[Item]) -> None:
    with_lemma: dict[str, int] = {}
    of_class: dict[WordClass, int] = {}
    for item in in_word_order:
        item.rank_among_repeats = with_lemma.get(item.lemma, 0)
        with_lemma[item.lemma] = item.rank_among_repeats + 1
        item.rank_in_class = of_class.get(item.word_class, 0)
        of_class[item.word_class] = item.rank_in_class + 1
    for item in in_word_order:
        item.repeats, item.class_size = with_lemma[item.lemma], of_class[item.word_class]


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


def _put_in_word_order(items: list[Item], predicates_top_down: list[int]) -> list[Item]:
    """Give each item its `place`, and list them by it. An unexpressed predicate stands just before its governor."""
    spot: dict[int, float] = {index: item.word for index, item in enumerate(items) if item.word is not None}
    for index in predicates_top_down:
        if index not in spot:
            spot[index] = spot.get(items[index].governor, 0) - 0.5
    in_word_order = [items[index] for index in sorted(spot, key=spot.__getitem__)]
    for place, item in enumerate(in_word_order):
        item.place = place
    return in_word_order


_NOUNS = (WordClass.NOUN, WordClass.PROPN)
_UNDER_A_NOUN = {
    WordClass.NUM: FunctionKind.NUMBER,
    WordClass.PRON: FunctionKind.POSSESSOR,
    WordClass.VERB: FunctionKind.RELATIVE,
}


def kind_of_modifier(word_class: WordClass, governor_class: WordClass, offset: int) -> FunctionKind:
    """For a modifier without an adposition or a conjunction, that stands `offset` words after its governor.

    An f-structure's ADJUNCT covers much that dependency labels tell apart. The finer kind is a guess from word classes
    and word order, which serves the link model only and is never shown.
    >>> kind_of_modifier(WordClass.NOUN, WordClass.NOUN, -1), kind_of_modifier(WordClass.NOUN, WordClass.VERB, -1)
    ('compound', 'modifier')
    """
    if governor_class not in _NOUNS:
        return FunctionKind.MODIFIER
    if word_class == governor_class == WordClass.PROPN and offset in (1, 2):
        return FunctionKind.NAME
    if word_class in _NOUNS and offset == -1:
        return FunctionKind.COMPOUND
    return _UNDER_A_NOUN.get(word_class, FunctionKind.MODIFIER)
