"""The method `principles`: top-down alignment under linguistic principles (Unhammer 2010)."""

from typing import Annotated, TypedDict

from lfgalign.methods.method import Method, Search, Task
from lfgalign.model.enums import Level as Level
from lfgalign.model.errors import LfgalignError as LfgalignError
from lfgalign.model.options import Option


class PrinciplesOptions(TypedDict, total=False):
    strict: Annotated[bool, Option(False, "only alignments that meet all the principles")]


def _search(task: Task, options: PrinciplesOptions) -> Search:
    from lfgalign.methods.principles.search import search

    return search(task, options)


METHOD = Method("principles", PrinciplesOptions, _search)
