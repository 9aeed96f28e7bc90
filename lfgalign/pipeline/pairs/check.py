"""The one check of every pairing, be it from a file, from ids or by position: would the sentences fit better otherwise?

Where the input leaves open how it is to be read, the best of its `Way`s is taken. Where it does not, the user is told.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from lfgalign.model.errors import counted, pair_name, warn
from lfgalign.model.sides import Sides
from lfgalign.pairing.fit import CLEARLY, Fit, Sketch
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

PairOfIds: TypeAlias = Sides[Sequence[str]]  # of the one or more sentences on each side

USUAL = 2.5  # log-odds in favour of the way that a format's custom, or a file's name, suggests
NOTICEABLY = 2.0  # log-odds; two ways that are closer than this cannot be told apart


class Way(NamedTuple):
    """One way to pair the sentences. `name` ends the phrase "they are paired"."""

    name: str
    pairs: list[PairOfIds]
    is_usual: bool = False


class PairingCheck:
    def __init__(self, treebanks: Sides[Treebank]) -> None:
        self._sketches = treebanks.map(lambda treebank: {stored.id: stored.sketch for stored in treebank.sentences})
        self._fit = Fit(self._sketches.map(lambda sketches: list(sketches.values())))

    def fit_of(self, pairs: Sequence[PairOfIds]) -> float:
        """The log-odds that these are translations, against that they are any sentences."""
        total = 0.0
        for source_ids, target_ids in pairs:
            source = Sketch.joined([self._sketches.source[id] for id in source_ids])
            total += self._fit.of_pair(source, Sketch.joined([self._sketches.target[id] for id in target_ids]))
        return total

    def best_of(self, ways: Sequence[Way], subject: str) -> Way:
        """The way that fits best. If another fits as well, the first is taken, and the user is told of `subject`."""
        ways = [way for place, way in enumerate(ways) if all(way.pairs != other.pairs for other in ways[:place])]
        if len(ways) == 1:
            return ways[0]
        scores = [self.fit_of(way.pairs) + USUAL * way.is_usual for way in ways]
        best, *rivals = [way for way, score in zip(ways, scores, strict=True) if score > max(scores) - NOTICEABLY]
        if rivals:
            warn(
                f"{subject}: the sentences are paired {best.name}, but they fit as well {rivals[0].name}. "
                "Check the pairs, and if they are wrong, list them in a table for --pairs"
            )
        return best

    def warn_if_swapped(self, pairs: Sequence[PairOfIds], swapped: Sequence[PairOfIds], subject: str) -> None:
        if self.fit_of(swapped) > self.fit_of(pairs) + min(CLEARLY, NOTICEABLY * max(len(pairs), 2)):
            warn(f"{subject}: the sentences fit much better the other way round; are the columns swapped?")

    def warn_if_shifted(self, pairs: Sequence[SentencePair]) -> None:
        shift = self._fit.first_shift([Sides(pair.source.sketch, pair.target.sketch) for pair in pairs])
        if shift:
            start = max(shift.start + min(shift.by, 0), 0)  # the first pair of which either sentence is out of place
            first, last = pair_name(pairs[start].ids), pair_name(pairs[shift.stop - 1].ids)
            warn(
                f"The sides look shifted from {first} on: up to {last}, the source's sentences fit the target's "
                f"{counted(abs(shift.by), 'place')} {'later' if shift.by > 0 else 'earlier'} much better. "
                "If a sentence is missing or split on one side, use --find-pairs"
            )
