"""What the phrase-structure formats share: their nodes become an `Analysis` with a tree.

A reader turns each node of a sentence into a `DraftNode`, which names its daughters by their ids. `sentence` checks
that the drafts make a tree, numbers its nodes, and has `phrases` find its predicates.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.profiles import Profile, class_of_category
from lfgalign.formats.tagsets import tagset_of_sentence
from lfgalign.formats.trees.phrases.predicates import with_predicates
from lfgalign.model.analysis import Analysis, Constituent, SecondaryEdge, Sentence, Unreadable, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS

VIRTUAL_ROOT = "VROOT"  # the category of a root that only holds a sentence's unattached parts together
_VIRTUAL_ROOT_ID = ""
_FIRST_PHRASE_NUMBER = 501


@dataclass(slots=True)
class DraftEdge:
    """A labelled edge to the node with this id."""

    label: str
    node_id: str


@dataclass(slots=True)
class DraftNode:
    """A node as its file gives it.

    Attributes:
        line: Where it stands in the file.
        form: The word, if the node is a terminal; `lemma` and `features` are that word's.
        edges: To its daughters, in any order.
        secondary: To its further mothers.
    """

    id: str
    category: str
    line: int
    form: str | None = None
    lemma: str = ""
    features: Mapping[str, str] = field(default_factory=dict)
    edges: list[DraftEdge] = field(default_factory=list)
    secondary: list[DraftEdge] = field(default_factory=list)


_Drafts: TypeAlias = dict[str, DraftNode]  # by id
_Daughters: TypeAlias = dict[str, list[str]]  # the ids of each node's daughters, by its own


def sentence(
    id: str, drafts: list[DraftNode], path: Path, line: int, profile: Profile, node_prefix: str = ""
) -> Sentence | Unreadable:
    """The sentence that these nodes make up, or why they make up none.

    The terminals among `drafts` must be in sentence order. If several nodes have no mother, they are put under a
    virtual root. `path` and `line` say where the sentence starts. `node_prefix` is for formats whose node ids are
    unique only within a sentence.
    """
    try:
        by_id = _by_id(drafts, path)
        words = _words(drafts, profile)
        if not words:
            raise input_error(path, "the sentence has no words", line)
        if len(words) > MAX_WORDS:
            raise input_error(path, f"the sentence has more than the limit of {MAX_WORDS:,} words", line)
        tree = _tree(by_id, words, path)
    except LfgalignError as error:
        return Unreadable(id, str(error))
    return Sentence(id, (with_predicates(Analysis(id, words, tree=tree, node_prefix=node_prefix), profile),))


def numbered_ids(are_words: list[bool], sentence_id: str) -> list[str]:
    """Ids for nodes that have none. In a sentence of over 500 words, the phrases' numbers start after the words'."""
    word_numbers = count(1)
    phrase_numbers = count(max(_FIRST_PHRASE_NUMBER, sum(are_words) + 1))
    return [f"{sentence_id}_{next(word_numbers if is_word else phrase_numbers)}" for is_word in are_words]


def _by_id(drafts: list[DraftNode], path: Path) -> _Drafts:
    by_id = {}
    for draft in drafts:
        if not draft.id:
            raise input_error(path, "this node has no id", draft.line)
        if draft.id in by_id:
            raise input_error(path, f"the id {draft.id} is used twice", draft.line)
        by_id[draft.id] = draft
    return by_id


def _words(drafts: list[DraftNode], profile: Profile) -> tuple[Word, ...]:
    """The terminals as words. One without a letter or a digit is punctuation, whatever its tag."""
    tagset = tagset_of_sentence(Counter(draft.category for draft in drafts if draft.form is not None))
    words = []
    for draft in drafts:
        if draft.form is not None:
            is_word = any(map(str.isalnum, draft.form))
            word_class = class_of_category(draft.category, profile, tagset) if is_word else WordClass.PUNCT
            lemma, gloss = draft.lemma or draft.form, draft.features.get("gloss", "")
            gloss = gloss if gloss.strip("-") else ""
            words.append(Word(draft.id, draft.form, lemma, word_class, features=draft.features, gloss=gloss))
    return tuple(words)


def _tree(drafts: _Drafts, words: tuple[Word, ...], path: Path) -> tuple[Constituent, ...]:
    """The constituents, each before its daughters, and sisters in the order of their first words."""
    word_positions = {word.id: position for position, word in enumerate(words)}
    to_mother = _edges_to_mothers(drafts, path)
    daughters: _Daughters = {}
    for id in drafts:
        mother = to_mother[id].node_id if id in to_mother else _VIRTUAL_ROOT_ID
        daughters.setdefault(mother, []).append(id)
    _sort_sisters(daughters, _top_down(drafts, daughters, path), word_positions)
    positions = _depth_first_positions(daughters)

    tree = []
    for id in positions:
        children = tuple([positions[daughter] for daughter in daughters[id]]) if id in daughters else ()
        if id == _VIRTUAL_ROOT_ID:
            tree.append(Constituent(id, VIRTUAL_ROOT, children))
            continue
        draft = drafts[id]
        function = to_mother[id].label if id in to_mother else ""
        secondary = []
        for edge in draft.secondary:
            secondary.append(SecondaryEdge(edge.label, positions[edge.node_id]))
        word = word_positions.get(id)
        tree.append(Constituent(id, draft.category, children, word, function=function, secondary=tuple(secondary)))
    return tuple(tree)


def _edges_to_mothers(drafts: _Drafts, path: Path) -> dict[str, DraftEdge]:
    """For each node that has a mother, the edge up to her. Edges from further mothers are made secondary ones."""
    to_mother: dict[str, DraftEdge] = {}
    for draft in drafts.values():
        for edge in draft.edges + draft.secondary:
            if edge.node_id not in drafts:
                cause = f"{draft.id} has an edge to {edge.node_id}, which is not in the sentence"
                raise input_error(path, cause, draft.line)
        for edge in draft.edges:
            daughter = edge.node_id
            if daughter not in to_mother:
                to_mother[daughter] = DraftEdge(edge.label, draft.id)
            elif to_mother[daughter].node_id != draft.id:
                drafts[daughter].secondary.append(DraftEdge(edge.label, draft.id))
    return to_mother


def _top_down(drafts: _Drafts, daughters: _Daughters, path: Path) -> list[str]:
    """The virtual root and all nodes, level by level. A node that is not reached so is in or under a cycle."""
    order = [_VIRTUAL_ROOT_ID]
    for id in order:  # the list grows on the way
        order.extend(daughters.get(id, ()))
    reached = set(order)
    for draft in drafts.values():
        if draft.id not in reached and draft.edges:
            raise input_error(path, f"the tree is cyclic at {draft.id}", draft.line)
    return order


def _sort_sisters(daughters: _Daughters, top_down: list[str], word_positions: dict[str, int]) -> None:
    """Put each node's daughters in the order of their first words. Those over no word come last."""
    first_word = dict.fromkeys(top_down, MAX_WORDS) | word_positions
    for id in reversed(top_down):
        if id in daughters:
            daughters[id].sort(key=first_word.__getitem__)
            if id not in word_positions:
                first_word[id] = first_word[daughters[id][0]]


def _depth_first_positions(daughters: _Daughters) -> dict[str, int]:
    """Each node's position in the tree. The virtual root gets one only if it has several daughters."""
    tops = daughters[_VIRTUAL_ROOT_ID]
    stack = [_VIRTUAL_ROOT_ID] if len(tops) > 1 else list(tops)
    positions: dict[str, int] = {}
    while stack:
        id = stack.pop()
        positions[id] = len(positions)
        if id in daughters:
            stack.extend(reversed(daughters[id]))
    return positions


def features_among(attributes: Mapping[str, str], reserved: Collection[str]) -> dict[str, str]:
    """A word's features in an XML format: all its attributes but those that the format gives a meaning."""
    return {name: value for name, value in attributes.items() if name not in reserved}


def feature_attributes(word: Word, reserved: Collection[str]) -> dict[str, str]:
    """The features of a word that can be written as attributes. A name with a colon would need a namespace."""
    return {name: value for name, value in word.features.items() if name not in reserved and ":" not in name}
