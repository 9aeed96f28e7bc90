"""What the benchmarks share: the real data, the independent scorer, and a way to run and time the command."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1]))  # for the code beside the package, which is not installed

from benchmarks import score as score
from training import DATA, ROOT

UD_TO_XLE = ROOT / "training" / "treebanks" / "ud_to_xle.py"
LANGUAGES = ("fr", "ru", "zh", "ko")

if not DATA.is_dir():
    sys.exit("The benchmarks need the real treebanks. Run: make data")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
_CACHE = tempfile.TemporaryDirectory(prefix="lfgalign-benchmark-")  # the user's own cache is left alone
os.environ["LFGALIGN_CACHE"] = _CACHE.name


class Run(NamedTuple):
    output: str
    cpu: float
    clock: float
    megabytes: float
    status: int = 0

    def records(self):
        return [json.loads(line) for line in self.output.split("\n") if line]


def python(*arguments, statuses=(0, 1)) -> Run:
    """Run Python in a process of its own, and measure it."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    )
    output = process.stdout.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        sys.exit(f"failed: {' '.join(map(str, arguments))}")
    return Run(
        output, usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024, process.returncode
    )


def lfgalign(*arguments, statuses=(0, 1)) -> Run:
    return python("-m", "lfgalign", *arguments, statuses=statuses)


def pud(language):
    folder = DATA / "pud" / f"en-{language}"
    return folder / "source.conllu", folder / "target.conllu"


def table(header, rows):
    """Print a Markdown table, each row as soon as it is measured."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(f'{cell:.1f}' if isinstance(cell, float) else str(cell) for cell in row)} |", flush=True)
    print()
