"""CoNLL-U and its kin: a block of lines for each sentence, with a row for each word.

    # sent_id = s1
    1   Dogs   dog    NOUN   _   Number=Plur   2   nsubj   _   _
    2   bark   bark   VERB   _   _             0   root    _   _

`rows` reads the words. This module tells the file's tagset and scheme from its first sentences, and takes each
sentence through `repairs` and `schemes`, to `dependencies`, which makes the predicate graph.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.conll import repairs
from lfgalign.formats.conll.dependencies import dependency_analysis, has_relative_subtype
from lfgalign.formats.conll.rows import SentenceBlock, read_blocks
from lfgalign.formats.conll.schemes import guessing
from lfgalign.formats.conll.schemes.recognition import Recognised, general_profile, recognise
from lfgalign.formats.conll.schemes.relations import refine_classes
from lfgalign.formats.conll.schemes.rewriting import rewrite
from lfgalign.formats.conll.tokens import Token
from lfgalign.formats.profiles import Profile
from lfgalign.formats.tagsets import recognise_tagset
from lfgalign.formats.unparsed.words import unparsed_analysis
from lfgalign.model.analysis import Analysis, Sentence, Unreadable, Word
from lfgalign.model.decision import fingerprint
from lfgalign.model.errors import counted, input_error, some, warn

_FIRST_ROWS = (
    r" *[0-9][-.0-9]* *(?:\t.*\t|  .*  )",  # a word's id and columns, between tabs or runs of spaces
    r" *1(?:-[0-9]+)? (?:\S+ ){3,7}[0-9_]+ \S",  # the same between single spaces, with a head
    r"1\t *\n\s*\t",  # a first word that is a line break
    r"(?i:(?=.*\b(?:form|word|token)[ \t])(?=.*[ \t]head\b)[\w: \t]+\n)",  # a header
    r"[^\t\n]+\t[^\t\n]+\t[0-9]+\t[^\t\n0-9][^\t\n]*$",  # Malt-TAB
)
# The columns are declared, or one of those rows comes after any comments.
SIGN = rf"(?m)\A(?:#\s*global\.columns\s*=|(?:[ \t]*(?:#.*)?\n)*+(?:{'|'.join(_FIRST_ROWS)}))"

_SAMPLE_WORDS = 5000  # from which a file's tagset and scheme are told

_BlockReader: TypeAlias = Callable[[], Iterator[SentenceBlock]]


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without `sent_id` has its position as id, counted from 1."""
    return sentences_of_blocks(path, profile, lambda: read_blocks(path, encoding))


def sentences_of_blocks(path: Path, profile: Profile, read_anew: _BlockReader) -> Iterator[Sentence | Unreadable]:
    """`read_anew` is called a second time if the scheme must be guessed from the whole file."""
    blocks = read_anew()
    sample = _sample(blocks)
    treebank = _Treebank(path, sample, [profile, *profile.alternatives], read_anew)
    former_number = 0  # release 0.1 counted no empty sentence, and cut one in two at a token with an empty line
    for number, block in enumerate(chain(sample, blocks), 1):
        former_number += bool(block.rows)
        sent_id = block.comments.get("sent_id")
        id = sent_id or str(number)
        former_id = sent_id if sent_id and not block.has_old_id else str(former_number)
        former_number += block.inner_gaps
        parallel_id = block.comments.get("parallel_id", "")
        if block.error:
            yield Unreadable(id, block.error, parallel_id)
        else:
            sentence = treebank.sentence(id, block)
            if parallel_id or former_id != id:
                sentence = replace(sentence, parallel_id=parallel_id, former_id="" if former_id == id else former_id)
            yield sentence
    treebank.warn()


def starting_profile(path: Path, encoding: str | None) -> str:
    """The text of a profile that lists a file's labels, each with its relation or a guess at it."""
    sample = _sample(read_blocks(path, encoding))
    if not any(block.tokens for block in sample):
        raise input_error(path, "a starting profile is written only for a CoNLL file whose sentences can be read")
    tagset = _tagset(sample)
    if (recognised := _recognised(sample, [])).is_known:
        return guessing.profile_based_on(recognised, _tagged_sentences(read_blocks(path, encoding), tagset))
    return guessing.starting_profile(_tagged_sentences(read_blocks(path, encoding), tagset))


def _sample(blocks: Iterator[SentenceBlock]) -> list[SentenceBlock]:
    sample = []
    words = 0
    for block in blocks:
        sample.append(block)
        words += len(block.tokens) + 1
        if words >= _SAMPLE_WORDS:
            break
    return sample


def _words(blocks: Iterable[SentenceBlock]) -> Iterator[Token]:
    return chain.from_iterable(block.tokens for block in blocks)


def _tagset(sample: list[SentenceBlock]) -> str | None:
    """The tagset of a file, if it is a known one."""
    return recognise_tagset(Counter(token.tag for token in _words(sample) if token.tag not in ("_", "")))


