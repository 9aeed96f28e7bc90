"""The user's dictionaries: read, cut down to what bears on the corpus, and turned the corpus's way round."""

import hashlib
import unicodedata
import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Literal, NamedTuple

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.loose_matches import MOST_PHRASES
from lfgalign.evidence.scripts import words_of
from lfgalign.evidence.vocabulary import Occurrences, Vocabulary, spelling_key, without_marks
from lfgalign.formats.dictionaries import DictionaryFile, WordPair, scaled, word_pairs
from lfgalign.formats.dictionaries.letters import Letters, read_letters
from lfgalign.formats.text.files import file_digest
from lfgalign.model.errors import counted, warn
from lfgalign.model.options import paths_of
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.cache import Cache, cache_key
from lfgalign.pipeline.runtime.notices import caught_warnings, tell
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain

_SAMPLE_SIZE = 5000  # the word pairs that a dictionary's scripts are told from
_CLEARLY_MORE = 1.5  # times as many matches, to turn a dictionary round
_REMEMBERED_WORDS = 1000  # the synonyms of an entry come again and again
_FEW_MATCHES = 10  # as many may come of names and numbers, in whatever script the rest is
_MANY_PAIRS = 50_000
_TYPED_ENTRIES = 300  # a file with no more is taken to be the user's own list


class Dictionaries(NamedTuple):
    whole: Dictionary | None = None  # all the files as one
    word_list: Dictionary | None = None  # the short ones, which decide the words in them


class _Loaded(NamedTuple):
    pairs: list[WordPair]
    file: DictionaryFile
    counts: str  # for the user


class _Extract(NamedTuple):
    """What the dictionaries have for one corpus, and all that the user is told of them. This is what is cached."""

    listed: list[tuple[str, str, float]]
    typed: list[tuple[str, str, float]]
    counts: list[str]
    warnings: list[str]
    digests: dict[str, bytes]  # of the files that were read with them


def load_dictionaries(pairs: Sequence[SentencePair], options: AlignOptions) -> Dictionaries:
    """Read the files of `--dictionary`, unless a run on the same words has. One that does not fit gets a warning."""
    paths = [Path(path) for path in dict.fromkeys(paths_of(options["lpt"]))]
    if not paths:
        return Dictionaries()
    letters = read_letters(Path(options["letters"]), options["encoding"]) if options["letters"] else None
    corpus = _CorpusWords(pairs)
    cache = Cache(options["cache"])
    way_of_reading = repr((paths, letters, options["encoding"])).encode()
    key = cache_key("dictionaries", [way_of_reading, corpus.digest, *map(file_digest, paths)])
    extract = from_plain(cache.get(key), _Extract)
    if extract is None or extract.digests != _digests(map(Path, extract.digests)):
        extract = _extract(paths, corpus, letters, options["encoding"])
        cache.put(key, to_plain(extract) or b"")
        cache.trim()
    for message in extract.warnings:
        warn(message)
    for message in extract.counts:
        tell(message, options)
    return Dictionaries(Dictionary(extract.listed), Dictionary(extract.typed) if extract.typed else None)


def _digests(paths: Iterable[Path]) -> dict[str, bytes]:
    return {str(path): file_digest(path) for path in paths if path.is_file()}


def _extract(paths: list[Path], corpus: "_CorpusWords", letters: Letters | None, encoding: str | None) -> _Extract:
    with caught_warnings() as messages:
        files = [_load(path, corpus, letters, encoding) for path in paths]
    listed = [pair for loaded in files for pair in loaded.pairs]
    typed = [pair for loaded in files if loaded.file.entries_read <= _TYPED_ENTRIES for pair in loaded.pairs]
    if len(listed) > _MANY_PAIRS:
        listed = _without_idle_phrases(listed, corpus)
    digests = _digests(path for loaded in files for path in loaded.file.further_files)
    return _Extract(list(listed), list(typed), [loaded.counts for loaded in files], messages, digests)


