"""The features of a long pair are computed for a block of rows at a time, which must change nothing."""

import numpy as np
import pytest

import lfgalign
from lfgalign.evidence import arrays
from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.features import neighbours
from lfgalign.evidence.features.link_features import PAIR_FEATURES, LinkFeatures
from lfgalign.evidence.items import items_of
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, OwnCounts
from lfgalign.evidence.table import Evidence, Phase
from lfgalign.learning.fit_text_lexicon import TextCounter
from lfgalign.learning.link_model import shipped_model
from lfgalign.model.sides import Sides
from tests.support.dependencies import tagged

CHANCE = np.random.default_rng(0)
WORDS = ["dog", "dogs", "cat", "horse", "12", "house", "mouse"]


@pytest.fixture
def item_pairs(save):
    """Gives the pairs of two random trees, with every kind of evidence."""

    def sentence(length):
        heads = [0, *(CHANCE.integers(1, position + 1) for position in range(1, length))]
        words = [f"{CHANCE.choice(WORDS)}/NN/{head}/{'nmod' if head else 'root'}" for head in heads]
        return items_of(lfgalign.read(save("s.conllu", tagged(" ".join(words))))[0].first)

    items, other = Sides(sentence(17), sentence(13)), Sides(sentence(6), sentence(6))
    lexicon = Lexicon.gather([Cooccurrence.of([items, other, other])])
    draft = lexicon.draft(items, CHANCE.random((17, 13)) ** 9)
    lexicon.add_links(draft.link_counts)
    lexicon.add_links(lexicon.draft(other, CHANCE.random((6, 6))).link_counts)
    text = TextCounter()
    for _ in range(20):
        text.add(Sides(" ".join(CHANCE.choice(WORDS, 3)), " ".join(CHANCE.choice(WORDS, 3))))
    dictionary = Dictionary([("dog", "cat", 1.0), ("horse", "cat", 0.5)])
    own_counts = OwnCounts.of(items, draft.links)
    evidence = Evidence(shipped_model(), lexicon, own_counts, dictionary, text=text.lexicon(lambda *_: None))
    similarity = Similarity(*CHANCE.random((2, 17, 13), np.float32))
    return lambda: evidence.item_pairs(items, similarity)


def test_blocks_give_what_the_whole_gives(item_pairs, monkeypatch):
    def computed():
        features = LinkFeatures(item_pairs())
        assert features.pair_table.names == PAIR_FEATURES.names
        log_odds = shipped_model().log_odds(Phase.ENCODER, features)
        guess = features.guess(np.linspace(-9, 3, 17 * 13, dtype=np.float32).reshape(17, 13))
        rows = [np.concatenate([features.pair(block), features.context(guess, block)]) for block in features.blocks]
        return len(features.blocks), np.concatenate(rows, axis=1), log_odds

    one, *whole = computed()
    monkeypatch.setattr(arrays, "CELLS_IN_BLOCK", 60)
    monkeypatch.setattr(neighbours, "_LONG", 5)
    several, *in_blocks = computed()
    assert (one, several) == (1, 6)
    for expected, actual in zip(whole, in_blocks, strict=True):
        np.testing.assert_allclose(actual, expected, atol=1e-4, rtol=1e-4)


def test_the_model_gives_what_its_networks_give_for_each_row(item_pairs):
    features = LinkFeatures(item_pairs())
    rows, columns = np.ones((17, 13)).nonzero()
    guess = None
    for network in shipped_model().phases[Phase.FINAL]:
        guess = network.log_odds(features.inputs(rows, columns, guess).T).reshape(17, 13)
    np.testing.assert_allclose(shipped_model().log_odds(Phase.FINAL, features), guess, atol=1e-3)
