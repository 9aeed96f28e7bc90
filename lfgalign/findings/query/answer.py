"""The matches of a pattern in a whole corpus: what `lfgalign.query` returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.basis import Basis
from lfgalign.findings.cases import NOTHING
from lfgalign.findings.counts import Count
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.query.matcher import ADVICE, find_matches
from lfgalign.findings.query.pattern import Pattern, Reference
from lfgalign.findings.query.values import PairValues
from lfgalign.findings.query.vocabulary import PatternVocabulary, Sightings
from lfgalign.model.errors import LfgalignError, counted
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import JOINER

_MAX_MATCHES = 100_000  # in a corpus, and for each of its pairs so many more:
_MAX_MATCHES_A_PAIR = 50


class NamedPredicate(NamedTuple):
    """What a name stands for in a match. `id` is the input's own, and `form` is empty for an unexpressed predicate."""

    side: Side
    id: str
    lemma: str
    form: str


class QueryMatch(NamedTuple):
    """One match of a pattern.

    Attributes:
        predicates: A `NamedPredicate` for each name of a predicate in the pattern.
        values: Its value for each name in `count_by`. Several are joined by ` + `, and none is `(none)`.
        example: The sentence pair with those predicates marked, and the match's `probability`.

    Example:
        >>> import lfgalign
        >>> (match,) = lfgalign.query("samples/en", "samples/es", "V [lemma=like] <-> W").matches
        >>> match.predicates["W"].form, match.example.ids
        ('gusta', ('02-swap', '02-swap'))
    """

    predicates: Mapping[str, NamedPredicate]
    values: tuple[str, ...]
    example: Example


@dataclass
class Answer:
    """The matches of a pattern in a treebank.

    Attributes:
        pattern: Its text.
        count_by: The names of the values by which the matches are grouped, as `W.lemma`.
        basis: How many pairs were searched, and what was left out.
        matches: Every `QueryMatch`, in the corpus's order.
        groups: With `count_by`, a `Count` for each tuple of values that occurs, the commonest first.

    Example:
        >>> import lfgalign
        >>> answer = lfgalign.query("samples/en", "samples/es", "N [NUM=pl] <-> M", count_by="M.NUM")
        >>> answer.count, answer.groups["pl",].count, answer.basis.pairs
        (5, 5, 13)
    """

    pattern: str
    count_by: tuple[str, ...] = ()
    basis: Basis = field(default_factory=Basis)
    matches: list[QueryMatch] = field(default_factory=list)
    groups: dict[tuple[str, ...], Count[QueryMatch]] = field(default_factory=dict)

    @property
    def count(self) -> int:
        """The number of matches."""
        return len(self.matches)

    @property
    def pairs(self) -> list[Sides[str]]:
        """The source and target id of each sentence pair that has a match."""
        return list(dict.fromkeys(match.example.ids for match in self.matches))

    def add(self, match: QueryMatch) -> None:
        """Count a match, if it is likely enough. Raises `LfgalignError` once there are more than can be of use."""
        if self.basis.keeps(match.example):
            self.matches.append(match)
            if self.count_by:
                self.groups.setdefault(match.values, Count()).add(match)
        found = self.count + self.basis.left_out
        if found > _MAX_MATCHES + _MAX_MATCHES_A_PAIR * self.basis.pairs:
            pairs = counted(self.basis.pairs, "pair")
            raise LfgalignError(f"the pattern was stopped at {found:,} matches in the first {pairs}; {ADVICE}")


def search_pair(
    pattern: Pattern, count_by: Sequence[Reference], vocabulary: PatternVocabulary, examples: ExampleMaker
) -> Iterator[QueryMatch | Sightings]:
    """The matches in one sentence pair; and before them, what the pair has of the values that the pattern names."""
    pair = PairValues(examples.alignment)
    yield vocabulary.look_at(pair)
    for match in find_matches(pattern, pair):
        predicates = {}
        for name, node in match.nodes.items():
            predicate, form = pair.predicates[node], pair.analyses[node.side].form(node.position)
            predicates[name] = NamedPredicate(node.side, predicate.id, predicate.lemma, form)
        values = [JOINER.join(pair.values(match.item(name), key)) or NOTHING for name, key in count_by]
        yield QueryMatch(predicates, tuple(values), examples.marking(*match.predicates, match.probability))
