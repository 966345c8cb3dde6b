"""Every way to credit or "met" passes the same rules. Expected values are products by hand."""

import pytest
from support import codes, errors, found, run, sound

# F and G each have a PFD of 1e-6 × 8760 / 2 = 4.38e-3.
PLANT = """
equipment: {V: {lambda_du: 1e-6 /h}, W: {like: V}, DCS: {control_system: yes, lambda_du: 1e-6 /h},
  IO: {like: DCS}, FINE: {lambda_du: 1e-8 /h}}
sifs:
  F: {target: 1, test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: V}}}
  G: {test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: W}}}
  BOUGHT: {groups: {g: {role: logic, pfd: 2e-3, sil_capability: 2}}}
"""
SAFEGUARDS = """
safeguards:
  LOOP: {kind: bpcs, pfd: 0.1}
  ALARM: {kind: alarm, pfd: 0.1}
  ON-V: {pfd: 0.01, uses: V}
  UNFIT: {pfd: 0.01, dependable: no}
  ALIAS: {pfd: {from: BOUGHT}}
"""


def rows(row, method="none"):
    return f"worksheets: {{N: {{method: pha, sil_method: {method}, rows: {{R: {{{row}}}}}}}}}\n"


def lopa(fields, cause="frequency: 0.1 /yr", tolerable="1 /yr"):
    return f"lopa: {{L: {{tolerable: {tolerable}, causes: {{a: {{{cause}}}}}, {fields}}}}}\n"


def graph(fields):
    return f"risk_graphs: {{X: {{health: {{consequence: CB, occupancy: FB, avoidance: PB}}, {fields}}}}}\n"


@pytest.mark.parametrize(
    "caller",
    [
        rows("likelihood: {from: TAG}, severity: 3, sif: F", "barrier-matrix"),
        rows("uses: TAG, sif: F"),
        rows("uses: TAG, sif: F, sil: below SIL 1, reason: x", "judgement"),
        rows("uses: TAG") + graph("demand: W2, row: R, sif: F"),
        graph("demand: {from: TAG}, sif: F"),
        rows("uses: TAG, likelihood: 0.1 /yr") + graph("demand: {from: R}, sif: F"),
        rows("uses: TAG, likelihood: 0.1 /yr") + lopa("sif: F", "frequency: {from: R}", "1e-3 /yr"),
        rows("likelihood: {from: TAG}") + lopa("sif: F", "frequency: 0.1 /yr, row: R", "1e-3 /yr"),
        lopa("sif: F", "frequency: 0.1 /yr, uses: TAG", "unknown"),
        lopa("sif: F, sil_method: escalation-matrix, severity: 3", "frequency: 0.1 /yr, uses: TAG"),
    ],
)
def test_a_function_that_needs_what_has_failed_is_never_met(caller):
    apart, shared = (sound(PLANT + caller.replace("TAG", tag)) for tag in "WV")
    assert (apart["F"]["target_met"], shared["F"]["target_met"]) == (True, False)
    assert found(shared, "not-independent")
    assert "longest_test_interval" not in shared["F"]


def test_a_graph_may_take_its_demand_from_the_lopa_of_the_same_function():
    text = PLANT + lopa("sif: F") + graph("demand: {from: L, result: demand_frequency}, sif: F")
    assert sound(text)["F"]["target_met"] is True


def test_a_barrier_that_is_in_the_rows_likelihood_is_not_counted():
    row = rows("likelihood: {from: V}, severity: 3, safeguards: ON-V", "barrier-matrix")
    assert sound(PLANT + SAFEGUARDS + row)["R"]["barriers"] == 0


