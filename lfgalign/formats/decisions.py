"""The decisions file: JSON with one fact on each line, sorted by pair, so that it reads, compares and merges well."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from lfgalign.formats.folders import natural
from lfgalign.formats.results import Record, dump, read_json_lines
from lfgalign.model.decision import Accepted, Decision, NamedLink
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

FORMAT = 1

Key = tuple[str, str]


def read_decisions(path: Path) -> dict[Key, Decision]:
    decisions: dict[Key, Decision] = {}
    lines = read_json_lines(path)
    for number, head in lines:
        if not isinstance(head, dict) or head.get("kind") != "decisions" or not isinstance(head.get("format"), int):
            raise input_error(path, "this is not a file of decisions from lfgalign review", number)
        if head["format"] > FORMAT:
            raise input_error(path, f"these decisions have format {head['format']}, and need a newer lfgalign", number)
        break
    for number, fact in lines:
        try:
            source, target = _texts(fact["pair"])
            decisions[source, target] = _with(decisions.get((source, target)), fact)
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
            raise input_error(path, f"this line is not a decision: {cause}", number) from None
    return decisions


def _texts(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"{dump(value)[:60]} should be a list of texts")
    return tuple(value)


def _link(fact: Record, key: str) -> NamedLink:
    source, target = map(_texts, fact[key])
    names, other_names = map(_texts, fact.get("names", [[], []]))
    return NamedLink(source, target, names, other_names)


def _with(decision: Decision | None, fact: Record) -> Decision:
    if "parses" in fact:
        (first, second), (text, other_text) = _texts(fact["parses"]), _texts(fact.get("texts", ["", ""]))
        if decision is not None and decision.parses != (first, second):
            raise ValueError("this pair is here twice, for different parses")
        return decision or Decision(Sides(first, second), Sides(text, other_text), str(fact.get("level", "predicates")))
    if decision is None:
        raise ValueError('the line with the "parses" of its pair must come first')
    if "readings" in fact:
        source, target = (None if names is None else _texts(names) for names in fact["readings"])
        return replace(decision, readings=Sides(source, target))
    if "accepted" in fact:
        words = tuple((int(i), int(j)) for i, j in (link.split("-") for link in fact["accepted"]["words"].split()))
        nodes = tuple((a, b) for a, b in map(_texts, fact["accepted"]["constituents"]))
        return replace(decision, accepted=Accepted(decision.accepted.links if decision.accepted else (), words, nodes))
    if "link" in fact:
        accepted = decision.accepted or Accepted(())
        return replace(decision, accepted=accepted._replace(links=(*accepted.links, _link(fact, "link"))))
    if "pin" in fact:
        return replace(decision, pinned=(*decision.pinned, _link(fact, "pin")))
    if "forbid" in fact:
        return replace(decision, forbidden=(*decision.forbidden, _link(fact, "forbid")))
    return replace(decision, note="\n".join(filter(None, [decision.note, *_texts([fact["note"]])])))


def decisions_text(decisions: Mapping[Key, Decision]) -> str:
    blocks = sorted(_block(key, decision) for key, decision in decisions.items())
    return dump({"format": FORMAT, "kind": "decisions"}) + "\n" + "".join(text for _, text in blocks)


@lru_cache(maxsize=1 << 15)
def _block(key: Key, decision: Decision) -> tuple[list[str], str]:
    return [*map(natural, key)], "\n" + "".join(dump({"pair": key, **fact}) + "\n" for fact in _facts(decision))


def _facts(decision: Decision) -> Iterator[Record]:
    yield {"texts": decision.texts, "parses": decision.parses, "level": decision.level}
    if decision.readings != (None, None):
        yield {"readings": decision.readings}
    accepted = decision.accepted
    for name, links in (
        ("link", accepted.links if accepted else ()),
        ("pin", decision.pinned),
        ("forbid", decision.forbidden),
    ):
        yield from ({name: link[:2], "names": link[2:]} for link in links)
    if accepted:
        words = " ".join(f"{i}-{j}" for i, j in accepted.word_links)
        yield {"accepted": {"words": words, "constituents": accepted.constituents}}
    if decision.note:
        yield {"note": decision.note}
