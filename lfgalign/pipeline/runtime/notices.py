"""What the command tells its user along the way, where nothing is wrong. The library keeps quiet."""

import contextlib
import sys
import warnings
from collections.abc import Iterator

from lfgalign.model.errors import LfgalignWarning, printable
from lfgalign.pipeline.options import InputOptions


def tell(message: str, options: InputOptions) -> None:
    if options["progress"]:
        with contextlib.suppress(OSError):
            print(printable(message), file=sys.stderr)


@contextlib.contextmanager
def caught_warnings() -> Iterator[list[str]]:
    """Hold back the warnings for the user, to give them later. The list has them once the `with` block has ended."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", LfgalignWarning)
        yield messages
    messages += [str(warning.message) for warning in caught if warning.category is LfgalignWarning]
