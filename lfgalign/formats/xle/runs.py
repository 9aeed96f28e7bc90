"""A short cut for the commonest facts, which only adds speed: it gives what `collect` would give for their terms.

Nearly all of a file is facts of a few fixed shapes. `grammars/xle-runs.lark` reads a run of them as one token, and has
then checked its syntax. So the patterns here need only pick out the parts of each fact.
"""

import re
from functools import cache, lru_cache
from itertools import starmap
from sys import intern
from typing import Any

from lfgalign.formats.xle.contexts import Context, disjunction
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
from lfgalign.formats.xle.terms import FactRun
from lfgalign.model.fstructure import SemanticForm, Value

# The parts of facts. Each has one group.
_ANY_CONTEXT = r"cf\((\w++|or\([^)]++\))"
_ALWAYS = "(1)"  # a pattern that starts with plain text is found much faster
_NUMBER = r"([0-9]++)"
_VARIABLE = r"var\(([0-9]++)\)"
_ATOM = r"'([^']*+)'"
_VALUE = r"(var\([0-9]++\)|'[^']*+'|semform\('[^']*+',[0-9]++,\[[^]]*+\],\[[^]]*+\]\))"

_PATTERNS = {  # by how the fact starts
    "eq(attr(": rf"{_VARIABLE},{_ATOM}\),{_VALUE}",
    "eq(var(": rf"{_NUMBER}\),{_VALUE}",
    "eq(proj(": rf"var\([0-9]++\),'[^']*+'\),{_VARIABLE}",
    "in_set(": rf"{_VALUE},{_VARIABLE}",
    "subsume(": rf"{_VARIABLE},{_VARIABLE}",
    "subtree(": rf"{_NUMBER},{_ATOM},([^,]++),{_NUMBER}",
    "terminal(": rf"{_NUMBER},{_ATOM},\[{_NUMBER}",
    "phi(": rf"{_NUMBER},{_VARIABLE}",
    "semform_data(": rf"{_NUMBER},{_NUMBER}",
    "surfaceform(": rf"{_NUMBER},{_ATOM},{_NUMBER},{_NUMBER}",
}

_APOSTROPHE = "\n"  # stands in for `\'` while the parts are picked out, as no atom in a run has a line break


def add_run(facts: Facts, run: FactRun) -> None:
    """Add the facts of a run."""
    if run.is_of_tree:
        _add_tree_facts(facts, _RunText(run))
    else:
        _add_constraints(facts, _RunText(run))


class _RunText:
    def __init__(self, run: FactRun) -> None:
        text = run.text
        self._text = text.replace("\\'", _APOSTROPHE) if "\\" in text else text
        self._is_packed = run.is_packed
        self._has_disjunctions = self._is_packed and "cf(or(" in text

    def parts(self, start: str) -> list[Any]:
        """For each fact that starts so, its context and the groups of its pattern."""
        if not self._is_packed:
            return _pattern(start, _ALWAYS).findall(self._text)
        if start not in self._text:  # which is quicker than trying the pattern at every fact
            return []
        found = _pattern(start, _ANY_CONTEXT).findall(self._text)
        return [(_context(where), *others) for where, *others in found] if self._has_disjunctions else found


def _add_constraints(facts: Facts, run: _RunText) -> None:
    for where, owner, name, value in run.parts("eq(attr("):
        facts.attributes.append(Attribute(where, int(owner), intern(name), _value(value)))
    for where, variable, value in run.parts("eq(var("):
        facts.equations.append(Equation(where, int(variable), _value(value)))
    for where, top in run.parts("eq(proj("):
        facts.projections.append(Projection(where, int(top)))
    for where, member, owner in run.parts("in_set("):
        facts.memberships.append(Membership(where, _value(member), int(owner)))
    for where, general, specific in run.parts("subsume("):
        facts.subsumptions.append(Subsumption(where, int(general), int(specific)))


def _add_tree_facts(facts: Facts, run: _RunText) -> None:
    subtrees = list(starmap(Subtree, run.parts("subtree(")))
    for subtree in subtrees:
        if _APOSTROPHE in subtree.category:
            subtree.category = subtree.category.replace(_APOSTROPHE, "'")
    facts.subtrees += subtrees
    for where, node, form, token in run.parts("terminal("):
        facts.terminals.append(Terminal(where, node, form.replace(_APOSTROPHE, "'"), (token,)))
    for where, node, variable in run.parts("phi("):
        facts.phi.append(Phi(where, node, int(variable)))
    facts.origins += starmap(Origin, run.parts("semform_data("))
    for where, token, form, start, end in run.parts("surfaceform("):
        facts.surface_forms.append(SurfaceForm(where, token, form.replace(_APOSTROPHE, "'"), int(start), int(end)))


@cache
def _pattern(start: str, context: str) -> re.Pattern[str]:
    return re.compile(f"{context},{re.escape(start)}{_PATTERNS[start]}")


@lru_cache(maxsize=4096)
def _context(text: str) -> Context:
    """A name, or a disjunction of names such as `or(A1,A2)`."""
    if not text.startswith("or("):
        return text
    return disjunction(text.removeprefix("or(").removesuffix(")").split(","))


@lru_cache(maxsize=4096)
def _value(text: str) -> Value:
    """An atom, `'sg'`; a variable, `var(3)`; or a semantic form, `semform('see',0,[var(1),var(2)],[])`."""
    if text.startswith("'"):
        return text.strip("'").replace(_APOSTROPHE, "'")
    if text.startswith("var("):
        return _variable(text)
    lemma, _, rest = text.removeprefix("semform('").partition("',")
    instance, thematic, non_thematic = rest.removesuffix(")").split(",[")
    return SemanticForm(lemma.replace(_APOSTROPHE, "'"), instance, _arguments(thematic), _arguments(non_thematic))


@lru_cache(maxsize=4096)
def _arguments(text: str) -> tuple[int | str, ...]:
    """A list of arguments without its opening bracket, as `'NULL',var(2)]`."""
    arguments: list[int | str] = []
    for argument in text.removesuffix("]").split(","):
        if argument == "'NULL'":
            arguments.append("NULL")
        elif argument:
            arguments.append(_variable(argument))
    return tuple(arguments)


def _variable(text: str) -> int:
    return int(text.removeprefix("var(").removesuffix(")"))
