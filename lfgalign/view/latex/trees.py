"""Trees in the bracket notation of the package forest."""

from collections.abc import Callable, Sequence

from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.view.latex.words import escape, marked_word, with_mark
from lfgalign.view.marks import MarkedAnalysis


def forest(marked: MarkedAnalysis) -> str:
    """One side's c-structure; or its dependency tree, if it has no f-structures either; or else nothing."""
    analysis = marked.analysis
    if analysis.tree:
        brackets = _constituent_tree(marked)
    elif analysis.predicates and not analysis.structures:
        brackets = _dependency_tree(marked)
    else:
        return ""
    return "\\begin{forest} for tree={s sep=4pt, l sep=6pt, l=0pt}\n" + brackets + "\n\\end{forest}"


def _constituent_tree(marked: MarkedAnalysis) -> str:
    """Each node is its category, and a leaf has its word under it."""
    tree = marked.analysis.tree

    def label(position: int) -> str:
        node = tree[position]
        category = with_mark(escape(node.category), marked.node_marks.get(position))
        if node.word is None:
            return f"{{{category}}}"
        return f"{{{category}}} [{{{marked_word(marked, node.word)}}}]"

    return _bracketed(0, label, daughters=lambda position: tree[position].children)


def _dependency_tree(marked: MarkedAnalysis) -> str:
    """Each node is a predicate's function and word. The roots hang under a node that is not drawn."""
    graph = graph_of(marked.analysis)

    def label(node: int) -> str:
        if node == SENTENCE:
            return "{}, phantom"
        word = marked.analysis.predicates[node].word
        if word is None:
            return "{}"
        function = rf"\textsf{{\scriptsize {escape(graph.attachment[node].function)}}}"
        return f"{{{function}~{marked_word(marked, word)}}}"

    return _bracketed(SENTENCE, label, daughters=lambda node: sorted(graph.children[node]))


def _bracketed(root: int, label: Callable[[int], str], daughters: Callable[[int], Sequence[int]]) -> str:
    """A tree as `[label [daughter] [daughter]]`. It uses a stack, as a tree may be too deep for recursion."""
    parts = []
    stack: list[int | None] = [root]  # None closes a bracket
    while stack:
        node = stack.pop()
        if node is None:
            parts.append("]")
        else:
            parts.append(f" [{label(node)}")
            stack.append(None)
            stack.extend(reversed(daughters(node)))
    return "".join(parts)
