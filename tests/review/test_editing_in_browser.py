"""Editing in headless Chromium: only what the user meant is saved."""

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.review import doubt
from tests.review.page import click, link, push, rows, select
from tests.support.browser import needs_browser, press, settle, visit
from tests.support.data import conllu, sample
from tests.support.trees import treebank
from tests.support.xle import xle

pytestmark = needs_browser


@pytest.fixture
def fear(review, serve, save):
    """A pair in which `sea` has the wrong predicate, and only a word link to the right one."""
    source = save("s.conllu", conllu("she/PRON/2/nsubj fears/VERB/0/root sea/NOUN/2/obj"))
    target = save("t.conllu", conllu("Meer/NOUN/2/nsubj macht/VERB/0/root ihr/PRON/2/iobj Angst/NOUN/2/obj"))
    client = serve(source, target)
    for ends in ("13", "22", "34"):
        client.act("pin", source=[ends[0]], target=[ends[1]])
    client.act("pin", layer="words", source=["2"], target=["0"])
    return review(source, target)


def only_decision(path):
    (decision,) = read_decisions(path).values()
    return decision


def click_beside_line(page, key):
    """Three pixels from a line, near its lower end."""
    x, y = page.locator(f'#picture path[data-r^="{key}"]').evaluate("""(line) => {
      const { x, y } = line.getPointAtLength(0.9 * line.getTotalLength()).matrixTransform(line.getScreenCTM());
      return [x, y];
    }""")
    page.mouse.click(x, y + 3)


def test_levels_that_disagree_are_not_accepted_without_a_word_and_two_clicks_always_mean_the_same(fear, path):
    push(fear, "#accept")
    assert "sea – Meer: the words are linked, but their predicates are not" in fear.inner_text("#mismatches")
    push(fear, "#mismatches [value=look]")
    press(fear, "Escape")
    click_beside_line(fear, fear.get_attribute('[data-row="words:2:0"]', "data-k"))
    assert "sea – Meer" in fear.inner_text("#selected")
    click(fear, "source word=2", "target word=0")
    push(fear, "#accept")
    assert "not linked yet" in fear.inner_text("#message") and not only_decision(path).accepted
    push(fear, "#actions .link")
    push(fear, "#accept")
    accepted = only_decision(path).accepted
    assert (("sea",), ("Meer",)) in [link.names for link in accepted.links] and (2, 3) not in accepted.word_links


def test_a_merge_is_made_by_the_mouse_in_any_order_and_a_clicked_word_selects_its_link(fear):
    fears, macht, angst = "source word=1", "target word=1", "target word=3"
    for order in ((fears, macht, angst), (angst, fears, macht)):
        link(fear, *order)
        assert "predicates:2:2 4" in rows(fear)
        push(fear, "#undo")
    click(fear, fears, angst)
    push(fear, "#actions .join:has-text('macht + Angst')")
    assert "predicates:2:2 4" in rows(fear)
    click(fear, "source word=0")
    press(fear, "x")
    assert "she – ihr" in fear.inner_text("#forbidden") and "predicates:2:2 4" in rows(fear)


def test_the_bar_says_that_a_link_to_a_function_word_replaces_no_predicate_link(review, serve, save):
    source = save("s.conllu", conllu("she/PRON/2/nsubj went/VERB/0/root home/ADV/2/advmod"))
    target = save("t.conllu", conllu("sie/PRON/2/nsubj ging/VERB/0/root nach/ADP/4/case Hause/NOUN/2/obl"))
    serve(source, target).act("pin", source=["3"], target=["4"])
    page = review(source, target)
    click(page, "source word=2", "target word=0")
    assert "stays" not in page.inner_text("#selected")
    click(page, "target word=0", "target word=2")
    assert "home – Hause stays linked" in page.inner_text("#selected")
    push(page, "#actions .link")
    assert {"predicates:3:4", "words:2:2"} <= rows(page)


def test_a_word_link_against_the_predicates_is_listed_among_the_changes(fear):
    click(fear, "source word=2")
    push(fear, "#actions .unlink")
    push(fear, "#undo")
    assert {"+ sea – Angst", "+ sea – Meer"} <= set(fear.locator("#changes bdi").all_inner_texts())


def row_and(button):
    return lambda page: select(page, "predicates:1:1") or f"#actions {button}"


def words_and(button):
    return lambda page: click(page, "source word=0", "target word=1") or f"#actions {button}"


