"""Word links in the MISC column of CoNLL-U, read as gold. conll/writer.py writes them, and docs/formats.md has more.

    1   Dogs   dog    NOUN   _   _   2   nsubj   _   Align=1,2|AlignPair=1|AlignSide=source|AlignIds=s1,t1
    2   bark   bark   VERB   _   _   0   root    _   Align=3

Either treebank has all the links, so one is enough.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from lfgalign.formats.conll.columns import split_row
from lfgalign.formats.conll.rows import SentenceBlock, read_blocks
from lfgalign.formats.text.files import read_opening
from lfgalign.model.alignment import WordLink
from lfgalign.model.errors import LfgalignError, input_error, pair_name
from lfgalign.model.saved import LinkSet, PairLinks, Snapshot
from lfgalign.model.sides import Side, Sides

PARTNERS = "Align"
PAIR, SIDE, IDS = "AlignPair", "AlignSide", "AlignIds"  # on the first word of a sentence
START = "AlignStart"  # on a later sentence of a unit: the number that its first word has in the unit
FORM, UPOS, DEPREL = "AlignForm", "AlignUpos", "AlignDeprel"  # of the partners, for searches in other tools
ATTRIBUTES = (PARTNERS, PAIR, SIDE, IDS, START, FORM, UPOS, DEPREL)

_OPENING = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+ *[0-9][-.0-9]*(?:(?:\t[^\t\n]*){9}|(?:  +\S+){9})")
_PARTNER = re.compile(r"\s*([1-9][0-9]{0,8})(\?)?\s*")


class _Sentence(NamedTuple):
    """What one sentence says of its pair. The links go from the source to the target, whichever side it is of."""

    number: int  # the pair's place in the run that wrote it; 0 if that is not given
    side: Side
    links: PairLinks
    start: int = 0  # the number of words before it in its unit


def is_conllu(path: Path) -> bool:
    """Does this file of links begin as CoNLL-U does?"""
    return _OPENING.match(read_opening(path)) is not None


def read_linked_sentences(path: Path, encoding: str | None) -> list[PairLinks]:
    """One record for each pair, in the order of the pairs. Raises `LfgalignError` for links that cannot be read."""
    sentences = [_linked_sentence(block, path) for block in read_blocks(path, encoding)]
    if not any(sentence.links.ids for sentence in sentences):
        if not any(sentence.links.levels for sentence in sentences):
            raise input_error(path, f"this treebank has no links: no word has {PARTNERS}= in its column MISC")
        return [sentence.links for sentence in sentences]

    by_ids: dict[tuple[str, str], _Sentence] = {}
    for sentence in _whole_units(sentences):
        ids, place = sentence.links.ids, sentence.links.place
        if ids in by_ids:
            _join(by_ids[ids], sentence)
        elif ids:
            by_ids[ids] = sentence
        elif sentence.links.levels:
            raise input_error(place, f"this sentence has links, but no {IDS}= to name its pair, as others do")
    if not all(all(sentence.links.forms) for sentence in by_ids.values()):
        _add_words_from_beside(by_ids, path, encoding)
    return [sentence.links for sentence in sorted(by_ids.values(), key=lambda sentence: sentence.number)]


def _whole_units(sentences: list[_Sentence]) -> list[_Sentence]:
    """The later sentences of a unit are added to its first."""
    firsts = [sentence for sentence in sentences if not sentence.start]
    links_of_unit = {(first.links.ids, first.side): first.links for first in firsts}
    for later in sorted((sentence for sentence in sentences if sentence.start), key=lambda later: later.start):
        unit = links_of_unit.get((later.links.ids, later.side))
        if unit is None or len(unit.forms.on(later.side)) != later.start:
            raise input_error(later.links.place, f"{START}= does not follow on from the sentence before it in its unit")
        before, added = unit.at("words"), later.links.at("words")
        unit.levels["words"] = LinkSet({*before.sure, *added.sure}, frozenset({*before.possible, *added.possible}))
        unit.snapshots = Sides(
            *(Snapshot([*own, *more]) for own, more in zip(unit.forms, later.links.forms, strict=True))
        )
    return firsts


def _join(first: _Sentence, second: _Sentence) -> None:
    """A file with both treebanks has each link twice, and a correction to only one of the two must not get lost."""
    known, new = first.links, second.links
    name = pair_name(known.ids or ())
    if first.side == second.side:
        raise input_error(new.place, f"the {first.side} of the pair {name} is also at {known.place}")
    here, there = new.at("words"), known.at("words")
    if differing := (here.sure ^ there.sure) | (here.possible ^ there.possible):
        source, target = min(differing)
        cause = f"the two sentences of {name} disagree on linking source word {source + 1} and target word {target + 1}"
        raise input_error(new.place, f"{cause}; correct it here and at {known.place}")
    _add_words(known, second)


def _add_words(links: PairLinks, other: _Sentence) -> None:
    """Give a pair the words of its other sentence."""
    own = links.snapshots.on(other.side.other)
    links.snapshots = Sides(other.links.snapshots.on(other.side), own).seen_from(other.side)


def _add_words_from_beside(sentences: Mapping[tuple[str, str], _Sentence], path: Path, encoding: str | None) -> None:
    """`source.conllu` and `target.conllu` are written together, so each has the words that the other's links mean."""
    beside = path.with_name(
        {"source.conllu": "target.conllu", "target.conllu": "source.conllu"}.get(path.name, path.name)
    )
    if beside == path or not beside.is_file():
        return
    with suppress(LfgalignError):  # the links are whole without it
        for other in _whole_units([_linked_sentence(block, beside) for block in read_blocks(beside, encoding)]):
            own = sentences.get(other.links.ids) if other.links.ids else None
            if own and own.side != other.side:
                _add_words(own.links, other)


