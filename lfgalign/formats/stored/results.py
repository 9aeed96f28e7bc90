"""lfgalign's own JSON: one line for each sentence pair. docs/formats.md describes its keys."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any, TextIO, TypeAlias

import msgspec

from lfgalign.formats.stored.analyses import analysis_record, read_analysis
from lfgalign.formats.stored.result_shape import WrongShape, check_result
from lfgalign.formats.text.files import read_lines, read_opening
from lfgalign.model.alignment import Alignment, ConstituentLink, Link, Result, Rival, Violation
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Layer, Links, NamedLink, Verdict, names_in
from lfgalign.model.enums import LinkType
from lfgalign.model.errors import input_error, printable
from lfgalign.model.saved import LinkSet, PairLinks, Snapshot, checksum
from lfgalign.model.sides import Side, Sides

FORMAT = 1

Record: TypeAlias = dict[str, Any]  # a JSON object

_TOO_LARGE_FOR_JSON = 2**53  # from here on, many readers of JSON cannot hold a whole number
_REFUSALS_OF_MSGSPEC = (msgspec.MsgspecError, ValueError, RecursionError)


def write_json(result: Result, out: TextIO) -> None:
    """The line of one pair. Its candidates are written as they are found, so that `--all` never holds them all."""
    out.write(dump(_pair_record(result)).removesuffix("}"))
    out.write(', "alignments": [')
    separator = ""
    for alignment in result.ranked():
        out.write(separator + dump(_alignment_record(alignment, result)))
        separator = ", "
    out.write("]}\n")


def dump(record: object) -> str:
    """JSON on one line, with letters as they are, and nothing that a terminal obeys or that ends a line."""
    text = json.dumps(record, ensure_ascii=False)
    if text.isprintable():
        return text
    return "".join(map(_escaped_if_control, text))


def _escaped_if_control(character: str) -> str:
    return character if printable(character) == character else f"\\u{ord(character):04x}"


def _pair_record(result: Result) -> Record:
    """All that is said of a pair but its alignments."""
    record: Record = {
        "format": FORMAT,
        "signature": result.signature,
        "source": {"id": result.source_id, "words": _forms(result.source)},
        "target": {"id": result.target_id, "words": _forms(result.target)},
    }
    for side, ids, analysis in zip(("source", "target"), result.member_ids, result.analyses, strict=True):
        if ids:
            record[side]["ids"] = ids
            record[side]["word_counts"] = [len(part.words) for part in analysis.parts] if analysis else []
    if result.error:
        record["error"] = result.error
    else:
        is_too_large = result.count is not None and result.count >= _TOO_LARGE_FOR_JSON
        record["candidates"] = None if is_too_large else result.count
        record["confidence"] = round(result.confidence, 3)
        record["doubtful"] = result.doubtful
    if result.ties:
        record["tied_readings"] = [{"source": source, "target": target} for source, target in result.ties]
    if result.notes:
        record["notes"] = result.notes
    if result.accepted:
        record["accepted"] = True
    if result.to_check:
        record["to_check"] = result.to_check
    if result.user_note:
        record["user_note"] = result.user_note
    record["analyses"] = {side: analysis_record(each) for side, each in zip(Side, result.analyses, strict=True) if each}
    return record


def _forms(analysis: Analysis | None) -> list[str]:
    if analysis is None:
        return []
    return [word.form for word in analysis.words]


def _alignment_record(alignment: Alignment, result: Result) -> Record:
    source, target = alignment.source, alignment.target
    record: Record = {
        "rank": alignment.rank,
        "score": round(alignment.score, 4),
        "readings": {"source": source.reading, "target": target.reading},
        "f_links": [_link_record(link, source, target) for link in alignment.links],
        "c_links": [_constituent_link_record(link, source, target) for link in alignment.constituents],
        "word_links": alignment.word_links,
        "checksum": checksum([link.ends for link in alignment.links], alignment.analyses),
    }
    if alignment.rank > 1 and alignment.analyses.map(_forms) != result.analyses.map(_forms):
        record["words"] = {"source": _forms(source), "target": _forms(target)}
    fuzzy_links = []
    for word_link, (_score, kind) in alignment.word_scores.items():
        if kind == LinkType.FUZZY:
            fuzzy_links.append(word_link)
    if fuzzy_links:
        record["fuzzy_word_links"] = sorted(fuzzy_links)
    if alignment.word_scores:
        record["word_scores"] = [[*link, round(score, 3)] for link, (score, _) in sorted(alignment.word_scores.items())]
    source_reasons, target_reasons = alignment.unlinked
    if source_reasons or target_reasons:
        record["unlinked"] = {
            "source": _unlinked_records(source, source_reasons),
            "target": _unlinked_records(target, target_reasons),
        }
    return record


def _predicate_record(analysis: Analysis, position: int) -> Record:
    predicate = analysis.predicates[position]
    return {"id": predicate.id, "lemma": predicate.lemma}


def _unlinked_records(analysis: Analysis, reasons: Mapping[int, str]) -> list[Record]:
    records = []
    for position, reason in reasons.items():
        records.append(_predicate_record(analysis, position) | {"why": reason})
    return records


def _link_record(link: Link, source: Analysis, target: Analysis) -> Record:
    analyses = Sides(source, target)
    record = _scored_ends_record(link, analyses)
    record["status"] = link.status
    record["breaks"] = link.breaks
    record["violations"] = [_violation_record(violation, analyses) for violation in link.violations]
    record["governors_linked"] = link.governors_linked
    record["rivals"] = [_scored_ends_record(rival, analyses) for rival in link.rivals]
    if link.reasons:
        record["reasons"] = link.reasons
    if link.kind:
        record["type"] = link.kind
    if link.parts:
        record["parts"] = _rounded(link.parts, 4)
    if link.evidence:
        record["evidence"] = _rounded(link.evidence, 3)
    return record


def _scored_ends_record(link: Link | Rival, analyses: Sides[Analysis]) -> Record:
    return {
        "source": [_predicate_record(analyses.source, member) for member in link.source],
        "target": [_predicate_record(analyses.target, member) for member in link.target],
        "score": round(link.score, 3),
    }


def _violation_record(violation: Violation, analyses: Sides[Analysis]) -> Record:
    principle, side, dependant, cause = violation
    id = None if side is None or dependant is None else analyses.on(side).predicates[dependant].id
    return {"principle": principle, "side": side, "dependant": id, "cause": cause}


def _rounded(values: Mapping[str, float], decimals: int) -> Record:
    return {name: round(value, decimals) for name, value in values.items()}


def _constituent_link_record(link: ConstituentLink, source: Analysis, target: Analysis) -> Record:
    record: Record = {
        "source": [source.tree[node].id for node in link.source],
        "target": [target.tree[node].id for node in link.target],
    }
    if link.score is not None:
        record["score"] = round(link.score, 3)
    if link.score is not None or link.kind == LinkType.FUZZY:
        record["type"] = link.kind
    return record


def members_of(side: Record) -> dict[str, int]:
    """For a stored unit, the number of words in each of its sentences, by id. A single sentence has no members."""
    ids = side.get("ids", ())
    return dict.fromkeys(ids, 0) | dict(zip(ids, side.get("word_counts", ()), strict=False))


def read_json_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[int, Any]]:
    """The value of each line that is not blank, with the line's number."""
    for number, line in read_lines(path, encoding):
        if not line.strip():
            continue
        try:
            value = _parse_json(line)
        except json.JSONDecodeError as error:
            is_conflict = line.startswith(("<<<<<<<", "=======", ">>>>>>>", "|||||||"))
            cause = "it marks a conflict of a merge, which has to be resolved" if is_conflict else error.msg
            raise input_error(path, f"this line is not JSON: {cause}", number, error.colno, line) from None
        except (ValueError, RecursionError) as error:  # a number that is too long, or lists that are too deep
            raise input_error(path, f"this line is not JSON: {error}", number) from None
        yield number, value


