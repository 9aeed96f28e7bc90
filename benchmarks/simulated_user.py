"""How much work review saves: a simulated user brings 100 pairs of Parallel UD to their gold.

The user goes to the pair with the least certain link, mends its faults in the order of their certainty, accepts it,
and goes on. Each action is one request of the page, and names one link to make or to remove. By hand, each link
is one action. The gold judges content words only, so a link between two words that it does not judge stays as it is.

    python benchmarks/simulated_user.py [--train] [LANGUAGE ...]
"""

import argparse
import statistics
import tempfile
import time
from itertools import product
from pathlib import Path

from common import DATA, pud, table

from lfgalign.formats.links.readers import read_links
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.model.sides import Sides
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from lfgalign.review.views import Look

PAIRS = 100
LONG = range(35, 46)  # the lengths of a "40-word" source


class Gold:
    """One pair's gold, with what the user can see of its two sentences."""

    def __init__(self, links, analyses):
        self.links = {link for link in links.sure if all(isinstance(word, int) for word in link)}  # no empty nodes
        self.judged = links.judged or Sides({s for s, _ in self.links}, {t for _, t in self.links})
        self.predicate_of = analyses.map(
            lambda analysis: {predicate.word: predicate.id for predicate in analysis.predicates}
        )
        self.word_of = self.predicate_of.map(lambda ids: {id: word for word, id in ids.items()})

    def wrong(self, shown):
        return {(s, t) for s, t in shown - self.links if s in self.judged.source or t in self.judged.target}

    def words(self, row):
        """The source's and the target's words in a row of the page."""
        if row["layer"] == "words":
            return Sides({int(row["source"][0])}, {int(row["target"][0])})
        return Sides(
            *({word_of[id] for id in row[side]} for side, word_of in zip(Sides._fields, self.word_of, strict=True))
        )

    def joins_predicates(self, link):
        return link[0] in self.predicate_of.source and link[1] in self.predicate_of.target


def next_action(view, gold):
    """The request that mends the first fault in the page's order; None if the pair is right."""
    shown = set(view["candidate"]["words"])
    missing, wrong = gold.links - shown, gold.wrong(shown)
    rows = view["links"] + view["other_rows"]
    for row in sorted(rows, key=lambda row: 2 if row["certainty"] is None else row["certainty"]):
        words = gold.words(row)
        for link in sorted(missing):
            if link[0] in words.source or link[1] in words.target:
                return adding(link, view, gold)
        for link in sorted(wrong):
            if link[0] in words.source and link[1] in words.target:
                return removing(link, row, gold)
    return adding(min(missing), view, gold) if missing else None


def on_words(action, link):
    return {"action": action, "layer": "words", "source": [str(link[0])], "target": [str(link[1])]}


def adding(link, view, gold):
    """Pin two predicates, which displaces their other links. If one has a right link, the other joins that (`g`).

    Any other link is added between the words.
    """
    if not gold.joins_predicates(link):
        return on_words("pin", link)
    source, target = link
    ends = {"source": [gold.predicate_of.source[source]], "target": [gold.predicate_of.target[target]]}
    shown = set(view["candidate"]["words"])
    right = {(s, t) for s, t in shown & gold.links if gold.joins_predicates((s, t)) and (s == source or t == target)}
    if not right:
        return {"action": "pin", **ends}
    for row in view["links"]:
        words = gold.words(row)
        joined = set(product(words.source | {source}, words.target | {target}))
        if right <= joined and joined - {link} == set(product(*words)) <= gold.links:
            return {"action": "pin", **{side: sorted({*row[side], *ends[side]}) for side in ends}}
    return on_words("pin", link)


def removing(link, row, gold):
    """Say that a predicate has no partner, if that is so; or else forbid or remove the link."""
    source, target = link
    if row["layer"] == "words":
        return on_words("forbid", link)
    ends = {"source": [gold.predicate_of.source[source]], "target": [gold.predicate_of.target[target]]}
    if all(s != source for s, _ in gold.links) and source in gold.judged.source:
        return {"action": "alone", "source": ends["source"]}
    if all(t != target for _, t in gold.links) and target in gold.judged.target:
        return {"action": "alone", "target": ends["target"]}
    return {"action": "forbid", **ends}


def work_through(run, golds, folder, learns):
    """Count the actions, and time the corrections of long pairs. Checks that the saved pairs have their gold."""
    path = folder / f"decisions-{learns}.jsonl"
    session = Session(run, Store(path), learns=learns)
    corrections, seconds = 0, []
    waiting = set(range(len(golds)))
    while waiting:
        while session.catch_up()["remaining"]:
            pass
        index = next((doubt["index"] for doubt in session.doubts(1)), min(waiting))
        view = session.view(index, Look())
        while request := next_action(view, golds[index]):
            start = time.process_time()
            session.act(index, {**request, "readings": view["candidate"]["readings"]})
            view = session.view(index, Look())
            if run.corpus.pairs[index].source.word_count in LONG:
                seconds.append(time.process_time() - start)
            corrections += 1
        session.act(index, {"action": "accept", "version": view["version"], **view["candidate"]})
        waiting.remove(index)

    decisions = read_decisions(path)
    for pair, gold in zip(run.corpus.pairs, golds, strict=True):
        saved = set(decisions[pair.ids].accepted.word_links)
        assert gold.links <= saved and not gold.wrong(saved), pair.ids
    return corrections, seconds


def measure(language, gold_name):
    """A row of the table. The run has only the first pairs with gold, as a small treebank would."""
    all_golds = read_links(DATA / "pud" / f"en-{language}" / gold_name)
    chosen = [number for number, gold in enumerate(all_golds) if gold.levels][:PAIRS]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in pud(language):
            sentences = path.read_text(encoding="utf-8").strip().split("\n\n")
            (folder / path.name).write_text("".join(sentences[number] + "\n\n" for number in chosen), encoding="utf-8")
        treebanks = [folder / path.name for path in pud(language)]
        with open_corpus(*treebanks, checked_options({}, AlignOptions)) as corpus:
            golds = []
            for number, pair in zip(chosen, corpus.pairs, strict=True):
                golds.append(Gold(all_golds[number].levels["words"], pair.first_readings()))
            without, _ = work_through(learn(corpus), golds, folder, learns=False)
            with_learning, seconds = work_through(learn(corpus), golds, folder, learns=True)

    by_hand = sum(len(gold.links) for gold in golds)
    shares = [f"{count} ({count / by_hand:.1%})" for count in (without, with_learning, with_learning + len(golds))]
    timing = f"{statistics.median(seconds):.2f} / {max(seconds):.2f} ({len(seconds)})" if seconds else ""
    return [f"en-{language}", by_hand, *shares, timing]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("languages", nargs="*", default=["ru", "zh"])
    parser.add_argument("--train", action="store_true", help="use the gold that is for fitting, not that for checking")
    arguments = parser.parse_args()
    gold_name = "train.txt" if arguments.train else "check.json"
    header = ["pairs", "by hand", "corrections, no learning", "corrections, learning", "and one `a` a pair"]
    header.append("CPU seconds a correction at 35 to 45 words: median / most (how many)")
    table(header, (measure(language, gold_name) for language in arguments.languages))


if __name__ == "__main__":
    main()
