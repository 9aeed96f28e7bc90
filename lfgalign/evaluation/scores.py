"""Precision, recall, F and alignment error rate, with sure and possible links (Och and Ney 2003)."""

from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lfgalign.evaluation.agreement import Agreement
from lfgalign.model.sides import Sides


@dataclass
class Score:
    """The counts for one kind of link, summed over the pairs, and the measures that follow from them, in percent.

    Gold has sure links, which an aligner should find, and perhaps possible ones, which it may.

    Attributes:
        proposed: The number of links in the output.
        allowed: Those of them that are sure or possible.
        wanted: The number of sure links in the gold.
        found: Those of them that the output has.
        pairs: The number of sentence pairs.
        exact: Those of them in which every sure link is found, and every proposed one is allowed.

    Example:
        >>> score = Score()
        >>> score.add({(0, 0), (1, 2), (3, 3), (4, 4)}, sure={(0, 0), (1, 1)}, possible={(1, 2), (3, 3)})
        >>> score.precision, score.recall, score.f, round(score.aer, 1)
        (75.0, 50.0, 60.0, 33.3)
    """

    proposed: int = 0
    allowed: int = 0
    wanted: int = 0
    found: int = 0
    pairs: int = 0
    exact: int = 0

    def add(self, links: Set[Any], sure: Set[Any], possible: Set[Any] = frozenset()) -> None:
        """Count one sentence pair: the output's `links` against the gold's `sure` and `possible` ones."""
        allowed_links = links & (sure | possible)
        found_links = links & sure
        self.proposed += len(links)
        self.allowed += len(allowed_links)
        self.wanted += len(sure)
        self.found += len(found_links)
        self.pairs += 1
        if len(allowed_links) == len(links) and len(found_links) == len(sure):
            self.exact += 1

    @property
    def precision(self) -> float:
        """The share of the proposed links that are sure or possible; 0 if none is proposed."""
        return _percent(self.allowed, self.proposed)

    @property
    def recall(self) -> float:
        """The share of the sure links that are found; 0 if there are none."""
        return _percent(self.found, self.wanted)

    @property
    def f(self) -> float:
        """The harmonic mean of precision and recall."""
        if self.precision + self.recall == 0:
            return 0.0
        return 2 * self.precision * self.recall / (self.precision + self.recall)

    @property
    def aer(self) -> float:
        """The alignment error rate: links that are wrong or missed, as a share of the proposed and the sure ones."""
        wrong = self.proposed - self.allowed
        missed = self.wanted - self.found
        return _percent(wrong + missed, self.proposed + self.wanted)


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0


class Difference(NamedTuple):
    """Where the output departs from the gold, for one kind of link in one sentence pair.

    A link is a source end and a target end: two positions of words, from 0, or two ids or lemmas.

    Attributes:
        pair: The ids of the sentences; or `pair 7`, where the files have none.
        level: The kind of link, as `Evaluation.scores` names it.
        missing: The sure links that the output lacks.
        extra: The links of the output that are neither sure nor possible.

    Example:
        >>> evaluation = Evaluation()
        >>> evaluation.add("s1", "predicates", {("dog", "gato")}, sure={("dog", "perro")})
        >>> evaluation.differences
        [Difference(pair='s1', level='predicates', missing=[('dog', 'perro')], extra=[('dog', 'gato')])]
    """

    pair: str
    level: str
    missing: list[tuple[Any, Any]]
    extra: list[tuple[Any, Any]]


@dataclass
class Evaluation:
    """What `evaluate` finds.

    Attributes:
        scores: A `Score` for each kind of link that the gold has: `predicates`, `words` or `constituents`.
            For TreeAligner gold the kinds are `phrases`, `words` and `all nodes`, each followed by three more,
            such as `phrases, good`, `phrases, fuzzy` and `phrases, recall on good`.
        differences: A `Difference` for each pair and kind of link that is not exactly right.
        agreement: If both files are decisions, an `Agreement` for each kind of link.
        words: For each pair whose words are known, the word that each end of a word link stands for, on either side.
        names: The same for other kinds of link, by the pair and the kind: a predicate's lemma, or a phrase.

    Example:
        >>> evaluation = Evaluation()
        >>> evaluation.add("s1", "words", {(0, 0), (1, 1)}, sure={(0, 0), (1, 1)})
        >>> evaluation.add("s2", "words", {(0, 0), (1, 1)}, sure={(0, 0), (1, 2)})
        >>> evaluation.scores["words"].f, [difference.pair for difference in evaluation.differences]
        (75.0, ['s2'])
    """

    scores: dict[str, Score] = field(default_factory=dict)
    differences: list[Difference] = field(default_factory=list)
    agreement: dict[str, Agreement] = field(default_factory=dict)
    words: dict[str, Sides[Mapping[Any, str]]] = field(default_factory=dict, repr=False, kw_only=True)
    names: dict[tuple[str, str], Sides[Mapping[Any, str]]] = field(default_factory=dict, repr=False, kw_only=True)

    def in_words(self, difference: Difference) -> Difference:
        """A difference with words, lemmas or phrases in the place of its numbers, as far as they are known."""
        pair, level = difference.pair, difference.level
        sources, targets = (self.words.get(pair) if level == "words" else self.names.get((pair, level))) or ({}, {})

        def named(links: list[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
            return [(sources.get(source, source), targets.get(target, target)) for source, target in links]

        return difference._replace(missing=named(difference.missing), extra=named(difference.extra))

    def score(self, level: str) -> Score:
        """The score of a kind of link, which starts at nothing when it is first asked for."""
        if level not in self.scores:
            self.scores[level] = Score()
        return self.scores[level]

    def add(self, pair: str, level: str, links: Set[Any], sure: Set[Any], possible: Set[Any] = frozenset()) -> None:
        """Count one kind of link in one sentence pair, and note any difference."""
        self.score(level).add(links, sure, possible)
        missing = sorted(sure - links, key=_in_order_of_ends)
        extra = sorted(links - sure - possible, key=_in_order_of_ends)
        if missing or extra:
            self.differences.append(Difference(pair, level, missing, extra))


def word_names(forms: Mapping[Any, str]) -> dict[Any, str]:
    """A name for each word of a sentence. One whose form occurs again has its position or id too.

    >>> word_names({0: "the", 1: "dog", 2: "the"})
    {0: 'the(0)', 1: 'dog', 2: 'the(2)'}
    """
    occurrences = Counter(forms.values())
    return {end: form if occurrences[form] == 1 else f"{form}({end})" for end, form in forms.items()}


def _in_order_of_ends(link: tuple[Any, Any]) -> tuple[str, str]:
    """A key that sorts 2 before 10, whether the ends are numbers or texts."""
    source, target = link
    return str(source).zfill(12), str(target).zfill(12)
