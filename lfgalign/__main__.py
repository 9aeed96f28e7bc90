"""`python -m lfgalign`."""

import sys

from lfgalign.cli import main

if __name__ == "__main__":
    sys.exit(main())
