"""The linked lemmas of a corpus, as a table to correct and pass back as a dictionary."""

import io
from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import product
from pathlib import Path
from typing import Literal, NamedTuple, TextIO, Unpack, overload

from lfgalign.findings.basis import Basis
from lfgalign.findings.corpus import links_of
from lfgalign.findings.options import LexiconOptions
from lfgalign.findings.valency import Valency, valency_lexicon, write_valency
from lfgalign.formats.text.files import replacing
from lfgalign.formats.text.tables import write_row
from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Sides
from lfgalign.pipeline.options import checked_options
from lfgalign.pipeline.summary import Report, Summary


class Translation(NamedTuple):
    """A row of the lexicon.

    Attributes:
        source: A source lemma.
        target: A target lemma that it was linked to.
        weight: From 0 to 1. It grows with the links' scores, their number, and their share of the two words' links.
        links: How often the two were linked.
    """

    source: str
    target: str
    weight: float
    links: int


class _LinkedLemmas(NamedTuple):
    lemmas: Sides[str]
    score: float


@overload
def lexicon(
    source: FilePath,
    target: FilePath,
    *,
    output: FilePath | None = None,
    valency: Literal[False] = False,
    **options: Unpack[LexiconOptions],
) -> list[Translation]: ...


@overload
def lexicon(
    source: FilePath,
    target: FilePath,
    *,
    output: FilePath | None = None,
    valency: Literal[True],
    **options: Unpack[LexiconOptions],
) -> list[Valency]: ...


def lexicon(
    source: FilePath,
    target: FilePath,
    *,
    output: FilePath | None = None,
    valency: bool = False,
    **options: Unpack[LexiconOptions],
) -> list[Translation] | list[Valency]:
    """Align two treebanks, and list the pairs of lemmas that get linked.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        output: A file to save the rows in, as a table that `lpt` reads.
        valency: List the linked verbs instead, with a `Valency` for each way in which their arguments map.
        **options: Those of `align`; `results` and `accepted`, as in `query`; and `min_count`, to leave out the pairs
            that are linked less often.

    Returns:
        The rows, by source lemma and then by weight or count.

    Example:
        >>> import lfgalign
        >>> rows = lfgalign.lexicon("samples/en", "samples/es", min_count=2)
        >>> [(row.target, row.links) for row in rows if row.source == "sing"]
        [('cantar', 3)]
    """
    with nullcontext(io.StringIO()) if output is None else replacing(Path(output)) as file:
        return write_lexicon(source, target, valency, checked_options(options, LexiconOptions), Summary(), file)


def write_lexicon(
    source: FilePath, target: FilePath, valency: bool, options: LexiconOptions, summary: Summary, out: TextIO
) -> list[Translation] | list[Valency]:
    """As `lexicon`, with checked options. How each pair went is added to `summary`."""
    if not valency:
        rows = _translations(source, target, options, summary)
        write_row(out, Translation._fields)
        for row in rows:
            write_row(out, row)
        return rows
    basis = Basis()
    verbs = valency_lexicon(source, target, options, basis, summary)
    write_valency(verbs, basis, out)
    return verbs


def _translations(source: FilePath, target: FilePath, options: LexiconOptions, summary: Summary) -> list[Translation]:
    link_count: Counter[Sides[str]] = Counter()
    total_score: dict[Sides[str], float] = {}
    source_count: Counter[str] = Counter()
    target_count: Counter[str] = Counter()
    with links_of(source, target, options, options["method"], options["min_score"]) as linked:
        for report, links in linked.each(_report_and_lemmas):
            summary.add(report)
            for lemmas, score in links:
                link_count[lemmas] += 1
                total_score[lemmas] = total_score.get(lemmas, 0) + score
                source_count[lemmas.source] += 1
                target_count[lemmas.target] += 1

    rows = []
    for lemmas, count in link_count.items():
        if count >= options["min_count"]:
            dice = 2 * total_score[lemmas] / (source_count[lemmas.source] + target_count[lemmas.target] + 1)
            rows.append(Translation(lemmas.source, lemmas.target, max(0.01, round(dice, 2)), count))
    return sorted(rows, key=lambda row: (row.source.casefold(), row.source, -row.weight, row.target))


def _report_and_lemmas(result: Result) -> tuple[Report, list[_LinkedLemmas]]:
    return Report.of(result), list(_linked_lemmas(result.best)) if result.best else []


def _linked_lemmas(alignment: Alignment) -> Iterator[_LinkedLemmas]:
    """Of the links between predicates; or, from the classifier, of those between words."""
    source, target = alignment.analyses
    for link in alignment.links:
        for p, q in product(link.source, link.target):
            lemmas = Sides(_headword(source, p), _headword(target, q))
            if lemmas.source and lemmas.target:
                yield _LinkedLemmas(lemmas, link.score)
    for (i, j), (score, _) in alignment.word_scores.items():
        source_word, target_word = source.words[i], target.words[j]
        if WordClass.PUNCT not in (source_word.word_class, target_word.word_class):
            yield _LinkedLemmas(Sides(source_word.lemma, target_word.lemma), score)


def _headword(analysis: Analysis, node: int) -> str:
    """A pronoun goes by its word, as `pro` says nothing; an unexpressed predicate has no headword."""
    predicate = analysis.predicates[node]
    if predicate.word is None:
        return ""
    if predicate.word_class == WordClass.PRON and predicate.lemma.lower().endswith("pro"):
        return analysis.form(node)
    return predicate.lemma
