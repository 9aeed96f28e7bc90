"""The words, and the c-structure as a linguist draws it: without XLE's partial and sublexical nodes.

XLE's tree goes on below the words: under the N of "cats" hang an N_BASE over the stem `cat`, and an N_SFX_BASE over
the tag `+Pl`. Here that N is a leaf, and its word is the token that the stem and the tag come from.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from lfgalign.formats.trees.building import VIRTUAL_ROOT
from lfgalign.formats.xle.facts import Facts, Subtree
from lfgalign.formats.xle.steps import Steps
from lfgalign.formats.xle.terms import Malformed
from lfgalign.model.limits import MAX_WORDS

_MAX_NODES = 100 * MAX_WORDS
_SUBLEXICAL_MARK = "_BASE"
_WORD_OR_SIGN = re.compile(r"\w+(?:[-'’.]\w+)*|\S")
_QUOTED_SPACE = re.compile(r"(?<=\w)` ?(?=\w)")


class SurfaceNode(Struct, gc=False):
    """A `Constituent` whose φ is still the number of an f-structure."""

    id: str
    category: str
    variable: int | None
    children: list[int]
    word: int | None = None


class SurfaceWord(Struct, gc=False):
    """A token with XLE's id for it, and its stems and tags in their order."""

    id: str
    form: str
    morphemes: list[str] = []


class CStructure(NamedTuple):
    """The words and the tree of one reading.

    Attributes:
        words: In the order of the sentence.
        nodes: Mothers before daughters. Empty if the file has no c-structure.
        word_under: For the id of each of XLE's nodes at or below a leaf, the position of its word.
    """

    words: list[SurfaceWord]
    nodes: list[SurfaceNode]
    word_under: dict[str, int]


def build_c_structure(facts: Facts, sentence: str, steps: Steps) -> CStructure:
    """The c-structure of a reading. Without a tree, the words are XLE's tokens, or else those of the `sentence`."""
    c_structure = _TreeBuilder(facts, steps).build()
    if c_structure.words:
        return c_structure
    words = []
    tokens = {fact.token: fact for fact in facts.surface_forms}
    for token in sorted(tokens.values(), key=lambda token: (token.start, token.end)):
        words.append(SurfaceWord(token.token, _without_marks(token.text)))
    if not words:
        for number, form in enumerate(_WORD_OR_SIGN.findall(sentence), 1):
            words.append(SurfaceWord(str(number), form))
    return CStructure(words, [], {})


class _TreeBuilder:
    """Goes down XLE's tree. A `node` is one of XLE's ids; a `position` is a place in the new tree."""

    def __init__(self, facts: Facts, steps: Steps) -> None:
        self._steps = steps
        self._subtrees = {fact.node: fact for fact in facts.subtrees}
        self._terminals = {fact.node: fact for fact in facts.terminals}
        self._phi = {fact.node: fact.variable for fact in facts.phi}
        self._token_texts = {fact.token: fact.text for fact in facts.surface_forms}
        self._sublexical = set(self._terminals)
        self._sublexical.update([node for node, fact in self._subtrees.items() if _SUBLEXICAL_MARK in fact.category])
        self._nodes: list[SurfaceNode] = []
        self._words: list[SurfaceWord] = []
        self._word_under: dict[str, int] = {}
        self._word_of_token: dict[str, int] = {}
        self._nodes_visited = 0

    def build(self) -> CStructure:
        tops = _tops(self._subtrees, self._steps)
        root = None
        if len(tops) > 1:
            root = SurfaceNode("", VIRTUAL_ROOT, None, [])
            self._nodes.append(root)
        stack = [(top, root) for top in reversed(tops)]  # the nodes still to add, each with its mother
        while stack:
            node, mother = stack.pop()
            if node not in self._subtrees and node not in self._terminals:
                continue
            added = self._add_node(node, mother)
            daughters = [node] if node in self._sublexical else self._daughters_backwards(node)
            if self._sublexical.issuperset(daughters):
                self._add_words(added, daughters)
            else:
                for daughter in daughters:
                    stack.append((daughter, added))
        if self._nodes_visited < len(self._subtrees):  # some are under no top
            _refuse_cycle(self._subtrees, self._steps)
        self._steps.take(2 * self._nodes_visited)
        return CStructure(self._words, _without_empty_nodes(self._nodes), self._word_under)

    def _add_node(self, node: str, mother: SurfaceNode | None) -> SurfaceNode:
        """A terminal that stands among phrases has no category of its own, and takes its mother's."""
        category = ""
        if mother is not None:
            mother.children.append(len(self._nodes))
            category = mother.category
        if node in self._subtrees:
            category = self._subtrees[node].category
        added = SurfaceNode(node, _plain_category(category), self._phi.get(node), [])
        self._nodes.append(added)
        return added

    def _daughters_backwards(self, node: str) -> list[str]:
        """All the daughters of a node, from the last to the first, gathered along its partial nodes."""
        daughters = []
        while subtree := self._subtrees.get(node):
            daughters.append(subtree.last_daughter)
            node = subtree.partial
        self._nodes_visited += len(daughters)
        if self._nodes_visited > _MAX_NODES:
            raise Malformed(f"the c-structure has more than the limit of {_MAX_NODES:,} nodes")
        return daughters

    def _add_words(self, preterminal: SurfaceNode, stack: list[str]) -> None:
        """Make a node the leaf of the word that its stems and tags come from. The `stack` starts as its daughters.

        Each node on the way is noted in `word_under`.
        """
        words: dict[str, int] = {}  # by token
        without_word = [preterminal.id]  # the nodes that get the next word to be met
        while stack:
            node = stack.pop()
            without_word.append(node)
            terminal = self._terminals.get(node)
            if terminal is None:
                stack += self._daughters_backwards(node)
                continue
            if len(terminal.tokens) > 1:
                self._steps.take(2 * len(terminal.tokens))
            for token in terminal.tokens:
                if token not in self._word_of_token:
                    self._word_of_token[token] = len(self._words)
                    self._words.append(SurfaceWord(token, _without_marks(self._token_texts.get(token, terminal.form))))
                word = words[token] = self._word_of_token[token]
                if len(terminal.tokens) == 1:
                    self._words[word].morphemes.append(terminal.form)
                while without_word:
                    self._word_under[without_word.pop()] = word
        if len(words) == 1:
            preterminal.word = word
            return
        for word in words.values():  # a multiword entry gets a new leaf for each of its words
            preterminal.children.append(len(self._nodes))
            id = f"{preterminal.id}w{word}"
            self._nodes.append(SurfaceNode(id, preterminal.category, preterminal.variable, [], word))


