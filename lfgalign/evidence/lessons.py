"""What the user's decisions teach about other sentence pairs: which words were linked, and which were parted.

The lexicon counts a decided link as one link among its own guesses. But the user is no guess, and need not say a
thing twice. So two words that the user has linked get higher odds wherever else they meet, and two that the user has
parted get lower ones. As in the lexicon, a pair is judged by the other pairs only.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.items import LEMMA_VIEW, VIEWS, Items
from lfgalign.model.decision import Constraints, Verdict
from lfgalign.model.sides import Side, Sides

# The log-odds that two words gain if the user always links them, and lose if the user always parts them.
# The stem serves for inflected forms, where a treebank has no lemmas.
_WEIGHTS = {LEMMA_VIEW: 1.25, VIEWS.index("long stem"): 1.25}
_PARTED = 0.75  # as a share of that weight
_CAUTION = 0.25  # so many further pairs are taken to speak against a lesson
_NEWS = 0.15  # a smaller change in a lesson's strength is no reason to align other pairs anew

ItemPair: TypeAlias = tuple[int, int]
KeyPair: TypeAlias = tuple[int, int]  # the keys of a source item and a target item, in one view


class Lesson(NamedTuple):
    """What was decided in one pair, by the keys of its items.

    Attributes:
        linked: The pairs that the user pinned, set or accepted as sure.
        parted: Those that the user forbade or removed, and did not link elsewhere in the sentences.
        judged: If the pair is accepted, all the keys of each side: any two that are not linked were left apart.
    """

    linked: frozenset[KeyPair] = frozenset()
    parted: frozenset[KeyPair] = frozenset()
    judged: Sides[frozenset[int]] = Sides(frozenset(), frozenset())

    @staticmethod
    def of(items: Sides[Items], constraints: Constraints) -> "Lesson":
        """The lesson in a decision. `items` are those of the readings that it was made for."""
        linked_items, parted_items = _decided_items(items, constraints)
        linked = _key_pairs(items, linked_items)
        lesson = Lesson(linked, _key_pairs(items, parted_items) - linked)
        if constraints.word_links is None:
            return lesson
        return lesson._replace(judged=items.map(taught_keys))


def taught_keys(items: Items) -> frozenset[int]:
    """The keys of a sentence that a lesson may have."""
    return frozenset(items.keys[list(_WEIGHTS)].ravel().tolist())


def _decided_items(items: Sides[Items], constraints: Constraints) -> tuple[set[ItemPair], set[ItemPair]]:
    """The pairs of items that a decision links for sure, and those that it parts."""
    by_word = items.map(lambda side: {str(word): item for item, word in enumerate(side.words) if word is not None})
    by_id = items.map(lambda side: {id: item for item, id in enumerate(side.predicate_ids)})
    if constraints.links_nodes:
        by_id = Sides({}, {})

    def placed(pairs: Iterable[tuple[object, object]], positions: Sides[dict[str, int]]) -> set[ItemPair]:
        found = set()
        for source, target in pairs:
            if str(source) in positions.source and str(target) in positions.target:
                found.add((positions.source[str(source)], positions.target[str(target)]))
        return found

    linked = placed(constraints.word_links or (), by_word) - placed(constraints.possible_words, by_word)
    for ends in constraints.pinned:
        linked |= placed(product(*ends), by_id)
    for link in constraints.marked:
        if link.verdict == Verdict.POSSIBLE:
            linked -= placed(link.pairs(), by_id)
    alone = constraints.alone  # that a word has no partner here says nothing against its translations
    bans = [pair for pair in constraints.forbidden if pair.source not in alone.source]
    parted = placed([pair for pair in bans if pair.target not in alone.target], by_id)
    for link in constraints.words:
        if link.verdict == Verdict.SURE:
            linked |= placed(link.pairs(), by_word)
        elif link.verdict == Verdict.WRONG:
            parted |= placed(link.pairs(), by_word)
    return linked - parted, parted


def _key_pairs(items: Sides[Items], pairs: Iterable[ItemPair]) -> frozenset[KeyPair]:
    keys = set()
    for (source, target), view in product(pairs, _WEIGHTS):
        keys.add((items.source.keys.item(view, source), items.target.keys.item(view, target)))
    return frozenset(keys)


class Lessons:
    """The lessons of all decided pairs, each of which goes by its index in the corpus."""

    def __init__(self) -> None:
        self._of_pair: dict[int, Lesson] = {}
        self._linked_in: dict[KeyPair, set[int]] = defaultdict(set)
        self._parted_in: dict[KeyPair, set[int]] = defaultdict(set)
        self._judged_in: Sides[dict[int, set[int]]] = Sides(defaultdict(set), defaultdict(set))
        self._partners: dict[int, set[int]] = defaultdict(set)  # for a source key, those it was ever decided with

    def __bool__(self) -> bool:
        return bool(self._partners)

    def replace(self, index: int, lesson: Lesson) -> list[KeyPair]:
        """Take this lesson in the place of the pair's earlier one, and give the pairs of keys that it is news of."""
        old = self._of_pair.get(index, Lesson())
        before = {keys: self._strength(keys) for keys in (old.linked ^ lesson.linked) | (old.parted ^ lesson.parted)}
        for pairs in self._sets_with(old):
            pairs.discard(index)
        for pairs in self._sets_with(lesson):
            pairs.add(index)
        for source_key, target_key in lesson.linked | lesson.parted:
            self._partners[source_key].add(target_key)
        self._of_pair[index] = lesson
        return [keys for keys in sorted(before) if abs(self._strength(keys) - before[keys]) > _NEWS]

    def _sets_with(self, lesson: Lesson) -> list[set[int]]:
        """The sets of pairs that a pair with this lesson belongs to."""
        sets = [self._linked_in[keys] for keys in lesson.linked]
        sets += [self._parted_in[keys] for keys in lesson.parted]
        for side in Side:
            sets += [self._judged_in.on(side)[key] for key in lesson.judged.on(side)]
        return sets

    def offset(self, index: int, items: Sides[Items]) -> Floats:
        """What the other pairs' lessons add to the log-odds of each source item with each target item of a pair."""
        total = np.zeros((len(items.source), len(items.target)), np.float32)
        for view, weight in _WEIGHTS.items():
            offset = np.zeros_like(total)
            source_keys, target_keys = items.source.keys[view], items.target.keys[view]
            present = set(target_keys.tolist())
            for source_key in self._partners.keys() & source_keys.tolist():
                for target_key in self._partners[source_key] & present:
                    cells = np.outer(source_keys == source_key, target_keys == target_key)
                    # Where a word is there twice, the lesson does not say which is meant.
                    offset[cells] = self._strength((source_key, target_key), index) / cells.sum()
            total += weight * offset
        return total

    def _strength(self, keys: KeyPair, index: int | None = None) -> float:
        """Near 1 if all pairs but this one that judge the two keys link them; near -`_PARTED` if all part them."""
        source_key, target_key = keys
        linked = self._linked_in[keys] - {index}
        parted = self._parted_in[keys] - {index}
        met = self._judged_in.source[source_key] & self._judged_in.target[target_key]
        return (len(linked) - _PARTED * len(parted)) / (len(linked | parted | met - {index}) + _CAUTION)
