r"""Toolbox and Shoebox lexicons, with the markers of MDF: `\lx` starts an entry, and `\ge` has a gloss."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair
from lfgalign.formats.dictionaries.words import gloss_words, words_in
from lfgalign.model.errors import input_error

_FIELD = re.compile(r"\s*\\(?P<marker>\w+)\s*(?P<text>.*)")
_STARTS_ENTRY = re.compile("lx|lex|se")  # a lexeme, or a sub-entry
_OTHER_FORM = re.compile("lc|va|a")  # citation form, variant, allomorph
# A marker ends in its language: English, national or regional; or, from FieldWorks, as in `g_Eng`.
_GLOSS = re.compile(r"[gr][enr]|gl?|gloss|g[el]?_\w+")
_DEFINITION = re.compile(r"d[enr]|df?|def|de?_\w+")


@dataclass
class _Field:
    marker: str
    lines: list[str] = field(default_factory=list)


def is_toolbox(file: DictionaryFile) -> bool:
    markers = [match["marker"] for match in map(_FIELD.match, file.sample) if match]
    return "_sh" in markers or "lx" in markers or len(markers) > max(2, len(file.sample) / 2)


def read_toolbox(file: DictionaryFile) -> Iterator[WordPair]:
    """A sense without a gloss is translated by its definition."""
    for fields in _entries(file):
        headwords, translations = [], []
        sense_has_gloss = False
        definitions: list[str] = []
        for each in [*fields, _Field("sn")]:  # the last one closes the last sense
            text = " ".join(each.lines).strip()
            if _STARTS_ENTRY.fullmatch(each.marker) or _OTHER_FORM.fullmatch(each.marker):
                headwords += words_in(text)
            elif _GLOSS.fullmatch(each.marker) and text:
                translations += gloss_words(text)
                sense_has_gloss = True
            elif _DEFINITION.fullmatch(each.marker):
                definitions += words_in(text.rstrip("."))
            elif each.marker in ("sn", "ps"):
                if not sense_has_gloss:
                    translations += definitions
                sense_has_gloss, definitions = False, []
        yield from file.entry(list(dict.fromkeys(headwords)), list(dict.fromkeys(translations)))
    if not file.entries_read:
        raise input_error(file.path, r"a Toolbox lexicon needs \lx before each word, and \ge or \gn before its gloss")


def _entries(file: DictionaryFile) -> Iterator[list[_Field]]:
    r"""The fields of each entry and sub-entry. A line without a marker continues the field before it.

    In MDF's other hierarchy, sub-entries stand under senses. So a `\sn` that counts on from the entry's last, and not
    from the sub-entry's, returns to the entry.
    """
    entries: list[list[_Field]] = []  # a lexeme's, and then those of its sub-entries
    fields: list[_Field] = []
    for _number, line in file.lines():
        match = _FIELD.match(line)
        if match and _STARTS_ENTRY.fullmatch(match["marker"]):
            if match["marker"] != "se":
                yield from entries
                entries = []
            fields = []
            entries.append(fields)
        elif match and entries and match["marker"] == "sn":
            number = match["text"].strip(" .")
            if number == _next_sense(entries[0]) and number not in ("1", _next_sense(fields)):
                fields = entries[0]
        if match and entries:
            fields.append(_Field(match["marker"], [match["text"]]))
        elif fields:
            fields[-1].lines.append(line)
    yield from entries


def _next_sense(fields: list[_Field]) -> str:
    last = next((each.lines[0].strip(" .") for each in reversed(fields) if each.marker == "sn"), "")
    return str(int(last) + 1) if last.isdecimal() and len(last) < 9 else "1"
