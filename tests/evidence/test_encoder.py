import random
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

import lfgalign
from lfgalign.evidence.encoder import Encoder, Similarity, encoder_named
from lfgalign.link_model.model import shipped_model
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.options import DEFAULT_ENCODER
from lfgalign.model.sides import Sides
from lfgalign.pipeline.aids.load import load_models
from tests.support.data import needs, needs_shared, records, sample
from tests.support.small_run import SmallRun
from tests.test_stored import STORED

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
    assert (words.late.shape, single.middle.shape) == ((6, 5), (1, 1))
    assert words.late.argmax(axis=0).tolist()[1:] == [5, 2, 0, 1]  # two first words are alike just for being first


@needs_encoder
@pytest.mark.parametrize("filler", ["and so " * 150, "qzxjvkwq" * 3 + " zqxkjwvq" * 99], ids=["words", "pieces"])
def test_the_end_of_a_long_sentence_is_encoded_as_what_it_is(encoder, filler):
    (similarity,) = encoder.similarities([Sides("the dog reads", f"{filler} the dog reads").map(sentence)])
    assert similarity.late.all()
    assert (similarity.late.argmax(axis=1) - len(filler.split())).tolist()[1:] == [1, 2]


@needs_encoder
@pytest.mark.parametrize("config", [None, "{", '{"model_type": "bert"}'])
def test_a_folder_that_is_no_model_gets_a_message(config, run, save):
    folder = save("model/config.json" if config else "model/notes.txt", config or "").parent
    status, _, err = run("align", *sample("plain"), "--encoder", folder)
    assert status == 2 and f"{folder}: the encoder cannot be loaded" in err


def test_items_get_the_similarities_of_their_words():
    words = np.array([[0.1, 0.2], [0.3, 0.0]], np.float32)  # 0 is for a word that the encoder skipped
    expected = [[0.45, 0.3], [0.2, 0.1], [0.45, 0.45]]
    assert np.allclose(Similarity(words, words).of_items([1, 0, None], [1, 0]).late, expected)


@needs_encoder
@needs_shared
@pytest.mark.parametrize("name", [True, ENCODER])
def test_the_encoder_lifts_a_small_run_in_a_distant_language(name, save):
    small = SmallRun("zh", save)
    assert small.word_f(encoder=name) >= max(85, small.word_f() + 8)


@needs_encoder
def test_without_a_name_the_default_is_used_and_signed(run):
    _, out, _ = run("align", *sample("plain"), "--format", "json", "--encoder")
    assert DEFAULT_ENCODER.rpartition("/")[2] in records(out)[0]["signature"]


@needs_encoder
def test_the_adapters_change_the_similarities_and_an_older_model_has_none():
    adapters = shipped_model().adapters_for(f"some/folder/{Path(DEFAULT_ENCODER).name}")
    pair = Sides("The dog reads", "Der Hund liest").map(sentence)
    (tuned,), (plain,) = (encoder_named(DEFAULT_ENCODER, given).similarities([pair]) for given in (adapters, None))
    assert tuned.is_adapted and tuned.late.argmax(axis=1).tolist() == [0, 1, 2]
    assert not plain.is_adapted and np.abs(tuned.late - plain.late).max() > 0.05
    assert load_models(STORED / "link-model-2.json.gz").link_model.adapters_for(DEFAULT_ENCODER) is None
    assert shipped_model().adapters_for("sentence-transformers/LaBSE").matrices().shape == (12, 2, 48, 768)


@needs_encoder
def test_train_goes_on_fitting_the_adapters(save, tmp_path):
    sides = save("en.txt", "the dog reads a book\n" * 4), save("de.txt", "der Hund liest ein Buch\n" * 4)
    gold, model = save("gold.txt", "0-0 1-4 2-2 3-3 4-1\n" * 4), tmp_path / "model"
    lfgalign.train(*sides, gold=gold, output=model, encoder=True)
    pair, cosines = Sides("the dog reads a book", "der Hund liest ein Buch").map(sentence), []
    for link_model in (shipped_model(), load_models(model).link_model):
        (similarity,) = Encoder(DEFAULT_ENCODER, link_model.adapters_for(DEFAULT_ENCODER)).similarities([pair])
        cosines.append(similarity.late[1, 4] - similarity.late[1, 1])
    assert cosines[1] > cosines[0]


@needs_encoder
def test_an_encoder_that_does_not_know_a_language_is_not_used(save):
    chance = random.Random(0)
    english = [
        "the old dog sleeps here",
        "a girl reads her book",
        "we saw three red boats",
        "rain fell all night long",
    ] * 2
    made_up = [" ".join("".join(chance.choices("ᚠᚢᚦᚨᚱᚲᚷᚹ", k=5)) for _ in range(5)) for _ in english]
    sides = save("en.txt", "\n".join(english)), save("xx.txt", "\n".join(made_up))
    with pytest.warns(lfgalign.LfgalignWarning, match="may not know one of the languages"):
        results = lfgalign.align(*sides, encoder=True)
    assert lfgalign.write(results, "pharaoh") == lfgalign.write(lfgalign.align(*sides), "pharaoh")
