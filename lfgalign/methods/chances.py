"""How likely each link is that a user could make in a pair, whether or not a candidate has it."""

from dataclasses import replace

from lfgalign.evidence.arrays import Floats
from lfgalign.evidence.node_pairs import NodePairs
from lfgalign.methods.method import Task
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import Level
from lfgalign.model.sides import Sides


def link_chances(task: Task, readings: Sides[Analysis], level: Level) -> Floats:
    """A probability for each source predicate with each target predicate; at the other level, for the nodes."""
    if level == Level.PREDICATES:
        probability = task.evidence.table(*readings).probability
        return probability[: len(readings.source.predicates), : len(readings.target.predicates)]

    from lfgalign.learning.classifier import shipped_classifier
    from lfgalign.methods.classifier.search import predict

    pairs = NodePairs.of(readings, replace(task.evidence, constraints=Constraints()))
    return predict(pairs, task.classifier or shipped_classifier()).link
