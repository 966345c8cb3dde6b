"""What is exported is read again with the same results, and can be worked in."""

import csv
import re
import shutil
import subprocess
import zipfile

import pytest
import xlsxwriter
from hypothesis import example as pinned
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook
from sheet_support import cells_with, data_of, figures, read
from support import found, sound

import hazardline
from hazardline import examples
from hazardline.core.findings import Place
from hazardline.core.raw import to_raw
from hazardline.formats.sheets.export import export
from hazardline.formats.yaml_writer import as_yaml
from hazardline.study.assembly import assemble
from hazardline.study.document import Document
from hazardline.study.yaml_reader import parse_yaml

STUDY = """
    criteria: {preset: scores-0-5}
    parameters: {RATE: 0.2 /yr}
    equipment: {LT: }
    worksheets:
      W:
        method: pha
        rows:
          R1: {event: Fire, severity: 4, likelihood: 5, after: {likelihood: 1},
               safeguards: [BUND, {text: Rounds}], actions: {text: Fix, owner: Works}}
          R2: {event: Leak, severity: 1, likelihood: 2}
    safeguards:
      BUND: {name: Bund, pfd: {value: 0.01, source: Handbook}}
      ALARM: {kind: alarm, pfd: 0.01, uses: [LT]}
    lopa:
      L:
        tolerable: 1e-5 /yr
        causes:
          slip: {frequency: {from: RATE}, layers: [ALARM]}
          gauge: {frequency: 1 per 10 years, uses: [LT], layers: [ALARM], enabling: 50%}
        mitigation: [BUND]
        modifiers: {ignition: 0.3}
"""


def example(name, folder):
    examples.write(name, folder)
    return read(folder)


@pytest.mark.parametrize("form", ["xlsx", "csv"])
@pytest.mark.parametrize("name", examples.names())
def test_every_example_comes_back_the_same(name, form, tmp_path):
    first = example(name, tmp_path)
    export(first, path := tmp_path / f"out.{form}")
    again = read(path)
    assert figures(again) == figures(first)
    assert {(each.code, each.item) for each in again.findings} == {
        (each.code, each.item) for each in first.findings
    }


TEXTS = st.one_of(
    st.text(st.characters(exclude_categories=["Cs"]), min_size=1, max_size=12).filter(str.strip),
    st.sampled_from(
        [
            "=1+1",
            "+SUM(A1)",
            "-2",
            "@x",
            "'=A1",
            "{=A1}",
            "null",
            "1.10",
            "007",
            "#REF!",
            "a\n\nb",
            " a ",
            "_x0041_",
            "<r>a</r>",
            "http://a.example",
            "Row id",
            "x" * 70_000,
        ]
    ),
)


@settings(max_examples=40)
@given(TEXTS, TEXTS, st.sampled_from(["xlsx", "csv"]))
@pinned("<r>a</r>", "<r></r>", "xlsx")
def test_any_text_comes_back_the_same(tmp_path_factory, one, other, form):
    row = {"cause": one, "safeguards": [{"text": other}], "extra": {other[:50].strip() or "x": one}}
    data = {"title": one, "worksheets": {"W": {"method": "pha", "title": other, "rows": {"R": row}}}}
    assert parse_yaml(as_yaml(data), "s.yaml")[0].data == data
    results = hazardline.evaluate(assemble([Document("s", to_raw(data, Place("s")))]))
    export(results, path := tmp_path_factory.mktemp("text") / f"a.{form}")
    again = read(path)
    assert (data_of(again, "R"), data_of(again, "W")["title"], again.study.title) == (row, other, one)


def test_text_is_never_a_formula(tmp_path):
    results = sound(
        "worksheets: {W: {method: pha, title: '=B1', "
        "rows: {'=R': {cause: '=1+1', event: '@x', extra: {'=h': '-1+2'}}}}}"
    )
    export(results, tmp_path / "a.xlsx")
    formulas = re.findall(
        r"<f>(.*?)</f>", zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/worksheets/sheet1.xml").decode()
    )
    assert all(each.startswith("IF(OR(") for each in formulas)
    assert "=1+1" in CalamineWorkbook.from_path(tmp_path / "a.xlsx").get_sheet_by_index(0).to_python()[2]
    export(results, tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(("=", "+", "-", "@"))]


