"""From rows to a LOPA and its safety function, in a browser."""

import pytest
from using import enter, expect, keys, press, results, rows, saved

ROWS = """\
format: 1
title: Heater
safeguards:
  LSLL-1: {name: Low level trips the burner}
  LAL-2: {name: Low level alarm}
  PSV-3: {name: Relief valve, kind: relief, pfd: 0.01}
worksheets:
  N1:
    method: hazop
    rows:
      R1:
        likelihood: 0.1 /yr
        severity: {health: 4, environment: 1, property: 2}
        safeguards: [LSLL-1, LAL-2]
      R2: {likelihood: 0.2 /yr, severity: {Health: 4, property: 3}, safeguards: [LSLL-1]}
"""
LOPA = (
    ROWS
    + """\
lopa:
  L1:
    tolerable: {health: 1e-4 /yr, property: 1e-3 /yr}
    causes:
      leak: {frequency: 0.1 /yr, layers: [LSLL-1, LAL-2], row: R1}
"""
)
FUNCTION = """\
format: 1
title: Trip
equipment:
  PT-1: {lambda_du: 1e-6 /h}
sifs:
  SIF-1:
    target: SIL 2
    test_interval: 1 yr
    mttr: 0 h
    groups:
      sensors: {role: sensor, channels: [PT-1]}
"""


def test_a_lopa_takes_the_worst_severity_of_its_rows(serve, visit):
    page = visit(served := serve(ROWS), "item/R1?at=consequence")
    keys(page, "<Shift+ArrowDown>", "<Alt+l>")
    expect(page.locator(".notice")).to_contain_text("the worst of each category")
    severity = saved(page, served)["lopa"]["LOPA-1"]["severity"]
    assert {name.lower(): each for name, each in severity.items()} == {
        "health": "4",
        "environment": "1",
        "property": "3",
    }


@pytest.mark.parametrize("is_typed", [True, False])
def test_a_trip_from_the_worksheet_becomes_the_function_and_is_credited_once(serve, visit, is_typed):
    page = visit(served := serve(LOPA), "item/L1")
    if is_typed:
        enter(page, "SIF", "LSLL-1")
    before = saved(page, served)
    press(page, "Make it a safety function" if is_typed else "Make LSLL-1 the function")
    study = saved(page, served)
    assert study["sifs"] == {"LSLL-1": {"name": "Low level trips the burner"}}
    assert study["lopa"]["L1"]["causes"]["leak"]["layers"] == ["LAL-2"]
    assert rows(page, served)["R2"]["safeguards"] == ["LSLL-1"]
    # By hand: 1e-4 / 0.1, as the alarm has no PFD.
    assert results(page, served)["LSLL-1"]["required_pfd"] == pytest.approx(1e-3)
    press(page, "Undo")
    assert saved(page, served) == before


def test_a_trip_of_one_cause_is_not_credited_against_another_unasked(serve, visit):
    page = visit(served := serve(LOPA + "      fire: {frequency: 0.01 /yr}\n"), "item/L1")
    press(page, "Make LSLL-1 the function")
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(["L1: fire"])
    assert "sifs" not in saved(page, served)
    press(page, "Make it a function")
    assert saved(page, served)["lopa"]["L1"]["sif"] == "LSLL-1"


def test_a_safeguard_with_data_says_what_it_loses_as_a_function(serve, visit):
    page = visit(served := serve(ROWS), "item/PSV-3")
    press(page, "Make it a safety function")
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(["Kind: relief", "PFD: 0.01"])
    press(page, "Make it a function")
    assert saved(page, served)["sifs"] == {"PSV-3": {"name": "Relief valve"}}


def test_a_layer_shows_its_own_findings_and_its_kind(serve, visit):
    page = visit(served := serve(LOPA), "item/L1")
    enter(page, "PFD of LAL-2", "0.01")
    expect(page.locator(".problem.of-layer")).to_contain_text("alarm")
    page.get_by_label("Kind of LAL-2").select_option("alarm")
    assert saved(page, served)["safeguards"]["LAL-2"]["kind"] == "alarm"


def test_a_modifier_applies_to_the_categories_that_are_ticked(serve, visit):
    page = visit(served := serve(LOPA), "item/L1")
    enter(page, "Add a modifier, such as ignition", "presence")
    health, plant = (page.get_by_label(f"presence applies to {name}") for name in ("health", "property"))
    expect(health).not_to_be_checked()
    plant.check()
    enter(page, "Presence", "0.01")
    # By hand: health needs 0.1 / 1e-4 and property 0.1 / 1e-3, each times 0.01 where that is ticked.
    assert results(page, served)["L1"]["required_rrf"] == pytest.approx(1000)
    health.check()
    assert results(page, served)["L1"]["required_rrf"] == pytest.approx(10)
    plant.uncheck()
    assert results(page, served)["L1"]["required_rrf"] == pytest.approx(100)


def test_a_twin_borrows_data_in_plain_sight_and_the_voting_follows_the_channels(serve, visit):
    page = visit(served := serve(FUNCTION), "item/SIF-1")
    enter(page, "Add a channel to sensors", "PT-2")
    expect(page.locator(".channels .like")).to_contain_text("Data from PT-1")
    expect(page.get_by_label("λDU of PT-2")).to_have_attribute("placeholder", "1e-6 /h")
    enter(page, "β", "10%")
    # By hand: (0.9 λT)² / 3 + 0.1 λT / 2, with λT = 8.76e-3.
    assert results(page, served)["SIF-1"]["pfd_avg"] == pytest.approx(4.59e-4, rel=0.01)
    press(page, "Unlink PT-2")
    expect(page.locator(".result-half")).to_contain_text("PT-2 has no failure data")
    press(page, "Remove PT-2")
    assert "voting" not in saved(page, served)["sifs"]["SIF-1"]["groups"]["sensors"]
    assert results(page, served)["SIF-1"]["pfd_avg"] == pytest.approx(8.76e-3 / 2, rel=0.01)
    # A switch is no second transmitter.
    enter(page, "Add a channel to sensors", "PSH-3")
    assert saved(page, served)["equipment"]["PSH-3"] == {}


def test_a_finding_names_its_field_as_the_form_does_and_the_mend_is_in_sight(serve, visit):
    page = visit(serve(FUNCTION), "item/SIF-1")
    first = page.locator(".result-half > *").first
    expect(first.locator(".callout")).to_be_visible()
    expect(page.locator(".result-half .findings")).to_be_visible()
    expect(page.locator(".result-half")).not_to_contain_text("systematic_capability")
    press(page, "+ Logic solver")
    enter(page, "PFD", "1e-4")
    expect(first).to_contain_text("Groups › logic solver: A certified subsystem needs the SIL capability")
    expect(page.get_by_label("SIL capability", exact=True)).to_be_visible()
    page.get_by_label("Mode", exact=True).select_option("high-demand")
    expect(page.get_by_label("PFH", exact=True)).to_be_visible()
    page.get_by_label("Mode", exact=True).select_option("low-demand")
    enter(page, "λDU of PT-1", "1.2E-6")
    expect(first).to_contain_text("PT-1 › λDU: ")


def test_a_tag_that_names_nothing_yet_is_created_where_it_was_typed(serve, visit):
    study = ROWS.replace("{name: Low level alarm}", "{name: Low level alarm, uses: [LT-9]}")
    page = visit(served := serve(study), "item/LAL-2")
    press(page, "Create LT-9")
    assert saved(page, served)["equipment"] == {"LT-9": {}}
    assert not [each for each in results(page, served).findings if each.severity == "error"]
