"""A dependency tree becomes a predicate graph, as the profile says.

Each content word is a predicate. A function word is none: it belongs to the nearest content word above it, its owner.
In "the dog slept on the mat", `sleep` has the argument `dog`, and the adjunct `mat` by way of `on`.

Words are referred to by their position in the sentence, from 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.errors import input_error


class EnhancedEdge(NamedTuple):
    """An edge of the enhanced graph, in which a word may have several heads."""

    relation: str
    head: int


@dataclass(slots=True)
class Token:
    """A word as its file gives it. `line` is where it stands there, and `head` is None for a root."""

    line: int
    form: str
    lemma: str
    word_class: WordClass
    features: Mapping[str, str]
    head: int | None
    relation: str
    enhanced: Sequence[EnhancedEdge]


class _Role(NamedTuple):
    """What the profile says of a relation."""

    kind: FunctionKind
    is_function_word: bool
    argument_rank: int | None  # arguments are ordered by this; None for a relation that is no argument


_Dependants: TypeAlias = dict[int, Dependant]  # those of one predicate, by their words


def dependency_analysis(id: str, tokens: list[Token], profile: Profile, path: Path) -> Analysis:
    """The analysis of one sentence. Raises `LfgalignError` if its heads do not make a tree, or several."""
    roles = [_role(token.relation, profile) for token in tokens]
    owners = _owners(tokens, roles, path)
    predicate_of: dict[int, int] = {}  # for each content word, its position among the predicates
    for word, owner in enumerate(owners):
        if owner == word:
            predicate_of[word] = len(predicate_of)

    adpositions = _adpositions(tokens, roles, owners)
    dependants = _dependants(tokens, owners, predicate_of, adpositions, profile)
    predicates = []
    roots: list[Dependant] = []
    for word, position in predicate_of.items():
        token = tokens[word]
        _drop_antecedent(dependants[word], token.head)
        predicates.append(_predicate(word, token, dependants[word], profile))
        if token.head is None:
            roots.append(Dependant(position, token.relation, FunctionKind.OTHER if roots else FunctionKind.ROOT))

    words = []
    for word, token in enumerate(tokens):
        owner, kind = predicate_of[owners[word]], roles[word].kind
        words.append(
            Word(str(word + 1), token.form, token.lemma, token.word_class, owner, token.relation, kind, token.features)
        )
    return Analysis(id, tuple(words), tuple(predicates), tuple(roots))


@cache
def _role(relation: str, profile: Profile) -> _Role:
    """A relation with a subtype that the profile does not list counts as its main type: `nsubj:pass` as `nsubj`."""
    names = [relation]  # from the most specific to the most general
    while ":" in relation:
        relation, _, _subtype = relation.rpartition(":")
        names.append(relation)

    kind = FunctionKind.OTHER
    for name in names:
        if name in profile.kinds:
            kind = profile.kinds[name]
            break
    arguments = profile.lists["arguments"]
    function_words = profile.lists["function-words"]
    for name in names:
        if name in arguments or name in function_words or name in profile.lists["content-words"]:
            return _Role(kind, name in function_words, arguments.index(name) if name in arguments else None)
    return _Role(kind, is_function_word=False, argument_rank=None)


def _owners(tokens: list[Token], roles: list[_Role], path: Path) -> list[int]:
    """For each word, itself if it is a content word or a root, or else the nearest such word above it."""
    for token in tokens:
        if token.head is not None and token.head >= len(tokens):
            cause = f"the head is {token.head + 1}, but the sentence has {len(tokens)} words"
            raise input_error(path, cause, token.line)
    owners = list(range(len(tokens)))
    for word in _heads_first(tokens, path):
        head = tokens[word].head
        if head is not None and roles[word].is_function_word:
            owners[word] = owners[head]
    return owners


def _heads_first(tokens: list[Token], path: Path) -> list[int]:
    """All the words, each after its head. Raises `LfgalignError` if the heads form a cycle."""
    order: list[int] = []
    reached_from: dict[int, int] = {}  # for each word, the one from which the way up first came to it
    for start in range(len(tokens)):
        way_up = []
        word: int | None = start
        while word is not None and word not in reached_from:
            reached_from[word] = start
            way_up.append(word)
            word = tokens[word].head
        if word is not None and reached_from[word] == start:
            raise input_error(path, f"word {word + 1} is its own ancestor: the heads form a cycle", tokens[word].line)
        order.extend(reversed(way_up))
    return order


def _adpositions(tokens: list[Token], roles: list[_Role], owners: list[int]) -> dict[int, str]:
    """For each content word that owns adpositions, their lemmas, as `from under`."""
    adpositions: dict[int, str] = {}
    for word, owner in enumerate(owners):
        if owner != word and roles[word].kind == FunctionKind.ADPOSITION:
            adpositions[owner] = f"{adpositions.get(owner, '')} {tokens[word].lemma}".lstrip()
    return adpositions


def _dependants(
    tokens: list[Token], owners: list[int], predicate_of: dict[int, int], adpositions: dict[int, str], profile: Profile
) -> dict[int, _Dependants]:
    """The dependants of each content word: those of the tree, and the shared arguments of the enhanced graph."""
    dependants: dict[int, _Dependants] = {word: {} for word in predicate_of}
    for word, position in predicate_of.items():
        token = tokens[word]
        if token.head is None:
            continue
        edges = [(token.relation, token.head)]
        for edge in token.enhanced:
            if edge.head < len(tokens) and _role(edge.relation, profile).argument_rank is not None:
                edges.append(edge)
        for relation, head in edges:
            governor = owners[head]
            if governor != word and word not in dependants[governor]:
                kind = _role(relation, profile).kind
                dependants[governor][word] = Dependant(position, relation, kind, via=adpositions.get(word, ""))
    return dependants


def _drop_antecedent(dependants: _Dependants, head: int | None) -> None:
    """The enhanced graph gives a relative pronoun's function to its antecedent too; the pronoun is enough.

    In "the dog that barked", both `that` and `dog` are the subject of `barked`, whose `head` is `dog`.
    """
    if head is None or head not in dependants:
        return
    functions = [dependant.function for dependant in dependants.values()]
    if functions.count(dependants[head].function) > 1:
        del dependants[head]


def _predicate(word: int, token: Token, dependants: _Dependants, profile: Profile) -> Predicate:
    """Arguments are in the profile's order of relations, and adjuncts in the order of their words."""
    arguments = []
    adjuncts = []
    for dependant in dependants.values():
        if _role(dependant.function, profile).argument_rank is None:
            adjuncts.append(dependant)
        else:
            arguments.append(dependant)
    if len(arguments) > 1:
        arguments.sort(key=lambda argument: _role(argument.function, profile).argument_rank or 0)
    return Predicate(str(word + 1), token.lemma, token.word_class, word, tuple(arguments), tuple(adjuncts))
