"""The words of a dependency tree, between the file and the predicate graph.

Words are referred to by their position in the sentence, from 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lfgalign.model.enums import WordClass


class EnhancedEdge(NamedTuple):
    """An edge of the enhanced graph, in which a word may have several heads."""

    relation: str
    head: int


@dataclass(slots=True)
class Token:
    """A word of a dependency tree.

    Attributes:
        line: Where it stands in the file.
        tag: Its part of speech in the treebank's own tagset.
        has_upos: Does the file give its word class? If not, that comes from `tag`.
        head: None for a root.
    """

    line: int
    form: str
    lemma: str
    word_class: WordClass
    tag: str
    has_upos: bool
    features: Mapping[str, str]
    head: int | None
    relation: str
    enhanced: Sequence[EnhancedEdge]
    gloss: str
    other_glosses: tuple[str, ...] = ()


def main_type(relation: str) -> str:
    """`nsubj` for `nsubj:pass`."""
    main, _, _subtype = relation.partition(":")
    return main


def dependants_of_each(tokens: list[Token]) -> list[list[int]]:
    """For each word, those that it heads, in sentence order."""
    dependants: list[list[int]] = [[] for _ in tokens]
    for word, token in enumerate(tokens):
        if token.head is not None:
            dependants[token.head].append(word)
    return dependants


def heads_first(tokens: list[Token]) -> list[int]:
    """The words, each after its head. Those in or under a cycle of heads are left out."""
    dependants = dependants_of_each(tokens)
    order = [word for word, token in enumerate(tokens) if token.head is None]
    for word in order:  # the list grows on the way
        order += dependants[word]
    return order
