"""The method `lca`: the alignment that preserves least common ancestors (Meyers, Yangarber and Grishman 1996).

The algorithm is in `score_matrix.py`. This module gives it its scores, and makes alignments of what it finds.
"""

from lfgalign.evidence.table import BARRED
from lfgalign.link_model.table import EvidenceTable
from lfgalign.methods.candidates import Candidates, only_candidate
from lfgalign.methods.decided import open_readings
from lfgalign.methods.finish import finish
from lfgalign.methods.lca import LcaOptions
from lfgalign.methods.lca.score_matrix import ScoredLink, ScoreMatrix, Scoring
from lfgalign.methods.method import Search, Task
from lfgalign.methods.readings.search import search_readings
from lfgalign.methods.readings.shared_forest import SharedForest
from lfgalign.methods.readings.shortlist import are_long, comparable, most_alike_first, shortlist
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import NO_CONSTRAINTS
from lfgalign.model.sides import Sides

_LEXICAL_MATCH = 0.75  # lexical evidence from here up is a match for `--lex-match`


def search(task: Task, options: LcaOptions) -> Search:
    """Score all the open readings together, and give the one best alignment of each of the best pairs of them."""
    has_decisions = task.evidence.constraints != NO_CONSTRAINTS
    compared = open_readings(task).map(comparable)
    matrix_type = ScoreMatrix
    if are_long(compared):
        from lfgalign.methods.lca.whole_matrix import WholeScoreMatrix

        matrix_type = WholeScoreMatrix
        most_alike, *_ = most_alike_first(compared, task.evidence)
        compared = most_alike.map(lambda reading: [reading])
    forests = compared.map(lambda readings: SharedForest(readings, keep_ids_apart=has_decisions))
    table_of_labels = task.evidence.table(forests.source.labels, forests.target.labels)
    matrix = matrix_type(forests, _scoring(table_of_labels, options))
    perfect_link = options["node_score"] + options["arc_score"]
    scores = shortlist(matrix, dropped_pronoun_price=perfect_link / 2 + 1)

    def find_candidates(task: Task, readings: Sides[Analysis]) -> Candidates:
        links = [_link(scored, perfect_link, task) for scored in matrix.links(readings)]
        alignment = Alignment(readings.source, readings.target, scores[readings], links)
        return only_candidate(task, task.evidence.table(*readings), alignment)

    return search_readings(task, find_candidates, finish, in_order=list(scores))


def _scoring(table: EvidenceTable, options: LcaOptions) -> Scoring:
    lexical = table.lexical.astype(float)
    node_scores = (lexical * options["node_score"]).round(2)
    if table.decided is not None:  # a barred pair is worth less than nothing, though it may still carry its children
        node_scores[table.decided == BARRED] = -options["arc_score"] - 1
    return Scoring(
        node=node_scores.tolist(),
        arc=options["arc_score"],
        penalty=options["collapse_penalty"],
        greedy=options["pairing"] == "greedy",
        lexical_matches=(lexical >= _LEXICAL_MATCH).tolist() if options["lex_match"] else None,
    )


def _link(scored: ScoredLink, perfect_link: float, task: Task) -> Link:
    """A link's score is the share that it has of the most that a link can bring."""
    score = max(0, scored.node_score + scored.arc_score) / (perfect_link or 1)
    link = Link((scored.source,), (scored.target,), score)
    if task.options["explain"]:
        link.parts = {"node": scored.node_score, "arc": scored.arc_score, "collapse": scored.collapse_score}
    return link