def _recognised(sample: list[SentenceBlock], profiles: Sequence[Profile]) -> Recognised:
    labels = Counter(token.relation for token in _words(sample) if token.head is not None)
    root_labels = {token.relation for token in _words(sample) if token.head is None}
    return recognise(labels, root_labels, profiles)


def _tagged_sentences(blocks: Iterable[SentenceBlock], tagset: str | None) -> Iterator[list[Token]]:
    for block in blocks:
        repairs.fill_classes(block.tokens, tagset)
        yield block.tokens


def _words_alone(id: str, tokens: list[Token], written: str) -> Analysis:
    words = []
    for token in tokens:
        word = Word("", token.form, token.lemma, token.word_class, features=token.features)
        words.append(word._replace(gloss=token.gloss, other_glosses=token.other_glosses))
    return unparsed_analysis(id, words, written)


class _Treebank:
    """What holds for a whole file, and what its user must be told of at the end."""

    def __init__(
        self, path: Path, sample: list[SentenceBlock], profiles: Sequence[Profile], read_anew: _BlockReader
    ) -> None:
        self._path = path
        self._sample = sample
        self._former_profile = general_profile(profiles)
        self._recognised = _recognised(sample, profiles)
        self._scheme = self._recognised.scheme
        if not self._recognised.is_known:
            self._scheme = guessing.guessed_scheme(_tagged_sentences(read_anew(), self._tagset), path)
        self._labels: Counter[str] = Counter()
        self._unknown_tags: Counter[str] = Counter()
        self._unparsed: list[str] = []
        self._cyclic: list[str] = []

    @cached_property
    def _tagset(self) -> str | None:
        return _tagset(self._sample)

    def sentence(self, id: str, block: SentenceBlock) -> Sentence:
        tokens = block.tokens
        self._labels.update([token.relation for token in tokens if token.head is not None])
        lacks_classes = not all(token.has_upos and token.form for token in tokens)
        is_unparsed = repairs.is_unparsed(tokens)
        former = ""
        if lacks_classes:
            repairs.fill_classes(tokens, self._tagset)
        if lacks_classes and self._tagset is None:
            self._unknown_tags.update(
                token.tag for token in tokens if token.tag not in ("_", "") and not token.has_upos
            )
        if new_roots := repairs.break_cycles(tokens):
            self._cyclic.append(f"{id} (line {tokens[min(new_roots)].line})")
        elif self._scheme or lacks_classes or is_unparsed or has_relative_subtype(tokens):
            former = self._former_fingerprint(id, tokens)

        written = block.comments.get("text", "")
        if is_unparsed:
            self._unparsed.append(id)
            analysis = _words_alone(id, tokens, written)
            repairs.attach_function_words(tokens)
            former += " " + fingerprint(Sentence(id, (dependency_analysis(id, tokens, self._recognised.profile),)))
        else:
            if self._scheme:
                rewrite(tokens, self._scheme)
            if lacks_classes:
                repairs.fold_punctuation(tokens)
                refine_classes(tokens)
            analysis = dependency_analysis(id, tokens, self._recognised.profile, written)
        if block.contractions:
            analysis = replace(analysis, contractions=tuple(block.contractions))
        return Sentence(id, (analysis,), former_fingerprint=former, translations=block.translations)

    def _former_fingerprint(self, id: str, tokens: list[Token]) -> str:
        """Release 0.1 took heads and labels as they stand."""
        analysis = dependency_analysis(id, tokens, self._former_profile, knows_relative_subtypes=False)
        return fingerprint(Sentence(id, (analysis,)))

    def warn(self) -> None:
        if self._unparsed and self._labels:  # of a file that has no heads at all, the summary tells
            sentences = counted(len(self._unparsed), "sentence")
            warn(
                f"{self._path}: there are no heads or relations in {sentences} ({some(self._unparsed, 3)}), "
                "so only the words are aligned there"
            )
        if self._cyclic:
            warn(
                f"{self._path}: the heads form a cycle in sentence {some(self._cyclic)}; "
                "the word on that line is taken as a root"
            )
        if self._unknown_tags:
            tags = some(tag for tag, _count in self._unknown_tags.most_common())
            warn(
                f"{self._path}: the tagset is unknown ({tags}), so words have no classes; give them in the column UPOS"
            )
        if unknown := self._recognised.unknown_labels(self._labels):
            labels = some(f"{label} ({count:,})" for label, count in unknown.most_common())
            if self._recognised.is_known:
                cause = f"these labels are unknown, and are taken for adjuncts: {labels}"
            else:
                cause = f"the scheme is unknown, so the meaning of these labels is guessed: {labels}"
            warn(f"{self._path}: {cause}. `lfgalign show FILE --write-profile mine.toml` writes a profile to correct")
