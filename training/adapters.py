"""Fit the shipped adapters, and encode the link model's gold with adapters that have not seen it.

The gold sets are divided into two halves by language. Adapters that are fitted to one half encode the other. So the
link model learns how far to trust them in a language that is new to them, as most users' languages are.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np

from lfgalign.evidence.adapters import Adapters
from lfgalign.evidence.encoder import Encoder, Similarity
from lfgalign.link_model.fit_adapters import LinkedWords, fit_adapters
from lfgalign.model.options import DEFAULT_ENCODER
from training.examples import Forms, forms_of
from training.gold import OF_PUD, OF_TEXT, GoldPair, by_way_of_english, gold_of
from training.mixture import Encoders, strangers_of
from training.steps import digest_of, step

LABSE = "sentence-transformers/LaBSE"
BERT = "google-bert/bert-base-multilingual-cased"  # it stands for the encoders that have no adapters

HALVES = (("fr", "zh", "da-it", "fr-en"), ("ru", "ko", "da-en", "da-de"))  # no encoder knows Ancient Greek

_SHAPES = {DEFAULT_ENCODER: (8, 384), LABSE: (6, 768)}  # the layers that are kept, and their width
_EPOCHS = {DEFAULT_ENCODER: 2, LABSE: 1}
_UNITS = 48
_RATE = 0.002
_MOST_PAIRS, _MOST_ENCODED = 400, 300  # of one gold set
_SOURCES = ("training/adapters.py", "training/gold.py", "lfgalign/**/*adapters.py")


def fitted_adapters(encoder: str, gold_sets: Collection[str], seed: int) -> Adapters:
    random = np.random.default_rng(seed)
    pairs = []
    for name in gold_sets:
        for pair in gold_of(name)[:_MOST_PAIRS]:
            words = pair.analyses.map(lambda analysis: [word.form for word in analysis.words])
            pairs.append(LinkedWords(words, *pair.matrices()))
    layers, width = _SHAPES[encoder]
    start = Adapters.neutral(layers, _UNITS, width, random)
    with _half_precision():
        return fit_adapters(encoder, start, pairs, _EPOCHS[encoder], _RATE, random)


@contextmanager
def _half_precision() -> Iterator[None]:
    """It is twice as fast where the processor has it, but not with the default way to compute attention."""
    import torch

    autocast = torch.autocast("cpu", enabled=torch.ops.mkldnn._is_mkldnn_bf16_supported(), cache_enabled=False)
    with autocast, torch.nn.attention.sdpa_kernel(torch.nn.attention.SDPBackend.MATH):
        yield


def shipped_adapters(seed: int) -> dict[str, Adapters]:
    """By the names under which a model keeps them."""
    return {Path(encoder).name: _adapters(encoder, HALVES[0] + HALVES[1], seed) for encoder in _SHAPES}


def _adapters(encoder: str, gold_sets: Sequence[str], seed: int) -> Adapters:
    name = f"adapters of {Path(encoder).name} for {' '.join(gold_sets)}"
    return step(name, f"{digest_of(_SOURCES)} {seed}", lambda: fitted_adapters(encoder, gold_sets, seed))


def encoded_gold(seed: int) -> Encoders:
    """The encoders' similarities for those pairs that `mixture.py` shows with an encoder."""
    key = f"{digest_of(_SOURCES)} {seed}"
    adapted: dict[Forms, Similarity] = {}
    for half, other_half in (HALVES, HALVES[::-1]):
        pairs = by_way_of_english(*half[:2]) + (gold_of("grc-en") if half == HALVES[0] else [])
        for name in half:
            gold = gold_of(name)[:_MOST_ENCODED]
            pairs += gold + strangers_of(gold)[: 100 if name in OF_PUD else 25]
        adapters = _adapters(DEFAULT_ENCODER, other_half, seed)
        adapted |= step(f"similarities of {' '.join(half)}", key, partial(_encoded, pairs, DEFAULT_ENCODER, adapters))
    pairs = [pair for name in OF_PUD + OF_TEXT for pair in gold_of(name)[:300:2]]
    pairs += [pair for name in OF_PUD for pair in strangers_of(gold_of(name))[20:30]]
    return Encoders(adapted, step("similarities by BERT", key, partial(_encoded, pairs, BERT, None)))


def _encoded(pairs: Sequence[GoldPair], name: str, adapters: Adapters | None) -> dict[Forms, Similarity]:
    encoder = Encoder(name, adapters)
    encoded: dict[Forms, Similarity] = {}
    for first in range(0, len(pairs), 200):
        some = pairs[first : first + 200]
        with _half_precision():
            encoded |= dict(
                zip(map(forms_of, some), encoder.similarities([pair.analyses for pair in some]), strict=True)
            )
    return encoded
