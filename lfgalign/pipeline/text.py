"""The parallel text of `--text`: read it, count it once, and keep the counts for the next run."""

import sys
import warnings
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from lfgalign.evidence.scripts import CUTS, words_of
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.formats.files import file_digest
from lfgalign.formats.parallel_text import group_into_texts, read_parallel_text
from lfgalign.learning.fit_text_lexicon import TextCounter
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, warn
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Sides
from lfgalign.pipeline.cache import Cache, cache_key
from lfgalign.pipeline.notices import tell
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.sentence_pair import SentencePair

_SAMPLE = 300  # pairs of the text, and of the corpus, that tell which way round the text is


def load_text(pairs: Sequence[SentencePair], options: AlignOptions) -> TextLexicon | None:
    """The lexicon that the text teaches, with its source side on the corpus's source side; None without a text."""
    paths = [Path(path) for path in paths_of(options["text"])]
    if not paths:
        return None
    encoding = options["encoding"]
    stems = _stems_of_corpus(pairs)
    is_swapped = {files: _is_swapped(files, stems, encoding) for files in group_into_texts(paths, encoding)}

    cache = Cache(options["cache"])
    key = cache_key("text", [*map(file_digest, paths), repr([encoding, *is_swapped.values()]).encode()])
    stored = cache.get(key)
    lexicon = TextLexicon.from_bytes(stored) if stored else None
    if lexicon:
        tell(f"The text has {counted(lexicon.sentences, 'pair')}, which an earlier run has counted.", options)
        return lexicon

    lexicon = _count(_pairs_of(is_swapped, encoding), options)
    if not lexicon.sentences:
        raise LfgalignError(f"{_name(paths)}: there is no pair of sentences in this text")
    cache.put(key, lexicon.to_bytes())
    cache.trim()
    return lexicon


def _pairs_of(is_swapped: dict[tuple[Path, ...], bool], encoding: str | None) -> Iterator[Sides[str]]:
    for files, swap in is_swapped.items():
        for pair in read_parallel_text(files, encoding):
            yield pair.swapped() if swap else pair


def _count(text: Iterator[Sides[str]], options: AlignOptions) -> TextLexicon:
    from tqdm import tqdm

    is_quiet = not (options["progress"] and sys.stderr.isatty())
    counter = TextCounter()
    for pair in tqdm(text, "reading the text", leave=False, unit=" pairs", delay=0.3, disable=is_quiet):
        counter.add(pair)
    if counter.too_long:
        warn(f"passed over {counted(counter.too_long, 'pair')} of the text as too long; give it a sentence to a line")
    tell(f"Counting the text's {counted(counter.sentences, 'different pair')} of sentences.", options)
    with tqdm(desc="counting the text", total=counter.STEPS, leave=False, unit="", delay=0.3, disable=is_quiet) as bar:
        return counter.lexicon(bar.update)


def _is_swapped(files: tuple[Path, ...], corpus: Sides[set[str]], encoding: str | None) -> bool:
    """Does the text have the corpus's target language first? One that has neither language gets a warning."""
    text: Sides[set[str]] = Sides(set(), set())
    with warnings.catch_warnings(action="ignore", category=LfgalignWarning):  # they come when it is read whole
        for pair in islice(read_parallel_text(files, encoding), _SAMPLE):
            text.source.update(_stems(pair.source))
            text.target.update(_stems(pair.target))
    straight = Sides(len(text.source & corpus.source), len(text.target & corpus.target))
    swapped = Sides(len(text.target & corpus.source), len(text.source & corpus.target))
    is_swapped = sum(swapped) > sum(straight)
    if is_swapped:
        warn(f"{_name(files)}: the text has the target language first, so it is used the other way round")
    in_common = swapped if is_swapped else straight
    if unmatched := [side for side, count in in_common._asdict().items() if not count]:
        cause = f"the text's first lines share no word with the {' or the '.join(unmatched)} treebank"
        warn(f"{_name(files)}: {cause}; is it in another language or script? For a script, see --letters")
    return is_swapped


def _stems_of_corpus(pairs: Sequence[SentencePair]) -> Sides[set[str]]:
    stems: Sides[set[str]] = Sides(set(), set())
    for pair in islice((pair for pair in pairs if not pair.error), _SAMPLE):
        for side, items in zip(stems, pair.items(), strict=True):
            for names in items.names:
                side.update(_stems(" ".join(names)))
    return stems


def _stems(text: str) -> Iterator[str]:
    for word in words_of(text):
        if not word.isdecimal():
            yield from CUTS["short stem"](word)


def _name(files: Sequence[Path]) -> str:
    return " and ".join(map(str, files))
