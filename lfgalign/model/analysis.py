"""One sentence as lfgalign understands it, whatever format it came from.

Words, predicates and constituents refer to each other by their position in the analysis's tuples.
Their `id` is the input's own, and is used only in output and in a user's decisions.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.fstructure import Features, FStructures
from lfgalign.model.surface import SurfaceToken

Choices: TypeAlias = tuple[str, ...]  # a reading's name: the alternatives chosen in a packed XLE file, as (A1, B2)


class Morphology(NamedTuple):
    """What an XLE grammar's morphology says of a word: its stem, and its tags as a gloss has them, as `DAT.PL`."""

    stem: str
    tags: str


class Word(NamedTuple):
    """A token. `owner` is the predicate that it introduces, or the one that it is a function word of."""

    id: str
    form: str
    lemma: str
    word_class: WordClass = WordClass.X
    owner: int | None = None
    function: str = ""  # a function word's relation to its owner, where the format names one
    kind: FunctionKind = FunctionKind.OTHER
    features: Mapping[str, str] = {}
    gloss: str = ""  # as a field linguist writes it: `dog-PL`
    other_glosses: tuple[str, ...] = ()  # of the whole word, of its stem, or in another language: `dogs`, `dog`
    morphology: Morphology | None = None


class Dependant(NamedTuple):
    """An argument or adjunct of a predicate."""

    node: int  # the dependant's position among the predicates
    function: str  # as the input names it, such as SUBJ or nsubj
    kind: FunctionKind
    thematic: bool = True  # False for an argument without a semantic role, such as the subject of "seem"
    via: str = ""  # the adposition that was skipped to reach it


class Predicate(NamedTuple):
    """A PRED with its dependants. `word` is None for an unexpressed one, such as a dropped pronoun."""

    id: str
    lemma: str
    word_class: WordClass
    word: int | None
    arguments: tuple[Dependant, ...] = ()
    adjuncts: tuple[Dependant, ...] = ()
    alias: str = ""  # another name to match on: a numeral's digits, a pronoun's form

    @property
    def dependants(self) -> tuple[Dependant, ...]:
        return self.arguments + self.adjuncts


class DiscourseFunction(NamedTuple):
    """A predicate's TOPIC, FOCUS or the like. As a rule, that is an argument or adjunct of some predicate too."""

    governor: int
    dependant: Dependant


class SecondaryEdge(NamedTuple):
    """A further mother's claim on a constituent, as TIGER has for a subject that two clauses share."""

    function: str
    node: int


class Constituent(NamedTuple):
    """A node of the c-structure. A leaf has a `word`, and its part of speech as category.

    A root that only holds a sentence's unattached parts together has an empty id, and is never linked.
    """

    id: str
    category: str
    children: tuple[int, ...] = ()
    word: int | None = None
    predicate: int | None = None  # φ: the predicate of the f-structure that this node projects
    function: str = ""  # the label of the edge from the mother, where the format has one
    secondary: tuple[SecondaryEdge, ...] = ()


class OutlineEntry(NamedTuple):
    """One line of a predicate graph that is written out from the top."""

    depth: int
    dependant: Dependant
    is_repeated: bool  # a shared dependant, whose own dependants stand under its first line


