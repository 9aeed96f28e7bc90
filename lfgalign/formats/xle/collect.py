"""Prolog terms become `Facts`. The docstring of each kind of fact shows its term.

A term is matched as the tuple that `terms` describes. `where` is the context in which a fact holds.
"""

import re
from collections.abc import Iterator
from itertools import count

from lfgalign.formats.xle.contexts import Context, context
from lfgalign.formats.xle.facts import (
    Attribute,
    Equation,
    Facts,
    Membership,
    Origin,
    Phi,
    Projection,
    Subsumption,
    Subtree,
    SurfaceForm,
    Terminal,
)
from lfgalign.formats.xle.runs import add_run
from lfgalign.formats.xle.terms import FactRun, Malformed, Term, spell
from lfgalign.model.fstructure import SemanticForm, Value

_NUMBER = re.compile("-?[0-9]{1,18}")
_VARIABLE_IN_RUN = re.compile(r"var\(([0-9]{1,9})\)")


def collect(terms: list[Term]) -> Facts:
    """Sort the terms of a sentence's constraints and c-structure by kind.

    A fact of a kind that lfgalign does not use is passed over. One of a kind that it does use, but with the wrong
    parts, raises `Malformed`.
    """
    facts = Facts()
    unused = _unused_variables(terms)
    for term in terms:
        match term:
            case FactRun():
                add_run(facts, term)
            case tuple(("cf", where, fact)):
                for plain_fact in _without_nested_forms(fact, unused):
                    _add(facts, context(where), plain_fact)
            case tuple(("cf", *_)):
                raise Malformed(f"{spell(term)} should be cf(Context, Fact)")
    return facts


def _without_nested_forms(fact: Term, unused: Iterator[int]) -> list[Term]:
    """The PRED of a complex predicate has another among its arguments. That becomes a variable with an equation.

    So `cause<1, write<2, 3>>` is `cause<1, 7>` and `7 = write<2, 3>`, which is XLE's other way to write it.
    """
    facts = [fact]
    for each in facts:  # the list grows on the way
        is_equation = isinstance(each, tuple) and each[0] == "eq"
        forms = [side for side in each if _is_semantic_form(side)] if is_equation else []
        for arguments in [part for form in forms for part in form if isinstance(part, list)]:
            for place, argument in enumerate(arguments):
                if _is_semantic_form(argument):
                    arguments[place] = ("var", str(next(unused)))
                    facts.append(("eq", arguments[place], argument))
    return facts


def _is_semantic_form(term: Term) -> bool:
    return isinstance(term, tuple) and term[0] == "semform"


def _unused_variables(terms: list[Term]) -> Iterator[int]:
    """The numbers after the highest of a sentence's variables. That is looked for only when the first is needed."""
    numbers = [0]
    stack = list(terms)
    while stack:
        match stack.pop():
            case FactRun(text):
                numbers += map(int, _VARIABLE_IN_RUN.findall(text))
            case tuple(("var", number)):
                numbers.append(_number(number))
            case tuple(parts) | list(parts):
                stack += parts
    yield from count(max(numbers) + 1)


def is_packed(term: Term) -> bool:
    """Is this a fact, or a run of them, that may hold in only some of the readings?"""
    match term:
        case FactRun():
            return term.is_packed
        case tuple(("cf", where, _)):
            return bool(where != "1")
    return False


def _add(facts: Facts, where: Context, fact: Term) -> None:
    if not isinstance(fact, tuple):
        return
    match fact:
        case ("eq", ("attr", owner, str(name)), value) | ("eq", value, ("attr", owner, str(name))):
            facts.attributes.append(Attribute(where, _variable(owner), name, _value(value)))
        case ("eq", ("proj", *_), top) | ("eq", top, ("proj", *_)):
            facts.projections.append(Projection(where, _value(top)))
        case ("eq", one, other):
            facts.equations.append(Equation(where, _value(one), _value(other)))
        case ("subsume", general, specific):
            facts.subsumptions.append(Subsumption(where, _value(general), _value(specific)))
        case ("in_set", member, owner):
            facts.memberships.append(Membership(where, _value(member), _variable(owner)))
        case ("subtree", str(node), category, str(partial), str(last_daughter)):
            if not isinstance(category, str):  # a category with parameters
                category = spell(category)
            facts.subtrees.append(Subtree(where, node, category, partial, last_daughter))
        case ("terminal", str(node), str(form), list(tokens)) if all(isinstance(token, str) for token in tokens):
            facts.terminals.append(Terminal(where, node, form, tuple(tokens)))
        case ("phi", str(node), variable):
            facts.phi.append(Phi(where, node, _variable(variable)))
        case ("semform_data", str(instance), str(node), *_):
            facts.origins.append(Origin(where, instance, node))
        case ("surfaceform", str(token), str(text), start, end):
            facts.surface_forms.append(SurfaceForm(where, token, text, _number(start), _number(end)))
        case ("eq" | "in_set" | "subtree" | "terminal" | "phi" | "semform_data" | "surfaceform" as kind, *_):
            raise Malformed(f"the fact {spell(fact)} does not have the parts that {kind} needs")


def _number(term: Term) -> int:
    if isinstance(term, str) and _NUMBER.fullmatch(term):
        return int(term)
    raise Malformed(f"{spell(term)} stands where a number should")


def _variable(term: Term) -> int:
    match term:
        case tuple(("var", number)):
            return _number(number)
    raise Malformed(f"{spell(term)} stands where var(N) should")


def _value(term: Term) -> Value:
    """An atom, a variable or a semantic form. Any other term counts as an atom."""
    match term:
        case str():
            return term
        case tuple(("var", number)):
            return _number(number)
        case tuple(("semform", str(lemma), str(instance), list(thematic), list(non_thematic))):
            return SemanticForm(lemma, instance, _arguments(thematic), _arguments(non_thematic))
        case tuple(("semform", *_)):
            raise Malformed(f"{spell(term)} should be semform(Lemma, Id, [Arguments], [NonThematic])")
    return spell(term)


def _arguments(terms: list[Term]) -> tuple[int | str, ...]:
    """The arguments of a semantic form: variables, and atoms such as `NULL`."""
    return tuple(term if isinstance(term, str) else _variable(term) for term in terms)
