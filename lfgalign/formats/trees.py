"""What the phrase-structure formats share: their nodes become an `Analysis` with a tree and no predicates."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from lfgalign.formats.profiles import Profile, default_profile
from lfgalign.model.analysis import Analysis, Constituent, Sentence, Unreadable, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS

VIRTUAL_ROOT = "VROOT"


@dataclass
class Draft:
    """A node as its file gives it. A terminal has a `form`; edges are a label and a node's id."""

    id: str
    category: str
    line: int
    form: str | None = None
    lemma: str = ""
    features: Mapping[str, str] = field(default_factory=dict)
    edges: list[tuple[str, str]] = field(default_factory=list)
    secondary: list[tuple[str, str]] = field(default_factory=list)


def sentence(
    id: str, drafts: list[Draft], path: Path, line: int, profile: Profile | None, prefix: str = ""
) -> Sentence | Unreadable:
    """The terminals must be in sentence order. Unattached nodes are put under a root that has no id."""
    try:
        return Sentence(id, (_analysis(id, drafts, path, line, profile or default_profile("trees"), prefix),))
    except LfgalignError as error:
        return Unreadable(id, str(error))


@cache
def _word_class(tag: str, profile: Profile) -> str:
    if tag in tuple(WordClass):
        return tag
    return next((name for name, pattern in profile.categories.items() if re.match(pattern, tag)), "X")


def _analysis(id: str, drafts: list[Draft], path: Path, line: int, profile: Profile, prefix: str) -> Analysis:
    by_id: dict[str, Draft] = {}
    words: list[Word] = []
    positions = {}
    for draft in drafts:
        if not draft.id or by_id.setdefault(draft.id, draft) is not draft:
            raise input_error(
                path, f"the id {draft.id} is used twice" if draft.id else "this node has no id", draft.line
            )
        if draft.form is not None:
            positions[draft.id] = len(words)
            word_class = _word_class(draft.category, profile) if any(map(str.isalnum, draft.form)) else "PUNCT"
            words.append(Word(draft.id, draft.form, draft.lemma or draft.form, word_class, features=draft.features))
    if not words or len(words) > MAX_WORDS:
        cause = f"has more than the limit of {MAX_WORDS:,} words" if words else "has no words"
        raise input_error(path, f"the sentence {cause}", line)

    mothers: dict[str, tuple[str, str]] = {}
    for draft in drafts:
        for _, child in draft.edges + draft.secondary:
            if child not in by_id:
                raise input_error(path, f"{draft.id} has an edge to {child}, which is not in the sentence", draft.line)
        for label, child in draft.edges:
            if mothers.setdefault(child, (label, draft.id))[1] != draft.id:  # a second mother
                by_id[child].secondary.append((label, draft.id))
    daughters: dict[str, list[str]] = {}
    for draft in drafts:
        daughters.setdefault(mothers.get(draft.id, ("", ""))[1], []).append(draft.id)
    order = [""]
    for node in order:
        order += daughters.get(node, ())
    if len(order) <= len(drafts):
        lost = next(draft for draft in drafts if draft.id not in order and draft.edges)
        raise input_error(path, f"the tree is cyclic at {lost.id}", lost.line)

    first = dict(positions)
    for node in reversed(order):
        if below := daughters.get(node):
            below.sort(key=lambda child: first.get(child, MAX_WORDS))
            first.setdefault(node, first.get(below[0], MAX_WORDS))
    numbers: dict[str, int] = {}
    stack = [""] if len(daughters[""]) > 1 else daughters[""][:]
    while stack:
        numbers[node := stack.pop()] = len(numbers)
        stack += daughters.get(node, [])[::-1]
    by_id[""] = Draft("", VIRTUAL_ROOT, line)
    tree = tuple(
        Constituent(
            node,
            by_id[node].category,
            tuple(numbers[child] for child in daughters.get(node, ())),
            positions.get(node),
            function=mothers.get(node, ("",))[0],
            secondary=tuple((label, numbers[other]) for label, other in by_id[node].secondary),
        )
        for node in numbers
    )
    return Analysis(id, tuple(words), tree=tree, node_prefix=prefix)


def crosses(analysis: Analysis) -> bool:
    """Does any constituent have a gap?"""
    return any(words and words[-1] - words[0] >= len(words) for words in analysis.yields())
