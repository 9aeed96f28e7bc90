"""The same gold with a side in another form: as f-structures, or without a parse."""

import tempfile
import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

import lfgalign
from lfgalign.formats.unparsed.words import bare_word, unparsed_analysis
from lfgalign.model.analysis import Analysis, Word
from training.gold import GoldPair, pairs_of, pud_treebanks
from training.treebanks import ud_to_xle
from training.treebanks.ud_to_pargram import (
    FORM,
    HEAD,
    LEMMA,
    STYLES,
    UPOS,
    Converted,
    Words,
    in_pieces,
    transitive_verbs,
)

# The forms besides the converter's `STYLES`.
DEPENDENCIES = "dependencies"
PLAIN_XLE = "plain XLE"  # by `ud_to_xle.py`: a grammar that tells few functions and word classes apart
TAGGED = "tagged"  # lemmas and word classes, as glossed text has them
TEXT = "text"

_FRAGMENT_PARSES = 0.08  # their share


def in_forms(pairs: Sequence[GoldPair], source: str, target: str, language: str, chance: Random) -> list[GoldPair]:
    """The pairs with each side in the named form. F-structures need pairs of `pud`, or parts of those."""
    sources = _in_form([pair.source for pair in pairs], source, language, 0, chance)
    targets = _in_form([pair.target for pair in pairs], target, language, 1, chance)
    return [pair._replace(source=a, target=b) for pair, a, b in zip(pairs, sources, targets, strict=True)]


def _in_form(analyses: list[Analysis], form: str, language: str, side: int, chance: Random) -> list[Analysis]:
    if form == DEPENDENCIES:
        return analyses
    if form in (TAGGED, TEXT):
        return [_unparsed(analysis, is_tagged=form == TAGGED) for analysis in analyses]
    treebank, terms = _treebank(language, side), []
    for analysis in analyses:
        words = _rows_of(analysis, treebank.sentences[analysis.id])
        if form == PLAIN_XLE:
            terms.append(ud_to_xle.convert(words))
        else:
            whole = Converted(words, STYLES[form], treebank.transitive)
            terms.append((in_pieces(whole, chance) if chance.random() < _FRAGMENT_PARSES else whole).prolog())
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "all.pl")
        path.write_text("".join(terms), encoding="utf-8")
        return [replace(new.first, id=old.id) for new, old in zip(lfgalign.read(path), analyses, strict=True)]


def _unparsed(analysis: Analysis, is_tagged: bool) -> Analysis:
    words = []
    for word in analysis.words:
        if is_tagged:
            words.append(Word(word.id, word.form, word.lemma, word.word_class))
        else:
            words.append(bare_word(word.form))
    return unparsed_analysis(analysis.id, words)


class _Treebank(NamedTuple):
    sentences: dict[str, Words]  # by their ids
    transitive: set[str]


@cache
def _treebank(language: str, side: int) -> _Treebank:
    rows = list(ud_to_xle.sentences(pud_treebanks(language)[side]))
    ids = [pair.analyses[side].id for pair in pairs_of(language)]
    return _Treebank(dict(zip(ids, rows, strict=True)), transitive_verbs(rows))


def _rows_of(analysis: Analysis, whole: Words) -> Words:
    """The rows of the words that an analysis has of its sentence, numbered anew, and as the analysis has them."""
    new_id = {word.id: str(number) for number, word in enumerate(analysis.words, 1)}
    root = str((analysis.predicates[analysis.roots[0].node].word or 0) + 1)
    rows = {}
    for number, word in enumerate(analysis.words, 1):
        row = rows[number] = whole[int(word.id)].copy()
        row[FORM], row[LEMMA], row[UPOS] = word.form, word.lemma, word.word_class
        row[HEAD] = "0" if str(number) == root else new_id.get(row[HEAD], root)
    return rows
