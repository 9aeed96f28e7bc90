"""Align parallel treebanks: predicates, constituents and words, under explicit linguistic principles.

The names in `__all__` are the public interface: see docs/python.md. Everything else may change.
To read the code, start with docs/architecture.md, which follows one sentence pair from file to output.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from lfgalign.version import __version__

if TYPE_CHECKING:
    from lfgalign.api import align, iter_align, read, show, write
    from lfgalign.evaluation import evaluate
    from lfgalign.evaluation.diff import diff
    from lfgalign.findings.api import divergences, features, query
    from lfgalign.findings.lexicon import lexicon
    from lfgalign.formats.trees.conversion import convert
    from lfgalign.model.alignment import Alignment, Link, Result
    from lfgalign.model.analysis import Analysis, Sentence
    from lfgalign.model.errors import LfgalignError, LfgalignWarning
    from lfgalign.pipeline.pairs.find_pairs import pair
    from lfgalign.pipeline.parse import parse
    from lfgalign.pipeline.train import train
    from lfgalign.review.server import review

__all__ = [
    "Alignment",
    "Analysis",
    "LfgalignError",
    "LfgalignWarning",
    "Link",
    "Result",
    "Sentence",
    "__version__",
    "align",
    "convert",
    "diff",
    "divergences",
    "evaluate",
    "features",
    "iter_align",
    "lexicon",
    "pair",
    "parse",
    "query",
    "read",
    "review",
    "show",
    "train",
    "write",
]

# Each name is imported from its module when it is first used, so that the command starts quickly.
_HOMES = {
    "api": ("align", "iter_align", "read", "show", "write"),
    "formats.trees.conversion": ("convert",),
    "evaluation": ("evaluate",),
    "evaluation.diff": ("diff",),
    "findings.api": ("divergences", "features", "query"),
    "model.alignment": ("Alignment", "Link", "Result"),
    "model.analysis": ("Analysis", "Sentence"),
    "model.errors": ("LfgalignError", "LfgalignWarning"),
    "pipeline.pairs.find_pairs": ("pair",),
    "findings.lexicon": ("lexicon",),
    "pipeline.parse": ("parse",),
    "pipeline.train": ("train",),
    "review.server": ("review",),
}


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    # `lfgalign.review` is the function. Python would bind the name to the package when that is first imported.
    import_module("lfgalign.review")
    del globals()["review"]