@dataclass(frozen=True, eq=False)
class Analysis:
    """One reading of a sentence: its words, its predicate graph and, where the format has one, its tree.

    Attributes:
        id: The sentence's id.
        words: The tokens, in order.
        predicates: The nodes of the predicate graph.
        roots: What hangs directly under the sentence. The main predicate has the kind `root`; fragments and
            unreachable predicates have another.
        tree: The constituents, mothers before daughters, so that the first is the root.
        structures: The attribute-value matrices, for XLE input.
        reading: The choices that give this reading of packed input.
        alike: The other readings that have the same words and the same predicate graph.
        contractions: The tokens that are written as one and analysed as several words, as French `du`.
        node_prefix: Makes a constituent's id unique in the treebank, where the format's own ids are not.
        written: The sentence as it was written, where the input has that besides the tokens.
        bookkeeping: Those of its words' `features` that are not grammatical, such as a position.
        parts: If it is a unit of several sentences that are aligned together, the analysis of each.
        is_parsed: False if the input has only words. Each that is not punctuation is then a predicate without
            dependants, and hangs under the sentence with no function.
        is_fragments: Whether the parser found no analysis of the whole sentence, or of one of the `parts`, but only
            of pieces. `pieces` says which of them each predicate is in.
        discourse: Its discourse functions, for XLE input.
        variants: Enough of the readings that are `alike` to show where they differ: in features, trees and tags.
            Those of a unit are in its `parts`.

    Example:
        >>> import lfgalign
        >>> analysis = lfgalign.read("samples/en/09-addition.pl")[0].readings[0]
        >>> analysis.text
        'The dog slept .'
        >>> [(predicate.lemma, predicate.word_class) for predicate in analysis.predicates]
        [('sleep', 'VERB'), ('dog', 'NOUN'), ('the', 'DET')]
    """

    id: str
    words: tuple[Word, ...]
    predicates: tuple[Predicate, ...] = ()
    roots: tuple[Dependant, ...] = ()
    tree: tuple[Constituent, ...] = ()
    structures: FStructures | None = None
    reading: Choices = ()
    alike: tuple[Choices, ...] = ()
    contractions: tuple[SurfaceToken, ...] = field(default=(), kw_only=True)
    node_prefix: str = ""
    written: str = ""
    bookkeeping: frozenset[str] = frozenset()
    parts: "tuple[Analysis, ...]" = ()
    is_parsed: bool = True
    is_fragments: bool = field(default=False, kw_only=True)
    discourse: tuple[DiscourseFunction, ...] = field(default=(), kw_only=True)
    variants: "tuple[Analysis, ...]" = field(default=(), kw_only=True)

    @property
    def is_tree_only(self) -> bool:
        """Did the input give only constituents, so that its predicates were found from those?"""
        return bool(self.tree) and self.structures is None

    def bare_tree(self) -> "Analysis":
        """Its words and its tree as a file of constituents has them, without predicates or φ."""
        words = []
        for word in self.words:
            words.append(
                Word(word.id, word.form, word.lemma, word.word_class, features=word.features, gloss=word.gloss)
            )
        tree = tuple(node._replace(predicate=None) for node in self.tree)
        return replace(self, words=tuple(words), predicates=(), roots=(), tree=tree)

    @property
    def text(self) -> str:
        """The words, with a space between them."""
        return " ".join([word.form for word in self.words])

    def goes_by(self, choices: Choices | None) -> bool:
        """Do these choices give this reading, or one that is alike?"""
        return choices == self.reading or choices in self.alike

    def form(self, predicate: int) -> str:
        """The word that introduces a predicate; empty if it is unexpressed."""
        word = self.predicates[predicate].word
        return "" if word is None else self.words[word].form

    def node_name(self, node: int) -> str:
        """A constituent's id in TIGER-XML and TreeAligner files."""
        id = self.tree[node].id
        return self.node_prefix + id if id else f"{self.id}_VROOT"

    def features(self, predicate: int) -> Features:
        """The grammatical features of the predicate at this position.

        Without f-structures, each of its function words is one more feature, named by the word's relation. In a
        constituent tree, so is a word's tag.
        """
        if self.structures is not None:
            return self.structures.features(self.structures.number_of(self.predicates[predicate].id))
        head = self.predicates[predicate].word
        features: Features = {} if head is None else self._word_features(head)
        for position, word in enumerate(self.words):
            if word.owner == predicate and position != head and word.word_class != WordClass.PUNCT:
                features.setdefault(word.function, {"Form": word.lemma.lower(), **self._word_features(position)})
        return features

    def _word_features(self, word: int) -> Features:
        given = self.words[word].features
        if not self.tree:
            return dict(given)
        features: Features = {"Tag": next(node.category for node in self.tree if node.word == word)}
        for name, value in given.items():
            if name not in self.bookkeeping and value.strip("-"):  # TIGER has `--` for no value
                features[name] = value
        return features

    def yields(self) -> list[list[int]]:
        """For each constituent, the words that it dominates, in sentence order."""
        yields = [[] if node.word is None else [node.word] for node in self.tree]
        for position in reversed(range(len(self.tree))):  # daughters come after their mother
            if daughters := self.tree[position].children:
                words = yields[position]
                for daughter in daughters:
                    words += yields[daughter]
                if len(words) > 1:  # the parts may cross, or share a word
                    yields[position] = sorted(set(words))
        return yields

    def outline(self) -> Iterator[OutlineEntry]:
        """The predicate graph from the top, depth first, as it is shown to a reader."""
        seen: set[int] = set()
        stack = [(0, root) for root in reversed(self.roots)]
        while stack:
            depth, dependant = stack.pop()
            yield OutlineEntry(depth, dependant, is_repeated=dependant.node in seen)
            if dependant.node not in seen:
                seen.add(dependant.node)
                for below in reversed(self.predicates[dependant.node].dependants):
                    stack.append((depth + 1, below))

    def pieces(self) -> list[int]:
        """For each predicate, the place in `roots` of the one that it hangs under: in a fragment parse, its piece."""
        pieces = [0] * len(self.predicates)
        piece = -1
        for depth, dependant, is_repeated in self.outline():
            if depth == 0:
                piece += 1
            if not is_repeated:
                pieces[dependant.node] = piece
        return pieces

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle words and constituents as plain tuples, which is several times as fast as named ones."""
        plain = {"words": list(map(tuple, self.words)), "tree": list(map(tuple, self.tree))}
        return _unpickle_analysis, (vars(self) | plain,)


def _unpickle_analysis(fields: dict[str, Any]) -> Analysis:
    for name, record in (("words", Word), ("tree", Constituent)):
        fields[name] = tuple(map(tuple.__new__, repeat(record), fields[name]))
    return Analysis(**fields)


class FormerIds(NamedTuple):
    """How to follow what release 0.1 said of a tree whose nodes it numbered otherwise."""

    fingerprint: str
    nodes: Mapping[str, str]  # today's id for each of its ids; empty for what is no node today


@dataclass(frozen=True, eq=False)
class Sentence:
    """A sentence with its distinct readings. Only packed XLE input has more than one.

    Attributes:
        id: Its id in the treebank.
        readings: An `Analysis` for each, the most preferred first.
        choices: For each choice that is still open in packed input, its alternatives.
        complete: False if there were more readings than the limit allows.
        former_fingerprint: What decisions know it by, for each release that read it differently, with spaces between.
        former_id: The id that release 0.1 gave it, where that is another.
        parallel_id: What it shares with its translations in other treebanks, where the input says so.
        former_ids: In the place of that, where the release also gave its nodes other ids.
        full: For a bare tree, the same sentence with its predicates.
        translations: The translations that the input gives with it, by their languages or Toolbox's markers.

    Example:
        >>> import lfgalign
        >>> (sentence,) = lfgalign.read("samples/en/10-packed.pl")
        >>> sentence.choices, [analysis.reading for analysis in sentence.readings]
        ((('A1', 'A2'),), [('A1',), ('A2',)])
    """

    id: str
    readings: tuple[Analysis, ...]
    choices: tuple[tuple[str, ...], ...] = ()
    complete: bool = True
    former_fingerprint: str = ""
    former_id: str = ""
    parallel_id: str = ""
    former_ids: FormerIds | None = None
    full: "Sentence | None" = None
    translations: Mapping[str, str] = field(default_factory=dict)

    def bare_tree(self) -> "Sentence":
        """Without the predicates that were found from its tree; or the sentence itself, if it has none such."""
        if self.full or not self.first.is_tree_only:
            return self
        return replace(self, readings=(self.first.bare_tree(),), full=self)

    @property
    def first(self) -> Analysis:
        """The most preferred reading."""
        return self.readings[0]

    @property
    def reading_count(self) -> int:
        """The number of readings, counting those that are alike."""
        return sum(1 + len(analysis.alike) for analysis in self.readings)

    def reading(self, choices: Choices | None) -> Analysis:
        """The reading that these choices give; or the first, if they give none."""
        for analysis in self.readings:
            if analysis.goes_by(choices):
                return analysis
        return self.first

    def renamed(self, id: str) -> "Sentence":
        """The sentence under an id that has a prefix before the old one. Its nodes' names get the same prefix."""
        prefix = id.removesuffix(self.id)
        readings = [replace(analysis, id=id, node_prefix=prefix + analysis.node_prefix) for analysis in self.readings]
        return replace(self, id=id, readings=tuple(readings))


class Unreadable(NamedTuple):
    """A sentence that could not be read, in a file whose other sentences may be fine."""

    id: str
    error: str
    parallel_id: str = ""
