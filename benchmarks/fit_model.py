"""Refit the shipped link model to the `train` gold of pud/ and da-en/, in the forms that training/mixture.py lists.

It needs the extra `encoder`, the published dictionaries of common.py, and about 10 GB of memory.
"""

import random

import common  # noqa: F401  It sets NumPy up.  # isort: skip
from training.mixture import LANGUAGES, corpora_of

from lfgalign.formats.models import model_text
from lfgalign.learning.fit_link_model import fit_link_model
from lfgalign.learning.link_model import SHIPPED


def fit_and_save(path, languages=LANGUAGES, with_encoders=True, without=()):
    model = fit_link_model(list(corpora_of(languages, random.Random(0), with_encoders)), without=without)
    path.write_text(model_text("link-model", model.to_data()), encoding="utf-8")


if __name__ == "__main__":
    fit_and_save(SHIPPED)
