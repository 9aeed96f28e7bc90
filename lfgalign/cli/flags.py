"""The commands and their flags. A flag that is not given is left out, so the defaults are the library's.

Most flags are made from the groups of options that the library declares: see `model/options.py`.
"""

import argparse
from collections.abc import Callable
from typing import Any

from lfgalign.cli import commands
from lfgalign.cli.help import Command
from lfgalign.findings.options import FilterOptions, FindingOptions, LexiconOptions, MatchingOptions, TableOptions
from lfgalign.methods.method import SearchOptions
from lfgalign.methods.registry import METHODS
from lfgalign.model.options import Declared, declared
from lfgalign.pipeline.options import (
    AlignOptions,
    EvidenceOptions,
    InputOptions,
    MethodChoice,
    PairOptions,
    ParseOptions,
    ReviewOptions,
    SelectionOptions,
    TrainOptions,
)
from lfgalign.version import __version__


def parser() -> argparse.ArgumentParser:
    """The parser of all commands. What it parses has the function of the chosen one as its `command`."""
    main = argparse.ArgumentParser(
        prog="lfgalign",
        description="Align parallel treebanks: predicates, constituents and words.",
        epilog="Start with: lfgalign align SOURCE TARGET. Each command has its own --help.",
        allow_abbrev=False,
    )
    main.add_argument("--version", action="version", version=f"lfgalign {__version__}")
    subparsers = main.add_subparsers(required=True, metavar="COMMAND", parser_class=Command)

    def command(name: str, function: Callable[..., int], purpose: str) -> Command:
        description = f"{purpose[:1].upper()}{purpose[1:]}."
        subparser = subparsers.add_parser(
            name, help=purpose, description=description, argument_default=argparse.SUPPRESS, allow_abbrev=False
        )
        subparser.set_defaults(command=function)
        return subparser

    _align(command("align", commands.align, "link the predicates, constituents and words of two treebanks"))
    _pair(command("pair", commands.pair, "find which sentences translate each other"))
    _parse(command("parse", commands.parse, "turn text, or a file's translation lines, into CoNLL-U"))
    _show(command("show", commands.show, "print an analysis as lfgalign understands it"))
    _review(command("review", commands.review, "choose among the candidates and correct them, in a browser"))
    _train(command("train", commands.train, "fit a model to your own gold links"))
    _eval(command("eval", commands.evaluate, "score an alignment against gold links"))
    _diff(command("diff", commands.diff, "say what has changed between two files of results or decisions"))
    _lexicon(command("lexicon", commands.lexicon, "write the linked lemmas, to correct and use as a --dictionary"))
    _query(command("query", commands.query, "search the aligned treebanks with a pattern"))
    _divergences(command("divergences", commands.divergences, "count where the two languages differ, with examples"))
    _features(command("features", commands.features, "find the grammatical features that correspond"))
    _convert(command("convert", commands.convert, "write trees, or XLE's c-structures, in another format"))
    return main


def _align(command: Command) -> None:
    _add_corpus(command)
    candidates = command.add_argument_group("candidates")
    number = candidates.add_mutually_exclusive_group()
    number.add_argument("--top", type=int, metavar="K", help="show the K best candidates (default: 1; in html 3)")
    number.add_argument("--all", dest="top", action="store_const", const=None, help="show every candidate")
    candidates.add_argument(
        "--diverse", action="store_true", help="with --top K: candidates that differ in several links"
    )
    command.add_argument("--explain", action="store_true", help="give each link's reasons, and why a word is unlinked")
    command.add_argument("--panels", metavar="words,f,c", help="the parts of a picture: words, f-structures, trees")
    _add_flag(command, declared(SelectionOptions)["results"])
    command.add_argument(
        "--only",
        action="extend",
        nargs="+",
        metavar="ID",
        help="write only these pairs of the whole run, by either side's id",
    )
    _add_output(command)


def _pair(command: Command) -> None:
    _add_sides(command)
    _add_options(command, "input and evidence", PairOptions)
    _add_output(command, has_formats=False)


def _parse(command: Command) -> None:
    command.add_argument("file", metavar="FILE", help="plain text, glossed text or a treebank")
    _add_options(command, "input", ParseOptions)
    _add_output(command, has_formats=False)


def _show(command: Command) -> None:
    command.add_argument("file", metavar="FILE", help="a treebank file")
    command.add_argument(
        "--all", dest="all_readings", action="store_true", help="every open reading, not only the first"
    )
    command.add_argument("--write-profile", metavar="FILE", help="save a starting profile for these dependency labels")
    _add_reading(command)


def _review(command: Command) -> None:
    _add_corpus(command)
    # The page steps through the candidates and explains them anyway; with these, any call of align is accepted.
    command.add_argument("--top", type=int, help=argparse.SUPPRESS)
    command.add_argument("--all", "--explain", dest="top", action="store_const", const=1, help=argparse.SUPPRESS)
    _add_further_options(command, ReviewOptions)


def _train(command: Command) -> None:
    _add_corpus(command)
    command.add_argument("--gold", required=True, metavar="FILE", help="Pharaoh, JSON, decisions or TreeAligner links")
    command.add_argument("--output", required=True, metavar="MODEL", help="the model file to write")
    _add_further_options(command, TrainOptions)


