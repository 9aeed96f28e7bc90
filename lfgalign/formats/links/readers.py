"""The table of the formats that hold links. Each is read into a `PairLinks` for each sentence pair.

Two of them are small kinds of JSON for gold:

    links by lemma       {"source": "s1", "target": "s1", "sure": [["dog", "perro"]], "possible": []}
    a list of word ids   [{"1": ["2"], "3": ["X"]}, null]

TreeAligner's links name nodes, and mean nothing without treebanks: `pipeline/imported/node_links.py` reads those.
"""

import json
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from lfgalign.formats.links.conllu_links import is_conllu, read_linked_sentences
from lfgalign.formats.links.giza import is_giza, read_giza
from lfgalign.formats.links.pair_links import End, LinkSet, PairLinks
from lfgalign.formats.links.pharaoh import read_pharaoh
from lfgalign.formats.stored.decisions import Key, read_decisions
from lfgalign.formats.stored.results import Record, looks_like_results, members_of, read_json_lines, read_results
from lfgalign.formats.text.files import read_opening, read_text
from lfgalign.model.decision import Decision, NamedLink, Verdict
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

_NO_PARTNER = "X"
_RANGE_OR_EMPTY_NODE = re.compile(r"\d+[.-]\d+")


class LinkFormat(NamedTuple):
    """`recognises` looks at the start of a file, and `read` takes the file and its encoding."""

    name: str
    recognises: Callable[[Path], bool]
    read: Callable[[Path, str | None], Iterable[PairLinks]]


def link_format(path: Path) -> LinkFormat:
    """The first of the `LINK_FORMATS` that recognises a file."""
    return next(format for format in LINK_FORMATS if format.recognises(path))


def read_links(path: Path, encoding: str | None = None) -> list[PairLinks]:
    """The links of each pair in a file, whose format is detected from its content."""
    return list(link_format(path).read(path, encoding))


def _is_gold_by_lemma(path: Path) -> bool:
    first_line, _, _ = read_opening(path).partition("\n")
    return first_line.startswith("{") and '"sure"' in first_line and '"alignments"' not in first_line


def is_decisions(path: Path) -> bool:
    """Is it a file that review has written?"""
    return re.match(r'\{[^\n]*"kind":\s*"decisions"', read_opening(path)) is not None


def plain_lemma(lemma: str) -> str:
    """A lemma without the aspect mark that some grammars put on some readings of a verb."""
    return lemma.removeprefix("*-")


