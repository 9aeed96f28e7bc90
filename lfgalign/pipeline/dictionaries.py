"""The user's dictionaries, loaded and tried against the corpus."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.formats.dictionary import read_dictionary
from lfgalign.model.errors import LfgalignWarning
from lfgalign.model.settings import Settings
from lfgalign.pipeline.pairing import Pair

_ENOUGH = 30  # matches that settle which way round a dictionary is


def load_dictionary(settings: Settings, pairs: Sequence[Pair]) -> Dictionary | None:
    files = {path: read_dictionary(Path(path), settings.encoding) for path in settings.lpt}
    dictionary = None
    for path, entries in files.items():
        dictionary = Dictionary(entries)
        if problem := _misfit(dictionary, pairs):
            warnings.warn(f"{path}: {problem}", LfgalignWarning, stacklevel=1)
    return dictionary if len(files) < 2 else Dictionary(entry for entries in files.values() for entry in entries)


def _misfit(dictionary: Dictionary, pairs: Sequence[Pair]) -> str | None:
    straight = swapped = 0
    for pair in pairs:
        if not pair.error and straight + swapped < _ENOUGH:
            source, target = pair.source.items().names, pair.target.items().names
            straight += dictionary.matches(source, target)
            swapped += dictionary.matches(target, source)
    if swapped > 1.5 * straight:
        found = "fits these sentences poorly" if straight else "matches nothing"
        return f"the dictionary {found}, but would match with its columns swapped; the source language must come first"
    return None if straight else "the dictionary matches nothing: none of its pairs occurs in a pair of these sentences"
