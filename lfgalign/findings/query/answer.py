"""The matches of a pattern in a whole corpus: what `lfgalign.query` returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lfgalign.findings.basis import Basis, Count
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.labels import NOTHING, agreed
from lfgalign.findings.query.matcher import ADVICE, find_matches
from lfgalign.findings.query.pattern import Pattern, Reference
from lfgalign.findings.query.values import PairValues
from lfgalign.model.errors import LfgalignError, counted
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import JOINER

_MAX_MATCHES = 100_000  # in a corpus, and for each of its pairs so many more:
_MAX_MATCHES_A_PAIR = 50


class NamedPredicate(NamedTuple):
    """What a name stands for in a match. `id` is the input's own, and `form` is empty for an unexpressed predicate.

    A merge has the id of its highest member, and the lemmas and forms of them all.
    """

    side: Side
    id: str
    lemma: str
    form: str


class QueryMatch(NamedTuple):
    """One match of a pattern.

    Attributes:
        predicates: A `NamedPredicate` for each name of a predicate in the pattern.
        values: Its value for each name in `count_by`. Several are joined by ` + `, none is `(none)`, and
            one that differs between tied readings is `(undecided)`.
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

    def agreed_with(self, other: "QueryMatch") -> "QueryMatch":
        """With `(undecided)` for each value that is different in the same match in a tied reading."""
        return self._replace(values=tuple(map(agreed, self.values, other.values)))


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
        """Count a match. Raises `LfgalignError` once there are more than can be of use."""
        self.matches.append(match)
        if self.count_by:
            self.groups.setdefault(match.values, Count()).add(match)
        found = self.count + self.basis.left_out
        if found > _MAX_MATCHES + _MAX_MATCHES_A_PAIR * self.basis.pairs:
            pairs = counted(self.basis.pairs, "pair")
            raise LfgalignError(f"the pattern was stopped at {found:,} matches in the first {pairs}; {ADVICE}")


def search_pair(pattern: Pattern, count_by: Sequence[Reference], examples: ExampleMaker) -> Iterator[QueryMatch]:
    """The matches in one sentence pair."""
    pair = PairValues(examples.alignment)
    for match in find_matches(pattern, pair):
        predicates = {}
        for name, node in match.nodes.items():
            lemma, form = JOINER.join(pair.values(node, "lemma")), " ".join(pair.values(node, "form"))
            predicates[name] = NamedPredicate(node.side, pair.predicates(node)[0].id, lemma, form)
        values = []
        for reference in count_by:
            values.append(JOINER.join(pair.values(match.item(reference, pattern), reference.key)) or NOTHING)
        yield QueryMatch(predicates, tuple(values), examples.marking(*match.predicates, match.probability))