def _read_lines_of_links(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    """An empty line is a pair without gold."""
    for place, sure, possible in read_pharaoh(path, encoding):
        yield PairLinks(place, levels={"words": LinkSet(set(sure), frozenset(possible))} if sure or possible else {})


def _read_best_alignments(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    for record in read_results(path, encoding):
        sentences = Sides(record["source"], record["target"])
        pair = PairLinks(str(path), sentences.map(lambda sentence: sentence["id"]), result=record)
        pair.forms = sentences.map(lambda sentence: sentence["words"])
        pair.members = sentences.map(members_of)
        pair.is_accepted, pair.note = record.get("accepted") is True, str(record.get("user_note", ""))
        if record["alignments"]:
            best = record["alignments"][0]
            pair.levels = _levels_of_alignment(best)
            pair.whole_links = tuple(map(_whole_link, best["f_links"]))
            match best.get("readings"):
                case {"source": list(source_choices), "target": list(target_choices)}:
                    pair.readings = Sides(tuple(source_choices), tuple(target_choices))
        yield pair


def _whole_link(link: Record) -> NamedLink:
    ends = Sides(link["source"], link["target"])
    ids = ends.map(lambda end: tuple(predicate["id"] for predicate in end))
    lemmas = ends.map(lambda end: tuple(predicate["lemma"] for predicate in end))
    verdict = {"good": Verdict.SURE, "fuzzy": Verdict.POSSIBLE}.get(str(link.get("type")))
    return NamedLink(ids.source, ids.target, lemmas.source, lemmas.target, verdict)


def _levels_of_alignment(alignment: Record) -> dict[str, LinkSet]:
    """A merge, or a link between several constituents, counts as a link for each pair of its members.

    As gold, a fuzzy link is only possible.
    """
    predicates, possible_predicates = set(), set()
    lemmas = set()
    for link in alignment["f_links"]:
        for source, target in product(link["source"], link["target"]):
            predicates.add((source["id"], target["id"]))
            if link.get("type") == LinkType.FUZZY:
                possible_predicates.add((source["id"], target["id"]))
            lemmas.add((plain_lemma(source["lemma"]), plain_lemma(target["lemma"])))
    constituents: set[tuple[End, End]] = set()
    possible_constituents: set[tuple[End, End]] = set()
    for link in alignment["c_links"]:
        constituents.update(product(link["source"], link["target"]))
        if link.get("type") == LinkType.FUZZY:
            possible_constituents.update(product(link["source"], link["target"]))
    return {
        "predicates": LinkSet.of(predicates, possible_predicates),
        "lemmas": LinkSet(lemmas),
        "words": LinkSet.of(alignment["word_links"], alignment.get("fuzzy_word_links", ())),
        "constituents": LinkSet.of(constituents, possible_constituents),
    }


def accepted_links(decisions: Mapping[Key, Decision], path: Path) -> Iterator[PairLinks]:
    """The pairs of a decisions file whose alignment has been accepted."""
    for ids, decision in decisions.items():
        accepted = decision.accepted
        if accepted is None:
            continue
        levels = {
            "words": LinkSet.of(accepted.word_links or (), accepted.possible_words),
            "constituents": LinkSet.of(accepted.constituents, accepted.possible_constituents),
        }
        if decision.level == Level.PREDICATES:
            links = [pair for link in accepted.links for pair in link.pairs()]
            possible = [pair for link in accepted.links if link.verdict == Verdict.POSSIBLE for pair in link.pairs()]
            levels["predicates"] = LinkSet.of(links, possible)
        readings = Sides(decision.readings.source or (), decision.readings.target or ())
        yield PairLinks(str(path), ids, levels, readings=readings, parses=decision.parses, is_accepted=True)


def _read_lemma_links(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    for number, record in read_json_lines(path, encoding):
        try:
            sure = _plain_lemma_pairs(record["sure"])
            possible = _plain_lemma_pairs(record.get("possible", ()))
            ids = Sides(str(record["source"]), str(record["target"]))
        except (AttributeError, KeyError, TypeError, ValueError):
            cause = 'gold by lemma needs "source" and "target" ids, and "sure" as a list of pairs of lemmas'
            raise input_error(path, cause, number) from None
        yield PairLinks(f"{path}:{number}", ids, {"lemmas": LinkSet(sure, frozenset(possible))})


def _plain_lemma_pairs(links: Any) -> set[tuple[str, str]]:
    return {(plain_lemma(source), plain_lemma(target)) for source, target in links}


def _read_word_ids(path: Path, encoding: str | None) -> Iterator[PairLinks]:
    """A list with an annotation for each pair, or `null` for one without gold."""
    try:
        annotations = json.loads(read_text(path, encoding))
    except json.JSONDecodeError as error:
        raise input_error(path, f"this is not JSON: {error.msg}", error.lineno) from None
    except (ValueError, RecursionError) as error:  # a number that is too long, or lists that are too deep
        raise input_error(path, f"this is not JSON: {error}") from None
    for number, annotation in enumerate(annotations, 1):
        place = f"{path}, pair {number}"
        try:
            levels = _levels_of_annotation(annotation or {})
        except (AttributeError, TypeError, ValueError):
            raise input_error(place, 'this should be null, or word ids with their partners, as {"1": ["2"]}') from None
        yield PairLinks(place, levels=levels)


def _levels_of_annotation(annotation: Any) -> dict[str, LinkSet]:
    """An annotation gives source words their target words. One that it pairs with `X` is judged to have no partner."""
    links = set()
    judged: Sides[set[Hashable]] = Sides(set(), set())
    for source_id, target_ids in annotation.items():
        for target_id in target_ids:
            source, target = _position(source_id), _position(target_id)
            judged.source.add(source)
            judged.target.add(target)
            if source is not None and target is not None:
                links.add((source, target))
    return {"words": LinkSet(links, judged=judged)} if judged.source else {}


def _position(word_id: str | int) -> int | str | None:
    """A word's position from its id, which counts from 1; None for `X`.

    An empty node, such as 8.1, is no word. It keeps its id, so a link to it stays in the gold, and cannot be found.
    """
    if word_id == _NO_PARTNER:
        return None
    if _RANGE_OR_EMPTY_NODE.fullmatch(str(word_id)):
        return str(word_id)
    return int(word_id) - 1


LINK_FORMATS = (
    LinkFormat("word ids", lambda path: read_opening(path).startswith("["), _read_word_ids),
    LinkFormat("conllu", is_conllu, read_linked_sentences),
    LinkFormat("decisions", is_decisions, lambda path, _: accepted_links(read_decisions(path), path)),
    LinkFormat("lemmas", _is_gold_by_lemma, _read_lemma_links),
    LinkFormat("results", looks_like_results, _read_best_alignments),
    LinkFormat("giza", is_giza, read_giza),
    LinkFormat("pharaoh", lambda path: True, _read_lines_of_links),
)
