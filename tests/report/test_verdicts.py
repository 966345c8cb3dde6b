"""No page may look better than the results. The figures follow from those worked by hand for `PLANT`."""

import pytest
from report_support import PLANT, built, opening, rows_in, section, words_in
from support import TODAY, run

import hazardline
from hazardline.report import contents
from hazardline.report.fingerprint import fingerprint

SLOW = {"response_time": "60 s", "process_safety_time": "30 s"}
MATRIX = {"SPILL/sil_method": "escalation-matrix", "SPILL/severity": "5", "SPILL/tolerable": "0.01 /yr"}
AS_LAYER = {"SPILL/sif": None, "SPILL/layers": ["ALARM", "TRIP"]}
ROW = "    worksheets: {W: {method: pha, rows: {R: {likelihood: 5, severity: 5}}}}\n"


def one_row(fields, sheet="method: pha"):
    return built(f"worksheets: {{W: {{{sheet}, rows: {{R: {{{fields}}}}}}}}}")


@pytest.mark.parametrize(
    ("changes", "title", "why"),
    [
        # 5e-3 / 3e-6 asks for SIL 3. A PFD of 4.38e-4 is enough, but one valve allows only SIL 2.
        (
            {"SPILL/tolerable": "3e-6 /yr", "XV/lambda_du": "1e-7 /h"},
            "only if TRIP",
            "for SIL 3, and achieves SIL 2",
        ),
        (AS_LAYER | {"TRIP/specification": SLOW}, "only if TRIP", "60 s"),
        ({"TRIP/specification": SLOW}, "only if TRIP", "60 s"),
        ({"TRIP/groups/sensor": None}, "only if TRIP", "lacks a sensor"),
        ({"XV/last_test": "2020-01-01"}, "only if TRIP", "XV"),
        (MATRIX | {"SPILL/sif": None}, "needs more layers", "No one function"),
        ({"ALARM/kind": "relief", "ALARM/pfd": "0"}, "in doubt", "ALARM: A PFD of 0"),
        (
            AS_LAYER | {"SPILL/causes/slip/frequency": "20 /yr", "SPILL/tolerable": "1 /yr"},
            "high demand",
            "2 /yr",
        ),
    ],
)
def test_a_lopa_is_not_green_when_what_it_rests_on_does_not_hold(changes, title, why):
    results = run(PLANT, changes)
    assert results["SPILL"]["tolerable_met"]
    document = contents.build(results)
    verdict = section(document, "SPILL").blocks[0]
    assert verdict.tone == "warn" and title in verdict.title and why in verdict.text
    assert opening(document).tone != "good"


def test_a_lopa_that_is_milder_than_its_row_is_in_doubt_until_that_is_accepted():
    changes = {"SPILL/causes/slip/row": "R"}
    verdict = section(built(PLANT + ROW, changes), "SPILL").blocks[0]
    assert (verdict.title, verdict.tone) == ("Tolerable, but in doubt", "warn")
    changes["SPILL/accepted"] = {"milder-than-row": {"reason": "Only when filling", "by": "Chair"}}
    verdict, found = section(built(PLANT + ROW, changes), "SPILL").blocks[:2]
    assert verdict.tone == "good" and found.text.endswith("Accepted by Chair: Only when filling")


def test_a_function_too_weak_for_its_lopas_together_is_not_green():
    # Each LOPA asks an RRF of 5e-3 / 4e-5 = 125. The function gives 228, and both together ask 250.
    other = "      OTHER: {tolerable: 4e-5 /yr, causes: {a: {frequency: 5e-3 /yr}}, sif: TRIP}\n"
    verdict = section(built(PLANT + other, {"SPILL/tolerable": "4e-5 /yr"}), "TRIP").blocks[0]
    assert (verdict.title, verdict.tone) == ("Met, for each LOPA alone", "warn") and "250" in verdict.text


def test_an_item_s_findings_and_errors_stand_under_its_verdict():
    document = built(PLANT)
    found = section(document, "TRIP").blocks[1]
    assert found.tone == "warn" and "test_coverage" in found.text
    verdict = section(document, "Verdicts").blocks[0].rows[0][-1]
    assert (verdict.text, verdict.note) == ("met", "1 warning")
    found = section(built(PLANT + ROW), "Worksheets").blocks[0].blocks[0]
    assert found.title == "1 gap" and found.text.startswith("R: ")
    assert "unit" in section(built(PLANT, {"SPILL/tolerable": "1e-4"}), "SPILL").blocks[1].text


