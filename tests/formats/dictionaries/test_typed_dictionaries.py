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
        "Words\t\tValues\nsource\ttarget\tweight\nmusic\tmúsica\t０．５\ndog\tperro\n",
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


def test_one_stray_zero_byte_does_not_make_a_short_file_utf16(save):
    assert read_dictionary(save("d.tsv", "dog\tperro\ncat\0\tgato\n"))[0] == ("dog", "perro", 1)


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


@pytest.mark.parametrize(
    ("cell", "word"),
    [
        ("der Vogel", "Vogel"),
        ("l'oiseau", "oiseau"),
        ("το πουλί", "πουλί"),
        ("الطائر", "طائر"),
        ("Vogel, der", "Vogel"),
        ("fågel en", "fågel"),
        ("to sing", "sing"),
        ("å synge", "synge"),
        ("ave (animal (small))", "ave"),
        ("[zool.] ave", "ave"),
        ("ave /ˈaβe/", "ave"),
        ("pájaro/ave", "ave"),
        ("pájaro / ave", "pájaro"),
        ("1. pájaro 2. ave", "ave"),
        ("a) pájaro b) ave", "pájaro"),
        ("cantor, -ra", "cantor"),
        ("cantor/a", "cantor"),
        ("Sänger(in)", "Sänger"),
        ("lavar(se)", "lavar"),
        ("sich waschen", "waschen"),
        ("tvätta sig", "tvätta"),
        ("ave f", "ave"),
        ("oiseau n.m.", "oiseau"),
        ("пти́ца ж.", "птица"),
        ("to listen to sb./sth.", "listen"),
        ("• ave", "ave"),
        ("- ave", "ave"),
    ],
)
def test_a_word_is_found_among_its_articles_notes_and_endings(cell, word, save):
    assert ("x", word, 1) in read_dictionary(save("target.tsv", f"dog\tperro\nx\t{cell}\n"))
    assert (word, "x", 1) in read_dictionary(save("source.tsv", f"dog\tperro\n{cell}\tx\n"))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("the", ["the"]),
        ("ice cream", ["ice cream"]),
        ("1/2", ["1/2"]),
        ("3,5", ["3,5"]),
        ("-ban, -ben", ["-ban, -ben", "-ban", "-ben"]),
        ("dentro, en", ["dentro", "en"]),
        ("der, die", ["der", "die"]),
        ("give up", ["give up"]),
        ("(", ["("]),
    ],
)
def test_what_only_looks_like_a_note_stays(cell, words, save):
    entries = read_dictionary(save("d.tsv", f"dog\tperro\nx\t{cell}\n"))
    assert [entry.target for entry in entries[1:]] == words


@pytest.mark.parametrize("sign", [":", ": ", "=", " = ", "::", " -> ", "→", " => ", " — ", " ⇨ ", " / ", " ... "])
def test_any_sign_between_the_words(sign, save):
    path = save("d.txt", f"dog{sign}perro\nice cream{sign}helado\ncat{sign}gato\n")
    assert read_dictionary(path) == [("dog", "perro", 1), ("ice cream", "helado", 1), ("cat", "gato", 1)]


@pytest.mark.parametrize(
    "content",
    [
        "dog\tnoun\tperro\nread\tverb\tleer\n",
        "dog,n.,perro\nread,v.,leer\n",
        "n\tdog\tperro\nv\tread\tleer\n",
        "dog\t/dɒɡ/\tperro\nread\t/riːd/\tleer\n",
        "My words\nsource,target\ndog,perro\nread,leer\n",
    ],
)
def test_labels_and_titles_are_no_translations(content, save):
    assert read_dictionary(save("d.txt", content)) == [("dog", "perro", 1), ("read", "leer", 1)]


@pytest.mark.parametrize(
    "content",
    [
        "dog\tperro\tcheck this\ncat\tgato\t1\nbird\tave\t1\n",
        "dog;perro\ncat\tgato\nbird\tave\n",
        "dog - perro\ncat,gato\nbird,ave\n",
    ],
)
def test_an_odd_first_row_is_read_and_named(content, save):
    with pytest.warns(LfgalignWarning, match="on line 1$"):
        assert read_dictionary(save("d.txt", content))[0] == ("dog", "perro", 1)


@pytest.mark.parametrize(
    ("content", "kind"),
    [('{\n "dog": "perro"\n}', "JSON"), ("{\\rtf1 dog\\tab perro}", "RTF"), ("<html>dog, perro</html>", "HTML")],
)
def test_what_is_no_table_is_refused_by_name(content, kind, save):
    with pytest.raises(LfgalignError, match=f"cannot be read from {kind}"):
        read_dictionary(save("d.txt", content))
