"""Worker processes, any of which may be killed at any moment, as the system does when memory runs out.

The pools of the standard library send all outcomes through one pipe, and wait for ever if a worker dies while it
writes. Here each worker has a pipe to itself, which closes when it dies.
"""

import multiprocessing
import signal
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

from lfgalign.model.errors import LfgalignError, warn
from lfgalign.pipeline.runtime.notices import caught_warnings

_CHUNKS_AHEAD = 3  # for each worker; more would only pile up results in memory
_STOP_SIGNALS = [number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGHUP")]
_WORKER_STOPPED = "a worker process was stopped, perhaps for want of memory; try fewer --jobs"
_NEEDS_GUARD = 'with jobs above 1, put the call under `if __name__ == "__main__":`, as each worker imports your script'
_SCRIPT_RAN_AGAIN = 1  # the exit status of a worker that met such a call; a fork server allows no other


class _Done(NamedTuple):
    """What a worker sends back. Its warnings and its error are given by the main process, in the order of the input."""

    outcome: Any
    warnings: list[str]
    error: Exception | None = None


class Pool:
    """Hands chunks to workers, one at a time to each."""

    def __init__(self, chunks: Sequence[Any]) -> None:
        self._chunks = chunks
        self._workers: dict[Connection, multiprocessing.Process] = {}  # by our end of the pipe
        self._busy: dict[Connection, int] = {}  # with the position of the chunk
        self._done: dict[int, _Done] = {}  # by that position
        self._handed_out = 0

    def start_worker(self, work: Callable[[Any], Any]) -> None:
        """A worker that is no copy of this process is sent its work, as `start` would wait for ever if it died."""
        our_end, its_end = multiprocessing.Pipe()
        inherited = work if multiprocessing.get_start_method() == "fork" else None
        worker = multiprocessing.Process(
            target=_serve, args=(inherited, its_end, [*self._workers, our_end]), daemon=True
        )
        with its_end, _signals_held_back():
            try:
                worker.start()
            except RuntimeError:  # this is itself a fresh worker, which is running the user's script again
                raise SystemExit(_SCRIPT_RAN_AGAIN) from None
            except (EOFError, BrokenPipeError):  # so did the process that workers are copied from
                raise LfgalignError(_NEEDS_GUARD) from None
            self._workers[our_end] = worker
        if inherited is None:
            with suppress(OSError):  # that it has died is told when its outcome is asked for
                our_end.send(work)

    def outcomes(self) -> Iterator[Any]:
        """The outcome of each chunk, in order. Raises `LfgalignError` as soon as a worker has died."""
        for position in range(len(self._chunks)):
            done = self._wait_for(position)
            for message in done.warnings:
                warn(message)
            if done.error:
                raise done.error
            yield done.outcome

    def _wait_for(self, position: int) -> _Done:
        end = min(len(self._chunks), position + _CHUNKS_AHEAD * len(self._workers))
        try:
            self._hand_out(end)
            while position not in self._done:
                ready = wait(list(self._workers))
                for pipe in self._workers:
                    if pipe in ready:
                        done = pipe.recv()
                        self._done[self._busy.pop(pipe)] = done
                self._hand_out(end)
        except (EOFError, OSError):
            raise LfgalignError(_NEEDS_GUARD if self._script_ran_again() else _WORKER_STOPPED) from None
        return self._done.pop(position)

    def _script_ran_again(self) -> bool:
        if multiprocessing.get_start_method() == "fork":
            return False
        for worker in self._workers.values():
            worker.join(1)  # its pipe closes a moment before it ends
        return any(worker.exitcode == _SCRIPT_RAN_AGAIN for worker in self._workers.values())

    def _hand_out(self, end: int) -> None:
        """Give each idle worker the next of the chunks before `end`."""
        for pipe in self._workers:
            if pipe not in self._busy and self._handed_out < end:
                pipe.send(self._chunks[self._handed_out])
                self._busy[pipe] = self._handed_out
                self._handed_out += 1

    def stop(self) -> None:
        """End the workers, whatever they are doing."""
        for worker in self._workers.values():
            worker.kill()
        for pipe, worker in self._workers.items():
            worker.join()
            pipe.close()


@contextmanager
def _signals_held_back() -> Iterator[None]:
    """A signal that came before a new worker has its own handlers would end it with a traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(work: Callable[[Any], Any] | None, pipe: Connection, ends_of_main: list[Connection]) -> None:
    """The life of a worker. It ends with the main process, as it keeps none of that one's ends of the pipes open."""
    for number in _STOP_SIGNALS:  # the main process winds the run up
        signal.signal(number, signal.SIG_DFL if number == signal.SIGTERM else signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    for end in ends_of_main:
        end.close()
    with suppress(EOFError, OSError):
        work = work or pipe.recv()
        while True:
            pipe.send(_work_on(work, pipe.recv()))


def _work_on(work: Callable[[Any], Any], chunk: Any) -> _Done:
    with caught_warnings() as warnings:
        try:
            outcome = work(chunk)
        except Exception as error:
            if not isinstance(error, LfgalignError):  # a fault of ours, whose place would be lost on the way
                error.add_note(traceback.format_exc())
            return _Done(None, [], error)
    return _Done(outcome, warnings)
