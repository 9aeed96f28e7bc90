"""A bound on work. By sharing, or by definitions that use each other, a short file can ask for a great deal."""

from lfgalign.formats.xle.terms import Malformed
from lfgalign.model.limits import MAX_XLE_STEPS


class Steps:
    """Counts the steps that it takes to work out the `subject`, such as "the contexts". A step is about a microsecond.

    >>> Steps("the contexts").take(10**9)
    Traceback (most recent call last):
    lfgalign.formats.xle.terms.Malformed: working out the contexts takes more than the limit of 2,500,000 steps
    """

    def __init__(self, subject: str) -> None:
        self._subject = subject
        self.taken = 0

    def take(self, steps: int) -> None:
        """Raises `Malformed` past the limit."""
        self.taken += steps
        if self.taken > MAX_XLE_STEPS:
            raise Malformed(f"working out {self._subject} takes more than the limit of {MAX_XLE_STEPS:,} steps")
