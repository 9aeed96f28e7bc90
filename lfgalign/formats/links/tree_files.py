"""The TIGER files that a TreeAligner file names: the user's own if TreeAligner opens them, or else ours beside it.

Beside `links.xml`, the trees of `en.conllu` are in `links.trees-of.en.conllu.xml`. Such a file ends in a checksum,
which tells a later run that it is ours and unchanged, and so may be replaced.
"""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path
from xml.parsers import expat

from lfgalign.formats.text.files import is_write_protected, read_start, replacing
from lfgalign.formats.text.xml import escape
from lfgalign.formats.trees.xml_ids import xml_id
from lfgalign.model.errors import LfgalignError

_MARK = ".trees-of."
_LAST_LINE = "<!-- Written by lfgalign, which replaces this file only if it is unchanged: {checksum} -->\n"
_LONGEST_PART = 100  # bytes of a file's name


def is_tree_file(name: str) -> bool:
    """Is this the name of a file that was written beside a TreeAligner file?"""
    return _MARK in name and name.endswith(".xml")


def origin_of(name: str) -> str:
    """What a treebank's name has in common with that of each file of its trees.

    >>> origin_of("links.trees-of.en.conllu.xml"), origin_of("en.conllu")
    ('en.conllu', 'en.conllu')
    """
    _links, _, origin = name.rpartition(_MARK)
    return origin.removesuffix(".xml")


def place_for_trees(links_file: Path, treebank_name: str, inputs: Iterable[Path]) -> Path:
    """Where to write a treebank's trees. The name gets a number if a file is in the way that must be kept."""
    stem, origin = shortened(links_file.stem), shortened(origin_of(treebank_name))
    kept = set(map(os.path.realpath, inputs))
    path = links_file.with_name(f"{stem}{_MARK}{origin}.xml")
    number = 1
    while os.path.lexists(path) and (os.path.realpath(path) in kept or not _may_replace(path, links_file)):
        number += 1
        path = links_file.with_name(f"{stem}-{number}{_MARK}{origin}.xml")
    return path


def shortened(name: str) -> str:
    """As much of a name as may become part of another file's."""
    return os.fsencode(name)[:_LONGEST_PART].decode(errors="ignore")


def _may_replace(path: Path, links_file: Path) -> bool:
    """Is it as we wrote it, and needed by no other file of links, such as a copy that is kept as gold?"""
    if path.is_symlink() or not path.is_file() or is_write_protected(path) or not _is_as_written(path):
        return False
    return not any(_names(other, path) for other in path.parent.glob("*.xml") if other != links_file)


def _names(links_file: Path, path: Path) -> bool:
    try:
        return links_file.is_file() and f'filename="{escape(path.name)}"' in read_start(links_file)
    except LfgalignError:
        return False


def _is_as_written(path: Path) -> bool:
    checksum = hashlib.sha256()
    last_line = b""
    try:
        with path.open("rb") as file:
            for line in file:
                checksum.update(last_line)
                last_line = line
    except OSError:
        return False
    return last_line.decode(errors="replace") == _LAST_LINE.format(checksum=checksum.hexdigest())


def write_tree_file(path: Path, lines: Iterable[str]) -> None:
    """Save the text of a TIGER file, and its checksum."""
    checksum = hashlib.sha256()
    with replacing(path) as file:
        for line in lines:
            file.write(line)
            checksum.update(line.encode())
        file.write(_LAST_LINE.format(checksum=checksum.hexdigest()))


def opens_in_treealigner(path: Path) -> bool:
    """Is this one file of strictly well-formed TIGER-XML, with a head, and with valid ids that are all different?"""
    if not path.is_file():
        return False
    tags: set[str] = set()
    ids: set[str] = set()

    def check_element(tag: str, attributes: dict[str, str]) -> None:
        tags.add(tag)
        if tag in ("s", "t", "nt"):
            id = attributes.get("id", "")
            if id in ids or xml_id(id) != id:
                refuse()
            ids.add(id)
        elif tag == "subcorpus" and "external" in attributes:
            refuse()

    def refuse(*_: object) -> None:
        raise ValueError

    parser = expat.ParserCreate()
    parser.StartElementHandler = check_element
    parser.EntityDeclHandler = refuse
    try:
        with path.open("rb") as file:
            parser.ParseFile(file)
    except (expat.ExpatError, OSError, LookupError, ValueError):  # the last two also for an encoding that it lacks
        return False
    return tags >= {"corpus", "head", "terminals"}
