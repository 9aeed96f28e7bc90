"""The manual's commands and examples work, and give what it shows."""

import argparse
import re
import shlex
import shutil

import pytest

from lfgalign.cli.flags import parser
from lfgalign.formats.profiles import load_profile
from tests.support.data import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def without_decimals(text):
    """The last digit of a score may differ between processors."""
    return re.sub(r"[-+]?\d+\.\d+", "0.0", text.strip())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_and_links_of_a_page(page, run, tmp_path, monkeypatch, save):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ lfgalign (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            status, out, _ = run(*shlex.split(command))
            pattern = ".*".join(re.escape(without_decimals(part)) for part in re.split(r"(?m)^\.\.\.$", shown))
            assert status == 0 and re.fullmatch(pattern, without_decimals(out), re.DOTALL), f"{command}\n{out}"
    for block in blocks(page, "sh"):
        assert all(parser().parse_args(shlex.split(call)) for call in re.findall(r"(?m)^lfgalign (.*)", block))
    for block in blocks(page, "python"):
        exec(block, {})
    assert all(load_profile(save("mine.toml", block)) for block in blocks(page, "toml"))
    for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def test_every_flag_is_in_the_list_of_commands():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    (commands,) = (action for action in parser()._actions if isinstance(action, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        flags = {flag for action in command._actions for flag in action.option_strings} - {"-h", "--help"}
        assert f"`{name} " in manual and not [flag for flag in flags if flag not in manual]
