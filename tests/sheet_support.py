"""Make spreadsheets from text. `sheets/layouts/README.md` describes the marks."""

import csv
import re
from pathlib import Path

import xlsxwriter
from support import TODAY, found

import hazardline
from hazardline.formats.readers import read_study
from hazardline.study.document import ReadOptions

FILES = Path(__file__).parent / "sheets" / "files"


def sheets_in(text):
    """By name, rows of cells."""
    sheets = {}
    for line in text.strip("\n").split("\n"):
        if line.startswith("--- "):
            sheets[line[4:]] = []
        elif not line.startswith(">"):
            rows = sheets.setdefault(next(reversed(sheets), "Sheet"), [])
            rows.append([cell.strip().replace("¶", "\n") for cell in line.split("|")])
    return sheets


def write_workbook(path, text):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets_in(text).items():
            _write_sheet(book.add_worksheet(name), rows)
    return path


def _write_sheet(sheet, rows):
    def mark(row, column):
        return rows[row][column] if row < len(rows) and column < len(rows[row]) else ""

    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell in ("", "^", "<"):
                continue
            bottom, right = row, column
            while mark(bottom + 1, column) == "^":
                bottom += 1
            while mark(row, right + 1) == "<":
                right += 1
            if (bottom, right) != (row, column):
                sheet.merge_range(row, column, bottom, right, "")
            if re.fullmatch(r"-?\d+(\.\d+)?(e-?\d+)?", cell):
                sheet.write_number(row, column, float(cell))
            elif re.fullmatch(r"#[A-Z/0]+!", cell):
                sheet.write_formula(row, column, "=1/0", None, cell)
            else:
                sheet.write_string(row, column, cell.removeprefix("'"))


def write_csv(path, text, separator=",", encoding="utf-8"):
    (rows,) = sheets_in(text).values()
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=separator).writerows(
            ["" if cell in ("^", "<") else cell.removeprefix("'") for cell in row] for row in rows
        )
    return path


def read(path, criteria=None, mapping=None):
    results = hazardline.evaluate(
        read_study([path], ReadOptions(criteria, mapping and str(mapping))), today=TODAY
    )
    assert not found(results, "internal-error")
    return results


def figures(results):
    return results.as_json()["results"]


def data_of(results, id):
    return results.study._entries[id].data


def cells_with(results, code):
    return sorted(each.cell for each in found(results, code))
