"""What the user supplies besides the treebanks: a model, dictionaries, text, word links, and decisions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.formats.links.pharaoh import WordLinks
from lfgalign.formats.stored.decisions import Key
from lfgalign.formats.stored.models import read_model
from lfgalign.link_model.model import LinkModel, shipped_model
from lfgalign.methods.classifier.model import Classifier
from lfgalign.model.decision import Decision
from lfgalign.model.enums import Level
from lfgalign.model.options import FilePath, paths_of
from lfgalign.model.sides import Sides
from lfgalign.pipeline.imported.decisions import AppliedDecision, apply_decisions
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.spool import Spool, SpooledValue


class Models(NamedTuple):
    link_model: LinkModel
    classifier: Classifier | None = None  # only the user's own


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
        from lfgalign.pipeline.imported.placing import word_links_of_each_pair

        of_pairs = word_links_of_each_pair(link_paths, treebanks, pairs, options)
        word_links = {index: spool.put(links) for index, links in enumerate(of_pairs)}
    if options["text"]:
        from lfgalign.pipeline.aids.text import load_text

        text = load_text(pairs, options)
    starts = {}
    if start := options["start_from"]:
        from lfgalign.pipeline.imported.start_from import starting_decisions

        starts = starting_decisions(Path(start), treebanks, pairs, level, options)
    decisions = apply_decisions(starts, pairs, level, options)
    return Aids(dictionary, word_list, text, word_links, decisions, starts=starts)
