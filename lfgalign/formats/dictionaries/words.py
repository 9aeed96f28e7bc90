"""From the text of a dictionary to the words that a treebank may have: `1. o professor (m), -ra` is `professor`."""

import re

from lfgalign.formats.dictionaries import function_words as small
from lfgalign.formats.dictionaries.file import MAX_SYNONYMS

_NOTE = re.compile(r"\{[^{}]*+\}|\[[^][]*+\]|\([^()]*+\)|<[^<>]*+>|（[^（）]*）|【[^【】]*】|〔[^〔〕]*〕")
_PRONUNCIATION = re.compile(r"/(?<!\S/)[^/\s][^/]*(?<!\s)/(?![^\s,;])")
_SENSE_NUMBER = re.compile(r"(?<![^\s,;])(?:\d{1,2}[.)](?!\d)|[a-h]\)|[IVX]{1,4}\.(?=\s))|[①-⑳]")
_BULLET = re.compile(r"^(?:[-*–—] +|[•·▪‣◦] *)")
_ARTICLE_AFTER_NOUN = re.compile(rf"(\w{{3,}}+)(,? +)({'|'.join(sorted(small.GENDER_ARTICLES))})")
_BETWEEN_SYNONYMS = re.compile(r"[;，；、،؛|]|(?<!\d),|,(?!\d)")
_BETWEEN_TYPED_SYNONYMS = re.compile(r"(?<=\w)[,;] +(?=\w)")
_SLASH = re.compile(r"(?<!\d)[/／]|[/／](?!\d)")
_ENDING_AFTER_SLASH = re.compile(r"(?<=\w{4})(?:/(?:[aeoáé]|[ao]s|ra|sa|ne|in|innen)|[*:_·](?:e|in|innen))\b")
_ENDING_STARTS = ("-", "–", "~", "¨")
_ATTACHED = re.compile(r"^(?:(?:l|s|un)['’]|i[ldnrstxz]-|l-|ال(?=\w\w))(?=\w)|(?<=\w\w)-se$", re.IGNORECASE)
# Marks of stress and vowels that running text lacks, and the numbers of homographs.
_READING_AIDS = re.compile("(?<=[\u0400-\u04ff])[\u0300\u0301]|[\u064b-\u0652\u05b0-\u05bc]|(?<=\\w\\w)[¹²³⁴⁵]$")
_ABBREVIATION = re.compile(r"[^\W\d]{2,5}\.")
_LEADING_WORDS = small.ARTICLES | small.INFINITIVE_MARKERS | small.REFLEXIVES
# A publisher puts no article before a headword, so there `en route` and `a lot` are phrases.
PUBLISHED_LEADING_WORDS = frozenset({"to", "att", "zu", "å"}) | small.REFLEXIVES
_SMALL_WORDS = _LEADING_WORDS | small.PLACEHOLDERS | small.GRAMMAR_LABELS
_PLAIN_PHRASE = re.compile(r"(?!ال)[^\W\d_]{4,}+(?:[ -][^\W\d_]{3,}+)++")
_LABELS = re.compile(r"[./]+")
_MAX_NOTE_DEPTH = 3
_MAX_WORDS = 6  # a longer phrase is an example or a definition, and stays as it is
_MAX_LETTERS_OF_PREPOSITION = 4


def typed_words(cell: str) -> list[str]:
    """The words of a cell in a user's table: as they are written, since any text may be a lemma, and bare.

    >>> typed_words("to read (a book)")
    ['to read (a book)', 'to read', 'read']
    """
    if noun := _noun_before_article(cell):
        return [cell, noun]
    as_written = _BETWEEN_TYPED_SYNONYMS.split(cell)[:MAX_SYNONYMS]
    return list(dict.fromkeys(as_written + words_in(_BULLET.sub("", cell))))


def _noun_before_article(cell: str) -> str | None:
    """`Hund, der` or `bil en`; but in `dentro, en` and `der, die` the second word is another translation."""
    match = _ARTICLE_AFTER_NOUN.fullmatch(cell)
    if match is None:
        return None
    noun, gap, _article = match.groups()
    is_noun = noun.lower() not in _LEADING_WORDS and (noun.istitle() or "," not in gap)
    return noun if is_noun else None


