"""How paths join, and periodic tests in event trees and mounted models. Derived by hand."""

import pytest
from pytest import approx
from support import codes, found
from trees.mef import evaluated, event, fault_tree, floats, gate, model, refs

RATE, INTERVAL = 1e-9, 2184
EXPOSURE = RATE * INTERVAL  # so small that the sawtooth is straight


def event_tree(*paths):
    """Each path is its instructions and its sequence, Bad or Good."""
    inner = (f'<path state="s{n}">{own}<sequence name="{end}"/></path>' for n, (own, end) in enumerate(paths))
    return (
        '<define-initiating-event name="I" event-tree="T"/><define-event-tree name="T">'
        '<define-functional-event name="F"/><define-sequence name="Bad"/><define-sequence name="Good"/>'
        f'<initial-state><fork functional-event="F">{"".join(inner)}</fork>'
        "</initial-state></define-event-tree>"
    )


def formula(text):
    return f"<collect-formula>{text}</collect-formula>"


def periodic(first=INTERVAL):
    return f"<periodic-test>{floats(RATE, INTERVAL, first)}<system-mission-time/></periodic-test>"


def close(value):
    return approx(value, rel=1e-4, abs=0)


QUARTER = '<collect-expression><parameter name="Q"/></collect-expression>'


@pytest.mark.parametrize(
    ("collected", "expected"),
    [
        ([QUARTER] * 3, 0.75),
        ([QUARTER + formula(refs("A"))] * 3, 0.75 * 0.1),
        ([formula(refs("A")), formula(refs("B"))], 1 - 0.9 * 0.8),
    ],
)
def test_paths_to_one_sequence(tmp_path, collected, expected):
    data = f'<define-parameter name="Q">{floats(0.25)}</define-parameter>', event("A", 0.1), event("B", 0.2)
    (tmp_path / "m.xml").write_text(model(event_tree(*((own, "Bad") for own in collected)), *data))
    assert evaluated(tmp_path / "m.xml")["I"]["outcomes"] == approx({"Bad": expected})


@pytest.mark.parametrize(("paths", "expected"), [(3, {"fork-not-one"}), (4, set()), (5, {"fork-not-one"})])
def test_a_fork_whose_numbers_do_not_sum_to_one_is_reported(tmp_path, paths, expected):
    quarter = f'<define-parameter name="Q">{floats(0.25)}</define-parameter>'
    (tmp_path / "m.xml").write_text(model(event_tree(*[(QUARTER, "Bad")] * paths), quarter))
    assert codes(evaluated(tmp_path / "m.xml")) == expected


def test_what_a_sequence_collects_is_no_share_of_the_fork(tmp_path):
    tree = event_tree(*[(QUARTER, "Bad")] * 4).replace('"Bad"/>', f'"Bad">{QUARTER}</define-sequence>', 1)
    (tmp_path / "m.xml").write_text(
        model(tree, f'<define-parameter name="Q">{floats(0.25)}</define-parameter>')
    )
    results = evaluated(tmp_path / "m.xml")
    assert (results["I"]["outcomes"], codes(results)) == ({"Bad": 0.25}, set())


@pytest.mark.parametrize(
    ("rate", "time", "expected"),
    [
        ("hours-1", "years", {"wrong-quantity"}),
        ("years-1", None, {"wrong-quantity"}),
        ("fit", "hours", {"wrong-quantity"}),
        ("years-1", "years", {"unit-not-converted"}),
        ("hours-1", "hours", set()),
    ],
)
def test_a_rate_and_a_time_in_unlike_units(tmp_path, rate, time, expected):
    data = [
        f'<define-parameter name="{name}" unit="{unit}">{floats(0.1)}</define-parameter>'
        for name, unit in (("R", rate), ("T", time or "hours"))
    ]
    until = '<parameter name="T"/>' if time else "<system-mission-time/>"
    life = event("A", f'<exponential><parameter name="R"/>{until}</exponential>')
    (tmp_path / "m.xml").write_text(model(fault_tree(gate("G", "or", "A")), life, *data))
    results = evaluated(tmp_path / "m.xml")
    assert expected <= codes(results) and bool(codes(results)) == bool(expected)
    assert ("probability" in results["G"]) == ("wrong-quantity" not in expected)


