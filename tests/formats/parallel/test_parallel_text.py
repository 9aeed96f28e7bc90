import pytest

from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.parallel.parallel_text import group_into_texts, read_parallel_text

PAIRS = [("The dog sleeps.", "El perro duerme."), ('Ana said "no" & left.', "Ana dijo «no» y salió.")]
TMX = """<?xml version="1.0"?><tmx version="1.4"><header/><body>
<tu><tuv xml:lang="en-GB"><seg>The <bpt i="1">&lt;b></bpt>dog<ept i="1">&lt;/b></ept> sleeps.</seg></tuv>
    <tuv xml:lang="es"><seg>El <hi>perro</hi> duerme.</seg></tuv></tu>
<tu><tuv xml:lang="ES"><seg>Ana dijo «no» y salió.</seg></tuv>
    <tuv xml:lang="en"><seg>Ana said "no" &amp; left.</seg></tuv></tu>
</body></tmx>"""


def pairs_in(*paths):
    return [tuple(pair) for files in group_into_texts(paths, None) for pair in read_parallel_text(files, None)]


@pytest.mark.parametrize("line", ["{}\t{}\n", "{} ||| {}\r\n", "17\t{}\t42\t{}\n", "{}\t{}\t0.93\n\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_one_file_with_both_sides(line, encoding, save):
    assert pairs_in(save("text", "".join(line.format(*pair) for pair in PAIRS).encode(encoding))) == PAIRS


def test_a_translation_memory_is_read_by_language_and_without_markup(save):
    assert pairs_in(save("memory.tmx", TMX)) == PAIRS


def test_in_two_files_an_empty_line_keeps_its_place(save):
    assert pairs_in(save("a", "one\n\nthree\n\n\n"), save("b", "uno\ndos\ntres")) == [
        ("one", "uno"),
        ("", "dos"),
        ("three", "tres"),
    ]


def test_a_line_without_a_translation_is_named(save):
    with pytest.warns(LfgalignWarning, match="passed over 1 line without a translation: 2"):
        assert pairs_in(save("text", "one\tuno\ntwo\nthree\ttres\n")) == [("one", "uno"), ("three", "tres")]


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (["one\ntwo\n", "uno\n"], "0:2: .*1 has fewer lines"),
        (["one\ntwo\n"], "only one side of a text"),
        (["one\n", "two\tdos\n"], "both sides of a text"),
        (["\n"], "no text"),
        (["<?xml version='1.0'?><book/>"], "not TMX"),
        (["1\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n"], "is a treebank"),
    ],
)
def test_what_is_no_parallel_text_is_refused(contents, message, save):
    with pytest.raises(LfgalignError, match=message):
        pairs_in(*(save(str(number), content) for number, content in enumerate(contents)))


@pytest.mark.parametrize("name", ["text.csv", "text.txt"])
@pytest.mark.parametrize("separator", [",", ";"])
def test_a_spreadsheet_saved_as_csv(name, separator, save):
    text = 'It rains.|Hoy llueve.\n"Well, he said ""no"".\nWe left."|"Dijo; pues no."\n'.replace("|", separator)
    assert pairs_in(save(name, text)) == [
        ("It rains.", "Hoy llueve."),
        ('Well, he said "no".\nWe left.', "Dijo; pues no."),
    ]


def test_prose_with_a_comma_on_each_line_is_one_side(save):
    with pytest.raises(LfgalignError, match="only one side"):
        pairs_in(save("text.csv", "It rains, we stay.\nIt snows, we go.\n"))


def test_the_entities_of_a_tokenised_text_are_signs_again(save):
    assert pairs_in(save("text", "the water &amp; R&D\tl&apos; eau\n")) == [("the water & R&D", "l' eau")]


def test_a_very_long_run_of_digits_is_text(save):
    digits = "1" * 200_000 + "!"
    assert pairs_in(save("text", f"a b\t{digits}\n")) == [("a b", digits)]
