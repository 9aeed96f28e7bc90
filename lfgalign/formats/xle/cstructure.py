"""The words, and the c-structure as a linguist draws it: without XLE's partial and sublexical nodes."""

import re
from dataclasses import dataclass, field

from lfgalign.formats.xle.facts import Facts, Malformed
from lfgalign.model.limits import MAX_WORDS

_MAX_NODES = 100 * MAX_WORDS
_TOKEN = re.compile(r"\w+(?:[-'’.]\w+)*|\S")


@dataclass(slots=True)
class SurfaceNode:
    """A tree node, before φ is turned from XLE's variables into predicates."""

    id: str
    category: str
    variable: int | None
    children: list[int] = field(default_factory=list)
    word: int | None = None


class CStructure:
    """`nodes` has mothers first. `word_under` gives the word of each of XLE's nodes at or below a leaf."""

    def __init__(self, facts: Facts, sentence: str) -> None:
        self._subtrees = {fact[1]: fact for fact in facts.subtrees}
        self._terminals = {fact[1]: fact for fact in facts.terminals}
        self._phi = {node: variable for _, node, variable in facts.phi}
        self._tokens = {fact[1]: fact for fact in facts.tokens}
        self._steps = 0
        self.nodes: list[SurfaceNode] = []
        self.words: list[tuple[str, str]] = []  # id and form
        self.word_under: dict[str, int] = {}
        self._positions: dict[str, int] = {}
        if self._subtrees:
            self._build(self._tops())
        if not self.words:
            self.nodes = []
            tokens = sorted(self._tokens.values(), key=lambda token: token[3:])
            self.words = [(token[1], _clean(token[2])) for token in tokens] or [
                (str(number), form) for number, form in enumerate(_TOKEN.findall(sentence), 1)
            ]

    def _tops(self) -> list[str]:
        """The nodes without a mother. XLE writes a tree, so a node with two mothers may mean a cycle."""
        subtrees = self._subtrees
        daughters = [node for fact in subtrees.values() for node in fact[3:] if node in subtrees]
        distinct = set(daughters)
        tops = [node for node in subtrees if node not in distinct]
        reached = tops[:]
        if len(distinct) == len(daughters):
            for node in reached:
                reached += [below for below in subtrees[node][3:] if below in subtrees]
        if len(reached) < len(subtrees):
            import networkx

            graph = networkx.DiGraph([(node, below) for node, fact in subtrees.items() for below in fact[3:]])
            if not networkx.is_directed_acyclic_graph(graph):
                cycle = [edge[0] for edge in networkx.find_cycle(graph)]
                cause = (
                    f"the c-structure is cyclic: node {cycle[0]} contains itself ({' > '.join(cycle[:8])} > {cycle[0]})"
                )
                raise Malformed(cause, f"subtree({cycle[0]},")
        return tops

    def _daughters(self, node: str) -> list[str]:
        daughters = []
        while fact := self._subtrees.get(node):
            node = fact[3]
            daughters.append(fact[4])
        self._steps += len(daughters)
        if self._steps > _MAX_NODES:
            raise Malformed(f"the c-structure has more than the limit of {_MAX_NODES:,} nodes")
        return daughters[::-1]

    def _sublexical(self, node: str) -> bool:
        return node in self._terminals or (node in self._subtrees and "_BASE" in self._subtrees[node][2])

    def _build(self, tops: list[str]) -> None:
        nodes = self.nodes
        if len(tops) > 1:
            nodes.append(SurfaceNode("", "VROOT", None))
        stack = [(top, 0 if nodes else -1) for top in reversed(tops)]
        while stack:
            node, mother = stack.pop()
            if node not in self._subtrees and node not in self._terminals:
                continue
            index = len(nodes)
            if mother >= 0:
                nodes[mother].children.append(index)
            category = self._subtrees[node][2] if node in self._subtrees else nodes[mother].category
            own = SurfaceNode(node, category.replace("_BASE", ""), self._phi.get(node))
            nodes.append(own)
            daughters = [node] if self._sublexical(node) else self._daughters(node)
            if not all(map(self._sublexical, daughters)):
                stack += [(daughter, index) for daughter in reversed(daughters)]
                continue
            words = self._words(node, daughters)
            if len(words) == 1:
                own.word = words[0]
            else:  # a multiword entry
                own.children = list(range(index + 1, index + 1 + len(words)))
                nodes += [SurfaceNode(f"{node}w{w}", own.category, own.variable, [], w) for w in words]
        if not all(node.children or node.word is not None for node in nodes):
            self._prune()

    def _words(self, leaf: str, daughters: list[str]) -> list[int]:
        """The words that a leaf's stems and tags belong to."""
        words: dict[int, None] = {}
        stack = daughters[::-1]
        waiting = [leaf]
        while stack:
            node = stack.pop()
            waiting.append(node)
            if terminal := self._terminals.get(node):
                own = [self._word(token, terminal[2]) for token in terminal[3]]
                if own:
                    words.update(dict.fromkeys(own))
                    self.word_under.update(dict.fromkeys(waiting, own[0]))
                    waiting = []
            else:
                stack += self._daughters(node)[::-1]
        return list(words)

    def _word(self, token: str, stem: str) -> int:
        if token not in self._positions:
            self._positions[token] = len(self.words)
            self.words.append((token, _clean(self._tokens[token][2] if token in self._tokens else stem)))
        return self._positions[token]

    def _prune(self) -> None:
        """Leave out the nodes over no word, such as empty categories."""
        full: set[int] = set()
        for index in reversed(range(len(self.nodes))):
            if self.nodes[index].word is not None or not full.isdisjoint(self.nodes[index].children):
                full.add(index)
        numbers = {old: new for new, old in enumerate(sorted(full))}
        self.nodes = [self.nodes[old] for old in numbers]
        for node in self.nodes:
            node.children = [numbers[child] for child in node.children if child in numbers]


def _clean(token: str) -> str:
    """Without the marks of XLE's tokenisers: `^ ` for a lowered capital, and a backquote for a space."""
    token = token.removeprefix("^ ") or token
    return re.sub(r"(?<=\w)` ?(?=\w)", " ", token) if "`" in token else token
