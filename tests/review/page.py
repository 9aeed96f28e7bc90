"""Using the review page as a person would: by the mouse, and by what can be read on it."""

from tests.support.browser import settle


def click(page, *things):
    """Each thing is a side with an attribute of the picture, as `source word=2`."""
    for thing in things:
        side, attribute = thing.split()
        name, value = attribute.split("=")
        page.locator(f'#picture [data-side="{side}"][data-{name}="{value}"]').first.click()


def push(page, selector):
    """Click a button or a row, and wait for the answer."""
    page.locator(selector).first.click()
    settle(page)


def link(page, *things):
    click(page, *things)
    push(page, "#actions .link")


def select(page, row):
    push(page, f'#links [data-row="{row}"]')


def rows(page, layer=""):
    """The ids of the table's rows, as `predicates:1:2`."""
    ids = page.evaluate("[...document.querySelectorAll('#links [data-row]')].map((row) => row.dataset.row)")
    return {id for id in ids if id.startswith(layer)}


def listed(page):
    return page.locator("#pairs li:visible .id").all_inner_texts()
