import argparse
import shlex

import pytest

from lfgalign.cli.flags import parser
from lfgalign.view import writers

(COMMANDS,) = (action.choices for action in parser()._actions if isinstance(action, argparse._SubParsersAction))


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example_that_parses_and_every_flag_once(name):
    lines = COMMANDS[name].format_help().splitlines()
    _, *example = shlex.split(lines[lines.index("example:") + 1])
    assert parser().parse_args(example).command == COMMANDS[name].get_default("command")
    listed = [line.split()[0].rstrip(",") for line in lines if line.startswith("  -")]
    flags = [action for action in COMMANDS[name]._actions if action.option_strings and action.help != argparse.SUPPRESS]
    assert sorted(listed) == sorted(flag.option_strings[0] for flag in flags)


def test_the_usual_flags_come_first_and_the_methods_last():
    text = COMMANDS["align"].format_help()
    marks = ["example:", "most runs", "  --dictionary", "  --format", "input:", "  --top", "method:", "  --arc-score"]
    assert sorted(marks, key=text.index) == marks


def test_the_default_of_jobs_is_the_commands_own():
    assert "the output is the same (default: several" in " ".join(COMMANDS["align"].format_help().split())


def test_a_new_writer_is_listed(monkeypatch):
    monkeypatch.setattr(writers, "ALL_FORMATS", ("text", "braille"))
    assert "text, braille" in COMMANDS["align"].format_help()


def test_a_wrong_call_shows_only_what_must_be_given(capsys):
    with pytest.raises(SystemExit):
        parser().parse_args(["train", "en", "es"])
    assert capsys.readouterr().err.startswith(
        "usage: lfgalign train SOURCE TARGET --gold FILE --output MODEL [flags]\n"
    )
