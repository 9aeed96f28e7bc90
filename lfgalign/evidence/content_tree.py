"""A predicate graph with its content words on top, as the link model sees it.

Grammars differ in what they make a head. In "Ana has sung", one has *has* over *sung*, and another only a feature on
*sung*. The same goes for a copula, a coordination and an empty head. The link model compares the neighbours of two
words, so it is shown one shape for all: the content word takes the light head's place, with that head's other
dependants, and the light head hangs under it. The principles still judge the graph as the grammar has it.
"""

from typing import NamedTuple

from lfgalign.model.analysis import Dependant
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.light_predicates import content_under


class ContentTree(NamedTuple):
    """As in a `Graph`, each list has an entry for each predicate. A light head's `core` is its content word."""

    governor: list[int]
    attachment: list[Dependant]
    argument_position: list[int | None]
    core: list[int]
    order: list[int]  # governors before their dependants


def content_tree(graph: Graph) -> ContentTree:
    nodes = range(len(graph.predicates))
    content = {node: below for node in nodes if (below := content_under(graph, node)) is not None}
    core = list(nodes)
    if not content:
        return ContentTree(graph.governor, graph.attachment, graph.argument_position, core, graph.order)
    for node in reversed(graph.order):
        if node in content:
            core[node] = core[content[node]]

    tree = ContentTree(graph.governor.copy(), graph.attachment.copy(), graph.argument_position.copy(), core, [])
    for node in graph.order:
        governor = graph.governor[node]
        if content.get(governor) == node:
            above, own = tree.attachment[governor], graph.attachment[node]
            tree.governor[node], tree.attachment[node] = (
                tree.governor[governor],
                above._replace(via=above.via or own.via),
            )
            tree.argument_position[node] = tree.argument_position[governor]
        elif governor != SENTENCE:
            tree.governor[node] = core[governor]
            _take_place_among_arguments(tree, graph, node)
    for node, below in content.items():
        _hang_light_head(tree, graph, node, graph.attachment[below].kind)

    children: dict[int, list[int]] = {}
    for node in nodes:
        children.setdefault(tree.governor[node], []).append(node)
    tree.order.extend(children[SENTENCE])
    for node in tree.order:  # the list grows on the way
        tree.order.extend(children.get(node, ()))
    return tree


def _take_place_among_arguments(tree: ContentTree, graph: Graph, node: int) -> None:
    """An auxiliary's subject has the place that the verb gives it."""
    for position, argument in enumerate(graph.predicates[tree.governor[node]].arguments):
        if argument.node == node:
            tree.attachment[node], tree.argument_position[node] = argument, position


def _hang_light_head(tree: ContentTree, graph: Graph, head: int, kind_of_content: FunctionKind) -> None:
    """It becomes a function word: a conjunction of the last conjunct, or else of its own content word."""
    governor, kind = tree.core[head], FunctionKind.DETERMINER
    if kind_of_content in (FunctionKind.OPEN_CLAUSE, FunctionKind.PREDICATIVE):
        kind = FunctionKind.AUXILIARY
    elif kind_of_content == FunctionKind.CONJUNCT:
        conjuncts = [child for child in graph.children[head] if graph.attachment[child].kind == FunctionKind.CONJUNCT]
        last = max(conjuncts, key=lambda conjunct: graph.predicates[conjunct].word or 0)
        governor, kind = tree.core[last], FunctionKind.CONJUNCTION
    tree.governor[head], tree.attachment[head] = governor, Dependant(head, kind, kind)
    tree.argument_position[head] = None
