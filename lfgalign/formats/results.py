"""lfgalign's own JSON: one line for each sentence pair. docs/formats.md describes it."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TextIO

from lfgalign.formats.files import read_lines
from lfgalign.model.alignment import Alignment, ConstituentLink, Group, Link, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import input_error, printable

FORMAT = 1

Record = dict[str, Any]


def write_json(result: Result, out: TextIO) -> None:
    """Candidates are written as they are found, so that `--all` streams."""
    head: Record = {"format": FORMAT, "signature": result.signature}
    for side, id, analysis in (
        ("source", result.source_id, result.source),
        ("target", result.target_id, result.target),
    ):
        head[side] = {"id": id, "words": _words(analysis)}
    if result.error:
        head["error"] = result.error
    else:
        # Many readers of JSON cannot hold a larger number.
        head["candidates"] = result.count if (result.count or 0) < 2**53 else None
        head |= {"confidence": round(result.confidence, 3), "doubtful": result.doubtful}
    if result.ties:
        head["tied_readings"] = [{"source": source, "target": target} for source, target in result.ties]
    if result.notes:
        head["notes"] = result.notes
    out.write(dump(head)[:-1] + ', "alignments": [')
    for index, alignment in enumerate(result.ranked()):
        out.write(", " * bool(index) + dump(_alignment(alignment, result)))
    out.write("]}\n")


def dump(record: object) -> str:
    """JSON on one line, with letters as they are, and nothing that a terminal obeys or that ends a line."""
    text = json.dumps(record, ensure_ascii=False)
    return text if text.isprintable() else "".join(c if printable(c) == c else f"\\u{ord(c):04x}" for c in text)


def _words(analysis: Analysis | None) -> list[str]:
    return [word.form for word in analysis.words] if analysis else []


def _alignment(alignment: Alignment, result: Result) -> Record:
    source, target = alignment.source, alignment.target
    record: Record = {
        "rank": alignment.rank,
        "score": round(alignment.score, 4),
        "readings": {"source": source.reading, "target": target.reading},
        "f_links": [_link(link, source, target) for link in alignment.links],
        "c_links": [_constituents(link, source, target) for link in alignment.constituents],
        "word_links": alignment.word_links,
    }
    if alignment.rank > 1 and (_words(source), _words(target)) != (_words(result.source), _words(result.target)):
        record["words"] = {"source": _words(source), "target": _words(target)}
    if fuzzy := [link for link, (_, kind) in alignment.word_scores.items() if kind == "fuzzy"]:
        record["fuzzy_word_links"] = sorted(fuzzy)
    if any(alignment.unlinked):
        record["unlinked"] = {
            side: [{**_predicates(analysis, (node,))[0], "why": why} for node, why in reasons.items()]
            for side, analysis, reasons in zip(("source", "target"), (source, target), alignment.unlinked, strict=True)
        }
    return record


def _predicates(analysis: Analysis, group: Group) -> list[Record]:
    return [{"id": analysis.predicates[node].id, "lemma": analysis.predicates[node].lemma} for node in group]


def _link(link: Link, source: Analysis, target: Analysis) -> Record:
    record: Record = {
        "source": _predicates(source, link.source),
        "target": _predicates(target, link.target),
        "score": round(link.score, 3),
        "status": link.status,
        "breaks": link.breaks,
    }
    if link.parts:
        record["parts"] = {name: round(value, 4) for name, value in link.parts.items()}
    if link.evidence:
        record["evidence"] = {name: round(value, 3) for name, value in link.evidence.items()}
    return record


def _constituents(link: ConstituentLink, source: Analysis, target: Analysis) -> Record:
    record: Record = {
        "source": [source.tree[node].id for node in link.source],
        "target": [target.tree[node].id for node in link.target],
    }
    if link.score is not None:
        record |= {"score": round(link.score, 3), "type": link.kind}
    return record


def read_json_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[int, Any]]:
    for number, line in read_lines(path, encoding):
        if line.strip():
            try:
                yield number, json.loads(line)
            except (ValueError, RecursionError) as error:
                cause = f"this line is not JSON: {getattr(error, 'msg', error)}"
                raise input_error(path, cause, number, getattr(error, "colno", None), line) from None


def read_results(path: Path, encoding: str | None = None) -> Iterator[Record]:
    """Stored results, checked to have the keys that the format promises."""
    for number, record in read_json_lines(path, encoding):
        if isinstance(record, dict) and isinstance(record.get("format"), int) and record["format"] > FORMAT:
            raise input_error(path, f"these results have format {record['format']}, and need a newer lfgalign", number)
        if wrong := _misfit(record, _SHAPE, "the line"):
            raise input_error(path, f"this is not a result of lfgalign: {wrong}", number)
        yield record


_SIDE = {"id": str, "words": [str]}
_ENDS = [{"id": str, "lemma": str}]
_SHAPE = {
    "source": _SIDE,
    "target": _SIDE,
    "alignments": [
        {
            "f_links": [{"source": _ENDS, "target": _ENDS}],
            "c_links": [{"source": [str], "target": [str]}],
            "word_links": [(int, int)],
        }
    ],
}


def _misfit(value: Any, shape: Any, name: str) -> str | None:
    """What is wrong with a value, if it does not have the shape."""
    if isinstance(shape, type):
        return None if isinstance(value, shape) else f"{name} should be {'text' if shape is str else 'a number'}"
    if isinstance(shape, dict):
        if not isinstance(value, dict):
            return f"{name} should be an object"
        parts = [
            (value.get(key, [] if isinstance(inner, list) and key != "alignments" else None), inner, f'"{key}"')
            for key, inner in shape.items()
        ]
        for part, key in zip(parts, shape, strict=True):
            value.setdefault(key, part[0])
    elif not isinstance(value, list) or (isinstance(shape, tuple) and len(value) != len(shape)):
        return f"{name} should be a list" + (" of pairs" if isinstance(shape, tuple) else "")
    else:
        parts = [(item, shape[0], name) for item in value]
    return next(filter(None, (_misfit(*part) for part in parts)), None)
