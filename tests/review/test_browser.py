"""The review page in headless Chromium, against a real server process."""

import json
import random
import subprocess
import sys
import threading
import time
import urllib.request
from http.client import HTTPException

import pytest

from lfgalign.formats.stored.decisions import read_decisions
from tests.support.browser import needs_browser, press, settle, visit
from tests.support.data import EN, ES
from tests.support.xle import xle


@pytest.fixture
def start(tmp_path):
    """Start a server on the test's decisions file, and give its process and address."""
    servers = []

    def start(source=EN, target=ES):
        command = [
            sys.executable,
            "-m",
            "lfgalign",
            "review",
            source,
            target,
            "--no-browser",
            "--decisions",
            tmp_path / "d.jsonl",
        ]
        servers.append(subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True))
        return servers[-1], servers[-1].stdout.readline().strip()

    yield start
    for server in servers:
        server.terminate()
        server.communicate()


@needs_browser
def test_accept_pin_forbid_undo_note_and_restart_from_the_keyboard(page, start):
    server, address = start()
    visit(page, f"{address}#0")
    press(page, "ArrowRight")
    assert "Candidate 2" in page.inner_text("#rank") and "does not link" in page.inner_text("#differences")
    press(page, "ArrowLeft", "j", "j", "p", "j", "x")
    assert "letter – carta" in page.inner_text("#forbidden")
    press(page, "u")
    assert page.inner_text("#forbidden") == ""
    press(page, "j", "j", "j", "x", "c")
    page.keyboard.type("<b>sure</b>")
    press(page, "Escape", "a")
    assert page.inner_text("#message") == "Accepted, and saved."
    links = page.inner_text("#links")

    server.kill()
    visit(page, f"{start()[1]}#0")
    assert (page.inner_text("#rank"), page.input_value("#note")) == ("Accepted", "<b>sure</b>")
    assert "Pinned" in links and page.locator("#links .pin").count() == 3 and "a – un" in page.inner_text("#forbidden")
    assert page.inner_text("#progress").startswith("1 of 13 accepted")


@needs_browser
def test_search_readings_and_new_links(page, start, tmp_path):
    visit(page, start()[1])
    press(page, "/")
    page.keyboard.type("bought")
    press(page, "Enter", "r", "Enter")
    assert page.locator("#pairs li:visible").count() == 1
    press(page, "l", "ArrowDown", "Enter", "End", "Enter")
    page.click('#picture [data-side="source"][data-id="2"]')
    page.click('#picture [data-side="target"][data-id="1"]')
    press(page, "Escape")
    decision = read_decisions(tmp_path / "d.jsonl")["10-packed", "10-packed"]
    assert decision.readings == (("A1",), None)
    assert [link.names for link in decision.pinned] == [(("Pablo",), ("tren",)), (("book",), ("Pablo",))]
    assert "relaxed" in page.inner_text("#links")


@needs_browser
def test_pointing_lights_up_partners_and_text_stays_text(page, start, save):
    path = save("s.pl", xle("0 go<1> SUBJ=1; 1 <script>x</script>", "(S:0 (N:1 *<img/src=x>) (V:0 *go))"))
    visit(page, start(path, path)[1])
    page.hover('#picture [data-side="source"][data-id="1"]')
    lit = " ".join(page.locator("#picture .thing.lit").all_text_contents())
    assert (lit.count("<img/src=x>"), lit.count("‘<script>x</script>’"), lit.count("N2a")) == (
        4,
        2,
        2,
    ) and "go" not in lit


def test_after_a_kill_every_confirmed_decision_is_there(start, tmp_path):
    """Two servers write to one file at once, and are killed in the middle of it."""
    servers, confirmed = [start(), start()], []

    def write(name, address):
        for number in range(2000):
            body = json.dumps({"action": "note", "text": f"{name}{number}", "previous": "?"}).encode()
            request = urllib.request.Request(
                f"{address}api/pairs/{number % 13}", body, {"Content-Type": "application/json"}
            )
            try:
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30) as response:
                    if not json.load(response)["refused"]:
                        confirmed.append(f"{name}{number}")
            except (OSError, HTTPException, ValueError):
                return

    writers = [
        threading.Thread(target=write, args=(name, address)) for name, (_, address) in zip("ab", servers, strict=True)
    ]
    for writer in writers:
        writer.start()
    while len(confirmed) < 30 and all(writer.is_alive() for writer in writers):
        time.sleep(0.01)
    for server, _ in servers:
        time.sleep(random.Random(len(confirmed)).random() / 50)
        server.kill()
    for writer in writers:
        writer.join()
    notes = {line for decision in read_decisions(tmp_path / "d.jsonl").values() for line in decision.note.split("\n")}
    assert len(confirmed) >= 30 and set(confirmed) <= notes


@needs_browser
def test_keys_typed_ahead_act_on_the_pair_that_they_were_meant_for(page, start, tmp_path):
    visit(page, f"{start()[1]}#1")
    page.evaluate(
        "for (const key of 'jpjxn') document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}))"
    )
    settle(page)
    decisions = read_decisions(tmp_path / "d.jsonl")
    assert [(key[0], len(own.pinned), len(own.forbidden)) for key, own in decisions.items()] == [("02-swap", 1, 1)]