def _without_idle_phrases(pairs: list[WordPair], corpus: "_CorpusWords") -> list[WordPair]:
    """Most of what a large dictionary shares with a corpus is phrases with a word such as `of`, which link nothing.

    A phrase stays if its translation may match too. Of a word that is in too many phrases to count, enough stay for
    that to be still seen.
    """
    source_roles = _roles({pair.source for pair in pairs}, corpus, Side.SOURCE)
    target_roles = _roles({pair.target for pair in pairs}, corpus, Side.TARGET)
    kept = []
    for pair in pairs:
        source, target = source_roles.get(pair.source), target_roles.get(pair.target)
        if (source and target) or "whole" in (source, target):
            kept.append(pair)
    return kept


def _roles(headwords: set[str], corpus: "_CorpusWords", side: Side) -> dict[str, Literal["whole", "part"]]:
    """`whole` for a headword that is needed whatever its translation, `part` for one of which a word may match."""
    may_match = lru_cache(None)(corpus.vocabularies.on(side).may_match)
    names = {spelling_key(name) for name in corpus.names.on(side)}
    in_longer_names = Vocabulary(name for name in corpus.names.on(side) if len(words_of(name)) > 1)  # as `U.S.`
    roles: dict[str, Literal["whole", "part"]] = {}
    phrases_with: dict[str, list[str]] = {}
    for headword in sorted(headwords):
        words = words_of(headword)
        if spelling_key(headword) in names or (len(words) < 2 and may_match(headword)):
            roles[headword] = "whole"
        for word in filter(may_match, words) if len(words) > 1 else ():
            phrases_with.setdefault(word, []).append(headword)
    for word, phrases in phrases_with.items():
        if len(phrases) > MOST_PHRASES or in_longer_names.may_match(word):
            roles.update(dict.fromkeys(phrases[: MOST_PHRASES + 1], "whole"))
        else:
            roles.update({phrase: "part" for phrase in phrases if phrase not in roles})
    return roles


class _Matches(NamedTuple):
    """How many word pairs of a dictionary occur in some sentence pair."""

    exact: int
    by_stem: int

    @property
    def total(self) -> int:
        return self.exact + self.by_stem


class _CorpusWords:
    """What the items of a corpus are called, and which word pairs occur in it."""

    def __init__(self, pairs: Sequence[SentencePair]) -> None:
        self.names: Sides[dict[str, None]] = Sides({}, {})  # in the order of the text
        self._occurrences = Sides(Occurrences(), Occurrences())
        digest = hashlib.sha256()
        for position, pair in enumerate(pair for pair in pairs if not pair.error):
            for side, items in zip(Side, pair.items(), strict=True):
                names = dict.fromkeys(filter(None, chain.from_iterable(items.names)))
                self.names.on(side).update(names)
                self._occurrences.on(side).add(names, position)
                digest.update(repr(list(names)).encode())
        self.digest = digest.digest()
        self.all_names = self.names.source | self.names.target
        self.vocabularies = self.names.map(Vocabulary)
        self.whole_vocabulary = Vocabulary(self.all_names)

    def count_matches(self, listed: Sequence[WordPair], first_side: Side) -> _Matches:
        """`first_side` is the side whose language the dictionary's first column is taken to be in."""
        first, second = self._occurrences.seen_from(first_side)
        with_word, with_translation = (lru_cache(_REMEMBERED_WORDS)(side.of_any_form) for side in (first, second))
        exact: set[tuple[str, str]] = set()
        by_stem: set[tuple[str, str]] = set()
        for word, translation, _weight in listed:
            sentences = with_word(word)
            if sentences and not sentences.isdisjoint(with_translation(translation)):
                is_exact = not first.of_word(word).isdisjoint(second.of_word(translation))
                (exact if is_exact else by_stem).add((spelling_key(word), spelling_key(translation)))
        return _Matches(len(exact), len(by_stem))


