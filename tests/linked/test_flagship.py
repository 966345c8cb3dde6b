"""The example that runs the whole line on one plant."""

import json

import numpy as np
import pytest
from support import TODAY, example, found, study_of

import hazardline

DEPOT = example("propane-depot")
TEXT = DEPOT.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def sampled():
    return hazardline.evaluate(hazardline.load(DEPOT), today=TODAY, samples=5000)


def test_the_chain_by_hand(sampled):
    filling = 0.2 * (1 - 0.7 * 0.98) + 0.3 * (1 - 0.9 * 0.98)
    assert sampled["FT-FILLING"]["frequency"] == pytest.approx(filling)
    assert sampled["SIF-1"]["groups"]["inlet valve"]["pfd_avg"] == pytest.approx(1.3e-6 * (4380 + 24))
    flash_fire = filling * 0.1 * sampled["SIF-1"]["pfd_avg"] * 0.9 * 0.4
    assert sampled["DEPOT"]["scenarios"]["flash fire"]["frequency"] == pytest.approx(flash_fire)
    assert sampled["OVERFILL-ALARP"]["expected_loss"] == pytest.approx(flash_fire * 15e6)


def test_one_valves_test_interval_in_one_diff(cli, tmp_path):
    longer = TEXT.replace("[XV-101], test_interval: 1 yr", "[XV-101], test_interval: 3 yr")
    (tmp_path / "new.yaml").write_text(longer, encoding="utf-8")
    status, printed, _ = cli("diff", DEPOT, tmp_path / "new.yaml", "--json")
    moved = {
        f"{each['item']}/{each['result']}": (each["old"], each["new"])
        for each in json.loads(printed)["moved"]
    }
    assert status == 1
    old, new = moved["SIF-1/pfd_avg"]
    assert new - old == pytest.approx(1.3e-6 * 8760)
    assert moved["SIF-1/target_met"] == (True, False)
    old, new = moved["DEPOT/highest_individual_risk/houses"]
    assert old < 1e-5 < new
    assert moved["DEPOT/individual_verdict"] == ("alarp", "intolerable")
    assert not [path for path in moved if path.startswith(("SIF-2", "JET")) or "longest" in path]
    printed = " ".join(cli("diff", DEPOT, tmp_path / "new.yaml")[1].split())
    for words in ("PFDavg 5.93e-3 0.0173", "target met yes no worse", "verdict at houses alarp intolerable"):
        assert words in printed


def test_the_fn_band_holds_the_curve(sampled):
    deaths, low, high = np.array(sampled["DEPOT"]["fn_band"]).T
    steps, frequencies = np.array(sampled["DEPOT"]["fn"]).T
    point = frequencies[np.searchsorted(steps, deaths * (1 - 1e-9))]
    assert np.all((low < point) & (point < high))


def test_the_mean_of_a_product_of_independent_inputs_is_its_point_value(sampled):
    assert sampled["DEPOT"]["uncertainty"]["pll"]["mean"] == pytest.approx(sampled["DEPOT"]["pll"], rel=0.02)
    assert not found(sampled, "not-sampled")


def test_a_decisions_options_see_the_same_draws():
    # The option changes another field of the same item, so it saves half of each drawn loss.
    results = hazardline.evaluate(
        study_of("""
        losses: {L: {frequency: {value: 1 /yr, uncertainty: {uniform: [0 /yr, 2 /yr]}}, cost: 100}}
        decisions: {D: {losses: L, life: 1 yr, options: {half: {annual_cost: 20, set: {L/cost: 50}}}}}"""),
        samples=10_000,
    )
    assert results["D"]["uncertainty"]["options"]["half"]["npv"]["p5"] == pytest.approx(5 - 20, abs=0.05)
    assert results["D"]["chance_best"] == pytest.approx(0.8, abs=1e-3)


def test_a_distance_that_cannot_be_sampled_is_said_to_be_left_out():
    text = TEXT.replace("length: 320 m", "length: {value: 320 m, uncertainty: {error_factor: 2}}")
    (warning,) = found(hazardline.evaluate(study_of(text), samples=100), "not-sampled")
    assert "DEPOT/pll" in warning.message


def test_explain_tells_an_options_figures_from_the_studys(cli):
    printed = cli("explain", DEPOT, "OVERFILL-ALARP/options/second valve/expected_loss")[1]
    headings = [line.split(":")[0].split(",")[0] for line in printed.splitlines() if "as changed for" in line]
    assert "It rests on SIF-1" in headings
    assert "It rests on FT-FILLING" not in headings
