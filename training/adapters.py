"""Fit the shipped adapters, and encode the link model's gold with adapters that have not seen it.

The gold sets are divided into two halves by language. Adapters that are fitted to one half encode the other. So the
link model learns how far to trust them in a language that is new to them, as most users' languages are.
"""

from collections.abc import Collection, Sequence
from functools import cache

import numpy as np

from lfgalign.evidence.adapters import Adapters
from lfgalign.evidence.encoder import Encoder, Similarity
from lfgalign.link_model.fit_adapters import LinkedWords, fit_adapters
from lfgalign.model.options import DEFAULT_ENCODER
from training.gold import GoldPair, gold_of

LABSE = "sentence-transformers/LaBSE"
BERT = "google-bert/bert-base-multilingual-cased"  # it stands for the encoders that have no adapters

HALVES = (("fr", "zh", "da-it", "fr-en"), ("ru", "ko", "da-en", "da-de"))  # no encoder knows Ancient Greek

_SHAPES = {DEFAULT_ENCODER: (8, 384), LABSE: (6, 768)}  # the layers that are kept, and their width
_EPOCHS = {DEFAULT_ENCODER: 2, LABSE: 1}
_UNITS = 48
_RATE = 0.002
_MOST_PAIRS = 400  # of one gold set


def fitted_adapters(encoder: str, gold_sets: Collection[str], seed: int) -> Adapters:
    import torch

    random = np.random.default_rng(seed)
    pairs = []
    for name in gold_sets:
        for pair in gold_of(name)[:_MOST_PAIRS]:
            words = pair.analyses.map(lambda analysis: [word.form for word in analysis.words])
            pairs.append(LinkedWords(words, *pair.matrices()))
    layers, width = _SHAPES[encoder]
    start = Adapters.neutral(layers, _UNITS, width, random)
    # Half precision is twice as fast where the processor has it, but not with the default way to compute attention.
    half_precision = torch.autocast("cpu", enabled=torch.ops.mkldnn._is_mkldnn_bf16_supported(), cache_enabled=False)
    with half_precision, torch.nn.attention.sdpa_kernel(torch.nn.attention.SDPBackend.MATH):
        return fit_adapters(encoder, start, pairs, _EPOCHS[encoder], _RATE, random)


_encoder = cache(Encoder)


def similarities(pairs: Sequence[GoldPair], encoder: str, adapters: Adapters | None) -> list[Similarity]:
    return _encoder(encoder, adapters).similarities([pair.analyses for pair in pairs])
