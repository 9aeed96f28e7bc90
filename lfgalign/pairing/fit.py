"""A quick measure of how well two sentences fit, by which any pairing is checked before it is used.

It goes by length, and by rare words that look alike or that a gloss names. It learns nothing, so it finds less than
`search.py` does, in a small share of the time.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from statistics import fmean, pvariance
from typing import NamedTuple

from lfgalign.evidence.loose_matches import lexical_words_of_gloss
from lfgalign.evidence.spelling import spelling_of
from lfgalign.model.analysis import Word
from lfgalign.model.sides import Sides

CLEARLY = 8.0  # log-odds by which another pairing must fit better, for the user to be warned

_STEM = 4  # letters
_FARTHEST_SHIFT = 5  # sentences
_COST_OF_SHIFTING = 6.0  # log-odds, at each place where a shift starts or changes
_MOST_AGAINST = 2.5  # what its lengths can count against a pair, as a translation may be free
_SHARE_KEPT = 0.3  # how often a stem that both texts have is also in a sentence's translation
_FEWEST_SENTENCES = 40  # in a shorter text, a stem is rarer than its count shows


class Sketch(NamedTuple):
    """All that is kept of a sentence for this. That of one which could not be read is empty."""

    length: int = 0
    stems: tuple[str, ...] = ()

    @staticmethod
    def of(words: Sequence[Word]) -> "Sketch":
        forms = [word.form for word in words]
        names = set(forms)
        for word in words:
            if word.gloss:
                names.update(lexical_words_of_gloss(word.gloss))
        return Sketch(len(forms) + sum(map(len, forms)), tuple(set(map(_stem, names)) - {""}))

    @staticmethod
    def joined(sketches: Sequence["Sketch"]) -> "Sketch":
        if len(sketches) == 1:
            return sketches[0]
        stems = {stem for sketch in sketches for stem in sketch.stems}
        return Sketch(sum(sketch.length for sketch in sketches), tuple(stems))


@lru_cache(maxsize=1 << 16)
def _stem(form: str) -> str:
    """Empty for a short word, which would look like another by chance."""
    spelling = spelling_of(form, "")
    return spelling.digits or (spelling.form[:_STEM] if len(form) > 2 or not form.isalpha() else "")


class Shift(NamedTuple):
    """From the pair `start` until before `stop`, a source sentence fits the target that comes `by` pairs later."""

    start: int
    stop: int
    by: int


class Fit:
    """Judges pairs of the sentences of two texts."""

    def __init__(self, texts: Sides[Sequence[Sketch]]) -> None:
        lengths = texts.map(lambda text: [math.log(sketch.length) for sketch in text if sketch.length] or [0.0])
        self._usual_ratio = fmean(lengths.target) - fmean(lengths.source)
        self._variance_by_chance = pvariance(lengths.source) + pvariance(lengths.target)
        counts = texts.map(lambda text: Counter(stem for sketch in text for stem in sketch.stems))
        size = max(len(texts.source), len(texts.target), _FEWEST_SENTENCES)
        self._weights: dict[str, float] = {}
        for stem in counts.source.keys() & counts.target.keys():
            fewer, more = sorted((counts.source[stem], counts.target[stem]))
            kept = _SHARE_KEPT * fewer / more
            self._weights[stem] = math.log(1 - kept + kept * size / fewer)

    def of_pair(self, source: Sketch, target: Sketch) -> float:
        """The log-odds that the two translate each other, against that they are any two."""
        if not (source.length and target.length):
            return 0.0
        by_words = sum(self._weights[stem] for stem in sorted(set(source.stems).intersection(target.stems)))
        deviation = math.log(target.length / source.length) - self._usual_ratio
        variance = 0.02 + 4 / (source.length + target.length)  # short sentences vary more
        by_chance = variance + self._variance_by_chance
        by_length = (math.log(by_chance / variance) - deviation**2 * (1 / variance - 1 / by_chance)) / 2
        return by_words + max(by_length, -_MOST_AGAINST)

    def first_shift(self, pairs: Sequence[Sides[Sketch]]) -> Shift | None:
        """The first stretch of pairs whose sentences fit clearly better a few places on, or back."""
        shifts = self._best_shifts(pairs)
        start = 0
        for by, stretch in groupby(shifts):
            stop = start + len(list(stretch))
            places = range(start, stop) if by else ()
            gain = sum(self._shifted(pairs, place, by) - self.of_pair(*pairs[place]) for place in places)
            if gain > _COST_OF_SHIFTING + CLEARLY:
                return Shift(start, stop, by)
            start = stop
        return None

    def _shifted(self, pairs: Sequence[Sides[Sketch]], place: int, by: int) -> float:
        return self.of_pair(pairs[place].source, pairs[place + by].target) if 0 <= place + by < len(pairs) else 0.0

    def _best_shifts(self, pairs: Sequence[Sides[Sketch]]) -> list[int]:
        """For each pair, its shift on the path that fits best in all (Viterbi's algorithm)."""
        shifts = sorted(range(-_FARTHEST_SHIFT, _FARTHEST_SHIFT + 1), key=abs)
        totals = {by: -_COST_OF_SHIFTING if by else 0.0 for by in shifts}
        came_from: list[dict[int, int]] = []
        for place in range(len(pairs)):
            best = max(shifts, key=totals.__getitem__)
            after_change = totals[best] - _COST_OF_SHIFTING
            came_from.append({by: best for by in shifts if totals[by] < after_change})
            totals = {by: max(totals[by], after_change) + self._shifted(pairs, place, by) for by in shifts}
        by = max(shifts, key=totals.__getitem__)
        path = []
        for changes in reversed(came_from):
            path.append(by)
            by = changes.get(by, by)
        return path[::-1]
