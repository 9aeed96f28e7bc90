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
def test_keys_alone_do_everything_in_any_layout_and_it_is_there_after_a_restart(page, start):
    server, address = start()
    visit(page, f"{address}#0")
    press(page, "l", "Home", "Enter", "Home", *["ArrowDown"] * 3, "Enter", "Enter")
    assert "+ Marta – carta" in page.inner_text("#changes")
    press(page, "u", "j", "Shift+J", "P")  # as with Caps Lock
    for key, code in (("о", "KeyJ"), ("ч", "KeyX")):
        page.dispatch_event("body", "keydown", {"key": key, "code": code})
        settle(page)
    press(page, "c")
    page.keyboard.type("<b>sure</b>")
    press(page, "Escape", "a")
    assert page.inner_text("#message") == "Accepted, and saved."
    links, removed = page.inner_text("#links"), page.inner_text("#forbidden")

    server.kill()
    visit(page, f"{start()[1]}#0")
    assert (page.inner_text("#rank"), page.input_value("#note")) == ("Accepted", "<b>sure</b>")
    assert page.inner_text("#links") == links and page.inner_text("#forbidden") == removed != ""
    assert page.inner_text("#progress").startswith("1 of 13 accepted, 12 to do")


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
