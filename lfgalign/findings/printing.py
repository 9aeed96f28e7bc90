"""Sentences as a paper prints them: in the language's own script, and with glosses."""

import re
from collections.abc import Collection, Iterable
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.dictionaries import DictionaryFile, word_pairs
from lfgalign.formats.dictionaries.letters import Letters, read_letters
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.errors import warn
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Side, Sides

Scripts: TypeAlias = Sides[Letters | None]  # for a side that is transliterated, the way back to its own script

NO_SCRIPTS: Scripts = Sides(None, None)

_PAIRS_LOOKED_AT = 200
_LEAST_SHARE = 0.9  # of a side's letters that a table must have
_NOT_LATIN = re.compile("[^\x00-\u036f\u1e00-\u1eff]")
_GRAMMAR_MARKS = "*-_+"


def own_scripts(path: FilePath | None, encoding: str | None, pairs: Iterable[Sides[Analysis]]) -> Scripts:
    """Which side of these pairs a table of letters takes out of a Latin transliteration.

    It is the side of whose letters the table has the largest share. None is, if one has the other script already.
    """
    if not path:
        return NO_SCRIPTS
    table = read_letters(Path(path), encoding)
    forms: Sides[list[str]] = Sides([], [])
    for pair in islice(pairs, _PAIRS_LOOKED_AT):
        for side in Side:
            forms.on(side).extend(word.form for word in pair.on(side).words)
    texts = forms.map(" ".join)
    if max(texts.map(_share_not_latin)) >= _LEAST_SHARE:
        return NO_SCRIPTS
    for letters in (table, table.reversed()):
        shares = texts.map(letters.respell).map(_share_not_latin)
        if max(shares) >= _LEAST_SHARE:
            if shares.source == shares.target:
                warn(f"{path}: these letters fit both sides; the source is printed in them")
            return Sides(letters, None) if shares.source >= shares.target else Sides(None, letters)
    warn(f"{path}: neither side is a transliteration by this table, so both are printed as they are")
    return NO_SCRIPTS


def _share_not_latin(text: str) -> float:
    letters = "".join(filter(str.isalpha, text))
    return len(_NOT_LATIN.findall(letters)) / (len(letters) or 1)


def read_glosses(paths: Iterable[Path], encoding: str | None, wanted: Collection[str]) -> dict[str, str]:
    """The gloss of each wanted word that these word lists have: its first translation of the highest weight."""
    glosses: dict[str, str] = {}
    weights: dict[str, float] = {}
    for path in paths:
        for word, gloss, weight in word_pairs(DictionaryFile(path, encoding)):
            if word in wanted and weight > weights.get(word, 0):
                glosses[word], weights[word] = gloss, weight
    return glosses


def headwords(word: Word, script: Letters | None) -> list[str]:
    """What a word is looked up as, in this order: its stem, its lemma and its form; also in its own script."""
    names = [word.morphology.stem] if word.morphology else []
    names += [word.lemma, word.lemma.strip(_GRAMMAR_MARKS), word.form]
    names += [name.replace("-", "") for name in names]
    if script:
        return names + [script.respell(name) for name in names]
    return names + [name.lower() for name in names]


def gloss_of(word: Word, glosses: dict[str, str], script: Letters | None) -> str:
    """As `dog.DAT.PL`. The treebank's own gloss comes first. A word that the list lacks is glossed by its stem."""
    if word.gloss:
        return word.gloss
    meaning = next((glosses[name] for name in headwords(word, script) if name in glosses), "")
    if not word.morphology:
        return meaning.replace(" ", ".")
    return ".".join(filter(None, [meaning or word.morphology.stem, word.morphology.tags])).replace(" ", ".")
