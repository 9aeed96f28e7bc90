"""Fit the shipped link model: its adapters, its networks, and the weights of the ranking and the calibration."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import NamedTuple

import numpy as np

from lfgalign.formats.stored.models import model_text
from lfgalign.link_model.model import SHIPPED, LinkModel, Phase
from lfgalign.methods.principles.fit_ranking import JudgedPair, fit_ranking, judged_pairs
from lfgalign.methods.principles.ranking_terms import THRESHOLD
from lfgalign.methods.principles.scores.fit_calibration import fit_calibration, fit_merge_scores
from training.adapters import encoded_gold, shipped_adapters
from training.gold import OF_PUD
from training.mixture import Encoders, Mixer, Shown
from training.networks import WIDTHS, Fitted, add_network
from training.steps import FOLDER, digest_of, origin, save, step

_REPOSITORIES = (
    "macleginn/exploring-clmd-divergences",
    "mbkromann/copenhagen-dependency-treebank",
    "fyvo/AlibiWordAlignments",
    "UgaritAlignment/Alignment-Gold-Standards",
)
_SOURCES = ("training/**/*.py", "lfgalign/evidence/*.py", "lfgalign/link_model/**/*.py", "lfgalign/model/*.py")


class Effort(NamedTuple):
    name: str
    share: float  # of the examples
    steps: int  # for each network
    with_encoders: bool


FULL, QUICK = Effort("full", 1.0, 5000, True), Effort("quick", 0.25, 1000, False)


def fit_link_model(effort: Effort, seed: int) -> None:
    """A full fit replaces the shipped model. Either leaves in `build/model/` a model without each language."""
    made = {"origin": origin(_REPOSITORIES, seed)}
    adapters = shipped_adapters(seed) if effort.with_encoders else {}
    fitted = step(f"{effort.name} networks", f"{digest_of(_SOURCES)} {seed}", partial(_fit_networks, effort, seed))

    pairs: dict[str, dict[str, list[JudgedPair]]] = defaultdict(dict)
    mixer = Mixer(Random(seed), Encoders({}, {}))
    for language, model in fitted.without.items():
        for kind, corpora in mixer.for_ranking(language).items():
            pairs[kind][language] = [pair for corpus in corpora for pair in judged_pairs(corpus, model)]
    _report(pairs)
    parsed = [pair for kind in pairs if kind != "unparsed" for some in pairs[kind].values() for pair in some]
    unparsed = [pair for some in pairs["unparsed"].values() for pair in some]
    ranking = fit_ranking(Random(seed).sample(parsed, round(effort.share * len(parsed) / 2)), {})
    calibration = fit_calibration(parsed + unparsed)
    calibration |= fit_merge_scores(parsed, ranking, calibration)

    def text_of(model: LinkModel) -> str:
        return model_text("link-model", made | replace(model, ranking=ranking, calibration=calibration).to_data())

    for language, model in fitted.without.items():
        save(FOLDER / f"{effort.name}-without-{language}.json", text_of(model))
    save(SHIPPED if effort is FULL else FOLDER / "quick.json", text_of(replace(fitted.model, adapters=adapters)))


def _fit_networks(effort: Effort, seed: int) -> Fitted:
    key = f"{digest_of(_SOURCES)} {seed}"
    encoders = encoded_gold(seed) if effort.with_encoders else Encoders({}, {})
    corpora = list(Mixer(Random(seed), encoders, effort.share).all_corpora())
    fitted = Fitted.empty()
    for number, phase in enumerate(Phase):
        work = partial(_with_phase, fitted, phase, corpora, effort.steps, np.random.default_rng([seed, number]))
        fitted = step(f"{effort.name} phase {phase}", key, work)
        if phase == Phase.DRAFT:
            for shown in corpora:
                shown.corpus.draft_links(fitted.unseen_by(shown))
    return fitted


def _with_phase(
    fitted: Fitted, phase: Phase, corpora: Sequence[Shown], steps: int, random: np.random.Generator
) -> Fitted:
    for _ in WIDTHS[phase]:
        add_network(fitted, phase, corpora, steps, random)
    return fitted


def _report(pairs: dict[str, dict[str, list[JudgedPair]]]) -> None:
    """The figures by which to choose among designs. They are of the link model alone, on the `train` gold."""
    print("F of each language by the model without it; in brackets, the recall of one-to-many links")
    print(f"{'':15}", *(f"{language:12}" for language in OF_PUD))
    for kind, by_language in pairs.items():
        print(f"{kind:15}", *(f"{_figures(some):12}" for some in by_language.values()), flush=True)


def _figures(pairs: Iterable[JudgedPair]) -> str:
    right = made = wanted = right_of_many = wanted_of_many = 0
    for pair in pairs:
        is_made = (pair.table.probability >= THRESHOLD) & pair.judged
        is_of_many = pair.gold & (pair.gold.sum(axis=0) + pair.gold.sum(axis=1, keepdims=True) > 2)
        right, made, wanted = right + (is_made & pair.gold).sum(), made + is_made.sum(), wanted + pair.gold.sum()
        right_of_many, wanted_of_many = right_of_many + (is_made & is_of_many).sum(), wanted_of_many + is_of_many.sum()
    return f"{200 * right / (made + wanted):.1f} ({100 * right_of_many / max(wanted_of_many, 1):.0f})"
