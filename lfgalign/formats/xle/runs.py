"""A short cut for the commonest facts, which only adds speed: it gives what `collect` would give for their terms.

Nearly all of a file is facts of a few fixed shapes. `grammars/xle-runs.lark` reads a run of them as one token, and has
then checked its syntax. So the patterns here need only pick out the parts of each fact.
"""

import re
from functools import lru_cache

from lfgalign.formats.xle.contexts import Context, context
from lfgalign.formats.xle.facts import (
    Attribute,
    Equation,
    Facts,
    Membership,
    Origin,
    Phi,
    Projection,
    Subtree,
    SurfaceForm,
    Terminal,
)
from lfgalign.model.fstructure import SemanticForm, Value

# The parts of facts. Each has one group.
_CONTEXT = r"cf\((\w++|or\([^)]++\)),"
_NUMBER = r"(\d+)"
_VARIABLE = r"var\((\d+)\)"
_ATOM = r"'([^']*)'"
_VALUE = r"(var\(\d+\)|'[^']*'|semform\('[^']*',\d+,\[[^]]*\],\[[^]]*\]\))"

_ATTRIBUTE = re.compile(rf"{_CONTEXT}eq\(attr\({_VARIABLE},{_ATOM}\),{_VALUE}")
_EQUATION = re.compile(rf"{_CONTEXT}eq\({_VARIABLE},{_VALUE}")
_PROJECTION = re.compile(rf"{_CONTEXT}eq\(proj\(var\(\d+\),'[^']*'\),{_VARIABLE}")
_MEMBERSHIP = re.compile(rf"{_CONTEXT}in_set\({_VALUE},{_VARIABLE}")
_SUBTREE = re.compile(rf"{_CONTEXT}subtree\({_NUMBER},{_ATOM},([-\d]+),{_NUMBER}")
_TERMINAL = re.compile(rf"{_CONTEXT}terminal\({_NUMBER},{_ATOM},\[{_NUMBER}")
_PHI = re.compile(rf"{_CONTEXT}phi\({_NUMBER},{_VARIABLE}")
_ORIGIN = re.compile(rf"{_CONTEXT}semform_data\({_NUMBER},{_NUMBER}")
_SURFACE_FORM = re.compile(rf"{_CONTEXT}surfaceform\({_NUMBER},{_ATOM},{_NUMBER},{_NUMBER}")


def add_run(facts: Facts, text: str) -> None:
    """Add the facts in the text of a run. Looking for a functor is quicker than searching for its pattern in vain."""
    if "eq(attr(" in text:
        for where, owner, name, value in _ATTRIBUTE.findall(text):
            facts.attributes.append(Attribute(_context(where), int(owner), name, _value(value)))
    if "eq(var(" in text:
        for where, variable, value in _EQUATION.findall(text):
            facts.equations.append(Equation(_context(where), int(variable), _value(value)))
    if "eq(proj(" in text:
        for where, top in _PROJECTION.findall(text):
            facts.projections.append(Projection(_context(where), int(top)))
    if "in_set(" in text:
        for where, member, owner in _MEMBERSHIP.findall(text):
            facts.memberships.append(Membership(_context(where), _value(member), int(owner)))
    if "subtree(" in text:
        for where, node, category, partial, last_daughter in _SUBTREE.findall(text):
            facts.subtrees.append(Subtree(_context(where), node, category, partial, last_daughter))
    if "terminal(" in text:
        for where, node, form, token in _TERMINAL.findall(text):
            facts.terminals.append(Terminal(_context(where), node, form, (token,)))
    if "phi(" in text:
        for where, node, variable in _PHI.findall(text):
            facts.phi.append(Phi(_context(where), node, int(variable)))
    if "semform_data(" in text:
        for where, instance, node in _ORIGIN.findall(text):
            facts.origins.append(Origin(_context(where), instance, node))
    if "surfaceform(" in text:
        for where, token, form, start, end in _SURFACE_FORM.findall(text):
            facts.surface_forms.append(SurfaceForm(_context(where), token, form, int(start), int(end)))


@lru_cache(maxsize=4096)
def _context(text: str) -> Context:
    """A name, or a disjunction of names such as `or(A1,A2)`."""
    if not text.startswith("or("):
        return text
    names = text.removeprefix("or(").removesuffix(")").split(",")
    return context(("or", *names))


@lru_cache(maxsize=4096)
def _value(text: str) -> Value:
    """An atom, `'sg'`; a variable, `var(3)`; or a semantic form, `semform('see',0,[var(1),var(2)],[])`."""
    if text.startswith("'"):
        return text.strip("'")
    if text.startswith("var("):
        return _variable(text)
    lemma, _, rest = text.removeprefix("semform('").partition("',")
    instance, thematic, non_thematic = rest.removesuffix(")").split(",[")
    return SemanticForm(lemma, instance, _arguments(thematic), _arguments(non_thematic))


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
