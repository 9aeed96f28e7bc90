"""The second step: which sentence translates which. They pair as a list or their ids say, or by file and position."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from lfgalign.formats.opus import is_opus
from lfgalign.formats.pairs import NamedPair, read_pairs
from lfgalign.formats.treealigner import is_treealigner
from lfgalign.formats.xml_ids import xml_id
from lfgalign.model.errors import LfgalignError, counted, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.former import has_former_ids
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.node_links import NodeLinkFile
from lfgalign.pipeline.options import InputOptions
from lfgalign.pipeline.opus_pairs import opus_pairs
from lfgalign.pipeline.parallel_ids import by_parallel_id
from lfgalign.pipeline.sentence_pair import SentencePair

_MOST_PROBLEMS = 8  # that one message lists
_PART = re.compile(r"(?:^|[-_.])((?:train|dev|test)(?:-\w+)?)(?:\.conll[ux]?)?$")  # in a name such as en_pud-ud-test


def pair_sentences(treebanks: Sides[Treebank], options: InputOptions) -> list[SentencePair]:
    """The pairs to align. Raises `LfgalignError` if the sides do not pair up, or if no pair can be read."""
    if options["pairs"]:
        pairs = _as_listed(treebanks, Path(options["pairs"]), options["encoding"])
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
        raise LfgalignError(f"the folders do not pair up by file name ({cause}). Name the pairs with --pairs")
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
            f"so they do not pair up; left over: {some(_left_over(sources, targets))}. Name the pairs with --pairs"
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


def _as_listed(treebanks: Sides[Treebank], path: Path, encoding: str | None) -> list[SentencePair]:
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


def _by_id(treebanks: Sides[Treebank], listed: Iterable[NamedPair], may_name_more: bool = False) -> list[SentencePair]:
    """Look up the sentences that a list names. `may_name_more` is for a list that was made for a larger corpus."""
    by_id = treebanks.map(lambda treebank: {stored.id: stored for stored in treebank.sentences})
    pairs, problems, passed_over = [], [], []
    for row, named in enumerate(listed):
        ids = Sides(_meant_id(named.source, by_id.source), _meant_id(named.target, by_id.target))
        missing = [side for side in Side if ids.on(side) not in by_id.on(side)]
        is_header = row == 0 and len(missing) == 2 and not any(map(str.isdigit, ids.source + ids.target))
        if not missing:
            pairs.append(SentencePair(by_id.source[ids.source], by_id.target[ids.target]))
        elif is_header:
            continue
        elif may_name_more:
            passed_over.append(named.place)
        else:
            is_swapped = ids.target in by_id.source and ids.source in by_id.target
            hint = "; are the columns swapped?" if is_swapped else ""
            for side in missing:
                problems.append(f"{named.place}: {treebanks.on(side).path} has no sentence {ids.on(side)!r}{hint}")
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"and {len(problems) - _MOST_PROBLEMS} more"]
    if problems:
        raise LfgalignError("\n".join(problems))
    if passed_over:
        pairs_named = counted(len(passed_over), "pair")
        warn(f"{passed_over[0]}: passed over {pairs_named} whose sentences the treebanks do not have")
    return pairs


def _meant_id(given: str, sentences: Mapping[str, StoredSentence]) -> str:
    """An id may be given as the name of its file, without its `s` as by Moses, or as it was before `convert`."""
    for id in (given, Path(given).stem, f"s{given}", xml_id(given)):
        if id in sentences:
            return id
    return given
