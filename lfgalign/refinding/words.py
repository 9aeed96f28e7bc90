"""Which of today's words a saved one is, after words were added, removed, split or joined."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from lfgalign.refinding.sentences import letters

FoundWords: TypeAlias = dict[int, tuple[int, ...]]  # by a saved word's position; several if it was split


def find_words(saved: Sequence[str], today: Sequence[str]) -> FoundWords:
    """Today's positions of each saved word that is still there, and that can be told from any twin.

    >>> find_words(["I", "can't", "go"], ["Now", "I", "ca", "n't", "go"])
    {0: (1,), 1: (2, 3), 2: (4,)}
    >>> find_words(["very", "very", "old"], ["very", "old"])
    {2: (1,)}
    """
    if list(saved) == list(today):
        return {position: (position,) for position in range(len(saved))}
    old, new = ([letters([form]) for form in forms] for forms in (saved, today))
    if "".join(old) == "".join(new):
        return _by_letters(old, new, 0, 0)

    anchors = _certain_matches(old, new)
    found: FoundWords = {i: (j,) for i, j in anchors}
    for (old_before, new_before), (old_after, new_after) in pairwise([(-1, -1), *anchors, (len(old), len(new))]):
        found |= _by_letters(
            old[old_before + 1 : old_after], new[new_before + 1 : new_after], old_before + 1, new_before + 1
        )
    taken = {position for positions in found.values() for position in positions}
    for i, form in enumerate(old):  # a word that has moved
        if i not in found and old.count(form) == new.count(form) == 1 and new.index(form) not in taken:
            found[i] = (new.index(form),)
    return dict(sorted(found.items()))


def _by_letters(old: list[str], new: list[str], old_start: int, new_start: int) -> FoundWords:
    """Where one stretch of words has the letters of the other once, a word is those that have its letters."""
    old_text, new_text = "".join(old), "".join(new)
    shorter, longer = sorted((old_text, new_text), key=len)
    if not shorter or shorter not in longer or longer.index(shorter) != longer.rindex(shorter):
        return {}
    owners = [
        [start + word for word, form in enumerate(forms) for _ in form]
        for start, forms in ((old_start, old), (new_start, new))
    ]
    of_longer = max(owners, key=len)
    start = longer.index(shorter)
    end = start + len(shorter)
    if any(0 < edge < len(longer) and of_longer[edge - 1] == of_longer[edge] for edge in (start, end)):
        return {}  # it is only part of a word there, as `cat` of `cattle`
    del of_longer[end:], of_longer[:start]
    found: FoundWords = {}
    for i, j in dict.fromkeys(zip(*owners, strict=True)):
        found[i] = (*found.get(i, ()), j)
    return found


def _certain_matches(old: list[str], new: list[str]) -> list[tuple[int, int]]:
    """The pairs of equal words that every longest common subsequence has."""
    before = _common_lengths(old, new)
    after = _common_lengths(old[::-1], new[::-1])
    rank_of = {}  # of each pair that some longest subsequence has, its place there
    for i, form in enumerate(old):
        for j, other in enumerate(new):
            if form == other and before[i][j] + 1 + after[len(old) - i - 1][len(new) - j - 1] == before[-1][-1]:
                rank_of[i, j] = before[i][j]
    rivals = Counter(rank_of.values())
    return [match for match, rank in rank_of.items() if rivals[rank] == 1]


def _common_lengths(old: list[str], new: list[str]) -> list[list[int]]:
    """At [i][j], the length of the longest common subsequence of the first i and the first j words."""
    table = [[0] * (len(new) + 1)]
    for form in old:
        above, row = table[-1], [0]
        for j, other in enumerate(new):
            row.append(above[j] + 1 if form == other else max(above[j + 1], row[j]))
        table.append(row)
    return table


def forms_in(text: str, today: Sequence[str]) -> list[str]:
    """The words of a text that was saved with a space between them. Today's words tell which have a space within.

    >>> forms_in("in New York now", ["in", "New York"])
    ['in', 'New York', 'now']
    """
    if text == " ".join(today):
        return list(today)
    long_forms = sorted((form.split(" ") for form in today if " " in form), key=len, reverse=True)
    forms, parts = [], text.split(" ") if text else []
    while parts:
        length = next((len(form) for form in long_forms if parts[: len(form)] == form), 1)
        forms.append(" ".join(parts[:length]))
        del parts[:length]
    return forms
