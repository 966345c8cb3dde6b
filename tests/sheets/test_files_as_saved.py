"""Encodings, separators, formulas, damage and limits."""

import re
import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from sheet_support import FILES, cells_with, data_of, read, write_csv, write_workbook
from support import capped, found

from hazardline.formats.sheets import grid
from hazardline.formats.sheets.dates import date_in
from hazardline.formats.sheets.importing import understand
from hazardline.formats.sheets.roles import ROLES
from hazardline.formats.sheets.vocabulary import vocabulary

LOPA = """
ID | Conséquence | Fréquence tolérable | Cause | Fréquence | Soupape | Fréquence résiduelle
É1 | Rupture, puis fuite; côté pompe | 0.00001 | Vanne "fermée" à tort | 0.25 | 0.01 | 0.0025
É2 | Débordement | 1e-4 | Capteur défaillant | 1.125 | 0.1 | 0.1125
"""


def refusal(path):
    (finding,) = read(path).findings
    assert finding.severity == "error"
    assert understand(path)["error"] == finding.message
    return finding.code, finding.message


def rewritten(path, member, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content) if name == member else content)
    return path


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850"]
)
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ","), ("|", "."), (",", ",")])
def test_text_in_any_form(encoding, separator, mark, tmp_path):
    results = read(write_csv(tmp_path / "a.csv", re.sub(r"(?<=\d)\.", mark, LOPA), separator, encoding))
    assert [results[id]["frequency"] for id in ("É1", "É2")] == pytest.approx([0.25 * 0.01, 1.125 * 0.1])
    assert list(results["É1"]["causes"]) == ['Vanne "fermée" à tort']
    assert not found(results, "recorded-differs")


def test_a_comma_that_could_be_either_is_refused_until_the_mapping_says(tmp_path):
    path = write_csv(
        tmp_path / "a.csv", "ID | Cause | Frequency | PFD | TMEL\nA | Leak | 1,250 | 1e-2 | 1e-4", ";"
    )
    assert cells_with(read(path), "wrong-quantity") == ["C2"]
    (tmp_path / "m.yaml").write_text("decimal: comma")
    assert read(path, mapping=tmp_path / "m.yaml")["A"]["frequency"] == pytest.approx(0.0125)


def test_content_decides_what_a_file_is(tmp_path):
    text = write_csv(tmp_path / "text.xls", LOPA, "\t")
    book = write_workbook(tmp_path / "book.csv", LOPA)
    assert read(text)["É1"]["frequency"] == read(book)["É1"]["frequency"] == pytest.approx(0.0025)


