import csv
import io
import re

import pytest

import lfgalign
from tests.support.data import EN, ES, records, sample
from tests.support.xle import xle


def test_json_has_the_keys_that_stay(run):
    (record,) = records(run("align", *sample("auxiliary"), "--format", "json", "--top", "2").out)
    best = record["alignments"][0]
    assert record["format"] == 1 and "method:principles" in record["signature"]
    assert record["source"] == {"id": "05-auxiliary", "words": ["Pablo", "will", "sing", "."]}
    assert [a["rank"] for a in record["alignments"]] == [1, 2] and best["readings"] == {"source": [], "target": []}
    assert best["f_links"][0] | {"score": 0} == {
        "source": [{"id": "0", "lemma": "will"}, {"id": "2", "lemma": "sing"}],
        "target": [{"id": "0", "lemma": "cantar"}],
        "score": 0,
        "status": "principled",
        "breaks": [],
        "violations": [],
        "governors_linked": True,
        "rivals": best["f_links"][0]["rivals"],
    }
    assert best["word_links"] == [[0, 0], [1, 1], [2, 1], [3, 2]] and best["c_links"][0].keys() == {"source", "target"}


@pytest.mark.parametrize(
    ("format", "pattern"),
    [
        ("ria", re.escape("alignment( 0, 0).\nalignment( 2, 0).\nalignment( 1, 1).\n")),
        ("sexp", r"'\(alignment\n\(f 0 0\)\n\(f 2 0\)\n\(f 1 1\)\n(\(c \([\d ]+\) \([\d ]+\)\)\n)+\)\n"),
        ("f-align", r"(var\(\d\) => var\(\d\) \([01]\.\d{6}\)\n){3}"),
        ("pharaoh", "0-0 1-1 2-1 3-2\n"),
    ],
)
def test_the_older_tools_formats(format, pattern, run):
    assert re.fullmatch(pattern, run("align", *sample("auxiliary"), "--format", format).out)


@pytest.mark.parametrize("word", ["-ze", "=", "=1+1", "@x", "1/2", 'a"b'])
def test_a_word_stays_text_in_a_spreadsheet(word, run, save):
    path = save("s.pl", xle(f"0 {word}", f"(S:0 *{word})"))
    header, row = csv.reader(io.StringIO(run("align", path, path, "--format", "tsv", "--strict").out), delimiter="\t")
    assert row[header.index("source lemma")] == (word if '"' in word else f"'{word}")


@pytest.mark.parametrize("format", ["text", "json", "tsv", "html", "latex"])
def test_a_terminal_is_sent_no_control_characters(format, run, save):
    path = save("s.pl", xle("0 a\x1bcb\x9b", "(S:0 *a\x1bcb\x9b)"))
    assert not re.search("[\x1b\x9b]", run("align", path, path, "--format", format).out + run("show", path).out)


@pytest.mark.parametrize("format", ["text", "json", "tsv", "svg", "latex", "sexp", "pharaoh"])
def test_the_library_writes_what_the_command_does(format, run):
    assert lfgalign.write(lfgalign.align(EN, ES), format) == run("align", EN, ES, "--format", format).out
