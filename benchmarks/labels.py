"""How well labels and --diverse do, on the pairs of `pud` that have check gold.

usage: labels.py lpt LANGUAGE=DICTIONARY...   how many right and wrong links break `lpt`
       labels.py diverse LANGUAGE...          the best of ten candidates, with and without --diverse
"""

import json
import sys
import tempfile
from collections import Counter
from itertools import combinations, product
from pathlib import Path

from common import DATA, pud, score, table

import lfgalign
from lfgalign.methods.labels.contradictions import contradicted_links, unlisted_links
from lfgalign.model.decision import Constraints
from lfgalign.pipeline.align import align_pair, task_for
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options

SCRATCH = tempfile.TemporaryDirectory()
TESTS = unlisted_links, contradicted_links


def checked_pairs(language):
    """The two treebanks, cut down to the pairs with gold; and that gold."""
    gold = json.loads((DATA / "pud" / f"en-{language}" / "check.json").read_text())
    paths = []
    for path in pud(language):
        sentences = path.read_text(encoding="utf-8").strip().split("\n\n")
        kept = [f"{sentence}\n\n" for sentence, links in zip(sentences, gold, strict=True) if links]
        paths.append(Path(SCRATCH.name) / path.name)
        paths[-1].write_text("".join(kept), encoding="utf-8")
    return paths, [links for links in gold if links]


def judged(annotation, word_links):
    return score.words([annotation], [{"alignments": [{"word_links": word_links}]}])


def verdicts(alignment, annotation):
    """Each link that the gold judges, and whether it is right."""
    source, target = alignment.analyses
    for link in alignment.links:
        pairs = [(source.predicates[p].word, target.predicates[q].word) for p, q in product(*link.ends)]
        verdict = judged(annotation, [pair for pair in pairs if None not in pair])
        if verdict.proposed:
            yield link.ends, verdict.precision > 0


def lpt_rows(arguments):
    """Links that were made without the dictionary are judged by it too, since it has not steered those."""
    for argument in arguments:
        language, dictionary = argument.split("=", 1)
        paths, gold = checked_pairs(language)
        counts = Counter()
        with open_corpus(*paths, checked_options({"lpt": dictionary}, AlignOptions)) as corpus:
            run = learn(corpus)
            for index, plain in enumerate(lfgalign.iter_align(*paths)):
                evidence = task_for(run, index, Constraints()).evidence
                for how, best in (("with", align_pair(run, index).best), ("without", plain.best)):
                    failing = [test(best, evidence.table(*best.analyses)) for test in TESTS]
                    for ends, is_right in verdicts(best, gold[index]):
                        counts[how, is_right] += 1
                        counts.update((how, is_right, test) for test, links in enumerate(failing) if ends in links)
        for how in ("with", "without"):
            cells = [f"{language}, aligned {how} it"]
            for is_right in (True, False):
                total = counts[how, is_right]
                cells += [f"{total:,}", *(100 * counts[how, is_right, test] / total for test in range(len(TESTS)))]
            yield cells


def diverse_row(language):
    paths, gold = checked_pairs(language)
    cells = [language]
    for diverse in (False, True):
        firsts, chosen, differences = [], [], []
        for annotation, result in zip(gold, lfgalign.iter_align(*paths, top=10, diverse=diverse), strict=True):
            best = max(result.alignments, key=lambda candidate: judged(annotation, candidate.word_links).f)
            firsts.append({"alignments": [{"word_links": result.best.word_links}]})
            chosen.append({"alignments": [{"word_links": best.word_links}]})
            link_sets = [{link.ends for link in candidate.links} for candidate in result.alignments]
            differences += [len(one ^ other) for one, other in combinations(link_sets, 2)]
        if not diverse:
            cells.append(score.words(gold, firsts).f)
        cells += [score.words(gold, chosen).f, sum(differences) / len(differences)]
    return cells


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["lpt", *arguments]:
            shares = ["% unlisted", "% contradicted"]
            table(["", "right links", *shares, "wrong links", *shares], lpt_rows(arguments))
        case ["diverse", *languages]:
            table(
                ["", "first", "best of `--top 10`", "difference", "with `--diverse`", "difference"],
                map(diverse_row, languages),
            )
        case _:
            sys.exit(__doc__)
