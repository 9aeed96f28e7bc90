"""Pairs by `parallel_id`, which Universal Dependencies gives to the sentences that translate each other.

It is `corpus/sentence`. A third part, such as `alt1` or `part2`, tells apart several translations, or pieces of one.
"""

from itertools import product

from lfgalign.model.errors import counted, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.sentence_pair import SentencePair


def by_parallel_id(treebanks: Sides[Treebank]) -> list[SentencePair] | None:
    """The pairs, in the source's order; None if the ids are no guide. Sentences without a partner get a warning."""
    groups = treebanks.map(_groups)
    shared = [id for id in groups.source if id in groups.target]
    if not shared:
        if groups.source and groups.target:
            warn(f"{treebanks.source.path} and {treebanks.target.path} have no parallel_id in common")
        return None
    if _agree_by_position(treebanks):
        return None
    pairs = []
    for id in shared:
        pairs += _pairs_of_group(groups.source[id], groups.target[id])
    for side in Side:
        paired = {pair.ids.on(side) for pair in pairs}
        if single := [stored.id for stored in treebanks.on(side).sentences if stored.id not in paired]:
            warn(
                f"{treebanks.on(side).path}: passed over {counted(len(single), 'sentence')} "
                f"without a parallel_id that the other side has: {some(single)}"
            )
    return pairs


def _groups(treebank: Treebank) -> dict[str, list[StoredSentence]]:
    groups: dict[str, list[StoredSentence]] = {}
    for stored in treebank.sentences:
        if stored.parallel_id:
            groups.setdefault("/".join(stored.parallel_id.split("/")[:2]), []).append(stored)
    return groups


def _agree_by_position(treebanks: Sides[Treebank]) -> bool:
    """Are the sides equally long, with the same id wherever both have one? Then those without one pair up too."""
    sources, targets = treebanks.source.sentences, treebanks.target.sentences
    if len(sources) != len(targets):
        return False
    on_both_sides = {stored.parallel_id for stored in sources} & {stored.parallel_id for stored in targets}
    for source, target in zip(sources, targets, strict=True):
        ids = {source.parallel_id, target.parallel_id}
        if len(ids) > 1 and ("" not in ids or (ids - {""}) & on_both_sides):
            return False
    return True


def _pairs_of_group(sources: list[StoredSentence], targets: list[StoredSentence]) -> list[SentencePair]:
    """Where both sides have the same pieces, these pair up; or else each goes with each."""
    sources, targets = (sorted(group, key=lambda stored: stored.parallel_id) for group in (sources, targets))
    if [stored.parallel_id for stored in sources] == [stored.parallel_id for stored in targets]:
        return list(map(SentencePair, sources, targets))
    return [SentencePair(source, target) for source, target in product(sources, targets)]
