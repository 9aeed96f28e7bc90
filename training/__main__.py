"""Fit the shipped models to the `train` gold. `make model` installs what this needs, and runs it."""

import argparse
import os
import sys
import warnings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # more gain nothing on small matrices

from training import DATA
from training.adapters import encoded_gold, shipped_adapters
from training.classifier import fit_shipped_classifier
from training.link_model import FULL, QUICK, fit_link_model

parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
parser.add_argument("--only", choices=("adapters", "link-model", "classifier"))
parser.add_argument("--quick", action="store_true", help="try an idea: a quarter of the data, and nothing is shipped")
parser.add_argument("--seed", type=int, default=0)
flags = parser.parse_args()
if not DATA.is_dir():
    sys.exit("Fitting needs the real treebanks. Run: make data")
warnings.simplefilter("ignore")
if flags.only == "adapters":
    shipped_adapters(flags.seed)
    encoded_gold(flags.seed)
if flags.only in (None, "link-model"):
    fit_link_model(QUICK if flags.quick else FULL, flags.seed)
if flags.only in (None, "classifier") and not flags.quick:
    fit_shipped_classifier(flags.seed)  # last, as it weighs the link model's probabilities
