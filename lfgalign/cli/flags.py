"""The commands and their flags. A flag that is not given is left out, so the defaults are the library's."""

import argparse
from typing import Any

from lfgalign.version import __version__

_FORMATS = "text (default), json, tsv, html, svg, latex, sta, pharaoh, ria, sexp or f-align"


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(
        prog="lfgalign",
        description="Align parallel treebanks: predicates, constituents and words.",
        epilog="Start with: lfgalign align SOURCE TARGET. Each command has its own --help.",
        allow_abbrev=False,
    )
    main.add_argument("--version", action="version", version=f"lfgalign {__version__}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, text: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=text,
            description=f"{text[0].upper()}{text[1:]}.",
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )

    align = command("align", "link the predicates, constituents and words of two treebanks")
    _corpus(align)
    number = align.add_mutually_exclusive_group()
    number.add_argument("--top", type=int, metavar="K", help="show the K best candidates (default: 1; in html 3)")
    number.add_argument("--all", dest="top", action="store_const", const=None, help="show every candidate")
    align.add_argument(
        "--explain", action="store_true", help="give each score's parts, and why a predicate is unlinked"
    )
    _output(align, _FORMATS)

    show = command("show", "print an analysis as lfgalign understands it")
    show.add_argument("file", metavar="FILE")
    show.add_argument("--all", dest="all_readings", action="store_true", help="every open reading, not only the first")
    _reading(show, many=False)

    review = command("review", "choose among the candidates and correct them, in a browser")
    _corpus(review)
    # The page steps through the candidates and explains them anyway; with these, any call of align is accepted.
    review.add_argument("--top", type=int, help=argparse.SUPPRESS)
    review.add_argument("--all", "--explain", dest="top", action="store_const", const=1, help=argparse.SUPPRESS)
    review.add_argument("--port", type=int, metavar="N", help="the port on this computer (default: a free one)")
    review.add_argument("--no-browser", dest="browser", action="store_false", help="only print the address")

    train = command("train", "fit a model to your own gold links")
    _corpus(train)
    train.add_argument("--gold", required=True, metavar="FILE", help="Pharaoh, JSON, decisions or TreeAligner links")
    train.add_argument("--output", required=True, metavar="MODEL", help="the model file to write")
    train.add_argument(
        "--features", metavar="GROUPS", help="classifier: the feature groups, with commas (default: all)"
    )
    train.add_argument("--learner", metavar="NAME", help="classifier: network (default) or log-linear")

    evaluate = command("eval", "score an alignment against gold links")
    evaluate.add_argument("gold", metavar="GOLD")
    evaluate.add_argument("results", metavar="OUTPUT", help="what align wrote as json, pharaoh or sta")
    evaluate.add_argument("--common", action="store_true", help="score only the pairs that both files have")
    evaluate.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode")
    _output(evaluate, "text (default) or json")

    lexicon = command("lexicon", "write the lexicon that the treebank teaches, to correct and pass back with --lpt")
    _corpus(lexicon)
    lexicon.add_argument("--min-count", type=int, metavar="N", help="leave out pairs linked less often (default: 1)")
    _output(lexicon, None)

    divergences = command("divergences", "count where the two languages differ, with examples")
    _findings(divergences)
    filters = divergences.add_argument_group("filters, which list the examples")
    filters.add_argument("--source-function", metavar="NAME", help="such as SUBJ or nsubj")
    filters.add_argument("--target-function", metavar="NAME")
    filters.add_argument("--kind", metavar="NAME", help="such as argument-swap, merge or head-switch")
    filters.add_argument("--lemma", metavar="LEMMA", help="on either side; for a verb, also how its frames map")

    features = command("features", "find the grammatical features that correspond")
    _findings(features)
    matching = features.add_argument_group("matching")
    matching.add_argument("--measure", metavar="NAME", help="covariation, predictability or both (default)")
    matching.add_argument("--reverse", action="store_true", help="match the target's features with the source's")
    matching.add_argument("--reuse", action="store_true", help="covariation: a target feature may be matched again")
    matching.add_argument("--iterations", type=int, metavar="N", help="covariation: rounds (default: 2)")
    matching.add_argument("--by-score", action="store_true", help="predictability: match by the score alone")
    matching.add_argument("--whole", action="store_true", help="take sub-structures such as TNS-ASP whole, not split")

    convert = command("convert", "write a phrase-structure treebank, or XLE's c-structures, in another format")
    convert.add_argument("input", metavar="INPUT", help="a file or a folder")
    convert.add_argument("--format", required=True, metavar="NAME", help="tiger, alpino or penn")
    convert.add_argument("--output", metavar="FILE", help="write here, not to the screen")
    _reading(convert, many=False)
    return main


