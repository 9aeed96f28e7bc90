"""Run a function over chunks of work, in one process or several, with the same results in the same order."""

import signal
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence, Sized
from typing import Any, Generic, NamedTuple, TypeVar

from lfgalign.model.errors import LfgalignError, LfgalignWarning, warn
from lfgalign.pipeline.options import InputOptions

T = TypeVar("T")
Chunk = TypeVar("Chunk", bound=Sized)
Outcome = TypeVar("Outcome")

CHUNK_SIZE = 25  # fixed, so that sums come out the same for any number of jobs
_CHUNKS_AHEAD = 3  # for each worker; more would only pile up results in memory

_work: Callable[[Any], Any]  # in a worker process: what to do with each chunk


class _Done(NamedTuple, Generic[Outcome]):
    """What a worker sends back. Its warnings are given by the main process, in the order of the input."""

    outcome: Outcome
    warnings: list[str]


def in_chunks(items: Sequence[T]) -> list[Sequence[T]]:
    return [items[start : start + CHUNK_SIZE] for start in range(0, len(items), CHUNK_SIZE)]


def map_chunks(
    work: Callable[[Chunk], Outcome], chunks: Sequence[Chunk], options: InputOptions, label: str
) -> Iterator[Outcome]:
    """Apply `work` to each chunk in as many processes as `jobs` allows, and yield the outcomes in order.

    `label` names the step in the progress bar.
    """
    jobs = min(options["jobs"], len(chunks))
    outcomes = _in_parallel(work, chunks, jobs) if jobs > 1 else map(work, chunks)
    if options["progress"] and len(chunks) > 1 and sys.stderr.isatty():
        return _with_progress_bar(outcomes, chunks, label)
    return outcomes


def _with_progress_bar(outcomes: Iterator[Outcome], chunks: Sequence[Sized], label: str) -> Iterator[Outcome]:
    from tqdm import tqdm

    with tqdm(total=sum(map(len, chunks)), desc=label, leave=False, unit="", delay=0.3) as bar:
        for chunk, outcome in zip(chunks, outcomes, strict=True):
            if sys.stdout.isatty():  # the caller is about to print where the bar stands
                bar.clear()
            yield outcome
            bar.update(len(chunk))


def _in_parallel(work: Callable[[Chunk], Outcome], chunks: Sequence[Chunk], jobs: int) -> Iterator[Outcome]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(work,))
    waiting = deque(chunks)
    running: deque[Future[_Done[Outcome]]] = deque()
    try:
        while waiting or running:
            while waiting and len(running) < _CHUNKS_AHEAD * jobs:
                running.append(pool.submit(_work_on, waiting.popleft()))
            done = running.popleft().result()
            for message in done.warnings:
                warn(message)
            yield done.outcome
    except BrokenExecutor:
        raise LfgalignError("a worker process was stopped, perhaps for want of memory; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process winds the run up


def _work_on(chunk: Any) -> _Done[Any]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", LfgalignWarning)
        outcome = _work(chunk)
    return _Done(outcome, [str(warning.message) for warning in caught if warning.category is LfgalignWarning])