def after(*selectors):
    def prepare(page):
        select(page, "predicates:2:2")
        for selector in selectors[:-1]:
            push(page, selector)
        return selectors[-1]

    return prepare


# Each makes an action ready, and gives its button.
BUTTONS = [row_and(name) for name in (".keep", ".remove", ".mark", ".unlink")]
BUTTONS += [words_and(".link"), words_and(".join"), after("#accept"), after("#readings button")]
BUTTONS += [after("#accept", "#reopen"), after("#actions .remove", "#undo"), after("#actions .remove", ".allow")]


def test_each_button_with_another_tab_with_a_slow_server_and_with_a_double_click(review, path):
    page = review(*sample("packed"))
    address = f"{page.url.partition('#')[0]}api/pairs/0"
    empty, held, sent = path.read_text(), [], []
    page.on("request", lambda request: request.method == "POST" and "/pairs/" in request.url and sent.append(request))

    def in_another_tab(action):
        page.request.post(address, data={"action": action, "layer": "words", "source": ["5"], "target": ["4"]})

    for prepare in BUTTONS:
        button = page.locator(prepare(page)).first
        in_another_tab("pin")
        saved, count = path.read_text(), len(sent)
        page.route("**/api/pairs/0?*", lambda route: held.append(route), times=1)
        button.dblclick()
        click(page, "source word=2")
        page.keyboard.press("x")  # on a view that is about to be replaced
        assert page.get_attribute("body", "data-busy") == "1"
        held.pop().continue_()
        settle(page)
        assert "changed elsewhere" in page.inner_text("#message") and "was not done" in page.inner_text("#message")
        click(page, "target word=3")  # after a refusal, a click is no more than a click
        assert path.read_text() == saved and len(sent) == count + 1

        path.write_text(empty)
        visit(page, page.url)
        button = page.locator(prepare(page)).first
        count = len(sent)
        button.hover()
        for click_count in (1, 2):  # the second half comes after the answer
            page.mouse.down(click_count=click_count)
            page.mouse.up(click_count=click_count)
            settle(page)
        assert len(sent) == count + 1 and "and saved" in page.inner_text("#message")
        path.write_text(empty)
        visit(page, page.url)


def test_accepting_and_confirming_keep_fuzzy_links_fuzzy_and_a_word_rival_is_one_undo(
    review, path, tmp_path, monkeypatch
):
    def kinds(**more):
        best = lfgalign.align(*paths, model=tmp_path / "model", **more)[0].best
        return {link.ends: link.kind for link in best.constituents}, {
            link: own.kind for link, own in best.word_scores.items()
        }

    *paths, gold = treebank(tmp_path, 12)
    lfgalign.train(*paths, gold=gold, output=tmp_path / "model", learner="log-linear")
    monkeypatch.setattr(doubt, "_LEAST_RIVAL", 0)
    page = review(*paths, model=tmp_path / "model")
    row = min(rows(page, "words"))
    select(page, row)
    press(page, "1")
    assert row not in rows(page)
    press(page, "u")
    assert not read_decisions(path)
    press(page, "Escape", "w", "w", "p", "j", "p", "j", "p", "a")
    assert kinds(decisions=path) == kinds() and "fuzzy" in kinds()[0].values() and only_decision(path).accepted


def test_a_reading_is_chosen_by_its_difference(review, path):
    page = review(*sample("packed"))
    assert page.inner_text("#readings").split("\n")[1:] == ["on trains", "modifies bought", "modifies book"]
    push(page, "#readings button:not(.shown)")
    assert all("NP" in text or "VP" in text for text in page.locator("#changes bdi").all_inner_texts())
    push(page, "#undo")
    press(page, "r", "Enter", "a")
    assert only_decision(path).accepted and only_decision(path).readings.source == ("A1",)


def test_pointing_lights_up_partners_and_text_stays_text(review, save):
    path = save("s.pl", xle("0 go<1> SUBJ=1; 1 <script>x</script>", "(S:0 (N:1 *<img/src=x>) (V:0 *go))"))
    page = review(path, path)
    click(page, "source id=1")
    lit = " ".join(page.locator("#picture .thing.lit").all_text_contents())
    assert [lit.count(text) for text in ("<img/src=x>", "‘<script>x</script>’", "N2a", "go")] == [4, 2, 2, 0]
    assert "<img/src=x>" in page.inner_text("#selected") and page.locator("img").count() == 0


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
