"""The code that makes the shipped models, on a few made-up pairs."""

from random import Random

import numpy as np
import pytest

import lfgalign
from lfgalign.link_model.fit import TrainingCorpus
from lfgalign.link_model.model import Phase
from tests.evidence.test_encoder import needs_encoder
from tests.support.data import conllu
from tests.support.made_up import analysis
from training import steps
from training.examples import example_of
from training.gold import GoldPair, of_content_words
from training.mixture import Shown
from training.networks import Fitted, add_network
from training.retokenised import joined_up, split_up
from training.treebanks.ud_to_pargram import converted, in_pieces

SENTENCE = "Three/NUM/3/nsubj will/AUX/3/aux leave/VERB/0/root the/DET/6/det garden/NOUN/6/compound house/NOUN/3/obj"


@pytest.fixture
def read(save):
    return lambda text, name="s.conllu": lfgalign.read(save(name, text))[0]


def forms(pair):
    return {f"{pair.source.words[i].form}={pair.target.words[j].form}" for i, j in pair.links}


def test_function_words_of_linked_words_get_links(read):
    both = read(conllu(SENTENCE)).first
    pair = of_content_words(both, both, [(2, 2), (5, 5)])
    assert forms(pair) == {"leave=leave", "house=house", "will=will", "the=the"}
    _, judged = pair.matrices()
    assert judged[1, 3]  # their content words have other partners


def test_words_that_are_cut_otherwise_keep_their_links(read):
    both = read(conllu(SENTENCE)).first
    pair = GoldPair(both, both, [(4, 4), (5, 5)])
    assert forms(joined_up(pair, share=1)) == {"garden=gardenhouse", "house=gardenhouse"}
    assert forms(split_up(pair, share=1)) == {"garden=gar", "garden=den", "house=house"}


def test_a_null_pronoun_goes_with_the_free_argument_of_its_function():
    source = analysis("see/VERB subject=_i object=_it; _i/PRON; _it/PRON")
    target = analysis("ver/VERB subject=yo modifier=hoy; yo/PRON")
    example = example_of(GoldPair(source, target, [(0, 0)]), {})
    assert np.argwhere(example.gold).tolist() == [[0, 0], [1, 1]] and example.judged.all()


def test_the_converter_writes_empty_heads_fragments_and_readings(read, save):
    (sentence,) = converted(save("s.conllu", conllu(SENTENCE)), "norwegian-full")
    whole = read(sentence.prolog(), "s.pl").first
    outline = [(depth, whole.predicates[each.node].lemma) for depth, each, _ in whole.outline()]
    assert outline[:5] == [(0, "will"), (1, "leave"), (2, "pro"), (3, "Three"), (2, "house")]
    assert read(in_pieces(sentence, Random(0)).prolog(), "s.pl").first.is_fragments
    right, wrong = read(sentence.packed("A1", Random(0)), "s.pl").readings
    assert [len(reading.predicates[1].arguments) for reading in (right, wrong)] == [2, 3]


@needs_encoder
def test_a_model_without_a_language_has_not_learned_from_it():
    both = analysis("a/VERB modifier=b modifier=c")
    example = example_of(GoldPair(both, both, [(0, 0), (1, 2), (2, 1)]), {})
    straight = example_of(GoldPair(both, both, [(0, 0), (1, 1), (2, 2)]), {})
    corpora = [
        Shown(TrainingCorpus([example] * 60), frozenset({"fr"})),
        Shown(TrainingCorpus([straight] * 60), frozenset({"ru"})),
    ]
    fitted = Fitted.empty()
    add_network(fitted, Phase.FINAL, corpora, 60, np.random.default_rng(0))
    for language, partners in (("ru", [0, 2, 1]), ("fr", [0, 1, 2])):
        _, table = next(corpora[0].corpus.tables(fitted.without[language]))
        assert table.probability.argmax(axis=1).tolist() == partners


def test_a_step_is_done_again_only_for_another_key(tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "FOLDER", tmp_path)
    counter = iter(range(9))
    assert [steps.step("count", key, counter.__next__) for key in "aab"] == [0, 0, 1]
