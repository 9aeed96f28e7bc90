"""A corpus whose links come from stored results instead of a search."""

from pathlib import Path
from typing import Any

from lfgalign.formats.results import Record, read_results
from lfgalign.model.alignment import Result
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints
from lfgalign.model.options import FilePath
from lfgalign.model.sides import Sides
from lfgalign.pipeline.run import Corpus

_SIDES = ("source", "target")


class SavedCorpus(Corpus):
    """The treebanks are still read, for their functions and features. A pair with a decision is aligned anew."""

    def __init__(self, source: FilePath, target: FilePath, results: FilePath, **options: Any) -> None:
        needs_search = bool(options.get("decisions")) and options.get("learn", True)
        super().__init__(source, target, **{**options, "pairs": options.get("pairs") or results, "learn": needs_search})
        self._results = results
        records = read_results(Path(results), self.settings.encoding)
        self._records = {(r["source"]["id"], r["target"]["id"]): self._spool.put(r) for r in records}

    def align(self, index: int, constraints: Constraints | None = None, **changes: Any) -> Result:
        source, target = pair = self.pairs[index]
        if pair.error:
            return super().align(index)
        decided, notes = self.constraints(index)
        if decided != Constraints():
            return super().align(index)
        record = self._records[source.id, target.id].fetch() if (source.id, target.id) in self._records else None
        if record is None or not record["alignments"]:
            return Result(source.id, target.id, error=f"{self._results} has no alignment of this pair")
        best = record["alignments"][0]
        links = tuple(tuple(tuple(end["id"] for end in link[side]) for side in _SIDES) for link in best["f_links"])
        readings = [tuple(best.get("readings", {}).get(side, ())) for side in _SIDES]
        result = super().align(index, Constraints(links, frozenset(), Sides(*readings), exact=True))  # type: ignore[arg-type]
        if not all(
            _fits(record, side, analysis) for side, analysis in zip(_SIDES, (result.source, result.target), strict=True)
        ):
            return Result(
                source.id,
                target.id,
                error=f"the sentences have changed since {self._results} was written, or are swapped",
            )
        result.notes = notes
        return result


def _fits(record: Record, side: str, analysis: Analysis | None) -> bool:
    if analysis is None or record[side]["words"] != [word.form for word in analysis.words]:
        return False
    lemmas = {predicate.id: predicate.lemma for predicate in analysis.predicates}
    return all(
        lemmas.get(end["id"]) == end["lemma"] for link in record["alignments"][0]["f_links"] for end in link[side]
    )
