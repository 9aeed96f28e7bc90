"""TIGER-XML: each sentence lists its terminals and its nonterminals, and edges name daughters by their ids.

    <s id="s1"><graph root="s1_500">
      <terminals> <t id="s1_1" word="Dogs" pos="NN"/> <t id="s1_2" word="bark" pos="VB"/> </terminals>
      <nonterminals>
        <nt id="s1_500" cat="S"> <edge label="SB" idref="s1_1"/> <edge label="HD" idref="s1_2"/> </nt>
      </nonterminals>
    </graph></s>

A secondary edge, `<secedge>`, stands in the dependant, and points at its further mother.
`<subcorpus external="file:part.xml"/>` stands for the sentences of another file. `tiger_writer` writes the format.
"""

import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.files import read_blocks
from lfgalign.formats.text.xml import Element, elements
from lfgalign.formats.trees import building
from lfgalign.formats.trees.building import DraftEdge, DraftNode
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error

SIGN = r"\A\s*(?=<)(?s:.*)<(?:\w+:)?(?:terminals|corpus)\b"  # XML with one of these two elements

NO_FEATURES = ("id", "word", "pos", "lemma")  # of the attributes of a terminal
_UNKNOWN_LEMMAS = ("--", "<unknown>", "unknown")
_MAX_SUBCORPUS_DEPTH = 50
_START_OF_LOCAL_ADDRESS = re.compile(r"\Afile:(?://(?:localhost)?(?=/)|//(?=\.))?", re.IGNORECASE)
_REMOTE_ADDRESS = re.compile(r"//|[A-Za-z][\w+.-]+:")


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. One without an id is named by its position: `s1`, `s2` and so on."""
    for number, (file, element) in enumerate(_sentence_elements(path, encoding, {os.path.realpath(path)}), 1):
        id = element.attributes.get("id") or f"s{number}"
        drafts = [*map(_terminal, element.below("t")), *map(_nonterminal, element.below("nt"))]
        yield building.sentence(id, drafts, file, element.line, profile)


def _sentence_elements(
    path: Path, encoding: str | None, seen: set[str], depth: int = 0
) -> Iterator[tuple[Path, Element]]:
    """Each `<s>` of a file and of its external subcorpora, with the file that it is in. `seen` are the files so far."""
    for element in elements(path, ["s"], encoding, start_tags=["subcorpus"]):
        if element.tag == "s":
            yield path, element
        elif part := _external_file(element, path):
            if os.path.realpath(part) in seen:
                raise input_error(path, f"the subcorpus {part} is included twice, or in itself", element.line)
            if depth == _MAX_SUBCORPUS_DEPTH:
                raise input_error(path, f"the subcorpora have more than the limit of {depth} levels", element.line)
            seen.add(os.path.realpath(part))
            yield from _sentence_elements(part, encoding, seen, depth + 1)


def _external_file(subcorpus: Element, path: Path) -> Path | None:
    """The file that a `<subcorpus>` stands for, if any. Raises `LfgalignError` unless it is on this computer."""
    address = subcorpus.attributes.get("external", "").strip()
    if not address:
        return None
    name = _START_OF_LOCAL_ADDRESS.sub("", address.replace("\\", "/"))
    if _REMOTE_ADDRESS.match(name):
        cause = f"the subcorpus {address} is not fetched; save it beside this file, and name it as file:NAME"
        raise input_error(path, cause, subcorpus.line)
    for part in (path.parent / name, path.parent / unquote(name)):
        if os.path.isfile(part):
            return part
    raise input_error(path, f"the subcorpus {address} is missing: there is no file {part}", subcorpus.line)


def external_files(path: Path) -> list[Path]:
    """The files that this one names as its subcorpora. Its faults are left for `read` to report."""
    parts = []
    try:
        with warnings.catch_warnings(action="ignore"):
            if any("subcorpus" in block for block in read_blocks(path)):
                for subcorpus in elements(path, (), start_tags=["subcorpus"]):
                    if part := _external_file(subcorpus, path):
                        parts.append(part)
    except LfgalignError:
        pass
    return parts


def _terminal(element: Element) -> DraftNode:
    values = element.attributes
    lemma = values.get("lemma") or values.get("root", "")
    return DraftNode(
        id=values.get("id", ""),
        category=values.get("pos", ""),
        line=element.line,
        form=values.get("word", ""),
        lemma="" if lemma in _UNKNOWN_LEMMAS else lemma,
        features=building.features_among(values, NO_FEATURES),
        secondary=_edges(element, "secedge"),
    )


def _nonterminal(element: Element) -> DraftNode:
    return DraftNode(
        id=element.attributes.get("id", ""),
        category=element.attributes.get("cat", ""),
        line=element.line,
        edges=_edges(element, "edge"),
        secondary=_edges(element, "secedge"),
    )


def _edges(node: Element, tag: str) -> list[DraftEdge]:
    edges = []
    for edge in node.below(tag):
        edges.append(DraftEdge(edge.attributes.get("label", ""), edge.attributes.get("idref", "")))
    return edges
