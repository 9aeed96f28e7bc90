"""Fit the link model's networks from random weights.

Beside the model itself, one is fitted without each language of `pud`. They serve twice. A network learns from its
predecessor's guesses, and half of those (with an encoder, all) come from the model that has not seen the pair's
language; so it learns how far guesses hold in a new language too. And designs are chosen by what these models score
in the language that each lacks.
"""

import tempfile
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Bools
from lfgalign.learning.learners import TrainingRows
from lfgalign.learning.perceptron import Network
from lfgalign.link_model.model import LinkModel, Phase
from training.gold import OF_PUD
from training.mixture import Shown

# The hidden units of each network in a phase's stack.
WIDTHS = {Phase.DRAFT: (32, 32), Phase.FINAL: (80, 96, 96), Phase.ENCODER: (64, 64, 64)}
_SHARE_OF_STEPS = {Phase.DRAFT: 0.6, Phase.FINAL: 1.0, Phase.ENCODER: 0.5}
# With less decay and dropout, a new language loses more. A pair's similarities are easily learned by heart.
_DECAY = {Phase.DRAFT: 4e-4, Phase.FINAL: 4e-4, Phase.ENCODER: 1e-3}
_BATCH = 2048
_RATE, _DROPOUT = 0.006, 0.3
_LEAST_SPREAD = 0.25  # an input that is nearly always 0 is not blown up


class Fitted(NamedTuple):
    model: LinkModel
    without: dict[str, LinkModel]  # by the language that each has not seen

    @staticmethod
    def empty() -> "Fitted":
        return Fitted(LinkModel({}), {language: LinkModel({}) for language in OF_PUD})

    def unseen_by(self, shown: Shown) -> LinkModel:
        """A model that has not seen one of the corpus's languages, if there is one."""
        return self.without[max(shown.languages)] if shown.languages else self.model


def add_network(
    fitted: Fitted, phase: Phase, corpora: Sequence[Shown], steps: int, random: np.random.Generator
) -> None:
    """Fit the next network of this phase, for each model. A phase for which no pair has the evidence gets none."""
    labels, weights, is_seen = [], [], []
    with tempfile.TemporaryFile() as inputs:  # so that the rows are never in memory twice
        for number, shown in enumerate(corpora):
            model = fitted.unseen_by(shown) if number % 2 or phase == Phase.ENCODER else fitted.model
            before = model.phases[phase][-1] if phase in model.phases else None
            for rows in shown.corpus.training_rows(phase, model, before, random):
                inputs.write(rows.inputs.tobytes())
                labels.append(rows.labels)
                weights.append(rows.weights * np.float32(shown.weight))
                by_model = [True, *(language not in shown.languages for language in fitted.without)]
                is_seen.append(np.tile(by_model, (len(rows.labels), 1)))
        if not labels:
            return
        inputs.seek(0)
        all_inputs = np.fromfile(inputs, np.float16).reshape(sum(map(len, labels)), -1)
    rows = TrainingRows(all_inputs, np.concatenate(labels), np.concatenate(weights))
    width = WIDTHS[phase][len(fitted.model.phases.get(phase, ()))]
    networks = _networks(
        rows, np.concatenate(is_seen), width, round(steps * _SHARE_OF_STEPS[phase]), _DECAY[phase], random
    )
    for model, network in zip([fitted.model, *fitted.without.values()], networks, strict=True):
        model.phases[phase] = [*model.phases.get(phase, ()), network]


def _networks(
    rows: TrainingRows, is_seen: Bools, width: int, steps: int, decay: float, random: np.random.Generator
) -> list[Network]:
    """A network for each column of `is_seen`, fitted to the rows that it marks. Side by side, they share the work.

    They learn much better from inputs that are centred and of one scale. Their weights then take that in.
    """
    import torch

    torch.manual_seed(random.integers(1 << 31))
    torch.set_flush_denormal(True)  # vanishing numbers are slow
    some = rows.inputs[:: 1 + len(rows.inputs) // 50_000].astype(np.float32)
    mean, spread = torch.tensor(some.mean(axis=0)), torch.tensor(np.maximum(some.std(axis=0), _LEAST_SPREAD))
    inputs, labels, count = torch.from_numpy(rows.inputs), torch.tensor(rows.labels).float(), is_seen.shape[1]
    row_weights = torch.tensor(is_seen * rows.weights[:, None] / is_seen.mean(axis=0), dtype=torch.float32)

    weights, bias = torch.randn(count * width, len(mean)) * 0.025, torch.zeros(count * width)
    output, output_bias = torch.randn(count, width) * 0.2, torch.full((count,), -3.0)
    groups = [{"params": [weights, output], "weight_decay": decay}, {"params": [bias, output_bias]}]
    for part in (weights, bias, output, output_bias):
        part.requires_grad_()
    optimiser = torch.optim.Adam(groups, _RATE, (0.9, 0.99), fused=True)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: min((step + 1) / 50, 1) * (1 - step / steps))
    for _ in range(steps):
        batch = torch.randint(len(inputs), (_BATCH,))
        scaled = inputs.index_select(0, batch).float().sub_(mean).div_(spread)
        with torch.autocast("cpu", enabled=torch.ops.mkldnn._is_mkldnn_bf16_supported()):
            hidden = torch.nn.functional.linear(scaled, weights, bias).relu().view(_BATCH, count, width)
        kept = (torch.rand(_BATCH, 1, width) >= _DROPOUT) / (1 - _DROPOUT)
        log_odds = (hidden * kept * output).sum(dim=2) + output_bias
        losses = torch.nn.functional.softplus(log_odds) - log_odds * labels[batch, None]
        optimiser.zero_grad()
        ((losses * row_weights[batch]).sum() / _BATCH).backward()
        optimiser.step()
        schedule.step()

    with torch.no_grad():
        unscaled = weights / spread
        parts = (
            unscaled.view(count, width, -1),
            (bias - unscaled @ mean).view(count, width),
            output,
            output_bias[:, None],
        )
        return [Network.of(*(part[number].detach().numpy() for part in parts)) for number in range(count)]
