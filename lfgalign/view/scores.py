"""An evaluation as text or JSON: what the command `eval` prints."""

from collections.abc import Iterable
from dataclasses import asdict

from lfgalign.evaluation.scores import Difference, Evaluation, Score
from lfgalign.formats.stored.results import dump
from lfgalign.model.errors import counted, some
from lfgalign.view.columns import columns, one_line

_HEADER = ["links", "precision", "recall", "F", "AER", "proposed", "in gold", "exact pairs"]


def as_text(evaluation: Evaluation) -> str:
    """A table with a row for each kind of link, and then a line for each pair that differs from the gold."""
    rows = [_HEADER]
    for level, score in evaluation.scores.items():
        rows.append([level, *_score_cells(score)])
    lines = columns(rows, flush_right=range(1, len(_HEADER)))
    if evaluation.agreement:
        lines += ["", *_agreement_lines(evaluation)]

    if evaluation.differences:
        differing_pairs = {difference.pair for difference in evaluation.differences}
        lines += ["", f"{counted(len(differing_pairs), 'pair')} with differences"]
    for difference in evaluation.differences:
        lines.append(_difference_line(evaluation.in_words(difference)))
    return "\n".join(lines) + "\n"


def as_json(evaluation: Evaluation) -> str:
    """One line of JSON, with the measures, the counts behind them, and all the differences."""
    scores = {}
    for level, score in evaluation.scores.items():
        rounded = {name: round(value, 2) for name, value in _measures(score).items()}
        scores[level] = rounded | asdict(score)
    differences = [difference._asdict() for difference in evaluation.differences]
    for record, difference in zip(differences, evaluation.differences, strict=True):
        if (named := evaluation.in_words(difference)) != difference:
            record |= {"missing_words": named.missing, "extra_words": named.extra}
    whole: dict[str, object] = {"format": 1, "scores": scores, "differences": differences}
    if evaluation.agreement:
        whole["agreement"] = {
            level: {"on_links": round(counts.on_links, 2), "on_marks": round(counts.on_marks, 2), **asdict(counts)}
            for level, counts in evaluation.agreement.items()
        }
    return dump(whole) + "\n"


def _agreement_lines(evaluation: Evaluation) -> list[str]:
    rows = [["agreement", "on links", "on sure or possible", "first", "second", "shared", "same pairs"]]
    for level, counts in evaluation.agreement.items():
        numbers = map(str, (counts.first, counts.second, counts.shared))
        measures = f"{counts.on_links:.1f}", f"{counts.on_marks:.1f}"
        rows.append([level, *measures, *numbers, f"{counts.same_pairs}/{counts.pairs}"])
    return columns(rows, flush_right=range(1, len(rows[0])))


def _measures(score: Score) -> dict[str, float]:
    return {"precision": score.precision, "recall": score.recall, "f": score.f, "aer": score.aer}


def _score_cells(score: Score) -> list[str]:
    """The measures and counts of one row. Where neither the output nor the gold has a link, a measure is a dash."""
    has_links = score.proposed or score.wanted
    measures = [f"{value:.1f}" if has_links else "–" for value in _measures(score).values()]
    return [*measures, str(score.proposed), str(score.wanted), f"{score.exact}/{score.pairs}"]


def _difference_line(difference: Difference) -> str:
    parts = []
    if difference.missing:
        parts.append(f"missing {_some_links(difference.missing)}")
    if difference.extra:
        parts.append(f"extra {_some_links(difference.extra)}")
    return one_line(f"  {difference.pair}, {difference.level}: {'; '.join(parts)}")


def _some_links(links: Iterable[tuple[object, object]]) -> str:
    return some(f"{source}–{target}" for source, target in links)
