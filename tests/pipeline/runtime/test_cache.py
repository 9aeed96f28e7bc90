"""A second run takes what it can from the cache, and gives what a run without one gives."""

import json
import os
import shutil
import warnings
from itertools import chain, islice

import pytest

import lfgalign
from lfgalign.link_model.model import SHIPPED
from lfgalign.pipeline import align, learn
from lfgalign.pipeline.runtime import cache, spool, workers
from lfgalign.pipeline.runtime import parse_cache as parsed
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain
from tests.support.data import DICTIONARY, EN, ES, data_folder, needs_shared
from tests.support.dependencies import tagged

JSON = "--format", "json", "--explain"


@pytest.fixture
def treebanks(tmp_path):
    return shutil.copytree(EN, tmp_path / "en"), shutil.copytree(ES, tmp_path / "es")


@pytest.fixture
def work(monkeypatch):
    """The steps that have been done since the list was cleared."""
    steps = []

    def note(module, name):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *arguments: steps.append(name) or function(*arguments))

    note(parsed, "read_file")
    note(learn, "_draft_links")
    note(align, "weigh_all")
    return steps


def test_a_second_run_neither_reads_nor_drafts_nor_weighs(run, work):
    first = run("align", EN, ES, *JSON)
    assert set(work) == {"read_file", "_draft_links", "weigh_all"}
    work.clear()
    assert run("align", EN, ES, *JSON) == first
    assert run("align", EN, ES, "--strict", "--top", 2).status in (0, 1) and not work


def test_no_cache_leaves_nothing(run, cache_folder):
    run("align", EN, ES, "--no-cache")
    assert not cache_folder.exists()


def test_a_file_is_known_by_its_content_and_not_by_its_date(run, treebanks):
    run("align", *treebanks)
    file = treebanks[0] / "09-addition.pl"
    status = file.stat()
    file.write_text(file.read_text().replace("dog", "hog"))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    again = run("align", *treebanks, *JSON)
    assert "hog" in again.out and again == run("align", *treebanks, *JSON, "--no-cache")


@pytest.mark.parametrize(
    ("flag", "one", "other"),
    [
        ("--profile", "adposition = []", 'pronouns = ["dog"]'),
        ("--dictionary", "dog\tperro\n", "dog\tdormir\n"),
        ("--text", "the dog\tel perro\n" * 2, "dog sings\tperro canta\ndog\tperro\n"),
        (
            "--pairs",
            "01-plain\t01-plain\n09-addition\t09-addition\n",
            "01-plain\t09-addition\n09-addition\t01-plain\n",
        ),
    ],
)
def test_nothing_is_recalled_that_was_made_from_other_input(run, save, work, flag, one, other):
    run("align", EN, ES, flag, save("given.txt", one))
    work.clear()
    command = "align", EN, ES, *JSON, flag, save("given.txt", other)
    second = run(*command)
    assert "_draft_links" in work and second == run(*command, "--no-cache")


def test_a_model_that_differs_only_in_its_last_phase_weighs_anew(run, save, work):
    first = run("align", EN, ES, *JSON)
    model = json.loads(SHIPPED.read_text())
    model["phases"]["final"][-1]["output_bias"] = [-9.0]
    work.clear()
    command = "align", EN, ES, *JSON, "--model", save("model.json", json.dumps(model))
    second = run(*command)
    assert work == ["weigh_all"] and first != second == run(*command, "--no-cache")


def test_the_encoding_and_the_version_count(save, work, monkeypatch):
    path = save("a.conllu", tagged("café/NN/0/root").encode("cp1252"))
    forms = [lfgalign.align(path, path, encoding=name)[0].source.text for name in ("cp1252", "cp1251")]
    assert forms == ["café", "cafй"]
    work.clear()
    monkeypatch.setattr(cache, "_version", lambda: b"next")
    lfgalign.align(path, path, encoding="cp1252")
    assert work.count("read_file") == 1


