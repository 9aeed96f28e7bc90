"""An evaluation as text or JSON."""

from dataclasses import asdict

from lfgalign.evaluation.scores import Evaluation
from lfgalign.formats.results import dump
from lfgalign.model.errors import counted, some
from lfgalign.view.columns import columns, one_line

_MEASURES = ("precision", "recall", "f", "aer")


def as_text(evaluation: Evaluation) -> str:
    rows = [("links", "precision", "recall", "F", "AER", "proposed", "in gold", "exact pairs")]
    for name, score in evaluation.scores.items():
        measures = [
            f"{getattr(score, measure):.1f}" if score.proposed or score.wanted else "–" for measure in _MEASURES
        ]
        rows.append((name, *measures, str(score.proposed), str(score.wanted), f"{score.exact}/{score.pairs}"))  # type: ignore[arg-type]
    lines = columns(rows, right=range(1, 8))
    if evaluation.differences:
        differing = len({difference.pair for difference in evaluation.differences})
        lines += ["", f"{counted(differing, 'pair')} with differences"]
    for pair, level, missing, extra in evaluation.differences:
        parts = [
            f"{name} {some(f'{a}–{b}' for a, b in own)}"
            for name, own in (("missing", missing), ("extra", extra))
            if own
        ]
        lines.append(one_line(f"  {pair}, {level}: {'; '.join(parts)}"))
    return "\n".join(lines) + "\n"


def as_json(evaluation: Evaluation) -> str:
    scores = {
        name: {**{measure: round(getattr(score, measure), 2) for measure in _MEASURES}, **asdict(score)}
        for name, score in evaluation.scores.items()
    }
    return dump({"format": 1, "scores": scores, "differences": [d._asdict() for d in evaluation.differences]}) + "\n"