def _eval(command: Command) -> None:
    command.add_argument("gold", metavar="GOLD", help="Pharaoh, JSON, decisions or TreeAligner links")
    command.add_argument("results", metavar="OUTPUT", help="what align wrote as json, pharaoh or sta")
    command.add_argument("--common", action="store_true", help="score only the pairs that both files have")
    _add_flag(command, declared(InputOptions)["encoding"])
    _add_output(command)


def _diff(command: Command) -> None:
    command.add_argument("old", metavar="OLD", help="what align wrote as json, or a file of decisions")
    command.add_argument("new", metavar="NEW", help="the same, after a change")
    _add_flag(command, declared(InputOptions)["encoding"])
    _add_output(command)


def _lexicon(command: Command) -> None:
    _add_corpus(command)
    command.add_argument("--valency", action="store_true", help="list the linked verbs, with how their arguments map")
    _add_further_options(command, LexiconOptions)
    _add_output(command, has_formats=False)


def _query(command: Command) -> None:
    _add_finding(command)
    command.add_argument("pattern", metavar="PATTERN", help="such as 'V [upos=VERB] <-> W [upos=NOUN]'")
    command.add_argument(
        "--count-by", action="append", metavar="NAME", help="group the matches, as by W.lemma; several with commas"
    )


def _divergences(command: Command) -> None:
    _add_finding(command)
    _add_options(command, "filters, which list the examples", FilterOptions)


def _features(command: Command) -> None:
    _add_finding(command)
    _add_options(command, "matching", MatchingOptions)
    _add_options(command, "a table of values, in the place of matches", TableOptions)


def _convert(command: Command) -> None:
    command.add_argument("input", metavar="INPUT", help="a file or a folder")
    command.add_argument("--format", required=True, metavar="NAME")
    command.add_argument("--output", metavar="FILE", help="write here, not to the screen")
    _add_reading(command)


def _add_sides(command: Command) -> None:
    for side in ("source", "target"):
        command.add_argument(side, metavar=side.upper(), help="a treebank file or folder, glossed text, or plain text")
    command.set_defaults(progress=True)


def _add_corpus(command: Command) -> None:
    """SOURCE, TARGET, and the flags of every command that aligns them."""
    _add_sides(command)
    _add_options(command, "input", InputOptions)
    _add_options(command, "evidence", EvidenceOptions)
    _add_options(command, "method", MethodChoice, SearchOptions)
    for method in METHODS.values():
        _add_options(command, f"for --method {method.name}", method.options)


def _add_finding(command: Command) -> None:
    _add_corpus(command)
    _add_further_options(command, FindingOptions)
    _add_output(command)


def _add_reading(command: Command) -> None:
    command.add_argument("--profile", metavar="NAME|FILE", help="what the grammar's attributes mean")
    _add_flag(command, declared(InputOptions)["encoding"])


def _add_output(command: Command, has_formats: bool = True) -> None:
    section = command.add_argument_group("output")
    if has_formats:
        section.add_argument("--format", metavar="NAME")  # help.py lists the names
    section.add_argument("--output", metavar="FILE", help="write here; the file is replaced only when it is complete")


def _add_options(command: Command, title: str, *groups: type) -> None:
    section = command.add_argument_group(title)
    for group in groups:
        for declaration in declared(group).values():
            if declaration.option.help:
                _add_flag(section, declaration)


def _add_further_options(command: Command, group: type) -> None:
    """Those that a command's group has beyond the options of `align`."""
    for name, declaration in declared(group).items():
        if name not in declared(AlignOptions) and declaration.option.help:
            _add_flag(command, declaration)


class _OnlyOnce(argparse.Action):
    """For a file that a second one would silently replace."""

    def __call__(
        self, parser: argparse.ArgumentParser, flags: argparse.Namespace, value: Any, flag: Any = None
    ) -> None:
        if getattr(flags, self.dest, None):
            parser.error(f"{flag} takes one file; to compare with a second, give that in a later review")
        setattr(flags, self.dest, value)


def _add_flag(section: argparse._ActionsContainer, declaration: Declared) -> None:
    option = declaration.option
    settings: dict[str, Any] = {"dest": declaration.name, "help": option.help}
    if option.if_bare:
        settings |= {"nargs": "?", "const": option.if_bare, "metavar": option.metavar}
    elif declaration.allows(bool):
        settings["action"] = "store_false" if option.default else "store_true"
    else:
        settings["metavar"] = option.metavar or ("FILE" if declaration.takes_path else "NAME")
        if declaration.takes_several_paths:
            settings |= {"action": "extend", "nargs": "+"} if option.takes_two else {"action": "append"}
        if declaration.name == "start_from":
            settings["action"] = _OnlyOnce
        for number in (int, float):
            if declaration.allows(number):
                settings["type"] = number
        if declaration.choices:
            settings["help"] += f": {', '.join(declaration.choices)}"
        if declaration.name == "jobs":  # the one default in which the command differs from the library
            settings["help"] += " (default: several for a large treebank)"
        elif option.default:
            settings["help"] += f" (default: {option.default})"
    section.add_argument(*(option.flags or [declaration.flag]), **settings)