def _parse_json(line: str) -> Any:
    """msgspec is the quicker. `json` takes a little more, such as NaN, and says where a mistake is."""
    try:
        return msgspec.json.decode(line)
    except _REFUSALS_OF_MSGSPEC:
        return json.loads(line)


def looks_like_results(path: Path) -> bool:
    """Does the file begin as one of stored results does?"""
    return read_opening(path).startswith("{")


def read_results(path: Path, encoding: str | None = None) -> Iterator[Record]:
    """The record of each pair in a file of stored results. Each has the keys that `check_result` lists."""
    return (record for _line, record in numbered_results(path, encoding))


def numbered_results(path: Path, encoding: str | None = None) -> Iterator[tuple[int, Record]]:
    """The same, each after the number of its line."""
    for number, record in read_json_lines(path, encoding):
        match record:
            case {"kind": "decisions"}:
                raise input_error(path, "these are decisions, not results; give them as --decisions", number)
            case {"kind": "link-model" | "classifier"}:
                raise input_error(path, "this is a model, not results; give it as --model", number)
            case {"format": int(format)} if format > FORMAT:
                raise input_error(path, f"these results have format {format}, and need a newer lfgalign", number)
        try:
            check_result(record)
        except WrongShape as error:
            raise input_error(path, f"this is not a result of lfgalign: {error}", number) from None
        yield number, record


