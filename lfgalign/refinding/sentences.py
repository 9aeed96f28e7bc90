"""Which of today's sentence pairs a saved one is. Its text decides, as sentences move and get other ids."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from difflib import SequenceMatcher
from itertools import product
from typing import TypeVar

from lfgalign.model.sides import Side, Sides

Key = TypeVar("Key", bound=Hashable)  # a pair's ids, or else its position

# The share of its letters that an edited sentence must have kept: if its translation is as it was, and if not.
_KEPT_IF_ONE_IS_EDITED = 0.6
_KEPT_IF_BOTH_ARE_EDITED = 0.8


def letters(forms: Iterable[str]) -> str:
    """What a sentence keeps however it is cut into tokens.

    >>> letters(["I", "can't"]) == letters(["i", "ca", "n't"])
    True
    """
    return "".join("".join(forms).split()).casefold()


def find_pairs(saved: Mapping[Key, Sides[str]], today: Mapping[Key, Sides[str]]) -> dict[Key, Key]:
    """Today's key of each saved pair that is found. Both have the `letters` of the sentences, or none where unknown.

    The surest signs come first: the same key and text; the same text; the same key and a text that is edited; and
    last one sentence that is the same, beside one that is edited. No pair is found twice.
    """
    found = {key: key for key, texts in saved.items() if key in today and _is_same(texts, today[key])}
    for signs, fits in ((_texts, _is_same), (_key, _is_edited), (_texts, _is_edited)):
        taken = set(found.values())
        with_sign: dict[Hashable, list[Key]] = {}
        for key, texts in today.items():
            for sign in signs(key, texts) if key not in taken else ():
                with_sign.setdefault(sign, []).append(key)
        candidates = {}
        for key, texts in saved.items():
            if key not in found:
                sharing = {other for sign in signs(key, texts) for other in with_sign.get(sign, ())}
                candidates[key] = [other for other in sharing if fits(texts, today[other])]
        claims = Counter(other for others in candidates.values() for other in others)
        found |= {key: others[0] for key, others in candidates.items() if len(others) == 1 and claims[others[0]] == 1}
    return {key: found[key] for key in saved if key in found}


def _texts(_key: Hashable, texts: Sides[str]) -> list[Hashable]:
    return [(side, text) for side, text in zip(Side, texts, strict=True) if text]


def _key(key: Hashable, _texts: Sides[str]) -> list[Hashable]:
    return [key]


def _is_same(saved: Sides[str], today: Sides[str]) -> bool:
    return all(old in ("", new) for old, new in zip(saved, today, strict=True))


def _is_edited(saved: Sides[str], today: Sides[str]) -> bool:
    """A sentence that cannot be read today may be any."""
    differing = [(old, new) for old, new in zip(saved, today, strict=True) if old and new and old != new]
    least = _KEPT_IF_ONE_IS_EDITED if len(differing) == 1 else _KEPT_IF_BOTH_ARE_EDITED
    return all(SequenceMatcher(None, old, new, autojunk=False).ratio() >= least for old, new in differing)


def find_in_treebanks(
    saved: Mapping[Sides[str], Sides[str]], treebanks: Sides[Mapping[str, str]]
) -> dict[Sides[str], Sides[str]]:
    """Today's ids for saved pairs, where the treebanks are not yet paired. Both arguments give letters by ids."""
    with_letters: Sides[dict[str, list[str]]] = Sides({}, {})
    for treebank, index in zip(treebanks, with_letters, strict=True):
        for id, text in treebank.items():
            index.setdefault(text, []).append(id)

    candidates: dict[Sides[str], None] = {}
    for ids, texts in saved.items():
        candidates |= dict.fromkeys(_candidates(ids, texts, treebanks, with_letters))
    return find_pairs(
        saved, {ids: Sides(treebanks.source[ids.source], treebanks.target[ids.target]) for ids in candidates}
    )


def _candidates(
    ids: Sides[str], texts: Sides[str], treebanks: Sides[Mapping[str, str]], with_letters: Sides[dict[str, list[str]]]
) -> list[Sides[str]]:
    """The pairs of sentences that a saved pair may be. Two that shared an id are likely to share one still."""
    if all(treebanks.on(side).get(ids.on(side)) == texts.on(side) for side in Side):
        return [ids]
    same = Sides(*(with_letters.on(side).get(texts.on(side), []) if texts.on(side) else [] for side in Side))
    pairs = list(product(same.source or [ids.source], same.target or [ids.target]))
    if ids.source == ids.target and not (len(same.source) == len(same.target) == 1):
        sharing = set(same.source) & set(same.target) if all(same) else {*same.source, *same.target}
        pairs = [(id, id) for id in sorted(sharing)] or pairs
    return [
        Sides(source, target) for source, target in pairs if source in treebanks.source and target in treebanks.target
    ]
