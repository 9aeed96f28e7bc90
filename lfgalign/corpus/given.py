"""The evidence that the user gives for a corpus: dictionaries and other aligners' word links."""

import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

from lfgalign.corpus.pairing import Pair
from lfgalign.evidence.dictionary import Dictionary
from lfgalign.formats.dictionary import read_dictionary
from lfgalign.formats.pharaoh import WordLinks, read_pharaoh
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, input_error
from lfgalign.model.settings import Settings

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


def read_word_links(path: Path, pairs: Sequence[Pair], encoding: str | None) -> Iterator[WordLinks]:
    """A file's links for each pair, checked against the sentences."""
    lines = list(read_pharaoh(path, encoding))
    while len(lines) > len(pairs) and not (lines[-1].sure or lines[-1].possible):
        lines.pop()
    if len(lines) != len(pairs):
        cause = f"this has word links for {counted(len(lines), 'pair')}, but the corpus has {len(pairs):,}"
        raise input_error(path, f"{cause}; each pair needs a line, even if it is empty", min(len(lines), len(pairs)) + 1)
    for links, pair in zip(lines, pairs, strict=True):
        yield checked(links, pair)


def checked(links: WordLinks, pair: Pair) -> WordLinks:
    for link in () if pair.error else links.sure + links.possible:
        for side, word, entry in zip(("source", "target"), link, pair, strict=True):
            if word >= entry.words:
                raise LfgalignError(
                    f"{links.place}: the link {link[0]}-{link[1]} is past the end of the {side} sentence {entry.id}, "
                    f"which has {counted(entry.words, 'word')}; words count from 0"
                )
    return links
