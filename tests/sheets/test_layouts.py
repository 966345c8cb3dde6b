"""Sheets in many layouts and languages. The expectations stand with them in `layouts/`."""

import re
from pathlib import Path

import pytest
from sheet_support import data_of, figures, read, sheets_in, write_csv, write_workbook

from hazardline.core.items import figure_at
from hazardline.core.raw import dig, scalars
from hazardline.formats.sheets.export import export
from hazardline.formats.sheets.importing import import_study, understand

USUAL = {"sil-not-allocated", "no-verdict", "sif-not-designed", "default-used", "capability-not-stated"}
LAYOUTS = dict(
    layout.split("\n", 1)
    for file in sorted((Path(__file__).parent / "layouts").glob("*.txt"))
    for layout in re.split(r"(?m)^=== ", file.read_text(encoding="utf-8"))[1:]
)
FORMS = [
    (name, form)
    for name, text in LAYOUTS.items()
    for form in ("xlsx", "csv")
    if form == "xlsx" or "\n--- " not in text
]


def expected(text, pattern):
    return re.findall(rf"(?m)^> {pattern}$", text)


def written(name, form, folder):
    text = LAYOUTS[name]
    path = (
        write_workbook(folder / "Sheet.xlsx", text)
        if form == "xlsx"
        else write_csv(folder / "Sheet.csv", text, ";")
    )
    return text, path, next(iter(expected(text, "criteria (.*)")), None)


def item_and_path(words, results):
    id = max((id for id in results if words.startswith(f"{id} ")), key=len)
    return id, words[len(id) + 1 :]


@pytest.mark.parametrize(("name", "form"), FORMS)
def test_layout(name, form, tmp_path):
    text, path, criteria = written(name, form, tmp_path)
    tables = [
        (
            table["method"],
            str(table["rows_read"]),
            ", ".join(each["spec"].replace("extra", "-") for each in table["columns"]),
        )
        for sheet in understand(path)["sheets"]
        for table in sheet["tables"]
    ]
    if wanted := expected(text, r"([\w-]+) (\d+): (.*)"):
        assert tables == wanted
    results = read(path, criteria)
    for words, value in expected(text, "(.*) = (.*)"):
        id, key = item_and_path(words, results)
        figure = figure_at(dict(results[id]), key)
        assert figure == (value if isinstance(figure, str) else pytest.approx(float(value), rel=1e-4)), words
    for words, value in expected(text, "(.*) := (.*)"):
        id, key = item_and_path(words, results)
        keys = tuple(int(each) if each.isdecimal() else each for each in key.split("/"))
        assert str(dig(data_of(results, id), keys)) == value
    findings = [
        (each.code, each.cell.rpartition("!")[2])
        for each in results.findings
        if each.code not in USUAL and not (each.code == "target-missed" and results[each.item].kind == "lopa")
    ]
    assert sorted(findings) == sorted(expected(text, r"finding (\S+) (\S+)")), [
        each.message for each in results.findings
    ]


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_imported_study_and_its_export_give_the_same_results(name, tmp_path):
    _, path, criteria = written(name, "xlsx", tmp_path)
    direct = read(path, criteria)
    imported = read(import_study(path, tmp_path / "study", criteria=criteria).path)
    assert figures(imported) == figures(direct)
    void = {each.item for each in direct.findings if each.severity == "error"}
    before, after = (
        sorted(each.code for each in results.findings if each.item not in void)
        for results in (direct, imported)
    )
    assert after == before
    export(imported, tmp_path / "again.xlsx")
    assert figures(read(tmp_path / "again.xlsx")) == figures(direct)


@pytest.mark.parametrize("name", LAYOUTS)
def test_no_words_of_a_table_are_lost(name, tmp_path):
    """Every word of three letters or more in a table's rows stands in the study, but for those that it
    translates.
    """
    text, path, criteria = written(name, "xlsx", tmp_path)
    imported = import_study(path, tmp_path / "study", criteria=criteria)
    kept = " ".join(scalars(imported.document.data)).casefold()
    translated = {
        "total",
        "sum",
        "monthly",
        "may",
        "closed",
        "none",
        "nein",
        "entfällt",
        "sil",
        "pfd",
        "progress",
    }
    for sheet in understand(path)["sheets"]:
        rows = sheets_in(text)[sheet["name"]]
        for table in sheet["tables"]:
            for column in table["columns"]:
                words = {
                    word
                    for cell in column["samples"]
                    if any(cell in row for row in rows)
                    for word in re.findall(r"[^\W\d]{3,}", cell.casefold())
                }
                left_out = " ".join(
                    cell
                    for each in table["rows_left_out"]
                    if each["why"] != "above the header"
                    for row in rows[int(each["rows"].split("-")[0]) - 1 :]
                    for cell in row
                ).casefold()
                assert {
                    word for word in words - translated if word not in kept and word not in left_out
                } == set(), column["header"]
