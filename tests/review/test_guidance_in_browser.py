"""What the page does to lead the user, in headless Chromium: doubts, learning, other alignments, and the picture."""

from lfgalign.formats.stored.decisions import read_decisions
from tests.support.browser import needs_browser, press, settle
from tests.support.data import conllu, sample
from tests.support.xle import xle

pytestmark = needs_browser


def crossed(save):
    """Three pairs in which `bbb` is `mmmm`, though the order of the words says otherwise."""
    source = [f"go/VERB/0/root bbb/NOUN/1/obl {other}/NOUN/1/obl" for other in ("ccc", "ddd", "fff")]
    target = [f"ir/VERB/0/root {other}/NOUN/1/obl mmmm/NOUN/1/obl" for other in ("nnnn", "pppp", "qqqq")]
    source += ["go/VERB/0/root bbb/NOUN/1/obl", "go/VERB/0/root ggg/NOUN/1/obl"] * 2
    target += ["ir/VERB/0/root rrrr/NOUN/1/obl", "ir/VERB/0/root mmmm/NOUN/1/obl"] * 2
    return save("s.conllu", conllu(*source)), save("t.conllu", conllu(*target))


def test_d_goes_to_the_least_certain_link_and_a_digit_takes_its_rival(review, path, serve):
    views = [serve().view(index) for index in (1, 8, 10)]
    page = review()
    press(page, "d")
    least = page.request.get(page.url.partition("#")[0] + "api/doubts").json()[0]
    assert page.url.endswith(f"#{least['index']}") and page.get_attribute("#links .selected", "data-row") == least["id"]
    rows = [row for view in views for row in view["links"] + view["other_rows"] if row["certainty"] is not None]
    assert least["certainty"] <= min(row["certainty"] for row in rows)

    rival = page.inner_text("#rivals bdi")
    press(page, "1")
    (decision,) = read_decisions(path).values()
    assert len(decision.pinned) == 1 and f"+ {rival}" in page.inner_text("#changes")
    press(page, "d")
    assert page.inner_text("#message").startswith("Least certain")


def test_a_pin_teaches_the_open_pairs_and_leaves_the_accepted_alone(review, save):
    page = review(*crossed(save), index=2)
    assert page.locator('#links [data-row="predicates:2:3"]').count() == 0
    accepted = page.locator("#links tr").evaluate_all("rows => rows.map((row) => row.dataset.row)")
    press(page, "a")
    page.click("#pairs li:has-text('ccc')")
    settle(page)
    page.click('#picture [data-side="source"][data-word="1"]')
    page.click('#picture [data-side="target"][data-word="2"]')
    settle(page)
    page.click("#pairs li:has-text('fff')")
    settle(page)
    assert page.locator("#links tr").evaluate_all("rows => rows.map((row) => row.dataset.row)") == accepted

    press(page, "o")
    page.wait_for_selector("#pairs li:has-text('ddd'):has-text('↻')")
    page.click("#pairs li:has-text('ddd')")
    settle(page)
    assert "+ bbb – mmmm" in page.inner_text("#changes") and page.locator('[data-row="predicates:2:3"]').count() == 1


def test_links_from_a_file_are_shown_with_where_we_would_differ(review, save, path):
    page = review(*sample("plain"), start_from=save("links.txt", "0-3 1-1 2?2"))
    assert page.inner_text("#rank") == "From links.txt" and page.inner_text("#pairs .state") == "≠ imported"
    assert "does not link Marta – carta" in page.inner_text("#opinions")
    for name in ("Marta – Marta", "letter – carta"):
        page.click(f"#opinions li:has-text('links {name}') button")
        settle(page)
    assert page.inner_text("#opinions") == "" and page.inner_text("#pairs .state") == "imported"
    press(page, "a")
    (decision,) = read_decisions(path).values()
    assert decision.accepted.word_links == ((0, 0), (1, 1), (2, 2), (3, 3))
    assert decision.accepted.possible_words == ((2, 2),)


