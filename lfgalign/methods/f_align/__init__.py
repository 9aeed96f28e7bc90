"""The method `f-align`: lexical, parent and child scores; greedy, then 2-opt (Bryl and van Genabith 2010)."""

from typing import Annotated, TypedDict

from lfgalign.methods.method import Method, Search, Task
from lfgalign.model.errors import LfgalignError
from lfgalign.model.options import Option


class FAlignOptions(TypedDict, total=False):
    parent_weight: Annotated[float, Option(0.2, "of the score of the parents", "W", 0, 1)]
    child_weight: Annotated[float, Option(0.2, "of the score of the children", "W", 0, 1)]
    extended: Annotated[bool, Option(False, "look at grandparents and grandchildren too")]


def _check(options: FAlignOptions) -> None:
    if options["parent_weight"] + options["child_weight"] > 1:
        raise LfgalignError("--parent-weight and --child-weight must not add up to more than 1")


def _search(task: Task, options: FAlignOptions) -> Search:
    from lfgalign.methods.f_align.search import search

    return search(task, options)


METHOD = Method("f-align", FAlignOptions, _search, check=_check)
