"""The tests of pages open them in a real browser."""

import contextlib
import shutil

from playwright.sync_api import sync_playwright


@contextlib.contextmanager
def opened(path):
    """Open a page, which must raise no console error or dialog, and ask for nothing but itself."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        faults, requests = [], []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        yield page
    assert (faults, requests) == ([], [path.as_uri()])
