"""The pairs that a file names: a table of ids, results, TreeAligner, OPUS, InterText, hunalign or Vecalign."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePosixPath

from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.parallel.opus import LinkGroup, is_opus, read_opus
from lfgalign.formats.parallel.pairs import NamedPair, read_pairs
from lfgalign.formats.parallel.positions import is_vecalign, read_ladder, read_vecalign
from lfgalign.formats.stored.results import looks_like_results
from lfgalign.formats.text.files import read_lines
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.node_links import NodeLinkFile
from lfgalign.pipeline.imported.sentences import pairs_in_results
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.pairs.check import PairingCheck, PairOfIds, Way
from lfgalign.pipeline.pairs.units import KnownIds

_MOST_PROBLEMS = 8  # that one message lists
_AS_WRITTEN, _TURNED = "as they are written", "the other way round"


def listed_pairs(path: Path, treebanks: Sides[Treebank], check: PairingCheck, encoding: str | None) -> list[PairOfIds]:
    """The pairs of the file, source first. Raises `LfgalignError` if it names sentences that are not there."""
    if is_opus(path):
        return _of_documents(path, treebanks, check, encoding)
    if is_treealigner(path):
        return _by_id(treebanks, NodeLinkFile(path, treebanks, encoding).pairs())
    if looks_like_results(path):
        return _by_id(treebanks, pairs_in_results(path, treebanks, encoding))
    counts = treebanks.map(lambda treebank: len(treebank.sentences))
    if is_vecalign(path):
        positions = read_vecalign(path, encoding)
        if ways := _by_position(treebanks, positions, positions, ""):
            return check.best_of(ways, str(path)).pairs
        raise input_error(
            path, f"this is for longer texts than these, of {counts.source:,} and {counts.target:,} sentences"
        )
    ladder, turned_ladder = read_ladder(path, encoding, counts), read_ladder(path, encoding, counts.swapped())
    ways = _by_position(treebanks, ladder, turned_ladder, "by the rungs of a ladder, ")
    try:  # where ids are numbers from 0, a table of them may look like a ladder
        table = _of_table(path, treebanks, encoding)
    except LfgalignError:
        if not ways:
            raise
        return check.best_of(ways, str(path)).pairs
    if ways:
        rivals = [way._replace(is_usual=False) for way in ways[:1]]
        has_negative_score = any(re.search(r"\s-[.\d]", line) for _number, line in read_lines(path, encoding))
        ways = ways if has_negative_score else [Way("by their ids", table, is_usual=True), *rivals]
        return check.best_of(ways, str(path)).pairs
    known = treebanks.map(KnownIds)
    if all(id in known.on(side.other) for pair in table for side in Side for id in pair.on(side)):
        check.warn_if_swapped(table, [pair.swapped() for pair in table], str(path))
    return table


def _by_position(
    treebanks: Sides[Treebank], positions: list[Sides[Sequence[int]]], turned: list[Sides[Sequence[int]]], how: str
) -> list[Way]:
    """A sentence aligner may have been given either text first. Only a way that stays within the texts counts."""
    sources, targets = treebanks.map(lambda treebank: [stored.id for stored in treebank.sentences])
    ways = []
    for name, listed in ((_AS_WRITTEN, positions), (_TURNED, [pair.swapped() for pair in turned])):
        if listed and all(max(pair.source) < len(sources) and max(pair.target) < len(targets) for pair in listed):
            pairs: list[PairOfIds] = [
                Sides([sources[i] for i in here], [targets[j] for j in there]) for here, there in listed
            ]
            ways.append(Way(how + name, pairs, is_usual=name == _AS_WRITTEN))
    return ways


def _of_table(path: Path, treebanks: Sides[Treebank], encoding: str | None) -> list[PairOfIds]:
    listed = read_pairs(path, encoding)
    renamed = _renamed(listed, treebanks)
    if _count_known(listed, treebanks) < _count_known(renamed, treebanks) == len(listed):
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


def _by_id(treebanks: Sides[Treebank], listed: Iterable[NamedPair], may_name_more: bool = False) -> list[PairOfIds]:
    """Look up the sentences that a list names. `may_name_more` is for a list that was made for a larger corpus."""
    known = treebanks.map(KnownIds)
    pairs: list[PairOfIds] = []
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


def _of_documents(path: Path, treebanks: Sides[Treebank], check: PairingCheck, encoding: str | None) -> list[PairOfIds]:
    """OPUS puts its languages in the order of the alphabet, so either may be the source.

    If it aligns several pairs of documents, each document is the treebank file of the same name.
    """
    groups = read_opus(path, encoding)
    leanings = [_leaning(group.documents, treebanks) for group in groups]
    groups = [group.turned() if leaning < 0 else group for group, leaning in zip(groups, leanings, strict=True)]
    ways, errors, absent = [], [], {}
    for name, listed in ((_AS_WRITTEN, groups), (_TURNED, [group.turned() for group in groups])):
        pairs, absent[name] = _in_treebanks(listed, treebanks)
        try:
            if absent[name] and not pairs:
                documents = some(absent[name], 3)
                raise input_error(
                    path, f"this aligns several documents ({documents}), and no treebank file is named like one of them"
                )
            ways.append(Way(name, _by_id(treebanks, pairs), is_usual=listed is groups and any(leanings)))
        except LfgalignError as error:
            errors.append(error)
    if not ways:
        raise errors[0]
    best = check.best_of(ways, str(path))
    if lacking := absent[best.name]:
        warn(f"{path}: passed over {counted(len(lacking), 'document')} that the treebanks lack: {some(lacking, 3)}")
    return best.pairs


def _leaning(documents: Sides[str], treebanks: Sides[Treebank]) -> int:
    """Above 0 if the treebanks are named like the documents (`en.conllu`, `en/tale.xml`); below 0 if crosswise."""
    words = documents.map(_words_in)
    first, second = words.source - words.target, words.target - words.source
    source, target = treebanks.map(lambda treebank: _words_in(f"{treebank.path.parent.name}/{treebank.path.name}"))
    return len(first & source) + len(second & target) - len(first & target) - len(second & source)


def _words_in(path: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", path))


def _in_treebanks(groups: list[LinkGroup], treebanks: Sides[Treebank]) -> tuple[list[NamedPair], list[str]]:
    """The pairs under the ids that their sentences have in the treebanks, and the documents that those lack."""
    files = treebanks.map(_ids_by_file)
    pairs = []
    absent = []
    for group in groups:
        names = group.documents.map(_bare_name)
        if len(groups) > 1 and (names.source not in files.source or names.target not in files.target):
            absent.append(group.documents.source)
            continue
        source_ids, target_ids = files.source.get(names.source, {}), files.target.get(names.target, {})
        for place, source, target in group.pairs:
            pairs.append(NamedPair(place, source_ids.get(source, source), target_ids.get(target, target)))
    return pairs, absent


def _bare_name(path: str) -> str:
    """`story`, for `en/story.xml.gz`."""
    return PurePosixPath(path.removesuffix(".gz")).stem


def _ids_by_file(treebank: Treebank) -> dict[str, dict[str, str]]:
    """For each file, its sentences' ids in the treebank, by those in the file: `ch2:s1` for the `s1` of `ch2`."""
    files: dict[str, dict[str, str]] = {}
    for stored in treebank.sentences:
        ids = files.setdefault(stored.file, {})
        ids[stored.id.removeprefix(f"{stored.file}:")] = stored.id
        files.setdefault(_bare_name(stored.file), ids)  # the file may have had two endings
    return files
