"""One sentence as lfgalign understands it, whatever format it came from.

Words, predicates and tree nodes refer to each other by their position in the analysis's tuples.
Their `id` is the input's own, and is used only in output.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

# The word classes are the part-of-speech tags of Universal Dependencies.
WORD_CLASSES = (
    *("NOUN", "PROPN", "PRON", "VERB", "AUX", "ADJ", "ADV", "NUM", "DET"),
    *("ADP", "CCONJ", "SCONJ", "PART", "INTJ", "SYM", "PUNCT", "X"),
)

# Kinds of function: what a profile maps a format's own functions to.
KINDS = (
    *("root", "subject", "object", "indirect", "oblique", "clause", "open-clause", "predicative"),
    *("modifier", "relative", "apposition", "conjunct", "determiner", "possessor", "number", "compound", "name"),
    *("adposition", "marker", "auxiliary", "conjunction", "other"),
)


class Word(NamedTuple):
    """A token. `owner` is the predicate that it introduces, or the one that it is a function word of."""

    id: str
    form: str
    lemma: str
    word_class: str = "X"
    owner: int | None = None
    function: str = ""  # a function word's relation to its owner, where the format names one
    kind: str = "other"
    features: Mapping[str, str] = {}


class Edge(NamedTuple):
    """A dependant of a predicate. `via` is the adposition that was skipped to reach it."""

    node: int
    function: str
    kind: str
    thematic: bool = True
    via: str = ""


class Predicate(NamedTuple):
    """A node of the predicate graph. `word` is None for an unexpressed one, such as a dropped pronoun."""

    id: str
    lemma: str
    word_class: str
    word: int | None
    arguments: tuple[Edge, ...] = ()
    adjuncts: tuple[Edge, ...] = ()
    alias: str = ""  # another name to match on: a numeral's digits, a pronoun's form

    @property
    def dependants(self) -> tuple[Edge, ...]:
        return self.arguments + self.adjuncts


class Node(NamedTuple):
    """A constituent. A leaf has a `word` and its part of speech as category. `predicate` is φ.

    A root that only holds a sentence's unattached parts together has an empty id, and is never linked.
    """

    id: str
    category: str
    children: tuple[int, ...] = ()
    word: int | None = None
    predicate: int | None = None
    function: str = ""  # the label of the edge from the mother, where the format has one
    secondary: tuple[tuple[str, int], ...] = ()  # secondary edges: label and node


class SemanticForm(NamedTuple):
    """The value of a PRED. An argument is the number of an f-structure, or an atom such as `NULL`."""

    lemma: str
    instance: str
    thematic: tuple[int | str, ...]
    non_thematic: tuple[int | str, ...]


Value: TypeAlias = int | str | SemanticForm  # an int is the number of an f-structure
Features: TypeAlias = dict[str, "str | Features"]


@dataclass(frozen=True)
class FStructures:
    """The attribute-value matrices of an LFG analysis, by XLE's variable numbers, with variables unified."""

    root: int
    attributes: Mapping[int, Mapping[str, Value]]
    members: Mapping[int, list[Value]]
    bookkeeping: frozenset[str] = frozenset()  # attributes that are no grammatical features
    folded: frozenset[str] = frozenset()  # and those that a picture leaves out besides

    def features(self, number: int, above: tuple[int, ...] = ()) -> Features:
        """The atomic features of an f-structure, and its sub-structures that lead to no PRED."""
        found: Features = {}
        for name, value in self.attributes.get(number, {}).items():
            if name in self.bookkeeping or name.startswith("_"):
                continue
            if isinstance(value, str):
                found[name] = value
            elif isinstance(value, int) and value not in above and len(above) < _FEATURE_DEPTH:
                members = self.members.get(value, ())
                if members and all(isinstance(member, str) for member in members):
                    found[name] = "{" + ",".join(sorted(map(str, members))) + "}"
                elif not members and "PRED" not in self.attributes.get(value, ()):
                    inner = self.features(value, (*above, number))
                    found |= {name: inner} if inner else {}
        return found


_FEATURE_DEPTH = 4


