"""Judge the links of a finished alignment by the five principles, whichever method or user made them."""

from collections.abc import Sequence

from lfgalign.evidence.arrays import Bools
from lfgalign.methods.groups import Ends, head_of
from lfgalign.methods.principles.five_principles import PRINCIPLES, Fault
from lfgalign.methods.principles.link_end import LinkedSentence, LinkEnd
from lfgalign.model.enums import Principle
from lfgalign.model.graph import SENTENCE, Graph
from lfgalign.model.sides import Side, Sides

_PRINCIPLE_FOR_ARGUMENTS = Sides(Principle.SOURCE_ARGUMENTS, Principle.TARGET_ARGUMENTS)


class Checker:
    """Judges any of the `links` of one alignment. `lpt` marks the pairs of a source and a target that are LPT."""

    def __init__(self, graphs: Sides[Graph], lpt: Bools, links: Sequence[Ends]) -> None:
        lpt = lpt[: len(graphs.source.predicates), : len(graphs.target.predicates)]
        self._source = _linked_sentence(Side.SOURCE, graphs.source, lpt, links)
        self._target = _linked_sentence(Side.TARGET, graphs.target, lpt.T, [link.swapped() for link in links])

    def faults(self, link: Ends) -> dict[Principle, list[Fault]]:
        """For each principle that the link breaks, in the paper's order, the predicates that are at fault."""
        p, q = LinkEnd(self._source, link.source), LinkEnd(self._target, link.target)
        faults: dict[Principle, list[Fault]] = {}
        for principle, faults_of in PRINCIPLES.items():
            for fault in faults_of(p, q):
                faults.setdefault(principle, []).append(fault)
        return faults

    def broken_here(self, link: Ends) -> tuple[Principle, ...]:
        """The principles that the link does not meet, whatever stands above it."""
        return tuple(self.faults(link))

    def broken_here_or_above(self, link: Ends) -> tuple[Principle, ...]:
        """Those, and the principle that it breaks for the link above it, if it leaves that link's scope."""
        broken = set(self.faults(link))
        if _leaves_scope(head_of(link.source), self._source, self._target):
            broken.add(_principle_for_dependant(head_of(link.source), self._source))
        if _leaves_scope(head_of(link.target), self._target, self._source):
            broken.add(_principle_for_dependant(head_of(link.target), self._target))
        return tuple([principle for principle in PRINCIPLES if principle in broken])


def _linked_sentence(side: Side, graph: Graph, lpt: Bools, links: Sequence[Ends]) -> LinkedSentence:
    """`lpt` has this side's predicates as its rows, and each link has this side's end first."""
    end_here, end_there = {}, {}
    for here, there in links:
        for predicate in here:
            end_here[predicate] = here
            end_there[predicate] = there
    return LinkedSentence(side, graph, lpt.tolist(), end_here, end_there)


def _leaves_scope(predicate: int, here: LinkedSentence, there: LinkedSentence) -> bool:
    """Is its partner outside the partner of the nearest linked predicate above it?"""
    above = here.graph.governor[predicate]
    while above != SENTENCE and above not in here.end_there:
        above = here.graph.governor[above]
    if above == SENTENCE:
        return False
    return not there.is_inside(head_of(here.end_there[predicate]), here.end_there[above])


def _principle_for_dependant(predicate: int, sentence: LinkedSentence) -> Principle:
    """The principle that says where this predicate may be linked: (3b) or (3c) for an argument, (3e) for an adjunct."""
    if sentence.graph.is_argument(predicate):
        return _PRINCIPLE_FOR_ARGUMENTS.on(sentence.side)
    return Principle.ADJUNCT_SCOPE
