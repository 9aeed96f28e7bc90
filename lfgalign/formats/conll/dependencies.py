"""A dependency tree becomes a predicate graph, as the profile says.

Each content word is a predicate. A function word is none: it belongs to the nearest content word above it, its owner.
In "the dog slept on the mat", `sleep` has the argument `dog`, and the adjunct `mat` by way of `on`.

Words are referred to by their position in the sentence, from 0.
"""

from functools import cache
from typing import NamedTuple, TypeAlias

from lfgalign.formats.conll.schemes.relations import FRAGMENT
from lfgalign.formats.conll.tokens import Token, main_type
from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word
from lfgalign.model.enums import FunctionKind

_RELATIVE_SUBTYPES = (":relsubj", ":relobj")  # some treebanks mark an antecedent's function in its relative clause so


class _Role(NamedTuple):
    """What the profile says of a relation."""

    kind: FunctionKind
    is_function_word: bool
    argument_rank: int | None  # arguments are ordered by this; None for a relation that is no argument


_Dependants: TypeAlias = dict[int, Dependant]  # those of one predicate, by their words


def dependency_analysis(
    id: str, tokens: list[Token], profile: Profile, written: str = "", knows_relative_subtypes: bool = True
) -> Analysis:
    """The analysis of one sentence, whose heads must form no cycle.

    Without `knows_relative_subtypes`, the graph is the one that decisions of release 0.1 refer to.
    """
    roles = [_role(token.relation, profile) for token in tokens]
    owners = _owners(tokens, roles)
    predicate_of: dict[int, int] = {}  # for each content word, its position among the predicates
    for word, owner in enumerate(owners):
        if owner == word:
            predicate_of[word] = len(predicate_of)

    adpositions = _adpositions(tokens, roles, owners)
    dependants = _dependants(tokens, owners, predicate_of, adpositions, profile)
    if knows_relative_subtypes and has_relative_subtype(tokens):
        for listed in dependants.values():
            _drop_marked_antecedents(listed)
    predicates = []
    has_main_root = False
    roots: list[Dependant] = []
    for word, position in predicate_of.items():
        token = tokens[word]
        _drop_antecedent(dependants[word], token.head)
        predicates.append(_predicate(word, token, dependants[word], profile))
        if token.head is None:
            is_main = not has_main_root and token.relation != FRAGMENT
            has_main_root |= is_main
            roots.append(Dependant(position, token.relation, FunctionKind.ROOT if is_main else FunctionKind.OTHER))

    words = []
    for word, token in enumerate(tokens):
        owner, kind = predicate_of[owners[word]], roles[word].kind
        words.append(
            Word(
                str(word + 1),
                token.form,
                token.lemma,
                token.word_class,
                owner,
                token.relation,
                kind,
                token.features,
                token.gloss,
                token.other_glosses,
            )
        )
    return Analysis(id, tuple(words), tuple(predicates), tuple(roots), written=written)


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


def _owners(tokens: list[Token], roles: list[_Role]) -> list[int]:
    """For each word, itself if it is a content word or a root, or else the nearest such word above it."""
    owners = []
    for word in range(len(tokens)):
        owner = word
        while roles[owner].is_function_word and (head := tokens[owner].head) is not None:
            owner = head
        owners.append(owner)
    return owners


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


def has_relative_subtype(tokens: list[Token]) -> bool:
    """Has the enhanced graph an edge such as `nsubj:relsubj`?"""
    for token in tokens:
        for edge in token.enhanced:
            if edge.relation.endswith(_RELATIVE_SUBTYPES):
                return True
    return False


def _drop_marked_antecedents(dependants: _Dependants) -> None:
    """An antecedent that is a `nsubj:relsubj` gives way to the pronoun that is a `nsubj`; and so for objects."""
    marked = [word for word, dependant in dependants.items() if dependant.function.endswith(_RELATIVE_SUBTYPES)]
    filled = {main_type(dependant.function) for word, dependant in dependants.items() if word not in marked}
    for word in marked:
        if main_type(dependants[word].function) in filled:
            del dependants[word]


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
