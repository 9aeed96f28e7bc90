"""The decisions file: JSON with one fact on each line, sorted by pair, so that it reads, compares and merges well.

    {"format": 3, "kind": "decisions"}

    {"pair": ["s1", "s1"], "texts": ["Dogs bark", "Ladran"], "parses": ["9c1f…", "07be…"], "level": "predicates"}
    {"pair": ["s1", "s1"], "pin": [["0"], ["0"]], "names": [["bark"], ["ladrar"]]}
    {"pair": ["s1", "s1"], "note": "The subject is dropped."}

The line with `parses` opens a pair, and docs/review.md lists the keys of the others. Each format has only added keys,
so all are read by the same code, and are written back as the latest. People edit and merge these files, so every line
is checked: by itself and against its neighbours here, and against the sentences by `check_decision`.
"""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import product, zip_longest
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from lfgalign.formats.stored.analyses import analysis_record, read_analysis
from lfgalign.formats.stored.results import Record, dump, read_json_lines
from lfgalign.formats.text.folders import natural
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.decision import (
    OPEN_READINGS,
    Accepted,
    Decision,
    Ids,
    Layer,
    LostLink,
    NamedLink,
    Verdict,
    function_words,
)
from lfgalign.model.discriminants import Aspect, Discriminant, Question
from lfgalign.model.enums import Level, Name
from lfgalign.model.errors import counted, input_error
from lfgalign.model.saved import Snapshot, saved_links
from lfgalign.model.sides import Side, Sides

FORMAT = 3

Key: TypeAlias = tuple[str, str]  # the ids of a source sentence and its translation
_Name = TypeVar("_Name", bound=Name)

_ATTRIBUTE_NAME = re.compile(r"[^\W\d][\w.-]*")

# The key of each line that holds one link, with the field of `Decision` that lists such links.
_LINK_FIELDS = {"pin": "pinned", "forbid": "forbidden", "alone": "alone", "word": "words", "node": "nodes"}
_OF_A_LINK = ("names", "is", "attributes")

# The key that says what a line is, with the other keys that such a line may have. Any may have a note.
_KEYS = {
    "parses": ("texts", "level"),
    "from": ("closed",),
    "readings": (),
    "discriminant": ("side",),
    **dict.fromkeys(("link", *_LINK_FIELDS), _OF_A_LINK),
    "accepted": (),
    "settled": (),
    "changed": (),
    "lost": ("was", *_OF_A_LINK),
    "analysis": ("side", "reading", "words"),
    "note": (),
}
# The lines that cannot have the same two ends as one with this key, unless they are the very same.
_CONTRADICTED_BY = {
    "link": ["forbid"],
    "pin": ["forbid"],
    "forbid": ["link", "pin"],
    "word": ["word"],
    "node": ["node"],
}
_ACCEPTED = "accepted", Sides[Ids]((), ())  # under which `Decision.lines` has that line
_NO_SENTENCES = Sides(None, None)
_WORD_LINK = re.compile(r"([0-9]{1,9})([-?])([0-9]{1,9})")


def read_decisions(path: Path) -> dict[Key, Decision]:
    """The decision on each pair in a file. Raises `LfgalignError`, with the line, at any that cannot be understood."""
    decisions: dict[Key, Decision] = {}
    analyses: dict[tuple[Key, Side], Analysis] = {}
    for position, (number, fact) in enumerate(read_json_lines(path)):
        if position == 0 or (isinstance(fact, dict) and "kind" in fact):  # again, where two files were joined
            _check_heading(fact, path, number)
            continue
        try:
            key = _key_of(fact)
            ids = _two_texts(fact["pair"])
            decisions[ids] = _with_note(_with_fact(decisions.get(ids), key, fact, number), fact)
            if key == "analysis":
                side = _member(Side, fact["side"])
                analyses[ids, side] = read_analysis(
                    fact[key], ids.on(side), _texts(fact["words"]), _texts(fact["reading"])
                )
        except KeyError as error:
            raise input_error(path, f"this line is not a decision: it lacks {error}", number) from None
        except _Contradiction as error:
            raise input_error(path, f"{error}; remove one of the two", number) from None
        except (AttributeError, TypeError, ValueError) as error:
            raise input_error(path, f"this line is not a decision: {error}", number) from None
    for pair, decision in decisions.items():
        if all((pair, side) in analyses for side in Side):
            decisions[pair] = replace(decision, analyses=Sides(*(analyses[pair, side] for side in Side)))
    return decisions


