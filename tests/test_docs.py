"""The manual's commands and examples work, and give what it shows."""

import argparse
import doctest
import os
import re
import shlex
import shutil
import subprocess

import pytest

import lfgalign
from lfgalign.cli.flags import parser
from lfgalign.formats.profiles import load_profile
from tests.support.data import ROOT, SAMPLES

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
INSTALLED = os.environ.get("INSTALLED_LFGALIGN")  # another installation's command, to try in the checkout's place


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def anchors(page):
    """The names by which links reach the page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


DECIMAL = r"([-+]?\d+\.\d+)"


def is_shown(out, shown):
    """A line of `...` stands for any lines. The last digit of a decimal may be off by one, as processors differ."""
    patterns = []
    for part in re.split(r"(?m)^\.\.\.$", shown):
        patterns.append(DECIMAL.join(map(re.escape, re.split(DECIMAL, part.strip())[::2])))
    match = re.fullmatch(".*".join(patterns), out.strip(), re.DOTALL)
    if match is None:
        return False
    for printed, expected in zip(match.groups(), re.findall(DECIMAL, shown), strict=True):
        if abs(float(printed) - float(expected)) > 1.5 * 10 ** -len(expected.partition(".")[2]):
            return False
    return True


def test_a_wrong_figure_in_the_manual_is_noticed():
    assert is_shown("a 0.51\nb\nc -1.0", "a 0.52\n...\nc -1.0")
    assert not is_shown("a 0.51", "a 0.53") and not is_shown("a -1.0", "a 1.0") and not is_shown("a 1.0", "b 1.0")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_and_links_of_a_page(page, run, tmp_path, monkeypatch, save):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            program, *arguments = shlex.split(command)
            if program == "cd":
                monkeypatch.chdir(*arguments)
            elif program == "lfgalign" and INSTALLED:
                assert is_shown(subprocess.check_output([INSTALLED, *arguments], encoding="utf-8"), shown), command
            elif program == "lfgalign":
                status, out, _ = run(*arguments)
                assert status == 0 and is_shown(out, shown), f"{command}\n{out}"
            else:
                assert is_shown(subprocess.check_output(command, shell=True, encoding="utf-8"), shown), command
    for block in blocks(page, "sh"):
        assert all(parser().parse_args(shlex.split(call)) for call in re.findall(r"(?m)^lfgalign (.*)", block))
    for block in blocks(page, "python"):
        exec(block, {})
    assert all(load_profile(save("mine.toml", block)) for block in blocks(page, "toml"))
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), f"{target}#{anchor}"


def test_every_flag_is_in_the_list_of_commands():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    (commands,) = (action for action in parser()._actions if isinstance(action, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        flags = {flag for action in command._actions for flag in action.option_strings} - {"-h", "--help"}
        assert f"`{name} " in manual and not [flag for flag in flags if flag not in manual]


@pytest.mark.parametrize("name", [name for name in lfgalign.__all__ if name != "__version__"])
def test_every_public_name_has_an_example_that_runs(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    example = doctest.DocTestParser().get_doctest(getattr(lfgalign, name).__doc__, {}, name, None, None)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted and not outcome.failed
