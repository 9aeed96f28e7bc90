"""Ding: `Hund {m}; Köter | Hunde {pl} :: dog | dogs`."""

import re
from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import MAX_SYNONYMS, NO_TRANSLATION, DictionaryFile, WordPair, pairs_of
from lfgalign.formats.dictionaries.words import bare, is_plain, without_notes, words_in

_FILLER = re.compile(r"^(?:to |sich )|(?:^| )(?:etw|jdn|jdm|jds|jd|sth|sb)\.(?:/\w+\.)*")
_LIST_OF_WORDS = re.compile(r"[^\s,/]++(?: ?[,/] ?[^\s,/]++)++|1[.)] .*")
_MAX_SPACES = 5  # a longer phrase is an example, and is not taken apart


def is_ding(file: DictionaryFile) -> bool:
    lines = [line for line in file.sample if " :: " in line or ("::" in line and "\t" not in line)]
    return len(lines) > len(file.sample) / 2


def read_ding(file: DictionaryFile) -> Iterator[WordPair]:
    """`::` stands between the languages, `|` between sub-entries that pair up in order, and `;` between synonyms."""
    for number, line in file.lines():
        if line.lstrip().startswith("#"):
            continue
        source_half, separator, target_half = _without_notes(line).partition("::")
        if not separator:
            file.pass_over("text without :: between its two languages was passed over", number)
            continue
        if source_half.count("|") != target_half.count("|"):  # they do not pair up, so all are taken as synonyms
            source_half, target_half = source_half.replace("|", ";"), target_half.replace("|", ";")
        pairs = []
        for sources, targets in zip(source_half.split("|"), target_half.split("|"), strict=True):
            pairs += pairs_of(_words(sources), _words(targets))
        if pairs:
            file.entries_read += 1
            yield from pairs
        elif all(map(str.strip, line.split("::"))):  # one half has only notes
            file.entries_passed_over += 1
        else:
            file.pass_over(NO_TRANSLATION, number)


def _without_notes(line: str) -> str:
    """Each half by itself, as a bracket in one half, such as `<` for less, does not close in the other."""
    return "::".join(map(without_notes, line.split("::", 1)))


def _words(synonyms: str) -> list[str]:
    """The synonyms of a sub-entry, without what only shows their use: `to wait for sth.` is `wait for` and `wait`."""
    words = []
    for synonym in synonyms.split(";")[:MAX_SYNONYMS]:
        synonym = synonym.strip()
        if is_plain(synonym):
            words.append(synonym)
        elif phrase := " ".join(_FILLER.sub("", synonym).split()):
            words.append(phrase)
            if not phrase.isalpha() and not _is_example(phrase):
                words += [word for word in _bare_words(synonym) if word != phrase]
    return words


def _bare_words(synonym: str) -> list[str]:
    """A comma or slash divides single words only: `he/she has` is not `he` and `she has`."""
    phrase = bare(synonym)
    return words_in(phrase) if _LIST_OF_WORDS.fullmatch(phrase) else [phrase]


def _is_example(phrase: str) -> bool:
    is_sentence = phrase[:1].isupper() and phrase.endswith(("!", "?", ".")) and phrase.count(" ") > 1
    return is_sentence or phrase.count(" ") > _MAX_SPACES