@lru_cache(maxsize=4096)
def _plain_category(category: str) -> str:
    """As the result is remembered, all the sentences of a treebank share one string for each category."""
    return category.replace(_SUBLEXICAL_MARK, "")


def _tops(subtrees: dict[str, Subtree], steps: Steps) -> list[str]:
    """The nodes without a mother. Raises `Malformed` if a node under them contains itself."""
    lower_nodes = [subtree.partial for subtree in subtrees.values() if subtree.partial in subtrees]
    lower_nodes += [subtree.last_daughter for subtree in subtrees.values() if subtree.last_daughter in subtrees]
    has_mother = set(lower_nodes)
    if len(has_mother) < len(lower_nodes):  # XLE writes trees, in which no node has two mothers
        _refuse_cycle(subtrees, steps)
    return [node for node in subtrees if node not in has_mother]


def _refuse_cycle(subtrees: dict[str, Subtree], steps: Steps) -> None:
    import networkx

    steps.take(10 * len(subtrees))
    graph: networkx.DiGraph[str] = networkx.DiGraph()
    for subtree in subtrees.values():
        graph.add_edge(subtree.node, subtree.partial)
        graph.add_edge(subtree.node, subtree.last_daughter)
    if not networkx.is_directed_acyclic_graph(graph):
        cycle = [mother for mother, *_ in networkx.find_cycle(graph)]
        first = cycle[0]
        cause = f"the c-structure is cyclic: node {first} contains itself ({' > '.join(cycle[:8])} > {first})"
        raise Malformed(cause, fact_start=f"subtree({first},")


def _without_empty_nodes(nodes: list[SurfaceNode]) -> list[SurfaceNode]:
    """Leave out the nodes over no word, such as empty categories, and number the others anew."""
    empty_leaves = [node for node in nodes if not node.children and node.word is None]
    if not empty_leaves:
        return nodes
    over_a_word: set[int] = set()
    for position in reversed(range(len(nodes))):  # daughters come after their mother
        if nodes[position].word is not None or not over_a_word.isdisjoint(nodes[position].children):
            over_a_word.add(position)
    new_positions = {old: new for new, old in enumerate(sorted(over_a_word))}
    kept = []
    for position in new_positions:
        node = nodes[position]
        node.children = [new_positions[daughter] for daughter in node.children if daughter in new_positions]
        kept.append(node)
    return kept


def _without_marks(token: str) -> str:
    """A token without the marks of XLE's tokenisers: `^ ` for a lowered capital, and a backquote for a space."""
    token = token.removeprefix("^ ") or token
    return _QUOTED_SPACE.sub(" ", token) if "`" in token else token