@pytest.mark.parametrize(
    ("fields", "tone", "words"),
    [
        ("actions: [{text: Look}]", "warn", "waits for an action"),
        ("actions: [{text: Look}], after: {likelihood: 1, severity: 1}", "warn", "waits for an action"),
        ("actions: [{text: Look, status: done}]", "warn", "is not yet rated lower"),
        ("actions: [{text: Look, status: done}], after: {likelihood: 4}", "warn", "is not yet rated lower"),
        ("actions: [{text: Look, status: done}], after: {severity: 1}", "good", "is settled by actions"),
    ],
)
def test_a_high_risk_is_settled_only_once_its_actions_are_done_and_have_lowered_it(fields, tone, words):
    document = one_row(f"likelihood: 5, severity: 5, {fields}")
    assert opening(document).tone == tone and words in words_in(section(document, "Summary"))


@pytest.mark.parametrize(
    ("fields", "sheet", "words"),
    [
        ("answer: no, actions: [{text: Fit one}]", "method: checklist", "answered no"),
        ("answer: yes, status: needs-information", "method: checklist", "needs an answer or information"),
        ("likelihood: 4, severity: 3", "method: hazop, sil_method: barrier-matrix", "has no function"),
        (
            "likelihood: 5, severity: 5, actions: [{text: A}]",
            "method: hazop, sil_method: barrier-matrix",
            "needs a LOPA",
        ),
        ("likelihood: 1, severity: 1, actions: [{text: A, due: 2020-01-01}]", "method: pha", "1 overdue"),
    ],
)
def test_the_summary_is_not_green_while_a_row_leaves_work_to_do(fields, sheet, words):
    document = one_row(fields, sheet)
    assert opening(document).tone == "warn" and words in words_in(section(document, "Summary"))


def test_a_rejected_action_does_not_read_as_a_promise():
    document = one_row("cause: x, actions: [{text: Look}, {text: Build a wall, status: rejected}]")
    assert rows_in(document, "Rows of")[0][-1] == "• Look\n• Build a wall (rejected)"


def test_an_index_past_its_limit_is_not_called_a_decision():
    text = words_in(
        built("indices: {I: {combine: product, limit: 1, factors: {a: {}}, alternatives: {x: {a: 2}}}}")
    )
    assert "1 scored index is past its limit." in text and "decision" not in text


def test_the_register_gives_no_credit_to_a_function_that_is_bypassed_or_shares_a_row_s_cause():
    assert rows_in(built(PLANT, {"TRIP/bypassed": "yes"}), "rely on each")[-1][-1] == "no credit"
    shared = {"R/uses": ["XV"], "R/sif": "TRIP"}
    assert rows_in(built(PLANT + ROW, shared), "rely on each")[-1][1::2] == ["R (row)", "no credit"]


def test_the_fingerprint_follows_an_order_that_changes_the_results():
    study = "indicators: {I: {counts: {%s}}}"
    first, second = (run(study % order) for order in ("a: 1, b: 1, c: 9", "c: 9, a: 1, b: 1"))
    assert first["I"]["latest"] != second["I"]["latest"] and fingerprint(first) != fingerprint(second)


def test_the_report_of_a_spreadsheet_says_how_it_was_read(tmp_path):
    (path := tmp_path / "node.csv").write_text(
        "Deviation,Cause,Consequence\nMore flow,Valve opens,Overfill\n"
    )
    text = words_in(
        section(contents.build(hazardline.evaluate(hazardline.load(path), today=TODAY)), "were read")
    )
    assert "Cause · cause" in text and "--mapping" not in text and str(tmp_path) not in text


def test_a_row_that_names_a_function_and_asks_nothing_of_it_is_not_settled():
    document = built(PLANT + ROW, {"R/sif": "TRIP"})
    assert opening(document).tone == "warn" and "asks no SIL of it yet" in words_in(document)


def test_a_hazop_with_guidewords_left_is_not_settled():
    row = "parameter: level, guideword: more, likelihood: 1, severity: 1"
    assert opening(one_row(row, "method: hazop, parameters: {level: [more]}")).tone == "good"
    document = one_row(row, "method: hazop, parameters: {level: [more, less]}")
    assert opening(document).tone == "warn" and "In W, 1 deviation is not yet studied." in words_in(document)


def test_a_test_plan_says_which_functions_it_lacks():
    plan = section(built(PLANT, {"XV/lambda_du": "1e-6"}, "test-plan"), "test plan")
    assert "lacks the tests of TRIP" in plan.blocks[-1].text


def test_a_function_with_no_design_is_only_assumed_in_the_register():
    assert rows_in(built(PLANT, {"TRIP/groups": None}), "rely on each")[-1][-1] == "assumed"


def test_the_grounds_for_a_figure_stand_beside_it():
    paths = {
        "SPILL/causes/slip/notes": "SPILL",
        "ALARM/notes": "Safeguards",
        "TRIP/groups/logic/source": "TRIP",
    }
    for path, title in paths.items():
        assert "From the log" in words_in(section(built(PLANT, {path: "From the log"}), title))
