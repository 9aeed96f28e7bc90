"""A seeded random walk through the page. After each step the picture, the table, the file and an export agree."""

import json
import os
import random
from itertools import product

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from tests.review.page import push
from tests.support.browser import needs_browser, settle
from tests.support.data import conllu, sample
from tests.support.trees import treebank

pytestmark = needs_browser

STEPS = int(os.environ.get("LFGALIGN_WALK", 14))  # more, for a longer walk

# The word links are read off the lines: by the words that a line's two ends are nearest to.
READ_PAGE = """() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const nearest = (line, side, length) => {
    const point = line.getPointAtLength(length).matrixTransform(line.getScreenCTM());
    const distance = (word) => {
      const box = word.getBoundingClientRect();
      return Math.hypot(Math.max(box.left - point.x, point.x - box.right, 0), (box.top + box.bottom) / 2 - point.y);
    };
    const words = all(`[data-side="${side}"][data-word]:has(.word)`, line.closest("svg"));
    return +words.sort((one, other) => distance(one) - distance(other))[0].dataset.word;
  };
  return {
    lines: all("#picture path[data-r]").map((line) =>
      [nearest(line, "source", 0), nearest(line, "target", line.getTotalLength()), line.matches(".possible")]),
    things: all("#picture [data-side]").map(({ dataset }) => ({ ...dataset })),
    rows: all("#links [data-row]").map((row) => [row.dataset.row, row.dataset.k, /only possible/.test(row.innerText)]),
    isAccepted: document.getElementById("rank").innerText === "Accepted",
  };
}"""


def in_table(shown, layer):
    """Each two ids that a row of this layer joins, with whether that is only possible."""
    links = {}
    for id, _, is_possible in shown["rows"]:
        own_layer, source, target = id.split(":")
        if own_layer == layer:
            links |= dict.fromkeys(product(source.split(), target.split()), is_possible)
    return links


def in_picture(shown, attribute, prefix):
    """Each two predicates or nodes that light up together."""
    ends = {}
    for thing in shown["things"]:
        if attribute in thing and not (attribute == "node" and "word" in thing):
            for key in f"{thing.get('k', '')} {thing.get('r', '')}".split():
                if key.startswith(prefix):
                    ends.setdefault(key, {"source": set(), "target": set()})[thing["side"]].add(thing[attribute])
    return {pair for end in ends.values() for pair in product(end["source"], end["target"])}


def in_export(paths, path):
    (best,) = json.loads(lfgalign.write(lfgalign.align(*paths, decisions=path), "json"))["alignments"]
    links = {"predicates": {}, "constituents": {}}
    for link in best["f_links"]:
        ids = [[member["id"] for member in link[side]] for side in ("source", "target")]
        links["predicates"] |= dict.fromkeys(product(*ids), link.get("type") == "fuzzy")
    for link in best["c_links"]:
        links["constituents"] |= dict.fromkeys(product(link["source"], link["target"]), link.get("type") == "fuzzy")
    fuzzy = best.get("fuzzy_word_links", [])
    links["words"] = {tuple(map(str, link)): link in fuzzy for link in best["word_links"]}
    return links


def check_agreement(page, paths, path):
    shown = page.evaluate(READ_PAGE)
    table = {layer: in_table(shown, layer) for layer in ("predicates", "constituents", "words")}
    assert {(str(source), str(target)): dashed for source, target, dashed in shown["lines"]} == table["words"]
    assert in_picture(shown, "id", "L") == set(table["predicates"])
    assert in_picture(shown, "node", "C") == set(table["constituents"])
    assert in_export(paths, path) == table

    decision = next(iter(read_decisions(path).values()), None)
    assert bool(decision and decision.accepted) == shown["isAccepted"]
    if decision is None:
        return table
    at_level = table[decision.level]
    leaves = {(thing["side"], thing["node"]) for thing in shown["things"] if "leaf" in thing}
    for source, target in (pair for link in decision.pinned for pair in link.pairs()):  # two leaves are two words
        assert (source, target) in at_level or {("source", source), ("target", target)} <= leaves
    assert not any(pair in at_level for link in decision.forbidden for pair in link.pairs())
    assert all((link.verdict != "wrong") == (link.pairs() <= set(table["words"])) for link in decision.words)
    if accepted := decision.accepted:
        assert {tuple(map(str, link)): link in accepted.possible_words for link in accepted.word_links} == table[
            "words"
        ]
        assert set(accepted.constituents) == set(table["constituents"])
    return table


def any_of(page, chance, selector):
    """Click one of the elements at random, if there is any."""
    found = page.locator(selector)
    if count := found.count():
        found.nth(chance.randrange(count)).click()
        settle(page)


def take_step(page, chance, kind):
    page.keyboard.press("Escape")
    if kind == "candidate":  # which is saved with the first thing done to it
        any_of(page, chance, "#worse:enabled")
        any_of(page, chance, "#links [data-row]:not(:has-text('checked'))")
        any_of(page, chance, "#actions .keep")
    elif kind in ("link", "link nodes", "thing"):
        sort = "[data-node]:not([data-word])" if kind == "link nodes" else ":is([data-id], [data-word])"
        for side in ["source"] if kind == "thing" else ["source", "target", "target"][: chance.choice([2, 2, 3])]:
            any_of(page, chance, f'#picture [data-side="{side}"]{sort}')
        any_of(page, chance, "#actions > :is(.link, .join, .unlink, .remove, .mark)")
    elif kind == "row":
        any_of(page, chance, "#links [data-row]")
        any_of(page, chance, "#selection > div > button:not(.clear)")
    elif kind == "one level":
        any_of(page, chance, "#links [data-row]")
        any_of(page, chance, "#actions summary:has-text('One level')")
        any_of(page, chance, "#actions .menu[open] button")
    else:
        any_of(page, chance, kind)
        if page.is_visible("#mismatches"):
            push(page, "#mismatches [value=accept]")


KINDS = ["link", "link", "link nodes", "thing", "row", "row", "row", "one level", "candidate"]
KINDS += ["#accept:enabled", "#reopen:visible", "#undo:enabled", "#forbidden .allow", "#readings button"]
KEEPING = ("#accept:enabled", "#reopen:visible")


@pytest.mark.parametrize("kind", ["f-structures", "dependencies", "phrases"])
def test_picture_table_file_and_export_agree_after_every_step(kind, review, save, path, tmp_path):
    paths = sample("packed") if kind == "f-structures" else treebank(tmp_path, 1)[:2]
    if kind == "dependencies":
        source = "the/DET/2/det dog/NOUN/3/nsubj ran/VERB/0/root to/ADP/5/case us/PRON/3/obl fast/ADV/3/advmod"
        target = "zu/ADP/2/case uns/PRON/3/obl kam/VERB/0/root der/DET/5/det Hund/NOUN/3/nsubj gerannt/VERB/3/xcomp"
        paths = save("s.conllu", conllu(source)), save("t.conllu", conllu(target))
    page, chance = review(*paths), random.Random(f"{kind} {STEPS}")
    steps = [step for _ in range(STEPS // len(KINDS) + 1) for step in chance.sample(KINDS, len(KINDS))][:STEPS]
    tables = [check_agreement(page, paths, path)]
    for step in steps:
        take_step(page, chance, step)
        tables.append(check_agreement(page, paths, path))
        assert step not in KEEPING or tables[-1] == tables[-2]
    assert len({str(table) for table in tables}) > 3
