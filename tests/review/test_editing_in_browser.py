"""Each kind of edit, made in headless Chromium as a user would, and then looked for in the exports."""

import csv
import io
import json

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from tests.support.browser import needs_browser, press, settle
from tests.support.data import conllu, lemma_links, sample
from tests.support.trees import treebank
from tests.support.xle import xle

pytestmark = needs_browser


def click(page, *things):
    """Each thing is a side with an attribute of the picture, as `source word=2`."""
    for thing in things:
        side, attribute = thing.split()
        name, value = attribute.split("=")
        page.locator(f'#picture [data-side="{side}"][data-{name}="{value}"]').last.click()
        settle(page)


def select(page, row):
    page.click(f"#layers .{row.partition(':')[0]}")
    page.click(f'#links [data-row="{row}"] td:nth-child(2)')
    settle(page)


def export(paths, path, format):
    return lfgalign.write(lfgalign.align(*paths, decisions=path), format)


def only_decision(path):
    (decision,) = read_decisions(path).values()
    return decision


def node_links(alignment):
    links = {}
    for link in alignment.constituents:
        for source in link.source:
            for target in link.target:
                links[alignment.source.tree[source].id, alignment.target.tree[target].id] = link.kind
    return links


def test_a_wrong_word_link_is_removed_and_is_not_saved_as_gold(review, path):
    paths = sample("packed")
    page = review(*paths)
    select(page, "words:4:4")
    press(page, "x")
    assert "− on – de" in page.inner_text("#changes") and "on – de" in page.inner_text("#forbidden")
    press(page, "a")
    assert (4, 4) not in only_decision(path).accepted.word_links
    assert export(paths, path, "pharaoh") == "0-0 1-1 2-2 3-3 5-5\n"
    page.click("#forbidden .allow")
    settle(page)
    assert (4, 4) in only_decision(path).accepted.word_links


def test_a_word_link_is_added_and_stays_while_derived_ones_follow_a_correction(review, path):
    paths = sample("plain")
    page = review(*paths)
    press(page, "w", "w")
    click(page, "source word=0", "target word=1")
    assert export(paths, path, "pharaoh") == "0-0 0-1 1-1 2-2 3-3\n"
    page.click("#layers .predicates")
    click(page, "source id=1", "target id=2")
    assert "+ Marta – carta" in page.inner_text("#changes") and "− letter – carta" in page.inner_text("#changes")
    assert page.locator("#links .violation").count() > 0  # the correction breaks a principle, and the page says how
    words = set(export(paths, path, "pharaoh").split())
    assert {"0-1", "0-3"} <= words and not {"0-0", "3-3"} & words


def test_constituent_links_are_added_removed_and_marked(review, path):
    paths = sample("plain")
    before = lfgalign.align(*paths)[0].best
    top, leaf = before.source.tree[0].id, before.target.tree[-1].id
    page = review(*paths)
    press(page, "w", "j", "x")
    click(page, f"source node={top}", f"target node={leaf}")
    press(page, "m", "a")
    after = node_links(lfgalign.align(*paths, decisions=path)[0].best)
    assert [(ends, kind) for ends, kind in after.items() if ends[0] == top] == [((top, leaf), "fuzzy")]
    assert only_decision(path).accepted.possible_constituents == ((top, leaf),)
    assert len(after) == len(node_links(before)) + 1 - len(before.constituents[0].source) * len(
        before.constituents[0].target
    )


def test_links_of_predicates_and_words_are_marked_possible_and_sure_again(review, path):
    paths = sample("packed")
    page = review(*paths)
    select(page, "predicates:1:1")
    press(page, "m")
    select(page, "words:4:4")
    press(page, "m", "a")
    assert export(paths, path, "pharaoh") == "0?0 1-1 2-2 3-3 4?4 5-5\n"
    (best,) = json.loads(export(paths, path, "json"))["alignments"]
    assert [link["source"][0]["lemma"] for link in best["f_links"] if link.get("type") == "fuzzy"] == ["Pablo"]
    select(page, "predicates:1:1")
    press(page, "m")
    assert only_decision(path).accepted.possible_words == ((4, 4),)


def test_a_predicate_is_marked_as_having_no_partner(review, path):
    paths = sample("plain")
    page = review(*paths)
    click(page, "source id=1")
    press(page, "0")
    assert page.get_attribute('#links [data-row="predicates:1:"] .alone', "aria-pressed") == "true"
    best = lfgalign.align(*paths, decisions=path)[0].best
    assert not any("Marta=" in link for link in lemma_links(best)) and all(word != 0 for word, _ in best.word_links)
    press(page, "p")
    assert "Marta=Marta" in lemma_links(lfgalign.align(*paths, decisions=path)[0].best)


def test_a_further_partner_joins_a_link_and_leaves_its_own(review, path):
    paths = sample("plain")
    page = review(*paths)
    select(page, "predicates:2:2")
    click(page, "target id=3")
    press(page, "g")
    links = lemma_links(lfgalign.align(*paths, decisions=path)[0].best)
    assert "letter=carta+un" in links and "a=un" not in links


