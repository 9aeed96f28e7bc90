"""What the user supplies besides the treebanks: a model, dictionaries, text, word links, and decisions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.formats.links.pharaoh import WordLinks
from lfgalign.formats.stored.decisions import Key, read_decisions
from lfgalign.formats.stored.models import read_model
from lfgalign.link_model.model import LinkModel, shipped_model
from lfgalign.methods.classifier.model import Classifier
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints, Decision
from lfgalign.model.enums import Level
from lfgalign.model.errors import some, warn
from lfgalign.model.options import FilePath, paths_of
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.former import decisions_under_present_ids
from lfgalign.pipeline.imported.tree_links import constraints_of_decision
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.spool import Spool, SpooledValue


class Models(NamedTuple):
    link_model: LinkModel
    classifier: Classifier | None = None  # only the user's own


class AppliedDecision(NamedTuple):
    """What a decision asks of the search; or nothing, and a note, if it is stale."""

    constraints: Constraints = NO_CONSTRAINTS
    notes: tuple[str, ...] = ()
    is_accepted: bool = False
    user_note: str = ""


_UNDECIDED = AppliedDecision()


@dataclass(frozen=True)
class Aids:
    """The mappings go by a pair's position in the corpus, and have only the pairs that there is something for."""

    dictionary: Dictionary | None
    word_list: Dictionary | None
    text: TextLexicon | None
    word_links: Mapping[int, SpooledValue[tuple[WordLinks, ...]]]  # one for each file
    decisions: Mapping[int, AppliedDecision]
    starts: Mapping[Key, Decision] = field(default_factory=dict, kw_only=True)  # of `--start-from`, by the pairs' ids

    def decision(self, index: int) -> AppliedDecision:
        return self.decisions.get(index, _UNDECIDED)


def load_models(path: FilePath | None) -> Models:
    """The user's model in the place of the shipped one of its kind."""
    if not path:
        return Models(shipped_model())
    stored = read_model(Path(path))
    if stored["kind"] == "classifier":
        return Models(shipped_model(), Classifier.from_data(stored, Path(path)))
    return Models(LinkModel.from_data(stored, Path(path)))


def load_aids(
    treebanks: Sides[Treebank], pairs: Sequence[SentencePair], level: Level, options: AlignOptions, spool: Spool
) -> Aids:
    """Read the files that the options name, and match them with the pairs. `level` is what the method links."""
    dictionary = word_list = text = None
    word_links = {}
    # The readers of each aid are imported only if it is given, so that a small run starts quickly.
    if options["lpt"]:
        from lfgalign.pipeline.aids.dictionaries import load_dictionaries

        dictionary, word_list = load_dictionaries(pairs, options)
    if link_paths := [Path(path) for path in paths_of(options["word_links"])]:
        from lfgalign.pipeline.imported.word_links import read_word_link_files

        link_files = read_word_link_files(link_paths, treebanks, pairs, options["encoding"])
        word_links = {index: spool.put(links) for index, links in enumerate(zip(*link_files, strict=True))}
    if options["text"]:
        from lfgalign.pipeline.aids.text import load_text

        text = load_text(pairs, options)
    starts = {}
    if start := options["start_from"]:
        from lfgalign.pipeline.imported.start_from import starting_decisions

        starts = starting_decisions(Path(start), treebanks, pairs, level, options)
    decisions = _apply_decisions(options["decisions"], starts, pairs, level)
    return Aids(dictionary, word_list, text, word_links, decisions, starts=starts)


def with_starts(decisions: Mapping[Key, Decision], starts: Mapping[Key, Decision]) -> dict[Key, Decision]:
    """The decisions, with the links of `--start-from` for each pair that has none yet. A note stays."""
    joined = dict(decisions)
    for ids, start in starts.items():
        if ids not in decisions:
            joined[ids] = start
        elif not decisions[ids].binds:
            joined[ids] = replace(start, note=decisions[ids].note or start.note)
    return joined


def _apply_decisions(
    path: FilePath | None, starts: Mapping[Key, Decision], pairs: Sequence[SentencePair], level: Level
) -> dict[int, AppliedDecision]:
    decisions = with_starts(decisions_under_present_ids(read_decisions(Path(path)), pairs) if path else {}, starts)
    if foreign := decisions.keys() - {pair.ids for pair in pairs}:
        names = sorted(" / ".join(ids) for ids in foreign)
        warn(f"{path}: has decisions on pairs that are not in this run: {some(names)}")
    applied = {}
    for index, pair in enumerate(pairs):
        decision = decisions.get(pair.ids)
        if decision is None:
            continue
        if pair.error or not decision.binds:
            applied[index] = AppliedDecision(user_note=decision.note)
            continue
        sentences = pair.sentences()
        is_carried_over = pair.has_bare_tree and decision.level == Level.CONSTITUENTS and level == Level.PREDICATES
        if cause := decision.why_stale(sentences, decision.level if is_carried_over else level):
            note = f"a decision is stale and was not applied, as {cause}; see it in lfgalign review"
            applied[index] = AppliedDecision(notes=(note,), user_note=decision.note)
        elif is_carried_over:
            constraints = constraints_of_decision(decision, sentences)
            applied[index] = AppliedDecision(constraints, (), bool(decision.accepted), decision.note)
        else:
            applied[index] = AppliedDecision(
                decision.constraints(sentences), (), bool(decision.accepted), decision.note
            )
    return applied
