"""All that the classifier sees of the plausible pairs of nodes: the features of `spans.py`, and more.

The further groups of Tiedemann (2010) are here: labels, context, products and history. Features come as named
columns, with a value for each plausible pair.
"""

from collections.abc import Callable, Collection
from itertools import combinations_with_replacement
from typing import NamedTuple, TypeAlias

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.methods.classifier.node_pairs import NodeCells, NodePairs, PairKind
from lfgalign.methods.classifier.span_features import ALIGNMENT, LEXICAL, TREE, matrices_of
from lfgalign.methods.classifier.tree_matrices import ROOT, TreeMatrices
from lfgalign.model.sides import Sides

GROUPS = ("lexical", "tree", "alignment", "labels", "context", "products", "history")

Columns: TypeAlias = dict[str, Floats | Bools]

# The features that are also taken from a pair's neighbours (`context`), and multiplied with each other (`products`).
MAIN_FEATURES = (
    *("source inside: mean", "target inside: mean"),
    *("like place", "like size", "like length in letters"),
    *("all links: share inside", "sure links: share inside"),
    *("probable links: share inside", "probable links: none crosses"),
)


def _has_all_its_mothers_words(tree: TreeMatrices) -> Bools:
    return np.asarray((tree.content_size[tree.mother] == tree.content_size) & ~tree.is_root)


# What a node is like by itself, without its label. They count as part of the group `tree`.
NODE_SHAPE: dict[str, Callable[[TreeMatrices], Floats | Bools]] = {
    "is a leaf": lambda tree: tree.is_word,
    "is the root": lambda tree: tree.is_root,
    "is under the root": lambda tree: tree.mother == ROOT,
    "has all its mother's words": _has_all_its_mothers_words,
    "has all its mother's tokens": lambda tree: tree.size[tree.mother] == tree.size,
    "a phrase under it has all its words": lambda tree: np.isin(
        np.arange(len(tree)), tree.mother[_has_all_its_mothers_words(tree) & ~tree.is_word]
    ),
    "has no word": lambda tree: tree.content_size == 0,
    "has one word": lambda tree: tree.content_size == 1,
    "has punctuation": lambda tree: tree.size > tree.content_size,
    "its mother has one word more": lambda tree: tree.content_size[tree.mother] - tree.content_size == 1,
    "has all the sentence's words": lambda tree: tree.content_size == tree.content_size[ROOT],
    "has a gap": lambda tree: tree.last_word - tree.first_word + 1 > tree.size,
    "begins its mother": lambda tree: tree.first_word == tree.first_word[tree.mother],
    "ends its mother": lambda tree: tree.last_word == tree.last_word[tree.mother],
    "size": lambda tree: np.log1p(tree.size) / 2,
    "height": lambda tree: np.log1p(tree.height),
    "number of daughters": lambda tree: np.log1p(tree.daughter_count),
}


def numeric_features(pairs: NodePairs, kind: PairKind, groups: Collection[str]) -> Columns:
    """The features of the chosen groups, but for labels and history. They are computed once, for both kinds."""
    key = tuple(groups)
    if key not in pairs.columns:
        pairs.columns[key] = _numeric_features(pairs, groups)
    return {name: column[pairs.part[kind]] for name, column in pairs.columns[key].items()}


def _numeric_features(pairs: NodePairs, groups: Collection[str]) -> Columns:
    cells = pairs.all_cells
    columns: Columns = {}
    context: dict[str, Columns] = {}
    for group in (LEXICAL, TREE, ALIGNMENT):
        if group.name in groups:
            for name, matrix in matrices_of(group, pairs):
                columns[name] = matrix[cells]
                if name in MAIN_FEATURES and "context" in groups:
                    context[name] = _around(name, matrix, pairs, cells)
    columns["source is a word"] = pairs.source.is_word[cells.source]
    columns["target is a word"] = pairs.target.is_word[cells.target]
    if "tree" in groups:
        columns |= _shapes(pairs, cells)
    main = [name for name in MAIN_FEATURES if name in columns]
    if "context" in groups:
        for name in main:
            columns |= context[name]
    if "products" in groups:
        for first, second in combinations_with_replacement(main, 2):
            columns[f"{first} × {second}"] = columns[first] * columns[second]
    return columns


def _shapes(pairs: NodePairs, cells: NodeCells) -> Columns:
    source: Columns = {}
    target: Columns = {}
    both: Columns = {}
    for name, shape in NODE_SHAPE.items():
        of_source, of_target = shape(pairs.source)[cells.source], shape(pairs.target)[cells.target]
        source[f"source node: {name}"] = of_source
        target[f"target node: {name}"] = of_target
        both[f"both nodes: {name}"] = of_source * of_target
    return source | target | both


