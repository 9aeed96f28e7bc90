import sys
from importlib.util import find_spec

import numpy as np

import lfgalign
from tests.support.data import conllu, lemma_links, needs, sample

ENCODER = "google-bert/bert-base-multilingual-cased"
needs_encoder = needs(find_spec("transformers"), 'the extra: pip install ".[encoder]"')


def test_without_the_extra_the_message_gives_the_command(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    status, _, err = run("align", *sample("plain"), "--encoder", ENCODER)
    assert status == 2 and 'pip install ".[encoder]"' in err


@needs_encoder
def test_the_encoder_tells_right_links_from_those_that_only_word_order_suggests(save):
    def listed(first, second, conjunction, third):
        return f"{first}/NOUN/0/root ,/PUNCT/1/punct {second}/NOUN/1/conj {conjunction}/CCONJ/5/cc {third}/NOUN/1/conj"

    source = conllu(*[listed("water", "dogs", "and", "books")] * 2)
    target = conllu(listed("вода", "собаки", "и", "книги"), listed("вода", "книги", "и", "собаки"))
    paths = save("s.conllu", source), save("t.conllu", target)
    assert "dogs=книги" in lemma_links(lfgalign.align(*paths, learn=False)[1].best)
    straight, crossed = (lemma_links(result.best) for result in lfgalign.align(*paths, learn=False, encoder=ENCODER))
    assert straight == {"water=вода", "dogs=собаки", "books=книги"}
    assert crossed <= straight


@needs_encoder
def test_a_long_sentence_is_encoded_whole():
    from lfgalign.evidence.encoder import Encoder

    (vectors,) = Encoder(ENCODER).encode([["word"] * 300])
    assert np.allclose(np.linalg.norm(vectors, axis=1), np.ones(300))
