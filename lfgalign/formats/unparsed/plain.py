"""Plain text, with a sentence on each line. A sentence's id is the number of its line.

Any file can be read as text, so this is tried last, and a file that looks like something else is refused.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.files import read_lines
from lfgalign.formats.unparsed.words import bare_word, split_words, unparsed_sentence
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import warn

_LINES_TO_JUDGE_BY = 200
_TABLE = "a table; keep only one language's sentences, one on each line"
_CONLL = "CoNLL with a damaged start; a word needs a row with its number and ten columns between tabs"
_PROLOG = "XLE Prolog, but has no fstructure(...)"
_BRACKETS = "bracketed trees with a damaged start"
_FROM_PERSEUS = "take its CoNLL-U from Universal Dependencies (UD_Latin-Perseus, UD_Ancient_Greek-Perseus)"
_XML = "XML of another kind, or with a damaged start"
_KIND_BY_START = {
    r'(?s)\s*<.*<word [^<>]{0,999}\brelation="': "a Perseus treebank (AGLDT); " + _FROM_PERSEUS,
    r"(?s)\s*<.*<ANNOTATION_DOCUMENT": "an ELAN file; export it from ELAN as a FLEx or a Toolbox file",
    r"\s*<(\?xml|!|[\w:-]+(\s+[\w:-]+=|>\s*<))": _XML,
    r'[\s\[{]*[\[{]\s*"[^"\n]*"\s*:': "JSON",
    r"\{\\rtf|%PDF-": "a document; save it as plain text",
    r"\s*\\(_sh|lx|id|ref) ": r"a Toolbox file, but has no \tx line",
    r"\s*%.*-\*-": _PROLOG,
}
_KIND_BY_LINE = {  # a few such lines give it away, as no sentence is like them
    r"^#\s*(sent_id|text)\s*=|^\d[-.\d]*(\t[^\t]*){4}|^\d+ +\S+ .* _ .*\b\d+ ": _CONLL,
    r"\b(cf|semform|subtree)\(\w*[,('\d]|\bfstructure\b": _PROLOG,
    r"\([^\s()]+ [^\s()]+\)(\)| ?\([A-Z][^\s()]* )|^\s*\([A-Z]+[-$A-Z]* [^\s()]+\)$": _BRACKETS,
    r'^\s*<[\w:-]+(\s+[\w:-]+="[^"<]*")+\s*/?>\s*$': _XML,
}
_KIND_BY_ENDING = {
    r"\.conll\w*": _CONLL,
    r"\.pl": _PROLOG,
    r"\.(mrg|penn|ptb|psd|trees?)": _BRACKETS,
    r"\.(xml|tiger|tig|flextext|html?|tmx|eaf)": _XML,
    r"\.(csv|tsv)": _TABLE,
}
_FEW_LINES = 0.1  # as a share of the lines


def other_kind(path: Path, start: str) -> str | None:
    """What a file that starts like this seems to be, if not plain text.

    >>> other_kind(Path("story.txt"), "Once upon a time"), other_kind(Path("story.txt"), '{"format": 1}')
    (None, 'JSON')
    """
    for pattern, kind in _KIND_BY_START.items():
        if re.match(pattern, start):
            return kind
    lines = [line[:1000].rstrip() for line in start.split("\n") if line.strip()][:_LINES_TO_JUDGE_BY]
    for pattern, kind in _KIND_BY_LINE.items():
        if sum(re.search(pattern, line) is not None for line in lines) >= _FEW_LINES * len(lines):
            return kind
    if 2 * sum("\t" in line.strip() or "|||" in line for line in lines) > len(lines):
        return _TABLE
    for pattern, kind in _KIND_BY_ENDING.items():
        if re.search(rf"{pattern}(\.gz)?$", path.name.lower()):
            return kind
    return None


def read(path: Path, _profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The lines that are not empty, split into words at Unicode's word boundaries."""
    if is_running_text([line for _number, line in islice(read_lines(path, encoding), _LINES_TO_JUDGE_BY)]):
        warn(
            f"{path}: this looks like running text, but each line is taken as one sentence. "
            f"To split it into sentences, run: lfgalign parse {path} --output {path.stem}.conllu"
        )
    return _sentences(path, encoding, split_words)


def read_tokenised(path: Path, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The same, split where the user has put spaces."""
    return _sentences(path, encoding, split_at_spaces)


def split_at_spaces(text: str) -> list[str]:
    """As word aligners do: a no-break space or an ideographic one is a token, or part of one."""
    return re.findall("[^ \t]+", text)


def _sentences(path: Path, encoding: str | None, split: Callable[[str], list[str]]) -> Iterator[Sentence | Unreadable]:
    for number, line in read_lines(path, encoding):
        if forms := split(line):
            yield unparsed_sentence(str(number), list(map(bare_word, forms)), line.strip(), path, number)


def split_sentences(paragraph: str) -> list[str]:
    """At Unicode's sentence boundaries, but not after common English abbreviations such as `Mr.`"""
    from icu4py.breakers import SentenceBreaker

    return [sentence.strip() for sentence in SentenceBreaker(paragraph, "en@ss=standard") if sentence.strip()]


def is_running_text(lines: Sequence[str]) -> bool:
    """Are these lines paragraphs, or broken at a margin, and not a sentence each? Some may have two, even so.

    >>> is_running_text(["It rained. We", "stayed at home, and", "read."])
    True
    >>> is_running_text(["It rained. Oh!", "We read."])
    False
    """
    lines = [line.strip() for line in lines[:_LINES_TO_JUDGE_BY] if line.strip()]
    inner_ends = sum(len(split_sentences(line)) - 1 for line in lines)
    run_on = sum(
        following[0].islower() and (line[-1].isalnum() or line[-1] == ",") for line, following in pairwise(lines)
    )
    are_paragraphs = inner_ends > len(lines)
    return are_paragraphs or (inner_ends > 0 and 10 * inner_ends >= run_on and 3 * run_on > len(lines))