@pytest.mark.parametrize(
    ("fields", "cause", "frequency"),
    [
        ("layers: ALIAS, sif: BOUGHT", "", 2e-4),
        ("modifiers: {m: {from: BOUGHT}}, sif: BOUGHT", "", 2e-4),
        ("sif_pfd: {from: F}", "uses: V", 0.1),
        ("sif_pfd: {from: F}, layers: F", "", 4.38e-4),
        ("modifiers: {m: {from: UNFIT}}", "", 0.1),
        ("layers: LOOP, modifiers: {m: {from: ALARM}}", "kind: bpcs", 0.01),
        ("layers: [LOOP, ALARM]", "uses: DCS", 0.01),
    ],
)
def test_no_other_name_for_a_layer_earns_more(fields, cause, frequency):
    result = sound(PLANT + SAFEGUARDS + lopa(fields, f"frequency: 0.1 /yr, {cause}"))["L"]
    assert (result["frequency"], result["frequency_exact"]) == pytest.approx((frequency,) * 2, rel=5e-3)


@pytest.mark.parametrize("cause", ["frequency: {from: R}", "frequency: 0.1 /yr, row: R, kind: other"])
def test_a_cause_is_of_the_control_system_if_its_row_is(cause):
    text = rows("likelihood: 0.1 /yr, cause_kind: bpcs") + lopa("layers: [LOOP, ALARM]", cause)
    assert sound(PLANT + SAFEGUARDS + text)["L"]["frequency"] == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("cause", "frequency", "is_met"), [("kind: bpcs", 0.01, False), ("uses: DCS", 4.38e-4, True)]
)
def test_a_function_in_the_control_system_is_one_of_its_layers(cause, frequency, is_met):
    text = PLANT + SAFEGUARDS + lopa("layers: LOOP, sif: F", f"frequency: 0.1 /yr, {cause}", "1e-3 /yr")
    results = sound(text, {"F/uses": "IO"})
    assert (results["L"]["frequency"], results["F"]["target_met"]) == (pytest.approx(frequency), is_met)


@pytest.mark.parametrize("fields", ["layers: G", "mitigation: G", "layers: ALIAS", "sif_pfd: {from: G}"])
@pytest.mark.parametrize(
    ("changes", "credit"),
    [
        ({}, 1e-3),  # One channel allows SIL 2.
        ({"FINE/systematic_capability": "1"}, 1e-2),
        ({"G/uses": "IO"}, 0.1),
        ({"FINE/type": "B", "G/architecture_route": "1H"}, 1),
    ],
)
def test_a_function_as_a_layer_earns_no_more_than_its_sil(fields, changes, credit):
    changes = changes | {"G/groups/g/channels": "FINE", "ALIAS/pfd": {"from": "G"}}
    results = sound(PLANT + SAFEGUARDS + lopa(fields), changes)
    assert (results["L"]["frequency"], results["L"]["frequency_exact"]) == pytest.approx((0.1 * credit,) * 2)
    assert found(results, "credit-too-high", "ALIAS" if "ALIAS" in fields else "L")


@pytest.mark.parametrize(("claimed", "is_missed"), [(0.05, True), (0.005, False)])
def test_a_claimed_pfd_must_reach_the_matrixs_sil(claimed, is_missed):
    # Demand class 4, severity 3 and an escalation of 100% ask for SIL 2.
    results = sound(lopa(f"sil_method: escalation-matrix, severity: 3, sif_pfd: {claimed}"))
    assert ("target-missed" in codes(results)) == is_missed


def test_an_alarm_is_not_made_separate_by_the_tree_of_its_pfd():
    results = sound("""
        events: {SLIP: {probability: 0.1}}
        safeguards: {A: {kind: alarm, pfd: {from: SLIP}}}""")
    assert results["A"]["control_system"] is True


def test_a_lopa_waits_for_a_row_that_names_no_real_equipment():
    results = run(rows("uses: NOTHING") + lopa("", "frequency: 0.1 /yr, row: R"))
    assert ("not-evaluated", "L", 2) in errors(results)


