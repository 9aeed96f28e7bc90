"""The choice space of a packed file, and the readings that its selections leave open.

A reading is a bit set of the alternatives that hold in it. Bit 0 is the context `1`.
"""

import heapq
import math
from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.formats.xle.facts import STEP, Context, Malformed, context, spell
from lfgalign.formats.xle.terms import Term

_ALWAYS = 1
_MAX_STEPS = 1_500_000  # choices settled in the search for readings

Formula = int | tuple[int | tuple[str, int], ...]  # bits of which one must hold, or a postfix program over such


class _Choice(NamedTuple):
    names: tuple[str, ...]
    condition: Formula
    bits: int


class ChoiceSpace:
    def __init__(self, choices: list[Term], equivalences: list[Term]) -> None:
        self._formulas: dict[Context, Formula] = {"1": _ALWAYS, "0": 0}
        self._bits: dict[str, int] = {}
        self._weights: dict[str, float] = {}  # logarithms; the higher, the more preferred
        self._definitions: dict[str, Context] = {}
        declared: list[tuple[list[str], Context]] = []
        selected = []
        for term in [*choices, *equivalences]:
            match term:
                case tuple(("choice", list(names), where)) if names and all(isinstance(n, str) for n in names):
                    declared.append((names, context(where)))
                case tuple(("define", str(name), where)):
                    self._definitions[name] = context(where)
                case tuple(("select", where, "1" | "0" as truth)):
                    selected.append(context(where if truth == "1" else ("not", where)))
                case tuple(("probability" | "weight" as kind, str(name), str(number))):
                    self._weights[name] = _weight(kind, number)
                case tuple(("choice" | "define" | "select" as kind, *_)):
                    raise Malformed(f"{spell(term)} does not have the parts that {kind} needs")
        for name in (name for names, _ in declared for name in names):
            if name in self._formulas:
                raise Malformed(f"the alternative {name} is declared twice")
            self._formulas[name] = self._bits[name] = 2 << len(self._bits)
        self._choices = _in_order(
            [_Choice(tuple(names), self.formula(at), sum(self._bits[n] for n in names)) for names, at in declared]
        )
        self._required = self._schedule([self.formula(where) for where in selected])
        self.exhausted = True

    def formula(self, where: Context) -> Formula:
        """Compile a context, after the definitions that it uses."""
        stack, entered = [where], set()
        while stack:
            top = stack[-1]
            if top in self._formulas:
                stack.pop()
                continue
            if STEP not in top and top not in self._definitions:
                raise Malformed(f"the context {top} is used, but no choice or definition gives it")
            steps = self._definitions.get(top, top).split(STEP)
            missing = [step for step in steps if not _operator(step) and step not in self._formulas]
            if missing and top in entered:
                raise Malformed(f"the context {missing[0]} is defined by itself")
            entered.add(top)
            stack += missing
            if not missing:
                self._formulas[top] = self._compile(steps)
        return self._formulas[where]

    def _compile(self, steps: list[str]) -> Formula:
        program: list[int | tuple[str, int]] = []
        for step in steps:
            part = (operator,) if (operator := _operator(step)) else self._formulas[step]
            program += [part] if isinstance(part, int) else part
        if len(program) > 100_000:
            raise Malformed("a context is too large to evaluate")
        plain = all(isinstance(step, int) or step[0] == "or" for step in program)
        return _mentioned(tuple(program)) if plain else tuple(program)

    def _schedule(self, required: list[Formula]) -> dict[int, list[Formula]]:
        """File each requirement under the choice that settles it, with what it implies for earlier choices."""
        schedule: dict[int, list[Formula]] = {}
        for formula in required:
            for index in reversed(range(len(self._choices))):
                choice = self._choices[index]
                if _mentioned(formula) & choice.bits:
                    schedule.setdefault(index, []).append(formula)
                    if not (isinstance(formula, int) and isinstance(choice.condition, int)):
                        break
                    formula = formula & ~choice.bits | choice.condition
            else:
                if not holds(formula, _ALWAYS):
                    raise Malformed("a selected context can never hold")
        return schedule

    def readings(self) -> Iterator[int]:
        """The likeliest reading first: by XLE's weights, then by the fewest departures from first alternatives."""
        ranked = [self._ranked(choice) for choice in self._choices]
        heap = [(0.0, 0, 0, _ALWAYS)]
        pushed = steps = 0
        while heap:
            cost, _, start, reading = heapq.heappop(heap)
            for index in range(start, len(self._choices)):
                steps += 1
                options = ranked[index] if holds(self._choices[index].condition, reading) else [(0.0, 0)]
                if required := self._required.get(index):
                    options = [o for o in options if all(holds(formula, reading | o[1]) for formula in required)]
                    if not options:
                        break
                for extra, bit in options[1:]:
                    pushed += 1
                    heapq.heappush(heap, (cost + extra - options[0][0], pushed, index + 1, reading | bit))
                reading |= options[0][1]
            else:
                yield reading
            if steps > _MAX_STEPS and heap:
                self.exhausted = False
                return

    def _ranked(self, choice: _Choice) -> list[tuple[float, int]]:
        if any(name in self._weights for name in choice.names):
            least = min(self._weights.get(name, math.inf) for name in choice.names)
            return sorted((-self._weights.get(name, least), self._bits[name]) for name in choice.names)
        return [(float(index > 0), self._bits[name]) for index, name in enumerate(choice.names)]

    def names(self, reading: int) -> tuple[str, ...]:
        """The alternatives that hold in a reading, without those of choices that have only one."""
        real = (choice for choice in self._choices if len(choice.names) > 1 and choice.bits & reading)
        return tuple(name for choice in real for name in choice.names if self._bits[name] & reading)

    def open_choices(self, readings: list[int]) -> tuple[tuple[str, ...], ...]:
        """The choices in which these readings differ, with the alternatives that occur."""
        used = 0
        for reading in readings:
            used |= reading
        left = (tuple(name for name in choice.names if self._bits[name] & used) for choice in self._choices)
        return tuple(names for names in left if len(names) > 1)


def holds(formula: Formula, reading: int) -> bool:
    if isinstance(formula, int):
        return formula & reading != 0
    stack: list[bool] = []
    for step in formula:
        if isinstance(step, int):
            stack.append(bool(step & reading))
        else:
            name, count = step
            operands, stack[-count:] = stack[-count:], []
            stack.append(any(operands) if name == "or" else all(operands) if name == "and" else not operands[0])
    return bool(stack) and stack[0]


def _operator(step: str) -> tuple[str, int] | None:
    name, slash, count = step.partition("/")
    return (name, int(count)) if slash and name in ("or", "and", "not") and count.isdecimal() else None


def _mentioned(formula: Formula) -> int:
    if isinstance(formula, int):
        return formula
    bits = 0
    for step in formula:
        bits |= step if isinstance(step, int) else 0
    return bits


def _weight(kind: str, text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise Malformed(f"the {kind} {text} is not a number")
    return math.log(max(number, 1e-30)) if kind == "probability" else number


def _in_order(choices: list[_Choice]) -> list[_Choice]:
    """Put each choice after those that its condition names. XLE writes them so, as a rule."""
    ordered, known = [], _ALWAYS
    while choices:
        waiting = []
        for choice in choices:
            if _mentioned(choice.condition) & ~known:
                waiting.append(choice)
            else:
                ordered.append(choice)
                known |= choice.bits
        if len(waiting) == len(choices):
            raise Malformed(f"the choice of {waiting[0].names[0]} depends on itself")
        choices = waiting
    return ordered
