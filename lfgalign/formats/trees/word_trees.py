"""A constituent tree for a sentence that has only dependencies, so that TreeAligner can show its words."""

from dataclasses import replace
from typing import NamedTuple

from lfgalign.formats.trees.building import VIRTUAL_ROOT
from lfgalign.model.analysis import Analysis, Constituent


class _Attachment(NamedTuple):
    head: int | None  # a word; None for the sentence
    function: str


def with_tree(analysis: Analysis) -> Analysis:
    """The analysis itself, if it has a tree. Else it gets one, in which each word with dependants heads a phrase.

    A leaf has its word's id, and the phrase of the word 3 is `p3`. A word's features are joined as its `morph`.
    """
    if analysis.tree:
        return analysis
    attachments = _attachments(analysis)
    dependants: dict[int | None, list[int]] = {None: []}
    for position in range(len(analysis.words)):
        dependants.setdefault(attachments[position].head, []).append(position)

    tree = [Constituent("", VIRTUAL_ROOT)]
    phrases: list[tuple[int, int | None]] = [(0, None)]  # each by its position in the tree, with its head
    for phrase, head in phrases:  # the list grows on the way
        first_daughter = len(tree)
        for position in sorted(dependants[head] if head is None else [head, *dependants[head]]):
            word, function = analysis.words[position], attachments[position].function
            if position == head:
                tree.append(Constituent(word.id, word.word_class, word=position, function="HD"))
            elif position in dependants:
                phrases.append((len(tree), position))
                tree.append(Constituent(f"p{word.id}", f"{word.word_class}P", function=function))
            else:
                tree.append(Constituent(word.id, word.word_class, word=position, function=function))
        tree[phrase] = tree[phrase]._replace(children=tuple(range(first_daughter, len(tree))))

    words = []
    for word in analysis.words:
        morph = "|".join(f"{name}={value}" for name, value in word.features.items())
        words.append(word._replace(features={"morph": morph or "--"}))
    return replace(analysis, words=tuple(words), tree=tuple(tree), node_prefix=f"{analysis.id}_")


def _attachments(analysis: Analysis) -> dict[int, _Attachment]:
    """Where each word hangs: a predicate under the first that it depends on, and a function word under its owner."""
    of_predicates: dict[int, _Attachment] = {}
    head_at: dict[int, int | None] = {0: None}  # for each depth of the outline, the nearest word above it
    for depth, dependant, _ in analysis.outline():
        position = analysis.predicates[dependant.node].word
        if position is not None:
            of_predicates.setdefault(position, _Attachment(head_at[depth], dependant.function))
        head_at[depth + 1] = head_at[depth] if position is None else position

    of_function_words = {}
    for position, word in enumerate(analysis.words):
        head = None if word.owner is None else analysis.predicates[word.owner].word
        of_function_words[position] = _Attachment(head if head in of_predicates else None, word.function)
    return of_function_words | of_predicates
