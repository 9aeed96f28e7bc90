"""Which sentence translates which: by position, by file name, or as a list says."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.pairs import NamedPair
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, some
from lfgalign.pipeline.treebank import Entry, Treebank


class Pair(NamedTuple):
    source: Entry
    target: Entry

    @property
    def error(self) -> str | None:
        return "\n".join(dict.fromkeys(filter(None, (self.source.error, self.target.error)))) or None


def pair_up(source: Treebank, target: Treebank) -> list[Pair]:
    """Two folders pair by file name, and anything else by position."""
    if not (source.path.is_dir() and target.path.is_dir()):
        return _by_position(source.entries, target.entries, source.path, target.path)
    files: tuple[dict[str, list[Entry]], ...] = {}, {}
    for treebank, own in zip((source, target), files, strict=True):
        for entry in treebank.entries:
            own.setdefault(entry.file, []).append(entry)
    odd = [
        f"only in {treebank.path}: {some(name for name in own if name not in other)}"
        for treebank, own, other in ((source, files[0], files[1]), (target, files[1], files[0]))
        if own.keys() - other.keys()
    ]
    if odd:
        raise LfgalignError(f"the folders do not pair up by file name ({'; '.join(odd)}). Name the pairs with --pairs")
    return [
        pair
        for name, entries in files[0].items()
        for pair in _by_position(entries, files[1][name], source.path / name, target.path / name)
    ]


def _by_position(source: list[Entry], target: list[Entry], source_path: Path, target_path: Path) -> list[Pair]:
    for own, other in ((source, target), (target, source)):
        if len(own) == 1 and own[0].error:  # a whole file is unreadable, so all that it should pair with fails
            own *= len(other)
    if len(source) != len(target):
        longer, shorter = sorted((source, target), key=len, reverse=True)
        known = {entry.id for entry in shorter}
        odd = [entry.id for entry in longer if entry.id not in known]
        if len(odd) != len(longer) - len(shorter):
            odd = [entry.id for entry in longer[len(shorter) :]]
        raise LfgalignError(
            f"{source_path} has {counted(len(source), 'sentence')} and {target_path} has {len(target):,}, "
            f"so they do not pair up; left over: {some(odd)}. Name the pairs with --pairs"
        )
    ids = [[entry.id for entry in side] for side in (source, target)]
    if ids[0] != ids[1] and set(ids[0]) == set(ids[1]):
        message = f"{source_path} and {target_path} have the same ids in another order, but are paired by position"
        warnings.warn(f"{message}; name the pairs with --pairs if that is wrong", LfgalignWarning, stacklevel=1)
    return [Pair(*both) for both in zip(source, target, strict=True)]


def pair_by_name(source: Treebank, target: Treebank, named: Iterable[NamedPair], is_wider: bool = False) -> list[Pair]:
    """A first row that names no sentence is a header. `is_wider` is for a list made for a larger corpus."""
    by_id = [{entry.id: entry for entry in treebank.entries} for treebank in (source, target)]
    pairs, problems, foreign = [], [], []
    for index, (place, *given) in enumerate(named):
        # An id may be given as the name of its file, or as Moses writes it, without its `s`.
        ids = [
            next((n for n in (id, Path(id).stem, f"s{id}") if n in own), id)
            for id, own in zip(given, by_id, strict=True)
        ]
        missing = [side for side in (0, 1) if ids[side] not in by_id[side]]
        if index == 0 and len(missing) == 2 and not any(map(str.isdigit, "".join(ids))):
            continue
        if missing and is_wider:
            foreign.append(place)
            continue
        for side, treebank in enumerate((source, target)):
            if side in missing:
                swapped = ids[1] in by_id[0] and ids[0] in by_id[1]
                hint = "; are the columns swapped?" if swapped else ""
                problems.append(f"{place}: {treebank.path} has no sentence {ids[side]!r}{hint}")
        if not missing:
            pairs.append(Pair(by_id[0][ids[0]], by_id[1][ids[1]]))
    if problems:
        raise LfgalignError("\n".join(problems[:8] + [f"and {len(problems) - 8} more"] * (len(problems) > 8)))
    if foreign:
        message = f"{foreign[0]}: passed over {counted(len(foreign), 'pair')} whose sentences the treebanks do not have"
        warnings.warn(message, LfgalignWarning, stacklevel=1)
    return pairs
