import os
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent))

from serving import Served, launch

from hazardline import examples

PATIENCE = 20_000


@pytest.fixture(scope="package")
def browser():
    try:
        from playwright.sync_api import sync_playwright

        playwright = sync_playwright().start()
    except Exception as error:
        no_browser(error)
    try:
        try:
            launched = launch(playwright)
        except Exception as error:
            no_browser(error)
        yield launched
        launched.close()
    finally:
        playwright.stop()


def no_browser(error):
    reason = f"Chromium cannot be started, so the workbench is not tested in a browser: {str(error)[:200]}"
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def serve(tmp_path):
    """Starts a workbench on an example's name, on a study's text, or with neither on the start page."""
    running = []

    def start(study=None, port=0):
        folder = tmp_path / "Anläggning 1"
        folder.mkdir(exist_ok=True)
        if isinstance(study, str) and "\n" in study:
            (folder / "study.yaml").write_text(study, encoding="utf-8")
        elif isinstance(study, str):
            examples.write(study, folder)
        running.append(served := Served(folder, folder if study else None, port))
        served.folder, served.file = folder, folder / "study.yaml"
        return served

    yield start
    for served in running:
        served.stop()


@pytest.fixture
def visit(browser):
    """Opens a page. The test fails if a script does, or if the page asks anything of another address."""
    from playwright.sync_api import expect

    expect.set_options(timeout=PATIENCE)
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    context.set_default_timeout(PATIENCE)
    faults = []

    def open_page(served, place=""):
        page, own = context.new_page(), (f"http://127.0.0.1:{served.port}/", "data:", "blob:")
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.goto(served.address + (place and f"#/{place}"))
        page.wait_for_selector(".top")
        return page

    yield open_page
    context.close()
    assert faults == []
