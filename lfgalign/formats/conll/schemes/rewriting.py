"""A tree in another scheme is rewritten, in place, as one of Universal Dependencies 2.

In spaCy's "slept on mats", `on` is the `prep` of `slept`, and `mats` the `pobj` of `on`. The two are turned round, so
that `mats` is the `prep` and `on` its `case`. Then `prep` is renamed, here as `obl`.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from lfgalign.formats.conll.schemes.relations import FRAGMENT, settle_relations
from lfgalign.formats.conll.schemes.rules import ANY_MODIFIER, UD_RELATIONS, RelationRule, Scheme, listed_label
from lfgalign.formats.conll.tokens import EnhancedEdge, Token, dependants_of_each, heads_first, main_type
from lfgalign.model.enums import WordClass

_FUNCTION_RELATIONS = ("case", "mark", "det", "aux", "cop", "cc", "expl")  # such a word keeps no dependants


class _Turn(NamedTuple):
    """A word that is to take its head's place, and the relation that the head then gets."""

    word: int
    relation: str


class _Tree:
    """A sentence as it stands at one step, for rules to be tested on."""

    def __init__(self, tokens: list[Token], scheme: Scheme) -> None:
        self.tokens, self.scheme = tokens, scheme
        self.dependants = dependants_of_each(tokens)
        self.labels = [listed_label(token.relation, scheme) or token.relation for token in tokens]

    def fits(self, rule: RelationRule, word: int, head: int) -> bool:
        token = self.tokens[word]
        if rule.head and not rule.head.passes(self.tokens[head]):
            return False
        if rule.word and not rule.word.passes(token):
            return False
        if rule.tag and not re.fullmatch(rule.tag, token.tag):
            return False
        if rule.stands and rule.stands != ("before" if word < head else "after"):
            return False
        has_heads_label = "=" in rule.head_labels and self.labels[head] == self.labels[word]
        if rule.head_labels and not (self.labels[head] in rule.head_labels or has_heads_label):
            return False
        below = {self.labels[dependant] for dependant in self.dependants[word]}
        if (rule.has and not rule.has & below) or rule.lacks & below:
            return False
        beside = {self.labels[sister] for sister in self.dependants[head] if sister != word}
        return not ((rule.beside and not rule.beside & beside) or rule.not_beside & beside)

    def relation(self, word: int, head: int) -> str:
        """That of the first refinement that fits, or else that of the word's label."""
        for rule in _rules_for(self.labels[word], self.scheme).refinements:
            if self.fits(rule, word, head):
                return rule.relation
        return _relation(self.tokens[word].relation, self.scheme)


def rewrite(tokens: list[Token], scheme: Scheme) -> None:
    """Change the heads and relations of a sentence. Its heads must form no cycle."""
    demoted = _turn_function_heads(tokens, scheme)
    _rename(tokens, scheme, demoted)
    _attach_conjunctions(tokens)
    _flatten_chains(tokens, scheme.chains)
    _put_names_head_first(tokens)
    settle_relations(tokens)
    _choose_main_root(tokens)


def _turn_function_heads(tokens: list[Token], scheme: Scheme) -> dict[int, str]:
    """Put each function head under its content word, from the bottom up. Returns the relations that they get."""
    tree = _Tree(tokens, scheme)
    stand_in = list(range(len(tokens)))  # for each word, the one that has taken its place
    demoted: dict[int, str] = {}
    for head in reversed(heads_first(tokens)):
        turns = list(_possible_turns(tree, head, scheme))
        # The rest of a fixed expression stays with its first word, as `of` does in "because of the rain".
        remaining = {word for word in tree.dependants[head] if turns and tree.relation(word, head) != "fixed"}
        for turn in turns:
            if turn.word not in remaining:
                continue
            remaining.remove(turn.word)
            content_word = stand_in[turn.word]
            if head in demoted:  # a possessor's determiner gives its place to the possessor
                demoted[content_word] = demoted[head]
            else:
                stand_in[head] = content_word
            tokens[content_word].head, tokens[content_word].relation = tokens[head].head, tokens[head].relation
            tokens[head].head = content_word
            demoted[head] = turn.relation
            for sister in _moved_sisters(remaining, head, turn, turns):
                remaining.remove(sister)
                tokens[stand_in[sister]].head = content_word
                if turn.relation == "cc" and tree.labels[sister] == tree.labels[turn.word] == tree.labels[head]:
                    demoted[stand_in[sister]] = "conj"  # the conjuncts all had the label of their conjunction
    return demoted


