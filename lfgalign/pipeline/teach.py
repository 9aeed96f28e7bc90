"""What review needs of a run while it goes on: to teach it a decision, and to ask it for the chances of any link.

A run that has been taught aligns as one that was started with the same decisions.
"""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from lfgalign.evidence.lessons import Lesson, taught_keys
from lfgalign.evidence.lexicon import LinkCounts
from lfgalign.link_model.batch import draft_all
from lfgalign.methods.chances import Chances as Chances  # review takes it from here
from lfgalign.methods.chances import link_chances
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import NO_CONSTRAINTS, Constraints
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import task_for
from lfgalign.pipeline.learn import Run, counted_items, draft_table, lesson_of
from lfgalign.pipeline.load import StoredSentence
from lfgalign.pipeline.runtime.spool import SpooledValue

_KEPT = 6  # sentences: those of the pair on show, and of two that learn meanwhile


def chances_in_pair(run: Run, index: int, readings: Sides[Analysis], constraints: Constraints) -> Chances:
    """The probability of each link at the method's level, between two readings of a pair."""
    return link_chances(task_for(run, index, constraints), readings, run.corpus.method.level)


class _Keys(NamedTuple):
    """For each key of a lesson, the pairs whose source has it, and those whose target has it."""

    source: dict[int, set[int]]
    target: dict[int, set[int]]


class Teacher:
    """Changes a run's lexicon and lessons in place, whenever the decision on one of its pairs changes.

    Attributes:
        run: The run, to align with.
    """

    def __init__(self, run: Run) -> None:
        self._draft_links = dict(run.draft_links)
        self.run = replace(_with_sentences_kept(run), draft_links=self._draft_links, key=None)
        self._taught = {index: decision.constraints for index, decision in run.corpus.aids.decisions.items()}
        self._pairs_with = _Keys({}, {})
        for index in run.corpus.readable(range(len(run.corpus.pairs))):
            for items, pairs_with in zip(counted_items(run.corpus, index), self._pairs_with, strict=True):
                for key in taught_keys(items):
                    pairs_with.setdefault(key, set()).add(index)

    def teach(self, index: int, constraints: Constraints) -> list[int]:
        """Learn from what is now decided of a readable pair, and forget what was decided before.

        Returns:
            The other pairs that the change bears on. Those that share a rare pair of words with it come first.
        """
        before = self._taught.get(index, NO_CONSTRAINTS)
        if constraints == before or not self.run.corpus.options["learn"]:
            return []
        self._taught[index] = constraints
        if index in self._draft_links:
            self._count_anew(index, before, constraints)
        lesson = lesson_of(self.run.corpus, index, constraints) if constraints != NO_CONSTRAINTS else Lesson()

        groups = []
        for source_key, target_key in self.run.lessons.replace(index, lesson):
            with_source = self._pairs_with.source.get(source_key, set())
            groups.append(with_source & self._pairs_with.target.get(target_key, set()))
        affected: dict[int, None] = {}
        for group in sorted(groups, key=len):
            affected |= dict.fromkeys(sorted(group - {index}))
        return list(affected)

    def _count_anew(self, index: int, before: Constraints, after: Constraints) -> None:
        """Take the pair's draft links out of the lexicon, and put those in that it has under the new decision."""
        lexicon = self.run.lexicon
        undrafted = Run(self.run.corpus, lexicon.without_links())
        tables = [draft_table(undrafted, index, decided) for decided in (before, after)]
        old, new = draft_all(undrafted.corpus.models.link_model, tables)
        lexicon.add_links(LinkCounts(old.link_counts.positions, -old.link_counts.weights))
        lexicon.add_links(new.link_counts)
        lexicon.linked.clip(min=0, out=lexicon.linked)  # what rounding leaves of a count that was taken out
        self._draft_links[index] = self.run.corpus.spool.put(new.links)


class _KeptSentence(SpooledValue[Sentence]):
    def fetch(self) -> Sentence:
        """Not a fresh copy, which no one needs of a sentence: it cannot be changed."""
        place: tuple[Any, ...] = self
        sentence: Sentence = _fetched(*place)
        return sentence


@lru_cache(maxsize=_KEPT)
def _fetched(*place: Any) -> Any:
    return SpooledValue[Any](*place).fetch()


def _with_sentences_kept(run: Run) -> Run:
    """The same run, keeping its latest sentences in memory, as review asks for the same pair again and again.

    To fetch a sentence with hundreds of readings from the spool takes longer than to align it.
    """
    pairs = [pair._replace(source=_kept(pair.source), target=_kept(pair.target)) for pair in run.corpus.pairs]
    return replace(run, corpus=replace(run.corpus, pairs=pairs))


def _kept(stored: StoredSentence) -> StoredSentence:
    if stored.spooled_sentence is None:
        return stored
    return stored._replace(spooled_sentence=_KeptSentence(*stored.spooled_sentence))
