"""The method `classifier`: a trained classifier of node pairs, then inference (Tiedemann 2010). It needs only trees."""

from typing import Annotated, Literal, TypedDict

from lfgalign.methods.method import Method, Search, Task
from lfgalign.model.enums import Level
from lfgalign.model.options import Option


class ClassifierOptions(TypedDict, total=False):
    inference: Annotated[
        Literal["threshold", "greedy", "assignment", "well-formed"] | None,
        Option(None, "how links are chosen (by default, well-formed)"),
    ]


def _search(task: Task, options: ClassifierOptions) -> Search:
    from lfgalign.methods.classifier.search import search

    return search(task, options)


METHOD = Method("classifier", ClassifierOptions, _search, Level.CONSTITUENTS)
