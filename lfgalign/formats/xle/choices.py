"""The choice space of a packed file, and the readings that its selections leave open.

`choice([B1,B2], A2)` says that a reading which has the alternative A2 has exactly one of B1 and B2, and any other
reading has neither. `select(B2, 1)` keeps only the readings that have B2, as an annotator has decided.
`probability(B1, 0.9)` and `weight(B1, -2)` say which alternatives the grammar prefers.
"""

import heapq
import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, count
from operator import or_
from typing import NamedTuple

from lfgalign.formats.xle.contexts import (
    ALWAYS,
    NEVER,
    STEPS_TO_KEEP_A_FORMULA,
    Bits,
    Context,
    Contexts,
    Formula,
    alternatives_in,
    context,
    holds,
    length,
)
from lfgalign.formats.xle.steps import Steps
from lfgalign.formats.xle.terms import Malformed, Term, spell
from lfgalign.model.analysis import Choices
from lfgalign.model.limits import MAX_ALTERNATIVES

_MAX_STEPS = 1_000_000  # options looked at in the search for readings
_MAX_BRANCHES = 20_000  # past this many, the worse half is dropped

TOO_MANY_ALTERNATIVES = f"the choices have more than the limit of {MAX_ALTERNATIVES:,} alternatives"


class _Option(NamedTuple):
    """A way to settle a choice. The lower its cost, the more it is preferred."""

    cost: float
    alternative: Bits


_NO_ALTERNATIVE = [_Option(0.0, NEVER)]  # all that is open to a choice whose condition does not hold


@dataclass(slots=True)
class _Choice:
    alternatives: dict[str, Bits]  # by name, in the file's order
    bits: Bits  # of them all
    condition: Formula
    options: list[_Option]  # the most preferred first
    requirements: set[Formula] = field(default_factory=set)  # what must hold once this choice is settled
    work: int = 0  # the steps that `options_in` takes

    def options_in(self, reading: Bits) -> list[_Option]:
        """The options that are left when the earlier choices have been settled as in this unfinished reading."""
        options = self.options if holds(self.condition, reading) else _NO_ALTERNATIVE
        for formula in self.requirements:
            options = [option for option in options if holds(formula, reading | option.alternative)]
        return options


class _Branch(NamedTuple):
    """An unfinished reading. Its cost is that of its best completion, beyond the best reading's."""

    cost: float
    number: int  # of equal branches, the one that was met first is taken first
    next_choice: int
    reading: Bits


class _Declarations:
    """What the lists of choices and equivalences say, sorted by kind."""

    def __init__(self, terms: list[Term]) -> None:
        self.choices: list[tuple[list[str], Context]] = []  # the alternatives and the condition of each
        self.definitions: dict[str, Context] = {}
        self.selected: list[Context] = []
        self.weights: dict[str, float] = {}  # the higher, the more preferred
        for term in terms:
            match term:
                case tuple(("choice", list(names), where)) if names and all(isinstance(name, str) for name in names):
                    self.choices.append((names, context(where)))
                case tuple(("define", str(name), where)):
                    self.definitions[name] = context(where)
                case tuple(("select", where, "1")):
                    self.selected.append(context(where))
                case tuple(("select", where, "0")):
                    self.selected.append(context(("not", where)))
                case tuple(("weight", str(name), str(number))):
                    self.weights[name] = _number("weight", number)
                case tuple(("probability", str(name), str(number))):
                    self.weights[name] = math.log(max(_number("probability", number), 1e-30))
                case tuple(("choice" | "define" | "select" as kind, *_)):
                    raise Malformed(f"{spell(term)} does not have the parts that {kind} needs")


