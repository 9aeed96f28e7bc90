"""Where the two grammars differ, and not the two texts: the kind of divergence that is called `analysis`.

A predicate that is unlinked, or is one member of a merge, looks like something that the translation lacks. In three
patterns it is there only because one grammar gives a PRED where the other does not.
"""

from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Group
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import links_by_predicate

_CLOSED_CLASSES = (WordClass.AUX, WordClass.PRON, WordClass.DET, WordClass.ADP, WordClass.PART, WordClass.SCONJ)


class GrammarDifference(NamedTuple):
    """A predicate that only one of the two grammars has.

    Attributes:
        side: The side that has it.
        pattern: `auxiliary as head`, `empty head` or `word with a PRED`.
        detail: The auxiliary; the function of the empty head's specifier; or the word's class and lemma, and the word
            without a PRED on the other side.

    Example:
        >>> import lfgalign
        >>> list(lfgalign.divergences("samples/en", "samples/es").differences)
        [GrammarDifference(side='source', pattern='auxiliary as head', detail='will')]
    """

    side: Side
    pattern: str
    detail: str


def grammar_differences(alignment: Alignment) -> Sides[dict[int, GrammarDifference]]:
    """For each side, those of its unlinked predicates and members of merges that the grammars account for."""
    if not (alignment.source.is_parsed and alignment.target.is_parsed):
        return Sides({}, {})
    return Sides(*(_Comparer(alignment, side).differences() for side in Side))


def is_auxiliary(analysis: Analysis, node: int) -> bool:
    """Is its verb its only thematic argument, and is it an auxiliary by its class, or has a PRED such as `future`?"""
    predicate = analysis.predicates[node]
    if [argument.kind for argument in predicate.arguments if argument.thematic] != [FunctionKind.OPEN_CLAUSE]:
        return False
    morphology = None if predicate.word is None else analysis.words[predicate.word].morphology
    names_a_category = morphology is not None and morphology.stem.casefold() not in predicate.lemma.casefold()
    return predicate.word_class == WordClass.AUX or names_a_category


class _Comparer:
    """One side of an alignment, "here", against the other, "there"."""

    def __init__(self, alignment: Alignment, side: Side) -> None:
        self._side = side
        self._here, self._there = alignment.analyses.seen_from(side)
        self._link_of = links_by_predicate(alignment).on(side)
        self._partners_of_word: dict[int, set[int]] = {}  # for the words there
        for word_link in alignment.word_links:
            word, word_there = Sides(*word_link).seen_from(side)
            self._partners_of_word.setdefault(word_there, set()).add(word)
        with_pred = {predicate.word for predicate in self._there.predicates}
        self._without_pred = []  # each of these words accounts for one predicate at most
        for position, word_of_there in enumerate(self._there.words):
            if position not in with_pred and word_of_there.word_class != WordClass.PUNCT:
                self._without_pred.append(position)

    def differences(self) -> dict[int, GrammarDifference]:
        differences: dict[int, GrammarDifference] = {}
        for node in graph_of(self._here).order:
            end, partners = self._ends(node)
            is_last_of_its_end = all(member in differences for member in end if member != node)
            if not (end and is_last_of_its_end) and (difference := self._difference(node, end, partners)):
                differences[node] = difference
        return differences

    def _ends(self, node: int) -> Sides[Group]:
        """The end of a predicate's link here, and that there; both are empty if it is unlinked."""
        return self._link_of[node].ends.seen_from(self._side) if node in self._link_of else Sides((), ())

    def _difference(self, node: int, merge: Group, partners: Group) -> GrammarDifference | None:
        predicate = self._here.predicates[node]
        # Those of its dependants that have a partner in its place.
        standing_in = [below for below in predicate.dependants if below.node in (merge or self._link_of)]
        if predicate.word is None:
            if predicate.word_class == WordClass.PRON and standing_in:
                return GrammarDifference(self._side, "empty head", f"with {standing_in[0].function}")
            return None
        if is_auxiliary(self._here, node) and any(below.kind == FunctionKind.OPEN_CLAUSE for below in standing_in):
            if any(is_auxiliary(self._there, partner) for partner in partners) and len(partners) > 1:
                return None
            return GrammarDifference(self._side, "auxiliary as head", predicate.lemma)

        is_copula = any(below.kind == FunctionKind.PREDICATIVE for below in standing_in)
        word_class = WordClass.AUX if is_copula else predicate.word_class
        if merge and word_class not in _CLOSED_CLASSES:
            return None
        owners = set(partners)
        for neighbour in (graph_of(self._here).governor[node], *(below.node for below in standing_in)):
            owners.update(() if merge else self._ends(neighbour).target)
        counterpart = self._counterpart(predicate.word, word_class, owners, merge)
        if counterpart is None:
            return None
        self._without_pred.remove(counterpart)
        lemma = self._here.form(node).lower() if predicate.word_class == WordClass.PRON else predicate.lemma
        detail = f"{predicate.word_class} {lemma} – {self._there.words[counterpart].lemma.lower()}"
        return GrammarDifference(self._side, "word with a PRED", detail)

    def _counterpart(self, word: int, word_class: WordClass, owners: set[int], merge: Group) -> int | None:
        """The word without a PRED that translates this one.

        It is linked to this word and to nothing else. Or it has the same class, belongs to one of the `owners`, and is
        not linked to a function word here.
        """
        own_words = {word, *(self._here.predicates[member].word for member in merge)}
        for candidate in self._without_pred:
            partners = self._partners_of_word.get(candidate, set())
            if word in partners and partners <= own_words:
                return candidate
        with_pred = {predicate.word for predicate in self._here.predicates}
        for candidate in self._without_pred:
            there = self._there.words[candidate]
            is_free = self._partners_of_word.get(candidate, set()) <= with_pred
            if is_free and there.owner in owners and there.word_class == word_class != WordClass.X:
                return candidate
        return None
