"""The method `lca`: the alignment that preserves least common ancestors (Meyers, Yangarber and Grishman 1996)."""

from typing import Annotated, Literal, TypedDict

from lfgalign.methods.method import Method, Search, Task
from lfgalign.model.options import Option


class LcaOptions(TypedDict, total=False):
    pairing: Annotated[Literal["exact", "greedy"], Option("exact", "how children are paired")]
    lex_match: Annotated[bool, Option(False, "a word with a lexical match pairs only with that")]
    node_score: Annotated[float, Option(100.0, "for a lexical match", "X", 0, 1e5)]
    arc_score: Annotated[float, Option(21.0, "for equal functions", "X", 0, 1e5)]
    collapse_penalty: Annotated[float, Option(20.0, "for a skipped node", "X", 0, 1e5)]


def _search(task: Task, options: LcaOptions) -> Search:
    from lfgalign.methods.lca.search import search

    return search(task, options)


METHOD = Method("lca", LcaOptions, _search)
