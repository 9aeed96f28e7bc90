"""Links that come from stored results instead of a search.

The treebanks are still read, for their functions and features. A pair with a decision is aligned anew.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lfgalign.formats.stored.results import Record, looks_like_results, read_results
from lfgalign.methods.registry import METHODS
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Ids
from lfgalign.model.errors import input_error, warn
from lfgalign.model.options import FilePath, declared
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.imported.former import function_words, has_former_ids
from lfgalign.pipeline.imported.restored import restored_alignment, take_stored_labels
from lfgalign.pipeline.imported.saved_links import restore_links
from lfgalign.pipeline.imported.tree_links import constraints_of_record
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.options import AlignOptions, InputOptions
from lfgalign.pipeline.runtime.spool import SpooledValue

_BYTES_OF_A_LINK = 3000  # about what its record takes in memory


@dataclass(frozen=True)
class SavedResults:
    path: FilePath
    records: dict[Sides[str], SpooledValue[Record]]
    has_former_ids: bool

    def align(self, run: Run, index: int) -> Result:
        """In the place of `align_pair`: the result that has the stored links."""
        pair = run.corpus.pairs[index]
        decision = run.corpus.aids.decision(index)
        if pair.error or decision.constraints != NO_CONSTRAINTS:
            return align_pair(run, index)
        ids = pair.former_ids if self.has_former_ids else pair.ids
        record = self.records[ids].fetch() if ids in self.records else None
        if record is None or not record["alignments"]:
            return Result(pair.source.id, pair.target.id, error=f"{self.path} has no alignment of this pair")
        best = record["alignments"][0]
        is_labelled = False
        if pair.has_bare_tree and not best["f_links"]:  # the classifier's
            result = align_pair(run, index, constraints_of_record(best, pair.first_readings()))
        elif not self.has_former_ids and (restored := restored_alignment(best, pair, run.corpus.aids)):
            result = Result(pair.source.id, pair.target.id, "", restored.source, restored.target, [restored])
            is_labelled = take_stored_labels(restored, best)
        else:
            result = align_pair(run, index, _as_constraints(best))
        result.signature = str(record.get("signature", ""))
        if not all(_is_unchanged(result.analyses.on(side), record, side) for side in Side):
            cause = f"the sentences have changed since {self.path} was written, or are swapped"
            return Result(pair.source.id, pair.target.id, error=cause)
        if result.best and not is_labelled:
            restore_links(result.best, record["alignments"][0])
        result.notes = list(decision.notes)
        result.accepted = record.get("accepted") is True
        return result


def options_for_saved(options: AlignOptions, path: FilePath) -> AlignOptions:
    """The results name the pairs, and a lexicon is needed only where a decision asks for a new search."""
    if not looks_like_results(Path(path)):
        advice = "--results needs a file as `align --format json` writes it"
        raise input_error(path, f"this does not begin with a result of lfgalign; {advice}")
    _warn_of_search_options(options, path)
    changed = options.copy()
    changed["pairs"] = options["pairs"] or path
    changed["find_pairs"] = False
    changed["learn"] = options["learn"] and bool(options["decisions"])
    return changed


def _warn_of_search_options(options: Mapping[str, object], path: FilePath) -> None:
    """Whatever guides a search does nothing for links that are stored, and the user would not know."""
    declarations = dict(declared(AlignOptions))
    for method in METHODS.values():
        declarations |= declared(method.options)
    flags = []
    for name, declaration in declarations.items():
        if name not in (*declared(InputOptions), "decisions") and options[name] != declaration.option.default:
            flags.append(declaration.flag)
    if flags:
        exception = ", but for pairs that --decisions has aligned anew" if options["decisions"] else ""
        verb = "has" if len(flags) == 1 else "have"
        warn(
            f"{', '.join(flags)} {verb} no effect on the links in {path}{exception}; leave out --results to align anew"
        )


def load_saved(corpus: Corpus, path: FilePath) -> SavedResults:
    records = {}
    for record in read_results(Path(path), corpus.options["encoding"]):
        links = sum(1 + len(alignment["f_links"]) for alignment in record["alignments"])
        stored = corpus.spool.put(record, _BYTES_OF_A_LINK * links)
        records[Sides(record["source"]["id"], record["target"]["id"])] = stored
    return SavedResults(path, records, has_former_ids(Path(path)))


def _as_constraints(alignment: Record) -> Constraints:
    """Constraints that leave the search no choice but this alignment."""
    pinned = [Sides(_ids(link["source"]), _ids(link["target"])) for link in alignment["f_links"]]
    readings = alignment.get("readings", {})
    choices = Sides(tuple(readings.get("source", ())), tuple(readings.get("target", ())))
    return Constraints(tuple(pinned), readings=choices, exact=True)


def _ids(predicates: list[Record]) -> Ids:
    return tuple(predicate["id"] for predicate in predicates)


def _is_unchanged(analysis: Analysis | None, record: Record, side: Side) -> bool:
    """Has the sentence the words, and the linked predicates, that it had when the record was written?"""
    if analysis is None or record[side]["words"] != [word.form for word in analysis.words]:
        return False
    lemmas = {predicate.id: predicate.lemma for predicate in analysis.predicates}
    lemmas |= {id: analysis.words[word].lemma for id, word in function_words(analysis).items()}
    for link in record["alignments"][0]["f_links"]:
        if any(lemmas.get(predicate["id"]) != predicate["lemma"] for predicate in link[side]):
            return False
    return True