@pytest.mark.parametrize(("notes", "rate", "frequency"), [(1, 1e-4, 0.876), (1, 1e-3, None), (2, 1e-4, None)])
def test_an_exported_frequency_that_was_changed_elsewhere(tmp_path, notes, rate, frequency):
    note = '<attribute name="frequency-per-year" value="0.876"/>' * notes
    body = f"<attributes>{note}</attributes><exponential>{floats(rate)}<system-mission-time/></exponential>"
    (tmp_path / "m.xml").write_text(model(fault_tree(gate("G", "or", "A")), event("A", body)))
    results = evaluated(tmp_path / "m.xml")
    assert (results["G"].get("frequency"), "wrong-value" in codes(results)) == (frequency, not frequency)


@pytest.mark.parametrize("probability_only", [False, True])
@pytest.mark.parametrize(
    "collected", [formula(refs("V")), f"<collect-expression>{periodic()}</collect-expression>"]
)
def test_a_mission_that_ends_just_after_a_test_is_reported(tmp_path, collected, probability_only):
    """The year ends 24 h after the fourth test."""
    (tmp_path / "m.xml").write_text(
        model(event_tree((collected, "Bad")), fault_tree(gate("TOP", "or", "V")), event("V", periodic()))
    )
    results = evaluated(tmp_path / "m.xml", mission_time=8760.0, probability_only=probability_only)
    assert results["I"]["outcomes"]["Bad"] == results["TOP"]["probability"] == close(24 * RATE)
    assert results["TOP"]["time_average"] == close(RATE * (4 * INTERVAL**2 + 24**2) / 2 / 8760)
    assert {each.item for each in found(results, "varies-over-time")} == {"I", "TOP"}


def mounted(folder, first=INTERVAL):
    both = f"<and>{refs('V X')}</and>"
    (folder / "m.xml").write_text(
        model(
            event_tree((formula(both), "Bad"), (formula(f"<not>{both}</not>"), "Good")),
            fault_tree(gate("TOP", "and", "V X")),
            event("V", periodic(first)),
            event("X", periodic()),
            event("OLD", f"<exponential>{floats(RATE)}<system-mission-time/></exponential>"),
        )
    )
    (folder / "study.yaml").write_text(
        "format: 1\nmodels: {M: {files: m.xml, mission_time: 1 yr}}\n"
        f"events: {{W: {{failure_rate: 1e-9 /h, test_interval: {INTERVAL} h}}}}\n"
        "fault_trees:\n  BOTH: {top: G, gates: {G: {and: [W, V]}}}\n  AGES: {top: OLD, mission_time: 1 yr}"
    )
    return evaluated(folder / "study.yaml")


def test_a_mounted_tested_event_has_its_mean_and_its_sawtooth(tmp_path):
    results = mounted(tmp_path)
    assert results["V"]["probability"] == close(EXPOSURE / 2)
    for id in ("BOTH", "TOP"):
        assert results[id]["probability"] == close(EXPOSURE**2 / 4)
        assert results[id]["time_average"] == close(EXPOSURE**2 / 3)
    assert results["I"]["outcomes"]["Bad"] == close(EXPOSURE**2 / 4)
    assert {each.item for each in found(results, "tested-together")} == {"BOTH", "TOP", "I"}
    assert codes(results) == {"tested-together"}
    curve = results["AGES"]["over_time"]
    assert curve["values"] == close([RATE * hours for hours in curve["hours"]])


def test_a_mounted_event_that_is_used_reports_the_default_mission_time(tmp_path):
    mounted(tmp_path)
    (tmp_path / "study.yaml").write_text("format: 1\nmodels: {M: m.xml}\nfault_trees: {AGES: {top: OLD}}")
    assert [each.item for each in found(evaluated(tmp_path / "study.yaml"), "default-used")] == ["OLD"]


def test_staggered_tests_in_a_mounted_model(tmp_path):
    """Two sawteeth half an interval apart average 5(λT)²/24, however late the first test."""
    results = mounted(tmp_path, first=3.5 * INTERVAL)
    assert results["V"]["probability"] == close(EXPOSURE / 2)
    assert results["BOTH"]["time_average"] == close(5 * EXPOSURE**2 / 24)
