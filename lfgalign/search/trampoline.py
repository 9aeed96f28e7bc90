"""Recursion without Python's stack, which a chain of a few hundred clauses would overflow.

A recursive function is written as usual, but with `yield` before each call of another such function. Read
`total = yield add_up(n - 1)` as `total = add_up(n - 1)`. Its return type is `Call[...]`, and `run` starts it.
"""

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")

Call: TypeAlias = Generator[Any, Any, T]


def run(call: Call[T]) -> T:
    """Carry out a call, and all the calls that it yields, and give its result.

    >>> def add_up(n):
    ...     return 0 if n == 0 else n + (yield add_up(n - 1))
    >>> run(add_up(10_000))
    50005000
    """
    unfinished: list[Call[Any]] = [call]
    value: Any = None
    while unfinished:
        try:
            callee = unfinished[-1].send(value)
        except StopIteration as finished:
            unfinished.pop()
            value = finished.value
        else:
            unfinished.append(callee)
            value = None
    result: T = value
    return result
