"""The decisions file: JSON with one fact on each line, sorted by pair, so that it reads, compares and merges well.

    {"format": 1, "kind": "decisions"}

    {"pair": ["s1", "s1"], "texts": ["Dogs bark", "Ladran"], "parses": ["9c1f…", "07be…"], "level": "predicates"}
    {"pair": ["s1", "s1"], "pin": [["0"], ["0"]], "names": [["bark"], ["ladrar"]]}
    {"pair": ["s1", "s1"], "note": "The subject is dropped."}

The line with `parses` opens a pair. Each further one has `readings`, `link`, `accepted`, `pin`, `forbid` or `note`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from lfgalign.formats.folders import natural
from lfgalign.formats.results import Record, dump, read_json_lines
from lfgalign.model.analysis import Choices
from lfgalign.model.decision import OPEN_READINGS, Accepted, Decision, NamedLink
from lfgalign.model.enums import Level
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

FORMAT = 1

Key: TypeAlias = tuple[str, str]  # the ids of a source sentence and its translation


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
    if "pin" in fact:
        return replace(decision, pinned=(*decision.pinned, _link(fact, "pin")))
    if "forbid" in fact:
        return replace(decision, forbidden=(*decision.forbidden, _link(fact, "forbid")))
    (note,) = _texts([fact["note"]])
    return replace(decision, note="\n".join(filter(None, [decision.note, note])))


def _opened(decision: Decision | None, fact: Record) -> Decision:
    """The decision that a line with `parses` opens. Where two files have been merged, that line may stand twice."""
    parses = _two_texts(fact["parses"])
    texts = _two_texts(fact.get("texts", ["", ""]))
    if decision is None:
        return Decision(parses, texts, _level(fact.get("level", Level.PREDICATES)))
    if decision.parses != parses:
        raise ValueError("this pair is here twice, for different parses")
    return decision


def _level(value: Any) -> Level:
    if value not in tuple(Level):
        raise ValueError(f"the level {dump(value)[:60]} should be {' or '.join(Level)}")
    return Level(value)


def _reading(value: Any) -> Choices | None:
    return None if value is None else _texts(value)


def _with_words_and_constituents(accepted: Accepted, record: Record) -> Accepted:
    word_links = []
    for link in record["words"].split():
        source, target = link.split("-")
        word_links.append((int(source), int(target)))
    constituents = tuple(map(_two_texts, record["constituents"]))
    return Accepted(accepted.links, tuple(word_links), constituents)


def _link(fact: Record, key: str) -> NamedLink:
    source, target = map(_texts, fact[key])
    source_names, target_names = map(_texts, fact.get("names", [[], []]))
    return NamedLink(source, target, source_names, target_names)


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
    if decision.readings != OPEN_READINGS:
        yield {"readings": decision.readings}
    accepted = decision.accepted
    if accepted is not None:
        yield from _link_facts("link", accepted.links)
    yield from _link_facts("pin", decision.pinned)
    yield from _link_facts("forbid", decision.forbidden)
    if accepted is not None:
        words = " ".join(f"{source}-{target}" for source, target in accepted.word_links)
        yield {"accepted": {"words": words, "constituents": accepted.constituents}}
    if decision.note:
        yield {"note": decision.note}


def _link_facts(key: str, links: tuple[NamedLink, ...]) -> Iterator[Record]:
    for link in links:
        yield {key: link.ends, "names": link.names}
