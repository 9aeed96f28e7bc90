import unicodedata

import pytest

from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.dictionaries import read_dictionary

PLAIN = "music\tmúsica\t0.5\ndog\tperro\n"
ENTRIES = [("music", "música", 0.5), ("dog", "perro", 1.0)]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-le"),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r").strip(),
        unicodedata.normalize("NFD", PLAIN),
        "music,música,0.5\ndog,perro,\n",
        'music,música,"0,5"\n"dog","perro"\n',
        "music,música,0,5\ndog,perro\n",
        "sep=;\nmusic;música;0,5\n;;\ndog;perro;\n",
        "My words, 2026;;\n\nEnglish;Spanish;Weight\n music ; música ; 50%\ndog;perro\n",
        "Source\tTarget\n# a comment\nmusic\t\tmúsica\t0.5\ta remark\ndog\tperro\n",
        "weight,,Target,Source\n0.5,,música,music\n,,perro,dog\n",
        'Words,,Notes\nsource,target,weight,remark\nmusic,música,0.5,"two\nlines"\ndog,perro\n',
        ",music,música,0.5\n,dog,perro,\n",
        "music   música   0.5\ndog perro\n",
        "% facts\nLPT('music', 'música', 0.5).\nLPT(dog,'perro'). % fine\n",
        "music música 0.5\nNULL el 0.1\ndog perro 1.0\n",
    ],
)
def test_the_same_entries_however_they_are_saved(content, save):
    assert read_dictionary(save("d.txt", content)) == ENTRIES


@pytest.mark.parametrize(
    ("encoding", "word"), [("cp1252", "música"), ("mac-roman", "für"), ("cp1251", "музыка и собака на улице")]
)
def test_a_legacy_code_page_is_guessed_aloud(encoding, word, save):
    path = save("d.tsv", f"music\t{word}\n".encode(encoding))
    with pytest.warns(LfgalignWarning, match="--encoding"):
        assert read_dictionary(path) == [("music", word, 1.0)]
    assert read_dictionary(path, encoding) == [("music", word, 1.0)]


def test_ding(save):
    entries = read_dictionary(
        save("d.txt", "# Ding\nHund {m}; Köter [ugs.] | Hunde {pl} :: dog | dogs\netw. lesen :: to read sth.\n")
    )
    assert [entry[:2] for entry in entries] == [("Hund", "dog"), ("Köter", "dog"), ("Hunde", "dogs"), ("lesen", "read")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a\tb\t1\nc\td\tmany\n", r"d.tsv:2: the third column"),
        ("LPT('a','b').\nLPT('a'", "d.tsv:2:1:"),
        ("\n", "no word pairs"),
        ("a\tmúsica\nb\tniño\nc\t".encode() + b"\xe9x\n", "d.tsv:3: a character here is not valid utf-8"),
        (b"PK\x03\x04abc", "spreadsheet"),
    ],
)
def test_errors_name_the_place(content, message, save):
    with pytest.raises(LfgalignError, match=message):
        read_dictionary(save("d.tsv", content))


@pytest.mark.parametrize(
    "content", ["dog = can\ndog = perro\n", "dog\tcan, perro\n", "No,en,es\n1,dog,can\n2,dog,perro\n"]
)
def test_other_ways_to_type_pairs(content, save):
    assert read_dictionary(save("d.txt", content))[-2:] == [("dog", "can", 1), ("dog", "perro", 1)]


def test_a_third_column_of_remarks_costs_no_row(save):
    with pytest.warns(LfgalignWarning, match="no weight was passed over on line 1, 2"):
        assert len(read_dictionary(save("d.tsv", "dog\tperro\tnoun\nread\tleer\tverb\nthe\tel\n"))) == 3


def test_counts_are_divided_by_each_words_largest(save):
    entries = read_dictionary(save("d.tsv", "dog\tperro\t40\ndog\tcan\t10\ncat\tgato\t0.5\n"))
    assert [entry.weight for entry in entries] == [1, 0.25, 0.5]
