"""What each source of evidence says of the items of a batch, with a value for each item or for each cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.cells import joined
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.lexicon import Counts
from lfgalign.evidence.loose_matches import Matches
from lfgalign.evidence.spelling import SpellingComparison
from lfgalign.evidence.text_lexicon import TextCounts
from lfgalign.model.sides import Sides


class LookUps(NamedTuple):
    """A source of evidence that the run lacks is None."""

    spelling: SpellingComparison
    counts: Counts  # by the treebank's other pairs
    word_order: Sides[Floats]  # for each sentence, its language's lean
    matches: Matches | None = None  # by dictionaries and glosses
    text: TextCounts | None = None
    similarity: Similarity | None = None  # by an encoder

    def of_cells(self, stretch: slice) -> "LookUps":
        """For some of the cells only. The values of single items stay whole."""

        def cut(values: Floats) -> Floats:
            return values[..., stretch]

        counts, matches, text, similarity = self.counts, self.matches, self.text, self.similarity
        return LookUps(
            self.spelling.of_cells(stretch),
            counts._replace(together=cut(counts.together), linked=cut(counts.linked)),
            self.word_order,
            matches and matches._replace(whole=cut(matches.whole), partial=cut(matches.partial)),
            text and TextCounts(text.source, text.target, *map(cut, text.of_pairs)),
            similarity and similarity._replace(late=cut(similarity.late), middle=cut(similarity.middle)),
        )


def joined_matches(of_pairs: Sequence[Matches]) -> Matches | None:
    """The matches of each sentence pair, as those of their batch."""
    if not of_pairs:
        return None
    whole, partial, translations = zip(*of_pairs, strict=True)
    return Matches(joined(whole), joined(partial), Sides(*map(np.concatenate, zip(*translations, strict=True))))


def joined_text(of_pairs: Sequence[TextCounts]) -> TextCounts | None:
    if not of_pairs:
        return None
    source, target, *of_cells = zip(*of_pairs, strict=True)
    return TextCounts(np.concatenate(source, axis=1), np.concatenate(target, axis=1), *map(joined, of_cells))


def joined_similarity(of_pairs: Sequence[Similarity]) -> Similarity | None:
    if not of_pairs:
        return None
    return of_pairs[0]._replace(
        late=joined(each.late for each in of_pairs), middle=joined(each.middle for each in of_pairs)
    )
