"""Links between punctuation marks. They follow from the links of the words around them, and count for nothing else."""

from collections.abc import Set
from typing import NamedTuple

from anyascii import anyascii

from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import WordClass
from lfgalign.model.sides import Sides

_BEGINNING, _END = -1, -2  # they count as words that are linked with the other sentence's
_ALIKE = {"-LRB-": "(", "-RRB-": ")", "--": "-", **dict.fromkeys(("``", "''", "'", "`", "<<", ">>", ",,"), '"')}
_NEAR = 3  # linked words on either side of a mark


class _Mark(NamedTuple):
    position: int
    sign: str  # the same for 。 and a full stop, and for all quotation marks
    before: list[int]  # the nearest linked words, the nearest first
    after: list[int]


def punctuation_links(analyses: Sides[Analysis], word_links: Set[WordLink]) -> set[WordLink]:
    """Link like marks that stand beside linked words, one to one and the best supported first."""
    if not word_links:
        return set()
    source_marks = _free_marks(analyses.source, {source for source, _ in word_links})
    target_marks = _free_marks(analyses.target, {target for _, target in word_links})
    linked = {*word_links, (_BEGINNING, _BEGINNING), (_END, _END)}
    candidates = []
    for one in source_marks:
        for other in target_marks:
            if one.sign == other.sign:
                support = _support(one.before, other.before, linked) + _support(one.after, other.after, linked)
                if support:
                    candidates.append((-support, one.position, other.position))
    partner_of: dict[int, int] = {}
    for _, source, target in sorted(candidates):
        if source not in partner_of and target not in partner_of.values():
            partner_of[source] = target
    return set(partner_of.items())


def _support(source_words: list[int], target_words: list[int], linked: Set[WordLink]) -> float:
    """The links between the words on one side of two marks. The nearer they are, the more they count."""
    support = 0.0
    for source_steps, source in enumerate(source_words):
        for target_steps, target in enumerate(target_words):
            if (source, target) in linked:
                support += 1 / (1 + source_steps + target_steps)
    return support


def _free_marks(analysis: Analysis, linked_words: Set[int]) -> list[_Mark]:
    in_order, marks = [_BEGINNING], []
    for position, word in enumerate(analysis.words):
        if position in linked_words:
            in_order.append(position)
        elif word.word_class == WordClass.PUNCT:
            marks.append((position, len(in_order)))
    in_order.append(_END)
    free = []
    for position, words_before in marks:
        before, after = in_order[max(words_before - _NEAR, 0) : words_before], in_order[words_before:][:_NEAR]
        before = [word for word in reversed(before) if word != _BEGINNING or words_before == 1]
        after = [word for word in after if word != _END or words_before == len(in_order) - 1]
        free.append(_Mark(position, _sign(analysis.words[position].form), before, after))
    return free


def _sign(form: str) -> str:
    sign = '"' if form in "「」『』" else anyascii(form).strip()
    return _ALIKE.get(sign, sign)
