"""The user's dictionaries, loaded and tried against the corpus."""

from collections.abc import Sequence
from pathlib import Path

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.formats.dictionary import read_dictionary
from lfgalign.model.errors import warn
from lfgalign.model.options import FilePath
from lfgalign.pipeline.sentence_pair import SentencePair

_ENOUGH_MATCHES = 30  # to settle which way round a dictionary is


def load_dictionary(
    paths: Sequence[FilePath], pairs: Sequence[SentencePair], encoding: str | None
) -> Dictionary | None:
    """All the files as one dictionary; None if there is no file. One that does not fit the corpus gets a warning."""
    files = {path: read_dictionary(Path(path), encoding) for path in paths}
    dictionary = None
    for path, entries in files.items():
        dictionary = Dictionary(entries)
        if problem := _misfit(dictionary, pairs):
            warn(f"{path}: {problem}")
    if len(files) > 1:
        dictionary = Dictionary(entry for entries in files.values() for entry in entries)
    return dictionary


def _misfit(dictionary: Dictionary, pairs: Sequence[SentencePair]) -> str | None:
    straight = swapped = 0
    for pair in pairs:
        if straight + swapped >= _ENOUGH_MATCHES:
            break
        if not pair.error:
            source, target = pair.items()
            straight += dictionary.count_matches(source.names, target.names)
            swapped += dictionary.count_matches(target.names, source.names)
    if swapped > 1.5 * straight:
        verdict = "fits these sentences poorly" if straight else "matches nothing"
        advice = "the source language must come first"
        return f"the dictionary {verdict}, but would match with its columns swapped; {advice}"
    if not straight:
        return "the dictionary matches nothing: none of its pairs occurs in a pair of these sentences"
    return None