@dataclass(frozen=True, eq=False)
class Analysis:
    """One reading of a sentence: words, predicate graph and, where the format has one, a tree.

    `roots` hang under the sentence: the main predicate has the kind `root`, fragments and
    unreachable predicates another. `tree` lists mothers before daughters, so node 0 is its root.
    `reading` names the choices that give this reading, and `alike` the other readings with the
    same words and predicate graph.
    """

    id: str
    words: tuple[Word, ...]
    predicates: tuple[Predicate, ...] = ()
    roots: tuple[Edge, ...] = ()
    tree: tuple[Node, ...] = ()
    structures: FStructures | None = None
    reading: tuple[str, ...] = ()
    alike: tuple[tuple[str, ...], ...] = ()
    node_prefix: str = ""  # makes a node's id unique in the treebank, where the format's own are not

    def __reduce__(self) -> tuple[Any, ...]:
        """Plain tuples are copied between processes several times as fast as named ones."""
        rows = [list(map(tuple, part)) for part in (self.words, self.tree)]
        return _revive, (vars(self) | {"words": rows[0], "tree": rows[1]},)

    @property
    def text(self) -> str:
        return " ".join(word.form for word in self.words)

    def form(self, predicate: int) -> str:
        """The word that introduces a predicate; empty if it is unexpressed."""
        word = self.predicates[predicate].word
        return "" if word is None else self.words[word].form

    def node_name(self, node: int) -> str:
        """A node's id in TIGER-XML and TreeAligner files."""
        id = self.tree[node].id
        return self.node_prefix + id if id else f"{self.id}_VROOT"

    def features(self, predicate: int) -> Features:
        """A predicate's grammatical features. In a dependency tree its function words are among them."""
        own = self.predicates[predicate]
        if self.structures is not None:
            return self.structures.features(int(own.id))
        found: Features = {} if own.word is None else dict(self.words[own.word].features)
        for position, word in enumerate(self.words):
            if word.owner == predicate and position != own.word and word.word_class != "PUNCT":
                found.setdefault(word.function, {"Form": word.lemma.lower(), **word.features})
        return found

    def yields(self) -> list[list[int]]:
        """For each tree node, the words under it in sentence order."""
        under: list[list[int]] = [[] for _ in self.tree]
        for index in reversed(range(len(self.tree))):
            node = self.tree[index]
            words = {word for child in node.children for word in under[child]}
            under[index] = sorted(words if node.word is None else words | {node.word})
        return under

    def outline(self) -> Iterator[tuple[int, Edge, bool]]:
        """The predicate graph from the top: depth, edge, and whether its node was met before."""
        seen: set[int] = set()
        stack = [(0, edge) for edge in reversed(self.roots)]
        while stack:
            depth, edge = stack.pop()
            yield depth, edge, edge.node in seen
            if edge.node not in seen:
                seen.add(edge.node)
                stack += [(depth + 1, below) for below in reversed(self.predicates[edge.node].dependants)]


def _revive(fields: dict[str, Any]) -> Analysis:
    for name, kind in (("words", Word), ("tree", Node)):
        fields[name] = tuple(map(tuple.__new__, repeat(kind), fields[name]))
    return Analysis(**fields)


@dataclass(frozen=True, eq=False)
class Sentence:
    """A sentence with its distinct readings, the most preferred first.

    `choices` is the choice space of packed input: the alternatives of each choice that is still open.
    `complete` is False if there were more readings than the limit allows.
    """

    id: str
    readings: tuple[Analysis, ...]
    choices: tuple[tuple[str, ...], ...] = ()
    complete: bool = True

    def reading(self, names: tuple[str, ...] | None) -> Analysis:
        """The reading with these choices; else the first."""
        return next((own for own in self.readings if names == own.reading or names in own.alike), self.readings[0])

    def renamed(self, id: str) -> "Sentence":
        """With an id that has something before the old one. Its nodes' names get the same before them."""
        before = id.removesuffix(self.id)
        readings = tuple(replace(own, id=id, node_prefix=before + own.node_prefix) for own in self.readings)
        return replace(self, id=id, readings=readings)

    @property
    def reading_count(self) -> int:
        return sum(1 + len(reading.alike) for reading in self.readings)


class Unreadable(NamedTuple):
    """A sentence that could not be read, in a file whose other sentences may be fine."""

    id: str
    error: str
