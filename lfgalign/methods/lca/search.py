"""The method `lca`: the alignment that preserves least common ancestors (Meyers, Yangarber and Grishman 1996)."""

from lfgalign.methods.lca import LcaOptions
from lfgalign.methods.method import Search, Task
from lfgalign.methods.readings import Outcome, open_readings, over_readings, single
from lfgalign.methods.shared import Scoring, SharedForest
from lfgalign.methods.shortlist import shortlist
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints

_MATCH = 0.75  # lexical evidence from here up is a lexical match for Lex-Match


def search(task: Task, options: LcaOptions) -> Search:
    readings = open_readings(task)
    by_id = task.evidence.constraints != Constraints()
    forests = SharedForest(readings[0], by_id), SharedForest(readings[1], by_id)
    table = task.evidence.table(forests[0].labels, forests[1].labels)
    lexical = table.lexical.astype(float)
    node = (lexical * options["node_score"]).round(2)
    if table.decided is not None:  # a barred pair is worth less than nothing, though it may still carry its children
        node[table.decided < 0] = -options["arc_score"] - 1
    scoring = Scoring(
        node.tolist(),
        options["arc_score"],
        options["collapse_penalty"],
        options["pairing"] == "greedy",
        (lexical >= _MATCH).tolist() if options["lex_match"] else None,
    )
    most = options["node_score"] + options["arc_score"]  # what one link can bring
    pairs, programme = shortlist(readings, forests, scoring, dropped_price=most / 2 + 1)
    scores = {(i, j): score for score, i, j in pairs}

    def trace(task: Task, source: Analysis, target: Analysis) -> Outcome:
        i, j = readings[0].index(source), readings[1].index(target)
        links = [
            Link(
                (p,),
                (q,),
                max(0, parts["node"] + parts["arc"]) / (most or 1),
                parts=parts if task.options["explain"] else {},
            )
            for p, q, parts in programme.links(i, j, (source, target))
        ]
        return single(task, task.evidence.table(source, target), Alignment(source, target, scores[i, j], links))

    return over_readings(task, trace, list(scores))
