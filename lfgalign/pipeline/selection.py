"""What `align` gives out: all the pairs of a run or `--only` some, with links that are searched for or `--results`."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from lfgalign.model.alignment import Result
from lfgalign.model.errors import LfgalignError, some
from lfgalign.model.options import FilePath
from lfgalign.pipeline.align import align_all, align_pair
from lfgalign.pipeline.corpus import Corpus, open_corpus
from lfgalign.pipeline.learn import Run, learn
from lfgalign.pipeline.options import AlignOptions, SelectionOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

T = TypeVar("T")


class Selection(NamedTuple):
    """The `indexes` of the pairs to give out, and how each gets its links."""

    corpus: Corpus
    indexes: Sequence[int]
    align: Callable[[Run, int], Result]

    def results(self, summarise: Callable[[Result], T]) -> Iterator[T]:
        """As `align_all`. The whole corpus is learned from, so a pair has the same links with any others beside it."""
        return align_all(learn(self.corpus), summarise, self.align, frozenset(self.indexes))


@contextmanager
def open_selection(source: FilePath, target: FilePath, options: SelectionOptions) -> Iterator[Selection]:
    """As `open_corpus`."""
    results = options["results"]
    run_options: AlignOptions = options
    if results:
        from lfgalign.pipeline.imported.results import load_saved, options_for_saved

        run_options = options_for_saved(options, results)
    with open_corpus(source, target, run_options, will_search=not results) as corpus:
        indexes = _named(corpus.pairs, options["only"])
        yield Selection(
            corpus, indexes, load_saved(corpus, results, needs_all_links=False).align if results else align_pair
        )


def _named(pairs: Sequence[SentencePair], only: str | Sequence[str] | None) -> Sequence[int]:
    """The pairs that have one of these ids on either side, in the order of the run. A unit has its sentences' too."""
    if only is None:
        return range(len(pairs))
    wanted = {only} if isinstance(only, str) else set(map(str, only))
    ids_of = [{id for stored in pair for id in (stored.id, *stored.member_ids)} for pair in pairs]
    if unknown := wanted.difference(*ids_of):
        known = some(dict.fromkeys(id for pair in pairs for id in pair.ids))
        raise LfgalignError(f"--only: no pair has the id {some(sorted(unknown))}; the ids are {known}")
    return [index for index, ids in enumerate(ids_of) if ids & wanted]