def _linked_sentence(block: SentenceBlock, path: Path) -> _Sentence:
    place = f"{path}:{min(block.rows, default=block.line)}"
    if block.error and any(f"{PARTNERS}=" in row for row in block.rows.values()):
        raise LfgalignError(block.error)
    attributes = [_attributes(block.rows[token.line]) for token in block.tokens]
    of_sentence = {name: value for own in attributes for name, value in own.items()}
    number, side, ids = of_sentence.get(PAIR, "0"), of_sentence.get(SIDE, Side.SOURCE), of_sentence.get(IDS)
    if not re.fullmatch("[0-9]{1,9}", number) or side not in list(Side) or (ids is not None and ids.count(",") != 1):
        raise input_error(place, f"a pair is named as in {PAIR}=1|{SIDE}=source|{IDS}=s1,t1")
    if not re.fullmatch("[1-9][0-9]{0,8}", of_sentence.get(START, "1")):
        raise input_error(place, f"{START}= takes the number of a word")
    start = int(of_sentence.get(START, "1")) - 1

    sure: set[WordLink] = set()
    possible: set[WordLink] = set()
    for word, own in enumerate(attributes):
        for written in own[PARTNERS].split(",") if own.get(PARTNERS) else ():
            partner = _PARTNER.fullmatch(written)
            if partner is None:
                cause = f"{PARTNERS}={own[PARTNERS]} should list the ids of words, as {PARTNERS}=2,3"
                raise input_error(path, cause, block.tokens[word].line)
            link = Sides(start + word, int(partner.group(1)) - 1).seen_from(Side(side))
            (possible if partner.group(2) else sure).add((link.source, link.target))
    words = Sides(Snapshot([token.form for token in block.tokens]), Snapshot()).seen_from(Side(side))
    pair_ids = None if ids is None else Sides(*map(unquote, ids.split(",")))
    levels = {"words": LinkSet(sure, frozenset(possible))} if pair_ids or sure or possible else {}  # or it has no gold
    return _Sentence(int(number), Side(side), PairLinks(place, pair_ids, levels, snapshots=words), start)


def _attributes(row: str) -> dict[str, str]:
    attributes = {}
    for item in split_row(row)[-1].split("|"):
        name, _, value = item.partition("=")
        attributes[name.strip()] = value.strip()
    return attributes
