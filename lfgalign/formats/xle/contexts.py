"""Contexts: the conditions under which the facts of a packed file hold.

In `cf(or(A1,B2), Fact)`, the fact holds in each reading that has the alternative A1 or the alternative B2.
The context `1` holds in every reading, and `define(CV_001, or(A1,B2))` gives a context a name.

A file may have a thousand readings, each of which is tried against each context. So a reading is a set of bits, with
one for each alternative that it has, and a context is compiled to a `Formula` over those bits.
"""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from lfgalign.formats.xle.steps import Steps
from lfgalign.formats.xle.terms import Malformed, Term, spell

Context: TypeAlias = str  # a name, or the steps of a condition: see `context`
Bits: TypeAlias = int  # a set of alternatives

ALWAYS: Bits = 1  # the bit of the context `1`, which every reading has
NEVER: Bits = 0

_BETWEEN_STEPS = "\0"
_MAX_STEPS = 100_000  # of one formula
STEPS_TO_KEEP_A_FORMULA = 15  # which stand for its memory


class Operator(NamedTuple):
    """`or`, `and` or `not`, applied to the last `arity` truth values."""

    name: str
    arity: int


# Most contexts are a plain disjunction: bits, of which a reading must have one.
# Any other is a program in postfix order, whose steps are such disjunctions and operators.
Formula: TypeAlias = Bits | tuple[Bits | Operator, ...]


def context(term: Term) -> Context:
    """The term of a context as a text, which is quick to look up, and needs no recursion however deep it is.

    A name stays as it is. A condition is written in postfix order, each operator with its number of operands:

    >>> context(("and", "A2", ("not", "B2"))).split(_BETWEEN_STEPS)
    ['A2', 'B2', 'not/1', 'and/2']
    """
    if isinstance(term, str):
        return term
    steps = []
    stack = [term]
    while stack:
        part = stack.pop()
        if isinstance(part, str):
            steps.append(part)
            continue
        operator = part[0] if isinstance(part, tuple) else None
        if not (operator in ("or", "and") or (operator == "not" and len(part) == 2)):
            raise Malformed(f"{spell(part)} is not a context")
        steps.append(f"{operator}/{len(part) - 1}")
        stack += part[1:]
    return _BETWEEN_STEPS.join(reversed(steps))


def disjunction(names: list[str]) -> Context:
    """What `context` gives for the `or` of these names."""
    return _BETWEEN_STEPS.join([*names, f"or/{len(names)}"])


def holds(formula: Formula, reading: Bits) -> bool:
    """Does a compiled context hold in a reading?"""
    if isinstance(formula, int):
        return formula & reading != 0
    values: list[bool] = []
    for step in formula:
        if isinstance(step, int):
            values.append(step & reading != 0)
            continue
        operands = values[-step.arity :]
        del values[-step.arity :]
        if step.name == "or":
            values.append(any(operands))
        elif step.name == "and":
            values.append(all(operands))
        else:
            values.append(not any(operands))
    return values == [True]


def length(formula: Formula) -> int:
    """The steps that `holds` takes."""
    return 1 if isinstance(formula, int) else len(formula)


def alternatives_in(formula: Formula) -> Bits:
    """All the alternatives that a formula mentions."""
    if isinstance(formula, int):
        return formula
    bits = NEVER
    for step in formula:
        if isinstance(step, int):
            bits |= step
    return bits


class Contexts:
    """The alternatives and the definitions of one sentence, by which its contexts are compiled."""

    def __init__(self, definitions: dict[str, Context]) -> None:
        self._definitions = definitions
        self._formulas: dict[Context, Formula] = {"1": ALWAYS, "0": NEVER}
        self._last_bit = ALWAYS
        self.steps = Steps("the contexts and selections")

    def declare(self, alternative: str) -> Bits:
        """Give a new alternative the next free bit."""
        if alternative in self._formulas:
            raise Malformed(f"the alternative {alternative} is declared twice")
        self._last_bit <<= 1
        self._formulas[alternative] = self._last_bit
        return self._last_bit

    def formula(self, wanted: Context) -> Formula:
        """Compile a context, after the defined names that it uses. All alternatives must have been declared."""
        waiting = [wanted]
        begun = set()
        while waiting:
            current = waiting[-1]
            if current in self._formulas:
                waiting.pop()
                continue
            steps = self._parts(current)
            missing = [step for step in steps if isinstance(step, str) and step not in self._formulas]
            if not missing:
                self._formulas[current] = self._compile(steps)
            elif current in begun:
                raise Malformed(f"the context {missing[0]} is defined by itself")
            else:
                begun.add(current)
                waiting.extend(missing)
        return self._formulas[wanted]

    def _parts(self, where: Context) -> list[str | Operator]:
        """The names and operators of a condition, or of a name's definition."""
        if where in self._definitions:
            where = self._definitions[where]
        elif _BETWEEN_STEPS not in where:
            raise Malformed(f"the context {where} is used, but no choice or definition gives it")
        return [_operator_or_name(step) if "/" in step else step for step in where.split(_BETWEEN_STEPS)]

    def _compile(self, steps: list[str | Operator]) -> Formula:
        program: list[Bits | Operator] = []
        is_disjunction = True
        alternatives = NEVER
        for step in steps:
            if isinstance(step, Operator):
                program.append(step)
                is_disjunction = is_disjunction and step.name == "or"
            elif isinstance(part := self._formulas[step], int):
                program.append(part)
                alternatives |= part
            else:
                program.extend(part)
                is_disjunction = False
            if len(program) > _MAX_STEPS:
                raise Malformed("a context is too large to evaluate")
        self.steps.take(len(program) + STEPS_TO_KEEP_A_FORMULA)
        return alternatives if is_disjunction else tuple(program)


@lru_cache(maxsize=1024)
def _operator_or_name(step: str) -> str | Operator:
    name, _, arity = step.partition("/")
    is_operator = name in ("or", "and", "not") and arity.isdecimal()
    return Operator(name, int(arity)) if is_operator else step
