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
from lfgalign.model.errors import LfgalignError, LfgalignWarning, printable


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keeps_own = stream.isatty() and stream.encoding.lower() not in ("ascii", "ansi_x3.4-1968")
            stream.reconfigure(encoding=None if keeps_own else "utf-8", errors="backslashreplace")
    options = vars(parser().parse_args(arguments))
    if arguments is None:
        _tune_process(options)

    from lfgalign.cli import commands

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", LfgalignWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            status: int = getattr(commands, options.pop("command"))(**options)
        sys.stdout.flush()
    except LfgalignError as error:
        say(f"error: {error}")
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


def say(message: str) -> None:
    with contextlib.suppress(OSError):
        print(printable(message), file=sys.stderr)


def _drop_output() -> None:
    with contextlib.suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _tune_process(options: dict[str, object]) -> None:
    """For a process of our own only. The matrices are small, so threads in NumPy would only wait for each other."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if not options.get("encoder"):
        os.environ.setdefault("OMP_NUM_THREADS", "1")
    gc.set_threshold(50_000, 20, 100)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that scratch files are removed
