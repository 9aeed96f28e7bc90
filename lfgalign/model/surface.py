"""A sentence as it was written: French `du` is one token there, where the treebank has the words `de` and `le`."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class SurfaceToken(NamedTuple):
    """A token as it was written, with the positions of its words."""

    form: str
    words: range


def surface_tokens(forms: Sequence[str], contractions: Iterable[SurfaceToken]) -> list[SurfaceToken]:
    """The tokens of a sentence with these words, of which the `contractions` stand for several each.

    >>> [token.form for token in surface_tokens(["près", "de", "le", "lac"], [SurfaceToken("du", range(1, 3))])]
    ['près', 'du', 'lac']
    """
    starting_at = {token.words.start: token for token in contractions if token.words.stop <= len(forms)}
    tokens = []
    word = 0
    while word < len(forms):
        token = starting_at.get(word) or SurfaceToken(forms[word], range(word, word + 1))
        tokens.append(token)
        word = token.words.stop
    return tokens


def token_of_each_word(tokens: Sequence[SurfaceToken]) -> list[int]:
    """For each word, the position of the token that it is part of."""
    return [position for position, token in enumerate(tokens) for _word in token.words]
