"""Run a function over chunks of work, in one process or several, with the same results in the same order."""

import signal
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence, Sized
from typing import Any, TypeVar

from lfgalign.model.errors import LfgalignError, LfgalignWarning

Chunk = TypeVar("Chunk", bound=Sized)
Outcome = TypeVar("Outcome")

_work: Callable[[Any], Any]  # in a worker process


def each(
    work: Callable[[Chunk], Outcome], chunks: Sequence[Chunk], jobs: int, progress: str | None = None
) -> Iterator[Outcome]:
    """`progress` labels a bar that is shown on a terminal."""
    outcomes = map(work, chunks) if jobs == 1 or len(chunks) < 2 else _in_parallel(work, chunks, min(jobs, len(chunks)))
    if not (progress and len(chunks) > 1 and sys.stderr.isatty()):
        yield from outcomes
        return
    from tqdm import tqdm

    with tqdm(total=sum(map(len, chunks)), desc=progress, leave=False, unit="", delay=0.3) as bar:
        for chunk, outcome in zip(chunks, outcomes, strict=True):
            if sys.stdout.isatty():
                bar.clear()
            yield outcome
            bar.update(len(chunk))


def _in_parallel(work: Callable[[Chunk], Outcome], chunks: Sequence[Chunk], jobs: int) -> Iterator[Outcome]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(work,))
    running: deque[Future[tuple[Outcome, list[str]]]] = deque()
    try:
        for index in range(len(chunks)):
            for chunk in chunks[index + len(running) : index + 3 * jobs]:
                running.append(pool.submit(_run, chunk))
            outcome, messages = running.popleft().result()
            for message in messages:
                warnings.warn(message, LfgalignWarning, stacklevel=1)
            yield outcome
    except BrokenExecutor:
        raise LfgalignError("a worker process was stopped, perhaps for want of memory; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process winds the run up


def _run(chunk: Any) -> tuple[Any, list[str]]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", LfgalignWarning)
        outcome = _work(chunk)
    return outcome, [str(warning.message) for warning in caught if warning.category is LfgalignWarning]
