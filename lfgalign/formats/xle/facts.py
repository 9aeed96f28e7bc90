"""The facts of an `fstructure` term, sorted by kind. Each starts with the context in which it holds."""

import re
from dataclasses import dataclass, field, fields
from typing import Any, TypeAlias

from lfgalign.formats.xle.terms import Run, Term
from lfgalign.model.fstructure import SemanticForm, Value

Context: TypeAlias = str  # a name, or a formula's steps in postfix order, joined by STEP: see `context`

STEP = "\0"


class Malformed(Exception):
    """A term that is good Prolog but no XLE analysis."""


@dataclass
class Facts:
    attributes: list[tuple[Context, int, str, Value]] = field(default_factory=list)
    equations: list[tuple[Context, Value, Value]] = field(default_factory=list)
    subsumptions: list[tuple[Context, Value, Value]] = field(default_factory=list)
    projections: list[tuple[Context, Value]] = field(default_factory=list)
    members: list[tuple[Context, Value, int]] = field(default_factory=list)
    subtrees: list[tuple[Context, str, str, str, str]] = field(default_factory=list)  # node, category, left, right
    terminals: list[tuple[Context, str, str, tuple[str, ...]]] = field(default_factory=list)  # node, form, tokens
    phi: list[tuple[Context, str, int]] = field(default_factory=list)
    origins: list[tuple[Context, str, str]] = field(default_factory=list)  # semantic form's instance, node
    tokens: list[tuple[Context, str, str, int, int]] = field(default_factory=list)  # token, text, start, end

    def contexts(self) -> set[Context]:
        return {fact[0] for kind in fields(self) for fact in getattr(self, kind.name)}

    def __len__(self) -> int:
        return sum(len(getattr(self, kind.name)) for kind in fields(self))

    def where(self, holding: frozenset[Context]) -> "Facts":
        """The facts of one reading."""
        return Facts(*([fact for fact in getattr(self, kind.name) if fact[0] in holding] for kind in fields(self)))


def collect(terms: list[Term]) -> Facts:
    """Sort the facts that lfgalign uses; any other is passed over."""
    facts = Facts()
    for term in terms:
        if isinstance(term, Run):
            _add_run(facts, term.text)
        elif isinstance(term, tuple) and term[0] == "cf":
            if len(term) != 3:
                raise Malformed(f"{spell(term)} should be cf(Context, Fact)")
            _add(facts, context(term[1]), term[2])
    return facts


def context(term: Term) -> Context:
    """A context as a name, or in postfix order with operators such as `or/2`, which needs no recursion."""
    if isinstance(term, str):
        return term
    steps, stack = [], [term]
    while stack:
        match stack.pop():
            case str(name):
                steps.append(name)
            case tuple(("or" | "and" | "not" as operator, *operands)) if operator != "not" or len(operands) == 1:
                steps.append(f"{operator}/{len(operands)}")
                stack += operands
            case other:
                raise Malformed(f"{spell(other)} is not a context")
    return STEP.join(reversed(steps))


def spell(term: Term, depth: int = 4) -> str:
    """A term, shortened for a message."""
    if isinstance(term, Run):
        return "cf(…)"
    if isinstance(term, str):
        return term[:40]
    items = term[1:] if isinstance(term, tuple) else term
    inside = ",".join(spell(item, depth - 1) for item in items[:6]) if depth else "…"
    return f"{term[0]}({inside})" if isinstance(term, tuple) else f"[{inside}]"


def _add(facts: Facts, where: Context, fact: Term) -> None:
    if not isinstance(fact, tuple):
        return
    match fact:
        case ("eq", ("attr", owner, str(name)), value) | ("eq", value, ("attr", owner, str(name))):
            facts.attributes.append((where, _variable(owner), name, _value(value)))
        case ("eq", ("proj", *_), value) | ("eq", value, ("proj", *_)):
            facts.projections.append((where, _value(value)))
        case ("eq", left, right):
            facts.equations.append((where, _value(left), _value(right)))
        case ("subsume", general, specific):
            facts.subsumptions.append((where, _value(general), _value(specific)))
        case ("in_set", member, owner):
            facts.members.append((where, _value(member), _variable(owner)))
        case ("subtree", str(node), category, str(left), str(right)):
            facts.subtrees.append(
                (where, node, category if isinstance(category, str) else spell(category), left, right)
            )
        case ("terminal", str(node), str(form), list(tokens)) if all(isinstance(token, str) for token in tokens):
            facts.terminals.append((where, node, form, tuple(tokens)))
        case ("phi", str(node), variable):
            facts.phi.append((where, node, _variable(variable)))
        case ("semform_data", str(instance), str(node), *_):
            facts.origins.append((where, instance, node))
        case ("surfaceform", str(token), str(text), start, end):
            facts.tokens.append((where, token, text, _number(start), _number(end)))
        case ("eq" | "in_set" | "subtree" | "terminal" | "phi" | "semform_data" | "surfaceform", *_):
            raise Malformed(f"the fact {spell(fact)} does not have the parts that {fact[0]} needs")


