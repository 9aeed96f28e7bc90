"""Word links over surface tokens, as the gold of aligners that know no treebank has them: `du`, and not `de le`."""

from typing import TextIO

from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.surface import surface_tokens, token_of_each_word


def write_surface_links(result: Result, out: TextIO) -> None:
    """A Pharaoh line, in which a contraction has the links of all its words. A failed pair is an empty line."""
    links, sure = set(), set()
    if result.best:
        tokens = result.best.analyses.map(_token_positions)
        for source, target in result.best.word_links:
            links.add((tokens.source[source], tokens.target[target]))
            if (source, target) not in result.best.possible_word_links:
                sure.add((tokens.source[source], tokens.target[target]))
    out.write(" ".join(f"{i}{'-' if (i, j) in sure else '?'}{j}" for i, j in sorted(links)) + "\n")


def _token_positions(analysis: Analysis) -> list[int]:
    return token_of_each_word(surface_tokens([word.form for word in analysis.words], analysis.contractions))