class ChoiceSpace:
    """The choices of one sentence, from the terms in its lists of choices and equivalences.

    Attributes:
        contexts: Compiles the contexts of the sentence's facts.
        gave_up: Whether `readings` has stopped searching, or dropped branches, while some might be left.
    """

    def __init__(self, choices: list[Term], equivalences: list[Term]) -> None:
        declared = _Declarations(choices + equivalences)
        self.contexts = Contexts(declared.definitions)
        self.gave_up = False

        if sum(len(names) for names, _ in declared.choices) > MAX_ALTERNATIVES:
            raise Malformed(TOO_MANY_ALTERNATIVES)
        bit_of = {}
        for names, _ in declared.choices:
            for name in names:
                bit_of[name] = self.contexts.declare(name)
        unordered = []
        for names, where in declared.choices:
            alternatives = {name: bit_of[name] for name in names}
            options = _options(alternatives, declared.weights)
            unordered.append(_Choice(alternatives, sum(alternatives.values()), self.contexts.formula(where), options))
        self._choices = _conditions_first(unordered, self.contexts.steps)
        self._name_of = {bit.bit_length(): name for name, bit in bit_of.items()}
        # The alternatives of no choice, of the first, of the first two, and so on.
        self._up_to = list(accumulate((choice.bits for choice in self._choices), or_, initial=ALWAYS))
        for selection in list(map(self.contexts.formula, declared.selected)):
            self._require(selection)
        for choice in self._choices:
            for_each_option = 1 + sum(map(length, choice.requirements))
            choice.work = length(choice.condition) + len(choice.options) * for_each_option
            self.contexts.steps.take(choice.work)

    def _require(self, formula: Formula) -> None:
        """File a selection under the last choice that it mentions, and what it implies under earlier ones.

        If B2 is selected, and is chosen only under A2, then A2 is required too. That spares the search from trying
        every way to settle the choices between the two.
        """
        while choice := self._last_choice_in(formula):
            if formula in choice.requirements:
                return
            self.contexts.steps.take(STEPS_TO_KEEP_A_FORMULA)
            choice.requirements.add(formula)
            if not (isinstance(formula, int) and isinstance(choice.condition, int)):
                return  # only of plain disjunctions is it clear what they imply
            formula = (formula & ~choice.bits) | choice.condition
        if not holds(formula, ALWAYS):
            raise Malformed("a selected context can never hold")

    def _last_choice_in(self, formula: Formula) -> _Choice | None:
        self.contexts.steps.take(length(formula))
        mentioned = alternatives_in(formula)
        needed = bisect_left(self._up_to, True, key=lambda alternatives: mentioned & alternatives == mentioned)
        return self._choices[needed - 1] if needed else None

    def readings(self) -> Iterator[Bits]:
        """The readings that agree with the selections, the most preferred first.

        A best-first search: take the cheapest branch, settle each of its remaining choices in the best way, and keep
        every other way as a branch for later.
        """
        branch_numbers = count()
        branches = [_Branch(0.0, next(branch_numbers), 0, ALWAYS)]
        steps = 0
        while branches:
            cost, _, next_choice, reading = heapq.heappop(branches)
            for position in range(next_choice, len(self._choices)):
                choice = self._choices[position]
                steps += choice.work
                options = choice.options_in(reading)
                if not options:
                    break
                best = options[0]
                for other in options[1:]:
                    branch_cost = cost + other.cost - best.cost
                    branch = _Branch(branch_cost, next(branch_numbers), position + 1, reading | other.alternative)
                    heapq.heappush(branches, branch)
                reading |= best.alternative
            else:  # every choice is settled
                steps += next_choice  # whoever takes the reading goes through all its choices
                yield reading
            if len(branches) > _MAX_BRANCHES:
                branches = sorted(branches)[: _MAX_BRANCHES // 2]
                self.gave_up = True
            if steps > _MAX_STEPS and branches:
                self.gave_up = True
                return

    def names(self, reading: Bits) -> Choices:
        """The names of a reading's alternatives, such as A1 and B2, without those of choices that have only one."""
        names = []
        for choice in self._choices:
            if len(choice.alternatives) > 1 and (chosen := choice.bits & reading):
                names.append(self._name_of[chosen.bit_length()])
        return tuple(names)

    def open_choices(self, readings: list[Bits]) -> tuple[tuple[str, ...], ...]:
        """The choices in which these readings differ, each with those of its alternatives that occur."""
        occurring = NEVER
        for reading in readings:
            occurring |= reading
        open_choices = []
        for choice in self._choices:
            names = [name for name, bit in choice.alternatives.items() if bit & occurring]
            if len(names) > 1:
                open_choices.append(tuple(names))
        return tuple(open_choices)


def _options(alternatives: dict[str, Bits], weights: dict[str, float]) -> list[_Option]:
    """A choice's alternatives by their weights; one without a weight gets the lowest of the others'.

    If none has a weight, the first is preferred, and all the others are equal.
    """
    lowest = min((weights[name] for name in alternatives if name in weights), default=None)
    options = []
    for name, bit in alternatives.items():
        if lowest is not None:
            options.append(_Option(-weights.get(name, lowest), bit))
        else:
            options.append(_Option(1.0 if options else 0.0, bit))
    return sorted(options)


def _number(kind: str, text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise Malformed(f"the {kind} {text} is not a number")
    return number


def _conditions_first(choices: list[_Choice], steps: Steps) -> list[_Choice]:
    """Put each choice after those that its condition mentions. XLE writes them so, as a rule."""
    ordered = []
    settled = ALWAYS
    while choices:
        waiting = []
        for choice in choices:
            if alternatives_in(choice.condition) & ~settled:
                steps.take(2 * length(choice.condition))
                waiting.append(choice)
            else:
                ordered.append(choice)
                settled |= choice.bits
        if len(waiting) == len(choices):
            name, *_ = waiting[0].alternatives
            raise Malformed(f"the choice of {name} depends on itself")
        choices = waiting
    return ordered
