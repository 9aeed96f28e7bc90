"""Which terms translate each other: as far as that is known beforehand, and as the pairs teach (Moore 2002)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from lfgalign.evidence.arrays import Bools, Floats, Ints
from lfgalign.model.sides import Sides
from lfgalign.pairing.beads import Bead
from lfgalign.pairing.known import KnownMatches
from lfgalign.pairing.text import Text

_WEIGHT_OF_KNOWN = 1.5  # in occurrences
_ROUNDS = 3
_NO_PARTNER = 0.05  # the score that a term's links must outweigh
_NEGLIGIBLE = 0.01
_DISCOUNT = 0.3  # links; so the many that a single pair spreads over its rare terms count for nothing
_MOST_CELLS = 2_000_000  # a larger text teaches by a sample of its pairs


class _Cells(NamedTuple):
    """A cell is a source term and a target term of the same pair. An entry is two terms that have a cell.

    Attributes:
        pair: For each cell, the position of its pair.
        occurrences: For each cell, its two occurrences of terms, numbered through all the pairs.
        entry: For each cell, the position of its entry.
        entries: For each entry, its two terms.
    """

    pair: Ints
    occurrences: Sides[NDArray[np.int32]]
    entry: Ints
    entries: Sides[Ints]

    @staticmethod
    def of(terms: Sides[csr_array]) -> "_Cells":
        source, target = terms
        pair_of_source = source.tocoo().row
        numbered = csr_array((np.arange(target.nnz, dtype=np.int32), target.indices, target.indptr), target.shape)
        cells = numbered[pair_of_source].tocoo()  # a row for each occurrence of a source term
        keys = source.indices[cells.row].astype(np.int64) * target.shape[1] + cells.col
        distinct, entry = np.unique(keys, return_inverse=True)
        occurrences = Sides(np.asarray(cells.row), np.asarray(cells.data))
        entries = Sides(distinct // target.shape[1], distinct % target.shape[1])
        return _Cells(np.asarray(pair_of_source[cells.row]), occurrences, entry, entries)


class FoundPairs:
    """The pairs that have been found, ready to be learned from."""

    def __init__(self, texts: Sides[Text], pairs: Sequence[Bead], known: Sides[KnownMatches]) -> None:
        self.pairs = _sample(texts, pairs)
        self._terms = Sides(
            _terms_of_runs(texts.source, [pair.source for pair in self.pairs]),
            _terms_of_runs(texts.target, [pair.target for pair in self.pairs]),
        )
        self._known = Sides(known.source.translations(self._terms), known.target.translations(self._terms.swapped()))
        self._cells = _Cells.of(self._terms)
        sources, targets = self._cells.entries
        self._known_of_entry = np.asarray(self._known.source[sources, targets] if len(sources) else [], np.float32)

    def lexicon(self, is_used: Bools) -> Sides[csr_array]:
        """For each side, how likely each of its terms is to be translated by each term of the other side.

        It is learned from those of `pairs` that `is_used` marks. What a row lacks to 1 is left to chance.
        """
        counts: Sides[Floats] = self._terms.map(lambda terms: is_used.astype(np.float32) @ terms)
        sources, targets = self._cells.entries
        links = csr_array((self._count_links(is_used, counts), (sources, targets)), self._known.source.shape)
        links.eliminate_zeros()
        return Sides(
            _translations(links, self._known.source, counts.source),
            _translations(links.T.tocsr(), self._known.target, counts.target),
        )

    def _count_links(self, is_used: Bools, counts: Sides[Floats]) -> NDArray[np.float32]:
        """IBM model 1 in both directions at once: a link counts as far as they agree on it (Liang et al. 2006)."""
        cells, known = self._cells, self._known_of_entry
        used_cells = is_used[cells.pair]
        entry = cells.entry[used_cells]
        source, target = cells.occurrences.map(lambda occurrences: occurrences[used_cells])
        frequency = np.sqrt((counts.source[cells.entries.source] + 1) * (counts.target[cells.entries.target] + 1))
        scores = ((np.bincount(entry, minlength=len(known)) + known) / frequency) ** 2
        for _ in range(_ROUNDS):
            score = scores[entry]
            source_totals = np.bincount(source, score) + _NO_PARTNER
            target_totals = np.bincount(target, score) + _NO_PARTNER
            links = np.bincount(entry, score / np.sqrt(source_totals[source] * target_totals[target]), len(known))
            scores = (links + known) / frequency
        discounted = links - _DISCOUNT
        return np.where(discounted > _NEGLIGIBLE * frequency, discounted, 0).astype(np.float32)


def _translations(links: csr_array, known: csr_array, counts: Floats) -> csr_array:
    return csr_array(diags_array(1 / (counts + _WEIGHT_OF_KNOWN)) @ (links + _WEIGHT_OF_KNOWN * known))


def _terms_of_runs(text: Text, runs: Sequence[range]) -> csr_array:
    """A row for each run of sentences, with 1 for each term that it has."""
    sentences = np.array([sentence for run in runs for sentence in run], np.int32)
    starts = np.cumsum([0, *map(len, runs)], dtype=np.int32)
    members = csr_array((np.ones(len(sentences), np.float32), sentences, starts), (len(runs), len(text)))
    return csr_array((members @ text.terms).sign())


def _sample(texts: Sides[Text], pairs: Sequence[Bead]) -> list[Bead]:
    """Pairs from all over the text, with no more than `_MOST_CELLS` in all."""
    sizes = texts.map(lambda text: np.diff(text.terms.indptr))
    cells = np.array([sizes.source[pair.source].sum() * sizes.target[pair.target].sum() for pair in pairs])
    order = np.random.default_rng(0).permutation(len(pairs))
    return [pairs[position] for position in sorted(order[cells[order].cumsum() <= _MOST_CELLS])]
