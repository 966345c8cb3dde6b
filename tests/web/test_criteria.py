"""Classes and levels are renamed, added and removed in a browser, and no rating changes its meaning.

The expected results are the study's own from before the change, compared by position in each scale.
"""

import pytest
from using import enter, expect, keys, press, results, saved

PRESETS = dict.fromkeys(["three-stage", "five-by-five", "scores-0-5"], ("12345", "1234")) | {
    "six-by-four": (
        ["improbable", "remote", "occasional", "probable", "frequent"],
        ["minor", "serious", "critical", "catastrophic"],
    )
}
OWN = """\
format: 1
title: Scales
criteria:
  categories: [health]
  likelihood:
    1: {}
    2: {name: Now and then, from: 0.01 /yr}
    3: {from: 1 /yr}
    4: {from: 10 /yr}
  severity: [1, 2, 3, 4]
  score: none
  levels:
    low: {action: no}
    fairly high: {action: yes}
    very high: {action: yes}
  matrix:
    4: [FH, VH, VH, VH]
    3: L FH VH VH
    2: [L, L, fairly-high, VH]
    1: [L, L, L, FH]
  lopa_from_severity: 4
  tolerable:
    health: {1: 1e-2 /yr, 2: 1e-3 /yr, 3: 1e-4 /yr, 4: 1e-5 /yr}
worksheets:
  A:
    method: fmeca
    rows:
      R1: {likelihood: 2, severity: {health: 3}, detection: 5, recorded: {risk: Fairly High}}
      R2: {likelihood: now-and-then, severity: 3.0, after: {likelihood: 1, severity: 2}}
      R3: {likelihood: 2 /yr, severity: 2}
  B:
    method: pha
    criteria:
      matrix:
        2: [L, FH, VH, VH]
    rows:
      R4: {likelihood: 2, severity: 2}
  C:
    method: pha
    criteria: {preset: three-stage}
    rows:
      R5: {likelihood: 2, severity: 3}
lopa:
  L1:
    severity: {health: 3}
    causes:
      leak: {frequency: 0.1 /yr}
decisions:
  D1:
    options:
      better seal: {annual_cost: 10, set: {R1/likelihood: 2}}
"""


def meaning(page, served):
    """Every result and finding code, with each class and level as its position."""
    evaluated = results(page, served)
    criteria = {id: each._detail.criteria for id, each in evaluated._all.items() if each.kind == "worksheet"}

    def placed(figures, scales):
        ranks = {
            "likelihood": lambda word: scales.likelihood.find(str(word)).rank,
            "severity": lambda word: scales.severity.find(str(word)).rank,
            "risk": [level.name for level in scales.levels].index,
            "after": lambda inner: placed(inner, scales),
        }
        return {name: ranks[name](each) if name in ranks else each for name, each in figures.items()}

    found = {"findings": sorted((each.item, each.code) for each in evaluated.findings)}
    for id, figures in evaluated.as_json()["results"].items():
        if parent := evaluated.study._entries[id].parent:
            found[id] = placed(figures, criteria[parent])
        elif evaluated[id].kind == "lopa":
            found[id] = figures["tolerable"], figures["required_rrf"]
    return found


def scale(page, which):
    return page.locator(f"""[data-slot='["criteria","{which}"]']""")


def rename(page, which, old, new):
    enter(scale(page, which), f"Name of {old}", new)


def test_a_class_or_level_is_renamed_with_all_that_names_it_and_undone(serve, visit):
    page = visit(served := serve(OWN), "criteria")
    before, text = meaning(page, served), saved(page, served)
    rename(page, "likelihood", "2", "B")
    rename(page, "severity", "3", "Major")
    rename(page, "severity", "4", "3")
    # Its initials are now those by which the matrix gave another level.
    rename(page, "levels", "low", "very humble")
    rename(page, "levels", "fairly high", "ALARP")
    enter(page, "Name of likelihood B", "Seldom")
    assert meaning(page, served) == before
    study = saved(page, served)
    assert study["worksheets"]["A"]["rows"]["R1"] == {
        "likelihood": "B",
        "severity": {"health": "Major"},
        "detection": "5",
        "recorded": {"risk": "ALARP"},
    }
    assert study["criteria"]["lopa_from_severity"] == "3"
    assert study["decisions"]["D1"]["options"]["better seal"]["set"] == {"R1/likelihood": "B"}
    assert study["worksheets"]["C"] == text["worksheets"]["C"]
    # By hand: severity 3 × likelihood 2 × detection 5.
    assert results(page, served)["R1"]["rpn"] == 30
    for _ in range(6):
        press(page, "Undo")
    assert saved(page, served) == text


