"""Numbers that are taken from other items, and options that change them, in a browser."""

import pytest
from using import enter, expect, keys, results, saved

STUDY = """\
format: 1
title: Spill
parameters:
  spill: {value: 0.01 /yr}
events:
  E1: {frequency: {from: nothing, source: A survey}}
event_trees:
  ET-1:
    frequency: {from: spill}
    branches:
      - {name: Ignites, probability: 0.1, outcome: fire}
      - {name: Does not, probability: 0.9, outcome: no harm}
losses:
  plant: {frequency: 0.01 /yr, cost: £1000}
decisions:
  D1:
    losses: [plant]
    options:
      bund: {annual_cost: 1, set: {plant/frequency: }}
"""


def test_a_broken_link_says_so_at_its_field_and_outcomes_are_offered(serve, visit):
    page = visit(served := serve(STUDY), "item/E1")
    expect(page.locator(".form-half .problem")).to_contain_text("nothing")
    page.get_by_label("Frequency", exact=True).fill("=ET-1 fire")
    keys(page, "<ArrowDown>", "<Enter>")
    # By hand: 0.01 /yr × 0.1.
    assert results(page, served)["E1"]["frequency"] == pytest.approx(1e-3)


def test_a_decision_shows_what_an_option_starts_from_and_the_currency(serve, visit):
    page = visit(served := serve(STUDY), "item/D1")
    expect(page.get_by_placeholder("Now 0.01 /yr. Left blank, it is removed")).to_be_visible()
    enter(page, "Currency", "GBP")
    assert saved(page, served)["currency"] == "GBP"


def test_an_empty_fault_tree_opens_on_its_top_gate(serve, visit):
    page = visit(serve("format: 1\nfault_trees:\n  FT: {top: G1, gates: {G1: {or: []}}}\n"), "item/FT")
    expect(page.locator("aside.details h2").first).to_contain_text("G1")


def test_limits_on_risk_to_people_are_in_sight_once_there_is_a_site(serve, visit):
    page = visit(served := serve("format: 1\nsites:\n  S1: {}\n"), "criteria")
    expect(page.get_by_role("heading", name="Risk to people")).to_be_visible()
    page.get_by_label("Risk preset").select_option("uk")
    assert saved(page, served)["criteria"] == {"risk_preset": "uk"}
