"""What a report says. The expected figures are worked by hand beside each study."""

import re

import pytest
from report_support import PLANT, built, opening, results_of, rows_in, section, words_in
from support import TODAY, example, run, sound

import hazardline
from hazardline import examples
from hazardline.report import contents
from hazardline.report.document import Callout
from hazardline.report.fingerprint import fingerprint
from hazardline.report.house_style import ReportError
from hazardline.report.sections import bow_ties

PROJECT = """
    project:
      company: Example Ltd
      document: RA-1
      scope: The tank farm
      assumptions: [The bund is empty]
      revisions:
        A: {date: 2026-01-05, prepared_by: Leader, approved_by: Manager}
        B: {date: 2026-06-01, prepared_by: Engineer}
      team: {Leader: {role: Chair}, Operator: {}}
      meetings:
        1: {attended: [Leader, Operator]}
        2: {attended: [Leader]}
      drawings: {P-1: {title: Tanks, revision: C}}
    worksheets:
      W: {method: pha, drawings: [P-1, P-2]}
"""


def test_sections_come_in_order_and_empty_ones_are_left_out():
    titles = [each.title for each in built(PLANT + PROJECT).sections]
    assert titles == [
        *(
            "Summary",
            "Verdicts",
            "Findings",
            "Scope",
            "Team and attendance",
            "Drawings",
            "Criteria",
            "Worksheets",
        ),
        *("Layers of protection", "Bow-tie diagrams", "Safeguards", "Function register and test plan"),
        *(
            "Safety functions",
            "Sources of the data",
            "Assumptions and defaults",
            "Glossary",
            "Version and fingerprint",
        ),
    ]
    assert not {"Scope", "Drawings", "Criteria"} & {each.title for each in built(PLANT).sections}


def test_the_cover_names_the_latest_revision_and_no_earlier_approver():
    document = built(PROJECT)
    rows = [[cell.text for cell in row] for block in document.front for row in block.rows]
    assert ["Revision", "B, not yet approved"] in rows
    assert [row[1] for row in rows[-3:]] == ["Engineer", "", ""]
    assert document.reference == "RA-1 · Rev. B"
    assert rows_in(document, "Attendance") == [["Leader", "present", "present"], ["Operator", "present", "–"]]
    assert rows_in(section(document, "Drawings")) == [
        ["P-1", "Tanks", "C", "W"],
        ["P-2", "", "not listed", "W"],
    ]


def test_someone_who_attended_must_be_in_the_team():
    (error,) = run(PROJECT.replace("[Leader]", "[Leeder]"))._open("error")
    assert (error.code, error.line) == ("unknown-reference", 13) and "'Leader'" in error.message


def test_the_summary_of_a_sound_study():
    document = built(PLANT)
    assert opening(document).tone == "good"
    text = words_in(section(document, "Summary"))
    assert "The one LOPA scenario is tolerable." in text
    assert "None. The one safety function meets its target." in text


def test_the_summary_names_what_is_intolerable_what_misses_and_who_acts():
    actions = """
    actions:
      LATER: {text: Paint it, owner: Maintenance, due: 2030-01-01}
      LATE: {text: Add a valve, due: 2026-01-01}
      DONE: {text: Look, status: done}
    """
    document = built(PLANT + actions, {"SPILL/tolerable": "1e-5 /yr"})
    assert rows_in(section(document, "intolerable")) == [
        ["SPILL", "2.19e-5 /yr, against a tolerable 1e-5 /yr", "NOT TOLERABLE"]
    ]
    ((function, *_, why, verdict),) = rows_in(section(document, "Which functions"))
    assert (function, verdict) == ("TRIP", "MISSED") and "2.2 times" in why
    assert rows_in(section(document, "must be done"))[:2] == [
        ["LATE", "Add a valve", "nobody yet", "2026-01-01"],
        ["LATER", "Paint it", "Maintenance", "2030-01-01"],
    ]


def test_an_accepted_risk_is_still_shown_as_intolerable_with_its_reason():
    accepted = {"target-missed": {"reason": "Closing in May", "by": "Manager"}}
    document = built(
        PLANT, {"SPILL/tolerable": "1e-5 /yr", "SPILL/accepted": accepted, "TRIP/accepted": accepted}
    )
    assert opening(document).tone == "warn"
    assert "NOT TOLERABLE accepted" in words_in(section(document, "intolerable"))
    assert [row[3:] for row in rows_in(section(document, "Accepted"))] == [["Closing in May", "Manager"]] * 2


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"TRIP/groups": None}, "is tolerable only on a condition"),
        ({"SPILL/tolerable": "unknown"}, "LOPA scenario has no verdict"),
        ({"TRIP/bypassed": "yes"}, "safety function is bypassed"),
        (
            {"TRIP/specification": {"response_time": "60 s", "process_safety_time": "30 s"}},
            "SIL met, but too slow",
        ),
        ({"XV/last_test": "2020-01-01"}, "SIL met, but overdue for test"),
        ({"XV/lambda_du": "1e-6"}, "What follows is incomplete"),
    ],
)
def test_the_summary_is_never_green_while_something_is_unknown(changes, words):
    document = built(PLANT, changes)
    assert opening(document).tone != "good"
    assert words in words_in(section(document, "Summary"))


