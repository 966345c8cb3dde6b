"""What a user does in the page, and what the study's file then holds."""

import re

import pytest
import yaml

import hazardline

expect = pytest.importorskip("playwright.sync_api").expect

EMPTY_HAZOP = """\
format: 1
title: Session
safeguards:
  PSV-1: {name: Relief valve, kind: relief, pfd: 0.01}
worksheets:
  N1:
    method: hazop   # agreed at the kick-off
    sil_method: barrier-matrix
    rows:
      R1:
"""


def keys(page, *presses):
    """Each is typed, but for one in angle brackets, which names a key."""
    for press in presses:
        if press.startswith("<") and press.endswith(">"):
            page.keyboard.press(press[1:-1])
        else:
            for text in filter(None, re.split(r"(\t)", press)):
                page.keyboard.press("Tab") if text == "\t" else page.keyboard.type(text)


def saved(page, served):
    """The file's data, read by PyYAML alone, once the page says that all is saved."""
    expect(page.locator(".save-state")).to_have_text("Saved")
    return yaml.load(served.file.read_text(encoding="utf-8"), yaml.BaseLoader)


def results(page, served):
    saved(page, served)
    return hazardline.evaluate(hazardline.load(served.file))


def rows(page, served, sheet="N1"):
    return saved(page, served)["worksheets"][sheet]["rows"]


def cell(page, row, column):
    return page.locator(f'tr[data-row="{row}"] td[data-column="{column}"]')


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def enter(page, label, text):
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    field.press("Enter")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
