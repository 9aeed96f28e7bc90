"""What the page does to lead the user, in headless Chromium: doubts, learning, the list, and the picture."""

import pytest

from lfgalign.formats.stored.decisions import read_decisions
from tests.review.page import link, listed, push, rows, select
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


def test_d_goes_to_the_least_certain_link_and_a_digit_takes_its_rival(review, path):
    page = review()
    least = page.request.get(page.url.partition("#")[0] + "api/doubts").json()[0]
    press(page, "d")
    assert page.url.endswith(f"#{least['index']}") and page.get_attribute("#links .selected", "data-row") == least["id"]
    press(page, "1")
    (decision,) = read_decisions(path).values()
    assert len(decision.pinned) == 1 and page.locator("#changes .added").count()
    press(page, "d")
    assert page.inner_text("#message").startswith("Least certain")


def test_a_link_teaches_the_open_pairs_and_leaves_the_accepted_alone(review, save):
    page = review(*crossed(save), index=2)
    accepted = rows(page)
    assert "predicates:2:3" not in accepted
    press(page, "a")
    push(page, "#pairs li:has-text('ccc')")
    link(page, "source word=1", "target word=2")
    push(page, "#pairs li:has-text('fff')")
    assert rows(page) == accepted
    push(page, "#pairs li:has-text('ddd'):has-text('↻')")
    assert "+ bbb – mmmm" in page.inner_text("#changes") and "predicates:2:3" in rows(page)


def test_differences_from_lfgalign_and_from_another_person_are_listed_apart_and_settled(review, serve, save, tmp_path):
    other = serve(*sample("plain"), file=tmp_path / "ana.jsonl")
    other.act("forbid", layer="words", source=["1"], target=["1"])
    other.accept()
    page = review(*sample("plain"), start_from=save("links.txt", "0-3 1-1 2?2"), compare=tmp_path / "ana.jsonl")
    assert page.inner_text("#rank") == "From links.txt" and "≠ lfgalign (1)" in page.text_content("#filter")
    press(page, "d")
    assert "Keep mine" in page.inner_text("#actions")
    for name in ("Marta – Marta", "letter – carta"):
        push(page, f"#opinions li:has-text('links {name}') button:has-text('Take theirs')")
    press(page, "a")
    assert rows(page, "words") >= {f"words:{word}:{word}" for word in range(4)}
    assert "≠ ana.jsonl (1)" in page.text_content("#filter") and "lfgalign" not in page.text_content("#filter")
    while page.locator("#opinions li").count():
        push(page, "#opinions li button:has-text('Keep mine')")
    assert "≠" not in page.inner_text("#pairs") and "words:1:1" in rows(page)


def test_the_list_is_searched_as_written_follows_accepts_and_keeps_its_filter(review, save):
    french = "# text = près d’ici\n" + conllu("près/ADV/0/root de/ADP/3/case ici/ADV/1/obl", "loin/ADV/0/root")
    page = review(save("s.conllu", french), save("t.conllu", conllu("near/ADV/0/root", "far/ADV/0/root")))
    assert "près d’ici" in page.inner_text("#sentences")
    page.fill("#search", "D'ici")
    assert listed(page) == ["s1"]
    press(page, "Escape")
    assert len(listed(page)) == 2
    page.select_option("#filter", "Not yet accepted")
    settle(page)
    push(page, "#accept")
    (left,) = listed(page)
    page.reload()
    settle(page)
    assert listed(page) == [left] and "1 to do" in page.inner_text("#progress") and page.is_enabled("#undo")


def test_a_pattern_lists_the_pairs_that_fit_now_and_its_text_stays_text(review):
    page = review()
    press(page, "q")
    for example in page.locator("#examples button").all():
        example.click()
        page.wait_for_selector("#matches:has-text('of the pairs'):not(:has-text('searching'))")
    page.fill("#pattern", "V [lemma=like] <-> W [lemma=gustar]")
    press(page, "Enter")
    page.wait_for_selector("#picture .matched:has-text('gusta')")
    assert page.inner_text("#matches") == "1 match in 1 of the pairs" and listed(page) == ["02-swap"]
    page.locator("#picture .matched").first.click()
    press(page, "x")
    assert page.locator("#picture .matched").count() == 0 and listed(page) == []

    page.fill("#pattern", 'V [lemma=like] without { V ["<b>NMU"=pl] }')
    press(page, "Enter")
    assert "no predicate has the property <b>NMU; there are" in page.inner_text("#matches .unmet")
    page.fill("#pattern", "V <-> W; <img src=x onerror=alert(1)>")
    press(page, "Enter")
    assert "<img src=x" in page.inner_text("#matches .mistake pre") and page.inner_text("#matches mark") == "<"
    press(page, "q", "Escape")
    assert page.locator("nav img").count() == 0 and len(listed(page)) == 13


