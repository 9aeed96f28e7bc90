"""Files and flags that are not passed over in silence."""

import shutil

import pytest

from tests.support.data import DICTIONARY, conllu, sample
from tests.test_stored import SIDES, STORED

RESULTS = STORED / "results-1.jsonl"


@pytest.mark.parametrize(
    "command",
    [
        ["align", *SIDES],
        ["align", *SIDES, "--format", "sta"],
        ["train", *SIDES, "--gold", RESULTS],
        ["lexicon", *SIDES],
        ["divergences", *SIDES],
        ["features", *SIDES],
        ["eval", RESULTS, RESULTS],
        ["convert", SIDES[0], "--format", "tiger"],
    ],
    ids=lambda command: command[0],
)
def test_a_write_protected_output_is_left_as_it_is(command, run, save, tmp_path):
    kept = save("kept.txt", "mine")
    kept.chmod(0o444)
    status, _, err = run(*command, "--output", kept)
    assert status == 2 and "kept.txt: this file is write-protected" in err
    assert kept.read_text() == "mine" and list(tmp_path.iterdir()) == [kept]


@pytest.mark.parametrize("command", ["divergences", "features"])
def test_flags_that_stored_results_leave_without_effect_are_named(command, run):
    err = run(command, *SIDES, "--results", RESULTS, "--lpt", DICTIONARY, "--strict").err
    assert "--dictionary, --strict have no effect" in err
    assert "no effect" not in run(command, *SIDES, "--results", RESULTS, "--jobs", "2").err


@pytest.mark.parametrize("kind", ["zip", "gztar"])
def test_archives_and_sub_folders_are_named_as_the_cause(kind, run, save, tmp_path):
    folder = save("en/chapter/a.conllu", conllu("owls/NOUN/0/root")).parents[1]
    (tmp_path / "packed").mkdir()
    archive = shutil.make_archive(tmp_path / "packed" / "en", kind, folder)
    causes = {folder: "sub-folders (chapter)", archive: "archive; unpack it", tmp_path / "packed": "its archives (en."}
    for source, cause in causes.items():
        status, _, err = run("align", source, sample("plain")[1])
        assert status == 2 and cause in err
