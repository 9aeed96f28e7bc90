"""The decisions file: JSON with one fact on each line, sorted by pair, so that it reads, compares and merges well.

    {"format": 2, "kind": "decisions"}

    {"pair": ["s1", "s1"], "texts": ["Dogs bark", "Ladran"], "parses": ["9c1f…", "07be…"], "level": "predicates"}
    {"pair": ["s1", "s1"], "pin": [["0"], ["0"]], "names": [["bark"], ["ladrar"]]}
    {"pair": ["s1", "s1"], "note": "The subject is dropped."}

The line with `parses` opens a pair, and docs/review.md lists the keys of the others. Format 2 only added keys, so a
file of format 1 is read by the same code, and is written back as format 2.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from lfgalign.formats.stored.results import Record, dump, read_json_lines
from lfgalign.formats.text.folders import natural
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Choices
from lfgalign.model.decision import OPEN_READINGS, Accepted, Decision, Layer, Links, NamedLink, Verdict
from lfgalign.model.discriminants import Aspect, Discriminant, Question
from lfgalign.model.enums import Level, Name
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Side, Sides

FORMAT = 2

Key: TypeAlias = tuple[str, str]  # the ids of a source sentence and its translation
_Name = TypeVar("_Name", bound=Name)

_ATTRIBUTE_NAME = re.compile(r"[^\W\d][\w.-]*")

# The key of each line that holds one link, with the field of `Decision` that lists such links.
_LINK_FIELDS = {"pin": "pinned", "forbid": "forbidden", "alone": "alone", "word": "words", "node": "nodes"}


def read_decisions(path: Path) -> dict[Key, Decision]:
    """The decision on each pair in a file. Raises `LfgalignError`, with the line, at any that cannot be understood."""
    decisions: dict[Key, Decision] = {}
    for position, (number, fact) in enumerate(read_json_lines(path)):
        if position == 0:
            _check_heading(fact, path, number)
            continue
        try:
            ids = _two_texts(fact["pair"])
            decisions[ids] = _with_fact(decisions.get(ids), fact)
        except KeyError as error:
            raise input_error(path, f"this line is not a decision: it lacks {error}", number) from None
        except (AttributeError, TypeError, ValueError) as error:
            raise input_error(path, f"this line is not a decision: {error}", number) from None
    return decisions


def _check_heading(heading: Any, path: Path, line: int) -> None:
    match heading:
        case {"kind": "decisions", "format": int(format)}:
            if format > FORMAT:
                raise input_error(path, f"these decisions have format {format}, and need a newer lfgalign", line)
        case _:
            raise input_error(path, "this is not a file of decisions from lfgalign review", line)


def _with_fact(decision: Decision | None, fact: Record) -> Decision:
    """What is known of a pair once one more of its lines is read. `decision` is None before the first."""
    if "parses" in fact:
        return _opened(decision, fact)
    if decision is None:
        raise ValueError('the line with the "parses" of its pair must come first')
    accepted = decision.accepted or Accepted(links=())
    if "readings" in fact:
        source, target = map(_reading, fact["readings"])
        return replace(decision, readings=Sides(source, target))
    if "accepted" in fact:
        return replace(decision, accepted=_with_words_and_constituents(accepted, fact["accepted"]))
    if "link" in fact:
        return replace(decision, accepted=accepted._replace(links=(*accepted.links, _link(fact, "link"))))
    for key, field in _LINK_FIELDS.items():
        if key in fact:
            return replace(decision, **{field: (*getattr(decision, field), _link(fact, key))})  # type: ignore[arg-type]
    if "discriminant" in fact:
        return _with_discriminant(decision, fact)
    if "from" in fact:
        (origin,) = _texts([fact["from"]])
        closed = frozenset(_member(Layer, layer) for layer in _texts(fact.get("closed", [])))
        return replace(decision, origin=origin, closed=closed)
    if "settled" in fact:
        return replace(decision, settled=decision.settled + _texts([fact["settled"]]))
    (note,) = _texts([fact["note"]])
    return replace(decision, note="\n".join(filter(None, [decision.note, note])))


def _opened(decision: Decision | None, fact: Record) -> Decision:
    """The decision that a line with `parses` opens. Where two files have been merged, that line may stand twice."""
    parses = _two_texts(fact["parses"])
    texts = _two_texts(fact.get("texts", ["", ""]))
    if decision is None:
        return Decision(parses, texts, _member(Level, fact.get("level", Level.PREDICATES)))
    if decision.parses != parses:
        raise ValueError("this pair is here twice, for different parses")
    return decision


def _member(names: type[_Name], value: Any) -> _Name:
    if value not in tuple(names):
        raise ValueError(f"the {names.__name__.lower()} {dump(value)[:60]} should be {' or '.join(names)}")
    return names(value)


def _with_discriminant(decision: Decision, fact: Record) -> Decision:
    aspect, word, answer = _texts(fact["discriminant"])
    added = (Discriminant(Question(_member(Aspect, aspect), word), answer),)
    source, target = decision.discriminants
    if _member(Side, fact["side"]) == Side.SOURCE:
        return replace(decision, discriminants=Sides(source + added, target))
    return replace(decision, discriminants=Sides(source, target + added))


def _reading(value: Any) -> Choices | None:
    return None if value is None else _texts(value)


def _with_words_and_constituents(accepted: Accepted, record: Record) -> Accepted:
    """A word link is `3-4`, or `3?4` if it is only possible."""
    word_links: list[WordLink] = []
    possible_words: list[WordLink] = []
    for link in record["words"].split():
        source, target = link.replace("?", "-").split("-")
        word_links.append((int(source), int(target)))
        if "?" in link:
            possible_words.append((int(source), int(target)))
    sure = tuple(map(_two_texts, record["constituents"]))
    possible = tuple(map(_two_texts, record.get("possible_constituents", ())))
    return Accepted(accepted.links, tuple(word_links), sure + possible, tuple(possible_words), possible)


def _link(fact: Record, key: str) -> NamedLink:
    source, target = map(_texts, fact[key])
    source_names, target_names = map(_texts, fact.get("names", [[], []]))
    verdict = _member(Verdict, fact["is"]) if "is" in fact else None
    if verdict == Verdict.WRONG and key in ("link", "pin"):
        raise ValueError(f'a {key} cannot be wrong; write "forbid" in its place')
    if key == "word" and not all(position.isdecimal() for position in source + target):
        raise ValueError("a word goes by its position, from 0")
    attributes = tuple(_two_texts([name, value]) for name, value in fact.get("attributes", {}).items())
    if not all(_ATTRIBUTE_NAME.fullmatch(name) for name, _ in attributes):
        raise ValueError("the names of its attributes should be those of XML")
    return NamedLink(source, target, source_names, target_names, verdict, attributes)


def _texts(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"{dump(value)[:60]} should be a list of texts")
    return tuple(value)


def _two_texts(value: Any) -> Sides[str]:
    source, target = _texts(value)
    return Sides(source, target)


class _Paragraph(NamedTuple):
    """The lines of one pair."""

    sort_key: list[str]
    text: str


def decisions_text(decisions: Mapping[Key, Decision]) -> str:
    """The text of a decisions file, with the pairs in natural order and a blank line before each."""
    paragraphs = sorted(_paragraph(ids, decision) for ids, decision in decisions.items())
    parts = [dump({"format": FORMAT, "kind": "decisions"}) + "\n"]
    for paragraph in paragraphs:
        parts.append(paragraph.text)
    return "\n".join(parts)


@lru_cache(maxsize=32_768)  # review saves the whole file after each change to one pair
def _paragraph(ids: Key, decision: Decision) -> _Paragraph:
    text = ""
    for fact in _facts(decision):
        text += dump({"pair": ids, **fact}) + "\n"
    return _Paragraph(list(map(natural, ids)), text)


def _facts(decision: Decision) -> Iterator[Record]:
    yield {"texts": decision.texts, "parses": decision.parses, "level": decision.level}
    if decision.origin:
        yield {"from": decision.origin, "closed": sorted(decision.closed)}
    if decision.readings != OPEN_READINGS:
        yield {"readings": decision.readings}
    for side in Side:
        for question, answer in decision.discriminants.on(side):
            yield {"discriminant": [*question, answer], "side": side}
    accepted = decision.accepted
    if accepted is not None:
        yield from _link_facts("link", accepted.links)
    for key, field in _LINK_FIELDS.items():
        yield from _link_facts(key, getattr(decision, field))
    if accepted is not None and accepted.word_links is not None:
        yield {"accepted": _accepted_record(accepted)}
    for difference in decision.settled:
        yield {"settled": difference}
    if decision.note:
        yield {"note": decision.note}


def _accepted_record(accepted: Accepted) -> Record:
    words = []
    for source, target in accepted.word_links or ():
        words.append(f"{source}{'?' if (source, target) in accepted.possible_words else '-'}{target}")
    possible = accepted.possible_constituents
    record: Record = {
        "words": " ".join(words),
        "constituents": [link for link in accepted.constituents if link not in possible],
    }
    if possible:
        record["possible_constituents"] = possible
    return record


def _link_facts(key: str, links: Links) -> Iterator[Record]:
    for link in links:
        fact: Record = {key: link.ends, "names": link.names}
        if link.verdict:
            fact["is"] = link.verdict
        if link.attributes:
            fact["attributes"] = dict(link.attributes)
        yield fact
