"""What the search and the ranking add to the link model, and how good the scores are; in runs of 20 on `check` gold.

usage: ranking.py TABLE...

  ablation   the link model alone, with the search, and with the learned ranking
  structure  how far the gold itself keeps to the principles, and what the link model has made of that
  scores     calibration, and the share of the wrong links that is among the least certain
"""

import sys
import warnings
from dataclasses import replace
from functools import cache
from itertools import pairwise, product
from statistics import mean
from typing import NamedTuple

from common import LANGUAGES, score, table  # isort: skip

import numpy as np
from small_runs import FOLDER, RUN_SIZE, conllu_run, gold, small_runs, word_f

import lfgalign
from lfgalign.formats.stored.models import model_text
from lfgalign.link_model.model import shipped_model
from lfgalign.model.decision import Constraints
from lfgalign.model.graph import SENTENCE, graph_of
from lfgalign.pipeline.align import task_for
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options

THRESHOLDS = (0.25, 0.3, 0.35, 0.4, 0.45, 0.5)


class Guessed(NamedTuple):
    """A sentence pair with its gold and the link model's guesses."""

    gold: dict
    analyses: tuple
    table: object


@cache
def guessed(language):
    with_gold = [index for index, links in enumerate(gold(language)) if links]
    pairs = []
    for start in range(0, len(with_gold), RUN_SIZE):
        indexes = with_gold[start : start + RUN_SIZE]
        with open_corpus(*conllu_run(language, indexes), checked_options({}, AlignOptions)) as corpus:
            run = learn(corpus)
            for place, index in enumerate(indexes):
                task = task_for(run, place, Constraints())
                analyses = task.sentences.map(lambda sentence: sentence.first)
                pairs.append(Guessed(gold(language)[index], analyses, task.evidence.table(*analyses)))
    return pairs


def decoded_f(language, threshold, best_only):
    """Every pair over the threshold; or only those that are the best of their source word or of their target word."""
    records = []
    for _, _, evidence in guessed(language):
        probability = evidence.probability
        chosen = probability >= threshold
        if best_only:
            chosen &= (probability == probability.max(axis=1, keepdims=True)) | (probability == probability.max(axis=0))
        links = [(evidence.source.words[i], evidence.target.words[j]) for i, j in np.argwhere(chosen)]
        records.append({"alignments": [{"word_links": links}]})
    return score.words([pair.gold for pair in guessed(language)], records).f


def ablation():
    unranked = FOLDER / "unranked.json"
    unranked.write_text(model_text("link-model", replace(shipped_model(), ranking={}).to_data()), encoding="utf-8")
    decodings = product(THRESHOLDS, (True, False))
    rows = {
        "link model alone": max(([decoded_f(language, *way) for language in LANGUAGES] for way in decodings), key=sum),
        "with the search, at the starting weights": [word_f(language, model=unranked) for language in LANGUAGES],
        "with the learned ranking": [word_f(language) for language in LANGUAGES],
    }
    table(["runs of 20", *LANGUAGES, "average"], ([name, *row, mean(row)] for name, row in rows.items()))


def judged(gold, sources, targets):
    """Is a link between these ids right? None if the gold says nothing of its words, as in the scorer."""
    marked_targets = {target for partners in gold.values() for target in partners}
    if not (gold.keys() & set(sources) or marked_targets & set(targets)):
        return None
    return any(target in gold.get(source, ()) for source in sources for target in targets)


class PredicatePair(NamedTuple):
    probability: float
    is_right: bool
    in_scope: bool  # the gold links their governors, or both are roots


def predicate_pairs(language):
    pairs = []
    for links, analyses, evidence in guessed(language):
        source, target = analyses.map(graph_of)
        for (p, above_p), (q, above_q) in product(enumerate(source.governor), enumerate(target.governor)):
            is_right = judged(links, [source.predicates[p].id], [target.predicates[q].id])
            in_scope = above_p == above_q == SENTENCE
            if SENTENCE not in (above_p, above_q):
                in_scope = target.predicates[above_q].id in links.get(source.predicates[above_p].id, ())
            if is_right is not None:
                pairs.append(PredicatePair(evidence.probability.item(p, q), is_right, in_scope))
    return pairs


def structure():
    def column(language):
        right = [pair for pair in predicate_pairs(language) if pair.is_right]
        missed = [pair for pair in right if pair.probability < 0.4]
        return [
            100.0 * mean(pair.in_scope for pair in right),
            100.0 * mean(pair.in_scope for pair in missed),
            100.0 * mean(pair.probability < 0.1 for pair in missed),
        ]

    names = (
        "gold links whose governors are linked too",
        "the same, of those that the link model misses",
        "of those that it misses, with a probability under 0.1",
    )
    table(["", *LANGUAGES], zip(names, *map(column, LANGUAGES), strict=True))


def scored_links(language):
    """The score of each link that the gold judges, and whether it is right; the least certain first."""
    links = []
    for of_pair, record in zip(*small_runs(language), strict=True):
        for link in record["alignments"][0]["f_links"]:
            ends = [[member["id"] for member in link[side]] for side in ("source", "target")]
            is_right = judged(of_pair, *ends) and all(t in of_pair.get(s, ()) for s, t in product(*ends))
            if is_right is not None:
                links.append((link["score"], is_right))
    return sorted(links, key=lambda link: link[0])


def scores():
    links = {language: scored_links(language) for language in LANGUAGES}

    def precision(language, low, high):
        band = [link for link in links[language] if low <= link[0] < high]
        return f"{mean(link[0] for link in band):.2f}: {mean(link[1] for link in band):.2f}"

    def wrong(some):
        return sum(not is_right for _, is_right in some)

    rows = []
    for low, high in pairwise((0, 0.5, 0.7, 0.9, 1.01)):
        rows.append([f"scores from {low} (mean: share right)", *(precision(lang, low, high) for lang in LANGUAGES)])
    rows.append(["wrong links, in percent", *(100 * wrong(each) / len(each) for each in links.values())])
    in_fifth = [100 * wrong(each[: len(each) // 5]) / wrong(each) for each in links.values()]
    table(["", *LANGUAGES], [*rows, ["of these, in the least certain fifth", *in_fifth]])


TABLES = {"ablation": ablation, "structure": structure, "scores": scores}

if __name__ == "__main__":
    if not sys.argv[1:] or not set(sys.argv[1:]) <= TABLES.keys():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", lfgalign.LfgalignWarning)
    for name in sys.argv[1:]:
        TABLES[name]()
