import json
import random
import re

import pytest

import lfgalign
from tests.support.data import DATA, needs_shared, records, scorer

pytestmark = needs_shared


@pytest.mark.parametrize(("language", "required"), [("fr", 87), ("ru", 85), ("zh", 76)])
def test_the_required_accuracy(language, required, run):
    folder = DATA / "pud" / f"en-{language}"
    out = run("align", folder / "source.conllu", folder / "target.conllu", "--format", "json", "--jobs", 2).out
    assert scorer().words(json.loads((folder / "check.json").read_text()), records(out)).f >= required


def test_pairs_that_are_no_translations_stay_mostly_unlinked_and_are_doubted(save):
    """The ids are taken out, as they would pair the sentences rightly."""
    source, target = (
        re.sub("(?m)^#.*\n", "", (DATA / "pud/en-fr" / f"{side}.conllu").read_text("utf-8")).split("\n\n")[:300]
        for side in ("source", "target")
    )
    odd = random.Random(0).sample(range(300), 20)
    moved = dict(zip(odd, odd[1:] + odd[:1], strict=True))
    target = [target[moved.get(index, index)] for index in range(300)]
    results = lfgalign.align(save("s.conllu", "\n\n".join(source)), save("t.conllu", "\n\n".join(target)))
    assert sum(len(results[i].best.links) for i in odd) < 0.3 * sum(len(results[i].source.predicates) for i in odd)
    assert sum(results[i].doubtful for i in odd) >= 15
    assert sum(result.doubtful for index, result in enumerate(results) if index not in odd) <= 10
