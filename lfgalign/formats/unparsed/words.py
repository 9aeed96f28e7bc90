"""Text becomes words, and words the analysis of a sentence that has no structure."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from lfgalign.model.analysis import Analysis, Dependant, Predicate, Sentence, Unreadable, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.errors import input_error
from lfgalign.model.limits import MAX_WORDS

_SIGNS = set("%$€£¥§&+=<>°@#")  # these stand for words


def split_words(text: str) -> list[str]:
    """The words and punctuation marks, at Unicode's word boundaries. ICU has word lists for scripts without spaces.

    >>> split_words("It's 3.5 km, 我喜欢你")
    ["It's", '3.5', 'km', ',', '我', '喜欢', '你']
    """
    from icu4py.breakers import WordBreaker

    return [piece.strip() for piece in WordBreaker(text, "und") if piece.strip().strip("\u200b\u200e\u200f")]


def is_punctuation(form: str) -> bool:
    return not any(map(str.isalnum, form)) and _SIGNS.isdisjoint(form)


def bare_word(form: str) -> Word:
    """A word of which only the form is known. It gets its id from `unparsed_analysis`."""
    return Word("", form, form, WordClass.PUNCT if is_punctuation(form) else WordClass.X)


def unparsed_analysis(id: str, words: Sequence[Word], written: str = "") -> Analysis:
    """Each word is a predicate with no dependants and no function. Punctuation is one only if there is nothing else."""
    has_only_punctuation = all(word.word_class == WordClass.PUNCT for word in words)
    numbered: list[Word] = []
    predicates: list[Predicate] = []
    for position, word in enumerate(words):
        owner = None
        if word.word_class != WordClass.PUNCT or has_only_punctuation:
            owner = len(predicates)
            predicates.append(Predicate(str(position + 1), word.lemma, word.word_class, position))
        numbered.append(word._replace(id=str(position + 1), owner=owner))
    roots = tuple(Dependant(node, "", FunctionKind.OTHER) for node in range(len(predicates)))
    return Analysis(id, tuple(numbered), tuple(predicates), roots, written=written, is_parsed=False)


def unparsed_sentence(
    id: str, words: Sequence[Word], written: str, path: Path, line: int, translations: Mapping[str, str] = {}
) -> Sentence | Unreadable:
    """The sentence that starts on this line of a file; or why it cannot be used."""
    if not words:
        return Unreadable(id, str(input_error(path, "the sentence has no words", line)))
    if len(words) > MAX_WORDS:
        return Unreadable(id, str(input_error(path, f"this has more than the limit of {MAX_WORDS:,} words", line)))
    return Sentence(id, (unparsed_analysis(id, words, written),), translations=translations)
