"""Whatever is done to a valid file, the outcome is a result or our own error."""

import contextlib
import random
import warnings

import pytest

import lfgalign
from tests.support.parsers import CASES, mutated, valid_input


@pytest.mark.parametrize("name", CASES)
def test_mutated_input_gives_a_result_or_our_own_error(name, save, seeds=range(40)):
    read, _ = CASES[name]
    valid = valid_input(name)
    read(save("file", valid))
    refused = 0
    for seed in seeds:
        path = save("file", mutated(valid, random.Random(seed)))
        refused += 1
        with contextlib.suppress(lfgalign.LfgalignError), warnings.catch_warnings(action="ignore"):
            read(path)
            refused -= 1
    assert 0 < refused < len(seeds)