class _Contradiction(Exception):
    """Two lines that cannot both hold, as a merge of two people's files may leave them."""


def _key_of(fact: Any) -> str:
    """What kind of line it is. A key that is not understood would be lost at the next save, and so is refused."""
    if not isinstance(fact, dict):
        raise ValueError('it should be an object with a "pair"')
    key = next((key for key in _KEYS if key in fact), None)
    allowed = {"pair", "note", key, *_KEYS[key]} if key else {"pair", "side", *_OF_A_LINK}
    for other in fact:
        if other in _KEYS and other not in allowed:
            raise ValueError(f'it has both "{key}" and "{other}", and each needs a line of its own')
        if other not in allowed:
            raise ValueError(f"the key {dump(other)[:60]} is unknown here; a line has one of: {', '.join(_KEYS)}")
    if key is None:
        raise ValueError(f"it needs one of the keys {', '.join(_KEYS)}")
    return key


def _check_heading(heading: Any, path: Path, line: int) -> None:
    match heading:
        case {"kind": "decisions", "format": int(format)}:
            if format > FORMAT:
                raise input_error(path, f"these decisions have format {format}, and need a newer lfgalign", line)
        case _:
            raise input_error(path, "this is not a file of decisions from lfgalign review", line)


def _with_fact(decision: Decision | None, key: str, fact: Record, line: int) -> Decision:
    """What is known of a pair once one more of its lines is read. `decision` is None before the first."""
    if key == "parses":
        return _opened(decision, fact)
    if decision is None:
        raise ValueError('the line with the "parses" of its pair must come first')
    if key == "readings":
        source, target = map(_reading, _two(fact[key]))
        if decision.readings not in (OPEN_READINGS, (source, target)):
            raise _Contradiction("an earlier line gives this pair other readings")
        return replace(decision, readings=Sides(source, target))
    if key == "accepted":
        before = decision.accepted or Accepted(links=())
        accepted = _with_words_and_constituents(before, fact[key])
        if before.word_links is not None and accepted != before:
            raise _Contradiction(f"line {decision.lines[_ACCEPTED]} accepts other links for this pair")
        return replace(decision, accepted=accepted, lines={**decision.lines, _ACCEPTED: line})
    if key == "link" or key in _LINK_FIELDS:
        return _with_link(decision, key, _link(fact, key), line)
    if key == "discriminant":
        return _with_discriminant(decision, fact)
    if key == "from":
        closed = frozenset(_member(Layer, layer) for layer in _texts(fact.get("closed", [])))
        return replace(decision, origin=_text(fact[key]), closed=closed)
    if key == "settled":
        return replace(decision, settled=tuple(dict.fromkeys((*decision.settled, _text(fact[key])))))
    if key == "changed":
        return replace(decision, changes=tuple(dict.fromkeys((*decision.changes, _text(fact[key])))))
    if key == "lost":
        lost = LostLink(_text(fact["was"]), _link(fact, key))
        return replace(decision, lost=tuple(dict.fromkeys((*decision.lost, lost))))
    return decision


def _with_note(decision: Decision, fact: Record) -> Decision:
    if "note" not in fact or _text(fact["note"]) == decision.note:
        return decision
    return replace(decision, note="\n".join(filter(None, [decision.note, fact["note"]])))


def _with_link(decision: Decision, key: str, link: NamedLink, line: int) -> Decision:
    """A line that stands twice counts once."""
    if key != "alone" and not all(link.ends):
        raise ValueError(f'a {key} needs an id on each side; for what has no partner, write "alone"')
    if (key, link.ends) in decision.lines and any(
        (other_key, other) == (key, link) for other_key, _, other in decision.all_links()
    ):
        return decision
    for other_key in _CONTRADICTED_BY.get(key, ()):
        if (other_key, link.ends) in decision.lines:
            raise _Contradiction(
                f"this {key} contradicts the {other_key} on line {decision.lines[other_key, link.ends]}"
            )
    decision = replace(decision, lines={**decision.lines, (key, link.ends): line})
    if key == "link":
        accepted = decision.accepted or Accepted(links=())
        return replace(decision, accepted=accepted._replace(links=(*accepted.links, link)))
    field = _LINK_FIELDS[key]
    return replace(decision, **{field: (*getattr(decision, field), link)})  # type: ignore[arg-type]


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
    if len(_texts(fact["discriminant"])) != 3:
        raise ValueError("a discriminant is an aspect, a word's id and an answer")
    aspect, word, answer = fact["discriminant"]
    added = (Discriminant(Question(_member(Aspect, aspect), word), answer),)
    source, target = decision.discriminants
    for other in decision.discriminants.on(_member(Side, fact["side"])):
        if other == added[0]:
            return decision
        if other.question == added[0].question:
            raise _Contradiction("an earlier line gives another answer to this discriminant")
    if _member(Side, fact["side"]) == Side.SOURCE:
        return replace(decision, discriminants=Sides(source + added, target))
    return replace(decision, discriminants=Sides(source, target + added))


