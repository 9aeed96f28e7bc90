"""Tune an encoder's adapters to gold word links: each word is to be most similar to its partners."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.adapters import Adapters
from lfgalign.evidence.arrays import Bools, or_last
from lfgalign.evidence.encoder import Encoder
from lfgalign.link_model.fit import TrainingPair
from lfgalign.link_model.model import LinkModel
from lfgalign.model.sides import Sides

_BATCH = 8  # sentence pairs
_SHARPNESS = 20  # turns cosines into log-odds
_NO_PARTNER = 0.35  # the cosine that stands for having none
_FURTHER_EPOCHS, _FURTHER_RATE = 2, 0.001
_MOST_WORDS = 60  # a longer pair teaches no more, and takes much longer


class LinkedWords(NamedTuple):
    """A sentence pair with its gold. The matrices are of source words by target words."""

    words: Sides[list[str]]
    linked: Bools
    judged: Bools  # a word without links is known to have no partner only if all its pairs are judged


def with_tuned_adapters(model: LinkModel, encoder: str, examples: Sequence[TrainingPair]) -> LinkModel:
    """The model with its adapters for this encoder, if it has any, fitted further to a user's gold."""
    start = model.adapters_for(encoder)
    if start is None:
        return model
    pairs = []
    for example in examples:
        if example.analyses and example.gold is not None and example.judged is not None:
            words = example.analyses.map(lambda analysis: [word.form for word in analysis.words])
            matrices = np.zeros((2, len(words.source) + 1, len(words.target) + 1), bool)
            cells = np.ix_(or_last(example.items.source.words), or_last(example.items.target.words))
            for of_words, of_items in zip(matrices, (example.gold, example.judged), strict=True):
                np.logical_or.at(of_words, cells, of_items)
            pairs.append(LinkedWords(words, *matrices[:, :-1, :-1]))
    tuned = fit_adapters(encoder, start, pairs, _FURTHER_EPOCHS, _FURTHER_RATE, np.random.default_rng(0))
    return replace(model, adapters={**model.adapters, Path(encoder).name: tuned})


def fit_adapters(
    name: str, start: Adapters, pairs: Sequence[LinkedWords], epochs: int, rate: float, random: np.random.Generator
) -> Adapters:
    """Go on from `start`, by Adam. The `rate` first rises, and then falls. The encoder's own weights stay."""
    import torch

    encoder = Encoder(name, start)
    optimiser = torch.optim.Adam([encoder.adapter_matrices.requires_grad_()], rate)
    pairs = [pair for pair in pairs if max(pair.linked.shape) <= _MOST_WORDS]
    batches = [batch for _ in range(epochs) for batch in _batches(pairs, random)]
    for step, batch in enumerate(batches):
        optimiser.param_groups[0]["lr"] = rate * min((step + 1) / 10, 1.5 * (1 - step / len(batches)), 1)
        sources, targets = (
            encoder.word_vectors(side).late for side in zip(*[pair.words for pair in batch], strict=True)
        )
        losses = [_loss(*of_pair) for of_pair in zip(sources, targets, batch, strict=True)]
        optimiser.zero_grad()
        (torch.cat(losses).sum() / max(sum(map(len, losses)), 1)).backward()
        optimiser.step()
    return Adapters.of(encoder.adapter_matrices.detach().numpy())


def _batches(pairs: Sequence[LinkedWords], random: np.random.Generator) -> list[list[LinkedWords]]:
    """In random order, each with pairs of about one length, so that they need little padding."""
    by_length = sorted(pairs, key=lambda pair: sum(pair.linked.shape) + random.normal(0, 4))
    batches = [by_length[first : first + _BATCH] for first in range(0, len(pairs), _BATCH)]
    return [batches[number] for number in random.permutation(len(batches))]


def _loss(source: Any, target: Any, pair: LinkedWords) -> Any:
    """For each word of either side whose partners are known, how little it prefers them."""
    import torch

    rows, columns = pair.linked.shape
    unit = torch.nn.functional.normalize
    cosines = (unit(source[:rows]) @ unit(target[:columns]).T).float()
    return torch.cat([_of_rows(cosines, pair.linked, pair.judged), _of_rows(cosines.T, pair.linked.T, pair.judged.T)])


def _of_rows(cosines: Any, linked: Bools, judged: Bools) -> Any:
    import torch

    has_none = ~linked.any(axis=1) & judged.all(axis=1)
    wanted = np.column_stack([linked, has_none]).astype(np.float32)
    is_known = wanted.any(axis=1)
    choices = torch.nn.functional.pad(cosines.masked_fill(torch.tensor(~judged), -1), (0, 1), value=_NO_PARTNER)
    log_chances = (_SHARPNESS * choices[is_known]).log_softmax(dim=1)
    return -(log_chances * torch.tensor(wanted[is_known] / wanted[is_known].sum(axis=1, keepdims=True))).sum(dim=1)
