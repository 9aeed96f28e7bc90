import sys
from importlib.util import find_spec

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from tests.support.data import SAMPLES, conllu, needs
from tests.support.dependencies import graph

STORY = SAMPLES / "glossed" / "story.txt"
RUNNING = "Mr. Brown bought a\nhorse. The horse ate\nhay and slept.\n\nThe End\n"
needs_models = needs(
    all(map(find_spec, ("spacy", "en_core_web_sm", "de_core_news_sm"))),
    "spaCy with its small English and German models",
)


@pytest.fixture
def parsed(tmp_path):
    def parsed(path, **options):
        lfgalign.parse(path, output=tmp_path / "out.conllu", **options)
        return lfgalign.read(tmp_path / "out.conllu")

    return parsed


def texts(sentences):
    return {sentence.id: sentence.first.text for sentence in sentences}


def test_without_a_parser_a_line_becomes_its_tokens(run, save):
    assert run("parse", save("s.txt", "\nYes, go!\n")).out == (
        "# sent_id = 2\n# text = Yes, go!\n"
        "1\tYes\tYes\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n2\t,\t,\tPUNCT\t_\t_\t_\t_\t_\t_\n"
        "3\tgo\tgo\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n4\t!\t!\tPUNCT\t_\t_\t_\t_\t_\t_\n\n"
    )


def test_glossed_words_keep_their_stems_classes_and_glosses(parsed):
    assert [sentence.first.words for sentence in parsed(STORY)] == [each.first.words for each in lfgalign.read(STORY)]


def test_running_text_is_split_aloud_unless_its_lines_are_asked_for(parsed, save):
    with pytest.warns(LfgalignWarning, match="running text.*--layout lines"):
        sentences = parsed(save("s.txt", RUNNING + "\nIt was a\ngood horse, and\nso on."))
    assert list(texts(sentences).values())[:3] == [
        "Mr . Brown bought a horse .",
        "The horse ate hay and slept .",
        "The End",
    ]
    assert list(texts(parsed(save("s.txt", RUNNING), layout="lines"))) == ["1", "2", "3", "5"]


@pytest.mark.parametrize("key", ["text_en", "text[eng]", "text_en-GB", "english_text", "translation"])
def test_a_translation_keeps_the_id_of_its_sentence(key, parsed, save):
    text = conllu("ya/ADV/0/root", "sí/INTJ/0/root").replace("s2\n", f"s2\n# {key} = Oh, yes\n")
    with pytest.warns(LfgalignWarning, match="skipped 1 sentence without this translation: s1"):
        assert texts(parsed(save("s.conllu", text), translation="en")) == {"s2": "Oh , yes"}


def test_a_language_that_the_file_lacks_gets_those_that_it_has(save):
    path = save("s.txt", "\\ref 1\n\\tx evet\n\\ft yes\n\\fn ja\n")
    with pytest.raises(LfgalignError, match="no translation into 'de' here; choose from: ft, fn"):
        lfgalign.parse(path, translation="de")
    assert "# text = ja\n" in lfgalign.parse(path, translation="fn")


def test_the_input_is_not_overwritten(run, save):
    path = save("s.txt", "Yes.\n")
    assert run("parse", path, "--output", path).status == 2 and path.read_text() == "Yes.\n"


def test_without_spacy_the_extra_is_named(save, monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    with pytest.raises(LfgalignError, match=r'pip install "\.\[parser\]"'):
        lfgalign.parse(save("s.txt", "Yes."), parser="en_core_web_sm")


@needs_models
def test_a_missing_model_gets_the_command_that_installs_it(save):
    with pytest.raises(LfgalignError, match=r"python -m spacy download xx_none_sm$"):
        lfgalign.parse(save("s.txt", "Yes."), parser="xx_none_sm")


@needs_models
def test_a_line_stays_one_sentence_and_running_text_is_split(parsed, save):
    first, second = parsed(save("s.txt", "The dog  chased a cat.\nIt rained. We left.\n"), parser="en_core_web_sm")
    assert first.first.is_parsed and graph(first.first) == "chased(dog, cat)"
    assert second.first.text == "It rained . We left ." and len(second.first.roots) == 1
    sentences = parsed(save("s.txt", RUNNING), parser="en_core_web_sm", layout="running")
    assert texts(sentences) == {"1": "Mr. Brown bought a horse .", "2": "The horse ate hay and slept .", "3": "The End"}


@needs_models
def test_tokenised_german_keeps_its_tokens(parsed, save):
    (sentence,) = parsed(save("s.txt", "Der Hund jagt die Katze ?!\n"), parser="de_core_news_sm", tokenised=True)
    assert [word.form for word in sentence.first.words] == ["Der", "Hund", "jagt", "die", "Katze", "?!"]
    assert graph(sentence.first).startswith("jagt(Hund, Katze")