def _reading(value: Any) -> Choices | None:
    return None if value is None else _texts(value)


def _with_words_and_constituents(accepted: Accepted, record: Record) -> Accepted:
    """A word link is `3-4`, or `3?4` if it is only possible."""
    word_links: list[WordLink] = []
    possible_words: list[WordLink] = []
    if unknown := record.keys() - {"words", "constituents", "possible_constituents"}:
        raise ValueError(f'the key {dump(min(unknown))[:60]} is unknown in "accepted"')
    for written in _text(record["words"]).split():
        link = _WORD_LINK.fullmatch(written)
        if link is None:
            raise ValueError(f"{dump(written)[:60]} is not a word link such as 0-2")
        word_links.append((int(link[1]), int(link[3])))
        if link[2] == "?":
            possible_words.append(word_links[-1])
    sure = tuple(map(_two_texts, record["constituents"]))
    possible = tuple(map(_two_texts, record.get("possible_constituents", ())))
    return Accepted(accepted.links, tuple(word_links), sure + possible, tuple(possible_words), possible)


def _link(fact: Record, key: str) -> NamedLink:
    source, target = map(_texts, _two(fact[key]))
    source_names, target_names = map(_texts, _two(fact.get("names", [[], []])))
    if key != "lost" and not (len(source_names) in (0, len(source)) and len(target_names) in (0, len(target))):
        raise ValueError('it needs one of the "names" for each id')
    verdict = _member(Verdict, fact["is"]) if "is" in fact else None
    if verdict == Verdict.WRONG and key in ("link", "pin"):
        raise ValueError(f'a {key} cannot be wrong; write "forbid" in its place')
    if key == "word" and not all(re.fullmatch("0|[1-9][0-9]{0,8}", position) for position in source + target):
        raise ValueError("a word goes by its position, from 0")
    attributes = tuple(_two_texts([name, value]) for name, value in fact.get("attributes", {}).items())
    if not all(_ATTRIBUTE_NAME.fullmatch(name) for name, _ in attributes):
        raise ValueError("the names of its attributes should be those of XML")
    return NamedLink(source, target, source_names, target_names, verdict, attributes)


def _texts(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"{dump(value)[:60]} should be a list of texts")
    return tuple(value)


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{dump(value)[:60]} should be a text in quotes")
    return value


def _two(value: Any) -> Sides[Any]:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError(f"{dump(value)[:60]} should be a list of two: the source's and the target's")
    return Sides(*value)


def _two_texts(value: Any) -> Sides[str]:
    return _two(value).map(_text)


def check_decision(decision: Decision, path: Path, today: Sides[Sentence | None] = _NO_SENTENCES) -> None:
    """Raises `LfgalignError`, with the line, for a link that names what its sentence lacked when it was saved.

    A side is checked against its sentence `today`, unless that is parsed anew; or else against what the file keeps.
    """
    saved = saved_links(decision, str(path))
    for side, sentence, snapshot in zip(Side, today, saved.snapshots, strict=True):
        readings = list(map(Snapshot.of, sentence.readings)) if sentence else [snapshot]
        if not readings[0].forms:
            continue
        if sentence or snapshot.analysis:
            # Release 0.1 had other names for some things, and a file may have them still.
            has_other_names = not sentence or bool(sentence.former_fingerprint or sentence.former_ids)
            _check_links(decision, path, side, readings, has_other_names)
        count = max(len(reading.forms) for reading in readings)
        for link in decision.accepted.word_links or () if decision.accepted else ():
            if Sides(*link).on(side) >= count:
                cause = f"{link[0]}-{link[1]} is past the end of the {side}, which has {counted(count, 'word')}"
                raise input_error(path, f"{cause}; words count from 0", decision.lines.get(_ACCEPTED))
    analyses = [
        sentence.first if sentence else snapshot.analysis
        for sentence, snapshot in zip(today, saved.snapshots, strict=True)
    ]
    if decision.level == Level.PREDICATES and analyses[0] and analyses[1]:
        _check_one_link_each(decision, path, Sides(function_words(analyses[0]), function_words(analyses[1])))


