"""What a finding rests on."""

from dataclasses import dataclass

from lfgalign.findings.examples import Example


@dataclass
class Basis:
    """What a finding rests on: all that a paper needs to say of it besides the counts.

    Attributes:
        pairs: The number of sentence pairs that were searched. Those that could not be aligned are not among them.
        accepted: Whether these are only the pairs that were accepted in review.
        min_score: The probability under which a case was left out, or None.
        left_out: The number of such cases.
        signature: The version, method, model and options that made the links.

    Example:
        >>> import lfgalign
        >>> basis = lfgalign.divergences("samples/en", "samples/es").basis
        >>> basis.pairs, basis.accepted, basis.left_out
        (13, False, 0)
    """

    pairs: int = 0
    accepted: bool = False
    min_score: float | None = None
    left_out: int = 0
    signature: str = ""

    def keeps(self, example: Example) -> bool:
        """Is the example likely enough to count? If not, it is counted as left out."""
        if self.min_score is None or example.probability is None or example.probability >= self.min_score:
            return True
        self.left_out += 1
        return False