def _possible_turns(tree: _Tree, head: int, scheme: Scheme) -> Iterator[_Turn]:
    """The dependants that could take a word's place, in the order of the rules."""
    turns = []
    for word in tree.dependants[head]:
        for number, rule in _rules_for(tree.labels[word], scheme).function_heads:
            if tree.fits(rule, word, head):
                turns.append((number, _Turn(word, rule.relation)))
                break
    for _number, turn in sorted(turns):
        yield turn


def _moved_sisters(sisters: set[int], head: int, turn: _Turn, turns: list[_Turn]) -> list[int]:
    """The head's other dependants that go over to the word which takes its place.

    A function word hands over all. A possessor or a numeral keeps those up to the end of its own phrase: in "about ten
    long years", `about` stays with `ten`, and `long` goes to `years`.
    """
    if turn.relation in _FUNCTION_RELATIONS:
        return list(sisters)
    inner_heads = [other.word for other in turns if other.word < turn.word]  # `vet's` in "the vet's cat"
    end = max(head, next(iter(inner_heads), head))
    return [sister for sister in sisters if sister > end]


class _LabelRules(NamedTuple):
    function_heads: list[tuple[int, RelationRule]]  # each with its place in the profile
    refinements: list[RelationRule]


@cache
def _rules_for(label: str, scheme: Scheme) -> _LabelRules:
    return _LabelRules(
        [(number, rule) for number, rule in enumerate(scheme.function_heads) if label in rule.labels],
        [rule for rule in scheme.refinements if label in rule.labels],
    )


def _rename(tokens: list[Token], scheme: Scheme, demoted: dict[int, str]) -> None:
    """Give each word the relation of the first refinement that fits, or else that of its label."""
    tree = _Tree(tokens, scheme)
    for word, relation in demoted.items():
        tree.labels[word] = relation
    for word, token in enumerate(tokens):
        if token.head is None:
            token.relation = "root"
        elif word in demoted:
            token.relation = demoted[word]
        else:
            token.relation = tree.relation(word, token.head)
        token.enhanced = [EnhancedEdge(_relation(edge.relation, scheme), edge.head) for edge in token.enhanced]


def _relation(label: str, scheme: Scheme) -> str:
    """A label's relation. One that both schemes share keeps its subtype, and an unknown one is some modifier."""
    listed = listed_label(label, scheme)
    relation = scheme.relations[listed] if listed else ANY_MODIFIER
    if main_type(label) in UD_RELATIONS and (not listed or relation == main_type(label)):
        return label
    return relation


def _attach_conjunctions(tokens: list[Token]) -> None:
    """A conjunction that hangs on the conjunct before it is moved to the one after it."""
    for head, dependants in enumerate(dependants_of_each(tokens)):
        next_conjunct = None
        for word in reversed(dependants):
            if main_type(tokens[word].relation) == "conj":
                next_conjunct = word
            elif tokens[word].relation == "cc" and word > head and next_conjunct is not None:
                tokens[word].head = next_conjunct


def _flatten_chains(tokens: list[Token], chains: Sequence[str]) -> None:
    """In "A, B and C", C may hang on B; it is moved to A."""
    for word in heads_first(tokens):
        token = tokens[word]
        relation = main_type(token.relation)
        if token.head is not None and relation in chains and main_type(tokens[token.head].relation) == relation:
            token.head = tokens[token.head].head


def _put_names_head_first(tokens: list[Token]) -> None:
    """The first word of a name, or of a fixed expression, becomes its head."""
    for head in reversed(heads_first(tokens)):
        parts = [word for word in range(head) if tokens[word].head == head and _is_headless(tokens[word].relation)]
        if not parts:
            continue
        first_word = min(parts)
        first, old_head = tokens[first_word], tokens[head]
        first.relation, old_head.relation = old_head.relation, first.relation
        first.enhanced, old_head.enhanced = old_head.enhanced, first.enhanced
        first.head, old_head.head = old_head.head, first_word
        for token in tokens:
            if token.head == head:
                token.head = first_word


def _is_headless(relation: str) -> bool:
    return relation.startswith(("flat", "fixed"))


def _choose_main_root(tokens: list[Token]) -> None:
    """Of several roots, the main one has a subject, or else the most words. The others are fragments."""
    sizes = [int(token.word_class != WordClass.PUNCT) for token in tokens]
    roots = []
    for word in reversed(heads_first(tokens)):
        head = tokens[word].head
        if head is None:
            roots.append(word)
        else:
            sizes[head] += sizes[word]
    with_subject = {token.head for token in tokens if main_type(token.relation) == "nsubj"}
    main_root = max(sorted(roots), key=lambda root: (root in with_subject, sizes[root]))
    for root in roots:
        if root != main_root and tokens[root].word_class == WordClass.PUNCT:
            tokens[root].head, tokens[root].relation = main_root, "punct"
        elif root != main_root:
            tokens[root].relation = FRAGMENT
