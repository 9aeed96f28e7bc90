"""What the summary tells the user about the input: little evidence, or two sides that are analysed differently."""

from collections import Counter

from lfgalign.model.errors import counted
from lfgalign.model.sides import Side
from lfgalign.pipeline.options import AlignOptions

_FEW_PAIRS = 200  # a treebank of fewer teaches its own lexicon little
_SURE_WITHOUT_AIDS = 0.85  # a small run whose pairs have this confidence on average needs no advice
_SURE_WITH_AIDS = 0.5
_MORE_THAN_CHANCE = 5  # so many pairs with shared arguments on one side, against none on the other

# In the order of what they gain in runs of 20 pairs: see docs/figures.md.
_AIDS = {
    "encoder": "--encoder, if it knows both languages",
    "text": "--text, with a thousand or more unparsed sentence pairs",
    "lpt": "--dictionary",
}


def advice(pair_count: int, confidence: float, options: AlignOptions) -> str:
    """A line for the summary, or nothing if the run had evidence enough. `confidence` is the pairs' average."""
    is_used = {"encoder": options["encoder"], "text": options["text"], "lpt": options["lpt"]}
    unused = [description for aid, description in _AIDS.items() if not is_used[aid]]
    is_aided = options["encoder"] or options["text"] or options["word_links"]
    if not 0 < pair_count < _FEW_PAIRS or not unused:
        return ""
    if confidence >= (_SURE_WITH_AIDS if is_aided else _SURE_WITHOUT_AIDS):
        return ""
    cause = f"Little evidence: only {counted(pair_count, 'pair')} to learn the words from."
    return f"{cause} What would help most: {'; then '.join(unused)}."


def remark_on_sharing(pairs_with_sharing: Counter[Side]) -> str:
    """A line for the summary, if only one side's analyses ever give a dependant several governors."""
    if len(pairs_with_sharing) != 1 or pairs_with_sharing.total() < _MORE_THAN_CHANCE:
        return ""
    ((side, count),) = pairs_with_sharing.items()
    return (
        f"Only the {side} has shared arguments, as in control, in {count:,} pairs. If the other side is not analysed "
        "for them, as with no enhanced dependencies, even a literal translation can break an argument principle there."
    )
