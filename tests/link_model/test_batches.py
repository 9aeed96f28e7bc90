"""Short pairs are weighed many at a time, and a long pair a block of rows at a time. Neither may change anything."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import lfgalign
from lfgalign.evidence import arrays
from lfgalign.evidence.cells import joined
from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.fit_text_lexicon import TextCounter
from lfgalign.evidence.items import items_of
from lfgalign.evidence.lexicon import Cooccurrence, Lexicon, OwnCounts
from lfgalign.evidence.tally import QuickFinder, Tally
from lfgalign.link_model.batch import item_pairs, weigh_all
from lfgalign.link_model.features import neighbours
from lfgalign.link_model.features.link_features import PAIR_FEATURES, LinkFeatures
from lfgalign.link_model.model import HOPELESS, Phase, shipped_model
from lfgalign.link_model.table import Evidence, EvidenceTable
from lfgalign.model.sides import Sides
from tests.support.dependencies import tagged

WORDS = ["dog", "dogs", "cat", "horse", "12", "house", "mouse"]
SHAPES = [(17, 13), (1, 1), (6, 9), (1, 4), (8, 2)]


@pytest.fixture
def tables(save):
    """For pairs of random trees of the `SHAPES`, with every kind of evidence."""
    chance = np.random.default_rng(0)

    def sentence(length):
        heads = [0, *(chance.integers(1, position + 1) for position in range(1, length))]
        words = [f"{chance.choice(WORDS)}/NN/{head}/{'nmod' if head else 'root'}" for head in heads]
        return items_of(lfgalign.read(save("s.conllu", tagged(" ".join(words))))[0].first)

    pairs = [Sides(*map(sentence, shape)) for shape in SHAPES]
    lexicon = Lexicon.gather([Cooccurrence.of(pairs)])
    text = TextCounter()
    for _ in range(20):
        text.add(Sides(" ".join(chance.choice(WORDS, 3)), " ".join(chance.choice(WORDS, 3))))
    dictionary = Dictionary([("dog", "cat", 1.0), ("horse", "cat", 0.5)])
    shared = Evidence(lexicon, None, dictionary, dictionary, text.lexicon(lambda *_: None), model=shipped_model())
    tables = []
    for items, shape in zip(pairs, SHAPES, strict=True):
        draft = lexicon.draft(items, chance.random(shape) ** 5)
        lexicon.add_links(draft.link_counts)
        evidence = replace(shared, own_counts=OwnCounts.of(items, draft.links))
        similarity = Similarity(*chance.random((2, *shape), np.float32))
        tables.append(EvidenceTable(evidence, *items, Phase.ENCODER, similarity_of_items=similarity))
    return tables


def all_features(batch):
    """Of each cell, after a guess that is crowded in the first pair only."""
    features = LinkFeatures(item_pairs(batch, Phase.ENCODER))
    assert features.pair_table.names == PAIR_FEATURES.names
    shapes = features.cells.shapes
    guess = features.guess(joined(np.linspace(-9, 3, n * m, dtype=np.float32).reshape(n, m) for n, m in shapes))
    blocks = []
    for block in features.blocks:
        blocks.append(np.concatenate([features.pair(block), features.context(guess, block, np.arange(block.size))]))
    of_items = [features.source[:, features.cells.row], features.target[:, features.cells.column]]
    return np.concatenate([np.concatenate(blocks, axis=1), *of_items])


def test_a_pair_has_the_same_features_in_a_batch_as_alone(tables):
    alone = np.concatenate([all_features([table]) for table in tables], axis=1)
    np.testing.assert_allclose(all_features(tables), alone, atol=1e-5)


@pytest.mark.parametrize("is_counted", [True, False])
def test_a_pair_is_weighed_in_a_batch_as_alone(tables, is_counted):
    if not is_counted:  # then each pair has a word order of its own; and only some may have matches
        bare = Evidence(Lexicon.gather(), model=shipped_model())
        tables = [replace(table, evidence=bare) for table in tables]
        tables[2] = replace(tables[2], evidence=replace(bare, dictionary=Dictionary([("dog", "cat", 1.0)])))
    for table, weighed in zip(tables, weigh_all(shipped_model(), tables[0].phase, tables), strict=True):
        np.testing.assert_allclose(weighed.probability, table.probability, atol=1e-5)
        np.testing.assert_allclose(weighed.function_affinity, table.function_affinity, atol=1e-6)


def test_blocks_give_what_the_whole_gives(tables, monkeypatch):
    table = tables[0]
    features, probability = all_features([table]), table.probability
    monkeypatch.setattr(arrays, "CELLS_IN_BLOCK", 60)
    monkeypatch.setattr(neighbours, "_LONG", 5)
    assert len(LinkFeatures(item_pairs([table], Phase.ENCODER)).blocks) == 6
    np.testing.assert_allclose(all_features([table]), features, atol=1e-4, rtol=1e-4)
    np.testing.assert_allclose(replace(table).probability, probability, atol=1e-4)


def test_the_model_gives_what_its_networks_give_for_each_row_that_is_not_hopeless(tables):
    features = LinkFeatures(item_pairs(tables, Phase.ENCODER))
    cells = np.arange(len(features.cells))
    offset = np.linspace(-8, 8, len(cells), dtype=np.float32)
    first, *later = shipped_model().phases[Phase.FINAL]
    guess = first.log_odds(features.inputs(cells, None).T) + offset
    for network in later:
        assert guess.min() < HOPELESS < guess.max()
        guess = np.where(guess > HOPELESS, network.log_odds(features.inputs(cells, guess).T) + offset, guess)
    np.testing.assert_allclose(shipped_model().log_odds(Phase.FINAL, features, offset), guess, atol=1e-3)


def test_a_batch_in_which_every_pair_is_hopeless_is_weighed(tables):
    features = LinkFeatures(item_pairs(tables, Phase.ENCODER))
    offset = np.full(len(features.cells), -50, np.float32)
    assert (shipped_model().log_odds(Phase.FINAL, features, offset) < HOPELESS).all()


@pytest.mark.parametrize("size", [0, 1, 5000])
def test_the_quick_finder_finds_what_the_tally_finds(size):
    chance = np.random.default_rng(size)
    keys = chance.integers(0, 1 << 62, 2 * size + 3)
    tally = Tally.of([chance.choice(keys, size)])
    asked = chance.choice(keys, (8, 1000))
    assert np.array_equal(QuickFinder(tally).find(asked), tally.find(asked))


@pytest.mark.parametrize("sizes", [[0], [1, 0, 1], [300, 5, 2000]])
def test_tallies_add_up(sizes):
    chance = np.random.default_rng(0)
    keys = chance.integers(0, 1 << 62, 400)
    parts = [chance.choice(keys, size) for size in sizes]
    total = Tally.sum([Tally.of([part]) for part in parts])
    expected = Counter(np.concatenate(parts).tolist())
    assert total.keys[:-1].tolist() == sorted(expected)
    assert total.counts_of(keys).tolist() == [expected[key] for key in keys.tolist()]
    assert np.array_equal(QuickFinder(total).counts_of(keys), total.counts_of(keys))


def test_words_that_differ_in_one_letter_share_no_key(save):
    """A checksum that is only started differently for each view gives the lemma "cat" the key of the stem "bat"."""
    items = items_of(lfgalign.read(save("s.conllu", tagged("cat/NN/0/root bat/NN/1/nmod aat/NN/1/nmod")))[0].first)
    assert len(set(items.keys[:3].ravel())) == 9