def test_zoom_pan_the_surroundings_of_a_link_and_the_divider(review, save):
    chain = " ".join(f"word{number}/NOUN/{number}/{'nmod' if number else 'root'}" for number in range(40))
    treebank = save("s.conllu", conllu(chain, chain))
    page = review(treebank, treebank)

    def width():
        return page.locator("#picture .figure > svg").bounding_box()["width"]

    def drag(x, y, by):
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y + by)
        page.mouse.up()

    natural = width()
    press(page, "+", "+")
    assert width() > 1.5 * natural
    top = page.evaluate("document.getElementById('stage').scrollTop")
    drag(1100, 500, -200)
    assert page.evaluate("document.getElementById('stage').scrollTop") == top + 200
    press(page, "v", "v")
    assert width() < natural
    press(page, "n")
    assert width() == natural
    height = page.locator("#dock").bounding_box()["height"]
    drag(900, page.locator("#divider").bounding_box()["y"] + 3, -200)
    assert page.locator("#dock").bounding_box()["height"] > height + 190

    select(page, "predicates:21:21")
    press(page, "z")
    assert page.locator("#picture text.word").all_text_contents() == ["…", "word19", "word20", "word21", "…"] * 2
    press(page, "j")
    assert "word22" in page.text_content("#picture")


def test_both_ends_of_the_selected_link_are_in_sight_in_the_f_structures(review, save):
    def sentence(name, numbers):
        structures = f"0 go ADJUNCT={{{','.join(map(str, numbers))}}};" + ";".join(f"{n} w{n} A=b C=d" for n in numbers)
        return save(name, xle(structures, f"(S:0 (V:0 *go) {' '.join(f'(N:{n} *w{n})' for n in numbers)})"))

    page = review(sentence("s.pl", range(1, 21)), sentence("t.pl", range(20, 0, -1)))
    page.set_viewport_size({"width": 1366, "height": 660})
    for row in sorted(row for row in rows(page, "predicates") if "" not in row.split(":"))[::6]:
        select(page, row)
        in_sight = page.locator(".pane .selected").evaluate_all("""(ends) => ends.map((end) => {
          const { x, y, width, height } = end.getBoundingClientRect();
          return end.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        })""")
        assert len(in_sight) >= 2 and all(in_sight)


def test_the_changes_name_links_by_their_words(review):
    page = review(*sample("plain"))
    link(page, "source word=1", "target word=3")
    assert {"+ reads – carta", "− reads – lee"} <= set(page.locator("#changes bdi").all_inner_texts())
    assert any("read (reads)" in row for row in page.locator("#links .added").all_inner_texts())


@pytest.mark.parametrize("method", ["principles", "classifier"])
def test_an_edit_renumbers_no_other_link(review, method):
    page = review(*sample("plain"), method=method)
    layer = "predicates" if method == "principles" else "constituents"

    def numbers():
        """Each link's number in the table, which both its ends must have in the picture."""
        found = {}
        for row in page.locator(f'#links [data-row^="{layer}"]:has(.mark span)').all():
            mark = row.locator(".mark").inner_text()
            assert page.locator(f'#picture text:text-is("{mark}")').count() >= 2
            found[row.get_attribute("data-row")] = mark.rstrip("+!?")
        return found

    before = numbers()
    first = next(iter(before))
    select(page, first)
    push(page, "#actions .remove")
    after = numbers()
    kept = before.keys() & after.keys()
    assert kept and first not in kept and all(after[id] == before[id] for id in kept)
    assert len(set(after.values())) == len(after)
    push(page, "#undo")
    assert numbers() == before
