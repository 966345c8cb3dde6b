"""Worksheets, own criteria and scored methods. Expected values are read from the tables by hand."""

import pytest
from support import codes, errors, found, run, sound


def sheet(row, settings="method: hazop", more=""):
    return f"worksheets:\n  W: {{{settings},\n    rows: {{R: {{{row}}}}}}}\n{more}"


OWN = """
criteria:
  likelihood: {rare: {}, often: {from: 0.1 /yr}}
  severity: [small, large]
  levels: {fine: {action: no}, bad: {action: yes}}
  matrix: {often: fine bad, rare: %s}
  sil_matrix: {often: 1 3, rare: . 2}
"""


def test_own_criteria_and_a_frequency_on_the_boundary():
    results = sound(
        sheet(("likelihood: 0.1 /yr, severity: large"), "method: pha, sil_method: matrix", OWN % "fine fine")
    )
    assert [results["R"][name] for name in ("likelihood", "risk", "sil")] == ["often", "bad", "SIL 3"]
    assert "not-monotone" not in codes(results)
    assert "not-monotone" in codes(sound(OWN % "bad fine"))


def test_a_matrix_row_of_the_wrong_length_is_an_error():
    assert errors(run(OWN % "fine")) == [("wrong-value", "criteria", 6)]


def test_the_worst_category_governs():
    result = sound(sheet("likelihood: 3, severity: {health: 2, environment: 4}, after: {likelihood: 1}"))["R"]
    assert [result[("governing_category")], result["risk"], result["after"]["risk"]] == [
        "environment",
        "high",
        "medium",
    ]


def test_an_unfinished_row_is_no_error():
    results = sound(sheet("cause: Pump stops, severity: 5"))
    assert (codes(results), "risk" in results["R"]) == (set(), False)


@pytest.mark.parametrize(
    ("row", "is_gap"),
    [
        ("likelihood: 5, severity: 5", True),
        ("likelihood: 5, severity: 5, actions: {text: Mend it}", False),
        ("likelihood: 5, severity: 5, actions: {text: Mend it, status: rejected}", True),
        ("likelihood: 5, severity: 5, status: not-applicable", False),
        ("likelihood: 1, severity: 4", False),
        ("question: Is it earthed, answer: no", True),
    ],
)
def test_what_demands_an_action(row, is_gap):
    assert ("no-action" in codes(sound(sheet(row)))) == is_gap


@pytest.mark.parametrize(
    ("action", "is_late"),
    [("due: 2027-01-14", True), ("due: 2027-01-15", False), (("due: 2020-01-01, status: done"), False)],
)
def test_overdue_actions(action, is_late):
    assert sound(f"actions: {{A: {{text: x, {action}}}}}")["A"]["overdue"] == is_late


def test_guideword_coverage():
    results = sound(
        sheet("deviation: More flow", "method: hazop, parameters: {flow: [no, more], level: less}")
    )
    assert results["W"]["uncovered"] == [["flow", "no"], ["level", "less"]]


def test_only_real_independent_barriers_count():
    safeguards = """
equipment: {LT: {}}
safeguards:
  PSV: {pfd: 0.01}
  WEAK: {pfd: 0.2}
  SHARED: {pfd: 0.01, uses: LT}"""
    row = "likelihood: 4, severity: 4, uses: LT, safeguards: [PSV, WEAK, SHARED, {text: Training}]"
    results = sound(sheet(row, "method: hazop, sil_method: barrier-matrix", safeguards))
    assert (results["R"]["barriers"], results["R"]["sil"]) == (1, "SIL 2")
    assert "SHARED" in found(results, "not-independent", "R")[0].message


@pytest.mark.parametrize(
    ("settings", "row", "sil"),
    [
        ("sil_method: fixed, sil: 2", "cause: x", "SIL 2"),
        ("sil_method: judgement", "sil: 3, reason: As at the sister plant", "SIL 3"),
        ("sil_method: consequence", "harm: several deaths", "SIL 3"),
    ],
)
def test_quick_methods(settings, row, sil):
    assert sound(sheet(row, f"method: what-if, {settings}"))["R"]["sil"] == sil


def test_risk_priority_number():
    text = sheet("likelihood: 4, severity: 3, detection: 5", "method: fmeca, criteria: {preset: scores-0-5}")
    assert sound(text)["R"]["rpn"] == 60


@pytest.mark.parametrize(
    ("time", ("probability")), [("45 s", 0.1 * 1 * 3 * 2 * 0.7), ("60 s", 0.042), ("10 s", 1)]
)
def test_teseo_takes_the_next_shorter_time_and_is_capped(time, probability):
    task = (
        "activity: not-routine, operator: poorly-trained, situation: potential-emergency, ergonomics: "
        "excellent"
    )
    results = sound(f"human_errors: {{H: {{method: teseo, time_available: {time}, {task}}}}}")
    assert results["H"]["probability"] == pytest.approx(probability)


def test_a_scored_index_ranks_its_alternatives():
    results = sound("""
        indices:
          I:
            combine: product
            limit: 1.3
            factors:
              load: {bands: {0: 1.0, 400: 1.4}}
              protection: {values: {none: 1, sprinklers: 2}, divides: yes}
            alternatives:
              as-is: {load: 400, protection: none}
              sprinklered: {load: 500, protection: sprinklers}""")
    assert (results["I"]["scores"], results["I"]["best"]) == (
        {"as-is": 1.4, ("sprinklered"): 0.7},
        "sprinklered",
    )
    assert len(found(results, "criterion-exceeded")) == 1


def test_an_emergency_plan_names_what_is_short():
    plan = "emergency_plans: {P: {worksheet: W, at_hand: {pumps: 1}, needs: {Flood: {pumps: 3}}}}"
    results = sound(
        sheet(("event: Flood, cause: Rain, likelihood: 2, severity: 2"), "method: vulnerability", plan)
    )
    assert results["P"]["shortfalls"] == {"Flood": {"pumps": 2}}


def test_an_event_is_planned_for_at_the_level_of_its_riskiest_row():
    # The fire's scores are 25 and 4, and the flood's 12. By RPN the milder fire comes first.
    results = sound("""
worksheets:
  W:
    method: fmeca
    criteria: {preset: five-by-five}
    rows:
      A: {event: fire, likelihood: 5, severity: 5, detection: 1}
      B: {event: fire, likelihood: 2, severity: 2, detection: 10}
      C: {event: flood, likelihood: 3, severity: 4, detection: 1}
emergency_plans: {E: {worksheet: W}}""")
    assert results["E"]["ranking"] == ["fire", "flood"]
