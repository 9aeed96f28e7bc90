"""Records as plain data, in MessagePack, for the cache and the spool.

Reading it builds only the declared types, and runs no code.

>>> from_plain(to_plain({"dog": (1, 2)}), dict[str, tuple[int, int]])
{'dog': (1, 2)}
>>> from_plain(to_plain("dog"), int) is None
True
"""

from typing import Any, TypeVar

import numpy as np
from msgspec import MsgspecError, msgpack

T = TypeVar("T")

_NUMBER_TYPES = {np.dtype(name).str: np.dtype(name) for name in ("?", "i2", "i8", "f2", "f4", "f8")}


def to_plain(value: object, sort: bool = False) -> bytes | None:
    """None for what the format cannot hold, such as a file's name that is in no encoding.

    With `sort`, equal sets and mappings give equal data.
    """
    try:
        return msgpack.encode(value, enc_hook=_array_as_plain, order="deterministic" if sort else None)
    except (UnicodeError, OverflowError, TypeError):
        return None


def from_plain(data: bytes | None, expected: type[T]) -> T | None:
    """None unless the data is what `to_plain` gives for this type."""
    if data is None:
        return None
    try:
        return msgpack.decode(data, type=expected, dec_hook=_array_from_plain)
    except (MsgspecError, LookupError, TypeError, ValueError, RecursionError):
        return None


def _array_as_plain(array: object) -> tuple[str, tuple[int, ...], bytes]:
    if not isinstance(array, np.ndarray):
        raise TypeError(f"{type(array)} is no plain data")
    return array.dtype.str, array.shape, array.tobytes()


def _array_from_plain(_: type, plain: Any) -> Any:
    number_type, shape, data = plain
    return np.frombuffer(data, _NUMBER_TYPES[number_type]).reshape(shape).copy()