def test_a_workbook_is_made_to_be_worked_in(tmp_path):
    export(sound(STUDY), tmp_path / "a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        rows, styles = book.read("xl/worksheets/sheet1.xml").decode(), book.read("xl/styles.xml").decode()
    assert 'state="frozen"' in rows
    assert "<conditionalFormatting" in rows
    assert 'wrapText="1"' in styles


def edited(tmp_path, *changes):
    export(sound(STUDY), path := tmp_path / "a.csv")
    text = path.read_text(encoding="utf-8-sig")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    path.write_text(text, encoding="utf-8")
    return read(path)


def test_changed_cells_hold_and_the_rest_is_kept(tmp_path):
    results = edited(
        tmp_path, ("gauge,0.1,", "gauge,0.4,"), ("W,R2,Leak,,,1,2", "W,,New,,,2,2\nW,R2,Leak,,,3,2")
    )
    # (0.2 × 0.1 + 0.4 × 0.5) × 0.01 × 0.3: the alarm is capped, and earns nothing against its own gauge.
    assert results["L"]["frequency"] == pytest.approx(6.6e-4)
    assert (results["R2"]["score"], results["new"]["score"]) == (6, 4)
    assert found(results, "not-independent", "L")
    assert found(results, "recorded-differs", "L"), "CSV has no formulas, so its total is now stale"


def test_a_number_typed_over_a_link_replaces_it_and_is_named(tmp_path):
    results = edited(tmp_path, ("slip,0.2,", "slip,0.7,"))
    assert data_of(results, "L")["causes"]["slip"]["frequency"] == "0.7 /yr"
    assert any("1 changed cell" in note for note in results.study._notes)


def test_a_renamed_cause_does_not_lose_its_equipment_in_silence(tmp_path):
    assert "causes/gauge/uses" in " ".join(
        each.message for each in found(edited(tmp_path, (",gauge,", ",meter,")), "stale-link")
    )


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_spreadsheet_program_computes_the_same_from_the_formulas(tmp_path):
    """LibreOffice is the independent method. The stored results are taken out first, and one input is
    changed.
    """
    studies = {
        "own": sound(STUDY),
        **{name: example(name, tmp_path / name) for name in ("chlorine-line", "tank-overfill")},
    }
    for name, results in studies.items():
        export(results, tmp_path / f"{name}.full.xlsx")
        with (
            zipfile.ZipFile(tmp_path / f"{name}.full.xlsx") as full,
            zipfile.ZipFile(tmp_path / f"{name}.xlsx", "w") as bare,
        ):
            for part in full.namelist():
                xml = re.sub(rb"</f><v>[^<]*</v>", b"</f>", full.read(part))
                bare.writestr(part, xml.replace(b"<v>0.3</v>", b"<v>0.6</v>") if name == "own" else xml)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    files = [tmp_path / f"{name}.xlsx" for name in studies]
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "out", *files],
        check=True,
        capture_output=True,
    )
    studies["own"] = sound(STUDY.replace("0.3", "0.6"))
    for name, results in studies.items():
        export(results, tmp_path / "ours.xlsx")
        ours, theirs = (
            CalamineWorkbook.from_path(path)
            for path in (tmp_path / "ours.xlsx", tmp_path / "out" / f"{name}.xlsx")
        )
        for sheet in ours.sheet_names:
            one, other = (
                [
                    cell.strip() if isinstance(cell, str) else cell
                    for row in book.get_sheet_by_name(sheet).to_python()
                    for cell in row
                ]
                for book in (ours, theirs)
            )
            assert other == [
                each if isinstance(each, str) else pytest.approx(each, rel=1e-9) for each in one
            ], sheet
        again = read(tmp_path / "out" / f"{name}.xlsx")
        assert figures(again) == figures(results)


def test_a_layer_that_is_struck_through_does_not_keep_its_credit_in_silence(tmp_path):
    path = tmp_path / "a.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("LOPA")
        sheet.write_row(0, 0, ["LOPA id", "Tolerable frequency (/yr)", "Cause", "Frequency (/yr)", "IPL 1"])
        sheet.write_row(1, 0, ["L1", 1e-4, "Hose", 0.1])
        sheet.write(1, 4, "Kerb", book.add_format({"font_strikeout": True}))
        book.add_worksheet("Other data").write_row(0, 0, ["Study path", "Value"])
    assert cells_with(read(path), "cell-not-understood") == ["LOPA!E2"]
