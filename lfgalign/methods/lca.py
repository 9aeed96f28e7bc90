"""The method `lca`: the alignment that preserves least common ancestors (Meyers, Yangarber and Grishman 1996)."""

from lfgalign.methods import Search, Task
from lfgalign.methods.readings import Outcome, open_readings, over_readings, single
from lfgalign.methods.shared import Scoring, SharedForest
from lfgalign.methods.shortlist import shortlist
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of

_MATCH = 0.75  # lexical evidence from here up is a lexical match for Lex-Match


def search(task: Task) -> Search:
    settings = task.settings
    readings = open_readings(task)
    forests = SharedForest(readings[0]), SharedForest(readings[1])
    lexical = task.evidence.table(forests[0].labels, forests[1].labels).lexical.astype(float)
    scoring = Scoring(
        (lexical * settings.node_score).round(2).tolist(),
        settings.arc_score,
        settings.collapse_penalty,
        settings.pairing == "greedy",
        (lexical >= _MATCH).tolist() if settings.lex_match else None,
    )
    most = settings.node_score + settings.arc_score  # what one link can bring
    pairs, programme = shortlist(readings, forests, scoring, dropped_price=most / 2 + 1)
    scores = {(i, j): score for score, i, j in pairs}

    def trace(task: Task, source: Analysis, target: Analysis) -> Outcome:
        i, j = readings[0].index(source), readings[1].index(target)
        links = []
        for p, q in programme.links(i, j, (source, target)):
            label, other = forests[0].label[forests[0].nodes_of[i][p]], forests[1].label[forests[1].nodes_of[j][q]]
            same = graph_of(source).edge[p].kind == graph_of(target).edge[q].kind
            parts = {"node": scoring.node[label][other], "arc": scoring.arc * same}
            links.append(Link((p,), (q,), sum(parts.values()) / (most or 1), parts=parts if settings.explain else {}))
        return single(task, task.evidence.table(source, target), Alignment(source, target, scores[i, j], links))

    return over_readings(task, trace, list(scores))
