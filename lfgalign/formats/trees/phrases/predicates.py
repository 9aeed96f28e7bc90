"""Put the predicate graph of a tree together, with φ from each node to the predicate of its lexical head.

In `(S (NP the dog) (VP has (VP slept (PP on (NP the mat)))))`, S and both VPs project `slept`, and the PP projects
`mat`. Words are referred to by their position in the sentence.
"""

from dataclasses import replace
from typing import NamedTuple, TypeAlias

from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees.phrases.analyse import phrases_of
from lfgalign.formats.trees.phrases.phrase import ARGUMENT_ORDER, Label, Phrase, label_of, listed
from lfgalign.model.analysis import Analysis, Constituent, Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind, WordClass

_ROOT = 0


class _Edge(NamedTuple):
    """How a word depends on another. `governor` is None for what hangs under the sentence."""

    governor: int | None
    function: str
    kind: FunctionKind
    is_function_word: bool = False


_Dependants: TypeAlias = dict[int, Dependant]  # those of one predicate, by their words


def with_predicates(analysis: Analysis, profile: Profile) -> Analysis:
    """The analysis of a tree, with its predicates, its words' owners, and φ. A predicate has its word's id."""
    phrases = phrases_of(analysis, profile)
    edges = _edges(analysis, phrases, profile)
    content_words = [word for word, edge in enumerate(edges) if not edge.is_function_word]
    predicate_of = {word: position for position, word in enumerate(content_words)}
    owners = [predicate_of[_owner(word, edges)] for word in range(len(edges))]

    adpositions = _adpositions(analysis.words, edges, owners)
    roots = []
    dependants: list[_Dependants] = [{} for _ in content_words]
    for word, position in predicate_of.items():
        edge = edges[word]
        dependant = Dependant(position, edge.function, edge.kind, via=adpositions.get(position, ""))
        if edge.governor is None:
            roots.append(dependant)
        else:
            dependants[owners[edge.governor]][word] = dependant
    roots.sort(key=lambda root: root.kind != FunctionKind.ROOT)

    for word, edge in _shared_arguments(analysis.tree, phrases, profile):
        assert edge.governor is not None
        governor = owners[edge.governor]
        known = dependants[governor].get(word)
        if word in predicate_of and owners[word] != governor and not (known and known.kind in ARGUMENT_ORDER):
            via = adpositions.get(owners[word], "")
            dependants[governor][word] = Dependant(owners[word], edge.function, edge.kind, via=via)

    predicates = []
    for word, position in predicate_of.items():
        predicates.append(_predicate(word, analysis.words[word], dependants[position]))
    return replace(
        analysis,
        words=tuple(map(_owned_word, analysis.words, owners, edges)),
        predicates=tuple(predicates),
        roots=tuple(roots),
        tree=_with_phi(analysis.tree, phrases, owners),
        bookkeeping=listed("bookkeeping", profile),
    )


def _edges(analysis: Analysis, phrases: dict[int, Phrase], profile: Profile) -> list[_Edge]:
    """For each word, the edge of the highest node that it heads. All the words under a function word are such."""
    edges = [_Edge(None, FunctionKind.ROOT.value, FunctionKind.ROOT)] * len(analysis.words)
    root = analysis.tree[_ROOT]
    fragments = root.children if root.category in listed("fragments", profile) else ()
    folded: set[int] = set()
    for position, phrase in reversed(phrases.items()):  # from the top
        is_inside_function_word = position in folded
        if phrase.is_function_word or is_inside_function_word:
            folded.update(analysis.tree[position].children)
        if phrase.governor is None or phrase.kind is None:
            continue
        if is_inside_function_word:
            kind = FunctionKind.OTHER if phrase.word_class == WordClass.PUNCT else FunctionKind.NAME
            edge = _Edge(phrase.governor.word, kind.value, kind, is_function_word=True)
        elif phrase.is_function_word:
            edge = _Edge(phrase.governor.word, phrase.kind.value, phrase.kind, is_function_word=True)
        elif position in fragments:
            edge = _Edge(None, "fragment", FunctionKind.OTHER)
        else:
            edge = _Edge(phrase.governor.word, _function(phrase.label, phrase.kind), phrase.kind)
        edges[phrase.word] = edge
    return edges


def _function(label: Label, kind: FunctionKind) -> str:
    """The treebank's own label; or the name of the kind, where the label names no function."""
    return label.name if label.name and not label.is_head else kind.value


def _owner(word: int, edges: list[_Edge]) -> int:
    """The word itself if it is a content word, or else the nearest one above it."""
    while (edge := edges[word]).is_function_word and edge.governor is not None:
        word = edge.governor
    return word


def _adpositions(words: tuple[Word, ...], edges: list[_Edge], owners: list[int]) -> dict[int, str]:
    """For each predicate that owns adpositions, their lemmas, with all the words of one such as `a través de`."""
    lemmas: dict[int, list[str]] = {}
    for position, edge in enumerate(edges):
        if edge.is_function_word and edge.governor is not None:
            kind = edges[edge.governor].kind if edge.kind == FunctionKind.NAME else edge.kind
            if kind == FunctionKind.ADPOSITION:
                lemmas.setdefault(owners[position], []).append(words[position].lemma)
    return {owner: " ".join(parts) for owner, parts in lemmas.items()}


def _shared_arguments(
    tree: tuple[Constituent, ...], phrases: dict[int, Phrase], profile: Profile
) -> list[tuple[int, _Edge]]:
    """The secondary edges that make an argument, each with its word. A nominal without a label is an object."""
    shared = []
    for position, phrase in reversed(phrases.items()):
        for secondary in tree[position].secondary:
            mother = phrases.get(secondary.node)
            if mother is None:
                continue
            label = label_of(secondary.function, profile)
            is_object = not label.name and phrase.is_bare_nominal and mother.is_clause
            kind = FunctionKind.OBJECT if is_object else label.kind
            if kind is not None and kind in ARGUMENT_ORDER and mother.word_class != WordClass.ADP:
                shared.append((phrase.word, _Edge(mother.word, _function(label, kind), kind)))
    return shared


def _predicate(position: int, word: Word, dependants: _Dependants) -> Predicate:
    """An auxiliary that heads its clause is a verb, and a determiner that heads its phrase is a pronoun."""
    word_class = {WordClass.AUX: WordClass.VERB, WordClass.DET: WordClass.PRON}.get(word.word_class, word.word_class)
    arguments = []
    adjuncts = []
    for dependant in dependants.values():
        if dependant.kind in ARGUMENT_ORDER:
            arguments.append(dependant)
        else:
            adjuncts.append(dependant)
    arguments.sort(key=lambda argument: ARGUMENT_ORDER.index(argument.kind))
    return Predicate(word.id, word.lemma, word_class, position, tuple(arguments), tuple(adjuncts))


def _owned_word(word: Word, owner: int, edge: _Edge) -> Word:
    return Word(
        word.id, word.form, word.lemma, word.word_class, owner, edge.function, edge.kind, word.features, word.gloss
    )


def _with_phi(tree: tuple[Constituent, ...], phrases: dict[int, Phrase], owners: list[int]) -> tuple[Constituent, ...]:
    """A node without words projects nothing, nor does a root that the file does not have."""
    nodes = []
    for position, node in enumerate(tree):
        predicate = owners[phrases[position].word] if position in phrases and node.id else None
        nodes.append(
            Constituent(node.id, node.category, node.children, node.word, predicate, node.function, node.secondary)
        )
    return tuple(nodes)
