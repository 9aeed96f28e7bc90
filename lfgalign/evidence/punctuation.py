"""What punctuation says of a word. Quotation marks and brackets mostly enclose the same words in a translation."""

import unicodedata
from collections.abc import Sequence

from msgspec import Struct

from lfgalign.model.analysis import Word
from lfgalign.model.enums import WordClass

_QUOTES = {*'"“”„‟«»‹›「」『』《》〈〉', "``", "''"}
_PENN_BRACKETS = {"-LRB-": "(", "-RRB-": ")"}


class Punctuation(Struct, frozen=True, gc=False):
    is_quoted: bool = False
    is_in_brackets: bool = False
    mark_before: bool = False  # or the sentence begins here
    mark_after: bool = False


def punctuation_of(words: Sequence[Word]) -> list[Punctuation]:
    """For each word of a sentence, the punctuation around it."""
    is_mark = [True, *[word.word_class == WordClass.PUNCT for word in words], True]
    is_quoted = is_in_brackets = False
    around = []
    for position, word in enumerate(words):
        form = _PENN_BRACKETS.get(word.form, word.form)
        if form in _QUOTES:
            is_quoted = not is_quoted
        elif len(form) == 1 and unicodedata.category(form) in ("Ps", "Pe"):
            is_in_brackets = unicodedata.category(form) == "Ps"
        around.append(Punctuation(is_quoted, is_in_brackets, is_mark[position], is_mark[position + 2]))
    return around
