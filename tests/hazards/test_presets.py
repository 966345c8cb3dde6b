"""Every cell of the presets, against the sources' tables typed in again here. Released values never
change.
"""

import pytest
from support import sound


def rated(criteria, method, rows):
    body = "".join(f"      R{n}: {{{row}}}\n" for n, row in enumerate(rows))
    results = sound(
        f"criteria: {{preset: {criteria}}}\nworksheets:\n  W:\n    method: hazop\n    sil_method: "
        f"{method}\n    rows:\n{body}"
    )
    return [results[f"R{n}"] for n in range(len(rows))]


def signs(results):
    return "".join({"none": ".", "more layers": "*"}.get(each["sil"], each["sil"][-1]) for each in results)


CELLS = [f"likelihood: {likelihood}, severity: {severity}" for likelihood in "54321" for severity in "12345"]


def test_three_stage_screening():
    levels = "".join(each["risk"][0].upper() for each in rated("three-stage", "none", CELLS))
    assert levels == "MMHHH LMMHH LLMHH LLMMH LLLMH".replace(" ", "")


@pytest.mark.parametrize(
    ("barriers", "table"),
    [
        (0, "123** .12** ..2** ..12* ....*"),
        (1, ".1233 ..123 ..123 ...12 ....2"),
        (2, "..123 ...12 ...12 ....1 ....1"),
        (3, "..123 ...12 ...12 ....1 ....1"),
    ],
)
def test_barrier_matrix_of_johansson_2006(barriers, table):
    rows = [f"{cell}, barriers: {barriers}" for cell in CELLS]
    assert signs(rated("three-stage", "barrier-matrix", rows)) == table.replace(" ", "")


def test_escalation_matrix_of_johansson_2006():
    table = """..1 .12 123 23* ***
               ... ..1 .12 12* 3**
               ... ... .12 12* 23*
               ... ... ..1 .12 12*
               ... ... ... ... .1*"""
    lopas = [
        f"{{sil_method: escalation-matrix, severity: {severity}, "
        f"causes: {{a: {{frequency: {rate} /yr}}}}, modifiers: {{m: {share}}}}}"
        for rate in (1, 0.1, 0.01, 1e-3, 9e-4)
        for severity in "12345"
        for share in (0.004, 0.1, 0.11)
    ]
    results = sound("lopa:\n" + "".join(f"  L{n}: {lopa}\n" for n, lopa in enumerate(lopas)))
    assert signs(results.values()) == "".join(table.split())


def test_six_by_four_of_nve_1997():
    likelihoods = ["1 /yr", "0.1 /yr", "0.01 /yr", "1e-4 /yr", "1e-6 /yr", "9e-7 /yr"]
    rows = [
        (f"likelihood: {a}, severity: {b}")
        for a in likelihoods
        for b in ("catastrophic", "critical", "serious", "minor")
    ]
    results = rated("six-by-four", "none", rows)
    assert "".join(each["risk"][0] for each in results) == "vvhm vvml vhll hhll hmlt mltt".replace(" ", "")
    scores = [a * b for a in (1, 0.5, 0.05, 1e-3, 1e-5, 1e-6) for b in (1000, 100, 10, 1)]
    assert [each["score"] for each in results] == pytest.approx(scores)


@pytest.mark.parametrize("preset", ["scores-0-5", "five-by-five"])
def test_scored_presets(preset):
    names = ["very low", "low", "medium", "high", "very high"]
    expected = [names[(a * b - 1) // 5] for a in (5, 4, 3, 2, 1) for b in (1, 2, 3, 4, 5)]
    assert [each["risk"] for each in rated(preset, "none", CELLS)] == expected


@pytest.mark.parametrize(("demand", "column"), [("W3", "a1234b"), ("W2", "-a1234"), ("W1", "--a123")])
def test_risk_graph(demand, column):
    paths = {
        ("CA FA PA"): 0,
        "CA FB PB": 0,
        "CB FA PA": 1,
        "CB FA PB": 2,
        "CC FA PA": 2,
        "CC FB PA": 3,
        "CD FA PB": 4,
        "CD FB PB": 5,
    }
    words = {"-": "none", "a": "below SIL 1", "b": "more layers"}
    for path, exit in paths.items():
        branch = "consequence: {}, occupancy: {}, avoidance: {}".format(*path.split())
        result = sound(f"risk_graphs: {{G: {{demand: {demand}, health: {{{branch}}}}}}}")["G"]
        assert result["sil"] == words.get(column[exit], f"SIL {column[exit]}")


@pytest.mark.parametrize(
    ("harm", "tolerable"),
    [
        ("group: worker, deaths: 2", 1e-4),
        ("group: worker, deaths: 3", 3e-5),
        ("group: public, deaths: 6", 1e-6),
        ("group: public, harm: injury", 1e-4),
        ("level: broadly-acceptable, deaths: 5", 3e-7),
        ("group: worker, deaths: 1, sources: 10", 1e-4),
        ("group: worker, deaths: 1, sources: 11", 1e-5),
    ],
)
def test_tolerable_frequencies_of_suominen_2019(harm, tolerable):
    assert sound(f"lopa: {{L: {{tolerable: {{{harm}}}}}}}")["L"]["tolerable"] == pytest.approx(tolerable)