def test_a_link_of_any_layer_can_be_made_without_a_mouse(review, path):
    page = review(*sample("plain"))
    press(page, "w", "w", "l", "Home", "Enter", "End", "Enter")
    settle(page)
    assert [link.names for link in only_decision(path).words] == [(("Marta",), (".",))]


def test_accepting_keeps_fuzzy_links_fuzzy(review, path, tmp_path):
    *paths, gold = treebank(tmp_path, 12)
    lfgalign.train(*paths, gold=gold, output=tmp_path / "model", learner="log-linear")
    options = {"model": tmp_path / "model"}
    before = lfgalign.align(*paths, **options)[0].best
    assert set(node_links(before).values()) == {"good", "fuzzy"}
    page = review(*paths, **options)
    press(page, "j", "p", "j", "p", "j", "p", "j", "p", "a")
    after = lfgalign.align(*paths, decisions=path, **options)[0].best
    assert node_links(after) == node_links(before) and page.inner_text("#rank") == "Accepted"
    assert [kind for _, kind in after.word_scores.values()] == [kind for _, kind in before.word_scores.values()]
    fuzzy = {ends for ends, kind in node_links(before).items() if kind == "fuzzy"}
    assert set(only_decision(path).accepted.possible_constituents) == fuzzy


def test_among_phrases_words_and_nodes_are_edited_too(review, path, tmp_path):
    paths = treebank(tmp_path, 1)[:2]
    page = review(*paths)
    click(page, "source word=0", "target word=4", "source node=s1_502", "target node=s1_504")
    select(page, "words:1:1")
    press(page, "x", "a")
    best = lfgalign.align(*paths, decisions=path)[0].best
    assert (0, 4) in best.word_links and (1, 1) not in best.word_links and ("s1_502", "s1_504") in node_links(best)


def test_after_r_the_key_a_accepts_the_reading_that_was_chosen_by_its_difference(review, path):
    page = review(*sample("packed"))
    assert page.inner_text("#readings").split("\n")[1:] == ["on trains", "modifies bought", "modifies book"]
    press(page, "r", "a")
    assert only_decision(path).accepted and only_decision(path).readings.source == ("A2",)
    press(page, "u", "r", "Enter", "a")
    assert only_decision(path).accepted and only_decision(path).readings.source == ("A1",)


def test_html_and_tsv_show_what_is_accepted_and_the_notes(review, path, tmp_path):
    paths = sample("plain")
    page = review(*paths)
    press(page, "c")
    page.keyboard.type("=<b>literal</b>")
    press(page, "Escape", "a")
    rows = list(csv.DictReader(io.StringIO(export(paths, path, "tsv")), delimiter="\t"))
    assert {(row["review"], row["note"]) for row in rows} == {("accepted", "'=<b>literal</b>")}
    (tmp_path / "report.html").write_text(export(paths, path, "html"), encoding="utf-8")
    page.goto((tmp_path / "report.html").as_uri())
    assert (page.inner_text(".state"), page.inner_text(".user-note")) == ("accepted", "Note: =<b>literal</b>")


def test_the_count_of_candidates_is_one_that_can_be_reached(review, save):
    """Two readings differ in a function only, so that each candidate of the one repeats one of the other."""
    tree = "(S:0 (N:1 *Ana) (V:0 *ran) (N:2 *home))"
    source = save(
        "s.pl", xle("0 run<1> SUBJ=1 ADJUNCT={2}; 1 Ana; 2 home", tree, "0 run<1,2> SUBJ=1 OBL=2; 1 Ana; 2 home", tree)
    )
    page = review(source, save("t.pl", xle("0 run<1> SUBJ=1; 1 Ana", "(S:0 (N:1 *Ana) (V:0 *ran))")))
    titles = [page.inner_text("#rank")]
    while page.is_enabled("#worse"):
        press(page, "ArrowRight")
        titles.append(page.inner_text("#rank"))
    assert len(titles) > 1 and {title.partition(" of ")[2] for title in titles} == {"", str(len(titles))}


def test_f_shows_the_features_of_conllu_and_tiger(review, save):
    dependencies = save("s.conllu", conllu("dogs/NOUN/2/nsubj/Number=Plur bark/VERB/0/root"))
    tiger = save(
        "s.xml",
        """<corpus><body><s id="s1"><graph root="s1_500"><terminals>
        <t id="s1_1" word="Hunde" lemma="Hund" pos="NN" morph="Nom.Pl"/><t id="s1_2" word="bellen" pos="VVFIN"/>
        </terminals><nonterminals><nt id="s1_500" cat="S"><edge label="SB" idref="s1_1"/>
        <edge label="HD" idref="s1_2"/></nt></nonterminals></graph></s></body></corpus>""",
    )
    for treebank_file, labels, feature in (
        (dependencies, ["nsubj", "NOUN"], "Number=Plur"),
        (tiger, ["SB", "NN"], "Nom.Pl"),
    ):
        page = review(treebank_file, treebank_file)
        assert set(labels) <= set(page.locator("#picture text").all_text_contents())
        assert feature not in page.text_content("#picture")
        press(page, "f")
        assert feature in page.text_content("#picture")
