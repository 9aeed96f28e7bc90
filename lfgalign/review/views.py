"""What the review page is told about a pair. The records are the JSON that review.js reads."""

from typing import NotRequired, TypedDict

from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.decision import OPEN_READINGS, Decision
from lfgalign.model.sides import Sides
from lfgalign.review.actions import version
from lfgalign.review.candidate import CandidateView, candidate_view
from lfgalign.review.edits import describe, required_links
from lfgalign.review.pair import ReviewedPair, State

MAX_RANK = 200  # how far the page can step through the candidates
_CHOICES_SHOWN = 6  # of those that name a reading


class ListedPair(TypedDict):
    """An entry in the list of pairs."""

    index: int
    ids: Sides[str]
    texts: Sides[str]
    confidence: float
    state: State


class ReadingMenu(TypedDict):
    """One side's readings to choose from. Option 0 leaves the choice to the aligner; a lone reading has no options."""

    options: list[str]
    chosen: NotRequired[int]


class PairView(CandidateView):
    """The pair on show, with one of its candidates."""

    index: int
    ids: Sides[str]
    texts: Sides[str]
    state: State
    note: str
    notices: list[str]  # its error, and what else the user should know
    stale: str | None  # why its decision is stale, and what that was
    readings: list[ReadingMenu]
    pair: list[str]  # its identity, which the page sends back with each action
    version: str  # of its decision, likewise
    can_undo: bool
    accepted_pairs: int  # in the whole corpus


def listed_pair(pair: ReviewedPair, stored: Decision | None) -> ListedPair:
    """A pair's entry in the list, given its decision in the file."""
    summary = pair.summary
    return ListedPair(
        index=pair.index, ids=pair.ids, texts=summary.texts, confidence=summary.confidence, state=pair.state(stored)
    )


def pair_view(
    pair: ReviewedPair, stored: Decision | None, rank: int, *, unfolded: bool, can_undo: bool, accepted_pairs: int
) -> PairView:
    """Align a pair under its decision, and gather all that the page shows of it.

    Args:
        pair: The pair to show.
        stored: Its decision in the file, if it has one. A stale one is shown, but not obeyed.
        rank: Which candidate to show, from 1. If there are fewer, the last is shown.
        unfolded: Whether the picture has the attributes that the profile folds away.
        can_undo: Whether the session has a change of this pair to undo.
        accepted_pairs: How many pairs of the corpus are accepted.
    """
    is_stale = pair.is_stale(stored)
    decision = None if is_stale else stored
    rank = max(1, min(rank, MAX_RANK))
    result = pair.explain(decision, top=min(rank + 1, MAX_RANK))  # one more, to know whether there is a next
    rank = min(rank, len(result.alignments))
    shown = result.alignments[rank - 1].analyses if rank else result.analyses
    return {
        **candidate_view(pair, result, rank, decision, unfolded),
        "index": pair.index,
        "ids": pair.ids,
        "texts": pair.summary.texts,
        "state": pair.state(stored),
        "note": stored.note if stored else "",
        "notices": [notice for notice in (result.error, *result.notes) if notice],
        "stale": _stale_notice(pair, stored) if stored and is_stale and pair.is_readable else None,
        "readings": _reading_menus(pair, shown, decision),
        "pair": pair.identity(),
        "version": version(stored),
        "can_undo": can_undo,
        "accepted_pairs": accepted_pairs,
    }


def _stale_notice(pair: ReviewedPair, stale: Decision) -> str:
    """Why a decision is not obeyed, and what it said."""
    decided = [describe(link) for link in dict.fromkeys(required_links(stale))]
    decided += [f"not {describe(link)}" for link in stale.forbidden]
    cause = stale.why_stale(pair.sentences(), pair.level)
    return f"Your decision is stale and not applied, as {cause}. It was: {'; '.join(decided) or 'a reading'}."


def _reading_menus(pair: ReviewedPair, shown: Sides[Analysis | None], decision: Decision | None) -> list[ReadingMenu]:
    """A menu for the source and one for the target. `shown` are the readings of the candidate on show."""
    if not pair.is_readable or shown.source is None or shown.target is None:
        return [ReadingMenu(options=[]), ReadingMenu(options=[])]
    sentences = pair.sentences()
    decided = decision.readings if decision else OPEN_READINGS
    return [
        _reading_menu(sentences.source, shown.source, decided.source),
        _reading_menu(sentences.target, shown.target, decided.target),
    ]


def _reading_menu(sentence: Sentence, shown: Analysis, decided: Choices | None) -> ReadingMenu:
    """Each reading by its choices and its predicate graph, with the `decided` one chosen, if there is one."""
    if len(sentence.readings) < 2:
        return ReadingMenu(options=[], chosen=0)
    options = [f"chosen by the translation: {_on_one_line(shown)}"]
    chosen = 0
    for number, analysis in enumerate(sentence.readings, start=1):
        options.append(f"{' '.join(analysis.reading[:_CHOICES_SHOWN])}: {_on_one_line(analysis)}")
        if chosen == 0 and analysis.goes_by(decided):
            chosen = number
    return ReadingMenu(options=options, chosen=chosen)


def _on_one_line(analysis: Analysis) -> str:
    """A reading's predicate graph, as `will(XCOMP sing(SUBJ Pablo), SUBJ Pablo)`."""
    text = ""
    open_brackets = 0
    for depth, dependant, _ in analysis.outline():
        if depth > open_brackets:
            text += "("
        elif text:
            text += ")" * (open_brackets - depth) + ", "
        open_brackets = depth
        lemma = analysis.predicates[dependant.node].lemma
        text += f"{dependant.function} {lemma}" if depth > 0 else lemma
    return text + ")" * open_brackets
