"""The second step: which sentence translates which. They pair as a list or their ids say, or by file and position.

With `--find-pairs`, their content decides: see `find_pairs.py`.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import TypeAlias

from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.parallel.opus import is_opus
from lfgalign.formats.parallel.pairs import NamedPair, read_pairs
from lfgalign.model.errors import LfgalignError, counted, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import unit_id
from lfgalign.pipeline.imported.node_links import NodeLinkFile
from lfgalign.pipeline.imported.release_0_1 import has_former_ids
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.find_pairs import describe_pairings, find_pairings
from lfgalign.pipeline.pairs.opus_pairs import opus_pairs
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.pairs.units import KnownIds, stored_unit
from lfgalign.pipeline.runtime.notices import tell
from lfgalign.pipeline.runtime.spool import Spool

_MOST_PROBLEMS = 8  # that one message lists
_REMEDY = "Let --find-pairs find the pairs, or name them with --pairs"
_PART = re.compile(r"(?:^|[-_.])((?:train|dev|test)(?:-\w+)?)(?:\.conll[ux]?)?$")  # in a name such as en_pud-ud-test

_PairOfIds: TypeAlias = Sides[Sequence[str]]  # of the one or more sentences on each side


def pair_sentences(treebanks: Sides[Treebank], options: AlignOptions, spool: Spool) -> list[SentencePair]:
    """The pairs to align. Raises `LfgalignError` if the sides do not pair up, or if no pair can be read."""
    if options["pairs"] and options["find_pairs"]:
        raise LfgalignError("--pairs names the pairs and --find-pairs looks for them; give only one of the two")
    if options["pairs"]:
        pairs = _with_units(treebanks, _as_listed(treebanks, Path(options["pairs"]), options["encoding"]), spool)
    elif options["find_pairs"]:
        pairs = _with_units(treebanks, _as_found(treebanks, options), spool)
    elif parallel := by_parallel_id(treebanks):
        pairs = parallel
    elif treebanks.source.path.is_dir() and treebanks.target.path.is_dir():
        pairs = _by_file_name(treebanks)
    else:
        pairs = _by_position(treebanks)
    if not pairs:
        raise LfgalignError(f"{options['pairs']}: no pair of sentences is named")
    if all(pair.error for pair in pairs):
        raise LfgalignError(pairs[0].error)
    return pairs


def _by_file_name(folders: Sides[Treebank]) -> list[SentencePair]:
    """Files of the same name or part belong together, and their sentences pair by position."""
    files = folders.map(_split_into_files)
    parts = files.map(_by_part)
    if files.source.keys() != files.target.keys() and parts.source and parts.source.keys() == parts.target.keys():
        files = parts
    problems = []
    for side in Side:
        unmatched = [name for name in files.on(side) if name not in files.on(side.other)]
        if unmatched:
            problems.append(f"only in {folders.on(side).path}: {some(unmatched)}")
    if problems:
        cause = "; ".join(problems)
        raise LfgalignError(f"the folders do not pair up by file name ({cause}). {_REMEDY}")
    pairs = []
    for name in files.source:
        pairs += _by_position(Sides(files.source[name], files.target[name]))
    return pairs


def _split_into_files(folder: Treebank) -> dict[str, Treebank]:
    files: dict[str, Treebank] = {}
    for stored in folder.sentences:
        files.setdefault(stored.file, Treebank(folder.path / stored.file, [])).sentences.append(stored)
    return files


def _by_part(files: dict[str, Treebank]) -> dict[str, Treebank]:
    """The files by their parts, such as `train` and `test`; none, unless each names a part of its own."""
    parts = {}
    for name, file in files.items():
        if part := _PART.search(name):
            parts[part.group(1)] = file
    return parts if len(parts) == len(files) else {}


def _by_position(treebanks: Sides[Treebank]) -> list[SentencePair]:
    source, target = treebanks
    sources, targets = source.sentences, target.sentences
    # If a whole file is unreadable, every pair that it should be part of fails.
    if len(sources) == 1 and sources[0].error:
        sources = sources * len(targets)
    if len(targets) == 1 and targets[0].error:
        targets = targets * len(sources)
    if len(sources) != len(targets):
        raise LfgalignError(
            f"{source.path} has {counted(len(sources), 'sentence')} and {target.path} has {len(targets):,}, "
            f"so they do not pair up; left over: {some(_left_over(sources, targets))}. {_REMEDY}"
        )
    source_ids, target_ids = [stored.id for stored in sources], [stored.id for stored in targets]
    if source_ids != target_ids and set(source_ids) == set(target_ids):
        warn(
            f"{source.path} and {target.path} have the same ids in another order, but are paired by position; "
            "name the pairs with --pairs if that is wrong"
        )
    return list(map(SentencePair, sources, targets))


def _left_over(sources: list[StoredSentence], targets: list[StoredSentence]) -> list[str]:
    """The ids that only the longer side has, if they make up the difference; or else its last ones."""
    shorter, longer = sorted((sources, targets), key=len)
    known = {stored.id for stored in shorter}
    unknown = [stored.id for stored in longer if stored.id not in known]
    if len(unknown) == len(longer) - len(shorter):
        return unknown
    return [stored.id for stored in longer[len(shorter) :]]


def _with_units(treebanks: Sides[Treebank], listed: Iterable[_PairOfIds], spool: Spool) -> list[SentencePair]:
    """The pairs with these ids. Several sentences on a side become one unit."""
    by_id = treebanks.map(lambda treebank: {stored.id: stored for stored in treebank.sentences})
    pairs = []
    for pair_of_ids in listed:
        sides = []
        for ids, sentences in zip(pair_of_ids, by_id, strict=True):
            sides.append(stored_unit(unit_id(ids, sentences), [sentences[id] for id in ids], spool))
        pairs.append(SentencePair(*sides))
    return pairs


def _as_found(treebanks: Sides[Treebank], options: AlignOptions) -> list[_PairOfIds]:
    pairings = find_pairings(treebanks, options)
    found: list[_PairOfIds] = [Sides(source, target) for source, target, _ in pairings if source and target]
    if not found:
        raise LfgalignError(
            f"no sentence of {treebanks.source.path} seems to have a partner in {treebanks.target.path}"
        )
    tell(f"{describe_pairings(pairings)}. To see and correct them, use lfgalign pair.", options)
    return found


def _as_listed(treebanks: Sides[Treebank], path: Path, encoding: str | None) -> list[_PairOfIds]:
    if is_opus(path):
        return _by_id(treebanks, opus_pairs(path, treebanks, encoding))
    if is_treealigner(path):
        return _by_id(treebanks, NodeLinkFile(path, treebanks, encoding).pairs())
    listed = read_pairs(path, encoding)
    renamed = _renamed(listed, treebanks)
    if has_former_ids(path) or _count_known(listed, treebanks) < _count_known(renamed, treebanks) == len(listed):
        listed = renamed
    return _by_id(treebanks, listed, may_name_more=path.suffix.lower() == ".ids")


def _renamed(listed: list[NamedPair], treebanks: Sides[Treebank]) -> list[NamedPair]:
    """The pairs of a list that goes by the ids of release 0.1, under their present ids."""
    source_ids, target_ids = treebanks.map(lambda side: {stored.former_id: stored.id for stored in side.sentences})
    renamed = []
    for named in listed:
        source, target = source_ids.get(named.source, named.source), target_ids.get(named.target, named.target)
        renamed.append(named._replace(source=source, target=target))
    return renamed


def _count_known(listed: list[NamedPair], treebanks: Sides[Treebank]) -> int:
    ids = treebanks.map(lambda treebank: {stored.id for stored in treebank.sentences})
    return sum(named.source in ids.source and named.target in ids.target for named in listed)


def _by_id(treebanks: Sides[Treebank], listed: Iterable[NamedPair], may_name_more: bool = False) -> list[_PairOfIds]:
    """Look up the sentences that a list names. `may_name_more` is for a list that was made for a larger corpus."""
    known = treebanks.map(KnownIds)
    pairs: list[_PairOfIds] = []
    problems, passed_over = [], []
    for row, named in enumerate(listed):
        ids = Sides(known.source.meant_by(named.source), known.target.meant_by(named.target))
        missing = [(side, id) for side in Side for id in ids.on(side) if id not in known.on(side)]
        is_all_missing = len(missing) == len(ids.source) + len(ids.target)
        if not missing:
            pairs.append(ids)
            if repeated := [id for side in ids for id in dict.fromkeys(side) if side.count(id) > 1]:
                problems.append(f"{named.place}: the sentence {some(repeated)} is joined with itself")
        elif row == 0 and is_all_missing and not any(map(str.isdigit, named.source + named.target)):
            continue  # a header
        elif may_name_more:
            passed_over.append(named.place)
        else:
            is_swapped = known.source.has_all(named.target) and known.target.has_all(named.source)
            hint = "; are the columns swapped?" if is_swapped else ""
            for side, id in missing:
                problems.append(f"{named.place}: {treebanks.on(side).path} has no sentence {id!r}{hint}")
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"and {len(problems) - _MOST_PROBLEMS} more"]
    if problems:
        raise LfgalignError("\n".join(problems))
    if passed_over:
        pairs_named = counted(len(passed_over), "pair")
        warn(f"{passed_over[0]}: passed over {pairs_named} whose sentences the treebanks do not have")
    return pairs


def by_parallel_id(treebanks: Sides[Treebank]) -> list[SentencePair] | None:
    """The pairs, in the source's order; None if the ids are no guide. Sentences without a partner get a warning.

    Universal Dependencies gives sentences that translate each other the same `parallel_id`, `corpus/sentence`. A third
    part, such as `alt1` or `part2`, tells apart several translations, or pieces of one.
    """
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
