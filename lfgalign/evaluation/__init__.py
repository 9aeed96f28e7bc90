"""Score an alignment against gold links."""

import warnings
from pathlib import Path

from lfgalign.evaluation.scores import Evaluation
from lfgalign.formats.files import check_encoding
from lfgalign.formats.gold import Level, PairLinks, read_links
from lfgalign.formats.treealigner import is_treealigner
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, input_error, pair_name, some
from lfgalign.model.options import FilePath

_LEVELS = ("predicates", "lemmas", "words", "constituents")


def evaluate(gold: FilePath, output: FilePath, *, common: bool = False, encoding: str | None = None) -> Evaluation:
    """Scores for each kind of link that the gold has, and the pairs that differ.

    A pair of the gold that the output lacks counts as missed, unless `common` is set.
    """
    gold, output = Path(gold), Path(output)
    if encoding:
        check_encoding(encoding)
    if is_treealigner(gold):
        from lfgalign.evaluation.nodes import evaluate_nodes

        return evaluate_nodes(gold, output, common, encoding)
    if is_treealigner(output):
        raise input_error(output, "TreeAligner output needs TreeAligner gold; align with --format json for this gold")
    wanted, found = read_links(gold, encoding), read_links(output, encoding)
    if not any(pair.levels for pair in wanted):
        raise input_error(gold, "there are no gold links here (of decisions, only accepted pairs count)")
    matched = _match(wanted, found, gold, output, common)
    offered = {level for pair in found for level in pair.levels}
    levels = [name for name in _LEVELS if any(name in pair.levels and pair.levels[name].sure for pair in wanted)]
    levels = [name for name in levels if not (name == "lemmas" and "predicates" in levels)]
    if offered and not offered.intersection(levels):
        raise input_error(output, f"the gold links {', '.join(levels)}, but this does not; align with --format json")

    evaluation = Evaluation()
    for level in (level for level in levels if level in offered or not offered):
        for name, own, other in matched:
            if level in own.levels:
                sure, possible, judged = own.levels[level]
                links = other.levels.get(level, Level(set())).sure
                if judged:
                    links = {(s, t) for s, t in links if s in judged[0] or t in judged[1]}
                evaluation.add(name, "predicates" if level == "lemmas" else level, links, sure, possible)
    if _counts_from_one(matched):
        message = f"{gold}: this gold seems to count words from 1, but links such as 0-0 count from 0"
        warnings.warn(message, LfgalignWarning, stacklevel=2)
    return evaluation


def _match(
    wanted: list[PairLinks], found: list[PairLinks], gold: Path, output: Path, common: bool
) -> list[tuple[str, PairLinks, PairLinks]]:
    """By ids where both files have them, and else by position."""
    if not (wanted[0].ids and found and found[0].ids):
        for longer, shorter in ((wanted, found), (found, wanted)):
            while len(longer) > len(shorter) and not (longer[-1].levels or longer[-1].ids):
                longer.pop()
        if len(wanted) != len(found):
            raise LfgalignError(
                f"{gold} has {counted(len(wanted), 'pair')} and {output} has {len(found):,}; they must agree"
            )
        return [
            (pair_name(b.ids or a.ids or ()) or f"pair {n}", a, b)
            for n, (a, b) in enumerate(zip(wanted, found, strict=True), 1)
        ]
    by_ids = {pair.ids: pair for pair in found}
    absent = [pair_name(pair.ids or ()) for pair in wanted if pair.levels and pair.ids not in by_ids]
    report_absent(absent, sum(bool(pair.levels) for pair in wanted), output, common)
    return [
        (pair_name(a.ids or ()), a, by_ids.get(a.ids, PairLinks(""))) for a in wanted if a.ids in by_ids or not common
    ]


def report_absent(absent: list[str], total: int, output: Path, common: bool) -> None:
    if len(absent) == total:
        raise input_error(
            output, f"none of the gold's pairs is here ({some(absent, 3)}); are source and target swapped?"
        )
    if absent and not common:
        message = f"{output}: {counted(len(absent), 'pair')} of the gold count as missed, for they are not here"
        warnings.warn(f"{message} ({some(absent, 3)}); --common leaves them out", LfgalignWarning, stacklevel=1)


def _counts_from_one(matched: list[tuple[str, PairLinks, PairLinks]]) -> bool:
    """No first word is ever linked, and there is a word past the end, or all fits better when moved back by one."""
    straight = shifted = 0
    past_end = False
    for _, own, other in matched:
        if "words" in own.levels and not own.levels["words"].judged:
            gold = own.levels["words"].sure | own.levels["words"].possible
            if any(0 in link for link in gold):
                return False
            links = other.levels.get("words", Level(set())).sure
            straight += len(gold & links)
            shifted += len({(i - 1, j - 1) for i, j in gold} & links)
            past_end |= any(i == other.lengths[0] or j == other.lengths[1] for i, j in gold) if other.lengths else False
    return past_end or shifted > straight
