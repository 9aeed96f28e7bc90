"""TreeAligner XML calls the same links of an accepted pair fuzzy as the other exports do."""

import xml.etree.ElementTree as ET

import lfgalign
from tests.support.data import conllu, sample


def types(paths, decisions):
    links = ET.fromstring(lfgalign.write(lfgalign.align(*paths, decisions=decisions), "sta")).iter("align")
    return [link.get("type") for link in links]


def test_accepted_function_words_are_good_unless_they_are_marked(serve, save, path):
    treebank = save("s.conllu", conllu("the/DET/2/det dog/NOUN/4/nsubj has/AUX/4/aux barked/VERB/0/root"))
    client = serve(treebank, treebank)
    client.act("pin", layer="words", source=["2"], target=["2"], verdict="possible")
    assert types([treebank, treebank], path) == ["fuzzy", "good", "fuzzy", "good"]
    client.accept()
    assert types([treebank, treebank], path) == ["good", "good", "fuzzy", "good"]


def test_an_accepted_link_is_good_though_it_breaks_a_principle(serve, path):
    paths = sample("plain")
    client = serve(*paths)
    client.act("alone", source=["1"], target=[])
    assert "fuzzy" in types(paths, path)
    client.accept()
    assert set(types(paths, path)) == {"good"}