def _check_one_link_each(decision: Decision, path: Path, skipped: Sides[Container[str]]) -> None:
    """A predicate has one pin and one accepted link at most, and none if it is alone. Function words are `skipped`."""
    seen: dict[tuple[str, Side, str], NamedLink] = {}
    for key, _, link in decision.all_links():
        if key not in ("link", "pin", "alone") or any(
            id in skipped.on(side) for side in Side for id in link.ends.on(side)
        ):
            continue
        for side in Side:
            for id, other_key in product(link.ends.on(side), ("link", "pin") if key == "alone" else (key,)):
                other = seen.get((other_key, side, id), link)
                if other.pairs() != link.pairs():
                    cause = (
                        f"this {key} contradicts the {other_key} on line {decision.lines.get((other_key, other.ends))}"
                    )
                    raise input_error(path, f"{cause}; remove one of the two", decision.lines.get((key, link.ends)))
                seen[key, side, id] = link


def _check_links(decision: Decision, path: Path, side: Side, readings: list[Snapshot], has_other_names: bool) -> None:
    known: dict[Layer, dict[str, set[str]]] = {layer: {} for layer in Layer}  # the names of each id, in any reading
    for layer, reading in product(Layer, readings):
        for id, name in reading.names_in(layer).items():
            known[layer].setdefault(id, set()).add(name)
    for key, layer, link in decision.all_links():
        line, thing = decision.lines.get((key, link.ends)), layer.removesuffix("s")
        for id, name in zip_longest(link.ends.on(side), link.names.on(side)):
            if id in known[layer] and (not name or known[layer][id] & {name, ""}):
                continue
            named = [other for other, names in known[layer].items() if name in names]
            if id not in known[layer]:
                cause = f"this {key} names the {thing} {id}, which the {side} does not have"
            elif named or not has_other_names:
                cause = f"this {key} names {name}, but the {side}'s {thing} {id} is {min(known[layer][id])}"
            else:
                continue
            raise input_error(path, cause + (f"; {name} is {' or '.join(named)}" if named else ""), line)
    for ends in decision.accepted.constituents if decision.accepted else ():
        if ends.on(side) and ends.on(side) not in known[Layer.CONSTITUENTS]:
            cause = f"this line names the constituent {ends.on(side)}, which the {side} does not have"
            raise input_error(path, cause, decision.lines.get(_ACCEPTED))


class _Paragraph(NamedTuple):
    """The lines of one pair."""

    sort_key: list[str]
    text: str


def decisions_text(decisions: Mapping[Key, Decision]) -> str:
    """The text of a decisions file, with the pairs in natural order and a blank line before each."""
    paragraphs = sorted(_paragraph(ids, decision, decision.analyses) for ids, decision in decisions.items())
    parts = [dump({"format": FORMAT, "kind": "decisions"}) + "\n"]
    for paragraph in paragraphs:
        parts.append(paragraph.text)
    return "\n".join(parts)


@lru_cache(maxsize=32_768)  # review saves the whole file after each change to one pair
def _paragraph(ids: Key, decision: Decision, _analyses: object) -> _Paragraph:
    """Equal decisions may differ in their analyses, so those are given too, for the cache."""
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
    for key, _, link in decision.all_links():
        yield _link_fact(key, link)
    accepted = decision.accepted
    if accepted is not None and accepted.word_links is not None:
        yield {"accepted": _accepted_record(accepted)}
    for difference in decision.settled:
        yield {"settled": difference}
    if decision.note:
        yield {"note": decision.note}
    for change in decision.changes:
        yield {"changed": change}
    for key, link in decision.lost:
        yield _link_fact("lost", link) | {"was": key}
    for side, analysis in zip(Side, decision.analyses or (), strict=False):
        words = [word.form for word in analysis.words]
        yield {"side": side, "reading": analysis.reading, "words": words, "analysis": analysis_record(analysis)}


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


def _link_fact(key: str, link: NamedLink) -> Record:
    fact: Record = {key: link.ends, "names": link.names}
    if link.verdict:
        fact["is"] = link.verdict
    if link.attributes:
        fact["attributes"] = dict(link.attributes)
    return fact
