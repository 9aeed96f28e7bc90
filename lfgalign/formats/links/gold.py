"""Any file of links, gold or output, as sets that can be compared. TreeAligner files are read by `treealigner`.

The formats are Pharaoh, CoNLL-U with links, lfgalign's results, its decisions, and two more in JSON:

    links by lemma       {"source": "s1", "target": "s1", "sure": [["dog", "perro"]], "possible": []}
    a list of word ids   [{"1": ["2"], "3": ["X"]}, null]
"""

import json
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from lfgalign.formats.links.conllu_links import SentenceLinks, is_conllu, read_linked_sentences
from lfgalign.formats.links.pharaoh import WordLinks, read_pharaoh
from lfgalign.formats.stored.decisions import Key, read_decisions
from lfgalign.formats.stored.results import Record, members_of, read_json_lines, read_results
from lfgalign.formats.text.files import read_opening, read_text
from lfgalign.model.analysis import Choices, Sentence
from lfgalign.model.decision import Decision, Verdict, has_fingerprints
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.errors import input_error
from lfgalign.model.sides import Sides

End: TypeAlias = Any  # a lemma, an id or a word's position

_NO_PARTNER = "X"
_RANGE_OR_EMPTY_NODE = re.compile(r"\d+[.-]\d+")


class LinkSet(NamedTuple):
    """One pair's links at one level, each as a source end and a target end.

    Attributes:
        sure: The links of an aligner; of gold, those that an aligner should find.
        possible: The links that gold allows besides.
        judged: The words that the annotators looked at, where they did not look at all.
    """

    sure: set[tuple[End, End]]
    possible: frozenset[tuple[End, End]] = frozenset()
    judged: Sides[set[Hashable]] | None = None


@dataclass
class PairLinks:
    """What a file of links says of one sentence pair. Whatever it does not say is None.

    Attributes:
        place: Where it says so, for messages.
        ids: The sentences' ids. A file without them goes by the position of the pair.
        levels: The links between `predicates` and between `constituents` by id, between predicates by their
            `lemmas`, and between `words` by position. A pair without gold, or one that failed, has none of these.
        lengths: The sentences' numbers of words.
        forms: Their words; none for a side whose words the file does not have.
        readings: The readings that the links are between.
        parses: The sentences' fingerprints when the links were made.
        members: For a side that is a unit, the number of words in each of its sentences, by id.
    """

    place: str
    ids: tuple[str, str] | None = None
    levels: dict[str, LinkSet] = field(default_factory=dict)
    lengths: Sides[int] | None = None
    forms: Sides[Sequence[str]] = field(default=Sides((), ()), kw_only=True)
    readings: Sides[Choices] | None = None
    parses: Sides[str] | None = None
    members: Sides[dict[str, int]] = field(default_factory=lambda: Sides({}, {}))

    def is_stale(self, source: Sentence, target: Sentence) -> bool:
        """Is it known that these sentences have been parsed anew since the links were made?"""
        return self.parses is not None and not has_fingerprints(Sides(source, target), self.parses)


def read_links(path: Path, encoding: str | None = None) -> list[PairLinks]:
    """The links of each pair in a file, whose format is told from its content."""
    opening = read_opening(path)
    if opening.startswith("["):
        return list(_read_word_ids(path, encoding))
    if is_conllu(path):
        return list(map(_of_linked_sentence, read_linked_sentences(path, encoding)))
    if not opening.startswith("{"):
        return list(map(of_word_links, read_pharaoh(path, encoding)))
    first_line, _, _ = opening.partition("\n")
    if is_decisions(path):
        return list(accepted_links(read_decisions(path), path))
    if '"sure"' in first_line and '"alignments"' not in first_line:
        return list(_read_lemma_links(path, encoding))
    return [_of_result(record, str(path)) for record in read_results(path, encoding)]


def is_decisions(path: Path) -> bool:
    """Is it a file that review has written?"""
    return re.match(r'\{[^\n]*"kind":\s*"decisions"', read_opening(path)) is not None


def plain_lemma(lemma: str) -> str:
    """A lemma without the aspect mark that some grammars put on some readings of a verb."""
    return lemma.removeprefix("*-")


def of_word_links(links: WordLinks) -> PairLinks:
    """A line of word links. An empty one is a pair without gold."""
    pair = PairLinks(links.place)
    if links.sure or links.possible:
        pair.levels["words"] = LinkSet(set(links.sure), frozenset(links.possible))
    return pair


def _of_linked_sentence(sentence: SentenceLinks) -> PairLinks:
    """A sentence that has neither links nor the name of its pair is one without gold."""
    pair = PairLinks(sentence.place, sentence.ids, forms=sentence.forms)
    if sentence.ids or sentence.sure or sentence.possible:
        pair.levels["words"] = LinkSet(set(sentence.sure), sentence.possible)
    return pair


def _of_result(record: Record, place: str) -> PairLinks:
    """The links of the best alignment in a stored result."""
    source, target = record["source"], record["target"]
    lengths = Sides(len(source["words"]), len(target["words"]))
    pair = PairLinks(place, Sides(source["id"], target["id"]), lengths=lengths)
    pair.forms = Sides(source["words"], target["words"])
    pair.members = Sides(source, target).map(members_of)
    if record["alignments"]:
        best = record["alignments"][0]
        pair.levels = _levels_of_alignment(best)
        match best.get("readings"):
            case {"source": list(source_choices), "target": list(target_choices)}:
                pair.readings = Sides(tuple(source_choices), tuple(target_choices))
    return pair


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
        "predicates": _link_set(predicates, possible_predicates),
        "lemmas": LinkSet(lemmas),
        "words": _link_set(alignment["word_links"], alignment.get("fuzzy_word_links", ())),
        "constituents": _link_set(constituents, possible_constituents),
    }


def _link_set(links: Iterable[Sequence[End]], possible: Iterable[Sequence[End]]) -> LinkSet:
    """The links, of which some are only possible."""
    only_possible = frozenset((source, target) for source, target in possible)
    return LinkSet({(source, target) for source, target in links} - only_possible, only_possible)


def accepted_links(decisions: Mapping[Key, Decision], path: Path) -> Iterator[PairLinks]:
    """The pairs of a decisions file whose alignment has been accepted."""
    for ids, decision in decisions.items():
        accepted = decision.accepted
        if accepted is None:
            continue
        levels = {
            "words": _link_set(accepted.word_links or (), accepted.possible_words),
            "constituents": _link_set(accepted.constituents, accepted.possible_constituents),
        }
        if decision.level == Level.PREDICATES:
            links = [pair for link in accepted.links for pair in link.pairs()]
            possible = [pair for link in accepted.links if link.verdict == Verdict.POSSIBLE for pair in link.pairs()]
            levels["predicates"] = _link_set(links, possible)
        readings = Sides(decision.readings.source or (), decision.readings.target or ())
        yield PairLinks(str(path), ids, levels, readings=readings, parses=decision.parses)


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
