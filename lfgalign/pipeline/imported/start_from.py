"""`--start-from`: an alignment that exists, as decisions that are not yet accepted.

Whatever layers the file has are taken whole, so that the aligner adds nothing to them, and an export has just the
file's links. A file without links between predicates gives them by its links between their words.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

from lfgalign.formats.links.treealigner import AUTHOR, is_treealigner, leaves_of_words
from lfgalign.formats.stored.decisions import Key
from lfgalign.formats.stored.results import Record, read_results
from lfgalign.formats.text.files import read_opening
from lfgalign.model.alignment import Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Decision, Layer, Verdict
from lfgalign.model.enums import Level, LinkType
from lfgalign.model.errors import counted, input_error, pair_name, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.former import function_words, has_former_ids
from lfgalign.pipeline.imported.given import GivenAlignment, Verdicts, decision_of
from lfgalign.pipeline.imported.node_links import NodeLinkFile, sentence_pairs_in
from lfgalign.pipeline.imported.word_links import read_word_link_files
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair


def starting_decisions(
    path: Path, treebanks: Sides[Treebank], pairs: Sequence[SentencePair], level: Level, options: AlignOptions
) -> dict[Key, Decision]:
    """A decision for each pair that a file of TreeAligner, of word links or of our results has links for."""
    encoding = options["encoding"]
    if is_treealigner(path):
        givens = _of_treealigner(path, treebanks, pairs, encoding)
    elif read_opening(path).startswith(("{", "[")):
        givens = _of_results(path, pairs, encoding)
    else:
        givens = _of_word_links(path, treebanks, pairs, encoding)
    decisions: dict[Key, Decision] = {}
    for pair, given in givens:
        decisions[pair.ids] = replace(decision_of(pair, given, level, options["unexpressed"]), origin=path.name)
    if not decisions:
        raise input_error(path, "there is no link here for any pair of these treebanks")
    return decisions


def _of_word_links(
    path: Path, treebanks: Sides[Treebank], pairs: Sequence[SentencePair], encoding: str | None
) -> Iterator[tuple[SentencePair, GivenAlignment]]:
    """A pair with an empty line is left to the aligner."""
    (file,) = read_word_link_files([path], treebanks, pairs, encoding)
    for links, pair in zip(file, pairs, strict=True):
        words = dict.fromkeys(links.possible, Verdict.POSSIBLE) | dict.fromkeys(links.sure, Verdict.SURE)
        if words:
            yield pair, GivenAlignment(pair.first_readings(), words)


def _of_treealigner(
    path: Path, treebanks: Sides[Treebank], pairs: Sequence[SentencePair], encoding: str | None
) -> Iterator[tuple[SentencePair, GivenAlignment]]:
    file = NodeLinkFile(path, treebanks, encoding)
    named = {Sides(pair.source, pair.target) for pair in file.pairs()}
    _warn_of_other_pairs(path, named - {ids for pair in pairs for ids in sentence_pairs_in(pair)})
    for pair in pairs:
        if named.intersection(sentence_pairs_in(pair)) and not pair.error:
            yield pair, _given_nodes(file, pair, path)


def _given_nodes(file: NodeLinkFile, pair: SentencePair, path: Path) -> GivenAlignment:
    """A link of the two leaves that stand for words is a word link, and any other a constituent link."""
    readings, links = file.whole_pair(pair)
    word_at: Sides[dict[int, int]] = Sides({}, {})  # without a tree, the positions are those of the words
    for analysis, words in zip(readings, word_at, strict=True):
        leaves = leaves_of_words(analysis) if analysis.tree else {word: word for word in range(len(analysis.words))}
        words.update({leaf: word for word, leaf in leaves.items()})

    given = GivenAlignment(readings, words={}, nodes={})
    assert given.nodes is not None
    for (source, target), link in links:
        if source in word_at.source and target in word_at.target:
            layer, verdicts, ends = Layer.WORDS, given.words, (word_at.source[source], word_at.target[target])
        elif source is not None and target is not None and readings.source.tree and readings.target.tree:
            layer, verdicts, ends = Layer.CONSTITUENTS, given.nodes, (source, target)
        else:
            warn(f"{path}:{link.line}: passed over the link {link.source} – {link.target}, for want of such a phrase")
            continue
        verdicts[ends] = Verdict.SURE if link.kind == LinkType.GOOD else Verdict.POSSIBLE
        if ("author", AUTHOR) not in link.attributes:
            given.attributes[layer, ends] = tuple(pair for pair in link.attributes if ":" not in pair[0])
    return given


def _warn_of_other_pairs(path: Path, others: set[Sides[str]]) -> None:
    if others:
        names = some(sorted(map(pair_name, others)))
        warn(f"{path}: passed over {counted(len(others), 'pair')} that this run lacks ({names}); add --pairs {path}")


def _of_results(
    path: Path, pairs: Sequence[SentencePair], encoding: str | None
) -> Iterator[tuple[SentencePair, GivenAlignment]]:
    is_former = has_former_ids(path)
    by_ids = {pair.former_ids if is_former else pair.ids: pair for pair in pairs}
    others = set()
    for record in read_results(path, encoding):
        ids = Sides(record["source"]["id"], record["target"]["id"])
        if ids not in by_ids:
            others.add(ids)
        elif record["alignments"] and not by_ids[ids].error:
            try:
                yield by_ids[ids], _given_result(record, by_ids[ids])
            except (AttributeError, LookupError, TypeError, ValueError):
                cause = "the sentences have changed since this was written, or are swapped"
                raise input_error(path, f"the links of {pair_name(ids)} do not fit: {cause}") from None
    _warn_of_other_pairs(path, others)


def _given_result(record: Record, pair: SentencePair) -> GivenAlignment:
    """The best alignment in a record. Raises `LookupError` or `ValueError` if it is not one of these sentences."""
    best = record["alignments"][0]
    choices = best.get("readings", {})
    readings = Sides(*(pair.sentences().on(side).reading(tuple(choices.get(side, ()))) for side in Side))
    for side in Side:
        if record[side]["words"] not in ([], [word.form for word in readings.on(side).words]):
            raise ValueError("other words")

    fuzzy = {(source, target) for source, target in best.get("fuzzy_word_links", ())}
    words: Verdicts = {}
    for source, target in best["word_links"]:
        if not (0 <= source < len(readings.source.words) and 0 <= target < len(readings.target.words)):
            raise ValueError("no such word")
        words[source, target] = Verdict.POSSIBLE if (source, target) in fuzzy else Verdict.SURE

    places = readings.map(lambda analysis: {node.id: place for place, node in enumerate(analysis.tree)})
    nodes: Verdicts = {}
    for link in best["c_links"]:
        verdict = Verdict.POSSIBLE if link.get("type") == LinkType.FUZZY else Verdict.SURE
        for source, target in product(link["source"], link["target"]):
            nodes[places.source[source], places.target[target]] = verdict

    links = []
    for link in best["f_links"]:
        source, target = (_members(link[side], readings.on(side)) for side in Side)
        if source and target:
            links.append(Link(source, target, kind=LinkType(link["type"]) if "type" in link else None))
    is_accepted, note = record.get("accepted") is True, str(record.get("user_note", ""))
    return GivenAlignment(readings, words, nodes, links or None, is_accepted=is_accepted, note=note)


def _members(predicates: list[Record], analysis: Analysis) -> tuple[int, ...]:
    """Release 0.1 may name what is a function word today, and the record's word links have that."""
    places = {(predicate.id, predicate.lemma): place for place, predicate in enumerate(analysis.predicates)}
    skipped = function_words(analysis)
    return tuple(places[member["id"], member["lemma"]] for member in predicates if member["id"] not in skipped)
