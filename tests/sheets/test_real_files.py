"""The made-up files in `files/`, and other people's where they are at hand. Counts are by reading the
sheets.
"""

import pytest
from sheet_support import FILES, cells_with, data_of, figures, read
from support import OUTSIDE, found

from hazardline.formats.sheets.importing import understand

FORMS = ("xlsx", "ods", "xls")


@pytest.mark.parametrize("form", [*FORMS, "csv"])
def test_swedish_hazop(form):
    results = read(FILES / f"hazop-swedish.{form}", "three-stage")
    assert [id for id in results if results[id].kind == "row"] == ["1", "2", "3", "4.1", "7", "8", "9"]
    assert data_of(results, "2")["severity"] == {"health": "5", "environment": "3", "property": "2"}
    assert [data_of(results, "2")[key] for key in ("parameter", "guideword")] == ["Flöde", "more"]
    assert "guideword" not in data_of(results, "9")
    assert data_of(results, "4.1")["safeguards"] == [
        {"text": "Överströmningsventil"},
        {"text": "Sprängbleck"},
    ]
    # Johansson's matrix at likelihood 2, severity 5 and two barriers.
    (differs,) = found(results, "recorded-differs")
    assert (differs.item, results["4.1"]["sil"], differs.line) == ("4.1", "SIL 1", 9)
    assert differs.cell.endswith("J9")


def test_a_sheet_is_not_judged_by_our_matrix():
    results = read(FILES / "hazop-swedish.xlsx")
    assert not any("risk" in result or "score" in result for result in results.values())
    assert not found(results, "recorded-differs") + found(results, "no-action")


@pytest.mark.parametrize("form", FORMS)
def test_lopa_register(form):
    results = read(FILES / f"lopa-register.{form}")
    lopas = {id: result for id, result in results.items() if result.kind == "lopa"}
    # S1 is (0.1 + 0.02) × 0.1 × 0.1 × 0.5, S2 0.1 × 0.01 × 0.5, S3 0.1 × 0.01, and S4 0.1 × 0.1 × 0.3.
    assert {id: each["frequency"] for id, each in lopas.items()} == pytest.approx(
        {"S1": 6e-4, "S2": 5e-4, "S3": 1e-3, "S4": 3e-3}
    )
    assert [each["sil"] for each in lopas.values()] == ["SIL 1", "below SIL 1", "SIL 1", "SIL 2"]
    assert len(lopas["S1"]["causes"]) == 2
    assert cells_with(results, "recorded-differs") == ["LOPA!M7", "LOPA!N7", "LOPA!O7", "LOPA!O9"]
    assert [(each.item, each.severity) for each in found(results, "maybe-not-independent")] == [
        ("S4", "warning")
    ]
    assert figures(results) == figures(read(FILES / "lopa-register.xlsx"))


@pytest.mark.skipif(not OUTSIDE.exists(), reason="other people's files are not at hand")
@pytest.mark.parametrize(
    ("name", "sheet", "method", "header", "rows", "roles"),
    [
        (
            "hazop_de_riskgraph",
            "HAZOP",
            "hazop",
            "1-3",
            16,
            {"J": "cause", "O": "severity", "W": "severity after"},
        ),
        (
            "hazop_de_dosing_vessel",
            "PEA HAZOP",
            "hazop",
            "3-4",
            54,
            {"E": "deviation", "K": "cause", "O": "consequence"},
        ),
        (
            "hazop_prehazop_results",
            "Results",
            "hazop",
            "1",
            21,
            {"I": "safeguards", "L": "likelihood", "N": "risk"},
        ),
        ("fmea_cooling", "Feuil1", "fmeca", "1", 18, {"B": "function", "F": "detected_by"}),
        ("fmea_ventilator", "Sheet1", "fmeca", "5", 35, {"I": "severity", "J": "likelihood"}),
        (
            "risk_da_project",
            "Risikoanalyse",
            "pha",
            "3",
            25,
            {"C": "severity", "D": "consequence", "G": "severity after"},
        ),
    ],
)
def test_other_peoples_files(name, sheet, method, header, rows, roles):
    path = OUTSIDE / "sheets" / f"{name}.xlsx"
    ((title, table),) = [
        (each["name"], table) for each in understand(path)["sheets"] for table in each["tables"]
    ]
    assert (title, table["method"], table["header"], table["rows_read"]) == (sheet, method, header, rows)
    assert roles.items() <= {each["letter"]: each["spec"] for each in table["columns"]}.items()
    results = read(path)
    assert sum(result.kind == "row" for result in results.values()) == rows
    assert results.findings == ()
    # The ventilator's detection is a percentage caught, so a product of three would be wrong.
    assert not any("rpn" in result for result in results.values())
