"""Spares Python's garbage collector from going through the sentences of a run again and again.

They are a great many small objects, which live until the run ends and form no cycles, so it finds nothing there.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# The collector starts when there are so many more objects than when it last ran.
_OBJECTS_IN_COMMAND = 50_000
_OBJECTS_WHILE_LOADING = 1_000_000

_is_own_process = False


def tune_collector() -> None:
    """Only the command does this: a library leaves the collector as its caller has set it."""
    global _is_own_process
    _is_own_process = True
    gc.set_threshold(_OBJECTS_IN_COMMAND, 20, 100)


@contextmanager
def lasting_objects() -> Iterator[None]:
    """In this block the collector seldom runs. In the command, it also passes over what is left afterwards."""
    usual, *_ = gc.get_threshold()
    gc.set_threshold(_OBJECTS_WHILE_LOADING)
    try:
        yield
    finally:
        if _is_own_process:
            gc.freeze()
        if usual != _OBJECTS_WHILE_LOADING:  # else another thread is loading, and will set it back
            gc.set_threshold(usual)


def leave_to_the_end(value: object) -> None:
    """In the command, never free this value: the process is about to end, and then its memory is freed at one go."""
    if _is_own_process:
        ring = [value]
        ring.append(ring)  # only the collector frees a ring, and it passes over what is frozen
        gc.freeze()
