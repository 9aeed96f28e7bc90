"""The parallel text of `--text`: read it, count it once, and keep the counts for the next run."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lfgalign.evidence.fit_text_lexicon import TextCounter
from lfgalign.evidence.scripts import CUTS, words_of
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.formats.dictionaries.letters import Letters, read_letters
from lfgalign.formats.parallel.parallel_text import group_into_texts, read_parallel_text
from lfgalign.formats.text.files import file_digest
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, warn
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.cache import Cache, cache_key
from lfgalign.pipeline.runtime.notices import caught_warnings, tell
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain

_SAMPLE = 300  # pairs of the text, and of the corpus, that tell which way round the text is


class _Text(NamedTuple):
    """The one or two files of a text, and how to read it so that it matches the corpus."""

    files: tuple[Path, ...]
    is_swapped: bool
    letters: Sides[Letters | None]  # for the corpus's source language and its target language


def load_text(pairs: Sequence[SentencePair], options: AlignOptions) -> TextLexicon | None:
    """The lexicon that the text teaches, with its source side on the corpus's source side; None without a text."""
    paths = [Path(path) for path in paths_of(options["text"])]
    if not paths:
        return None
    encoding = options["encoding"]
    stems = _stems_of_corpus(pairs)
    letters = read_letters(Path(options["letters"]), encoding) if options["letters"] else None
    texts = [_matched(files, stems, letters, encoding) for files in group_into_texts(paths, encoding)]

    cache = Cache(options["cache"])
    key = cache_key("text", [*map(bytes, paths), *map(file_digest, paths), _way_of_reading(texts, encoding).encode()])
    stored = cache.get(key)
    lexicon = TextLexicon.from_bytes(stored) if stored else None
    messages = from_plain(cache.get(f"{key}-warnings"), list[str])
    if lexicon and messages is not None:
        for message in messages:
            warn(message)
        tell(f"The text has {counted(lexicon.sentences, 'pair')}, which an earlier run has counted.", options)
        return lexicon

    with caught_warnings() as messages:
        lexicon = _count(_pairs_of(texts, encoding), options)
    for message in messages:
        warn(message)
    if not lexicon.sentences:
        raise LfgalignError(f"{_name(paths)}: there is no pair of sentences in this text")
    cache.put(key, lexicon.to_bytes())
    cache.put(f"{key}-warnings", to_plain(messages) or b"")
    cache.trim()
    return lexicon


def _way_of_reading(texts: list[_Text], encoding: str | None) -> str:
    """All that the counts depend on, besides the files."""
    return repr([encoding, *((text.is_swapped, text.letters) for text in texts)])


def _pairs_of(texts: list[_Text], encoding: str | None) -> Iterator[Sides[str]]:
    for text in texts:
        for pair in read_parallel_text(text.files, encoding):
            yield Sides(*map(_respelt, pair.swapped() if text.is_swapped else pair, text.letters))


def _respelt(sentence: str, letters: Letters | None) -> str:
    return letters.respell(sentence) if letters else sentence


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


def _matched(files: tuple[Path, ...], corpus: Sides[set[str]], letters: Letters | None, encoding: str | None) -> _Text:
    """Find which way round a text is, and which side needs the table of letters. A misfit gets a warning."""
    with warnings.catch_warnings(action="ignore", category=LfgalignWarning):  # they come when it is read whole
        sample = list(islice(read_parallel_text(files, encoding), _SAMPLE))
    first, second = [pair.source for pair in sample], [pair.target for pair in sample]
    straight = Sides(_best_match(first, corpus.source, letters), _best_match(second, corpus.target, letters))
    swapped = Sides(_best_match(second, corpus.source, letters), _best_match(first, corpus.target, letters))
    is_swapped = sum(match.stems for match in swapped) > sum(match.stems for match in straight)
    if is_swapped:
        warn(f"{_name(files)}: the text has the target language first, so it is used the other way round")
    matches = swapped if is_swapped else straight
    if unmatched := [side for side in Side if not matches.on(side).stems]:
        cause = f"the text's first lines share no word with the {' or the '.join(unmatched)} treebank"
        warn(f"{_name(files)}: {cause}; is it in another language or script? For a script, see --letters")
    return _Text(files, is_swapped, matches.map(lambda match: match.letters))


class _Match(NamedTuple):
    stems: int  # how many a side of the text has in common with a side of the corpus
    letters: Letters | None  # when it is respelt by these


def _best_match(sentences: Iterable[str], corpus_stems: set[str], letters: Letters | None) -> _Match:
    """Try the sentences as they are, and respelt by the table of letters in either direction."""
    text = " ".join(sentences)
    matches = []
    for choice in (None, letters, letters.reversed()) if letters else (None,):
        matches.append(_Match(len(corpus_stems.intersection(_stems(_respelt(text, choice)))), choice))
    return max(matches, key=lambda match: match.stems)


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
