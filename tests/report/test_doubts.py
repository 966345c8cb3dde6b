"""A doubt reaches every verdict that rests on it, and no other."""

import re
from pathlib import Path

import pytest
from report_support import PLANT, built, opening, rows_in, section, words_in
from support import TODAY, study_of

import hazardline
from hazardline.report import contents
from hazardline.report.document import Table
from hazardline.report.sections import doubts, judgements

SOURCE = Path(hazardline.__file__).parent
# The spill's 2.19e-5 a year kills one person in a thousand, which is under both negligible limits.
CHAIN = (
    PLANT
    + """
    criteria:
      individual_risk: {public: {intolerable: 1e-5 /yr, negligible: 1e-7 /yr}}
      societal_risk:
        intolerable: {at: 1, frequency: 1e-4 /yr, slope: -1}
        negligible: {at: 1, frequency: 1e-6 /yr, slope: -1}
    sites:
      YARD:
        scenarios:
          fire:
            frequency: {from: SPILL, result: frequency_before_modifiers}
            at: [0, 0]
            effect: {lethality: [[20 m, 0.001], [50 m, 0]]}
        people: {house: {at: [10, 0], count: 1}}
    losses:
      FIRE: {frequency: {from: SPILL}, cost: 1000}
    decisions:
      WALL: {losses: [FIRE], options: {wall: {annual_cost: 50, set: {FIRE/cost: 500}}}}
"""
)
SLOW = {"TRIP/specification": {"response_time": "60 s", "process_safety_time": "30 s"}}
ROW = "    worksheets: {W: {method: pha, rows: {R: {likelihood: 5, severity: 5}}}}\n"


def greens(document, title):
    tables = (block for block in section(document, title).blocks if isinstance(block, Table))
    return [cell.text for table in tables for row in table.rows for cell in row if cell.tone == "good"]


def test_a_sound_chain_is_green_throughout():
    assert greens(built(CHAIN), "Verdicts") == ["met", "tolerable", "negligible", "negligible", "do-nothing"]


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        (SLOW, "TRIP: "),
        ({"XV/last_test": "2020-01-01"}, "XV"),
        ({"TRIP/groups/sensor": None}, "lacks a sensor"),
        ({"TRIP/groups": None, "SPILL/tolerable": "1e-5 /yr"}, "only assumed"),
        ({"ALARM/kind": "relief", "ALARM/pfd": "0"}, "ALARM: A PFD of 0"),
    ],
)
def test_a_site_and_a_decision_are_not_green_on_a_lopa_that_does_not_hold(changes, why):
    document = built(CHAIN, changes)
    assert greens(document, "Verdicts") == [] and greens(document, "YARD") == []
    assert section(document, "WALL").blocks[0].tone in ("warn", "bad")
    for id in ("YARD", "FIRE", "WALL"):
        assert why in words_in(section(document, id))
    assert "negligible by the criteria" not in words_in(section(document, "Summary"))


def test_a_risk_is_not_green_when_its_effect_is_cut_short():
    changes = {"YARD/scenarios/fire/effect": {"lethality": [["1 m", "1"], ["5 m", "0.5"]]}}
    row = rows_in(built(CHAIN, changes), "Risk to people")[0]
    assert row.count("negligible, but in doubt") == 2


def test_the_best_option_is_not_green_when_another_is_chosen():
    assert section(built(CHAIN, {"WALL/chosen": "wall"}), "WALL").blocks[0].tone == "warn"


def test_a_lopa_that_takes_its_frequency_from_a_failing_function_is_in_doubt():
    other = "      NEXT: {tolerable: 1 /yr, causes: {a: {frequency: {from: SPILL}}}}\n"
    assert section(built(PLANT + other), "NEXT").blocks[0].tone == "good"
    verdict = section(built(PLANT + other, SLOW), "NEXT").blocks[0]
    assert verdict.tone == "warn" and "60 s" in verdict.text


def test_a_function_is_in_doubt_with_the_lopa_that_sets_its_target_and_its_other_lopas_are_not():
    other = "      OTHER: {tolerable: 1e-2 /yr, causes: {a: {frequency: 0.02 /yr}}, sif: TRIP}\n"
    document = built(PLANT + other + ROW, {"SPILL/causes/slip/row": "R"})
    verdict = section(document, "TRIP").blocks[0]
    assert (verdict.title, verdict.tone) == ("Met, but in doubt", "warn") and "SPILL: " in verdict.text
    assert section(document, "OTHER").blocks[0].tone == "good"


def test_a_function_is_in_doubt_while_a_row_that_names_it_sets_no_sil():
    row = ROW.replace("pha", "pha, sil_method: barrier-matrix").replace("likelihood: 5", "sif: TRIP")
    verdict = section(built(PLANT + row), "TRIP").blocks[0]
    assert verdict.title == "Met, but in doubt" and "no SIL is set yet" in verdict.text


def test_a_function_is_not_green_while_one_of_its_three_limits_is_unchecked():
    changes = {"XV/systematic_capability": None}
    document = built(PLANT, changes)
    assert section(document, "TRIP").blocks[0].title == "Met, capability not checked"
    assert opening(document).tone == "warn"
    changes["TRIP/accepted"] = {"capability-not-stated": {"reason": "Prior use"}}
    assert section(built(PLANT, changes), "TRIP").blocks[0].tone == "good"


def test_a_chance_is_not_green_on_a_function_that_is_too_slow():
    changes = {"SPILL/modifiers/ignition": {"value": "0.5", "uncertainty": {"uniform": ["0.4", "0.6"]}}}

    def chances(more):
        results = hazardline.evaluate(study_of(PLANT), changes=changes | more, today=TODAY, samples=100)
        return greens(contents.build(results), "Uncertainty")

    assert chances({}) == ["all of 100 draws"] * 2 and chances(SLOW) == []


def codes(severity=r"\w+"):
    texts = (path.read_text("utf-8") for path in SOURCE.rglob("*.py"))
    return {code for text in texts for code in re.findall(rf'Code\("([\w-]+)", "{severity}"', text)}


def read_by_verdicts():
    texts = (path.read_text("utf-8") for path in (SOURCE / "report").rglob("*.py"))
    calls = " ".join(call for text in texts for call in re.findall(r"\.found\(([^)]*)\)", text))
    named = (*doubts.DOUBTS, *doubts.UNRELIABLE, *doubts._UNFINISHED, *judgements._FLAWS)
    return {*re.findall(r'"([\w-]+)"', calls), *named}


def test_every_finding_code_that_a_verdict_reads_exists():
    """A misspelt one would never be found, and so leave a verdict green."""
    assert "no-action" in read_by_verdicts() <= codes()


def test_each_warning_bears_on_a_verdict_or_is_known_not_to():
    """A new warning that may mean too low a figure belongs in `DOUBTS`, and any other here."""
    told_by_the_figures = """
        sif-not-designed sif-incomplete no-credit no-data no-criterion lives-not-valued precautionary overdue
        indicator-worse not-sampled no-initiating-event
    """
    harmless = """
        acceptance-unused recorded-unchecked text-cut no-reason default-used not-monotone weak-barrier
        review-control-system tag-repeated no-exact-figure analysis-limited contour-cut grid-too-coarse
        option-no-effect probability-capped
    """
    assert codes("warning") - read_by_verdicts() <= {*told_by_the_figures.split(), *harmless.split()}
