"""`import`, `export` and mappings, as a user runs them."""

import json
import shutil

import pytest
import yaml
from sheet_support import FILES, data_of, figures, read, write_workbook

from hazardline.cli.main import main
from hazardline.formats.readers import load
from hazardline.formats.sheets.importing import understand

ODD = """
--- Risks
Ref | Hazard | Cause | Gamma | Delta | Remark | Level
1 | Fire | Spark | 4 | 2 | 3 | 8
2 | Flood | Rain | 3 | 3 | 1 | 6
3 | Old | Struck out | 1 | 1 | 1 | 1
--- Copy
Hazard | Cause | Consequence
Fire | Spark | Loss
"""


def run(capsys, *words):
    status = main([str(word) for word in words])
    captured = capsys.readouterr()
    return status, captured.out, captured.err


def test_run_says_what_it_understood(capsys):
    status, out, _ = run(capsys, "run", FILES / "lopa-register.xlsx")
    assert status == 0
    flat = " ".join(out.split())
    for words in (
        "header in rows 3-4",
        "5 rows read from 5-9",
        "H IPL 1 / PFD pfd",
        "row 11 (text below",
        "'Read me'",
        "--mapping",
    ):
        assert words in flat


def test_json_stays_alone_on_standard_output(capsys):
    _, out, err = run(capsys, "run", FILES / "lopa-register.xlsx", "--json")
    assert "LOPA!M7" in {each.get("cell") for each in json.loads(out)["findings"]}
    assert "rows read" in err


def test_import_changes_no_source_and_overwrites_no_study(capsys, tmp_path):
    source = tmp_path / "register.xlsx"
    shutil.copy(FILES / "lopa-register.xlsx", source)
    assert run(capsys, "import", source, tmp_path / "study")[0] == 0
    assert figures(read(tmp_path / "study")) == figures(read(source))
    (study := tmp_path / "study" / "study.yaml").write_text("mine")
    status, _, err = run(capsys, "import", source, tmp_path / "study")
    assert (status, study.read_text()) == (2, "mine")
    assert "never overwrites" in err
    assert source.read_bytes() == (FILES / "lopa-register.xlsx").read_bytes()


def test_a_failed_import_leaves_nothing(capsys, tmp_path):
    (tmp_path / "a.csv").write_text("a,b\n1,2\n")
    status, _, err = run(capsys, "import", tmp_path / "a.csv", tmp_path / "study")
    assert (status, (tmp_path / "study").exists()) == (2, False)
    assert "No table" in err


def test_what_only_the_sheet_shows_fails_the_check_until_it_is_deleted(capsys, tmp_path):
    path = write_workbook(
        tmp_path / "a.xlsx", "Hazard | Severity | Likelihood | Risk\nFire | 3 | 2 | High\nFlood | 3 | 2 | Low"
    )
    assert run(capsys, "import", path, tmp_path / "study")[1].count("rating-contradicts") == 1
    status, out, _ = run(capsys, "check", tmp_path / "study")
    assert status == 1
    assert "rating-contradicts" in out
    assert "Sheet!D3" in out
    study = tmp_path / "study" / "study.yaml"
    written = study.read_text()
    study.write_text(written.replace("rating-contradicts", "rating-contradict"))
    assert "Did you mean 'rating-contradicts'" in read(study).findings[0].message
    data = yaml.safe_load(written)
    del data["worksheets"]["Sheet"]["rows"]["R2"]["unresolved"]
    study.write_text(yaml.safe_dump(data))
    assert run(capsys, "check", study)[0] == 0


def test_an_export_with_an_error_of_its_own_is_not_imported(capsys, tmp_path):
    """The second cause would take the place of the first, and no study could show it."""
    run(capsys, "export", FILES / "lopa-register.xlsx", path := tmp_path / "a.csv")
    first, second = data_of(read(path), "S1")["causes"]
    path.write_text(path.read_text(encoding="utf-8").replace(second, first), encoding="utf-8")
    status, _, err = run(capsys, "import", path, tmp_path / "study")
    assert (status, (tmp_path / "study").exists()) == (2, False)
    assert "two causes named" in err


