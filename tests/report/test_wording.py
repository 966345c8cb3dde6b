"""A report must not contradict itself, or let a reader believe more than the study says."""

from report_support import rows_in, section, words_in
from support import sound

from hazardline.report import contents


def built(text, changes=None):
    return contents.build(sound(text, changes))


def test_score_ranges_are_left_out_where_the_study_s_own_matrix_sets_the_levels():
    study = "criteria: {preset: five-by-five}\nworksheets: {W: {method: pha}}"
    matrix = {str(likelihood): ["high"] * 5 for likelihood in range(1, 6)}
    assert "up to 15" in words_in(built(study))
    assert "up to 15" not in words_in(built(study, {"criteria/matrix": matrix}))


def test_every_item_with_a_figure_that_has_no_source_is_named():
    document = built("""
        lopa:
          WHOLE: {tolerable: 1 /yr, source: Book, causes: {a: {frequency: 0.1 /yr}}}
          PART: {tolerable: 1 /yr, causes: {a: {frequency: 0.1 /yr, source: Log}}, modifiers: {ignition: 0.1}}
    """)
    assert rows_in(document, "Sources") == [
        ["Book", "WHOLE"],
        ["Log", "PART"],
        ["No source is given", "PART"],
    ]


def test_the_summary_names_the_rows_that_demand_action_worst_first():
    document = built("""
        criteria: {preset: five-by-five}
        actions: {A: {text: Mend}}
        worksheets:
          W:
            method: pha
            rows:
              R1: {likelihood: 4, severity: 4, actions: [A]}
              R2: {likelihood: 5, severity: 5, actions: [{text: Stop}]}
              R3: {likelihood: 1, severity: 1}
    """)
    assert rows_in(section(document, "intolerable")) == [
        ["R2", "Taken on by an action in the row.", "very high risk"],
        ["R1", "Taken on by A.", "high risk"],
    ]


def test_lines_do_not_run_together_in_a_heading_and_no_backtick_is_printed():
    study = 'lopa: {L: {consequence: "Overfill\\nTwo deaths", tolerable: 1e-4 /yr, causes: {a: {}}}}'
    text = words_in(built(study, {"L/causes/a/frequency": "0.1 /yr"}))
    assert "L: Overfill; Two deaths" in text
    assert "“sif”" in text and "`" not in text
