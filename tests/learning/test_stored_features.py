"""A stored model's weights are matched with today's features by name."""

import json

import numpy as np
import pytest

import lfgalign
from lfgalign.formats.stored.models import model_text
from lfgalign.link_model.features.link_features import ALL_INPUTS, FIRST_INPUTS
from lfgalign.link_model.model import shipped_model
from lfgalign.methods.classifier.model import feature_names
from lfgalign.methods.classifier.node_features import GROUPS
from tests.support.data import sample


def scores(save, data):
    best = lfgalign.align(*sample("swap"), model=save("model.json", model_text("link-model", data)))[0].best
    return [link.score for link in best.links]


def with_columns(data, names):
    """The model with these of its features only, in this order."""
    changed = json.loads(json.dumps(data))
    changed["features"] = names
    for stack in changed["phases"].values():
        for stage, network in enumerate(stack):
            columns = [data["features"].index(name) for name in names if stage or name in FIRST_INPUTS]
            network["weights"] = np.array(network["weights"])[:, columns].tolist()
    return changed


def test_every_feature_has_a_name_of_its_own():
    numeric, history = feature_names(GROUPS)
    for names in (ALL_INPUTS, numeric + history):
        assert len(set(names)) == len(names) > 100


def test_the_order_of_the_stored_features_does_not_matter(save):
    data = shipped_model().to_data()
    assert scores(save, with_columns(data, ALL_INPUTS[::-1])) == pytest.approx(scores(save, data))


def test_a_feature_that_the_model_was_not_fitted_with_has_no_weight(save):
    data = shipped_model().to_data()
    older = with_columns(data, [name for name in ALL_INPUTS if name != "spelt alike"])
    before = scores(save, data)
    for stack in data["phases"].values():
        for network in stack:
            for unit in network["weights"]:
                unit[ALL_INPUTS.index("spelt alike")] = 0
    assert scores(save, older) == scores(save, data) != before


def test_a_feature_that_is_unknown_here_is_named(save):
    data = shipped_model().to_data()
    data["features"] = ["rhyme", *data["features"][1:]]
    with pytest.raises(lfgalign.LfgalignError, match="does not know the feature 'rhyme'"):
        scores(save, data)
