"""The examples in the docstrings give what they show, in the inner modules too."""

import doctest
from importlib import import_module

import pytest

from tests.support.data import ROOT


def modules_with_examples():
    names = []
    for path in sorted((ROOT / "lfgalign").rglob("*.py")):
        if ">>> " in path.read_text(encoding="utf-8"):
            names.append(".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"))
    return names


@pytest.mark.parametrize("name", modules_with_examples())
def test_the_examples_of_a_module(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testmod(import_module(name), optionflags=doctest.ELLIPSIS)
    assert outcome.attempted and not outcome.failed
