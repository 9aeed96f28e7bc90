"""Run a function over chunks of work, in one process or several, with the same results in the same order."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence, Sized
from typing import TypeVar

from lfgalign.pipeline.options import InputOptions

T = TypeVar("T")
Chunk = TypeVar("Chunk", bound=Sized)
Outcome = TypeVar("Outcome")

CHUNK_SIZE = 25  # fixed, so that sums come out the same for any number of jobs

# The chunks that make a further process worth starting: by copying this one, as on Linux, or else from scratch.
_CHUNKS_FOR_A_COPY = 2
_CHUNKS_FOR_A_FRESH_START = 15

_MOST_CORES = 8  # unless --jobs asks for more; each process takes memory
_cores = 1


def use_the_cores() -> None:
    """From now on, share out each step that has enough to do. Only the command does this: a library must be asked."""
    global _cores
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    _cores = min(usable or 1, _MOST_CORES)


def in_chunks(items: Sequence[T]) -> list[Sequence[T]]:
    return [items[start : start + CHUNK_SIZE] for start in range(0, len(items), CHUNK_SIZE)]


def jobs_for(chunks: int, options: InputOptions) -> int:
    """How many processes work on so many chunks: as many as the user has asked for, or else as pay off."""
    if _cores == 1 or chunks < 2 * _CHUNKS_FOR_A_COPY:
        return min(options["jobs"], chunks)
    return max(1, min(_cores, chunks // (_CHUNKS_FOR_A_COPY if _workers_are_copies() else _CHUNKS_FOR_A_FRESH_START)))


def shares_memory(options: InputOptions) -> bool:
    """Can all the run's processes see what the main one has in memory, without its being sent to them?"""
    return options["jobs"] == _cores == 1 or _workers_are_copies()


def _workers_are_copies() -> bool:
    import multiprocessing

    default, *_ = multiprocessing.get_all_start_methods()
    return (multiprocessing.get_start_method(allow_none=True) or default) == "fork"


def map_chunks(
    work: Callable[[Chunk], Outcome], chunks: Sequence[Chunk], options: InputOptions, label: str
) -> Iterator[Outcome]:
    """Apply `work` to each chunk in as many processes as `jobs_for` allows, and yield the outcomes in order.

    `label` names the step in the progress bar.
    """
    jobs = jobs_for(len(chunks), options)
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
    from lfgalign.pipeline.runtime.processes import Pool

    pool = Pool(chunks)
    try:
        for _ in range(jobs):
            pool.start_worker(work)
        yield from pool.outcomes()
    finally:
        pool.stop()
