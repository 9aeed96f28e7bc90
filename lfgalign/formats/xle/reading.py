"""One reading's facts become an `Analysis`: predicates are numbered, and tied to words and tree nodes."""

from collections.abc import Iterator
from sys import intern

from lfgalign.formats.profiles import WORD_CLASSES
from lfgalign.formats.xle.cstructure import build_c_structure
from lfgalign.formats.xle.dependants import HeadGraph
from lfgalign.formats.xle.facts import Facts
from lfgalign.formats.xle.fstructure import Unifier
from lfgalign.formats.xle.heads import Head
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.formats.xle.steps import Steps
from lfgalign.formats.xle.terms import Malformed
from lfgalign.formats.xle.words import guess_introducing_words, introducing_words, leaves_of
from lfgalign.model.analysis import Analysis, Choices, Constituent, Dependant, DiscourseFunction, Predicate, Word
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.limits import MAX_WORDS

_KINDS_OF_FUNCTION_WORDS = {
    WordClass.ADP: FunctionKind.ADPOSITION,
    WordClass.DET: FunctionKind.DETERMINER,
    WordClass.AUX: FunctionKind.AUXILIARY,
    WordClass.CCONJ: FunctionKind.CONJUNCTION,
    WordClass.SCONJ: FunctionKind.MARKER,
    WordClass.PART: FunctionKind.MARKER,
}
_MAY_DECLINE_LIKE_NOUNS = (WordClass.ADJ, WordClass.ADV, WordClass.NUM)