def test_warnings_and_errors_come_again(run, save, work):
    for side in "ab":
        save(f"{side}/1.conllu", tagged("café/NN/2/nsubj tôt/VB/0/root").encode("cp1252"))
        save(f"{side}/2.conllu", tagged("dogs/NN/0/root"))
    folder = save("a/2.conllu", "").parent
    first = run("align", folder, folder.with_name("b"))
    work.clear()
    assert run("align", folder, folder.with_name("b")) == first and not work
    assert "warning" in first.err and "empty" in first.out


@pytest.mark.parametrize("damage", ["cut", "lost page", "other data"])
def test_a_damaged_cache_changes_nothing(run, cache_folder, damage):
    command = "align", EN, ES, *JSON, "--dictionary", DICTIONARY
    first = run(*command)
    for entry in list(cache_folder.iterdir()):
        if damage == "cut":
            entry.write_bytes(entry.read_bytes()[:-3])
        elif entry.name.endswith("-1") and damage == "lost page":
            entry.unlink()
        elif damage == "other data" and not entry.name.endswith("-0"):
            cache.Cache(is_on=True).put(entry.name, to_plain([[0, {"id": 3}]]))
    assert run(*command) == first


def test_sentences_on_disk_give_the_same_as_in_memory(run, monkeypatch):
    in_memory = run("align", EN, ES, *JSON, "--no-cache")
    monkeypatch.setattr(spool, "MAX_BYTES_IN_MEMORY", 30_000)
    assert run("align", EN, ES, *JSON) == run("align", EN, ES, *JSON, "--jobs", 2) == in_memory


def test_a_record_waits_as_plain_data_unless_that_cannot_hold_it():
    (sentence,) = lfgalign.read(EN / "10-packed.pl")
    in_no_encoding = sentence.renamed("\udcff10-packed")
    with spool.open_spool(use_memory=False) as waiting:
        plain, pickled = (waiting.put(each, is_record=True) for each in (sentence, in_no_encoding))
        assert (plain.plain_type, pickled.plain_type) == (type(sentence), None)
        assert list(map(vars, plain.fetch().readings)) == list(map(vars, sentence.readings))
        assert pickled.fetch().id == in_no_encoding.id
        os.truncate(plain.file, 10)
        with pytest.raises(lfgalign.LfgalignError, match="temporary file has been damaged"):
            plain.fetch()


def test_a_file_that_fails_as_it_is_parsed_ahead_keeps_its_place(tmp_path):
    good = (EN / "09-addition.pl").read_bytes()
    files = [tmp_path / name for name in ("1.pl", "2.pl", "3.pl", "4.pl")]
    damaged, large = good + "% é ñ ".encode() + b"\xff\n", good + b"\n" * 200_000
    for file, content in zip(files, [good, damaged, large, good], strict=True):
        file.write_bytes(content)
    (page,) = parsed.Parser((), None, cache.Cache(is_on=False)).parse(files)
    assert [one.sentence and one.sentence.id for one in page] == ["1", None, "3", "4"]
    assert page[1].file == 1 and "not valid utf-8" in page[1].error


def test_the_cores_are_used_only_if_asked_and_where_there_is_enough_to_do(monkeypatch):
    assert workers.jobs_for(400, {"jobs": 1}) == 1 and workers.jobs_for(3, {"jobs": 8}) == 3
    monkeypatch.setattr(workers, "_cores", 4)
    assert [workers.jobs_for(chunks, {"jobs": 1}) for chunks in (1, 3, 400)] == [1, 1, 4]


@needs_shared
@pytest.mark.parametrize("pattern", ["ka-nb/ka/mrs-1*", "alpino/*.xml", "da-en/check/*.conll*", "europarl-125/*.en.*"])
def test_every_format_comes_back_whole(pattern):
    files = sorted(data_folder(pattern).glob(pattern))[:2]
    assert files
    with warnings.catch_warnings(action="ignore"):
        pages = parsed.Parser((), None, cache.Cache(is_on=False)).parse(files)
        for original in islice(chain.from_iterable(pages), 40):
            recalled = from_plain(to_plain(original), parsed.ParsedSentence)
            assert to_plain(recalled.items) == to_plain(original.items)
            assert [vars(one) for one in recalled.sentence.readings] == [
                vars(one) for one in original.sentence.readings
            ]
