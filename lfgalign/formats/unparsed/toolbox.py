r"""Interlinear text from Toolbox or Shoebox. A record is a sentence, and its lines are aligned in columns.

    \ref dogs.1
    \tx Perros    ladran.
    \mb perro -s  ladra -n
    \ge dog   -PL bark  -3PL
    \ps n     -sfx v    -sfx
    \ft Dogs bark.

A long sentence has several such bundles of lines, one after the other.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.files import read_lines
from lfgalign.formats.unparsed.glossed import BOUNDARIES, Glossary, Morpheme, is_grammatical
from lfgalign.formats.unparsed.words import bare_word, is_punctuation, unparsed_sentence
from lfgalign.model.analysis import Sentence, Unreadable, Word
from lfgalign.model.errors import some, warn

SIGN = r"(?m)\A(?:[^\\\n]*\n){0,5}\\\w(?s:.*)^\\(?:tx|t|txt|text)[ \t]|\A\s*\\(?:tx|t|txt|text)[ \t]"

_FIELD = re.compile(r"\\(\S+)[ \t]?(.*)")
_TIER_OF_MARKER = {
    **dict.fromkeys(("tx", "t", "txt", "text"), "words"),
    **dict.fromkeys(("mb", "m", "mr", "mph", "morph"), "morphemes"),
    **dict.fromkeys(("ge", "g", "gl", "gls", "gloss"), "glosses"),
    **dict.fromkeys(("gn", "gr"), "other glosses"),  # in the national or the regional language
    **dict.fromkeys(("ps", "p", "pos"), "categories"),
    **dict.fromkeys(("wg", "we"), "word glosses"),
    **dict.fromkeys(("wc", "wps"), "word categories"),
}
_TRANSLATION = re.compile(r"f|f[tenr]|ft[enr]|ft?[-_]\w+|t[fr]")
_MORPHEME = re.compile(rf"[{BOUNDARIES}]?[^{BOUNDARIES}]+")

# Toolbox counts columns in the bytes that it stores, and an editor in what it shows. Accents were composed on reading.
_WIDTHS: tuple[Callable[[str], int], ...] = (
    lambda text: len(text.encode()),
    len,
    lambda text: len(unicodedata.normalize("NFD", text).encode()),
    lambda text: len(unicodedata.normalize("NFD", text)),
    lambda text: sum(not unicodedata.combining(character) for character in text),
)

_Bundle: TypeAlias = dict[str, str]  # the lines that stand under each other, by their tiers


@dataclass
class _Record:
    line: int
    id: str = ""
    bundles: list[_Bundle] = field(default_factory=list)
    translations: dict[str, list[str]] = field(default_factory=dict)  # the words of each


class _OutOfLine(Exception):
    """It cannot be told what on one line belongs to what on the line above."""


def read(path: Path, _profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    r"""The records that have text. One without `\ref` has its position as id. A translation goes by its marker."""
    glossary = Glossary()
    out_of_line = []
    records = (record for record in _records(path, encoding) if record.bundles or record.translations)
    for number, record in enumerate(records, 1):
        id = record.id or str(number)
        words: list[Word] = []
        for bundle in record.bundles:
            try:
                words += _words(bundle, glossary)
            except _OutOfLine:
                out_of_line.append(f"{id} (line {record.line})")
                words += _words({"words": bundle["words"]}, glossary)
        written = " ".join(word for bundle in record.bundles for word in bundle["words"].split())
        translations = {marker: " ".join(text) for marker, text in record.translations.items()}
        yield unparsed_sentence(id, words, written, path, record.line, translations)
    glossary.warn(path)
    if out_of_line:
        places = some(dict.fromkeys(out_of_line), 3)
        warn(f"{path}: the glosses do not line up with the words, and are left out, in {places}")


def _records(path: Path, encoding: str | None) -> Iterator[_Record]:
    r"""A record starts at `\ref`; or, without that, at text that follows a translation or an empty line."""
    record = _Record(1)
    marker = ""
    is_after_gap = False
    for number, line in read_lines(path, encoding):
        if not line.strip():
            is_after_gap = True
            continue
        match = _FIELD.match(line)
        marker, text = match.groups() if match else (marker, line)  # a line without a marker continues a field
        tier = _TIER_OF_MARKER.get(marker)
        starts_without_ref = tier == "words" and not record.id and (record.translations or is_after_gap)
        if match and (marker in ("ref", "id") or starts_without_ref):
            yield record
            record = _Record(number, "_".join(text.split()) if marker == "ref" else "")
        is_after_gap = False
        if tier == "words":
            record.bundles.append({tier: text})
        elif tier and record.bundles:
            bundle = record.bundles[-1]
            bundle[tier] = f"{bundle[tier]} {text}" if tier in bundle else text
        elif _TRANSLATION.fullmatch(marker) and text.strip():
            record.translations.setdefault(marker, []).extend(text.split())
    yield record


def _words(bundle: _Bundle, glossary: Glossary) -> list[Word]:
    """Punctuation that is written against a word becomes a word of its own."""
    text = bundle["words"]
    morpheme_line = bundle.get("morphemes", "").rstrip() or text  # glosses may stand right under the words
    glosses, other_glosses, categories = (
        iter(_cells_under(morpheme_line, bundle.get(tier, ""))) for tier in ("glosses", "other glosses", "categories")
    )
    columns = [
        _cells_under(text, line)
        for line in (morpheme_line, bundle.get("word glosses", ""), bundle.get("word categories", ""))
    ]
    words: list[Word] = []
    for token, morpheme_cell, gloss, category in zip(text.split(), *columns, strict=True):
        morphemes = []
        for form in morpheme_cell.split():
            own_glosses = [_known(next(glosses)), _known(next(other_glosses))]
            morphemes += _morphemes(_known(_without_punctuation(form)[1]), own_glosses, _known(next(categories)))
        before, form, after = _without_punctuation(token)
        words += map(bare_word, before)
        words += [glossary.word(form, [_known(gloss)], _known(category), morphemes)] if form else []
        words += map(bare_word, after)
    return words


def _known(cell: str) -> str:
    """Toolbox writes `***` for a failed look-up, and a star before a morpheme that is not in the lexicon."""
    return "" if not cell.strip(f"*?{BOUNDARIES}") else cell.lstrip("*")


def _without_punctuation(token: str) -> tuple[str, str, str]:
    """What is before the word, the word, and what is after it. An apostrophe may be a letter, and stays."""
    match = re.fullmatch(r'([(\[“„«‹"¿¡]*+)(.*?)([.,;:!?…)\]”“»›"。，、।؟،]{0,9})', token)
    assert match
    return match[1], match[2], match[3]


def _morphemes(form: str, glosses: list[str], category: str) -> list[Morpheme]:
    """One cell. It may be typed as `perro-s` over `dog-PL`, where a gloss in small letters shows the stem."""
    glosses = [gloss for gloss in glosses if gloss]
    if is_punctuation(form) and not glosses:  # such as a hyphen that stands by itself
        return []
    parts, part_glosses = _MORPHEME.findall(form), _MORPHEME.findall(glosses[0]) if glosses else []
    if len(parts) < 2 or len(parts) != len(part_glosses):
        return [Morpheme(form, glosses, category, is_stem=form == form.strip(BOUNDARIES))]
    part_categories = _MORPHEME.findall(category)
    morphemes = []
    for place, (part, gloss) in enumerate(zip(parts, part_glosses, strict=True)):
        is_stem = not is_grammatical(gloss)
        own_category = part_categories[place] if len(part_categories) == len(parts) else category
        part = part.strip(BOUNDARIES) if is_stem else part
        morphemes.append(Morpheme(part, [gloss.strip(BOUNDARIES)], own_category.strip(BOUNDARIES), is_stem))
    return morphemes


def _cells_under(upper: str, lower: str) -> list[str]:
    """For each token of the upper line, what stands under it: by the columns, or else by counting.

    >>> _cells_under("mono          come", "spider monkey eat"), _cells_under("perros ladran", "perro -s ladra -n")
    (['spider monkey', 'eat'], ['perro -s', 'ladra -n'])
    """
    if not (upper.strip() and lower.strip()):
        return [""] * len(upper.split())
    is_padded = "  " in upper.rstrip() or "  " in lower.rstrip()  # or else columns may agree by chance
    for way in (_by_columns, _by_counting) if is_padded else (_by_counting, _by_columns):
        if cells := way(upper, lower):
            return cells
    raise _OutOfLine


def _by_columns(upper: str, lower: str) -> list[str] | None:
    """None unless something starts under every word above, or everything below starts under a token."""
    for width in _WIDTHS:
        above, below = _tokens_by_column(upper, width), _tokens_by_column(lower, width)
        of_words = {column for column, token in above.items() if not is_punctuation(token)}
        if min(above) <= min(below) and (of_words <= below.keys() or below.keys() <= above.keys()):
            starts = list(above)
            cells: list[list[str]] = [[] for _ in above]
            for column, token in below.items():
                cells[bisect_right(starts, column) - 1].append(token)
            return [" ".join(cell) for cell in cells]
    return None


def _by_counting(upper: str, lower: str) -> list[str] | None:
    """None unless both lines have equally many tokens, or words. Punctuation need have nothing under it."""
    is_word = [not is_punctuation(token) for token in upper.split()]
    joined_at_hyphens = re.split(rf"(?<![{BOUNDARIES}]) (?![{BOUNDARIES}])", " ".join(lower.split()))
    has_affixes = any(token.strip(BOUNDARIES) != token for token in upper.split())
    for groups in (lower.split(),) if has_affixes else (joined_at_hyphens, lower.split()):
        if len(groups) == len(is_word):
            return groups
        if len(groups) == sum(is_word):
            remaining = iter(groups)
            return [next(remaining) if has_cell else "" for has_cell in is_word]
    return None


def _tokens_by_column(line: str, width: Callable[[str], int]) -> dict[int, str]:
    tokens, column = {}, 0
    for piece in re.findall(r"\S+|\s+", line):
        if not piece.isspace():
            tokens[column] = piece
        column += width(piece)
    return tokens
