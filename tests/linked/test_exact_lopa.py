"""The exact LOPA figure, against integrals written out here from the equipment's failure probabilities."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from support import codes, sound

YEAR = 8760


def down(rate, time, interval=YEAR):
    return -math.expm1(-rate * (time % interval))


def mean(function, years=1):
    return sum(quad(function, n * YEAR / 2, (n + 1) * YEAR / 2, epsabs=0)[0] for n in range(2 * years)) / (
        years * YEAR
    )


def exact(first, second, cause="", more="", lists="layers: [ONE], sif: TWO"):
    return sound(f"""
equipment: {{A: {{lambda_du: 2e-6 /h}}, B: {{like: A}}, C: {{like: A}}, D: {{like: A}}}}
sifs:
  ONE: {{test_interval: 1 yr, mttr: 0 h, groups: {{{first}}}}}
  TWO: {{test_interval: 1 yr, mttr: 0 h, groups: {{{second}}}}}
lopa:
  L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 1 /yr, {cause}}}}}, {lists}}}
{more}""")["L"]["frequency_exact"]


def group(fields, name="g"):
    return f"{name}: {{role: final, {fields}}}"


def test_layers_tested_together_fail_together():
    assert exact(group("channels: A"), group("channels: B")) == pytest.approx(
        mean(lambda t: down(2e-6, t) ** 2), rel=1e-6
    )


def test_layers_with_different_intervals():
    found = exact(group("channels: A, test_interval: 6 months"), group("channels: B, test_interval: 2 yr"))
    assert found == pytest.approx(
        mean(lambda t: down(2e-6, t, YEAR / 2) * down(2e-6, t, 2 * YEAR), 2), rel=1e-6
    )


def test_a_shared_device_takes_the_shorter_interval():
    found = exact(group("channels: A, test_interval: 4 yr"), group("channels: A"))
    assert found == pytest.approx(mean(lambda t: down(2e-6, t)), rel=1e-6)


def test_shared_sensors_have_one_common_cause():
    sensors = group("voting: 1oo2, channels: [A, B], beta: 10%", "s")

    def both(t):
        lost = 1 - (1 - down(2e-7, t)) * (1 - down(1.8e-6, t) ** 2)
        return lost + (1 - lost) * down(2e-6, t) ** 2

    found = exact(f"{sensors}, {group('channels: C')}", f"{sensors}, {group('channels: D')}")
    assert found == pytest.approx(mean(both), rel=1e-6)


def test_a_failed_cause_is_evidence_of_a_common_cause():
    found = exact(
        group("channels: C"), group("voting: 1oo2, channels: [A, B], beta: 10%"), "uses: A", lists="sif: TWO"
    )
    assert found == pytest.approx(0.1 + 0.9 * mean(lambda t: down(2e-6, t)), rel=1e-6)


def test_a_stated_layer_keeps_its_rule_and_its_equipment_is_not_counted_again():
    # S is the stronger of two that share A. ONE is then credited only for its other channel.
    one = group("voting: 1oo2, channels: [A, B], beta: 0%")
    found = exact(
        one, group("channels: C"), more="safeguards: {S: {pfd: 1e-5, uses: A}}", lists="layers: [ONE, S]"
    )
    assert found == pytest.approx(1e-5 * mean(lambda t: down(2e-6, t)), rel=1e-6)


TREES = """
events:
  POWER: {probability: 0.01}
  X: {probability: 0.1}
  Y: {probability: 0.2}
  V: {probability: 0.05, uses: A}
fault_trees:
  TX: {top: GX, gates: {GX: {or: [POWER, X]}}}
  TY: {top: GY, gates: {GY: {or: [POWER, Y]}}}
  TV: {top: GV, gates: {GV: {or: [V]}}}
safeguards: {SX: {pfd: {from: TX}}, SY: {pfd: {from: GY}}, SV: {pfd: {from: TV}}}
"""


def test_fault_trees_that_share_an_event():
    found = exact(
        group("channels: A"), group("channels: B"), more=TREES, lists="layers: [SX], mitigation: [SY]"
    )
    assert found == pytest.approx(0.01 + 0.99 * 0.1 * 0.2)


def test_a_tree_whose_event_is_a_functions_device():
    found = exact(group("channels: B"), group("channels: A"), more=TREES, lists="layers: [SV], sif: TWO")
    assert found == pytest.approx(mean(lambda t: down(2e-6, t)), rel=1e-6)


def test_a_certified_subsystem_in_both_functions_counts_once():
    logic = group("pfd: 1e-3, sil_capability: 3, channels: D", "logic")
    found = exact(f"{logic}, {group('channels: A')}", f"{logic}, {group('channels: B')}")
    assert found == pytest.approx(1e-3 + 0.999 * mean(lambda t: down(2e-6, t) ** 2), rel=1e-6)


@settings(max_examples=25)
@given(
    st.sampled_from(["1oo3", "2oo3", "3oo3"]),
    st.booleans(),
    st.sampled_from(["", "test_coverage: 80%, mission_time: 30 months,"]),
    st.sampled_from(["", "partial_test: {interval: 5 months, coverage: 50%},"]),
)
def test_one_function_alone_gives_its_own_exact_average(voting, staggered, coverage, partial):
    """Two calculations that share no time model: the Boolean one, forced by a constant layer, and the
    SIF's.
    """
    results = sound(f"""
        equipment:
          A: {{lambda_du: 2e-6 /h, lambda_dd: 1e-5 /h}}
          B: {{lambda_du: 5e-6 /h}}
          C: {{like: A}}
          D: {{like: A}}
        sifs:
          F: {{test_interval: 1 yr, mttr: 50 h, staggered: {staggered}, {coverage} {partial} beta: 5%,
            groups: {{g: {{role: final, voting: {voting}, channels: [[A, D], B, C]}}}}}}
          HALF: {{groups: {{g: {{role: logic, pfd: 0.5, sil_capability: 1}}}}}}
        lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 1 /yr}}}}, layers: HALF, sif: F}}}}""")
    assert results["L"]["frequency_exact"] == pytest.approx(0.5 * results["F"]["pfd_avg_exact"], rel=1e-6)
    assert "dependence-matters" not in codes(results)
