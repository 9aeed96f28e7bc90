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
def test_the_encoder_links_words_that_share_nothing_else(save):
    source = conllu(
        "water/NOUN/0/root ,/PUNCT/1/punct dogs/NOUN/1/conj and/CCONJ/5/cc books/NOUN/1/conj", "cats/NOUN/0/root"
    )
    target = conllu(
        "вода/NOUN/0/root ,/PUNCT/1/punct книги/NOUN/1/conj и/CCONJ/5/cc собаки/NOUN/1/conj", "кошки/NOUN/0/root"
    )
    paths = save("s.conllu", source), save("t.conllu", target)
    assert lemma_links(lfgalign.align(*paths, encoder=ENCODER)[0].best) == {"water=вода", "dogs=собаки", "books=книги"}


@needs_encoder
def test_a_long_sentence_is_encoded_whole():
    from lfgalign.evidence.encoder import Encoder

    (vectors,) = Encoder(ENCODER).encode([["word"] * 300])
    assert np.allclose(np.linalg.norm(vectors, axis=1), np.ones(300))
