"""The HTML report in headless Chromium."""

import lfgalign
from tests.support.browser import needs_browser
from tests.support.data import DATA, EN, ES, conllu, ka_nb, needs_shared

OVERLAPS = """() => [...document.querySelectorAll('.figure svg')].flatMap((svg) => {
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll('text')].map((text) => [text.textContent, text.getBoundingClientRect()]);
  const cut = boxes.filter(([, a]) => a.left < frame.left - 1 || a.right > Math.min(frame.right, innerWidth) + 1);
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.45 * Math.min(a.height, b.height);
  return [...cut, ...boxes.filter(([, a], i) => boxes.slice(i + 1).some(([, b]) => meet(a, b)))].map(([text]) => text);
})"""


def overlaps(page, tmp_path, results):
    lfgalign.write(results, "html", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    page.evaluate("document.querySelectorAll('.pair').forEach((pair) => { pair.open = true; })")
    assert page.locator(".figure:visible").count() == len(results)
    return page.evaluate(OVERLAPS)


@needs_browser
def test_nothing_overlaps_in_the_samples_or_right_to_left(page, tmp_path, save):
    hebrew = save("t.conllu", conllu("הילדה/NOUN/2/nsubj קוראת/VERB/0/root ספר/NOUN/2/obj"))
    assert overlaps(page, tmp_path, lfgalign.align(EN, ES) + lfgalign.align(EN / "01-plain.pl", hebrew)) == []


@needs_browser
@needs_shared
def test_nothing_overlaps_in_real_pairs(page, tmp_path, save):
    results = lfgalign.align(*ka_nb("mrs-5", "mrs-6")) + lfgalign.align(*ka_nb("sofie-21", "sofie-18"))
    results += lfgalign.align(
        DATA / "pud/en-zh/source.conllu", DATA / "pud/en-zh/target.conllu", pairs=save("p", "n01001011\tn01001011")
    )
    results += lfgalign.align(
        DATA / "nl-en/train/nl.xml", DATA / "nl-en/train/en.xml", pairs=save("p", "s1\ts1\ns2\ts2\ns3\ts3")
    )
    assert overlaps(page, tmp_path, results) == []


@needs_browser
def test_find_hides_the_pairs_without_the_words(page, tmp_path):
    lfgalign.write(lfgalign.align(EN, ES), "html", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    page.fill("#find", "will sing")
    assert page.locator(".pair:visible > summary .id").all_inner_texts() == ["05-auxiliary", "05-auxiliary"]


@needs_browser
def test_a_packed_report_opens_to_the_same_and_shows_one_candidate_with_its_own_picture(page, tmp_path, monkeypatch):
    results = lfgalign.align(EN, ES, top=3)[:2]
    contents = []
    for most_plain in (2, 1):
        monkeypatch.setattr("lfgalign.view.html._MOST_PLAIN", most_plain)
        lfgalign.write(results, "html", tmp_path / f"{most_plain}.html")
        page.goto((tmp_path / f"{most_plain}.html").as_uri())
        page.click(".candidate:nth-of-type(2) > summary")
        page.wait_for_selector(".candidate:first-of-type:not([open])")
        contents.append(page.locator(".pair").first.inner_html().split())
    assert "".join(contents[0]) == "".join(contents[1]) and "<svg" not in (tmp_path / "1.html").read_text()
    in_picture = page.locator(".figure:visible > svg").first.locator(".badge").all_text_contents()
    assert set(in_picture) == set(page.locator(".mark:visible").all_inner_texts())
