"""What the command tells its user along the way, where nothing is wrong. The library keeps quiet."""

import contextlib
import sys

from lfgalign.model.errors import printable
from lfgalign.pipeline.options import InputOptions


def tell(message: str, options: InputOptions) -> None:
    if options["progress"]:
        with contextlib.suppress(OSError):
            print(printable(message), file=sys.stderr)
