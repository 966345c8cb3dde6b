"""What a study lays over a preset is either used or refused."""

import pytest
from support import codes, errors, run, sound

from hazardline.hazards import presets

ROW = "worksheets: {W: {method: pha, %s rows: {R: {likelihood: %s, severity: 4}}}}\n"


def test_a_level_in_other_letters_is_the_presets():
    # 3 × 4 = 12 is medium.
    text = ROW % ("", 3) + "criteria: {preset: five-by-five, levels: {Medium: {action: yes}}}"
    assert "no-action" in codes(sound(text))


@pytest.mark.parametrize("group", ["worker", "Workers"])
def test_the_studys_own_limit_for_workers_is_used(group):
    results = sound(f"""
        criteria: {{tolerable_harm: {{{group}: {{1: 5e-5 /yr}}}}}}
        lopa: {{L: {{tolerable: {{group: worker, deaths: 1}}}}}}""")
    assert results["L"]["tolerable"] == 5e-5


@pytest.mark.parametrize(
    "criteria",
    [
        "tolerable_harm: {worker: {1: 1e-6 /yr}}",  # The preset's 3e-5 for three deaths stays.
        "tolerable: {health: {5: 1e-3 /yr, 4: 1e-4 /yr}}",
        "risk_graph: {outcomes: {W3: a 1 2 1 4 b}}",
    ],
)
def test_limits_that_ease_as_the_harm_grows(criteria):
    assert codes(sound(f"criteria: {{{criteria}}}")) == {"not-monotone"}


def test_a_worksheets_criteria_cannot_hold_what_only_a_lopa_reads():
    results = run(ROW % ("criteria: {tolerable: {health: {4: 1e-6 /yr}}},", 3))
    assert errors(results)[0] == ("wrong-value", "W", 1)


def test_a_percentage_is_no_class():
    assert sound(ROW % ("", "1.0"))["R"]["likelihood"] == 1
    assert ("wrong-quantity", "R", 1) in errors(run(ROW % ("", "100%")))


def test_the_three_stage_limits_on_individual_risk():
    """Johansson 2006."""
    bands = presets.risk_preset("three-stage")[0].individual_risk
    limits = {group: band.intolerable.value for group, band in bands.items()}
    assert limits == {"public": 1e-5, "offices": 1e-4, "workers": 1e-3}
