"""Which of the run's sentences those in a saved file are. `refinding/sentences.py` decides, by their texts."""

from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from lfgalign.formats.parallel.pairs import NamedPair
from lfgalign.formats.stored.results import read_result_words
from lfgalign.model.errors import input_error, warn
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.release_0_1 import has_former_ids
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.options import InputOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.notices import tell
from lfgalign.refinding.links import Tally
from lfgalign.refinding.sentences import find_in_treebanks, find_pairs, letters

Key = TypeVar("Key", bound=Hashable)

NOT_HERE = "none of its pairs is in these treebanks: the sentences have changed, or source and target are swapped"


def letters_of(stored: StoredSentence) -> str:
    """Empty for a sentence that could not be read."""
    return "" if stored.error else letters(word.form for word in stored.sentence().first.words)


def find_in_run(saved: Mapping[Key, Sides[str]], pairs: Mapping[Key, SentencePair]) -> dict[Key, Key]:
    """The key of each saved pair that is found, with its key in the run. `saved` has the letters of the sentences."""
    if all(key in pairs and pairs[key].sides.map(letters_of) == texts for key, texts in saved.items()):
        return {key: key for key in saved}  # which spares fetching the other pairs
    return find_pairs(saved, {key: pair.sides.map(letters_of) for key, pair in pairs.items()})


def report(tally: Tally, path: Path, of_changed: str, options: InputOptions) -> None:
    """Say once how a file has fared. That is a warning only if some of it does not simply hold."""
    if tally.needs_attention:
        warn(f"{path}: {tally.summary(of_changed)}")
    elif tally.followed:
        tell(f"{path}: {tally.summary(of_changed)}.", options)


def pairs_in_results(path: Path, treebanks: Sides[Treebank], encoding: str | None) -> Sequence[NamedPair]:
    """The pairs that a file of results is about, under today's ids. A unit keeps those of its sentences."""
    today = treebanks.map(lambda treebank: {stored.id: letters_of(stored) for stored in treebank.sentences})
    is_former = has_former_ids(path)
    present = treebanks.map(lambda side: {stored.former_id: stored.id for stored in side.sentences if is_former})
    listed = []
    for ids, words, is_unit in read_result_words(path, encoding):
        ids = Sides(present.source.get(ids.source, ids.source), present.target.get(ids.target, ids.target))
        listed.append((ids, words.map(letters), is_unit))
    found = find_in_treebanks({ids: texts for ids, texts, is_unit in listed if not is_unit}, today)

    pairs, tally = [], Tally()
    for number, (ids, _, is_unit) in enumerate(listed, 1):
        if is_unit or ids in found:
            pairs.append(NamedPair(f"{path}, pair {number}", *found.get(ids, ids)))
        else:
            tally.add_missing(ids)
    if not pairs:
        raise input_error(path, NOT_HERE)
    if tally.missing:
        warn(f"{path}: {tally.summary('')}")
    return pairs
