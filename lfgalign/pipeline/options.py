"""The options of a run. Each is a flag of the command and a keyword of the library, with the same default."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, TypedDict, cast

from lfgalign.methods.method import SearchOptions
from lfgalign.methods.registry import METHODS, MethodOptions
from lfgalign.model.errors import LfgalignError, unknown_name
from lfgalign.model.options import DEFAULT_ENCODER, FilePath, FilePaths, Option, Options, checked, declared, paths_of


class InputOptions(TypedDict, total=False):
    """How the treebanks are read and paired."""

    pairs: Annotated[FilePath | None, Option(None, "source id, tab, target id on each line; or a TreeAligner file")]
    find_pairs: Annotated[bool, Option(False, "find out which sentences translate each other, as lfgalign pair does")]
    profile: Annotated[FilePaths | None, Option((), "what the grammar's attributes mean", "NAME|FILE")]
    encoding: Annotated[str | None, Option(None, "the code page of files that are not Unicode, such as cp1251")]
    tokenised: Annotated[bool, Option(False, "plain text is split into words at its spaces already")]
    jobs: Annotated[int, Option(1, "work in N processes; the output is the same", "N", 1, 256)]
    cache: Annotated[
        bool, Option(True, "keep nothing in the cache folder, and use nothing from it", flags=("--no-cache",))
    ]
    progress: Annotated[bool, Option(False)]  # show bars on a terminal


class EvidenceOptions(TypedDict, total=False):
    """What speaks for a link, besides the treebanks themselves."""

    lpt: Annotated[
        FilePaths | None, Option((), "a dictionary; may be given several times", flags=("--dictionary", "--lpt"))
    ]
    dictionary: Annotated[FilePaths | None, Option(())]  # another name for lpt
    letters: Annotated[
        FilePath | None, Option(None, "a table of letters, for a dictionary or text in another script than the lemmas")
    ]
    text: Annotated[
        FilePaths | None,
        Option((), "unparsed parallel text: two files, or one in TSV, CSV, TMX or with |||", takes_two=True),
    ]
    word_links: Annotated[FilePaths | None, Option((), "another aligner's word links")]
    learn: Annotated[bool, Option(True, "learn no lexicon from the treebank", flags=("--no-learn",))]
    model: Annotated[FilePath | None, Option(None, "a model made by lfgalign train")]
    encoder: Annotated[
        FilePath | bool | None,
        Option(
            None,
            "use a multilingual encoder: the default, or one by name or folder (optional extra)",
            "NAME",
            if_bare=DEFAULT_ENCODER,
        ),
    ]
    decisions: Annotated[FilePath | None, Option(None, "the decisions made in lfgalign review")]
    start_from: Annotated[FilePath | None, Option(None, "links to start from: TreeAligner, Pharaoh or JSON results")]


class MethodChoice(TypedDict, total=False):
    method: Annotated[
        str | None, Option(None, f"{', '.join(METHODS)} (default: principles; for trees alone, classifier)")
    ]


class AlignOptions(InputOptions, EvidenceOptions, MethodChoice, SearchOptions, MethodOptions, total=False):
    """The keywords of `lfgalign.align`, which every function with a source and a target takes too."""


class SelectionOptions(AlignOptions, total=False):
    """The keywords of `lfgalign.align` itself."""

    results: Annotated[
        FilePath | None, Option(None, "write the links that align --format json saved; do not align anew")
    ]
    only: Annotated[str | Sequence[str] | None, Option(None)]


class PairOptions(TypedDict, total=False):
    """The keywords of `lfgalign.pair`: those of `align` that bear on which sentences translate each other."""

    profile: Annotated[FilePaths | None, declared(InputOptions)["profile"].option]
    encoding: Annotated[str | None, declared(InputOptions)["encoding"].option]
    tokenised: Annotated[bool, declared(InputOptions)["tokenised"].option]
    jobs: Annotated[int, declared(InputOptions)["jobs"].option]
    cache: Annotated[bool, declared(InputOptions)["cache"].option]
    progress: Annotated[bool, declared(InputOptions)["progress"].option]
    lpt: Annotated[FilePaths | None, declared(EvidenceOptions)["lpt"].option]
    dictionary: Annotated[FilePaths | None, declared(EvidenceOptions)["dictionary"].option]
    letters: Annotated[FilePath | None, declared(EvidenceOptions)["letters"].option]
    text: Annotated[FilePaths | None, declared(EvidenceOptions)["text"].option]
    encoder: Annotated[FilePath | bool | None, declared(EvidenceOptions)["encoder"].option]
    with_text: Annotated[bool, Option(False, "write the sentences beside their ids")]


class ParseOptions(TypedDict, total=False):
    """The keywords of `lfgalign.parse`."""

    parser: Annotated[
        FilePath | None, Option(None, "a spaCy pipeline, such as en_core_web_sm (optional extra)", "NAME")
    ]
    translation: Annotated[str | None, Option(None, "take the file's translations into this language", "LANG")]
    layout: Annotated[
        Literal["lines", "running"] | None, Option(None, "of plain text, if it is not detected as it should be")
    ]
    tokenised: Annotated[bool, declared(InputOptions)["tokenised"].option]
    encoding: Annotated[str | None, declared(InputOptions)["encoding"].option]


class TrainOptions(AlignOptions, total=False):
    features: Annotated[
        str | Sequence[str] | None, Option(None, "classifier: the feature groups, with commas (default: all)", "GROUPS")
    ]
    learner: Annotated[Literal["network", "log-linear"] | None, Option(None, "classifier: what is fitted")]


class ReviewOptions(AlignOptions, total=False):
    compare: Annotated[FilePath | None, Option(None, "another person's decisions, to see where they differ")]
    port: Annotated[int, Option(0, "the port on this computer; 0 is any free one", "N")]
    browser: Annotated[bool, Option(True, "only print the address", flags=("--no-browser",))]


def checked_options(given: Mapping[str, object], group: type[Options]) -> Options:
    """The options of a call with the defaults filled in. Raises `LfgalignError` if one is wrong.

    `group` is `AlignOptions`, or a command's own group that extends it.
    """
    options = checked(given, group, *(method.options for method in METHODS.values()))
    _join_dictionaries(cast(EvidenceOptions, options))
    if options["method"] is not None and options["method"] not in METHODS:
        raise unknown_name("method", str(options["method"]), METHODS)
    if options["diverse"] and options["top"] in (1, None):
        raise LfgalignError("--diverse needs --top K, with K of 2 or more")
    for method in METHODS.values():
        if method.check:
            method.check(options)
    return options


def _join_dictionaries(options: EvidenceOptions) -> None:
    """Later steps know them only as `lpt`."""
    options["lpt"] = (*paths_of(options["lpt"]), *paths_of(options["dictionary"]))
    options["dictionary"] = ()
    is_for_examples = "glosses" in options  # a finding prints them in these letters
    if options["letters"] and not (options["lpt"] or options["text"] or is_for_examples):
        raise LfgalignError("--letters respells the words of a dictionary or a text; give --dictionary or --text")
