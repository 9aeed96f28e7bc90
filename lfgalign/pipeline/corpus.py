"""A corpus: two treebanks, loaded and paired, with all else that the user's files supply."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from lfgalign.link_model import model as link_model
from lfgalign.link_model.features.aids import TEXT
from lfgalign.methods.classifier import model as classifier
from lfgalign.methods.method import Method
from lfgalign.methods.registry import METHODS
from lfgalign.model.enums import Level
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.options import FilePath, checked_path, declared
from lfgalign.model.sides import Sides
from lfgalign.pipeline.aids.load import Aids, Models, load_aids, load_models
from lfgalign.pipeline.load import Treebank, load_treebanks
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.pair import pair_sentences
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.runtime.spool import Spool, open_spool
from lfgalign.pipeline.runtime.workers import shares_memory
from lfgalign.pipeline.signature import signature


@dataclass(frozen=True)
class Corpus:
    """All that has been read for a run, before anything is learned or aligned.

    Attributes:
        treebanks: The sentences of each side.
        pairs: The sentences that translate each other. Later steps refer to a pair by its `index` here.
        method: How they are to be aligned.
        models: The trained models that judge links: the user's own, or else the shipped link model.
        aids: What else the user gave, such as dictionaries, word links and decisions.
        options: The run's options, with the defaults filled in.
        signature: A line for the output, which names the version, the method and the options.
        spool: The scratch files, in which the sentences wait until they are needed.
    """

    treebanks: Sides[Treebank]
    pairs: list[SentencePair]
    method: Method
    models: Models
    aids: Aids
    options: AlignOptions
    signature: str
    spool: Spool

    def readable(self, indexes: Sequence[int]) -> list[int]:
        """Those of these pairs whose two sentences could be read."""
        return [index for index in indexes if not self.pairs[index].error]


@contextmanager
def open_corpus(
    source: FilePath, target: FilePath, options: AlignOptions, will_search: bool = True
) -> Iterator[Corpus]:
    """Read everything that a run needs. Its scratch files are removed at the end of the `with` block.

    `options` must have been through `checked_options`. Raises `LfgalignError` for input that cannot be used.
    Unless it `will_search`, the sentences are not prepared for the link model.
    """
    paths = Sides(Path(checked_path("source", source)), Path(checked_path("target", target)))
    with open_spool(use_memory=shares_memory(options)) as spool:
        models = load_models(options["model"])
        if options["text"] and not models.link_model.weighs(TEXT):
            raise input_error(str(options["model"]), "this model was fitted without --text; train it again to use both")
        treebanks = load_treebanks(paths, options, spool, with_items=will_search)
        pairs = pair_sentences(treebanks, options, spool)
        method = choose_method(pairs, models, options)
        if method.level == Level.CONSTITUENTS:
            pairs = [pair._replace(source=pair.source.bare_tree(), target=pair.target.bare_tree()) for pair in pairs]
        aids = load_aids(treebanks, pairs, method.level, options, spool)
        shipped = classifier.SHIPPED if method.level == Level.CONSTITUENTS else link_model.SHIPPED
        signed = signature(options, method, Path(options["model"] or shipped))
        yield Corpus(treebanks, pairs, method, models, aids, options, signed, spool)


def choose_method(pairs: Sequence[SentencePair], models: Models, options: AlignOptions) -> Method:
    """The method that was asked for, if it suits the input; or else the one that does.

    The classifier is chosen where both sides have trees and one has nothing more.
    """
    has_trees = any(pair.has_trees for pair in pairs)
    has_own_predicates = any(pair.has_predicates and not pair.has_bare_tree for pair in pairs)
    default = "classifier" if models.classifier or (has_trees and not has_own_predicates) else "principles"
    method = METHODS[options["method"] or default]

    if method.level == Level.CONSTITUENTS and not has_trees:
        raise LfgalignError(f"the method {method.name} needs constituent trees on both sides")
    if method.level == Level.PREDICATES and not any(pair.has_predicates for pair in pairs):
        raise LfgalignError(f"the method {method.name} needs predicates on both sides, and no pair has them")
    if method.level == Level.PREDICATES and models.classifier:
        raise input_error(str(options["model"]), f"this is a model for --method classifier, not for {method.name}")
    _refuse_options_of_other_methods(method, options)
    return method


def _refuse_options_of_other_methods(chosen: Method, options: Mapping[str, object]) -> None:
    """Such an option would have no effect, and the user would not know."""
    for method in METHODS.values():
        for declaration in declared(method.options).values():
            if method is not chosen and options[declaration.name] != declaration.option.default:
                raise LfgalignError(
                    f"{declaration.flag} belongs to --method {method.name}, but the method here is {chosen.name}"
                )