def links_of_result(record: Record, place: str, rank: int = 1) -> PairLinks:
    """The links of one of a record's candidates, with what the record keeps of the sentences."""
    sentences = Sides(record["source"], record["target"])
    pair = PairLinks(place, sentences.map(lambda sentence: sentence["id"]), result=record)
    pair.members = sentences.map(members_of)
    pair.is_accepted, pair.note = record.get("accepted") is True, str(record.get("user_note") or "")
    if record["alignments"]:
        alignment = record["alignments"][rank - 1]
        pair.whole_links = tuple(map(_whole_link, alignment["f_links"]))
        pair.levels = _levels(alignment, pair.whole_links)
        pair.checksum = alignment.get("checksum")
    try:
        pair.snapshots = Sides(*(_snapshot(record, rank, side, pair) for side in Side))
    except ValueError as error:
        raise input_error(place, f"this is not a result of lfgalign: {error}") from None
    return pair


def _whole_link(link: Record) -> NamedLink:
    ends = Sides(link["source"], link["target"])
    ids = ends.map(lambda end: tuple([predicate["id"] for predicate in end]))
    lemmas = ends.map(lambda end: tuple([predicate["lemma"] for predicate in end]))
    verdict = {"good": Verdict.SURE, "fuzzy": Verdict.POSSIBLE}.get(str(link.get("type")))
    return NamedLink(ids.source, ids.target, lemmas.source, lemmas.target, verdict)


def _levels(alignment: Record, links: Links) -> dict[str, LinkSet]:
    """A merge, or a link between several constituents, counts as a link for each pair of its members.

    As gold, a fuzzy link is only possible.
    """
    lemmas = {(plain_lemma(source), plain_lemma(target)) for link in links for source, target in product(*link.names)}
    nodes = []
    for link in alignment["c_links"]:
        verdict = Verdict.POSSIBLE if link.get("type") == LinkType.FUZZY else None
        nodes.append(NamedLink(link["source"], link["target"], verdict=verdict))
    return {
        "predicates": LinkSet.of_named(links),
        "lemmas": LinkSet(lemmas),
        "words": LinkSet.of(alignment["word_links"], alignment.get("fuzzy_word_links", ())),
        "constituents": LinkSet.of_named(nodes),
    }


def plain_lemma(lemma: str) -> str:
    """A lemma without the aspect mark that some grammars put on some readings of a verb."""
    return lemma.removeprefix("*-")


def _snapshot(record: Record, rank: int, side: Side, pair: PairLinks) -> Snapshot:
    """The analysis is that of the best candidate's reading. A user's script may have left it behind."""
    sentence, alignments = record[side], record["alignments"] or [{}]
    best, reading = (tuple(alignments[place].get("readings", {}).get(side, ())) for place in (0, rank - 1))
    forms = alignments[rank - 1].get("words", {}).get(side) or sentence["words"]
    lemmas: dict[str, str] = {}
    for link in pair.whole_links:
        lemmas.update(zip(link.ends.on(side), link.names.on(side), strict=True))
    if side in record.get("analyses", {}) and reading == best:
        analysis = read_analysis(record["analyses"][side], sentence["id"], forms, reading)
        if lemmas.items() <= names_in(analysis, Layer.PREDICATES).items():
            return Snapshot(forms, reading, analysis)
    nodes = {Sides(*ends).on(side): "" for ends in pair.at("constituents").all}
    return Snapshot(forms, reading, names={Layer.PREDICATES: lemmas, Layer.CONSTITUENTS: nodes})


class _Named(msgspec.Struct):
    id: str
    words: list[str] = []
    ids: list[str] = []


class _PassedOver(msgspec.Struct):
    """An object whose keys are not read."""


class _Heading(msgspec.Struct):
    """What a stored result says of its pair."""

    source: _Named
    target: _Named
    alignments: list[_PassedOver]
    format: int = FORMAT


def read_result_words(path: Path, encoding: str | None = None) -> list[tuple[Sides[str], Sides[list[str]], bool]]:
    """The ids and words of each pair in stored results, and whether it has a unit. Links are skipped, for speed."""
    sentences = None
    with suppress(*_REFUSALS_OF_MSGSPEC):  # `read_results` will say what is wrong, if anything is
        lines = (line for _number, line in read_lines(path, encoding) if line.strip())
        headings = [msgspec.json.decode(line, type=_Heading) for line in lines]
        if all(heading.format <= FORMAT for heading in headings):
            sentences = [Sides(heading.source, heading.target) for heading in headings]
    if sentences is None:
        sentences = [
            Sides(*(msgspec.convert(record[side], _Named) for side in Side)) for record in read_results(path, encoding)
        ]
    return [
        (Sides(source.id, target.id), Sides(source.words, target.words), bool(source.ids or target.ids))
        for source, target in sentences
    ]