def test_a_study_with_no_limits_is_not_called_safe():
    assert opening(contents.build(results_of("batch-reactor"))).tone == "muted"


@pytest.mark.parametrize(
    ("changes", "figures"),
    [
        ({}, ["4.38e-3", "0.02"]),
        ({"TRIP/target": "SIL 2"}, ["4.38e-3", "under 0.01"]),
        ({"SPILL/tolerable": "1 /yr"}, ["4.38e-3", "met"]),
        ({"SPILL/tolerable": "2.1895e-5 /yr"}, ["4.38e-3", "4.379e-3"]),
        ({"TRIP/target": "SIL 2", "XV/lambda_du": "2.283e-6 /h"}, ["9.9995e-3", "under 0.01"]),
    ],
)
def test_a_function_s_limit_is_the_stricter_of_its_band_and_its_lopas_and_can_be_told_from_its_figure(
    changes, figures
):
    assert rows_in(built(PLANT, changes), "Safety functions")[0][3:5] == figures


def test_the_lopa_form_multiplies_downwards():
    document = built(PLANT)
    assert [row[-1] for row in rows_in(document, "to a demand")] == ["0.1 /yr", "0.1", "0.01 /yr"]
    form = {row[0]: row[-1] for row in rows_in(document, "to the consequence")}
    assert [
        form[step] for step in ("× ignition", "= Frequency without the SIF", "Required risk reduction")
    ] == ["0.5", "5e-3 /yr", "50"]
    assert (form["× PFD of TRIP"], form["= Frequency with the SIF"]) == ("4.38e-3", "2.19e-5 /yr")


def test_causes_with_modifiers_of_their_own_each_show_their_escalation():
    other = {"frequency": "0.2 /yr", "modifiers": {"presence": "0.1"}}
    document = built(PLANT, {"SPILL/causes/+leak": other})
    assert rows_in(document, "escalation of each cause") == [
        ["× ignition", "0.5", "0.5"],
        ["× presence", "–", "0.1"],
        ["= Escalation", "0.5", "0.05"],
    ]


def drawn_texts(results, id):
    return [re.findall(r">([^<]+)</text>", figure.svg) for figure in bow_ties.figures(results, id)]


def test_a_layer_that_loses_its_credit_does_so_in_the_register_and_the_bow_tie():
    results = run(PLANT, {"SPILL/causes/+gauge": {"frequency": "0.02 /yr", "uses": ["LT"]}})
    assert rows_in(contents.build(results), "rely on each") == [
        ["ALARM", "SPILL (LOPA)", "The tank overflows", "credited against slip"],
        ["TRIP", "SPILL (LOPA)", "The tank overflows", "credited"],
    ]
    (texts,) = drawn_texts(results, "SPILL")
    # (0.1 × 0.1 + 0.02) × 4.38e-3 in the middle, and half of it at the end.
    assert {"1.31e-4 /yr", "6.57e-5 /yr", "within the limit of 1e-4 /yr"} <= set(texts)
    assert texts.count("no credit") == 1


def test_a_large_bow_tie_goes_on_several_sheets_and_loses_no_cause():
    causes = {f"+c{n}": {"frequency": "0.01 /yr"} for n in range(11)}
    modifiers = {f"+m{n}": "0.9" for n in range(9)}
    drawn = drawn_texts(run(PLANT, {"SPILL/causes": causes, "SPILL/modifiers": modifiers}), "SPILL")
    assert len(drawn) == 3
    assert {f"c{n}" for n in range(11)} <= {text for texts in drawn for text in texts}
    assert "6 more" in drawn[0]


def test_the_bow_tie_of_a_fault_tree_and_an_event_tree():
    results = sound("""
        events:
          A: {frequency: 0.1 /yr}
          B: {frequency: 0.3 /yr}
          GUARD: {probability: 0.01}
        fault_trees:
          FT: {top: TOP, gates: {TOP: {and: [START, GUARD]}, START: {or: [A, B]}}}
        event_trees:
          ET:
            frequency: {from: FT}
            branches: [{name: Ignites, probability: 0.25, outcome: fire}, {name: Not, outcome: spill}]
    """)
    (texts,) = drawn_texts(results, "ET")
    assert drawn_texts(results, "FT") == [texts]
    assert texts[:8] == ["A", "0.1 /yr", "GUARD", "0.01", "B", "0.3 /yr", "GUARD", "0.01"]
    assert texts[8:] == [
        "fire",
        "1e-3 /yr",
        "Ignites",
        "0.25",
        "spill",
        "3e-3 /yr",
        "Not",
        "0.75",
        "ET",
        "4e-3 /yr",
    ]


