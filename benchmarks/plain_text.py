"""Alignment error rates on plain text, each set in one run. Nothing is fitted or tuned to `standard`.

usage: plain_text.py SET... [FLAG...]     the sets are en-fr, ro-en, zh-en and ja-en of text/standard, fr-en and grc-pt
"""

import re
import sys

from common import DATA, lfgalign, score, table


def error_rate(name, flags):
    """All links count, those of punctuation too (Och and Ney 2003)."""
    folder = DATA / "text" / "standard" / name
    if not folder.is_dir():
        folder = DATA / "text" / name / "check"
    run = lfgalign("align", folder / "source.txt", folder / "target.txt", "--tokenised", "--format", "json", *flags)
    found = score.Score()
    for line, record in zip(score.read_lines(folder / "links.txt"), run.records(), strict=True):
        gold = [(int(s), mark, int(t)) for s, mark, t in re.findall(r"(\d+)([-?])(\d+)", line)]
        links = set(map(tuple, score.best(record, "word_links")))
        found.add(name, links, *({(s, t) for s, mark, t in gold if mark == kind} for kind in "-?"))
    return 100 - 100 * (found.found + found.allowed) / (found.proposed + found.wanted), found.precision, found.recall


if __name__ == "__main__":
    first_flag = next((place for place, word in enumerate(sys.argv) if word.startswith("--")), len(sys.argv))
    names, flags = sys.argv[1:first_flag], sys.argv[first_flag:]
    if not names:
        sys.exit(__doc__)
    table(["set", "AER", "precision", "recall"], ([name, *error_rate(name, flags)] for name in names))
