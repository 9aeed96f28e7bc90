"""The user's dictionaries: read, cut down to what bears on the corpus, and turned the corpus's way round."""

import warnings
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.items import Items
from lfgalign.evidence.vocabulary import Vocabulary
from lfgalign.formats.dictionaries import DictionaryFile, WordPair, scaled, word_pairs
from lfgalign.formats.dictionaries.letters import Letters, read_letters
from lfgalign.model.errors import warn
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Sides
from lfgalign.pipeline.notices import tell
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.scripts import Respelling, main_script, without_marks
from lfgalign.pipeline.sentence_pair import SentencePair

_SAMPLE_SIZE = 5000  # the word pairs that a dictionary's scripts are told from
_CLEARLY_MORE = 1.5  # times as many matches, to turn a dictionary round
_ENOUGH_MATCHES = 30
_FEW_MATCHES = 10  # as many may come of names and numbers, in whatever script the rest is


def load_dictionary(pairs: Sequence[SentencePair], options: AlignOptions) -> Dictionary | None:
    """All the files as one dictionary; None if there is no file. One that does not fit the corpus gets a warning."""
    if not options["lpt"]:
        return None
    letters = read_letters(Path(options["letters"]), options["encoding"]) if options["letters"] else None
    corpus = _CorpusWords(pairs)
    listed: list[WordPair] = []
    for path in dict.fromkeys(paths_of(options["lpt"])):
        listed += _load(Path(path), corpus, letters, options)
    return Dictionary(listed)


class _CorpusWords:
    """What the items of a corpus are called, and which word pairs occur in it."""

    def __init__(self, pairs: Sequence[SentencePair]) -> None:
        self._pairs = [pair for pair in pairs if not pair.error]
        self.names: Sides[dict[str, None]] = Sides({}, {})  # in the order of the text
        for pair in self._pairs:
            for names, items in zip(self.names, pair.items(), strict=True):
                names.update(dict.fromkeys(_names(items)))
        self.all_names = self.names.source | self.names.target
        self.vocabularies = self.names.map(Vocabulary)
        self.whole_vocabulary = Vocabulary(self.all_names)
        self._keys = self.names.map(lambda names: set(map(_key, names)))

    def count_matches(self, listed: Sequence[WordPair]) -> Sides[int]:
        """How many of the word pairs occur in a sentence pair: with the source language first, and the target first."""
        straight: dict[str, set[str]] = {}
        swapped: dict[str, set[str]] = {}
        sources, targets = self._keys
        for pair in listed:
            first = _key(pair.source)
            if first in sources and _key(pair.target) in targets:
                straight.setdefault(first, set()).add(_key(pair.target))
            if first in targets and _key(pair.target) in sources:
                swapped.setdefault(first, set()).add(_key(pair.target))
        source_first = target_first = 0
        for sentence_pair in self._pairs if straight or swapped else ():
            sources, targets = sentence_pair.items().map(lambda items: set(map(_key, _names(items))))
            source_first += _strike_off(straight, sources, targets)
            target_first += _strike_off(swapped, targets, sources)
        return Sides(source_first, target_first)

    def count_loose_matches(self, listed: Sequence[WordPair]) -> Sides[int]:
        """The same for pairs of items, as the aligner looks them up; it stops once there are enough."""
        dictionary = Dictionary(listed)
        source_first = target_first = 0
        for pair in self._pairs:
            source, target = pair.items()
            source_first += dictionary.count_matches(source.names, target.names)
            target_first += dictionary.count_matches(target.names, source.names)
            if source_first + target_first >= _ENOUGH_MATCHES:
                break
        return Sides(source_first, target_first)


def _names(items: Items) -> Iterator[str]:
    return filter(None, chain.from_iterable(items.names))


def _key(word: str) -> str:
    return without_marks(word).casefold()


def _strike_off(unmatched: dict[str, set[str]], words: set[str], translations: set[str]) -> int:
    """Remove the word pairs that one sentence pair has, and count them."""
    count = 0
    for word in words & unmatched.keys():
        matched = unmatched[word] & translations
        unmatched[word] -= matched
        count += len(matched)
    return count


def _load(path: Path, corpus: _CorpusWords, letters: Letters | None, options: AlignOptions) -> list[WordPair]:
    """Those word pairs of one file that may bear on the corpus, source first. Tells the user how it went."""
    may_match = corpus.whole_vocabulary.may_match  # on either side, as the direction is not known yet
    file = DictionaryFile(path, options["encoding"], is_wanted=None if letters else may_match)
    stream = word_pairs(file)
    if letters:
        with warnings.catch_warnings(action="ignore"):  # they come with the second reading
            stream = Respelling(letters, DictionaryFile(path, file.encoding), corpus.all_names).of(stream)
    sample = list(islice(stream, _SAMPLE_SIZE))
    listed = [pair for pair in chain(sample, stream) if may_match(pair.source) or may_match(pair.target)]
    for header in file.possible_headers:
        if any(corpus.count_matches(header)):
            listed += header
            file.entries_read += 1
    file.warn_of_oddities()

    matches = corpus.count_matches(listed)
    fit = matches if any(matches) else corpus.count_loose_matches(listed)
    if fit.target > _CLEARLY_MORE * fit.source:
        warn(f"{path}: the target language comes first here, so the dictionary is used with its columns swapped")
        listed = [WordPair(target, source, weight) for source, target, weight in listed]
        matches = matches.swapped()
    if problem := _misfit(sample, max(fit), corpus):
        warn(f"{path}: {problem}")
    entries = "1 entry" if file.entries_read == 1 else f"{file.entries_read:,} entries"
    counts = f"{entries} read, {file.entries_passed_over:,} passed over, {matches.source:,} matched word for word"
    tell(f"{path}: {counts} in these sentence pairs.", options)

    sources, targets = corpus.vocabularies
    return scaled([pair for pair in listed if sources.may_match(pair.source) or targets.may_match(pair.target)])


def _misfit(sample: list[WordPair], match_count: int, corpus: _CorpusWords) -> str | None:
    """Why a dictionary is of next to no use, if it is. `sample` has its first word pairs."""
    if match_count and match_count >= min(_FEW_MATCHES, len(sample) / 10):
        return None
    in_dictionary = [main_script(pair.source for pair in sample), main_script(pair.target for pair in sample)]
    in_corpus = list(corpus.names.map(main_script))
    for script in in_dictionary.copy():
        if script in in_corpus:
            in_dictionary.remove(script)
            in_corpus.remove(script)
    for dictionary_script, corpus_script in zip(in_dictionary, in_corpus, strict=True):
        if dictionary_script and corpus_script:
            verdict = "matches little" if match_count else "matches nothing"
            cause = f"its words are in {dictionary_script} script, and the lemmas in {corpus_script}"
            return f"the dictionary {verdict}: {cause}. If they are transliterated, give a table with --letters FILE"
    if not match_count:
        return "the dictionary matches nothing: none of its pairs occurs in a pair of these sentences"
    return None
