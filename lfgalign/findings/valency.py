"""A bilingual valency lexicon: for each linked pair of verbs, their frames and how their arguments map."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple, TextIO

from lfgalign.findings.basis import DOUBT_COLUMNS, Basis, Count
from lfgalign.findings.cases import mapped_roles
from lfgalign.findings.context import LinkedGroup, Role, frame_of, links_in_context
from lfgalign.findings.corpus import from_each_pair
from lfgalign.findings.examples import EXAMPLE_COLUMNS, Example, ExampleMaker
from lfgalign.findings.grammar_differences import grammar_differences
from lfgalign.findings.labels import NOTHING, UNPARSED, agreed, bare_lemma
from lfgalign.findings.options import LexiconOptions
from lfgalign.model.enums import WordClass
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Sides
from lfgalign.model.wording import JOINER
from lfgalign.pipeline.summary import Summary


class Valency(NamedTuple):
    """A row of the valency lexicon. A value that differs between tied readings is `(undecided)`.

    Attributes:
        source: A verb's lemma; or those of a merge, without its auxiliaries.
        target: The verb that it is linked with.
        source_frame: The functions of its arguments and obliques, with their adpositions: `SUBJ OBJ OBL:to`.
        target_frame: The same for the target.
        mapping: The function of each argument with that of its partner: `SUBJ → OBJ-TH, OBJ → SUBJ`.
        links: The `Count` of the links that have all this, with their pairs and examples.
        total: The number of links between the two verbs, with any frames.

    Example:
        >>> import lfgalign
        >>> (row,) = [row for row in lfgalign.lexicon("samples/en", "samples/es", valency=True) if row.source == "like"]
        >>> row.target, row.mapping, row.links.count
        ('gustar', 'SUBJ → OBJ-TH, OBJ → SUBJ', 1)
    """

    source: str
    target: str
    source_frame: str
    target_frame: str
    mapping: str
    links: "Count[LinkedVerbs]"
    total: int


class LinkedVerbs(NamedTuple):
    """One link. Its `entry` has the first five values of a `Valency`."""

    entry: tuple[str, ...]
    example: Example

    def agreed_with(self, other: "LinkedVerbs") -> "LinkedVerbs":
        return self._replace(entry=tuple(map(agreed, self.entry, other.entry)))


def valency_lexicon(
    source: FilePath, target: FilePath, options: LexiconOptions, basis: Basis, summary: Summary
) -> list[Valency]:
    """The rows, by their verbs and then the commonest first. `basis` and `summary` are filled in on the way."""
    counts: dict[tuple[str, ...], Count[LinkedVerbs]] = {}
    totals: Counter[tuple[str, ...]] = Counter()
    for link in from_each_pair(_linked_verbs, source, target, options, basis, summary):
        counts.setdefault(link.entry, Count()).add(link)
        totals[link.entry[:2]] += 1
    rows = []
    for (verb, translation, source_frame, target_frame, mapping), count in counts.items():
        if (total := totals[verb, translation]) >= options["min_count"]:
            rows.append(Valency(verb, translation, source_frame, target_frame, mapping, count, total))
    return sorted(rows, key=lambda row: (row.source.casefold(), row.source, -row.total, row.target, -row.links.count))


def _linked_verbs(examples: ExampleMaker) -> Iterator[LinkedVerbs]:
    """The links with a verb at both ends; or at one, if the other is in unparsed text."""
    alignment = examples.alignment
    differences = grammar_differences(alignment)
    for scored, link in zip(alignment.links, links_in_context(alignment, differences), strict=True):
        ends = Sides(link.source, link.target)
        parsed = [end for end in ends if end.analysis.is_parsed]
        if not parsed or not all(WordClass.VERB in end.word_classes for end in parsed):
            continue
        mapping = UNPARSED
        if len(parsed) == len(ends):
            mapping = ", ".join(" → ".join(roles.map(_function)) for roles in mapped_roles(link)) or NOTHING
        entry = (*ends.map(_verb), *ends.map(_frame), mapping)
        yield LinkedVerbs(entry, examples.marking(scored.source, scored.target, scored.score))


def _verb(end: LinkedGroup) -> str:
    """As `take + part`. A reflexive goes by its word."""
    names = []
    for member, predicate in zip(end.group, end.predicates, strict=True):
        if predicate.word_class == WordClass.PRON:
            names.append(end.analysis.form(member).lower())
        elif member not in end.differences:
            names.append(bare_lemma(predicate.lemma))
    return JOINER.join(filter(None, names))


def _frame(end: LinkedGroup) -> str:
    return (frame_of(end.dependants.values()) or NOTHING) if end.analysis.is_parsed else UNPARSED


def _function(role: Role | None) -> str:
    return role.with_adposition if role else NOTHING


def write_valency(rows: list[Valency], basis: Basis, out: TextIO) -> None:
    """Write the lexicon as TSV, with the likeliest example of each row."""
    table: list[list[str | float]] = []
    for row in rows:
        links = row.links
        entry = [row.source, row.target, row.source_frame, row.target_frame, row.mapping]
        counts = links.count, row.total, links.count / row.total, links.some_pairs()
        table.append([*entry, *counts, *links.likeliest.example.cells(), links.unsure, links.undecided])
    header = ["source", "target", "source frame", "target frame", "mapping", "count", "total", "share", "pairs"]
    basis.write_table(out, [*header, *EXAMPLE_COLUMNS, *DOUBT_COLUMNS], table)