def _reading(group: Any, many: bool) -> None:
    action = "append" if many else "store"
    group.add_argument("--profile", action=action, metavar="NAME|FILE", help="what the grammar's attributes mean")
    group.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode, such as cp1251")


def _output(command: argparse.ArgumentParser, formats: str | None) -> None:
    group = command.add_argument_group("output")
    if formats:
        group.add_argument("--format", metavar="NAME", help=formats)
    group.add_argument("--output", metavar="FILE", help="write here; the file is replaced only when it is complete")


def _findings(command: argparse.ArgumentParser) -> None:
    _corpus(command)
    command.add_argument("--results", metavar="FILE", help="use what align --format json wrote, and do not align anew")
    _output(command, "text (default), tsv, json or html")


def _corpus(command: argparse.ArgumentParser) -> None:
    for side in ("source", "target"):
        command.add_argument(side, metavar=side.upper(), help="a treebank file, or a folder of them")
    group = command.add_argument_group("input")
    group.add_argument("--pairs", metavar="FILE", help="source id, tab, target id on each line; or a TreeAligner file")
    _reading(group, many=True)
    group.add_argument("--jobs", type=int, metavar="N", help="work in N processes; the output is the same")

    group = command.add_argument_group("evidence")
    group.add_argument("--lpt", action="append", metavar="FILE", help="a dictionary; may be given several times")
    group.add_argument("--word-links", action="append", metavar="FILE", help="another aligner's word links")
    group.add_argument("--no-learn", dest="learn", action="store_false", help="learn no lexicon from the treebank")
    group.add_argument("--model", metavar="FILE", help="a model made by lfgalign train")
    group.add_argument("--encoder", metavar="NAME", help="a multilingual encoder, by name or folder (optional extra)")
    group.add_argument("--decisions", metavar="FILE", help="the decisions made in lfgalign review")

    group = command.add_argument_group("method")
    group.add_argument("--method", metavar="NAME", help="principles (default), lca, f-align or classifier")
    group.add_argument("--strict", action="store_true", help="only alignments that meet all the principles")
    group.add_argument("--min-score", type=float, metavar="P", help="leave out links that score under P (0 to 1)")
    group.add_argument("--unexpressed", action="store_true", help="count dropped arguments in constituent links")
    group.add_argument("--pairing", metavar="NAME", help="lca: pair children by exact (default) or greedy search")
    group.add_argument("--lex-match", action="store_true", help="lca: a word with a lexical match pairs only so")
    group.add_argument("--node-score", type=float, metavar="X", help="lca: for a lexical match (default: 100)")
    group.add_argument("--arc-score", type=float, metavar="X", help="lca: for equal functions (default: 21)")
    group.add_argument("--collapse-penalty", type=float, metavar="X", help="lca: for a skipped node (default: 20)")
    group.add_argument("--parent-weight", type=float, metavar="W", help="f-align: of the parents' score (default: 0.2)")
    group.add_argument("--child-weight", type=float, metavar="W", help="f-align: of the children's (default: 0.2)")
    group.add_argument("--extended", action="store_true", help="f-align: look at grandparents and grandchildren too")
    group.add_argument("--inference", metavar="NAME", help="classifier: threshold, greedy, assignment or well-formed")
