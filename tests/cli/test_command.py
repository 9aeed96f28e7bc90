import os
import shutil
import subprocess
import sys

import pytest

from tests.support.data import EN, ES, ROOT, sample
from tests.support.xle import xle

COMMAND = [sys.executable, "-m", "lfgalign"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--method", "best"], "no method 'best'; choose from: principles, lca"),
        (["--format", "pdf"], "no format 'pdf'; choose from: text"),
        (["--profile", "x"], "choose from: copenhagen, pargram,"),
        (["--top", "0"], "--top must be 1 or more"),
        (["--min-score", "nan"], "--min-score must be from 0 to 1"),
        (["--method", "lca", "--strict"], "--strict belongs to --method principles"),
        (["--format", "ria", "--all"], "best candidate only"),
        (["--encoding", "klingon"], "no encoding 'klingon'"),
        (["--lpt", "missing.tsv"], "missing.tsv: there is no such file"),
        (["--output", "no/such/folder/x"], "cannot be written"),
    ],
)
def test_a_wrong_call_gets_one_message_and_status_2(flags, message, run):
    status, out, err = run("align", *sample("plain"), *flags)
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err


def test_a_missing_path(run):
    assert run("align", "nowhere.pl", sample("plain")[1]) == (
        2,
        "",
        "error: nowhere.pl: there is no such file or folder\n",
    )


def test_output_is_right_under_an_ascii_locale(tmp_path):
    source = shutil.copy(sample("swap")[0], tmp_path / "canción uno.pl")
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    out = subprocess.run(
        [*COMMAND, "align", source, sample("swap")[1]], env=environment, capture_output=True, check=True
    ).stdout
    assert "canción uno:" in out.decode() and "música" in out.decode() and b"\x1b" not in out


@pytest.mark.parametrize("format", ["text", "json"])
def test_all_streams_and_a_closed_pipe_ends_it_quietly(format, save):
    path = save(
        "s.pl",
        xle(f"0 go ADJUNCT={{{','.join(map(str, range(1, 21)))}}};" + ";".join(f"{n} w{n}" for n in range(1, 21))),
    )
    process = subprocess.Popen(
        [*COMMAND, "align", path, path, "--strict", "--all", "--format", format],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )
    assert len(process.stdout.read(30_000)) == 30_000
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_ties_break_the_same_way_on_every_run():
    outputs = {
        subprocess.run(
            [*COMMAND, "align", EN, ES, "--top", "9", "--format", "json"],
            env={**os.environ, "PYTHONHASHSEED": seed},
            capture_output=True,
            check=True,
        ).stdout
        for seed in "12"
    }
    assert len(outputs) == 1


@pytest.mark.parametrize(
    ("arguments", "heavy"),
    [(["--help"], "numpy lark"), (["align", *map(str, sample("plain"))], "scipy networkx flask torch")],
)
def test_heavy_libraries_are_loaded_only_where_they_are_used(arguments, heavy):
    imports = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], cwd=ROOT, capture_output=True, text=True
    ).stderr
    assert "argparse" in imports and not [name for name in heavy.split() if f" {name}\n" in imports]