def test_a_name_that_would_give_a_rating_two_meanings_is_refused(serve, visit):
    page = visit(served := serve(OWN), "criteria")
    for label, name, said in (
        ("Name of 3", "now_and_then", "stands for 2 already"),
        ("Name of 3", "4.0", "stands for 4 already"),
        ("Name of 3", "1 /yr", "read as a frequency"),
        ("Name of likelihood 4", "Now and then", "stands for 2 already"),
        ("Name of likelihood 4", "1", "stands for 1 already"),
    ):
        enter(scale(page, "likelihood"), label, name)
        expect(page.locator(".notice")).to_contain_text(said)
    saved(page, served)
    assert served.file.read_text(encoding="utf-8") == OWN


def test_only_what_nothing_has_is_removed(serve, visit):
    page = visit(served := serve(OWN), "criteria")
    for button, users in (
        ("Remove likelihood 3", ["R3"]),
        ("Remove likelihood 2", ["R1", "R4", "D1", "R2"]),
        ("Remove severity 3", ["R1", "R2", "L1"]),
    ):
        press(page, button)
        expect(page.get_by_role("dialog").get_by_role("link")).to_have_text(users)
        keys(page, "<Escape>")
    for button, said in (("Remove severity 4", "LOPA from severity is 4"), ("Remove level low", "has cells")):
        press(page, button)
        expect(page.locator(".notice")).to_contain_text(said)
    saved(page, served)
    assert served.file.read_text(encoding="utf-8") == OWN

    before = results(page, served).as_json()["results"]
    press(page, "Remove severity 1")
    press(page, "Remove likelihood 4")
    after = results(page, served).as_json()["results"]
    assert all(after[id] == before[id] for id in ("R1", "R2", "R3", "R4", "R5", "L1"))
    study = saved(page, served)
    assert study["worksheets"]["B"]["criteria"] == {"matrix": {"2": ["fairly high", *["very high"] * 2]}}
    assert list(study["criteria"]["tolerable"]["health"]) == ["2", "3", "4"]


def test_a_new_likelihood_asks_for_its_frequency_and_a_new_level_can_go_again(serve, visit):
    page = visit(served := serve(OWN), "criteria")
    before = meaning(page, served)
    press(scale(page, "likelihood"), "Add a class")
    expect(page.get_by_label("From of likelihood 5")).to_be_focused()
    keys(page, "100 /yr", "<Enter>")
    press(scale(page, "severity"), "Add a class")
    press(page, "Add a level")
    page.get_by_label("Risk matrix: likelihood 5, severity 5").select_option("level 4")
    assert meaning(page, served) == before
    page.get_by_label("Risk matrix: likelihood 5, severity 5").select_option("very high")
    press(page, "Remove level level 4")
    assert list(saved(page, served)["criteria"]["levels"]) == ["low", "fairly high", "very high"]


@pytest.mark.parametrize("preset", PRESETS)
def test_every_cell_of_a_preset_keeps_its_meaning_once_it_is_our_own(serve, visit, preset):
    likelihoods, severities = PRESETS[preset]
    rows = "".join(
        f"      R{down}-{across}: {{likelihood: {down}, severity: {across}, detection: 2}}\n"
        for down in likelihoods
        for across in severities
    )
    study = f"format: 1\ncriteria: {{preset: {preset}}}\nworksheets:\n  A:\n    method: fmeca\n    rows:\n"
    page = visit(served := serve(study + rows), "criteria")
    before = meaning(page, served)
    assert sum("risk" in figures for figures in before.values()) == 20
    press(page, "Make it our own")
    rename(page, "likelihood", likelihoods[3], "Often")
    rename(page, "severity", severities[1], "Slight")
    rename(page, "levels", list(saved(page, served)["criteria"]["levels"])[1], "Second")
    press(scale(page, "severity"), "Add a class")
    assert meaning(page, served) == before
    press(page, "Add a level")
    assert meaning(page, served) == before
