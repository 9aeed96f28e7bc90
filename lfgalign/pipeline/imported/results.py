"""`--results`: links that come from stored results instead of a search, with the user's decisions on top.

The treebanks are still read, for their functions and features. `load_saved` finds each record's links in today's
analyses, and `SavedResults.align` gives them in the place of `align_pair`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice, product
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.stored.alignments import in_todays_terms, restore_labels, restored_alignment, restored_result
from lfgalign.formats.stored.results import Record, links_of_result, looks_like_results, numbered_results, read_results
from lfgalign.methods.decided import readings_left_open
from lfgalign.methods.edited import between_predicates, derive_constituents, with_edits
from lfgalign.methods.labels.check import label_links
from lfgalign.methods.registry import METHODS
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Ids
from lfgalign.model.enums import Level
from lfgalign.model.errors import input_error, warn
from lfgalign.model.options import FilePath, declared
from lfgalign.model.saved import PairLinks
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.imported.decisions import constraints_of_record
from lfgalign.pipeline.imported.placing import check_words
from lfgalign.pipeline.imported.release_0_1 import has_former_ids
from lfgalign.pipeline.imported.sentences import find_in_run, report
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.options import AlignOptions, InputOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.spool import SpooledValue
from lfgalign.pipeline.signature import method_in
from lfgalign.refinding.links import Tally, followed_links, not_found
from lfgalign.refinding.readings import find_in_pair, readings_of
from lfgalign.refinding.sentences import letters

_Ends: TypeAlias = Sides[frozenset[str]]  # of a link between predicates, by their ids

_BYTES_OF_A_LINK = 3000  # about what its record takes in memory


def options_for_saved(options: AlignOptions, path: FilePath) -> AlignOptions:
    """The results name the pairs and what is linked. A lexicon is needed only if a decision asks for a search."""
    if not looks_like_results(Path(path)):
        advice = "--results needs a file as `align --format json` writes it"
        raise input_error(path, f"this does not begin with a result of lfgalign; {advice}")
    (first,) = islice(read_results(Path(path), options["encoding"]), 1)
    _warn_of_search_options(options, path)
    changed = options.copy()
    changed["pairs"] = options["pairs"] or path
    changed["find_pairs"] = False
    changed["learn"] = options["learn"] and bool(options["decisions"])
    if not options["method"] and (method := method_in(str(first.get("signature")))):
        changed["method"] = "classifier" if method == "classifier" else "principles"
    return changed


def _warn_of_search_options(options: Mapping[str, object], path: FilePath) -> None:
    """Whatever guides a search does nothing for links that are stored, and the user would not know."""
    declarations = dict(declared(AlignOptions))
    for method in METHODS.values():
        declarations |= declared(method.options)
    flags = []
    for name, declaration in declarations.items():
        if name not in (*declared(InputOptions), "decisions", "top") and options[name] != declaration.option.default:
            flags.append(declaration.flag)
    if flags:
        exception = ", but for those that --decisions overrules" if options["decisions"] else ""
        verb = "has" if len(flags) == 1 else "have"
        warn(
            f"{', '.join(flags)} {verb} no effect on the links in {path}{exception}; leave out --results to align anew"
        )


@dataclass(frozen=True)
class SavedResults:
    """The `records` go by today's ids of their pairs, and are in today's terms."""

    path: FilePath
    records: dict[Sides[str], SpooledValue[Record]]

    def align(self, run: Run, index: int) -> Result:
        """In the place of `align_pair`: the result that has the stored links."""
        pair, decision = run.corpus.pairs[index], run.corpus.aids.decision(index)
        record = self.records[pair.ids].fetch() if pair.ids in self.records else {"alignments": []}
        is_decided = decision.constraints != NO_CONSTRAINTS
        if pair.error or (is_decided and not record["alignments"]):
            return align_pair(run, index)

        result = restored_result(record, pair.ids)
        result.member_ids = pair.sides.map(lambda stored: stored.member_ids)
        result.alignments = list(filter(None, (_alignment(each, run, index) for each in record["alignments"])))
        if result.best and is_decided:
            result = _with_decision(result, record["alignments"][0], run, index)
            result.accepted, result.to_check = decision.is_accepted, decision.changes
        for rank, alignment in enumerate(result.alignments, 1):
            alignment.rank = rank
        result.source, result.target = result.best.analyses if result.best else pair.first_readings()
        if not result.best:
            result.error = result.error or f"{self.path} has no alignment of this pair"
        result.signature += "".join(
            f"|{part}" for part in run.corpus.signature.split("|") if part.startswith("decisions:")
        )
        result.notes = list(dict.fromkeys([*result.notes, *decision.notes]))
        result.user_note = decision.user_note or result.user_note
        return result


def load_saved(corpus: Corpus, path: FilePath, needs_all_links: bool = True) -> SavedResults:
    """Find the links of a file of results in the corpus.

    With `needs_all_links` a pair fails unless all are found, with their lemmas: a finding would take any other for an
    omission. Without, it keeps those that are found.
    """
    file, spool = Path(path), corpus.spool
    stored, texts = {}, {}
    for line, record in numbered_results(file, corpus.options["encoding"]):
        ids = Sides(record["source"]["id"], record["target"]["id"])
        stored[ids] = line, spool.put(record, _size(record))
        texts[ids] = Sides(letters(record["source"]["words"]), letters(record["target"]["words"]))
    is_former = has_former_ids(file)
    pairs = {pair.former_ids if is_former else pair.ids: pair for pair in corpus.pairs}

    records, tally = {}, Tally()
    for ids, key in find_in_run(texts, pairs).items():
        (line, spooled), pair = stored[ids], pairs[key]
        record = spooled.fetch()
        if pair.error or not record["alignments"]:
            records[pair.ids] = spooled
            continue
        record = record | {"alignments": record["alignments"][: corpus.options["top"]]}
        today, links, has_moved = _followed(record, f"{path}:{line}", pair)
        if needs_all_links and (links.lost or _lemmas(today) != _lemmas(record)):
            today |= {"alignments": [], "error": f"the sentences have changed since {path} was written"}
            tally.leave_out(pair.ids)
        else:
            tally.add(pair.ids, has_moved or key != ids, links.changes)
        records[pair.ids] = spool.put(today, _size(today))
    report(tally, file, "with the links that are still found", corpus.options)
    return SavedResults(path, records)


def _size(record: Record) -> int:
    return _BYTES_OF_A_LINK * sum(2 + len(alignment["f_links"]) for alignment in record["alignments"])


def _lemmas(record: Record) -> list[str]:
    return [member["lemma"] for link in record["alignments"][0]["f_links"] for side in Side for member in link[side]]


def _followed(record: Record, place: str, pair: SentencePair) -> tuple[Record, PairLinks, bool]:
    """A record in today's terms; the links of its best candidate; and whether any id is another.

    A further candidate is kept only if all its links are found.
    """
    readings = readings_of(pair.sentences())
    followed = []
    for rank, alignment in enumerate(record["alignments"], 1):
        saved = links_of_result(record, place, rank)
        check_words(saved, pair)
        found = find_in_pair(saved, readings)
        links = followed_links(saved, found)
        if saved.whole_links:  # their constituent links can be derived again
            links.lost = tuple(lost for lost in links.lost if lost.key != "node")
        if rank == 1 or not links.lost:
            followed.append((in_todays_terms(alignment, found), links, not all(side.is_as_it_was for side in found)))
    _, best, has_moved = followed[0]
    today = record | {
        "source": {},
        "target": {},
        "analyses": {},
        "alignments": [alignment for alignment, _, _ in followed],
    }
    if has_moved and (best.changes or best.readings != links_of_result(record, place).readings):
        today.pop("tied_readings", None)
    if best.changes:
        today |= {
            "accepted": False,
            "to_check": list(dict.fromkeys([*best.changes, *([not_found(best.lost)] if best.lost else [])])),
        }
    return today, best, has_moved


def _alignment(stored: Record, run: Run, index: int) -> Alignment | None:
    """A stored candidate, taken as it stands where it can be. A search for it takes several times as long."""
    corpus, pair = run.corpus, run.corpus.pairs[index]
    if corpus.method.level == Level.PREDICATES and pair.has_bare_tree and not stored["f_links"]:  # the classifier's
        return align_pair(run, index, constraints_of_record(stored, pair.first_readings()), {"top": 1}).best

    needs_dictionary = not all("violations" in link for link in stored["f_links"])
    alignment = None
    if not (needs_dictionary and (corpus.aids.dictionary or corpus.aids.word_list)):
        alignment = restored_alignment(stored, pair.sentences())
    if alignment is None:
        alignment = align_pair(run, index, _as_constraints(stored), {"top": 1}).best
    elif stored.get("derives_constituents"):
        derive_constituents(alignment, corpus.options["unexpressed"])
    if alignment:
        _label(alignment, stored)
    return alignment


def _label(alignment: Alignment, stored: Record) -> None:
    """The stored labels hold unless the links or the graphs have changed. Only `lpt` cannot be worked out again."""
    not_lpt = restore_labels(alignment, stored)
    if not_lpt is not None:
        label_links(alignment, not_lpt)


def _as_constraints(alignment: Record) -> Constraints:
    """Constraints that leave the search no choice but this alignment."""
    pinned = [Sides(_ids(link["source"]), _ids(link["target"])) for link in alignment["f_links"]]
    readings = alignment.get("readings", {})
    choices = Sides(tuple(readings.get("source", ())), tuple(readings.get("target", ())))
    word_links = tuple((source, target) for source, target in alignment["word_links"])
    return Constraints(tuple(pinned), readings=choices, exact=True, word_links=word_links or None)


def _ids(predicates: list[Record]) -> Ids:
    return tuple(predicate["id"] for predicate in predicates)


def _with_decision(result: Result, stored: Record, run: Run, index: int) -> Result:
    """The stored links that a decision does not overrule stay, with their scores. What it sets free is linked anew."""
    saved, sentences = result.alignments[0], run.corpus.pairs[index].sentences()
    constraints = run.corpus.aids.decision(index).constraints
    is_open = all(saved.analyses.on(side) in readings_left_open(sentences.on(side), side, constraints) for side in Side)
    if constraints.links_nodes or not is_open:
        return replace(align_pair(run, index), signature=result.signature)

    links = _links_by_ids(saved)
    pins = {ends.map(frozenset) for ends in between_predicates(constraints, sentences).pinned}
    kept = [ends for ends in links if ends in pins or not _is_overruled(ends, pins, constraints)]
    if len(kept) == len(links) and pins <= set(links):
        return replace(result, alignments=[_with_edits_and_certain_pins(saved, pins, constraints)])

    unlinked = Sides(
        *(
            {each.id for each in saved.analyses.on(side).predicates}.difference(*(ends.on(side) for ends in links))
            for side in Side
        )
    )
    on_top = replace(
        constraints,
        pinned=(*constraints.pinned, *(ends.map(lambda ids: tuple(sorted(ids))) for ends in kept if ends not in pins)),
        forbidden=constraints.forbidden
        | {
            Sides(*ids)
            for ids in product(*unlinked)
            if not any(ids[0] in pin.source and ids[1] in pin.target for pin in pins)
        },
        readings=saved.analyses.map(lambda analysis: analysis.reading),
    )
    searched = replace(align_pair(run, index, on_top, {"top": 1}), signature=result.signature)
    if searched.best:
        _label(searched.best, stored | {"checksum": None})
        _keep_word_links(searched.best, saved)
        _with_edits_and_certain_pins(searched.best, pins, constraints)
    return searched


def _with_edits_and_certain_pins(alignment: Alignment, pins: set[_Ends], constraints: Constraints) -> Alignment:
    for link, ends in zip(alignment.links, _links_by_ids(alignment), strict=True):
        if ends in pins:
            link.score, link.rivals = 1.0, ()
    return with_edits(alignment, constraints)


def _links_by_ids(alignment: Alignment) -> list[_Ends]:
    source, target = alignment.analyses.map(lambda analysis: [predicate.id for predicate in analysis.predicates])
    return [
        Sides(frozenset(source[p] for p in link.source), frozenset(target[q] for q in link.target))
        for link in alignment.links
    ]


def _is_overruled(link: _Ends, pins: set[_Ends], constraints: Constraints) -> bool:
    is_displaced = any(link.source & pin.source or link.target & pin.target for pin in pins)
    return constraints.exact or is_displaced or not constraints.forbidden.isdisjoint(product(*link))


def _keep_word_links(alignment: Alignment, saved: Alignment) -> None:
    """Only the words of predicates whose links have changed get new ones."""
    changed = set(_links_by_ids(alignment)) ^ set(_links_by_ids(saved))
    touched = []
    for side, analysis in zip(Side, alignment.analyses, strict=True):
        ids = {id for ends in changed for id in ends.on(side)}
        owners = {position for position, predicate in enumerate(analysis.predicates) if predicate.id in ids}
        words = {position for position, word in enumerate(analysis.words) if word.owner in owners}
        touched.append(words | {analysis.predicates[owner].word for owner in owners})
    source, target = touched
    new = [(i, j) for i, j in alignment.word_links if i in source or j in target]
    alignment.word_links = sorted(new + [(i, j) for i, j in saved.word_links if i not in source and j not in target])
