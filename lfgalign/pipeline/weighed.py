"""The link model's probabilities for a whole chunk of pairs: found at once, and kept in the cache for the next run."""

from collections.abc import Sequence
from functools import cached_property

from lfgalign.link_model.batch import Weighed, weigh_all
from lfgalign.link_model.table import EvidenceTable, Phase
from lfgalign.model.decision import NO_CONSTRAINTS
from lfgalign.pipeline.learn import Run, counted_items, pair_evidence
from lfgalign.pipeline.runtime.cache import Cache, cache_key
from lfgalign.pipeline.runtime.plain_data import from_plain, to_plain


def key_of_weighing(run: Run) -> str | None:
    """A name made from all that the probabilities depend on; None if they are not to be kept.

    An encoder's part is not kept, as its model may change under its name.
    """
    if run.key is None or run.similarities:
        return None
    model = to_plain(run.corpus.models.link_model.phases[Phase.FINAL])
    return cache_key("weighed", [run.key.encode(), model]) if model else None


class WeighedChunk:
    """Weighs the pairs of a chunk when the first is asked for. `key` is the run's `key_of_weighing`.

    Pairs with several readings or with a user's decisions are left to their own `EvidenceTable`.
    """

    def __init__(self, run: Run, chunk: Sequence[int], key: str | None) -> None:
        self._run = run
        self._key = key and cache_key("weighed", [key.encode(), repr(list(chunk)).encode()])
        self._indexes = []
        for index in run.corpus.readable(chunk):
            is_packed = any(stored.is_packed for stored in run.corpus.pairs[index].sides)
            if not is_packed and run.corpus.aids.decision(index).constraints == NO_CONSTRAINTS:
                self._indexes.append(index)

    def of_pair(self, index: int) -> Weighed | None:
        return self._weighed[index] if index in self._indexes else None

    @cached_property
    def _weighed(self) -> dict[int, Weighed]:
        if not self._key:
            return self._weigh()
        cache = Cache(is_on=True)
        weighed = from_plain(cache.get(self._key), dict[int, Weighed])
        if weighed is None:
            weighed = self._weigh()
            if data := to_plain(weighed):
                cache.put(self._key, data)
        return weighed

    def _weigh(self) -> dict[int, Weighed]:
        tables = []
        for index in self._indexes:
            items = counted_items(self._run.corpus, index)
            evidence = pair_evidence(self._run, index, items, NO_CONSTRAINTS)
            tables.append(EvidenceTable(evidence, *items, evidence.phase))
        return dict(zip(self._indexes, weigh_all(tables), strict=True))
