"""Recursion without Python's stack, which a chain of a few hundred clauses would overflow."""

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")

Call: TypeAlias = Generator[Any, Any, T]


def run(call: Call[T]) -> T:
    """Run a generator that makes a call by yielding the callee's generator, and is sent its result."""
    stack: list[Call[Any]] = [call]
    value: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as stop:
            stack.pop()
            value = stop.value
    result: T = value
    return result
