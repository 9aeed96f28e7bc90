"""An item is what the link model links: a predicate, or a word that introduces none and is not punctuation.

It is described in terms that no format owns, so that one model serves f-structures and dependencies alike.
"""

from collections import Counter
from functools import lru_cache

from msgspec import Struct

from lfgalign.evidence.content_tree import ContentTree, content_tree
from lfgalign.evidence.inflection import Trait, traits_of, traits_of_predicate
from lfgalign.evidence.punctuation import Punctuation, punctuation_of
from lfgalign.evidence.spelling import Spelling, spelling_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import SENTENCE, Graph, graph_of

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
    argument_position: int | None = None  # among its governor's arguments, from 0
    is_light_head: bool = False  # as an auxiliary with a PRED; it is then shown as a function word
    is_non_thematic: bool = False  # an argument to which no predicate gives a role
    is_shared: bool = False  # as in control
    is_unparsed: bool = False
    adposition: str = ""
    dependant_count: int = 0
    depth: int = 0
    function: str = ""  # as the format names it
    traits: frozenset[Trait] = frozenset()

    # These are known only once all the sentence's items are.
    place: int = 0  # in the word order, from 0
    side_of_governor: int = 0  # -1 before it, 1 after it, and 0 for a root
    punctuation: Punctuation = _NO_PUNCTUATION
    follows_digits: bool = False
    phrase_size: int = 1  # the number of items that it contains, with itself
    phrase_start: int = 0  # the first and the last place of those
    phrase_end: int = 0
    rank_in_class: int = 0  # how many items of its word class stand before it
    class_size: int = 1
    rank_among_repeats: int = 0  # the same, of the items with its lemma
    repeats: int = 1


def list_items(analysis: Analysis) -> list[Item]:
    """The predicates, each at its own position, and after them the other words."""
    tree = content_tree(graph_of(analysis))
    items = _predicate_items(analysis, tree) + _word_items(analysis, tree)
    _note_adpositions(items)
    top_down = tree.order
    in_word_order = _put_in_word_order(items, top_down)
    if analysis.structures is not None:
        _tell_modifiers_apart(items)
    _measure_phrases(items, [*top_down, *range(len(top_down), len(items))])
    _rank_among_their_like(in_word_order)
    punctuation = punctuation_of(analysis.words)
    for item in items:
        if item.word is not None:
            item.punctuation = punctuation[item.word]
            item.follows_digits = item.word > 0 and analysis.words[item.word - 1].form[-1:].isdigit()
    return items


def _note_adpositions(items: list[Item]) -> None:
    """An adposition that leaves no trace in the f-structure is still among the words that belong to its object."""
    for item in items:
        if item.kind == FunctionKind.ADPOSITION and not item.is_predicate and item.governor != SENTENCE:
            items[item.governor].adposition = items[item.governor].adposition or item.form


def _tell_modifiers_apart(items: list[Item]) -> None:
    with_conjunction = {item.governor for item in items if item.kind == FunctionKind.CONJUNCTION}
    for index, item in enumerate(items):
        if item.kind == FunctionKind.OTHER and not item.is_predicate:
            item.kind = _KIND_OF_FUNCTION_WORD.get(item.word_class, item.kind)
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


def _predicate_items(analysis: Analysis, tree: ContentTree) -> list[Item]:
    roles = _roles(graph_of(analysis), tree)
    items = []
    for node, predicate in enumerate(analysis.predicates):
        form, attachment = analysis.form(node), tree.attachment[node]
        item = Item(
            word=predicate.word,
            form=form,
            lemma=predicate.lemma,
            alias=predicate.alias,
            spelling=_spelling_of(form, predicate.lemma, predicate.alias),
            word_class=predicate.word_class,
            kind=attachment.kind,
            governor=tree.governor[node],
            is_predicate=tree.core[node] == node,
            argument_position=tree.argument_position[node],
            is_light_head=tree.core[node] != node,
            is_non_thematic=not attachment.thematic and not roles[node],
            is_shared=roles[node] > 1,
            is_unparsed=not analysis.is_parsed,
            adposition=attachment.via,
            function=attachment.function,
            traits=traits_of_predicate(analysis, node),
        )
        items.append(item)
    for node in tree.order:
        item = items[node]
        if item.is_predicate and item.governor != SENTENCE:
            items[item.governor].dependant_count += 1
            item.depth = items[item.governor].depth + 1
    return items


def _roles(graph: Graph, tree: ContentTree) -> Counter[int]:
    """For each predicate, how many others have it as a thematic argument."""
    roles: Counter[int] = Counter()
    if not graph.is_tree:
        for predicate in graph.predicates:
            roles.update([tree.core[argument.node] for argument in predicate.arguments if argument.thematic])
    return roles


def _word_items(analysis: Analysis, tree: ContentTree) -> list[Item]:
    """The words that introduce no predicate. Punctuation counts only in a sentence that has nothing else."""
    skipped = {predicate.word for predicate in analysis.predicates}
    punctuation = {position for position, word in enumerate(analysis.words) if word.word_class == WordClass.PUNCT}
    if analysis.predicates or len(punctuation) < len(analysis.words):
        skipped |= punctuation
    items = []
    for position, word in enumerate(analysis.words):
        if position not in skipped:
            spelling = _spelling_of(word.form, word.lemma, "")
            governor = SENTENCE if word.owner is None else tree.core[word.owner]
            item = Item(position, word.form, word.lemma, "", spelling, word.word_class, word.kind, governor)
            item.function, item.traits = word.function, traits_of(word.features.items())
            item.is_predicate = item.is_unparsed = not analysis.predicates  # then it stands for itself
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


_KIND_OF_FUNCTION_WORD = {WordClass.AUX: FunctionKind.AUXILIARY, WordClass.DET: FunctionKind.DETERMINER}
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