def test_a_function_that_misses_shows_which_limit_binds_and_what_would_mend_it():
    document = built(PLANT, {"TRIP/target": "SIL 3", "XV/lambda_du": "1e-7 /h"})
    assert [(row[1], row[3]) for row in rows_in(document, "three limits")] == [
        ("SIL 3", ""),
        ("SIL 2", "binds"),
        ("SIL 3", ""),
    ]
    assert "1oo2" in rows_in(document, "would meet the target")[0][0]
    assert ["valve", "PFDavg of valve", "4.38e-4"] in [
        [*row[:2], row[3]] for row in rows_in(document, "Working for TRIP")
    ]


def test_a_default_is_listed_only_where_it_was_used():
    def listed(changes):
        return words_in(section(built(PLANT + PROJECT, changes), "Assumptions"))

    assert "find every fault" in listed({}) and "The bund is empty" in listed({})
    assert "find every fault" not in listed({"TRIP/test_coverage": "100%"})
    assert "10% is used" not in listed({})


def test_the_glossary_has_the_terms_that_are_used():
    terms = [row[0] for row in rows_in(section(built(PLANT), "Glossary"))]
    assert {"LOPA", "SIL", "MooN"} <= set(terms) and not {"HAZOP", "Cut set"} & set(terms)


def test_the_fingerprint_follows_the_inputs_and_not_their_layout():
    first = fingerprint(run(PLANT + PROJECT))
    assert (
        fingerprint(
            run("    # A comment\n" + PROJECT + PLANT.replace("{ignition: 0.5}", "\n          ignition: 0.5"))
        )
        == first
    )
    assert fingerprint(run(PLANT + PROJECT, {"project/revisions/B/approved_by": "Manager"})) == first
    changes = ({"ALARM/pfd": "0.2"}, {"project/scope": "More"}, {"SPILL/causes/slip/name": "Slip"})
    assert len({first, *(fingerprint(run(PLANT + PROJECT, each)) for each in changes)}) == 4


def test_the_fingerprint_follows_an_open_psa_model(tmp_path):
    def of(gate, value):
        events = "".join(
            f'<define-basic-event name="{name}"><float value="{value}"/></define-basic-event>'
            for name in "ab"
        )
        logic = f'<define-gate name="top"><{gate}><event name="a"/><event name="b"/></{gate}></define-gate>'
        (path := tmp_path / "m.xml").write_text(
            f'<opsa-mef><define-fault-tree name="t">{logic}{events}</define-fault-tree></opsa-mef>'
        )
        results = hazardline.evaluate(hazardline.load(path), today=TODAY)
        assert "object at" not in words_in(contents.build(results))
        return fingerprint(results)

    assert len({of("and", 0), of("and", 0), of("or", 0), of("and", 0.1)}) == 3


def test_the_fingerprint_follows_a_data_file(tmp_path):
    examples.write("dangerous-goods-road", tmp_path)
    before = fingerprint(hazardline.evaluate(hazardline.load(tmp_path)))
    data = next(tmp_path.rglob("*.csv"))
    data.write_text(data.read_text("utf-8").rstrip().rpartition("\n")[0], "utf-8")
    assert fingerprint(hazardline.evaluate(hazardline.load(tmp_path))) != before


def test_every_part_of_the_largest_example_can_be_written_alone():
    results = hazardline.evaluate(hazardline.load(example("propane-depot")), today=TODAY)
    for part in contents.parts(results):
        document = contents.build(results, part)
        assert not document.cover and document.sections
        if (id := part.partition("/")[0]) in results:
            assert document.sections[0].anchor == id


def test_a_part_holds_its_own_and_nothing_else():
    results = results_of("chlorine-line")
    sheet = contents.build(results, "PHA-1")
    assert [each.title for each in sheet.sections][1:] == ["Criteria"] and "H4.1" not in words_in(sheet)
    specification = words_in(contents.build(results, "SECTION/specification"))
    assert (
        "Safe state" in specification and "target-missed" in specification and "Working" not in specification
    )
    with pytest.raises(ReportError, match="Did you mean 'actions'"):
        contents.build(results, "action")


def test_a_part_of_a_study_with_errors_says_so():
    alert = built(PLANT, {"XV/lambda_du": "1e-6"}, "safeguards").front[0]
    assert isinstance(alert, Callout) and "errors" in alert.title


def test_rows_that_nobody_has_rated_are_not_called_safe():
    document = built("worksheets: {W: {method: pha, rows: {A: {event: Leak}, B: {event: Fire}}}}")
    assert opening(document).tone == "warn"
    assert "Both worksheet rows have no risk level." in words_in(document)


def test_a_function_that_is_too_slow_does_not_open_in_green():
    times = {"response_time": "60 s", "process_safety_time": "30 s"}
    verdict = section(built(PLANT, {"TRIP/specification": times}), "TRIP").blocks[0]
    assert (verdict.title, verdict.tone) == ("SIL met, but too slow", "bad")
    assert "60 s" in verdict.text
