"""One reading's facts become an `Analysis`: predicates are numbered, and tied to words and tree nodes."""

from rapidfuzz.distance import Prefix

from lfgalign.formats.xle.cstructure import CStructure, SurfaceNode
from lfgalign.formats.xle.dependants import Dependants, Head
from lfgalign.formats.xle.facts import Facts, Malformed
from lfgalign.formats.xle.fstructure import Unifier
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.model.analysis import Analysis, Constituent, Dependant, Predicate, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.limits import MAX_WORDS

_FUNCTION_KINDS = {
    "ADP": "adposition",
    "DET": "determiner",
    "AUX": "auxiliary",
    "CCONJ": "conjunction",
    "SCONJ": "marker",
    "PART": "marker",
}


class Reading:
    def __init__(self, facts: Facts, text: str, meaning: Meaning) -> None:
        self._meaning = meaning
        self._unifier = Unifier(facts)
        self._structures = self._unifier.structures(meaning)
        self._tree = CStructure(facts, text)
        if len(self._tree.words) > MAX_WORDS:
            raise Malformed(f"the sentence has more than the limit of {MAX_WORDS:,} words")
        self._graph = Dependants(self._structures, meaning, self._unifier.projected())
        self._origins = {instance: node for _, instance, node in facts.origins}
        self._numbers = {number: index for index, number in enumerate(self._graph.heads)}
        self._leaves = {node.word: node for node in reversed(self._tree.nodes) if node.word is not None}
        self._phi = {node.variable: self._predicate_of(node.variable) for node in self._tree.nodes}
        self._word_of = self._introductions() if self._leaves else self._guess_introductions()

    def analysis(self, id: str, names: tuple[str, ...]) -> Analysis:
        predicates = tuple(self._predicate(number, head) for number, head in self._graph.heads.items())
        tree = tuple(
            Constituent(node.id, node.category, tuple(node.children), node.word, self._phi[node.variable])
            for node in self._tree.nodes
        )
        roots = self._edges(self._graph.roots, set(), in_word_order=False)
        return Analysis(id, self._words(predicates), predicates, roots, tree, self._structures, names, (), f"{id}_")

    def _predicate_of(self, variable: int | None) -> int | None:
        if variable is None or variable in self._numbers:
            return None if variable is None else self._numbers[variable]
        number = self._unifier.find(variable)
        return self._numbers.get(self._graph.resolve(number)) if isinstance(number, int) else None

    def _introductions(self) -> dict[int, int]:
        """The word of each predicate that has one. A pronoun that only comes with another word's PRED has none."""
        claims: dict[int, list[tuple[bool, bool, int]]] = {}
        unplaced = []
        for index, head in enumerate(self._graph.heads.values()):
            node = self._origins.get(head.form.instance) if head.form else None
            is_pronoun = head.lemma in self._meaning.pronouns
            if node in self._tree.word_under:
                word = self._tree.word_under[node]
                claims.setdefault(word, []).append((self._phi[self._leaves[word].variable] != index, is_pronoun, index))
            elif not (node and is_pronoun):
                unplaced.append((index, head))
        word_of = {}
        for word, rivals in claims.items():
            named = [index for _, is_pronoun, index in rivals if not is_pronoun]
            word_of.update(dict.fromkeys(named or [min(rivals)[2]], word))
        for index, head in unplaced:
            own = [w for w, leaf in self._leaves.items() if self._phi[leaf.variable] == index and w not in claims]
            own = [word for word in sorted(own) if self._leaf_class(word) not in ("PUNCT", "ADP")]
            if own:
                word_of[index] = max(own, key=lambda word: _shared_start(self._tree.words[word][1], head.lemma))
        return word_of

    def _guess_introductions(self) -> dict[int, int]:
        """Without a c-structure, a predicate gets the free word that is spelt most like it."""
        offers = []
        for index, (number, head) in enumerate(self._graph.heads.items()):
            name = self._alias(number) if head.lemma in self._meaning.pronouns else head.lemma
            for word, (_, form) in enumerate(self._tree.words):
                shared = _shared_start(form, name)
                if name and shared >= min(len(name), max(3, len(name) - 2)):
                    offers.append((-shared, len(form), word, index))
        word_of: dict[int, int] = {}
        for _, _, word, index in sorted(offers):
            if index not in word_of and word not in word_of.values():
                word_of[index] = word
        return word_of

    def _alias(self, number: int) -> str:
        alias = self._meaning.aliases.find(self._structures.attributes, number)
        return alias if isinstance(alias, str) else ""

    def _leaf_class(self, word: int) -> str:
        leaf: SurfaceNode | None = self._leaves.get(word)
        if leaf and leaf.category in tuple(WordClass):
            return leaf.category
        if not any(map(str.isalnum, self._tree.words[word][1])):
            return "PUNCT"
        return self._meaning.category_class(leaf.category) if leaf else "X"

    def _predicate(self, number: int, head: Head) -> Predicate:
        index = self._numbers[number]
        word = self._word_of.get(index)
        leaf = None if word is None else self._leaves.get(word)
        if head.is_coordination:
            word_class = "CCONJ"
        elif head.lemma in self._meaning.pronouns:
            word_class = "PRON"
        elif leaf and leaf.category in tuple(WordClass):
            word_class = leaf.category
        else:
            found = self._meaning.structure_class(self._structures.attributes, number)
            own = "X" if word is None else self._leaf_class(word)
            # Some grammars give a noun's features to all that declines.
            word_class = own if found is None or (found == "NOUN" and own in ("ADJ", "ADV", "NUM")) else found
        taken = {index}
        arguments = self._edges(head.arguments, taken, in_word_order=False)
        adjuncts = self._edges(head.adjuncts, taken, in_word_order=True)
        return Predicate(str(number), head.lemma, word_class, word, arguments, adjuncts, self._alias(number))

    def _edges(self, edges: list[Dependant], taken: set[int], *, in_word_order: bool) -> tuple[Dependant, ...]:
        numbered = []
        for number, function, kind, thematic, via in edges:
            node = self._predicate_of(number)
            if node is not None and node not in taken:
                taken.add(node)
                numbered.append(Dependant(node, function, kind, thematic, via))
        if in_word_order and len(numbered) > 1:
            numbered.sort(key=lambda edge: self._word_of.get(edge.node, MAX_WORDS))
        return tuple(numbered)

    def _words(self, predicates: tuple[Predicate, ...]) -> tuple[Word, ...]:
        introduced: dict[int, int] = {}
        for index, word in sorted(self._word_of.items()):
            introduced.setdefault(word, index)
        words = []
        for word, (id, form) in enumerate(self._tree.words):
            if word in introduced:
                predicate = predicates[introduced[word]]
                words.append(Word(id, form, predicate.lemma, predicate.word_class, introduced[word]))
            else:
                word_class = self._leaf_class(word)
                owner = self._phi[self._leaves[word].variable] if word in self._leaves else None
                words.append(Word(id, form, form, word_class, owner, "", _FUNCTION_KINDS.get(word_class, "other")))
        return tuple(words)


def _shared_start(form: str, lemma: str) -> int:
    return int(Prefix.similarity(form.lower(), lemma.lower()))
