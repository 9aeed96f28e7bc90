"""An OPUS sentence alignment laid over two treebanks: which way round it is, and which file each document is."""

from pathlib import Path, PurePosixPath

from lfgalign.formats.parallel.opus import LinkGroup, read_opus
from lfgalign.formats.parallel.pairs import NamedPair
from lfgalign.model.errors import counted, input_error, some, warn
from lfgalign.model.sides import Sides
from lfgalign.pipeline.load import Treebank


def opus_pairs(path: Path, treebanks: Sides[Treebank], encoding: str | None) -> list[NamedPair]:
    """The pairs of the file, source first, under the ids that their sentences have in the treebanks.

    If it aligns several pairs of documents, each document is the treebank file of the same name.
    """
    groups = [_source_first(group, treebanks) for group in read_opus(path, encoding)]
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
    if absent and not pairs:
        cause = f"this aligns several documents ({some(absent, 3)}), and no treebank file is named like one of them"
        raise input_error(path, cause)
    if absent:
        warn(f"{path}: passed over {counted(len(absent), 'document')} that the treebanks lack: {some(absent, 3)}")
    return pairs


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


def _source_first(group: LinkGroup, treebanks: Sides[Treebank]) -> LinkGroup:
    """A document's path starts with its language. The group is turned round if the treebanks' names say so."""
    languages = group.documents.map(_language)
    names = treebanks.map(lambda treebank: {treebank.path.parent.name, *treebank.path.name.split(".")})
    straight = (languages.source in names.source) + (languages.target in names.target)
    crossed = (languages.source in names.target) + (languages.target in names.source)
    if straight >= crossed:
        return group
    pairs = [NamedPair(pair.place, pair.target, pair.source) for pair in group.pairs]
    return LinkGroup(group.documents.swapped(), pairs)


def _language(document: str) -> str | None:
    folder, _, name = document.partition("/")
    return folder if name else None