def _number(term: Term) -> int:
    if isinstance(term, str) and re.fullmatch("-?[0-9]{1,18}", term):
        return int(term)
    raise Malformed(f"{spell(term)} stands where a number should")


def _variable(term: Term) -> int:
    match term:
        case tuple(("var", number)):
            return _number(number)
    raise Malformed(f"{spell(term)} stands where var(N) should")


def _value(term: Term) -> Value:
    match term:
        case str():
            return term
        case tuple(("var", _)):
            return _variable(term)
        case tuple(("semform", str(lemma), str(instance), list(thematic), list(other))):
            slots = (tuple(s if isinstance(s, str) else _variable(s) for s in part) for part in (thematic, other))
            return SemanticForm(lemma, instance, *slots)
        case tuple(("semform", *_)):
            raise Malformed(f"{spell(term)} should be semform(Lemma, Id, [Arguments], [NonThematic])")
    return spell(term)


# The grammar has checked a run's syntax, so these patterns only pick out the parts.
_CONTEXT = r"cf\((\w++|or\([^)]++\)),"
_VALUE = r"(?:var\((\d+)\)|'([^']*)'|semform\('([^']*)',(\d+),\[([^]]*)\],\[([^]]*)\]\))"
_ATTRIBUTE = re.compile(_CONTEXT + r"eq\(attr\(var\((\d+)\),'([^']*)'\)," + _VALUE)
_EQUATION = re.compile(_CONTEXT + r"eq\(var\((\d+)\)," + _VALUE)
_MEMBER = re.compile(_CONTEXT + r"in_set\((?:var\((\d+)\)|'([^']*)'),var\((\d+)")
_PROJECTION = re.compile(_CONTEXT + r"eq\(proj\(var\(\d+\),'[^']*'\),var\((\d+)")
_SUBTREE = re.compile(_CONTEXT + r"subtree\((\d+),'([^']*)',([-\d]+),(\d+)")
_TERMINAL = re.compile(_CONTEXT + r"terminal\((\d+),'([^']*)',\[(\d+)")
_PHI = re.compile(_CONTEXT + r"phi\((\d+),var\((\d+)")
_ORIGIN = re.compile(_CONTEXT + r"semform_data\((\d+),(\d+)")
_TOKEN = re.compile(_CONTEXT + r"surfaceform\((\d+),'([^']*)',(\d+),(\d+)")


def _add_run(facts: Facts, text: str) -> None:
    has_disjunctions = "cf(or(" in text

    def found(sign: str, pattern: re.Pattern[str]) -> list[Any]:
        rows = pattern.findall(text) if sign in text else []
        if has_disjunctions:
            rows = [(context(("or", *row[0][3:-1].split(","))), *row[1:]) if "(" in row[0] else row for row in rows]
        return rows

    facts.attributes += [
        (where, int(owner), name, int(variable) if variable else _form(lemma, instance, a, b) if instance else atom)
        for where, owner, name, variable, atom, lemma, instance, a, b in found("eq(attr(", _ATTRIBUTE)
    ]
    facts.equations += [(where, int(left), _run_value(*value)) for where, left, *value in found("eq(var(", _EQUATION)]
    facts.members += [(where, int(v) if v else atom, int(owner)) for where, v, atom, owner in found("in_set(", _MEMBER)]
    facts.projections += [(where, int(number)) for where, number in found("eq(proj(", _PROJECTION)]
    facts.subtrees += found("subtree(", _SUBTREE)
    facts.terminals += [(where, node, form, (token,)) for where, node, form, token in found("terminal(", _TERMINAL)]
    facts.phi += [(where, node, int(variable)) for where, node, variable in found("phi(", _PHI)]
    facts.origins += found("semform_data(", _ORIGIN)
    facts.tokens += [(where, token, form, int(a), int(b)) for where, token, form, a, b in found("surfaceform(", _TOKEN)]


def _run_value(variable: str, atom: str, lemma: str, instance: str, thematic: str, other: str) -> Value:
    return int(variable) if variable else _form(lemma, instance, thematic, other) if instance else atom


def _form(lemma: str, instance: str, thematic: str, other: str) -> SemanticForm:
    return SemanticForm(lemma, instance, _slots(thematic) if thematic else (), _slots(other) if other else ())


def _slots(text: str) -> tuple[int | str, ...]:
    return tuple("NULL" if slot == "'NULL'" else int(slot[4:-1]) for slot in text.split(","))
