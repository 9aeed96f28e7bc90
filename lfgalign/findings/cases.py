"""How each link of an alignment, and each unlinked predicate, makes the two sides differ."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.findings.examples import Example, Examples
from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis, Dependant
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, graph_of

DIVERGENCES = (
    *("argument-swap", "argument-adjunct", "merge", "head-switch"),
    *("word-class", "dropped-pronoun", "addition", "omission"),
)
NOTHING = "(none)"

_SAME_CLASS = {"PROPN": "NOUN", "AUX": "VERB"}
_NOMINAL = ("subject", "object", "indirect", "oblique")


class Case(NamedTuple):
    """A link or an unlinked predicate. A verb's `frame` pairs the functions of its dependants."""

    functions: tuple[str, str]
    kinds: tuple[str, ...]
    example: Example
    frame: tuple[tuple[str, str], ...] | None = None


class _Role(NamedTuple):
    edge: Dependant
    is_argument: bool


def _pool(analysis: Analysis, group: Group) -> dict[int, _Role]:
    pool: dict[int, _Role] = {}
    for is_argument in (True, False):
        for member in reversed(group):  # the lexical verb names the function, not its auxiliary
            predicate = analysis.predicates[member]
            for edge in predicate.arguments if is_argument else predicate.adjuncts:
                if edge.node not in group:
                    pool.setdefault(edge.node, _Role(edge, is_argument))
    return pool


def cases(alignment: Alignment) -> Iterator[Case]:
    sides = alignment.source, alignment.target
    graphs = graph_of(sides[0]), graph_of(sides[1])
    links = [(link.source, link.target) for link in alignment.links]
    link_of = [{node: number for number, link in enumerate(links) for node in link[side]} for side in (0, 1)]
    pools = [[_pool(sides[side], link[side]) for side in (0, 1)] for link in links]
    examples = Examples(alignment)

    def own_role(side: int, node: int) -> _Role:
        return _Role(graphs[side].attachment[node], graphs[side].argument_position[node] is not None)

    # A link's functions are those under a linked pair of governors, if it has one: a shared dependant has several.
    roles = [(own_role(0, source[0]), own_role(1, target[0])) for source, target in links]
    sisters: dict[int, list[int]] = {}
    for own, other in reversed(pools):
        paired = [number for number, (source, target) in enumerate(links) if source[0] in own and target[0] in other]
        for number in paired:
            roles[number], sisters[number] = (own[links[number][0][0]], other[links[number][1][0]]), paired

    for number, link in enumerate(links):
        left, right = roles[number]
        above = [graphs[side].governor[link[side][0]] for side in (0, 1)]
        dropped = [_is_dropped(sides[side], link[side]) for side in (0, 1)]
        classes = [{_SAME_CLASS.get(c := sides[s].predicates[n].word_class, c) for n in link[s]} for s in (0, 1)]
        has_no_class = any(
            "X" in classes[s] or all(sides[s].predicates[n].word is None for n in link[s]) for s in (0, 1)
        )
        governor = link_of[0].get(above[0])
        tests = (
            number in sisters and _is_swapped(roles[number], [roles[other] for other in sisters[number]]),
            left.is_argument != right.is_argument and SENTENCE not in above,
            len(link[0]) + len(link[1]) > 2,
            governor is not None and graphs[1].governor[links[governor][1][0]] in link[1],
            classes[0].isdisjoint(classes[1]) and not has_no_class,
            dropped[0] != dropped[1],
        )
        frame = None
        if "VERB" in classes[0] | classes[1]:
            frame = _frame(
                pools[number], {n: links[m][1][0] for n in pools[number][0] if (m := link_of[0].get(n)) is not None}
            )
        kinds = tuple(kind for kind, applies in zip(DIVERGENCES, tests, strict=False) if applies)
        yield Case((left.edge.function, right.edge.function), kinds, examples.of(*link), frame)

    for side, kind in ((0, "omission"), (1, "addition")):
        for node in graphs[side].order:
            if node not in link_of[side]:
                function = graphs[side].attachment[node].function
                kinds = () if sides[side].predicates[node].word is None else (kind,)
                example = examples.of((), (node,)) if side else examples.of((node,), ())
                yield Case((NOTHING, function) if side else (function, NOTHING), kinds, example)


def _is_dropped(analysis: Analysis, group: Group) -> bool:
    own = analysis.predicates[group[0]]
    return len(group) == 1 and own.word is None and own.word_class == "PRON" and not own.dependants


def _is_swapped(own: tuple[_Role, _Role], sisters: list[tuple[_Role, _Role]]) -> bool:
    """A subject becomes another nominal argument, or two arguments change places in the hierarchy of functions."""

    def ranks(roles: tuple[_Role, _Role]) -> list[int] | None:
        is_nominal = all(role.is_argument and role.edge.kind in _NOMINAL for role in roles)
        return [tuple(FunctionKind).index(role.edge.kind) for role in roles] if is_nominal else None

    mine = ranks(own)
    if mine is None or mine[0] == mine[1]:
        return False
    others = filter(None, map(ranks, sisters))
    return tuple(FunctionKind).index("subject") in mine or any(
        (mine[0] - other[0]) * (mine[1] - other[1]) < 0 for other in others
    )


def _frame(pools: list[dict[int, _Role]], partners: dict[int, int]) -> tuple[tuple[str, str], ...]:
    """Every argument of either side, with its partner's function."""
    left, right = pools
    slots = []
    for node, role in left.items():
        other = right.get(partners.get(node, SENTENCE))
        if role.is_argument or (other and other.is_argument):
            slots.append((role.edge.function, other.edge.function if other else NOTHING))
    slots += [
        (NOTHING, role.edge.function)
        for node, role in right.items()
        if role.is_argument and node not in partners.values()
    ]
    return tuple(slots)
