import json

import lfgalign
from lfgalign.model.decision import fingerprint
from tests.support.data import EN, ES, sample


def test_what_was_learned_before_a_decision_is_not_recalled_after_it(run, save):
    """The decision chooses a reading and links the wrong words, so that its pair is drafted otherwise."""
    source, target = (lfgalign.read(path)[0] for path in sample("packed"))
    pair = [source.id, target.id]
    one, other = source.first.predicates[0], target.first.predicates[1]
    facts = [
        {"format": 2, "kind": "decisions"},
        {"pair": pair, "parses": [fingerprint(source), fingerprint(target)]},
        {"pair": pair, "readings": [["A2"], None]},
        {"pair": pair, "pin": [[one.id], [other.id]], "names": [[one.lemma], [other.lemma]]},
    ]
    decisions = save("decisions.jsonl", "".join(json.dumps(fact) + "\n" for fact in facts))
    command = "align", EN, ES, "--format", "json", "--explain"
    before = run(*command)
    after = run(*command, "--decisions", decisions)
    assert after.status == 0 and before.out != after.out
    assert after == run(*command, "--decisions", decisions, "--no-cache")