@pytest.mark.parametrize("stored", ["", 0], ids=["nothing", "zero for all"])
def test_a_formula_with_no_stored_value_is_named(stored, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("LOPA")
        sheet.write_row(0, 0, ["ID", "Cause", "Frequency", "IPL", "PFD", "TMEL", "MEL"])
        sheet.write_row(1, 0, ["A", "Leak", 0.1, "Bund", 0.1, 1e-4])
        sheet.write_row(2, 0, ["B", "Fire", 0.1, "Foam", None, 1e-4])
        sheet.write_formula("G2", "=C2*E2", None, stored)
        sheet.write_formula("E3", "=1/10", None, stored)
    results = read(path)
    assert cells_with(results, "formula-without-value") == ["LOPA!E3", "LOPA!G2"]
    assert "=C2*E2" in found(results, "formula-without-value")[0].message
    # A result that is missing leaves the LOPA standing. A missing PFD does not.
    assert results["A"]["frequency"] == pytest.approx(0.01)
    assert dict(results["B"]) == {}
    assert not found(results, "recorded-differs")


def test_a_layer_that_is_struck_through_earns_nothing(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("LOPA")
        sheet.write_row(
            0, 0, ["ID", "Cause", "Frequency", "TMEL", "IPL", "PFD"], book.add_format({"bold": True})
        )
        sheet.write_row(1, 0, ["A", "Leak", 0.1, 1e-4])
        sheet.write_row(1, 4, ["Bund", 0.01], book.add_format({"font_strikeout": True}))
    results = read(path)
    assert results["A"]["frequency"] == pytest.approx(0.1)
    assert cells_with(results, "cell-not-understood") == ["LOPA!E2", "LOPA!F2"]


def test_a_line_with_a_stray_separator_is_named(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "Hazard,Cause,Consequence\nFire,Spark,Loss\nFlood,Rain, snow,Damp\nTheft,Gate,Loss\n"
    )
    assert cells_with(read(path), "cell-not-understood") == ["D3"]


def test_a_hidden_sheet_is_named_and_read_only_when_asked_for(tmp_path):
    path = write_workbook(tmp_path / "a.xlsx", f"--- New{LOPA}--- Old{LOPA}")
    rewritten(path, "xl/workbook.xml", lambda xml: xml.replace(b'name="Old"', b'name="Old" state="hidden"'))
    assert [each["left_out"] for each in understand(path)["sheets"]] == [None, "hidden"]
    assert [each["left_out"] for each in understand(path, {"sheets": {"Old": "lopa"}})["sheets"]] == [
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        ((FILES / "lopa-register.xlsx").read_bytes()[:3000], "damaged"),
        ((FILES / "lopa-register.xls").read_bytes()[:2000], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "password"),
        ((FILES / "with-password.xls").read_bytes(), "password"),
        (bytes(range(256)) * 9, "damaged"),
        (b"<html><table></table></html>", "web page"),
        (b'Cause,Consequence\n"Leak,Fire\nA,B\n', "line 2 is not closed"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(content, cause, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(content)
    code, message = refusal(path)
    assert code == "unreadable-file"
    assert cause in message


def test_an_ods_with_a_password(tmp_path):
    (path := tmp_path / "a.ods").write_bytes((FILES / "lopa-register.ods").read_bytes())
    rewritten(path, "META-INF/manifest.xml", lambda xml: xml + b"<manifest:encryption-data/>")
    assert "password" in refusal(path)[1]


def test_no_table_shows_how_to_write_a_mapping(tmp_path):
    path = write_workbook(
        tmp_path / "a.xlsx", "Was | Wieso | Und dann\nLeck | Rost | Brand\nRiss | Frost | Nass"
    )
    code, message = refusal(path)
    assert code == "no-table"
    (tmp_path / "mapping.yaml").write_text(message.split("mapping.yaml:\n")[1])
    assert data_of(read(path, mapping=tmp_path / "mapping.yaml"), "R2") == {
        "event": "Riss",
        "cause": "Frost",
        "consequence": "Nass",
    }


def test_a_stray_far_cell_is_past_the_limit(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Cause")
        sheet.write("CU999999", "x")
    refused = capped("run", path, megabytes=600)
    assert refused.returncode == 2
    assert b"limit-exceeded" in refused.stdout
    assert b"CU999999" in refused.stdout


def test_repeated_cells_of_an_ods_count_before_they_are_made(tmp_path):
    (path := tmp_path / "a.ods").write_bytes((FILES / "lopa-register.ods").read_bytes())
    many = (
        b'<table:table-row table:number-rows-repeated="900000"><table:table-cell office:value="1" '
        b'table:number-columns-repeated="9000" office:value-type="float"/></table:table-row></table:table>'
    )
    rewritten(path, "content.xml", lambda xml: xml.replace(b"</table:table>", many))
    assert b"limit-exceeded" in capped("run", path, megabytes=600).stdout


def test_a_small_file_that_unpacks_to_a_huge_one(tmp_path):
    path = write_workbook(tmp_path / "a.xlsx", LOPA)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/more.xml", "w") as part,
    ):
        for _ in range(grid.MOST_UNPACKED_MEGABYTES):
            part.write(bytes(2**20))
    assert b"limit-exceeded" in capped("run", path, megabytes=600).stdout


def test_one_wide_row_counts_for_all_the_rows_of_a_text_file(tmp_path):
    (path := tmp_path / "a.csv").write_text("a," * 5000 + "a\n" + "a,b\n" * 500_000)
    assert b"limit-exceeded" in capped("run", path, megabytes=600).stdout


@pytest.mark.parametrize(
    ("text", "order", "date"),
    [
        ("2027-01-31 00:00", None, "2027-01-31"),
        ("3.4.2027", "month-first", "2027-04-03"),
        ("13/04/2027", None, "2027-04-13"),
        ("04/13/2027", None, "2027-04-13"),
        ("03/04/2027", "month-first", "2027-03-04"),
        ("March 4, 2027", None, "2027-03-04"),
        ("1 juillet 2027", None, "2027-07-01"),
        ("46388", None, "2027-01-01"),
        ("06-01-03", "day-first", None),
        ("31.02.2027", None, None),
        ("Q3 2027", None, None),
    ],
)
def test_dates(text, order, date):
    assert date_in(text, order) == date


def test_the_vocabulary_names_only_roles_and_has_ten_languages():
    senses = [sense for each in vocabulary().columns.values() for sense in each]
    assert {sense.role for sense in senses} <= ROLES.keys()
    for role in (
        "cause",
        "consequence",
        "severity",
        "likelihood",
        "failure_mode",
        "guideword",
        "layer",
        "action",
    ):
        assert len({sense.language for sense in senses if sense.role == role}) == 10


HEADERS = re.split(
    ", ",
    "id, node, cause, consequence, deviation, guideword, severity, likelihood, risk, rpn, detection, sil, "
    "safeguards, action, owner, due, status, barriers, frequency, ipl, pfd, tmel, mel, rrf, enabling, sif, "
    "ignition, sif pfd, tag, voting, lambda du, test interval, subsystem, sensor, question, answer, hazard, "
    "failure mode, exposure, total pfd, achieved sil",
)
CELLS = re.split(
    ";",
    ";;;0;1;2;3;-2;10;0.1;1e-5;1e400;5,3,2;High;S2 - minor;SIL 2;1oo2;Total;N/A;#REF!;=A1;Pump stops;a¶b;^;<;"
    '";yes;Node 1: x;A/B;²;1 /yr;50%',
)


@settings(max_examples=150)
@given(st.data())
def test_any_table_is_read_or_refused(tmp_path_factory, data):
    headers = data.draw(st.lists(st.sampled_from(HEADERS), min_size=3, max_size=12))
    rows = data.draw(
        st.lists(
            st.lists(st.sampled_from(CELLS), min_size=len(headers), max_size=len(headers)),
            min_size=1,
            max_size=6,
        )
    )
    method = data.draw(
        st.sampled_from(["", "", "hazop", "lopa", "sifs", "fmeca", "checklist", "actions", "equipment"])
    )
    folder = tmp_path_factory.mktemp("any")
    (folder / "m.yaml").write_text(f"method: {method}\nheader: 1" if method else "")
    path = write_csv(folder / "a.csv", "\n".join(" | ".join(row) for row in (headers, *rows)))
    results = read(path, data.draw(st.sampled_from([None, "three-stage", "scores-0-5"])), folder / "m.yaml")
    assert results or results.findings
