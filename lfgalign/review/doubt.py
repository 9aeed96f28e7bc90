"""How certain each link is that the user has not decided, and what its rivals are."""

from typing import TYPE_CHECKING, NamedTuple

from lfgalign.model.alignment import Alignment
from lfgalign.model.decision import Constraints, Layer
from lfgalign.model.enums import Level
from lfgalign.model.sides import Side, Sides
from lfgalign.review.rows import ReviewRow, RowMaker

if TYPE_CHECKING:
    from lfgalign.pipeline.teach import Chances

MOST_RIVALS = 5
_LEAST_RIVAL = 0.005  # a less likely link is not offered


class Doubt(NamedTuple):
    """A row that is still open.

    Attributes:
        certainty: How likely a link is; for an unlinked predicate, how unlikely its best partner is.
        row: The link, or the predicate.
        rivals: The links that could take its place, each with its score, the likeliest first.
    """

    certainty: float
    row: ReviewRow
    rivals: list[ReviewRow]


def doubts(
    alignment: Alignment, rows: list[ReviewRow], constraints: Constraints, level: Level, chances: "Chances | None"
) -> list[Doubt]:
    """The open rows of a candidate, the least certain first.

    Without `chances`, which are at the method's `level`, only the links are judged and no rivals are found.
    """
    if constraints.exact:
        return []
    maker = RowMaker(alignment.analyses)
    pinned = {Sides(frozenset(ends.source), frozenset(ends.target)) for ends in constraints.pinned}
    set_words = {link.ends for link in constraints.words}
    known_rivals = {link.ends: link.rivals for link in alignment.links}
    chances_in = {Layer(level): chances} if chances else {}
    if chances and level == Level.CONSTITUENTS:
        chances_in[Layer.WORDS] = chances.of_words(alignment.analyses)
    found = []
    for row in rows:
        if row.layer == Layer(level):
            is_open = row.ends.map(frozenset) not in pinned and not _is_alone(row, constraints)
        else:  # only a classifier judges word links by themselves
            is_judged = level == Level.CONSTITUENTS and Layer.WORDS not in constraints.closed
            is_open = is_judged and row.ends not in set_words
        if not is_open:
            continue
        by_ends = {}
        if row.layer in chances_in:  # each member with any other partner; and of a merge, each pair in it alone
            by_ends = {rival.ends: rival for rival in chances_in[row.layer].links_of(row.places, _LEAST_RIVAL)}
            by_ends.pop(row.places, None)
        if row.layer == Layer.PREDICATES:  # the method's own probabilities are the better ones
            by_ends |= {rival.ends: rival for rival in known_rivals.get(row.places, ())}
        rivals = sorted(by_ends.values(), key=lambda rival: -rival.score)
        offered = [maker.row(row.layer, *rival.ends)._replace(score=rival.score) for rival in rivals]
        offered = [rival for rival in offered if _may_be_offered(rival, constraints, level)][:MOST_RIVALS]
        if row.score is not None:
            found.append(Doubt(row.score, row, offered))
        elif offered:
            found.append(Doubt(1 - (offered[0].score or 0), row, offered))
    return sorted(found, key=lambda doubt: doubt.certainty)


def _is_alone(row: ReviewRow, constraints: Constraints) -> bool:
    return any(set(row.ends.on(side)) & set(constraints.alone.on(side)) for side in Side)


def _may_be_offered(rival: ReviewRow, constraints: Constraints, level: Level) -> bool:
    """Not a link that the user has ruled out, nor one of a root that only holds a sentence's parts together."""
    (source, *_), (target, *_) = rival.ends
    if rival.layer != Layer(level):
        return all(link.ends != rival.ends for link in constraints.words)
    is_taken = any(source in ends.source or target in ends.target for ends in constraints.pinned)
    return bool(source and target) and not is_taken and (source, target) not in constraints.forbidden
