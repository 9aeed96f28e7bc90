"""Word links in the MISC column of CoNLL-U, read as gold. conllu_writer.py writes them, and docs/formats.md has more.

    1   Dogs   dog    NOUN   _   _   2   nsubj   _   Align=1,2|AlignPair=1|AlignSide=source|AlignIds=s1,t1
    2   bark   bark   VERB   _   _   0   root    _   Align=3

Either treebank has all the links, so one is enough.
"""

import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from lfgalign.formats.conll.columns import split_row
from lfgalign.formats.conll.rows import SentenceBlock, read_blocks
from lfgalign.formats.text.files import read_opening
from lfgalign.model.alignment import WordLink
from lfgalign.model.errors import LfgalignError, input_error, pair_name
from lfgalign.model.sides import Side, Sides

PARTNERS = "Align"
PAIR, SIDE, IDS = "AlignPair", "AlignSide", "AlignIds"  # on the first word of a sentence
FORM, UPOS, DEPREL = "AlignForm", "AlignUpos", "AlignDeprel"  # of the partners, for searches in other tools
ATTRIBUTES = (PARTNERS, PAIR, SIDE, IDS, FORM, UPOS, DEPREL)

_OPENING = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+ *[0-9][-.0-9]*(?:(?:\t[^\t\n]*){9}|(?:  +\S+){9})")
_PARTNER = re.compile(r"\s*([1-9][0-9]{0,8})(\?)?\s*")


class SentenceLinks(NamedTuple):
    """What one sentence says of its pair. The links go from the source to the target, whichever side it is of.

    Attributes:
        place: The file and the line, for messages.
        number: The pair's place in the run that wrote it; 0 if that is not given.
        ids: Those of the source and the target. A file without them goes by the position of the pair.
        forms: The words of its own side; and of the other, if the file has that sentence too.
    """

    place: str
    number: int
    side: Side
    ids: Sides[str] | None
    sure: frozenset[WordLink]
    possible: frozenset[WordLink]
    forms: Sides[tuple[str, ...]]


def is_conllu(path: Path) -> bool:
    """Does this file of links begin as CoNLL-U does?"""
    return _OPENING.match(read_opening(path)) is not None


def read_linked_sentences(path: Path, encoding: str | None) -> list[SentenceLinks]:
    """One record for each pair, in the order of the pairs. Raises `LfgalignError` for links that cannot be read."""
    sentences = [_linked_sentence(block, path) for block in read_blocks(path, encoding)]
    if not any(sentence.ids for sentence in sentences):
        if not any(sentence.sure or sentence.possible for sentence in sentences):
            raise input_error(path, f"this treebank has no links: no word has {PARTNERS}= in its column MISC")
        return sentences

    by_ids: dict[Sides[str], SentenceLinks] = {}
    for sentence in sentences:
        if sentence.ids:
            known = by_ids.get(sentence.ids)
            by_ids[sentence.ids] = _joined(known, sentence) if known else sentence
        elif sentence.sure or sentence.possible:
            raise input_error(sentence.place, f"this sentence has links, but no {IDS}= to name its pair, as others do")
    return sorted(by_ids.values(), key=lambda sentence: sentence.number)


def _joined(first: SentenceLinks, second: SentenceLinks) -> SentenceLinks:
    """A file with both treebanks has each link twice, and a correction to only one of the two must not get lost."""
    name = pair_name(first.ids or ())
    if first.side == second.side:
        raise input_error(second.place, f"the {first.side} of the pair {name} is also at {first.place}")
    if differing := (first.sure ^ second.sure) | (first.possible ^ second.possible):
        source, target = min(differing)
        cause = f"the two sentences of {name} disagree on linking source word {source + 1} and target word {target + 1}"
        raise input_error(second.place, f"{cause}; correct it here and at {first.place}")
    forms = Sides(first.forms.source or second.forms.source, first.forms.target or second.forms.target)
    return first._replace(forms=forms)


def _linked_sentence(block: SentenceBlock, path: Path) -> SentenceLinks:
    place = f"{path}:{min(block.rows, default=block.line)}"
    if block.error and any(f"{PARTNERS}=" in row for row in block.rows.values()):
        raise LfgalignError(block.error)
    attributes = [_attributes(block.rows[token.line]) for token in block.tokens]
    of_sentence = {name: value for own in attributes for name, value in own.items()}
    number, side, ids = of_sentence.get(PAIR, "0"), of_sentence.get(SIDE, Side.SOURCE), of_sentence.get(IDS)
    if not re.fullmatch("[0-9]{1,9}", number) or side not in list(Side) or (ids is not None and ids.count(",") != 1):
        raise input_error(place, f"a pair is named as in {PAIR}=1|{SIDE}=source|{IDS}=s1,t1")

    sure: set[WordLink] = set()
    possible: set[WordLink] = set()
    for word, own in enumerate(attributes):
        for written in own[PARTNERS].split(",") if own.get(PARTNERS) else ():
            partner = _PARTNER.fullmatch(written)
            if partner is None:
                cause = f"{PARTNERS}={own[PARTNERS]} should list the ids of words, as {PARTNERS}=2,3"
                raise input_error(path, cause, block.tokens[word].line)
            link = Sides(word, int(partner.group(1)) - 1).seen_from(Side(side))
            (possible if partner.group(2) else sure).add((link.source, link.target))
    forms = Sides[tuple[str, ...]](tuple(token.form for token in block.tokens), ()).seen_from(Side(side))
    pair_ids = None if ids is None else Sides(*map(unquote, ids.split(",")))
    return SentenceLinks(place, int(number), Side(side), pair_ids, frozenset(sure), frozenset(possible), forms)


def _attributes(row: str) -> dict[str, str]:
    attributes = {}
    for item in split_row(row)[-1].split("|"):
        name, _, value = item.partition("=")
        attributes[name.strip()] = value.strip()
    return attributes