class Reading:
    """The f-structures, c-structure and predicate graph that the facts of one reading give.

    It is only a builder: `analysis` gives what the rest of lfgalign knows as a reading.

    A `number` is XLE's for an f-structure, and a `position` is a predicate's place in the analysis.
    The `text` of the sentence is used only if the facts have no words.
    """

    def __init__(self, facts: Facts, text: str, meaning: Meaning) -> None:
        self._meaning = meaning
        self.steps = Steps("a reading")
        self._unifier = Unifier(facts, self.steps)
        self._structures = self._unifier.structures(meaning)
        self._c_structure = build_c_structure(facts, text, self.steps)
        if len(self._c_structure.words) > MAX_WORDS:
            raise Malformed(f"the sentence has more than the limit of {MAX_WORDS:,} words")
        self._graph = HeadGraph(self._structures, self._unifier, meaning, self.steps)
        self._position_of = {number: position for position, number in enumerate(self._graph.heads)}

        # For each f-structure that a node projects, its predicate. A node that projects none has the variable None.
        self._phi: dict[int | None, int | None] = {None: None}
        for node in self._c_structure.nodes:
            if node.variable is not None and node.variable not in self._phi:
                self._phi[node.variable] = self._predicate_of(node.variable)
        self._leaves = leaves_of(self._c_structure, self._phi, meaning)
        if self._c_structure.nodes:
            heads = list(self._graph.heads.values())
            self._word_of = introducing_words(heads, self._leaves, facts.origins, self._c_structure.word_under, meaning)
        else:
            self._word_of = guess_introducing_words(self._names(), self._leaves, self.steps)

    @property
    def structure_count(self) -> int:
        """The number of f-structures, with or without a PRED."""
        return len(self._structures.attributes) + len(self._structures.members)

    def analysis(self, id: str, choices: Choices) -> Analysis:
        """The reading as the analysis of the sentence `id`, which these `choices` give."""
        predicates = []
        for number, head in self._graph.heads.items():
            predicates.append(self._predicate(number, head))
        tree = []
        for node in self._c_structure.nodes:
            shared_id = intern(node.id)  # most sentences have the same ids, and need no strings of their own
            tree.append(
                Constituent(shared_id, node.category, tuple(node.children), node.word, self._phi[node.variable])
            )
        root = self._structures.root
        return Analysis(
            id=id,
            words=self._words(predicates),
            predicates=tuple(predicates),
            roots=tuple(self._numbered(self._graph.roots, taken=set())),
            tree=tuple(tree),
            structures=self._structures,
            reading=choices,
            node_prefix=f"{id}_",
            is_fragments=not self._meaning.fragments.isdisjoint(self._structures.attributes.get(root, ())),
            discourse=tuple(self._discourse()),
        )

    def _discourse(self) -> Iterator[DiscourseFunction]:
        for number, position in self._position_of.items():
            for dependant in self._graph.discourse_functions(number):
                for numbered in self._numbered([dependant], taken={position}):
                    yield DiscourseFunction(position, numbered)

    def _predicate_of(self, variable: int) -> int | None:
        """The position of the predicate that a variable is, or stands for; None if there is none."""
        if variable in self._position_of:
            return self._position_of[variable]
        number = self._unifier.find(variable)
        if not isinstance(number, int):
            return None
        return self._position_of.get(self._graph.resolve(number))

    def _names(self) -> list[str]:
        """What each predicate's word should be spelt like: its lemma, or a pronoun's form."""
        names = []
        for number, head in self._graph.heads.items():
            if head.lemma in self._meaning.pronouns:
                names.append(self._meaning.alias(self._structures.attributes, number))
            else:
                names.append(head.lemma)
        return names

    def _predicate(self, number: int, head: Head) -> Predicate:
        """Its arguments are in the order of its PRED, and its adjuncts in the order of their words."""
        position = self._position_of[number]
        word = self._word_of.get(position)
        taken = {position}  # no predicate is its own dependant, or both an argument and an adjunct of the same one
        arguments = self._numbered(head.arguments, taken)
        adjuncts = self._numbered(head.adjuncts, taken)
        if len(adjuncts) > 1:
            adjuncts.sort(key=lambda adjunct: self._word_of.get(adjunct.node, MAX_WORDS))
        word_class = self._word_class(number, head, word)
        alias = self._meaning.alias(self._structures.attributes, number)
        return Predicate(str(number), head.lemma, word_class, word, tuple(arguments), tuple(adjuncts), alias)

    def _numbered(self, dependants: list[Dependant], taken: set[int]) -> list[Dependant]:
        """The dependants with positions in place of numbers. Each is added to `taken`, and left out if it is there."""
        numbered = []
        for number, function, kind, thematic, via in dependants:
            position = self._predicate_of(number)
            if position is not None and position not in taken:
                taken.add(position)
                numbered.append(Dependant(position, function, kind, thematic, via))
        return numbered

    def _word_class(self, number: int, head: Head, word: int | None) -> WordClass:
        """A predicate's class: by its word's category if that names a class, else by its f-structure if that tells."""
        if head.is_coordination:
            return WordClass.CCONJ
        if head.lemma in self._meaning.pronouns:
            return WordClass.PRON
        by_category = WordClass.X
        if word is not None:
            by_category = self._leaves[word].word_class
            if self._leaves[word].category in WORD_CLASSES:
                return by_category
        by_structure = self._meaning.class_of_structure(self._structures.attributes, number)
        if by_category == WordClass.X and number in self._graph.hosts:
            by_structure = self._meaning.class_of_structure(self._structures.attributes, self._graph.hosts[number])
        if by_structure is None:
            return by_category
        if by_structure == WordClass.NOUN and by_category in _MAY_DECLINE_LIKE_NOUNS:
            return by_category  # some grammars give a noun's features to all that declines
        return by_structure

    def _words(self, predicates: list[Predicate]) -> tuple[Word, ...]:
        """A word that introduces predicates belongs to the first of them; any other, to the one that it projects."""
        introduced: dict[int, int] = {}
        for position, predicate in enumerate(predicates):
            if predicate.word is not None:
                introduced.setdefault(predicate.word, position)
        words = []
        for word, leaf in enumerate(self._leaves):
            lemma, word_class, owner, kind = leaf.form, leaf.word_class, leaf.predicate, FunctionKind.OTHER
            if word in introduced:
                owner = introduced[word]
                lemma, word_class = predicates[owner].lemma, predicates[owner].word_class
            else:
                kind = _KINDS_OF_FUNCTION_WORDS.get(word_class, kind)
            morphology = self._meaning.morphology(tuple(self._c_structure.words[word].morphemes))
            words.append(Word(leaf.id, leaf.form, lemma, word_class, owner, kind=kind, morphology=morphology))
        return tuple(words)
