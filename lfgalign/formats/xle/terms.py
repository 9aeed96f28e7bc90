"""Prolog terms as Python values, and the error for those that XLE would not write.

An atom or a number is a `str`, a list is a `list`, and a compound term is a tuple that starts with its functor:
`phi(4,var(0))` is `("phi", "4", ("var", "0"))`.
"""

from typing import Any, NamedTuple, TypeAlias

Term: TypeAlias = Any


class FactRun(NamedTuple):
    """The text of a run of common facts, which stands in a list in the place of their terms: see `runs`."""

    text: str
    is_of_tree: bool  # its facts are of the c-structure, and not of the f-structures
    is_packed: bool  # some of them hold only in some readings


class Malformed(Exception):
    """A term that is good Prolog but no XLE analysis.

    Attributes:
        cause: What is wrong, for the user.
        fact_start: How the fact at fault starts, if that is known, so that its line can be looked up.
    """

    def __init__(self, cause: str, fact_start: str | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.fact_start = fact_start


def spell(term: Term, depth: int = 4) -> str:
    """A term in Prolog, shortened for a message.

    >>> spell(("phi", "4", ("var", "0"))), spell(("phi", "4", ("var", "0")), depth=1)
    ('phi(4,var(0))', 'phi(4,var(…))')
    """
    if isinstance(term, FactRun):
        return "cf(…)"
    if isinstance(term, str):
        return term[:40]
    if isinstance(term, tuple):
        functor, *arguments = term
        return f"{functor}({_spell_each(arguments, depth)})"
    return f"[{_spell_each(term, depth)}]"


def _spell_each(terms: list[Term], depth: int) -> str:
    if depth == 0:
        return "…"
    return ",".join(spell(term, depth - 1) for term in terms[:6])
