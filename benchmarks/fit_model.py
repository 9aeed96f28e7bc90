"""Refit the shipped link model to the `train` gold of pud/ and da-en/, in the forms that training/mixture.py lists.

Then the ranking and the calibration are fitted, each fold of the gold as the part of the link model sees it that was
fitted without that fold. It needs the extra `encoder`, the published dictionaries of common.py, about 12 GB of memory,
and 20 minutes.
"""

import random
from dataclasses import replace

import common
from training.mixture import LANGUAGES, corpora_of, unseen_corpora

from lfgalign.formats.models import model_text
from lfgalign.learning.fit_link_model import FOLDS, fit_link_model, without_fold
from lfgalign.learning.link_model import SHIPPED
from lfgalign.methods.principles.fit_calibration import fit_calibration, fit_merge_scores
from lfgalign.methods.principles.fit_ranking import fit_ranking, gold_pairs


def with_ranking(model, languages):
    chance, pairs = random.Random(0), []
    for language in languages:
        for fold in range(FOLDS if language in common.LANGUAGES else 0):
            for corpus in unseen_corpora(language, fold, chance):
                pairs += gold_pairs(corpus, without_fold(model, fold))
    ranking, calibration = fit_ranking(pairs, {}), fit_calibration(pairs)
    return replace(model, ranking=ranking, calibration=calibration | fit_merge_scores(pairs, ranking, calibration))


def fit_and_save(path, languages=LANGUAGES, with_encoders=True):
    model = fit_link_model(list(corpora_of(languages, random.Random(0), with_encoders)))
    path.write_text(model_text("link-model", with_ranking(model, languages).to_data()), encoding="utf-8")


if __name__ == "__main__":
    fit_and_save(SHIPPED)