@pytest.mark.parametrize(
    "text",
    [
        lopa("sif: F", "name: XV-7 sticks open, frequency: 0.1 /yr"),
        lopa("sif: F", "name: XV-7 sticks open, frequency: 0.1 /yr, uses: W"),
        rows("cause: XV-7 sticks open, sif: F"),
        rows("cause: XV-7 sticks open") + graph("demand: W1, row: R, sif: F"),
        "safeguards: {A: {name: Loop LIC-101, pfd: 0.1}, B: {name: Alarm LAH-101, pfd: 0.1}}\n"
        + lopa("layers: [A, B]"),
    ],
)
def test_a_tag_in_words_alone_is_a_warning(text):
    plant = PLANT.replace("FINE:", "XV-7:")
    assert "maybe-not-independent" in codes(sound(plant + text, {"F/uses": "XV-7"}))
    apart = text.replace("XV-7", "XV-71").replace("LAH-101", "LAH-102")
    assert "maybe-not-independent" not in codes(sound(plant + apart, {"F/uses": "XV-7"}))


@pytest.mark.parametrize(
    ("row", "severity", "warns"),
    [
        ("{health: 2, environment: 5}", "{health: 2}", True),
        ("{health: 5, environment: 2}", "{health: 5}", False),
        ("5", "{health: 3}", True),
        ("5", "{health: 3, environment: 5}", False),
    ],
)
def test_a_lopa_that_leaves_out_the_worst_of_its_row(row, severity, warns):
    text = rows(f"severity: {row}") + lopa(f"severity: {severity}", "frequency: 0.1 /yr, row: R")
    assert ("milder-than-row" in codes(sound(text))) == warns


def test_a_risk_graph_does_not_hide_its_rows_sil():
    text = rows("sil: 3, reason: x", "judgement") + graph("demand: W1, row: R, sif: F")
    assert found(sound(PLANT + text), "sil-not-allocated", "R")


@pytest.mark.parametrize(
    ("row", "is_high"), [("12 /yr", True), ("1 /yr", False), ("12 /yr, safeguards: LOOP", False)]
)
def test_a_row_can_put_its_function_in_high_demand(row, is_high):
    results = sound(PLANT + SAFEGUARDS + rows(f"sif: F, likelihood: {row}"))
    assert ("high-demand" in codes(results)) == is_high


@pytest.mark.parametrize(("tolerable", "warns"), [("1e-3 /yr", True), ("1e-5 /yr", False)])
def test_a_lopa_that_tolerates_more_than_the_criteria(tolerable, warns):
    text = "criteria: {tolerable: {health: {4: 1e-5 /yr}}}\n"
    text += lopa("severity: {health: 4}", tolerable=tolerable)
    assert ("milder-than-criteria" in codes(sound(text))) == warns


@pytest.mark.parametrize(
    ("fields", "cause"),
    [("modifiers: {presence: 0}", "0.1 /yr"), ("", "0.1 /yr, enabling: 0"), ("", "0 /yr")],
)
def test_a_zero_that_hides_the_scenario_is_a_warning(fields, cause):
    assert found(sound(lopa(fields, f"frequency: {cause}")), "implausible-value", "L")


def test_the_specification_gives_the_limit_that_binds():
    results = sound(PLANT + lopa("sif: F", tolerable="0.05 /yr"), {"F/target": "2"})
    (clause,) = [each for each in results["F"]._detail.specification if each.topic == "Mode and SIL"]
    assert "Target SIL 2, with a PFDavg under 0.01" in clause.text


def test_a_missed_target_gives_its_figure_once_and_doubts_sil_4():
    results = sound(PLANT + lopa("sif: F", tolerable="5e-6 /yr"))
    (missed,) = found(results, "target-missed", "F")
    assert (missed.message.count("4.38e-3"), "redesign" in missed.message) == (1, True)


@pytest.mark.parametrize(
    ("one", "other", "is_warned"),
    [
        ("PSV-101", "Relief valve PSV 101", True),
        ("Trip closes XV-7", "Operator closes XV-7", True),
        ("PSV-101A", "PSV-101B", False),
        ("PSV-101", "PAH-101", False),
        ("Bund round TK-101", "Overflow of TK-101", False),
    ],
)
def test_two_layers_that_name_one_valve(one, other, is_warned):
    results = sound(f"""
safeguards: {{A: {{name: {one}, pfd: 0.1}}, B: {{name: {other}, pfd: 0.1}}}}
lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 0.1 /yr}}}}, layers: [A, B]}}}}""")
    assert bool(found(results, "maybe-not-independent")) == is_warned
