"""Headless Chromium, for the tests of the report and of the review page."""

import shutil

import pytest

from tests.support.data import needs

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
needs_browser = needs(CHROMIUM, "Chromium on the PATH")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-background-networking", "--disable-component-update"]
        )


@pytest.fixture
def page(browser):
    """A new tab. The test fails if the page reports an error."""
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    errors = []
    page.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    page.close()
    assert errors == []


def press(page, *keys):
    """Press keys in the review page, and wait for each to be answered."""
    for key in keys:
        page.keyboard.press(key)
        settle(page)


def settle(page):
    page.wait_for_selector('body[data-busy="0"]:not([data-learning="true"])')


def visit(page, address):
    page.goto("about:blank")
    page.goto(address)
    settle(page)
