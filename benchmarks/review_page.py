"""How soon the review page answers, in Chromium at 1366 by 768, on the 999 pairs of pud/en-fr.

It times the way from the command to the first pair's picture, with a warm cache. Then it links two words in each of
some pairs, and times each from the click to the new picture: while the other pairs are still being aligned, and after.

    python benchmarks/review_page.py [--xle]
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from common import UD_TO_XLE, pud, python, table
from playwright.sync_api import sync_playwright

CORRECTIONS = 30
TIME_LINK = """async () => {
  const start = performance.now();
  document.querySelector("#actions .link").click();
  while (document.body.dataset.busy !== "0") await new Promise(requestAnimationFrame);
  return performance.now() - start;
}"""


@contextmanager
def opened(page, treebanks, decisions):
    """Start a server and open its page. Gives the seconds until a picture is there."""
    command = [sys.executable, "-m", "lfgalign", "review", *treebanks, "--no-browser", "--decisions", decisions]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            page.goto(server.stdout.readline().strip())
            page.wait_for_selector("#picture svg", timeout=300_000)
            yield time.perf_counter() - start
        finally:
            page.goto("about:blank")
            server.terminate()


def corrections(page, chance):
    times = []
    while len(times) < CORRECTIONS:
        page.click("#next")
        page.wait_for_selector('body[data-busy="0"]')
        for side in ("source", "target"):
            words = page.locator(f'#picture [data-side="{side}"][data-id]')
            words.nth(chance.randrange(words.count())).dispatch_event("click")
        if page.locator("#actions .link").count():
            times.append(page.evaluate(TIME_LINK))
    return f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"


def measure(page, treebanks, decisions):
    starts = []
    for _ in range(4):  # the first fills the cache
        with opened(page, treebanks, decisions) as seconds:
            starts.append(seconds)
    yield "the first pair, with an empty cache", f"{starts[0]:.1f} s"
    yield "the first pair, with a warm cache (best of 3)", f"{min(starts[1:]):.1f} s"
    chance = random.Random(0)
    with opened(page, treebanks, decisions):
        start = time.perf_counter()
        yield f"{CORRECTIONS} corrections while the rest is aligned", corrections(page, chance)
        page.wait_for_selector("#progress:has-text('Least certain first')", timeout=300_000)
        yield "the whole list in order, with those corrections", f"{time.perf_counter() - start:.0f} s"
        yield f"{CORRECTIONS} corrections after that", corrections(page, chance)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--xle", action="store_true")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        treebanks = pud("fr")
        if parser.parse_args().xle:
            treebanks = Path(folder, "en"), Path(folder, "fr")
            for conllu, xle in zip(pud("fr"), treebanks, strict=True):
                python(UD_TO_XLE, conllu, xle)
        flags = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        tab = browser.new_page(viewport={"width": 1366, "height": 768})
        table(["work", "measured"], measure(tab, treebanks, Path(folder) / "decisions.jsonl"))
