"""The second step: which sentence translates which. They pair as a list or their ids say, or by file and position.

`listed.py` reads a list, and `check.py` checks the outcome. With `--find-pairs`, the content decides: `find_pairs.py`.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path

from lfgalign.formats.parallel.pairs import OF_TRANSLATION
from lfgalign.formats.readers import is_treebank
from lfgalign.formats.text.folders import natural
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import unit_id
from lfgalign.pipeline.load import StoredSentence, Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.check import NOTICEABLY, PairingCheck, PairOfIds, Way
from lfgalign.pipeline.pairs.find_pairs import describe_pairings, find_pairings
from lfgalign.pipeline.pairs.listed import listed_pairs
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.pipeline.pairs.units import stored_unit
from lfgalign.pipeline.runtime.notices import tell
from lfgalign.pipeline.runtime.spool import Spool

_REMEDY = "Let --find-pairs find the pairs, or name them with --pairs"
_PART = re.compile(r"(?:^|[-_.])((?:train|dev|test)(?:-\w+)?)(?:\.conll[ux]?)?$")  # in a name such as en_pud-ud-test
_NUMBERED = re.compile(r"(.*?)(\d{1,9})")
_VARIANT = re.compile(r"(.*\d)(?:[-._/]\w+|[a-z]+)")  # such as s1.1 or s1b, beside s1


def pair_sentences(treebanks: Sides[Treebank], options: AlignOptions, spool: Spool) -> list[SentencePair]:
    """The pairs to align. Raises `LfgalignError` if the sides do not pair up, or if no pair can be read."""
    if options["pairs"] and options["find_pairs"]:
        raise LfgalignError("--pairs names the pairs and --find-pairs looks for them; give only one of the two")
    check = PairingCheck(treebanks)
    if options["pairs"]:
        pairs = _with_units(
            treebanks, listed_pairs(Path(options["pairs"]), treebanks, check, options["encoding"]), spool
        )
    elif options["find_pairs"]:
        pairs = _with_units(treebanks, _as_found(treebanks, options), spool)
    elif any(map(_is_translation, treebanks)) and not any(map(_is_plain_text, treebanks)) and _shared_ids(treebanks):
        pairs = _by_shared_ids(treebanks)
    elif parallel := _by_parallel_id(treebanks):
        pairs = _with_units(treebanks, parallel, spool)
    elif treebanks.source.path.is_dir() and treebanks.target.path.is_dir():
        pairs = _by_file_name(treebanks, check)
    elif any(map(_is_plain_text, treebanks)):
        pairs = _by_line(treebanks, keeps_empty_pairs=options["tokenised"])
    else:
        pairs = _by_ids_or_position(treebanks, check)
    if not pairs:
        raise LfgalignError(f"{options['pairs']}: no pair of sentences is named")
    if all(pair.error for pair in pairs):
        raise LfgalignError(pairs[0].error)
    if not options["find_pairs"]:
        check.warn_if_shifted(pairs)
    return pairs


def _is_plain_text(treebank: Treebank) -> bool:
    return (
        not all(stored.is_parsed for stored in treebank.sentences)
        and treebank.path.is_file()
        and not is_treebank(treebank.path)
    )


def _by_line(treebanks: Sides[Treebank], keeps_empty_pairs: bool) -> list[SentencePair]:
    """With plain text. An empty line holds the place of a missing translation, if the sides then are equally long."""
    sources, targets = treebanks.map(lambda side: _with_empty_lines(side) if _is_plain_text(side) else side.sentences)
    if len(sources) != len(targets):
        return _by_position(treebanks)
    pairs = list(map(SentencePair, sources, targets))
    written = treebanks.map(lambda treebank: {stored.id for stored in treebank.sentences})
    return [
        pair
        for pair in pairs
        if keeps_empty_pairs or pair.source.id in written.source or pair.target.id in written.target
    ]


def _with_empty_lines(text: Treebank) -> list[StoredSentence]:
    lines: list[StoredSentence] = []
    for stored in text.sentences:
        for number in range(len(lines) + 1, int(stored.id)):
            lines.append(
                StoredSentence(str(number), stored.file, str(input_error(text.path, "the line is empty", number)))
            )
        lines.append(stored)
    return lines


def _is_translation(treebank: Treebank) -> bool:
    """Has `lfgalign parse` made it from another file's translation lines, and so given it that file's ids?"""
    return any(stored.parallel_id.startswith(OF_TRANSLATION) for stored in treebank.sentences)


def _shared_ids(treebanks: Sides[Treebank]) -> list[str]:
    """In the source's order; none, unless they are most of the shorter side's."""
    target_ids = {stored.id for stored in treebanks.target.sentences}
    shared = [stored.id for stored in treebanks.source.sentences if stored.id in target_ids]
    return shared if 2 * len(shared) > min(len(treebanks.source.sentences), len(target_ids)) else []


def _by_shared_ids(treebanks: Sides[Treebank]) -> list[SentencePair]:
    shared = _shared_ids(treebanks)
    _warn_of_unpaired(treebanks, [Sides([id], [id]) for id in shared], "an id")
    sources, targets = treebanks.map(lambda treebank: {stored.id: stored for stored in treebank.sentences})
    return [SentencePair(sources[id], targets[id]) for id in shared]


def _by_ids_or_position(treebanks: Sides[Treebank], check: PairingCheck) -> list[SentencePair]:
    """Ids that name the same sentences pair them; mere running numbers do not."""
    ids = treebanks.map(lambda treebank: [stored.id for stored in treebank.sentences])
    by_ids = Way("by their ids", [Sides([id], [id]) for id in _shared_ids(treebanks)])
    if ids.source == ids.target or not by_ids.pairs:
        return _by_position(treebanks)
    are_running = _are_running_numbers(ids)
    if len(ids.source) == len(ids.target):
        in_order = Way(
            "by position", [Sides([source], [target]) for source, target in zip(*ids, strict=True)], are_running
        )
        ids_decide = check.best_of([in_order, by_ids], " and ".join(str(side.path) for side in treebanks)) is by_ids
    else:  # bare numbers with gaps may be those of lines, or of a larger corpus, so the sentences must agree
        are_bare = all(id.isdecimal() for id in ids.source)
        ids_decide = not are_running and check.fit_of(by_ids.pairs) > (NOTICEABLY if are_bare else -NOTICEABLY)
    return _by_shared_ids(treebanks) if ids_decide else _by_position(treebanks)


def _are_running_numbers(ids: Sides[list[str]]) -> bool:
    """Has each side counted the sentences of some text for itself, and come to other numbers?

    >>> [_are_running_numbers(Sides(["s1", "s2", "s3"], ids)) for ids in (["s1", "s2"], ["s1", "s3"], ["s1", "s1b"])]
    [True, False, False]
    """
    numbers: Sides[dict[str, list[int]]] = Sides({}, {})
    for listed, by_prefix in zip(ids, numbers, strict=True):
        known = set(listed)
        for id in listed:
            if (variant := _VARIANT.fullmatch(id)) and variant[1] in known:
                return False
            if numbered := _NUMBERED.fullmatch(id):
                by_prefix.setdefault(numbered[1], []).append(int(numbered[2]))
    for prefix in numbers.source.keys() & numbers.target.keys():
        both = numbers.source[prefix], numbers.target[prefix]
        if both[0] != both[1] and all(own[0] <= 1 and own == list(range(own[0], own[0] + len(own))) for own in both):
            return True
    return False


def _by_file_name(folders: Sides[Treebank], check: PairingCheck) -> list[SentencePair]:
    """Files of the same name or part belong together, and their sentences pair as those of two files do."""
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
        pairs += _by_ids_or_position(Sides(files.source[name], files.target[name]), check)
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
    return list(map(SentencePair, sources, targets))


def _left_over(sources: list[StoredSentence], targets: list[StoredSentence]) -> list[str]:
    """The ids that only the longer side has, if they make up the difference; or else its last ones."""
    shorter, longer = sorted((sources, targets), key=len)
    known = {stored.id for stored in shorter}
    unknown = [stored.id for stored in longer if stored.id not in known]
    if len(unknown) == len(longer) - len(shorter):
        return unknown
    return [stored.id for stored in longer[len(shorter) :]]


def _with_units(treebanks: Sides[Treebank], listed: Iterable[PairOfIds], spool: Spool) -> list[SentencePair]:
    """The pairs with these ids. Several sentences on a side become one unit."""
    by_id = treebanks.map(lambda treebank: {stored.id: stored for stored in treebank.sentences})
    pairs = []
    for pair_of_ids in listed:
        sides = []
        for ids, sentences in zip(pair_of_ids, by_id, strict=True):
            sides.append(stored_unit(unit_id(ids, sentences), [sentences[id] for id in ids], spool))
        pairs.append(SentencePair(*sides))
    return pairs


def _as_found(treebanks: Sides[Treebank], options: AlignOptions) -> list[PairOfIds]:
    pairings = find_pairings(treebanks, options)
    found: list[PairOfIds] = [Sides(source, target) for source, target, _ in pairings if source and target]
    if not found:
        raise LfgalignError(
            f"no sentence of {treebanks.source.path} seems to have a partner in {treebanks.target.path}"
        )
    tell(f"{describe_pairings(pairings)}. To see and correct them, use lfgalign pair.", options)
    return found


def _by_parallel_id(treebanks: Sides[Treebank]) -> list[PairOfIds] | None:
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
    _warn_of_unpaired(treebanks, pairs, "a parallel_id")
    return pairs


def _warn_of_unpaired(treebanks: Sides[Treebank], pairs: Sequence[PairOfIds], without: str) -> None:
    for side in Side:
        paired = {id for pair in pairs for id in pair.on(side)}
        if single := [stored.id for stored in treebanks.on(side).sentences if stored.id not in paired]:
            warn(
                f"{treebanks.on(side).path}: passed over {counted(len(single), 'sentence')} "
                f"without {without} that the other side has: {some(single)}"
            )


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


def _pairs_of_group(sources: list[StoredSentence], targets: list[StoredSentence]) -> list[PairOfIds]:
    """Where both sides have the same pieces, these pair up; or else each translation, whole, goes with each."""
    sources, targets = (sorted(group, key=lambda stored: natural(stored.parallel_id)) for group in (sources, targets))
    if [stored.parallel_id for stored in sources] == [stored.parallel_id for stored in targets]:
        return [Sides([source.id], [target.id]) for source, target in zip(sources, targets, strict=True)]
    return [Sides(source, target) for source, target in product(_wholes(sources), _wholes(targets))]


def _wholes(group: list[StoredSentence]) -> list[list[str]]:
    """The ids of each translation: `alt2part1` and `alt2part2` are pieces of one."""
    wholes: dict[tuple[str, str], list[str]] = {}
    for stored in group:
        whole, pieces = re.subn(r"part\d+$", "", stored.parallel_id)
        wholes.setdefault((whole, "" if pieces else stored.id), []).append(stored.id)
    return list(wholes.values())
