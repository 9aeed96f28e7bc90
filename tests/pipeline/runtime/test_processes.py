"""A run that is disturbed ends by itself, and leaves nothing behind."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time

import pytest

from lfgalign import LfgalignError
from lfgalign.pipeline.runtime.workers import map_chunks
from tests.support.data import ROOT, conllu

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")

TWO_JOBS = {"jobs": 2, "progress": False}


def die_at_three(chunk):
    if chunk == [3]:
        os.kill(os.getpid(), signal.SIGKILL)
    return chunk


def more_than_a_pipe_holds(chunk):
    return bytes(2_000_000)


def test_a_worker_that_is_killed_at_work_ends_the_run():
    with pytest.raises(LfgalignError, match="a worker process was stopped"):
        list(map_chunks(die_at_three, [[number] for number in range(9)], TWO_JOBS, ""))
    assert not multiprocessing.active_children()


def test_so_does_one_that_is_killed_while_it_sends_its_outcome():
    outcomes = map_chunks(more_than_a_pipe_holds, [[0]] * 20, TWO_JOBS, "")
    next(outcomes)
    time.sleep(0.2)  # nothing is read meanwhile, so the workers are stuck in their writing
    multiprocessing.active_children()[0].kill()
    with pytest.raises(LfgalignError, match="a worker process was stopped"):
        list(outcomes)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_closing_the_terminal_leaves_nothing(jobs, save, tmp_path):
    text = conllu(*["owls/NOUN/2/nsubj hoot/VERB/0/root"] * 100)
    for number in range(100):  # enough files for both workers to read some
        treebank = save(f"en/{number}.conllu", text.replace("sent_id = ", f"sent_id = {number}")).parent
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-m", "lfgalign", "align", treebank, treebank, "--jobs", jobs, "--output", scratch / "out"],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(scratch)},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # the tests may run under nohup
    ) as process:
        spool = "lfgalign-*" if jobs == "1" else "lfgalign-*/*"  # its folder, or a file of each worker
        while process.poll() is None and len(list(scratch.glob(spool))) < int(jobs):
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGHUP)
        _, err = process.communicate(timeout=120)
    assert (process.returncode, err, list(scratch.iterdir())) == (130, "interrupted\n", [])
