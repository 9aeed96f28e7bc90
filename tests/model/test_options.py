import re
from typing import Annotated, TypedDict

import pytest

import lfgalign
from lfgalign.cli.flags import parser
from lfgalign.methods.method import Method, Search
from lfgalign.methods.registry import METHODS
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.options import Option
from tests.support.data import DICTIONARY, sample


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"top": 2.5}, "--top must be a whole number, not 2.5"),
        ({"top": 0}, "--top must be 1 or more, not 0"),
        ({"top": "3"}, "--top must be 1 or more, not '3'"),
        ({"jobs": None}, "--jobs must be from 1 to 256, not None"),
        ({"min_score": float("nan")}, "--min-score must be from 0 to 1, not nan"),
        ({"strict": "no"}, "strict must be True or False, not 'no'"),
        ({"pairing": "quick"}, "there is no pairing 'quick'; choose from: exact, greedy"),
        ({"method": 3}, "--method must be a name, not 3"),
        ({"lpt": {"dog": "perro"}}, "lpt takes the path of a file; save this dict to one first"),
        ({"model": [DICTIONARY]}, "model takes the path of a file; save this list to one first"),
        ({"tpo": 3}, "there is no option 'tpo'; choose from: "),
        ({"arc_score": 3}, "--arc-score belongs to --method lca, but the method here is principles"),
        ({"parent_weight": 0.7, "child_weight": 0.7}, "must not add up to more than 1"),
    ],
)
def test_a_wrong_option_is_named_with_its_cause(options, message):
    with pytest.raises(lfgalign.LfgalignError, match=re.escape(message)):
        lfgalign.align(*sample("plain"), **options)


@pytest.mark.parametrize(
    ("function", "options"),
    [("lexicon", {"min_count": "2"}), ("features", {"iterations": 1.5}), ("review", {"port": "80"})],
)
def test_every_function_checks_its_own_options(function, options):
    with pytest.raises(lfgalign.LfgalignError, match="must be"):
        getattr(lfgalign, function)(*sample("plain"), **options)


def test_a_treebank_must_be_a_path():
    with pytest.raises(lfgalign.LfgalignError, match="target takes the path of a file; save this list"):
        lfgalign.align(sample("plain")[0], lfgalign.read(sample("plain")[1]))


def test_a_method_in_the_registry_gets_its_flags_checks_and_signature(monkeypatch):
    class RootOptions(TypedDict, total=False):
        root_score: Annotated[float, Option(0.5, "of the one link", "X", 0, 1)]

    def link_the_roots(task, options):
        link = Link((0,), (0,), options["root_score"])
        return Search(iter([Alignment(task.sentences.source.first, task.sentences.target.first, 0, [link])]))

    monkeypatch.setitem(METHODS, "roots", Method("roots", RootOptions, link_the_roots))
    assert parser().parse_args(["align", "a", "b", "--root-score", "0.25"]).root_score == 0.25
    (result,) = lfgalign.align(*sample("plain"), method="roots", root_score=0.25)
    assert result.best.links[0].score == 0.25 and result.signature.endswith("|root-score:0.25")
    with pytest.raises(lfgalign.LfgalignError, match="--root-score must be from 0 to 1"):
        lfgalign.align(*sample("plain"), method="roots", root_score=2)