def words_in(text: str, leading_words: frozenset[str] = _LEADING_WORDS) -> list[str]:
    """The synonyms in a text, without notes, sense numbers and endings. A phrase comes both whole and bare.

    >>> words_in("1. o professor (m), -ra 2. mestre/docente")
    ['o professor', 'professor', 'mestre/docente', 'mestre', 'docente']
    """
    if is_plain(text):
        return [text]
    words: list[str] = []
    for synonym in _BETWEEN_SYNONYMS.split(_SENSE_NUMBER.sub(";", without_notes(text)))[:MAX_SYNONYMS]:
        phrase = " ".join(synonym.replace("‐", "-").split())
        if not phrase or (words and _is_ending_or_label(phrase, words[-1])):
            continue
        words.append(phrase)
        if not is_plain(phrase):
            words += _bare_alternatives(phrase, leading_words)
    return list(dict.fromkeys(words))


def is_plain(text: str) -> bool:
    """Is this a word or phrase with nothing to strip? Most are, and are spared the work."""
    if text.isalpha():
        return not text.startswith("ال")
    return bool(_PLAIN_PHRASE.fullmatch(text)) and _SMALL_WORDS.isdisjoint(text.lower().split())


def without_notes(text: str) -> str:
    """Without what stands in brackets, or as a pronunciation between slashes."""
    for _ in range(_MAX_NOTE_DEPTH):
        text = _NOTE.sub("", text)
        if "(" not in text and "[" not in text and "{" not in text:
            break
    return _PRONUNCIATION.sub("", text) if "/" in text else text


def bare(phrase: str, leading_words: frozenset[str] = _LEADING_WORDS) -> str:
    """A phrase without the words that only show its use. The last word is never taken away.

    >>> [bare(phrase) for phrase in ("to wait for sb./sth.", "auf etw. warten", "la mer f.", "to", "ice cream")]
    ['wait', 'warten', 'mer', 'to', 'ice cream']
    """
    words = phrase.split()
    if len(words) > _MAX_WORDS:
        return phrase
    while len(words) > 1 and (_is_ending_or_label(words[-1], words[0]) or words[-1] in small.REFLEXIVES):
        words.pop()
    while len(words) > 1 and _only_introduces(words[0], leading_words):
        del words[0]
    return _ATTACHED.sub("", " ".join(_without_placeholders(words) or words))


def _bare_alternatives(phrase: str, leading_words: frozenset[str]) -> list[str]:
    """Each of the words that have a slash between them, bare."""
    phrase = _ENDING_AFTER_SLASH.sub("", _READING_AIDS.sub("", phrase))
    alternatives: list[str] = []
    for part in _SLASH.split(bare(phrase, leading_words))[:MAX_SYNONYMS]:
        part = part.strip()
        if part and not (alternatives and _is_ending_or_label(part, alternatives[-1])):
            alternatives.append(bare(part, leading_words))
    return alternatives


def _is_ending_or_label(text: str, word_before: str) -> bool:
    """`-ra` or `m.` after a word. After an affix, as in `-ban, -ben`, another affix is a synonym."""
    if text.startswith(_ENDING_STARTS):
        return not word_before.startswith(_ENDING_STARTS)
    return small.GRAMMAR_LABELS.issuperset(_LABELS.split(text.rstrip(".")))


def _only_introduces(word: str, leading_words: frozenset[str]) -> bool:
    """An article, a choice of them as in `der/die`, an infinitive marker, a reflexive, or a label such as `adj.`."""
    if word.endswith("."):
        return word[:-1] in small.GRAMMAR_LABELS
    return leading_words.issuperset(word.lower().split("/"))


def _without_placeholders(words: list[str]) -> list[str]:
    """Drop each word that stands for an object, with its preposition."""
    kept: list[str] = []
    for position, word in enumerate(words, 1):
        if not _is_placeholder(word, words):
            kept.append(word)
        elif kept and _is_preposition(kept[-1], follows_verb=len(kept) > 1 and position == len(words)):
            kept.pop()
    return kept


def _is_placeholder(word: str, phrase: list[str]) -> bool:
    """One that is listed; or, in any language, an abbreviation in a phrase that is no sentence or name."""
    first_choice, _, _ = word.partition("/")
    if first_choice.rstrip(".") in small.PLACEHOLDERS:
        return True
    return "." in word and bool(_ABBREVIATION.fullmatch(first_choice)) and word.islower() and phrase[0].islower()


def _is_preposition(word: str, follows_verb: bool) -> bool:
    if word in small.PARTICLES:
        return False
    is_listed = small.PREPOSITIONS.issuperset(word.split("/"))
    return is_listed or (follows_verb and len(word) <= _MAX_LETTERS_OF_PREPOSITION)


def gloss_words(gloss: str) -> list[str]:
    """The words of a field linguist's gloss, where `go.out` and `go_out` are `go out`."""
    spaced = re.sub(r"(?<=\w\w)[._](?=\w\w)", " ", gloss)
    return list(dict.fromkeys(words_in(gloss) + words_in(spaced)))
