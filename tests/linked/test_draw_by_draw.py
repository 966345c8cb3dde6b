"""Sampling replays the recorded working. Here the study is evaluated afresh at each draw instead."""

import numpy as np
import pytest
from support import TODAY, study_of

import hazardline
from hazardline.core.items import figure_at, plain
from hazardline.study.draws import quantiles, strata

SAMPLES = 100


def function(valve, settings="", lopa=None):
    design = "test_interval: 1 yr, mttr: 8 h, groups: {g: {role: final, channels: V}}"
    text = f"equipment: {{V: {{{valve}}}}}\nsifs: {{F: {{{design}, {settings}}}}}\n"
    return text + (f"lopa: {{L: {{sif: F, {lopa}}}}}" if lopa else "")


CASES = {
    "another category comes to govern": (
        "4e-4 /yr",
        function(
            "lambda_du: 1e-6 /h",
            lopa="tolerable: {health: 1e-4 /yr, environment: X}, causes: {a: {frequency: 0.1 /yr}}, "
            "modifiers: {p: {value: 0.15, applies_to: health}, q: {value: 0.5, applies_to: environment}}",
        ),
        "L/required_rrf",
    ),
    "a function in high demand comes to be needed": (
        "4e-4",
        function(
            "lambda_du: 1.5e-4 /h",
            "mode: high-demand",
            "tolerable: 1e-3 /yr, causes: {a: {frequency: 2 /yr}}, modifiers: {m: X}",
        ),
        "L/frequency",
    ),
    "the safe failure fraction leaves its band": (
        "2e-7 /h",
        function("lambda_du: X, lambda_s: 2.5e-6 /h, type: B", "target: 2, architecture_route: 1H"),
        "F/pfd_avg",
    ),
    "the matrix is read in another cell": (
        "0.08",
        function(
            "lambda_du: 1e-6 /h",
            lopa="tolerable: 1e-3 /yr, severity: 4, sil_method: escalation-matrix, "
            "causes: {a: {frequency: 0.05 /yr}}, modifiers: {m: X}",
        ),
        "L/frequency",
    ),
    "the function states its own required RRF": (
        "1e-6 /h",
        function("lambda_du: X", "required_rrf: 200"),
        "F/pfd_avg",
    ),
    "the function cannot answer one cause": (
        "5e-4 /yr",
        function(
            "lambda_du: 1e-6 /h",
            lopa="tolerable: 1e-3 /yr, causes: {a: {frequency: 0.01 /yr}, b: {frequency: X, uses: V}}",
        ),
        "L/frequency",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_spread_and_the_chance_are_those_of_the_study_at_each_draw(name):
    value, text, path = CASES[name]
    parameter = f"parameters: {{P: {{value: {value}, uncertainty: {{error_factor: 4}}}}}}\n"
    study = study_of(parameter + text.replace("X", "{from: P}"))
    (number,) = study._entries["P"].uncertain
    afresh = [
        hazardline.evaluate(study, changes={"P/value": f"{draw} {number.quantity.unit}"}, today=TODAY)
        for draw in quantiles(number, strata(SAMPLES, 1)).tolist()
    ]
    sampled = hazardline.evaluate(study, today=TODAY, samples=SAMPLES)
    id, _, result = path.partition("/")
    mean = np.mean([plain(figure_at(each[id]._figures, result)) for each in afresh])
    assert sampled[id]["uncertainty"][result]["mean"] == pytest.approx(mean)
    met = np.mean([each["F"]["target_met"] for each in afresh])
    assert 0 < sampled["F"]["chance_target_met"] == met < 1