def _load(path: Path, corpus: _CorpusWords, letters: Letters | None, encoding: str | None) -> _Loaded:
    """Those word pairs of one file that may bear on the corpus, source first.

    A pair is kept if either of its words may match: it shows that the dictionary has that word, and with how many
    translations.
    """
    may_match = corpus.whole_vocabulary.may_match  # on either side, as the direction is not known yet
    file = DictionaryFile(path, encoding, is_wanted=None if letters else may_match)
    stream = word_pairs(file)
    if letters:
        with warnings.catch_warnings(action="ignore"):  # they come with the second reading
            stream = Respelling(letters, DictionaryFile(path, file.encoding), corpus.all_names).of(stream)
    sample = list(islice(stream, _SAMPLE_SIZE))
    listed = _with_a_word_in(Sides(corpus.whole_vocabulary, corpus.whole_vocabulary), chain(sample, stream))
    for header in file.possible_headers:
        if any(corpus.count_matches(header, side).total for side in Side):
            listed += header
            file.entries_read += 1
    file.warn_of_oddities()

    matches, swapped_matches = (corpus.count_matches(listed, side) for side in Side)
    if swapped_matches.total > _CLEARLY_MORE * matches.total:
        warn(f"{path}: the target language comes first here, so the dictionary is used with its columns swapped")
        listed = [WordPair(target, source, weight) for source, target, weight in listed]
        matches = swapped_matches
    if problem := _misfit(sample, matches.total, corpus):
        warn(f"{path}: {problem}")
    return _Loaded(scaled(_with_a_word_in(corpus.vocabularies, listed)), file, f"{path}: {_counts(file, matches)}")


def _with_a_word_in(vocabularies: Sides[Vocabulary], pairs: Iterable[WordPair]) -> list[WordPair]:
    is_source, is_target = vocabularies.map(lambda words: lru_cache(_REMEMBERED_WORDS)(words.may_match))
    return [pair for pair in pairs if is_source(pair.source) or is_target(pair.target)]


def _counts(file: DictionaryFile, matches: _Matches) -> str:
    entries = "1 entry" if file.entries_read == 1 else f"{file.entries_read:,} entries"
    by_stem = f", {matches.by_stem:,} of them by stem" if matches.by_stem else ""
    matched = f"{counted(matches.total, 'word pair')} matched{by_stem}"
    return f"{entries} read, {file.entries_passed_over:,} passed over; {matched}."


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


_SCRIPT_NAMES = dict.fromkeys(("CJK", "HIRAGANA", "KATAKANA"), "Chinese or Japanese")
_ENOUGH_WORDS = 5000


def main_script(words: Iterable[str]) -> str | None:
    """The script that most of the words begin in, such as `Latin`; None if they have no letters."""
    counts: Counter[str] = Counter()
    for word in islice(words, _ENOUGH_WORDS):
        if letter := next(filter(str.isalpha, word), None):
            script, _, _ = unicodedata.name(letter, "unknown").partition(" ")
            counts[_SCRIPT_NAMES.get(script, script.title())] += 1
    return max(sorted(counts), key=counts.__getitem__, default=None)


class Respelling:
    """A table of letters, as it suits one dictionary and one corpus.

    The table may be for either column of the dictionary, and may itself run either way. So the dictionary is read
    once beforehand, to see what makes most of each column's words into names of the corpus.
    """

    def __init__(self, letters: Letters, file: DictionaryFile, names: Collection[str]) -> None:
        self._names = names
        self._name_by_letters = {without_marks(name): name for name in sorted(names)}
        self._folded_names = {name.casefold() for name in self._name_by_letters}
        choices = [letters, letters.reversed(), None]
        matches: Sides[Counter[Letters | None]] = Sides(Counter(), Counter())
        for source, target, _weight in word_pairs(file):
            for choice in choices:
                for side, word in zip(Side, (source, target), strict=True):
                    spelling = choice.respell(word) if choice else word
                    matches.on(side)[choice] += without_marks(spelling) in self._name_by_letters
        self._letters = matches.map(lambda counts: max(choices, key=counts.__getitem__))
        self._case_counts = self._letters.map(lambda chosen: bool(chosen and chosen.tells_letters_by_case))

    def of(self, pairs: Iterable[WordPair]) -> Iterator[WordPair]:
        for pair in pairs:
            source, target = self._respelt(pair.source, Side.SOURCE), self._respelt(pair.target, Side.TARGET)
            if source and target:
                yield WordPair(source, target, pair.weight)

    def _respelt(self, word: str, side: Side) -> str:
        """The word as the corpus writes it. One that would be mistaken for a lemma in other case stays as it is."""
        letters = self._letters.on(side)
        spelling = letters.respell(word) if letters else word
        if spelling == word or spelling in self._names:
            return spelling
        if name := self._name_by_letters.get(without_marks(spelling)):
            return name
        if self._case_counts.on(side) and without_marks(spelling).casefold() in self._folded_names:
            return word
        return spelling
