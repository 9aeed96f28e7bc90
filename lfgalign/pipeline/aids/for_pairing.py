"""What `--dictionary`, `--text` and `--encoder` tell the pairing of sentences."""

import warnings
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.encoder import Encoder, encoder_named
from lfgalign.model.errors import LfgalignWarning
from lfgalign.model.sides import Sides
from lfgalign.pairing.beads import Bead
from lfgalign.pairing.known import listed_matches, matches_in_text
from lfgalign.pairing.meanings import without_language
from lfgalign.pairing.text import Text
from lfgalign.pipeline.aids.dictionaries import load_dictionaries
from lfgalign.pipeline.aids.text import load_text
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.workers import in_chunks, map_chunks


def matches_of_aids(
    treebanks: Sides[Treebank], texts: Sides[Text], draft: Sequence[Bead], options: AlignOptions
) -> list[csr_array]:
    """The terms that the dictionaries match, and those that the parallel text does.

    `draft` is the pairing without them, by which it is told which way round they are.
    """
    pairs = _rough_pairs(treebanks, draft)
    options = options.copy()
    with warnings.catch_warnings():
        if options["find_pairs"]:  # the files are read again for the alignment, which tells how that went
            warnings.simplefilter("ignore", LfgalignWarning)
            options["progress"] = False
        dictionary, text = load_dictionaries(pairs, options).whole, load_text(pairs, options)
    matches = [listed_matches(texts, dictionary.entries())] if dictionary else []
    return matches + (matches_in_text(texts, text) if text else [])


def _rough_pairs(treebanks: Sides[Treebank], draft: Sequence[Bead]) -> list[SentencePair]:
    """Each sentence with the one at about the same place on the other side, so that no word is left out."""
    sources, targets = treebanks.map(lambda treebank: treebank.sentences)
    starts = [(bead.source.start, bead.target.start) for bead in draft if bead.is_pair]
    source_marks, target_marks = np.array([(-1, -1), *starts, (len(sources), len(targets))]).T
    target_of = np.interp(range(len(sources)), source_marks, target_marks).clip(0, len(targets) - 1).astype(int)
    source_of = np.interp(range(len(targets)), target_marks, source_marks).clip(0, len(sources) - 1).astype(int)
    places = {*enumerate(target_of.tolist()), *zip(source_of.tolist(), range(len(targets)), strict=True)}
    return [SentencePair(sources[source], targets[target]) for source, target in sorted(places)]


def sentence_vectors(treebank: Treebank, options: AlignOptions) -> Floats:
    """A row for each sentence, with its meaning in the encoder."""
    encoder = encoder_named(str(options["encoder"]))
    in_one_process = options.copy()
    in_one_process["jobs"] = 1  # the encoder uses all the cores by itself
    chunks = in_chunks(treebank.sentences)
    sums = np.concatenate(list(map_chunks(lambda chunk: _sums(encoder, chunk), chunks, in_one_process, "encoding")))
    return without_language(sums, [stored.word_count or 1 for stored in treebank.sentences])


def _sums(encoder: Encoder, sentences: Sequence[StoredSentence]) -> Floats:
    """For each sentence, the sum of its words' vectors, each of length 1."""
    forms = [["?"] if stored.error else [word.form for word in stored.sentence().first.words] for stored in sentences]
    sums = []
    for vectors in encoder.encode(forms):
        sums.append((vectors.late / np.maximum(np.linalg.norm(vectors.late, axis=1, keepdims=True), 1e-9)).sum(axis=0))
    return np.array(sums, np.float32)
