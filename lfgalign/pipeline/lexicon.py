"""The learned lexicon as a table that a linguist can correct, and pass back as a dictionary."""

from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from lfgalign.formats.files import replacing
from lfgalign.formats.tables import write_row
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.options import FilePath
from lfgalign.pipeline.run import Corpus
from lfgalign.pipeline.summary import Report, Summary


class Translation(NamedTuple):
    """`weight` grows with the links' scores, their number, and their share of the two words' links."""

    source: str
    target: str
    weight: float
    links: int


def lexicon(
    source: FilePath, target: FilePath, *, min_count: int = 1, output: FilePath | None = None, **options: Any
) -> list[Translation]:
    """The pairs of lemmas that get linked, by source lemma and weight. With `output`, also saved as a table."""
    with Corpus(source, target, **options) as corpus:
        rows = translations(corpus, Summary(), min_count)
    if output is not None:
        with replacing(Path(output)) as file:
            write_lexicon(rows, file)
    return rows


def translations(corpus: Corpus, summary: Summary, min_count: int) -> list[Translation]:
    links: Counter[tuple[str, str]] = Counter()
    scores: dict[tuple[str, str], float] = {}
    totals: tuple[Counter[str], Counter[str]] = Counter(), Counter()
    for report, linked in corpus.each(_linked_lemmas):
        summary.add(report)
        for left, right, score in linked:
            links[left, right] += 1
            scores[left, right] = scores.get((left, right), 0) + score
            totals[0][left] += 1
            totals[1][right] += 1
    rows = [
        Translation(
            left, right, max(0.01, round(2 * scores[left, right] / (totals[0][left] + totals[1][right] + 1), 2)), count
        )
        for (left, right), count in links.items()
        if count >= min_count
    ]
    return sorted(rows, key=lambda row: (row.source.casefold(), row.source, -row.weight, row.target))


def _linked_lemmas(result: Result) -> tuple[Report, list[tuple[str, str, float]]]:
    linked = []
    if best := result.best:
        source, target = best.source, best.target
        for link in best.links:
            names = [(_name(source, p), _name(target, q)) for p in link.source for q in link.target]
            linked += [(left, right, link.score) for left, right in names if left and right]
        for (i, j), (score, _) in best.word_scores.items():
            if "PUNCT" not in (source.words[i].word_class, target.words[j].word_class):
                linked.append((source.words[i].lemma, target.words[j].lemma, score))
    return Report.of(result), linked


def _name(analysis: Analysis, node: int) -> str:
    """A pronoun goes by its word, as `pro` says nothing; an unexpressed predicate has no name."""
    predicate = analysis.predicates[node]
    if predicate.word is None:
        return ""
    return (
        analysis.form(node)
        if predicate.word_class == "PRON" and predicate.lemma.lower().endswith("pro")
        else predicate.lemma
    )


def write_lexicon(rows: list[Translation], out: TextIO) -> None:
    write_row(out, Translation._fields)
    for row in rows:
        write_row(out, row)
