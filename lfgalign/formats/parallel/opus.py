"""The sentence alignments of OPUS (XCES) and of InterText: a group of links for each pair of documents.

<linkGrp fromDoc="en/story.xml.gz" toDoc="es/story.xml.gz">
  <link xtargets="s1 s2;s1"/>
  <link xtargets="s3;"/>
</linkGrp>

InterText has the ids of `toDoc` first, and gives each link a `status`.
"""

import re
from itertools import product
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.parallel.pairs import NamedPair
from lfgalign.formats.text.files import read_opening
from lfgalign.formats.text.xml import elements
from lfgalign.model.errors import input_error
from lfgalign.model.limits import MAX_PAIRS_OF_A_LINK
from lfgalign.model.sides import Sides


class LinkGroup(NamedTuple):
    """The sentence pairs of two documents. An id is unique only within its document."""

    documents: Sides[str]
    pairs: list[NamedPair]

    def turned(self) -> "LinkGroup":
        return LinkGroup(
            self.documents.swapped(), [NamedPair(place, second, first) for place, first, second in self.pairs]
        )


def is_opus(path: Path) -> bool:
    """Is this XML with the elements of a sentence alignment?"""
    opening = read_opening(path)
    return opening.startswith("<") and re.search(r"<(?:cesAlign|linkGrp)\b", opening) is not None


def read_opus(path: Path, encoding: str | None = None) -> list[LinkGroup]:
    """The groups that have pairs. A link makes a pair of each source sentence with each target sentence."""
    groups = [LinkGroup(Sides("", ""), [])]
    for element in elements(path, ["link"], encoding, start_tags=["linkGrp"]):
        values = element.attributes
        if element.tag == "linkGrp":
            groups.append(LinkGroup(Sides(values.get("fromDoc", ""), values.get("toDoc", "")), []))
            continue
        if values.get("xtargets", "").count(";") != 1:
            raise input_error(path, 'a link needs source ids and target ids, as xtargets="s1 s2;s1"', element.line)
        source_ids, target_ids = values["xtargets"].split(";")
        if "status" in values:
            source_ids, target_ids = target_ids, source_ids
        if len(source_ids.split()) * len(target_ids.split()) > MAX_PAIRS_OF_A_LINK:
            cause = f"this link makes more than the limit of {MAX_PAIRS_OF_A_LINK:,} pairs of sentences"
            raise input_error(path, cause, element.line)
        for source, target in product(source_ids.split(), target_ids.split()):
            groups[-1].pairs.append(NamedPair(f"{path}:{element.line}", source, target))
    return [group for group in groups if group.pairs]