def test_a_mapping_corrects_the_guesses(tmp_path):
    path, mapping = write_workbook(tmp_path / "a.xlsx", ODD), tmp_path / "mapping.yaml"
    mapping.write_text(
        "sheets:\n  Copy: ignore\n  Risks:\n    last_row: 3\n"
        "    columns: {D: severity, delta: likelihood, F: likelihood after, G: risk, C: extra}"
    )
    results = read(path, mapping=mapping)
    assert list(results) == ["Risks", "1", "2"]
    assert (results["2"]["score"], results["2"]["after"]["score"]) == (9, 3)
    assert data_of(results, "1")["extra"] == {"Cause": "Spark"}
    assert [(each.code, each.cell) for each in results.findings] == [("recorded-differs", "Risks!G3")]


def test_the_understood_roles_are_a_mapping_that_changes_nothing():
    for name in ("lopa-register.xlsx", "hazop-swedish.xlsx"):
        first = understand(FILES / name)
        tables = {each["name"]: each["tables"][0] for each in first["sheets"] if each["tables"]}
        sheets = {
            name: {
                "method": table["method"],
                "header": table["header"],
                "columns": {each["letter"]: each["spec"] for each in table["columns"]},
            }
            for name, table in tables.items()
        }
        again = understand(FILES / name, {"sheets": sheets})
        assert [
            each["spec"]
            for sheet in again["sheets"]
            for table in sheet["tables"]
            for each in table["columns"]
        ] == [each["spec"] for table in tables.values() for each in table["columns"]]
        assert json.dumps(again["findings"]) == json.dumps(first["findings"])


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("sheets:\n  Risks:\n    columns:\n      D: severty", 4, "Did you mean 'severity'"),
        ("sheets:\n  Risks:\n    colums: {D: severity}", 3, "Did you mean 'columns'"),
        ("\nheader: two", 2, "row's number"),
        ("sheets:\n  Risk: pha", 1, "Did you mean 'Risks'"),
        ("columns: {Gama: severity}", 1, "Did you mean 'Gamma'"),
        ("columns: {D: frequency}", 1, "has no such column"),
        ("header: 90", 1, "only 4 rows"),
        ("encoding: klingon", 1, "not an encoding"),
    ],
)
def test_a_wrong_mapping_is_refused(text, line, words, tmp_path):
    (tmp_path / "m.yaml").write_text(text)
    (finding,) = read(write_workbook(tmp_path / "a.xlsx", ODD), mapping=tmp_path / "m.yaml").findings
    assert (finding.code, finding.line) == ("bad-mapping", line)
    assert words in finding.message


def test_sheets_are_read_beside_each_other_and_a_study(tmp_path):
    (tmp_path / "s.yaml").write_text("criteria: {preset: five-by-five}")
    study = load(tmp_path / "s.yaml", FILES / "hazop-swedish.xlsx", FILES / "hazop-swedish.csv")
    assert study._findings == ()
    assert not any(entry.findings for entry in study._entries.values())
    assert sum(entry.kind.name == "row" for entry in study._entries.values()) == 14


def test_export_replaces_a_workbook_only_when_told_and_never_its_source(capsys, tmp_path):
    shutil.copy(FILES / "lopa-register.xlsx", source := tmp_path / "a.xlsx")
    assert run(capsys, "export", source, tmp_path / "b.xlsx")[0] == 0
    assert "--force" in run(capsys, "export", source, tmp_path / "b.xlsx")[2]
    assert run(capsys, "export", source, tmp_path / "b.xlsx", "--force")[0] == 0
    assert "the study itself" in run(capsys, "export", source, source, "--force")[2]
    assert "must end in" in run(capsys, "export", source, tmp_path / "b.doc")[2]


def test_export_does_not_turn_a_misread_number_into_a_sound_one(capsys, tmp_path):
    (tmp_path / "s.yaml").write_text("safeguards:\n  A: {pfd: 0,1}\n  B: {pfd: 0.1}")
    status, _, err = run(capsys, "export", tmp_path / "s.yaml", tmp_path / "b.xlsx")
    assert (status, (tmp_path / "b.xlsx").exists()) == (2, False)
    assert "comma" in err
