"""Refit the shipped link model to the `train` gold of pud/ and da-en/, in the forms that training/mixture.py lists.

Then the ranking and the calibration are fitted, each fold of the gold as a link model sees it that was fitted
without that fold. It needs the extra `encoder`, the published dictionaries of common.py, about 14 GB of memory,
and half an hour.
"""

import random
from dataclasses import replace

import common
from training.mixture import LANGUAGES, corpora_of, unseen_corpora
from training.networks import FOLDS, fit_afresh

from lfgalign.formats.stored.models import model_text
from lfgalign.link_model.model import SHIPPED
from lfgalign.methods.principles.fit_ranking import fit_ranking, gold_pairs
from lfgalign.methods.principles.scores.fit_calibration import fit_calibration, fit_merge_scores


def with_ranking(fitted, languages):
    chance, pairs = random.Random(0), []
    for language in languages:
        for fold in range(FOLDS if language in common.LANGUAGES else 0):
            for corpus in unseen_corpora(language, fold, chance):
                pairs += gold_pairs(corpus, fitted.without_fold[fold])
    ranking, calibration = fit_ranking(pairs, {}), fit_calibration(pairs)
    calibration |= fit_merge_scores(pairs, ranking, calibration)
    return replace(fitted.model, ranking=ranking, calibration=calibration)


def fit_and_save(path, languages=LANGUAGES, with_encoders=True):
    fitted = fit_afresh(list(corpora_of(languages, random.Random(0), with_encoders)))
    path.write_text(model_text("link-model", with_ranking(fitted, languages).to_data()), encoding="utf-8")


if __name__ == "__main__":
    fit_and_save(SHIPPED)