def _around(name: str, matrix: Floats, pairs: NodePairs, cells: NodeCells) -> Columns:
    """A feature at a pair's mothers, daughters and sisters, and against its rivals.

    Where only one side moves to its neighbours, the value is the gain over the pair's own.
    """
    source, target = pairs.source, pairs.target
    rows, columns = cells
    value = matrix[cells]
    source_has_mother, target_has_mother = rows != ROOT, columns != ROOT
    around: Columns = {
        "at the mothers": matrix[source.mother[rows], target.mother[columns]] * (source_has_mother & target_has_mother),
        "at the source's mother": (matrix[source.mother[rows], columns] - value) * source_has_mother,
        "at the target's mother": (matrix[rows, target.mother[columns]] - value) * target_has_mother,
    }
    by_target = np.ascontiguousarray(matrix.T)

    at_source_kin = source.best_of_daughters(matrix)
    total = target.sum_of_daughters(at_source_kin.T)[columns, rows]
    around["at the source's daughters"] = at_source_kin[cells] - value
    around["at the target's daughters"] = target.best_of_daughters(by_target)[columns, rows] - value
    around["at the daughters"] = total / np.maximum(target.daughter_count[columns], 1)

    at_source_kin = source.best_of_sisters(matrix)
    total = target.sum_of_daughters(at_source_kin.T)[target.mother[columns], rows] - at_source_kin[cells]
    around["at the source's sisters"] = at_source_kin[cells] - value
    around["at the target's sisters"] = target.best_of_sisters(by_target)[columns, rows] - value
    sister_count = target.daughter_count[target.mother[columns]] - 1
    around["at the sisters"] = total * target_has_mother / np.maximum(sister_count, 1)

    around["behind the source's best"] = value - matrix.max(axis=1)[rows]
    around["behind the target's best"] = value - matrix.max(axis=0)[columns]
    return {f"{name}, {place}": column for place, column in around.items()}


def history_features(pairs: NodePairs, first_pass: Floats) -> Columns:
    """Soft counts of the links under each pair, by the first pass's probabilities; and its neighbours' and rivals'.

    The columns are for `all_cells`.
    """
    source, target = pairs.source, pairs.target
    cells = pairs.all_cells
    columns: Columns = {"first pass": first_pass[cells], **_around("first pass", first_pass, pairs, cells)}
    of_phrases = first_pass * np.outer(~source.is_word, ~target.is_word)
    daughters = Sides(source.daughter_count, target.daughter_count)
    descendants = Sides(source.descendants.sum(axis=1), target.descendants.sum(axis=1))
    for name, add_up, kin_count, links in (
        ("daughters", TreeMatrices.sum_of_daughters, daughters, first_pass),
        ("descendants", TreeMatrices.sum_of_descendants, descendants, first_pass),
        ("phrases below", TreeMatrices.sum_of_descendants, descendants, of_phrases),
    ):
        inside = add_up(target, add_up(source, links).T)[cells.target, cells.source]
        most = np.maximum(kin_count.source[cells.source], kin_count.target[cells.target])
        leaving = add_up(source, links.sum(axis=1)[:, None])[cells.source, 0] - inside
        entering = add_up(target, links.sum(axis=0)[:, None])[cells.target, 0] - inside
        columns[f"{name} linked inside"] = inside / np.maximum(most, 1)
        columns[f"source's {name} linked outside"] = np.log1p(np.maximum(leaving, 0))
        columns[f"target's {name} linked outside"] = np.log1p(np.maximum(entering, 0))
    columns["source's other links"] = first_pass.sum(axis=1)[cells.source] - first_pass[cells]
    columns["target's other links"] = first_pass.sum(axis=0)[cells.target] - first_pass[cells]
    return columns


class _NodeLabels(NamedTuple):
    category: str
    function: str
    mother: str  # its category
    daughter: str  # that of the first


def label_features(pairs: NodePairs, kind: PairKind, groups: Collection[str]) -> list[list[str]]:
    """For each plausible pair, the names of the binary features that it has, such as `category NP *`."""
    cells = pairs.cells[kind]
    fields = _NodeLabels._fields if "context" in groups else ("category", "function")
    source_labels, target_labels = _node_labels(pairs.source), _node_labels(pairs.target)
    labels = []
    for row, column in zip(cells.source.tolist(), cells.target.tolist(), strict=True):
        names = []
        for field, source, target in zip(fields, source_labels[row], target_labels[column], strict=False):
            names += [f"{field} {source} {target}", f"{field} {source} *", f"{field} * {target}"]
        labels.append(names)
    return labels


def _node_labels(tree: TreeMatrices) -> list[_NodeLabels]:
    nodes = tree.analysis.tree
    labels = []
    for node, mother in zip(nodes, tree.mother.tolist(), strict=True):
        first_daughter = nodes[node.children[0]].category if node.children else ""
        labels.append(_NodeLabels(node.category, node.function, nodes[mother].category, first_daughter))
    return labels
