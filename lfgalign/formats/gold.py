"""Any file of links, gold or output, as sets that can be compared: JSON in three shapes, decisions and Pharaoh."""

import json
import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from lfgalign.formats.decisions import read_decisions
from lfgalign.formats.files import read_opening, read_text
from lfgalign.formats.pharaoh import WordLinks, read_pharaoh
from lfgalign.formats.results import Record, read_json_lines, read_results
from lfgalign.model.analysis import Sentence
from lfgalign.model.decision import fingerprint
from lfgalign.model.errors import input_error

End = Any  # a lemma, an id or a word's position


class Level(NamedTuple):
    """`judged` has the words that the annotators looked at, where they did not look at all."""

    sure: set[tuple[End, End]]
    possible: frozenset[tuple[End, End]] = frozenset()
    judged: tuple[set[Hashable], set[Hashable]] | None = None


@dataclass
class PairLinks:
    """`ids` is None where a file pairs by position. Levels: `lemmas`, `predicates`, `words` and `constituents`."""

    place: str
    ids: tuple[str, str] | None = None
    levels: dict[str, Level] = field(default_factory=dict)
    lengths: tuple[int, int] | None = None
    readings: tuple[tuple[str, ...], tuple[str, ...]] | None = None
    parses: tuple[str, str] | None = None  # the fingerprints of the sentences, where the file has them

    def is_stale(self, source: Sentence, target: Sentence) -> bool:
        return self.parses is not None and self.parses != (fingerprint(source), fingerprint(target))


def read_links(path: Path, encoding: str | None = None) -> list[PairLinks]:
    """A pair without gold has no levels."""
    start = read_opening(path)
    if start.startswith("["):
        return list(_published(path, encoding))
    if not start.startswith("{"):
        return list(map(of_word_links, read_pharaoh(path, encoding)))
    first = start.partition("\n")[0]
    if re.search(r'"kind":\s*"decisions"', first):
        return list(_accepted(path))
    if '"sure"' in first and '"alignments"' not in first:
        return list(_by_lemma(path, encoding))
    return [_of_record(record, str(path)) for record in read_results(path, encoding)]


def plain_lemma(lemma: str) -> str:
    """Without the aspect mark that some grammars put on some readings of a verb."""
    return lemma.removeprefix("*-")


def of_word_links(links: WordLinks) -> PairLinks:
    place, sure, possible = links
    return PairLinks(place, levels={"words": Level(set(sure), frozenset(possible))} if sure or possible else {})


def _of_record(record: Record, place: str) -> PairLinks:
    source, target = record["source"], record["target"]
    links = PairLinks(place, (source["id"], target["id"]), lengths=(len(source["words"]), len(target["words"])))
    for best in record["alignments"][:1]:
        ends = [(s, t) for link in best["f_links"] for s in link["source"] for t in link["target"]]
        links.levels = {
            "predicates": Level({(s["id"], t["id"]) for s, t in ends}),
            "lemmas": Level({(plain_lemma(s["lemma"]), plain_lemma(t["lemma"])) for s, t in ends}),
            "words": Level({(i, j) for i, j in best["word_links"]}),
            "constituents": Level({(s, t) for link in best["c_links"] for s in link["source"] for t in link["target"]}),
        }
        readings = best.get("readings")
        if isinstance(readings, dict) and all(isinstance(readings.get(side), list) for side in ("source", "target")):
            links.readings = tuple(readings["source"]), tuple(readings["target"])
    return links


def _accepted(path: Path) -> Iterator[PairLinks]:
    for ids, decision in read_decisions(path).items():
        if accepted := decision.accepted:
            pairs = {(s, t) for link in accepted.links for s in link.source for t in link.target}
            levels = {"words": Level(set(accepted.word_links)), "constituents": Level(set(accepted.constituents))}
            levels |= {"predicates": Level(pairs)} if decision.level == "predicates" else {}
            left, right = decision.readings
            yield PairLinks(str(path), ids, levels, readings=(left or (), right or ()), parses=decision.parses)


def _by_lemma(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    for number, record in read_json_lines(path, encoding):
        try:
            sure, possible = (
                {(plain_lemma(a), plain_lemma(b)) for a, b in links}
                for links in (record["sure"], record.get("possible", ()))
            )
            ids = str(record["source"]), str(record["target"])
        except (AttributeError, KeyError, TypeError, ValueError):
            cause = 'gold by lemma needs "source" and "target" ids, and "sure" as a list of pairs of lemmas'
            raise input_error(path, cause, number) from None
        yield PairLinks(f"{path}:{number}", ids, {"lemmas": Level(sure, frozenset(possible))})


def _published(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    """A list with an object for each pair, from word ids (from 1) to lists of them; `X` is no partner."""
    try:
        pairs = json.loads(read_text(path, encoding))
    except (ValueError, RecursionError) as error:
        raise input_error(
            path, f"this is not JSON: {getattr(error, 'msg', error)}", getattr(error, "lineno", None)
        ) from None
    for number, annotation in enumerate(pairs, 1):
        place = f"{path}, pair {number}"
        try:
            marked = {(_position(s), _position(t)) for s, targets in (annotation or {}).items() for t in targets}
        except (AttributeError, TypeError, ValueError):
            raise input_error(place, 'this should be null, or word ids with their partners, as {"1": ["2"]}') from None
        judged: tuple[set[Hashable], set[Hashable]] = {s for s, _ in marked}, {t for _, t in marked}
        level = Level({link for link in marked if None not in link}, judged=judged)
        yield PairLinks(place, levels={"words": level} if marked else {})


def _position(id: str | int) -> int | str | None:
    """An empty node, such as 8.1, is no word: a link to it stays in the gold, and cannot be found."""
    return None if id == "X" else str(id) if re.fullmatch(r"\d+[.-]\d+", str(id)) else int(id) - 1
