"""What `--help` of a command prints: an example and the flags that most runs need first, the methods' flags last."""

import argparse
from typing import NamedTuple

METHOD_SECTIONS = ("method", "for --method ")  # how their titles begin


class Lead(NamedTuple):
    example: str  # what follows the command's name
    flags: str  # those that most runs need


_LEADS = {
    "align": Lead(
        "en/ es/ --dictionary words.tsv --format html --output links.html",
        "--pairs --find-pairs --dictionary --text --format --output --explain",
    ),
    "pair": Lead("en.conllu fr.conllu --output pairs.tsv", "--dictionary --with-text --output"),
    "parse": Lead("story.flextext --translation en --output en.conllu", "--parser --translation --output"),
    "show": Lead("en/01-plain.pl", "--all --profile"),
    "review": Lead("en/ es/ --decisions mine.jsonl", "--decisions --pairs --dictionary --start-from"),
    "train": Lead("en/ es/ --gold mine.jsonl --output model.json", "--gold --output --pairs --dictionary"),
    "eval": Lead("gold.txt results.jsonl", "--common --format --output"),
    "diff": Lead("before.jsonl after.jsonl", "--format --output"),
    "lexicon": Lead("en/ es/ --output words.tsv", "--pairs --decisions --min-count --output"),
    "query": Lead(
        'en/ es/ "V [upos=VERB] <-> W [upos=NOUN]" --count-by W.lemma', "--count-by --pairs --results --format --output"
    ),
    "divergences": Lead("en/ es/ --results results.jsonl", "--pairs --results --decisions --format --output"),
    "features": Lead("en/ es/ --results results.jsonl", "--pairs --results --decisions --format --output"),
    "convert": Lead("en/ --format tiger --output en.xml", "--format --output"),
}


class Command(argparse.ArgumentParser):
    """The parser of one command."""

    def format_usage(self) -> str:
        """Only what must be given, since a list of forty flags would hide it."""
        words = [str(action.metavar) for action in self._actions if not action.option_strings]
        for action in self._actions:
            if action.required and action.option_strings:
                words += [action.option_strings[0], str(action.metavar)]
        return f"usage: {self.prog} {' '.join(words)} [flags]\n"

    def format_help(self) -> str:
        _, name = self.prog.split()
        lead = _LEADS[name]
        action_of = self._option_string_actions
        if "--format" in action_of:
            action_of["--format"].help = _help_of_format(name)
        usual = [action_of[flag] for flag in lead.flags.split() if flag in action_of]

        sections = {"arguments": self._positionals._group_actions, "most runs need only these": usual}
        groups = [group for group in self._action_groups if group not in (self._positionals, self._optionals)]
        for group in sorted([*groups, self._optionals], key=lambda group: str(group.title).startswith(METHOD_SECTIONS)):
            title = "other flags" if group is self._optionals else str(group.title)
            sections[title] = [action for action in group._group_actions if action not in usual]

        formatter = self._get_formatter()
        for title, actions in sections.items():
            formatter.start_section(title)
            formatter.add_arguments(actions)
            formatter.end_section()
        opening = f"{self.format_usage()}\n{self.description}\n\nexample:\n  {self.prog} {lead.example}\n\n"
        return opening + formatter.format_help()


def _help_of_format(command: str) -> str:
    """The names in the command's table of writers. It is imported only here, so that other calls start quickly."""
    if command == "convert":
        from lfgalign.formats.trees.conversion import TREE_WRITERS

        return ", ".join(TREE_WRITERS)
    if command == "align":
        from lfgalign.view.writers import ALL_FORMATS as names
    elif command in ("eval", "diff"):
        names = ("text", "json")
    else:
        from lfgalign.view.findings import FORMATS as names
    return f"{', '.join(names)} (default: text)"
