"""What the command `diff` prints, as text or JSON."""

from itertools import groupby

from lfgalign.evaluation.diff import Diff
from lfgalign.formats.stored.results import dump
from lfgalign.model.errors import counted
from lfgalign.view.columns import columns, indented, one_line


def diff_as_text(diff: Diff) -> str:
    """The changes pair by pair, and then their totals, which so stay on the screen."""
    if not diff:
        return f"No change in {counted(diff.pairs, 'pair')}.\n"
    lines = []
    for pair, changes in groupby(diff.changes, key=lambda change: change.pair):
        lines += [one_line(pair), *indented(one_line(f"{change.kind}: {change.text}") for change in changes), ""]

    rows = [["change", "times", "pairs"]]
    for kind, times in diff.totals.items():
        rows.append([kind, str(times), str(len({change.pair for change in diff.changes if change.kind == kind}))])
    lines += columns(rows, flush_right=[1, 2])
    if diff.functions:
        rows = [["function", "", "times"]]
        rows += [
            [side, one_line(f"{old} → {new}"), str(times)] for (side, old, new), times in diff.functions.most_common()
        ]
        lines += ["", *columns(rows, flush_right=[2])]
    changed = len({change.pair for change in diff.changes})
    return "\n".join([*lines, "", f"{counted(changed, 'pair')} with changes; {diff.pairs:,} in both files."]) + "\n"


def diff_as_json(diff: Diff) -> str:
    """One line, with the totals and every change."""
    functions = [
        {"side": side, "old": old, "new": new, "count": count}
        for (side, old, new), count in diff.functions.most_common()
    ]
    changes = [change._asdict() for change in diff.changes]
    return (
        dump({"format": 1, "pairs": diff.pairs, "totals": diff.totals, "functions": functions, "changes": changes})
        + "\n"
    )
