"""The learner `network`, which is the average of a network and a log-linear model."""

import numpy as np
import pytest

from lfgalign.methods.classifier.fit import _fit


@pytest.mark.parametrize("share_of_links", [0, 0.05, 1])
def test_rows_that_are_easy_to_tell_apart_stay_so_though_most_are_left_out(share_of_links):
    random = np.random.default_rng(0)
    labels = random.random(2000) < share_of_links
    inputs = (random.random((2000, 4)) + 3 * labels[:, None]).astype(np.float32)
    assert np.array_equal(_fit(inputs, labels, "network", random).log_odds(inputs) > 0, labels)


def test_what_no_log_linear_model_can_learn_is_still_learned():
    random = np.random.default_rng(0)
    inputs = random.integers(0, 2, (4000, 2)).astype(np.float32)
    differ = inputs[:, 0] != inputs[:, 1]
    assert np.array_equal(_fit(inputs, differ, "network", random).log_odds(inputs) > 0, differ)
