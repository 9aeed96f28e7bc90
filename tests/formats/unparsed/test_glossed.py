import unicodedata

import pytest

import lfgalign
from lfgalign import LfgalignWarning
from tests.support.data import shared_folder

ROWS = {
    "tx": ["«Niños", "", "vieron", "", "ñandús.»", ""],
    "mb": ["niño", "-s", "vé", "-ron", "ñandú", "-s"],
    "ge": ["small child", "-PL", "see", "-3PL", "rhea", "-PL"],
    "ps": ["n", "-sfx", "vt", "-sfx", "n", "-sfx"],
}
WORDS = [
    ("«", "«", "PUNCT", ""),
    ("Niños", "niño", "NOUN", "small.child-PL"),
    ("vieron", "vé", "VERB", "see-3PL"),
    ("ñandús", "ñandú", "NOUN", "rhea-PL"),
    (".", ".", "PUNCT", ""),
    ("»", "»", "PUNCT", ""),
]


def words(sentence):
    return [(word.form, word.lemma, word.word_class, word.gloss) for word in sentence.first.words]


def bundle(columns, width=len, form="NFC"):
    """The lines as Toolbox pads them. A word runs on over the empty cell after it."""
    lines = dict.fromkeys(ROWS, "")
    for column in columns:
        lower = max(width(line) for marker, line in lines.items() if marker != "tx" or ROWS["tx"][column])
        for marker, cells in ROWS.items():
            if cells[column]:
                padding = " " * (lower + bool(lower) - width(lines[marker]))
                lines[marker] += padding + unicodedata.normalize(form, cells[column])
    return "".join(f"\\{marker} {line}\n" for marker, line in lines.items())


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("width", [len, lambda text: len(text.encode())])
def test_toolbox_columns_are_in_bytes_or_in_characters_and_may_wrap(width, form, save):
    bundles = bundle(range(4), width, form) + "\n" + bundle(range(4, 6), width, form)
    text = f"\\_sh v3.0  400  Text\n\\id Birds\n\n\\ref birds 01\n{bundles}\n\\ft Children saw\nrheas.\n\\nt odd\n"
    (sentence,) = lfgalign.read(save("birds.txt", text))
    assert (sentence.id, words(sentence), sentence.translations) == ("birds_01", WORDS, {"ft": "Children saw rheas."})


@pytest.mark.parametrize(
    "lines",
    [
        "\\m gato -s duerme -n\n\\g cat -PL sleep -3PL\n\\p n -sfx v -sfx",
        "\\m gato-s duerme-n\n\\g cat-PL sleep-3PL\n\\p n v",
        "\\m gato - s duerme - n\n\\g cat - PL sleep - 3PL\n\\p n - sfx v - sfx",
    ],
)
def test_toolbox_lines_that_are_typed_without_columns_are_counted(lines, save):
    sentences = lfgalign.read(save("s.txt", f"\\t Gatos duermen .\n{lines}\n\\f Cats sleep.\n" * 2))
    assert [sentence.id for sentence in sentences] == ["1", "2"]
    assert words(sentences[1])[:2] == [("Gatos", "gato", "NOUN", "cat-PL"), ("duermen", "duerme", "VERB", "sleep-3PL")]


def test_glosses_that_cannot_be_placed_are_left_out_aloud(save):
    with pytest.warns(LfgalignWarning, match=r"do not line up .* in a \(line 1\)"):
        (sentence,) = lfgalign.read(save("s.txt", "\\ref a\n\\tx los gatos duermen\n\\ge kitten sleep\n"))
    assert [gloss for *_, gloss in words(sentence)] == ["", "", ""]


def items(**values):
    return "".join(f'<item type="{name}" lang="en">{value}</item>' for name, value in values.items())


def flex(*phrases):
    paragraph = "".join(f"<phrase>{phrase}</phrase>" for phrase in phrases)
    body = f"{items(title='Two cats')}<paragraphs><paragraph><phrases>{paragraph}</phrases></paragraph></paragraphs>"
    return f"<document><interlinear-text>{body}</interlinear-text></document>"


def test_flex_gives_stems_classes_glosses_and_translations(save):
    stem = f'<morph type="stem">{items(txt="duerm", cf="dormir", gls="sleep", msa="vi")}</morph>'
    ending = f'<morph type="suffix">{items(txt="-en", gls="3PL", msa="v:Any")}</morph>'
    verb = f"<word>{items(txt='Duermen', gls='they doze')}<morphemes>{stem}{ending}</morphemes></word>"
    rest = f"<word>{items(txt='ya', pos='odd', gls='***')}</word><word>{items(punct='!')}</word>"
    text = flex(f"<words>{verb}{rest}</words>{items(segnum='1.1', gls='They sleep!')}", "", items(txt="Sí, ya."))
    with pytest.warns(LfgalignWarning, match="categories are unknown.*: odd"):
        first, second = lfgalign.read(save("s.flextext", text))
    assert (first.id, second.id, first.translations) == ("Two_cats:1.1", "Two_cats:3", {"en": "They sleep!"})
    assert words(first) == [("Duermen", "dormir", "VERB", "sleep-3PL"), ("ya", "ya", "X", ""), ("!", "!", "PUNCT", "")]
    assert first.first.words[0].other_glosses == ("they doze", "sleep") and second.first.text == "Sí , ya ."


def test_a_real_export_of_flex():
    sentences = lfgalign.read(shared_folder("data/glossed") / "apalai.flextext")
    assert len({sentence.id for sentence in sentences}) == 61
    assert words(sentences[0])[1] == ("kaikuxi", "kaikuxi", "NOUN", "jaguar")


def test_the_gloss_of_a_word_is_evidence_beside_those_of_its_morphemes(save):
    stem = f'<morph type="stem">{items(txt="kuz", gls="sheep")}</morph>'
    glossed = f"<word>{items(txt='kuzu', gls='lamb')}<morphemes>{stem}</morphemes></word>"
    source = save("s.flextext", flex(f"<words>{glossed}<word>{items(txt='bak')}</word></words>"))
    for translation in ("watch the lamb", "watch the sheep"):
        (result,) = lfgalign.align(source, save("t.txt", translation), explain=True)
        (link,) = [link for link in result.best.links if link.source == (0,)]
        assert 2 in link.target and link.evidence["gloss"] == 1
