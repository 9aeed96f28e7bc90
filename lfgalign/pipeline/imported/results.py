"""`--results`: links that come from stored results instead of a search, with the user's decisions on top.

The treebanks are still read, for their functions and features. `load_saved` finds each record's links in today's
analyses, and `SavedResults.align` gives them in the place of `align_pair`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from lfgalign.formats.stored.alignments import (
    in_todays_terms,
    is_current,
    restore_labels,
    restored_alignment,
    restored_result,
)
from lfgalign.formats.stored.results import Record, links_of_result, looks_like_results, numbered_results, read_results
from lfgalign.methods.edited import derive_constituents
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
from lfgalign.pipeline.imported.on_top import with_decision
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
            result = with_decision(result, record["alignments"][0], run, index)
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
        if pair.error or not record["alignments"] or is_current(record, pair.sentences()):
            records[pair.ids] = spooled
            tally.add(pair.ids, key != ids, ())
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
    today = record | {"alignments": [alignment for alignment, _, _ in followed]}
    if has_moved and (best.changes or best.readings != links_of_result(record, place).readings):
        today.pop("tied_readings", None)  # which go by the names of their choices
    if best.changes:
        changes = (*best.changes, not_found(best.lost)) if best.lost else best.changes
        today |= {"accepted": False, "to_check": list(dict.fromkeys(changes))}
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
    if alignment and (not_lpt := restore_labels(alignment, stored)) is not None:
        label_links(alignment, not_lpt)
    return alignment


def _as_constraints(alignment: Record) -> Constraints:
    """Constraints that leave the search no choice but this alignment."""
    pinned = [Sides(_ids(link["source"]), _ids(link["target"])) for link in alignment["f_links"]]
    readings = alignment.get("readings", {})
    choices = Sides(tuple(readings.get("source", ())), tuple(readings.get("target", ())))
    word_links = tuple((source, target) for source, target in alignment["word_links"])
    return Constraints(tuple(pinned), readings=choices, exact=True, word_links=word_links or None)


def _ids(predicates: list[Record]) -> Ids:
    return tuple(predicate["id"] for predicate in predicates)
