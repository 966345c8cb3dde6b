"""A figure is never rounded onto a limit, or into another class. Each is worked by hand."""

from report_support import PLANT, built, rows_in, section, words_in

from hazardline.report.document import Figure

SITE = """
    criteria:
      individual_risk: {public: {intolerable: 1e-5 /yr, negligible: 1e-7 /yr}}
      societal_risk: {intolerable: {at: 1, frequency: 1e-5 /yr, slope: -1}}
    sites:
      S:
        scenarios: {fire: {frequency: 1.0004e-5 /yr, at: [0, 0], effect: {radius: 50}}}
        people: {house: {at: [10, 0], count: 1}}
"""


def drawn(document):
    return "".join(block.svg for block in document.blocks() if isinstance(block, Figure))


def test_a_figure_just_past_a_limit_is_never_shown_on_it():
    def form(changes):
        return {row[0]: row[-1] for row in rows_in(built(PLANT, changes), "to the consequence")}

    missed = {"SPILL/tolerable": "2.189e-5 /yr"}
    assert [form(missed)[step] for step in ("= Frequency with the SIF", "Tolerable frequency")] == [
        "2.19e-5 /yr",
        "2.189e-5 /yr",
    ]
    assert "2.189e-5" in section(built(PLANT, missed), "Bow-tie").blocks[1].svg
    # 5e-3 / 4.999e-5 is over 100, and so SIL 2.
    edge = form({"SPILL/tolerable": "4.999e-5 /yr"})
    assert [edge[step] for step in ("Required risk reduction", "SIL needed")] == ["100.02", "SIL 2"]
    # 2.283e-6 × 4380 is under 0.01, and so SIL 2.
    document = built(PLANT, {"XV/lambda_du": "2.283e-6 /h"})
    assert rows_in(document, "Register of functions")[0][6:8] == ["SIL 2", "9.9995e-3"]
    assert "Average 9.9995e-3" in section(document, "Calculation").blocks[0].svg
    # 1.498 / 2.498 is under 60%.
    assert "59.9%" in rows_in(built(PLANT, {"XV/lambda_s": "1.498e-6 /h"}), "Equipment")[0]


def test_a_risk_just_past_its_limit_is_never_shown_on_it():
    """The one person is killed by every fire, so each measure is the fire's frequency."""
    document = built(SITE)
    assert rows_in(document, "Risk to people")[0][1] == "1.0004e-5 /yr"
    assert rows_in(document, "where people are")[0][-2:] == ["1.0004e-5 /yr", "INTOLERABLE"]
    assert rows_in(document, "Points of the curve") == [["1", "1.0004e-5 /yr", "1e-5 /yr"]]
    assert "100.04% at the most" in words_in(document) and ">1.0004e-5<" in drawn(document)


def test_an_irpa_just_past_its_limit_is_never_shown_on_it():
    text = """
        criteria: {risk_preset: uk}
        exposures: {E: {group: workers, activities: {a: {risk: 1.0003e-3 /yr}}}}
    """
    row = rows_in(built(text), "Exposure by activity")[0]
    assert (row[1], row[-1]) == ("1.0003e-3 /yr", "INTOLERABLE")


def test_an_index_just_past_its_limit_is_never_shown_on_it():
    text = "indices: {I: {combine: product, limit: 1, factors: {a: {}}, alternatives: {x: {a: 1.002}}}}"
    assert rows_in(section(built(text), "Scored"))[0][-1] == "1.002"


def test_a_frequency_just_outside_a_class_is_never_shown_on_its_edge():
    """Class 4 starts at 0.1 a year, and high demand above 1."""
    text = "worksheets: {W: {method: pha, rows: {R: {likelihood: 0.09998 /yr, severity: 1}}}}"
    assert "3 0.09998 /yr" in words_in(built(text))
    rows = rows_in(built(PLANT, {"SPILL/causes/slip/frequency": "10.02 /yr"}), "to the consequence")
    assert rows[0][-1] == "1.002 /yr"


def test_an_input_keeps_its_digits():
    changes = {"TRIP/test_coverage": "99.96%", "TRIP/mission_time": "10 yr"}
    assert "99.96%" in rows_in(built(PLANT, changes), "Testing")[0]
    text = """
        losses: {L: {frequency: 1 /yr, cost: 100}}
        decisions: {D: {losses: [L], life: 10 yr, discount_rate: 3.25%, value_of_life: 4 million}}
    """
    rows = rows_in(section(built(text), "Decisions"))
    assert ["Discount rate", "3.25%"] in rows and ["Value of a life", "4 000 000"] in rows


def test_birnbaum_has_the_unit_of_the_top_over_that_of_the_event():
    """The top is 0.2 /yr × 0.1, so each event's Birnbaum is the other's value."""
    text = """
        events: {LEAK: {frequency: 0.2 /yr}, SPARK: {probability: 0.1}}
        fault_trees: {T: {top: FIRE, gates: {FIRE: {and: [LEAK, SPARK]}}}}
    """
    assert {row[0]: row[4] for row in rows_in(built(text), "Importance")} == {
        "LEAK": "0.1",
        "SPARK": "0.2 /yr",
    }
