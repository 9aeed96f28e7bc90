"""A side without a parse is displayed, searched and paired with what it has, and no structure is made up."""

import xml.etree.ElementTree as ET

import pytest

import lfgalign
from tests.support.data import SAMPLES, conllu

STORY = SAMPLES / "glossed" / "story.txt"


def picture(source, target):
    return ET.fromstring(lfgalign.write(lfgalign.align(source, target), "svg"))


@pytest.mark.parametrize("length", [2, 30])
def test_plain_words_have_no_tags_and_no_arrows(length, save):
    path = save("s.txt", " ".join(f"word{number}" for number in range(length)))
    drawn = picture(path, path)
    texts = [element.text for element in drawn.findall(".//{*}text")]
    assert texts.count("word1") == 2 and "X" not in texts
    assert not [path for path in drawn.findall(".//{*}path") if path.get("class") == ""]


def test_glossed_words_have_their_glosses():
    assert "woman-GEN" in [element.text for element in picture(STORY, STORY).findall(".//{*}text")]
    assert "kadın (kadının)  NOUN  #3  woman-GEN" in lfgalign.show(STORY)


def test_a_query_asks_about_the_structure_of_the_other_side(run, save):
    source = save("s.conllu", conllu("Marta/PROPN/2/nsubj telephones/VERB/0/root Pablo/PROPN/2/obj"))
    target = save("t.txt", "Marta telefoniert Pablo")
    out = run("query", source, target, "V -[obj]-> O; O <-> W", "--count-by", "W.lemma").out
    assert out.startswith("1 match") and "Pablo" in out
