"""`--results`: links that come from stored results instead of a search.

The treebanks are still read, for their functions and features. A pair with a decision is aligned anew. The links of
any other are taken as they stand where they fit, as a search that is held to them takes several times as long.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from lfgalign.formats.links.readers import read_links
from lfgalign.formats.stored.results import Record, checksum, looks_like_results
from lfgalign.methods.groups import Ends
from lfgalign.methods.labels.check import label_links
from lfgalign.methods.registry import METHODS
from lfgalign.model.alignment import Alignment, ConstituentLink, Group, Link, Result, Rival, Violation
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Ids, function_words
from lfgalign.model.enums import Cause, Principle, Status
from lfgalign.model.errors import input_error, warn
from lfgalign.model.graph import graph_of
from lfgalign.model.options import FilePath, declared
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.aids.load import Aids
from lfgalign.pipeline.align import align_pair
from lfgalign.pipeline.corpus import Corpus
from lfgalign.pipeline.imported.decisions import constraints_of_record
from lfgalign.pipeline.imported.release_0_1 import has_former_ids
from lfgalign.pipeline.learn import Run
from lfgalign.pipeline.options import AlignOptions, InputOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.spool import SpooledValue

_ADVICE = "--results needs a file as `align --format json` writes it"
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
        elif not self.has_former_ids and (restored := _restored_alignment(best, pair, run.corpus.aids)):
            result = Result(pair.source.id, pair.target.id, "", restored.source, restored.target, [restored])
            is_labelled = _take_stored_labels(restored, best)
        else:
            result = align_pair(run, index, _as_constraints(best))
        result.signature = str(record.get("signature", ""))
        if not all(_is_unchanged(result.analyses.on(side), record, side) for side in Side):
            cause = f"the sentences have changed since {self.path} was written, or are swapped"
            return Result(pair.source.id, pair.target.id, error=cause)
        if result.best and not is_labelled:
            _restore_links(result.best, record["alignments"][0])
        result.notes = list(decision.notes)
        result.ties = _stored_ties(record, self.path)
        result.accepted = record.get("accepted") is True
        return result


def options_for_saved(options: AlignOptions, path: FilePath) -> AlignOptions:
    """The results name the pairs, and a lexicon is needed only where a decision asks for a new search."""
    if not looks_like_results(Path(path)):
        raise input_error(path, f"this does not begin with a result of lfgalign; {_ADVICE}")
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
    for pair in read_links(Path(path), corpus.options["encoding"]):
        record = pair.result
        if record is None:
            raise input_error(path, f"this is not a result of lfgalign; {_ADVICE}")
        links = sum(1 + len(alignment["f_links"]) for alignment in record["alignments"])
        stored = corpus.spool.put(record, _BYTES_OF_A_LINK * links)
        records[Sides(record["source"]["id"], record["target"]["id"])] = stored
    return SavedResults(path, records, has_former_ids(Path(path)))


def _stored_ties(record: Record, path: FilePath) -> list[Sides[Choices]]:
    try:
        return [Sides(tuple(tie["source"]), tuple(tie["target"])) for tie in record.get("tied_readings", ())]
    except (KeyError, TypeError):
        raise input_error(path, f"the tied_readings of {record['source']['id']} are not as align writes them") from None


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


def _restored_alignment(stored: Record, pair: SentencePair, aids: Aids) -> Alignment | None:
    """The alignment of a record, still without labels.

    None if the record lacks something or does not fit, as one from a user's script may. It then takes a search.
    """
    if (aids.dictionary or aids.word_list) and not all("violations" in link for link in stored["f_links"]):
        return None
    sentences = pair.sentences()
    try:
        readings = Sides(*(sentences.on(side).reading(tuple(stored["readings"][side])) for side in Side))
        positions = readings.map(_predicates_by_id)
        alignment = Alignment(readings.source, readings.target, float(stored["score"]))
        for link in stored["f_links"]:
            source, target = _group(link["source"], positions.source), _group(link["target"], positions.target)
            alignment.links.append(Link(source, target, float(link["score"])))
        alignment.constituents = _constituent_links(stored["c_links"], readings)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    alignment.word_links = [(source, target) for source, target in stored["word_links"]]
    return alignment if _is_sound(alignment) else None


def _take_stored_labels(alignment: Alignment, stored: Record) -> bool:
    """Give each restored link the labels and rivals of its record, which saves checking it by the principles.

    False if they cannot be trusted, as the links or the treebanks have been corrected since.
    """
    if stored.get("checksum") != checksum(alignment):
        return False
    positions = alignment.analyses.map(_predicates_by_id)
    try:
        for link, record in zip(alignment.links, stored["f_links"], strict=True):
            link.status, link.governors_linked = Status(record["status"]), bool(record["governors_linked"])
            if record["violations"]:
                link.violations = tuple([_violation(violation, positions) for violation in record["violations"]])
                link.breaks = tuple(dict.fromkeys([violation.principle for violation in link.violations]))
            link.rivals = tuple([_rival(rival, positions) for rival in record["rivals"]])
    except (KeyError, TypeError, ValueError):
        return False
    return True


def _violation(record: Record, positions: Sides[dict[str, int]]) -> Violation:
    side = None if record["side"] is None else Side(record["side"])
    dependant = None if side is None or record["dependant"] is None else positions.on(side)[record["dependant"]]
    return Violation(Principle(record["principle"]), side, dependant, Cause(record["cause"]))


def _rival(record: Record, positions: Sides[dict[str, int]]) -> Rival:
    source, target = _group(record["source"], positions.source), _group(record["target"], positions.target)
    return Rival(source, target, float(record["score"]))


def _predicates_by_id(analysis: Analysis) -> dict[str, int]:
    return {predicate.id: position for position, predicate in enumerate(analysis.predicates)}


def _group(predicates: Iterable[Record], positions: Mapping[str, int]) -> Group:
    return tuple([positions[predicate["id"]] for predicate in predicates])


def _constituent_links(records: list[Record], readings: Sides[Analysis]) -> list[ConstituentLink]:
    nodes = readings.map(lambda analysis: {node.id: position for position, node in enumerate(analysis.tree)})
    links = []
    for record in records:
        source = tuple(nodes.source[id] for id in record["source"])
        links.append(ConstituentLink(source, tuple(nodes.target[id] for id in record["target"])))
    return links


def _has_highest_first(group: Group, analysis: Analysis) -> bool:
    if len(group) == 1:
        return True
    head, *others = group
    depth = graph_of(analysis).depth
    return all(depth[head] <= depth[member] for member in others)


def _is_sound(alignment: Alignment) -> bool:
    """Has every link two ends and a probability, is no predicate linked twice, and do all the linked words exist?"""
    if not all(link.source and link.target and 0 <= link.score <= 1 for link in alignment.links):
        return False
    for link in alignment.links:
        if link.is_merge and not all(map(_has_highest_first, link.ends, alignment.analyses)):
            return False
    sources = [member for link in alignment.links for member in link.source]
    targets = [member for link in alignment.links for member in link.target]
    if len(set(sources)) < len(sources) or len(set(targets)) < len(targets):
        return False
    source_words, target_words = range(len(alignment.source.words)), range(len(alignment.target.words))
    return all(source in source_words and target in target_words for source, target in alignment.word_links)


def _restore_links(alignment: Alignment, stored: Record) -> None:
    """`alignment` has the links of the record `stored`, labelled by the evidence of the present run.

    Which of them are no LPTs is read from their `violations`, so that the dictionary need not be given again. The
    rest of the labels follows from that and from the links, and so is true of a file that a user has corrected too.
    Results without `violations` are judged by the present dictionary.
    """
    positions = alignment.analyses.map(_predicates_by_id)
    records = {}
    for record in stored["f_links"]:
        records[_ends(record, positions).map(frozenset)] = record

    not_lpt = []
    for link in alignment.links:
        record = records.get(link.ends.map(frozenset), {})
        link.score = _score(record, link.score)
        rivals = [Rival(*_ends(rival, positions), _score(rival, 0.0)) for rival in record.get("rivals", ())]
        link.rivals = tuple(rival for rival in rivals if rival.source and rival.target)
        if record.get("status") == Status.LPT_ONLY:
            link.status = Status.LPT_ONLY
        breaks = (
            [violation["principle"] for violation in record["violations"]] if "violations" in record else link.breaks
        )
        if Principle.LPT in breaks:
            not_lpt.append(link.ends)
    label_links(alignment, not_lpt)


def _ends(record: Record, positions: Sides[Mapping[str, int]]) -> Ends:
    """The ends of a stored link, without what is no predicate of these readings."""
    groups = []
    for side in Side:
        known = positions.on(side)
        groups.append(tuple(known[member["id"]] for member in record[side] if member["id"] in known))
    return Sides(*groups)


def _score(record: Record, default: float) -> float:
    """A user's script may have left the score out."""
    score = record.get("score")
    return default if score is None else float(score)
