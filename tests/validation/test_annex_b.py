"""The tables of IEC 61508-6 Annex B, from a public transcription that is not part of the project."""

import csv
import json

import pytest
from support import OUTSIDE, sound

import hazardline

TABLE = OUTSIDE / "annex-b.csv"
pytestmark = pytest.mark.skipif(not TABLE.exists(), reason="the transcription of Annex B is not here")


def cells(agreeing):
    with TABLE.open(newline="", encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["agrees_with_equations"] == agreeing]


def computed(cell):
    def number(name):
        return float(cell[name]) if cell[name] else None

    rate, covered = number("lambda_D_per_h"), number("DC")
    inputs = {
        "lambda_du": rate * (1 - covered),
        "lambda_dd": rate * covered,
        "beta": number("beta"),
        "beta_d": number("beta_D"),
        "test_interval": number("T1_h"),
        "mttr": number("MTTR_h"),
        "mrt": number("MRT_h"),
        "test_coverage": number("PTC"),
        "mission_time": number("T2_h"),
    }
    if cell["measure"] == "PFH":
        return hazardline.pfh(cell["architecture"], on_detected_fault="trip", **inputs)
    if float(cell["printed"].lstrip(">")) >= 0.1:
        return by_equations(cell["architecture"], inputs)
    return hazardline.pfd_avg(cell["architecture"], **inputs)


def by_equations(voting, inputs):
    """Above 0.1 `pfd_avg` is the exact value, and only a study gives the equations' beside it."""
    units = {"lambda": "/h", "beta": "", "test_coverage": ""}
    written = {
        name: f"{number} {next((unit for start, unit in units.items() if name.startswith(start)), 'h')}"
        for name, number in inputs.items()
        if number is not None
    }
    device = {name: written.pop(name) for name in ("lambda_du", "lambda_dd")}
    tags = list("ABC"[: int(voting[-1])])
    group = {"role": "final", "voting": voting, "channels": tags, **written}
    study = {"equipment": dict.fromkeys(tags, device), "sifs": {"F": {"groups": {"g": group}}}}
    return sound(json.dumps(study))["F"]["pfd_avg_formula"]


def prints_as(value, printed):
    """Within half a unit of the second digit, either way on a tie."""
    return abs(value - float(printed)) <= 0.05 * 10 ** int(printed.split("E")[1]) * (1 + 1e-9)


def test_every_agreeing_cell_to_its_printed_digits():
    numeric = [cell for cell in cells("yes") if not cell["printed"].startswith(">")]
    assert len(numeric) == 845
    assert [cell for cell in numeric if not prints_as(computed(cell), cell["printed"])] == []


def test_cells_printed_as_above_a_tenth():
    assert [computed(cell) > 0.1 for cell in cells("yes") if cell["printed"].startswith(">")] == [True] * 11


def test_the_four_marked_cells_do_disagree():
    assert [prints_as(computed(cell), cell["printed"]) for cell in cells("no")] == [False] * 4
