import json
import sys
from importlib.util import find_spec

import numpy as np
import pytest

import lfgalign
from lfgalign.evidence.encoder import Encoder, item_similarity
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.sides import Sides
from tests.support.data import DATA, needs, needs_shared, records, sample, scorer

ENCODER = "google-bert/bert-base-multilingual-cased"
needs_encoder = needs(find_spec("transformers"), 'the extra: pip install ".[encoder]"')


def test_without_the_extra_the_message_gives_the_command(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    status, _, err = run("align", *sample("plain"), "--encoder", ENCODER)
    assert status == 2 and 'pip install ".[encoder]"' in err


@pytest.fixture(scope="module")
def encoder():
    return Encoder(ENCODER)


def sentence(text):
    return Analysis("s", tuple(Word(str(position), form, form) for position, form in enumerate(text.split())))


@needs_encoder
def test_each_word_is_most_similar_to_its_translation_wherever_that_stands(encoder):
    pair = Sides("My sister bought a red car", "Красную машину купила моя сестра").map(sentence)
    short = Sides("Water", "Вода").map(sentence)
    words, single = encoder.similarities([pair, short])
    assert (words.shape, single.shape) == ((6, 5), (1, 1))
    assert words.argmax(axis=0).tolist()[1:] == [5, 2, 0, 1]  # two first words are alike just for being first


@needs_encoder
def test_the_end_of_a_long_sentence_is_encoded_as_what_it_is(encoder):
    long, short = encoder.encode([["and", "so"] * 150 + ["the", "dog", "reads"], ["the", "dog", "reads"]])
    assert np.allclose(np.linalg.norm(long, axis=1), 1)
    assert (short @ long.T).argmax(axis=1).tolist() == [300, 301, 302]


def test_items_get_the_similarities_of_their_words():
    words = np.array([[0.1, 0.2], [0.3, 0.0]], np.float32)  # 0 is for a word that the encoder skipped
    expected = [[0.45, 0.3], [0.2, 0.1], [0.45, 0.45]]
    assert np.allclose(item_similarity([1, 0, None], [1, 0], words), expected)


@needs_encoder
@needs_shared
def test_the_encoder_lifts_a_small_run_in_a_distant_language(save):
    folder = DATA / "pud" / "en-zh"
    gold = json.loads((folder / "check.json").read_text(encoding="utf-8"))
    chosen = [index for index, links in enumerate(gold) if links][:20]
    paths = []
    for name in ("source.conllu", "target.conllu"):
        sentences = (folder / name).read_text(encoding="utf-8").split("\n\n")
        paths.append(save(name, "".join(sentences[index] + "\n\n" for index in chosen)))

    def f_score(**options):
        output = records(lfgalign.write(lfgalign.align(*paths, **options), "json"))
        return scorer().words([gold[index] for index in chosen], output).f

    assert f_score(encoder=ENCODER) >= max(85, f_score() + 8)
