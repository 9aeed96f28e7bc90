"""Sentences as a paper prints them: in the language's own script, and with glosses."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from lfgalign.findings.labels import bare_lemma
from lfgalign.findings.written import WrittenSentence
from lfgalign.formats.dictionaries import read_dictionary
from lfgalign.formats.dictionaries.letters import Letters, read_letters
from lfgalign.model.analysis import Analysis, Morphology, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import warn
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Side, Sides

Scripts: TypeAlias = Sides[Letters | None]  # for a side that is transliterated, the way back to its own script

NO_SCRIPTS: Scripts = Sides(None, None)

_PAIRS_LOOKED_AT = 200
_LEAST_SHARE = 0.9  # of a side's letters that a table must have
_NOT_LATIN = re.compile("[^\x00-\u036f\u1e00-\u1eff]")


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


class Printer:
    """Makes the sentences of examples as they are shown. `glosses` has a word list for each side, perhaps empty."""

    def __init__(self, scripts: Scripts, glosses: Sides[Mapping[str, str]]) -> None:
        self._scripts = scripts
        self._glosses = glosses

    def written(self, side: Side, readings: Sequence[Analysis]) -> WrittenSentence:
        """The first of a sentence's tied readings. A tag that is different in the others is glossed as `PRS/PST`."""
        analysis, script = readings[0], self._scripts.on(side)
        glosses = self._gloss_line(side, [reading for reading in readings if reading.text == analysis.text])
        written = WrittenSentence.of(analysis, glosses)
        if script is None:
            return written
        return replace(
            written,
            given_text=script.respell(written.given_text),
            contractions=tuple(token._replace(form=script.respell(token.form)) for token in written.contractions),
            own_forms=tuple(map(script.respell, written.forms)),
        )

    def _gloss_line(self, side: Side, readings: Sequence[Analysis]) -> tuple[str, ...]:
        """The treebank's own glosses come first. A word that the list lacks is glossed by its stem or its lemma."""
        words, glosses = readings[0].words, self._glosses.on(side)
        if not glosses and not any(word.morphology for word in words):
            return tuple([word.gloss for word in words]) if any(word.gloss for word in words) else ()
        line = []
        for position, word in enumerate(words):
            names = _headwords(word, self._scripts.on(side))
            meaning = next((glosses[name] for name in names if name in glosses), names[0])
            tags = _agreed_tags([reading.words[position].morphology for reading in readings])
            line.append(word.gloss or ".".join(filter(None, [*meaning.split(), tags])))
        return tuple(line)


def _agreed_tags(morphologies: Iterable[Morphology | None]) -> str:
    """The labels that all the readings have, and in the place of the others each reading's own, between slashes.

    >>> _agreed_tags([Morphology("go", "PRS.3SG"), Morphology("go", "PST.IPFV.3SG")])
    'PRS/PST.IPFV.3SG'
    """
    distinct = dict.fromkeys(morphology.tags for morphology in morphologies if morphology and morphology.tags)
    each = [tags.split(".") for tags in distinct]
    if len(each) < 2:
        return "".join(distinct)
    shared = [label for label in each[0] if all(label in labels for labels in each)]
    own = dict.fromkeys(".".join(label for label in labels if label not in shared) for labels in each)
    alternatives = "/".join(filter(None, own))
    place = next((place for place, label in enumerate(each[0]) if label not in shared), len(shared))
    return ".".join(
        filter(
            None,
            [*shared[:place], f"({alternatives})" if "" in own and alternatives else alternatives, *shared[place:]],
        )
    )


def _headwords(word: Word, script: Letters | None) -> list[str]:
    """What a word is looked up as, in this order: its stem, its lemma and its form; also in its own script."""
    names = [word.morphology.stem] if word.morphology and word.morphology.stem else []
    if word.word_class != WordClass.PRON:  # whose lemma may be only `pro`
        names += [bare_lemma(word.lemma), word.lemma]
    names += [word.form, word.lemma]
    names += [name.replace("-", "") for name in names]
    return names + [script.respell(name) if script else name.lower() for name in names]


def first_glosses(entries: Iterable[tuple[str, str, float]]) -> dict[str, str]:
    """For each word of a dictionary, the first of its translations that has the highest weight."""
    glosses: dict[str, str] = {}
    weights: dict[str, float] = {}
    for word, gloss, weight in entries:
        if weight > weights.get(word, 0):
            glosses[word], weights[word] = gloss, weight
    return glosses


def read_glosses(
    paths: Iterable[FilePath], encoding: str | None, pairs: Iterable[Sides[Analysis]], scripts: Scripts
) -> Sides[dict[str, str]]:
    """Each side's glosses. A list serves the side of which it has more words, and the other if it has half as many.

    So a Georgian list does not gloss a Norwegian word that happens to be spelt like one of its own.
    """
    words: Sides[set[tuple[str, ...]]] = Sides(set(), set())
    for pair in islice(pairs, _PAIRS_LOOKED_AT):
        for side in Side:
            words.on(side).update(tuple(_headwords(word, scripts.on(side))) for word in pair.on(side).words)
    glosses: Sides[dict[str, str]] = Sides({}, {})
    for path in paths:
        listed = first_glosses(read_dictionary(Path(path), encoding))
        known = Sides(*(sum(not listed.keys().isdisjoint(names) for names in side) for side in words))
        if not any(known):
            warn(f"{path}: none of the treebanks' words is in the first column; write a word, a tab and its gloss")
        for side in Side:
            if 2 * known.on(side) >= max(*known, 1):
                glosses.on(side).update(listed | glosses.on(side))
    return glosses
