"""The command: parse the flags, call the library, print. Exit status 0 is success, 1 partial, 2 a wrong call."""

import contextlib
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence

from lfgalign.cli.flags import parser
from lfgalign.cli.output import say
from lfgalign.model.errors import LfgalignError, LfgalignWarning
from lfgalign.pipeline.runtime.collector import tune_collector
from lfgalign.pipeline.runtime.workers import use_the_cores

_STOP_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]  # Windows has no SIGHUP


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or with those of the process, and give its exit status."""
    _write_any_script()
    flags = vars(parser().parse_args(arguments))
    command = flags.pop("command")
    if arguments is None:
        _tune_process(uses_encoder="encoder" in flags)
        if not flags.keys() & {"jobs", "encoder"}:  # an encoder uses the cores by itself
            use_the_cores()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", LfgalignWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            status: int = command(**flags)
        sys.stdout.flush()
        if arguments is None:
            gc.freeze()  # the process ends now, and need not look for garbage first
    except LfgalignError as error:
        say(f"error: {error}")
        return 2
    except MemoryError:
        say("error: there is not enough memory for this run; try --jobs 1, or fewer or shorter sentences")
        return 2
    except KeyboardInterrupt:
        say("interrupted")
        return 130
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        _drop_output()
        return 0
    except OSError as error:
        say(f"error: {error.filename or 'the output'}: {error.strerror}")
        _drop_output()
        return 2
    return status


def _write_any_script() -> None:
    """Files and pipes get UTF-8. A terminal keeps its encoding, and what that lacks is spelt out."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keeps_encoding = stream.isatty() and stream.encoding.lower() not in ("ascii", "ansi_x3.4-1968")
            stream.reconfigure(encoding=None if keeps_encoding else "utf-8", errors="backslashreplace")
            if not stream.isatty():  # the same bytes as with --output, on Windows too
                stream.reconfigure(newline="\n")


def _drop_output() -> None:
    """Python flushes standard output at its exit, which would fail once more, with a traceback."""
    with contextlib.suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _tune_process(uses_encoder: bool) -> None:
    """For a process of our own only. The matrices are small, so threads in NumPy would only wait for each other."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if not uses_encoder:
        os.environ.setdefault("OMP_NUM_THREADS", "1")
    tune_collector()
    for number in _STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # as SIGHUP is under nohup
            signal.signal(number, _wind_up)


def _wind_up(*_: object) -> None:
    """End the run as Ctrl-C does, so that scratch files are removed. A second signal must not cut that short."""
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt
