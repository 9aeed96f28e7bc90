"""CC-CEDICT, and the dictionaries in its format: `老師 老师 [lao3 shi1] /teacher/CL:位[wei4]/`."""

import re
from collections.abc import Iterator

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair
from lfgalign.formats.dictionaries.words import without_notes, words_in

_ENTRY = re.compile(
    r"\s*(?P<traditional>\S+) +(?P<simplified>\S+) +\[+[^][]*\]+ *(?:\{[^{}]*\} *)?/(?P<glosses>.*)/\s*(?:#.*)?"
)
_CHINESE = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
_NO_TRANSLATION = re.compile(r"CL:|classifier for |(?:also|Taiwan|colloquial|old|Japanese) pr\.")
_LABEL = re.compile(r"^(?:(?:lit|fig|esp)\. |surname (?=[A-Z]))?(?:to (?=\S))?")


def is_cedict(file: DictionaryFile) -> bool:
    return sum(bool(_ENTRY.fullmatch(line)) for line in file.sample) > len(file.sample) / 2


def read_cedict(file: DictionaryFile) -> Iterator[WordPair]:
    """Both the traditional and the simplified headword get each translation."""
    for number, line in file.lines():
        if entry := _ENTRY.fullmatch(line):
            if not line.startswith("#"):
                headwords = dict.fromkeys([entry["traditional"], entry["simplified"]])
                yield from file.entry(list(headwords), _translations(entry["glosses"]))
        elif not line.lstrip().startswith("#"):
            file.pass_over("what is no CC-CEDICT entry was passed over", number)


def _translations(glosses: str) -> list[str]:
    """Without classifiers, pronunciations, and references to other entries, which are told by their Chinese."""
    translations = []
    for gloss in re.split("[/;]", without_notes(glosses)):
        gloss = _LABEL.sub("", gloss.strip())
        if _NO_TRANSLATION.match(gloss):
            continue
        if gloss[:1].isupper() or _CHINESE.search(gloss):
            gloss, _, _description = gloss.partition(", ")  # as in `Paris, capital of France`
        if not _CHINESE.search(gloss):
            translations += words_in(gloss)
        if gloss.startswith("be "):  # a stative verb, whose translation is an adjective
            translations += words_in(gloss.removeprefix("be "))
    return list(dict.fromkeys(translations))
