import pytest

from lfgalign.pipeline.aids import dictionaries
from tests.support.stories import SOURCE_WORDS, TARGET_WORDS, as_conllu, story

JSON = "--format", "json", "--explain"


@pytest.fixture
def sides(save):
    return [save(f"{name}.conllu", as_conllu(text)) for name, text in zip("ab", story(4), strict=True)]


def test_a_second_run_reads_no_dictionary_and_says_the_same(run, sides, save, monkeypatch):
    rows = "".join(f"{target}\t{source}\n" for source, target in zip(SOURCE_WORDS, TARGET_WORDS, strict=True))
    command = "align", *sides, *JSON, "--dictionary", save("d.tsv", rows)
    first = run(*command)
    monkeypatch.setattr(dictionaries, "word_pairs", None)
    assert run(*command) == first and "columns swapped" in first.err and "300 entries read" in first.err


def test_a_change_in_an_included_file_is_seen(run, sides, save):
    entry = "<entry><orth>a</orth><tr>b</tr></entry>"
    command = "align", *sides, "--dictionary", save("d.tei", '<TEI><include href="part.xml"/></TEI>')
    for count, told in ((1, "1 entry read"), (2, "2 entries read")):
        save("part.xml", f"<div>{entry * count}</div>")
        assert told in run(*command).err


def test_leaving_idle_phrases_out_changes_no_score(run, sides, save, monkeypatch):
    (word, other, *_), translation = story(4)[0][0], story(4)[1][0][0]
    rows = [f"{word} zu{number}\t{translation if number > 350 else 'vu'}\n" for number in range(100, 600)]
    rows += [f"{other} zu\t{translation} vu\n", f"{other} xu\tvu xu\n", f"{other}\tvu\n"]
    command = "align", *sides, *JSON, "--no-cache", "--dictionary", save("d.tsv", "".join(rows))
    whole = run(*command)
    monkeypatch.setattr(dictionaries, "_MANY_PAIRS", 0)
    assert run(*command) == whole
