"""Search aligned sentences with a pattern. docs/query.md describes the language.

`parser` reads a pattern's text into the records of `pattern`. `values` says what a pattern can ask of a sentence
pair, and `matcher` finds the matches in one. `answer` gathers those of a corpus, and `vocabulary` notices a test that
nothing in it passes.
"""

from lfgalign.findings.query.matcher import Match, find_matches
from lfgalign.findings.query.parser import parse_pattern
from lfgalign.findings.query.values import PairValues
from lfgalign.model.alignment import Alignment

__all__ = ["Match", "matches_in", "parse_pattern"]


def matches_in(pattern_text: str, alignment: Alignment) -> list[Match]:
    """The matches of a pattern in one sentence pair, in the order of its predicates.

    Each has `predicates`: the positions of the source's predicates that it names, and those of the target's.

    Raises:
        LfgalignError: The pattern has a mistake, which the message shows with a caret; or it would take too long.

    Example:
        >>> import lfgalign
        >>> (result,) = lfgalign.align("samples/en/02-swap.pl", "samples/es/02-swap.pl")
        >>> (match,) = matches_in("V [lemma=like] <-> W", result.best)
        >>> match.predicates
        ((0,), (0,))
    """
    return find_matches(parse_pattern(pattern_text), PairValues(alignment))
