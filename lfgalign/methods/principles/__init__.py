"""The method `principles`: top-down alignment under linguistic principles (Unhammer 2010).

Begin with `five_principles.py`, which states the paper's (3a) to (3e), and `search.py`, which runs a pair through:

- `strict.py`, the paper's algorithm 1, with `strict_links.py`, `argalign.py`, `sharing.py` and `partial_alignment.py`;
- or `relaxed.py`, the default, with `soft_principles.py`, `first_guess.py` and `relaxed_side.py`;
- `ranking.py`, which scores links by the terms of `ranking_terms.py`, for both;
- `confidence.py`, which gives each link its probability, with `calibration.py`;
- `check.py`, which labels finished links, with `link_end.py` and `contradictions.py`;
- `link_reasons.py`, which says what speaks for a link, and `reasons.py`, which says why there are no more of them.
"""

from typing import Annotated, TypedDict

from lfgalign.methods.method import Method, Search, Task
from lfgalign.model.options import Option


class PrinciplesOptions(TypedDict, total=False):
    strict: Annotated[bool, Option(False, "only alignments that meet all the principles")]


def _search(task: Task, options: PrinciplesOptions) -> Search:
    from lfgalign.methods.principles.search import search

    return search(task, options)


METHOD = Method("principles", PrinciplesOptions, _search)