def test_just_the_pairs_on_which_two_people_differ_are_listed(review, serve, tmp_path):
    own, other = serve(), serve(file=tmp_path / "ana.jsonl")
    other.act("forbid", 3, layer="words", source=["0"], target=["0"])
    for index in (0, 3):
        own.accept(index)
        other.accept(index)
    other.accept(5)
    page = review(compare=tmp_path / "ana.jsonl")
    page.select_option("#filter", "differs")
    settle(page)
    assert page.locator("#pairs li:visible .id").all_inner_texts() == ["04-preposition"]
    assert "ana.jsonl differs in 1 link" in page.inner_text("#opinions")
    page.click("#opinions button")
    settle(page)
    assert "has the same links" in page.inner_text("#opinions") and "≠" not in page.inner_text("#pairs")


def test_zoom_pan_and_the_surroundings_of_a_link(review, save):
    chain = " ".join(f"word{number}/NOUN/{number}/{'nmod' if number else 'root'}" for number in range(40))
    treebank = save("s.conllu", conllu(chain))
    page = review(treebank, treebank)

    def width():
        return page.locator("#picture .figure > svg").bounding_box()["width"]

    natural = width()
    press(page, "+", "+")
    assert width() > 1.5 * natural
    top = page.evaluate("document.getElementById('stage').scrollTop")
    page.mouse.move(1100, 500)
    page.mouse.down()
    page.mouse.move(1100, 300)
    page.mouse.up()
    assert page.evaluate("document.getElementById('stage').scrollTop") == top + 200
    press(page, "v")
    assert width() == natural

    page.click('#links [data-row="predicates:21:21"] td:nth-child(2)')
    press(page, "z")
    assert page.locator("#picture text.word").all_text_contents() == ["…", "word19", "word20", "word21", "…"] * 2
    press(page, "j")
    assert "word22" in page.text_content("#picture")
    press(page, "z")
    assert page.locator("#picture text.word").count() == 80


def test_a_pattern_lists_the_pairs_that_fit_and_its_text_stays_text(review):
    page = review()
    press(page, "q")
    page.keyboard.type("V [lemma=like] <-> W")
    press(page, "Enter")
    page.wait_for_selector("#picture .matched")
    assert page.inner_text("#matches") == "1 match in 1 of the pairs"
    assert page.locator("#pairs li:visible .id").all_inner_texts() == ["02-swap"]
    assert "gusta" in "".join(page.locator("#picture .matched").all_text_contents())

    page.fill("#pattern", 'V [lemma=like] <-> W without { W ["<b>NMU"=pl] }')
    press(page, "Enter")
    page.wait_for_selector("#matches .unmet")
    assert "no predicate has the property <b>NMU; there are" in page.inner_text("#matches .unmet")

    page.fill("#pattern", "V <img src=x onerror=alert(1)>")
    press(page, "Enter")
    page.wait_for_selector("#matches.mistake")
    assert "<img src=x" in page.inner_text("#matches") and "^" in page.inner_text("#matches")
    assert page.locator("nav img").count() == 0 and page.locator("#pairs li:visible").count() == 13


def test_fit_keeps_to_the_panel_in_sight_if_the_whole_would_be_unreadable(review, save):
    numbers = range(1, 31)
    structures = f"0 go ADJUNCT={{{','.join(map(str, numbers))}}};" + ";".join(f"{n} w{n} A=b C=d" for n in numbers)
    treebank = save("s.pl", xle(structures, f"(S:0 (V:0 *go) {' '.join(f'(N:{n} *w{n})' for n in numbers)})"))
    page = review(treebank, treebank)
    trees = page.locator("#picture .figure > svg").last
    trees.scroll_into_view_if_needed()
    press(page, "v")
    box, stage = trees.bounding_box(), page.locator("#stage").bounding_box()
    assert stage["y"] - 1 <= box["y"] and box["y"] + box["height"] <= stage["y"] + stage["height"]
    assert box["height"] > 0.7 * stage["height"]


def test_another_reading_reports_only_the_links_that_differ(review):
    page = review(*sample("packed"))
    press(page, "r", "Enter")
    assert page.locator("#changes bdi").all_inner_texts() == ["− NP [a book on trains] – NP [un libro de trenes]"]


def test_the_page_confirms_an_edit_in_the_words_of_its_button(review):
    page = review(*sample("plain"))
    messages = []
    for keys in ("jp", "m", "m", "x", "wwjx"):
        press(page, *keys)
        messages.append(page.inner_text("#message").removesuffix(", and saved."))
    assert messages == ["Pinned", "Marked as possible", "Marked as sure", "Forbidden", "Removed"]
