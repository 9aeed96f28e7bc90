"""The options of a run. The command and the library share them, and so their defaults."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import TypeAlias

FilePath: TypeAlias = str | PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is a flag of `lfgalign align`, and a keyword of `lfgalign.align`: see docs/commands.md."""

    pairs: FilePath | None = None
    lpt: Sequence[FilePath] = ()
    word_links: Sequence[FilePath] = ()
    profile: Sequence[FilePath] = ()
    encoding: str | None = None
    model: FilePath | None = None
    encoder: str | None = None
    decisions: FilePath | None = None
    learn: bool = True
    jobs: int = 1
    progress: bool = False

    method: str | None = None  # principles, or classifier for input without predicates
    strict: bool = False
    top: int | None = 1  # None is all
    min_score: float | None = None
    explain: bool = False
    unexpressed: bool = False

    # lca
    pairing: str = "exact"
    lex_match: bool = False
    node_score: float = 100.0
    arc_score: float = 21.0
    collapse_penalty: float = 20.0

    # f-align
    parent_weight: float = 0.2
    child_weight: float = 0.2
    extended: bool = False

    # classifier
    inference: str | None = None
