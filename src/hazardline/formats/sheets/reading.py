"""Read one file: its sheets, the tables in them, and the study that they make."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from hazardline.core.findings import Mistake, Place
from hazardline.core.raw import locate
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.formats.draft import Draft, Ids
from hazardline.formats.sheets import account, doubts
from hazardline.formats.sheets.building import build
from hazardline.formats.sheets.codes import BAD_MAPPING, NO_TABLE
from hazardline.formats.sheets.export import reader as exported
from hazardline.formats.sheets.finding import check_columns, find_tables
from hazardline.formats.sheets.forms import as_table
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.mapping import Mapping, parse_mapping
from hazardline.formats.sheets.table import Table
from hazardline.formats.sheets.workbooks import read_grids
from hazardline.study.codes import MAYBE_MISREAD
from hazardline.study.document import Document, ReadOptions, Remark, unreadable

_UNFILLED = "a header with no rows"
_UNKNOWN = "no table recognised"


@dataclass
class Sheet:
    grid: Grid
    tables: list[Table] = field(default_factory=list)
    left_out: str | None = None
    """Why nothing of it is read."""


@dataclass
class Reading:
    document: Document
    sheets: list[Sheet] = field(default_factory=list)

    @property
    def refusal(self) -> Remark | None:
        """Why nothing could be read."""
        return None if self.document.data else self.document.remarks[0]


def load_mapping(file: str | None) -> Mapping | Remark:
    """The mapping in a file, or what is wrong with it."""
    if file is None:
        return Mapping()
    from hazardline.study.yaml_reader import read_yaml

    documents = read_yaml(Path(file))
    if errors := [remark for each in documents for remark in each.remarks if remark.code.severity == "error"]:
        return errors[0]._replace(path=())
    data = documents[0].data if documents else None
    try:
        return parse_mapping(data)
    except Mistake as mistake:
        return Remark(BAD_MAPPING, mistake.message, locate(data, mistake.path, Place(file)))


def read_file(path: Path, mapping: Mapping, options: ReadOptions, ids: Ids) -> Reading:
    """Bad input never raises: it becomes the document's only remark."""
    draft, sheets = Draft(str(path), options, ids), list[Sheet]()
    notes = draft.document.notes
    try:
        grids = read_grids(path, mapping, notes)
        if exported.is_ours(grids):
            exported.read(grids, draft)
            return Reading(draft.document, [Sheet(grid) for grid in grids])
        sheets = [Sheet(grid) for grid in grids]
        _find(sheets, mapping, options.alone)
        tables = [table for sheet in sheets for table in sheet.tables]
        if not tables:
            raise Mistake(NO_TABLE, _why_no_table(sheets))
    except Mistake as mistake:
        return Reading(unreadable(Remark(mistake.code, mistake.message, Place(str(path)))), sheets)
    ratings = build([sheet.grid for sheet in sheets], tables, draft, mapping.dates)
    for sheet in sheets:
        notes += account.of_tables(sheet.tables)
        for message, place in doubts.of_unread_sheet(sheet.grid) if sheet.left_out == _UNKNOWN else ():
            draft.remark(MAYBE_MISREAD, message, place)
    notes += account.of_sheets_left_out(
        {sheet.grid.name: sheet.left_out for sheet in sheets if sheet.left_out}
    )
    notes += [*ratings, account.how_to_correct(tables)]
    return Reading(draft.document, sheets)


def _find(sheets: list[Sheet], mapping: Mapping, is_alone: bool) -> None:
    names = [sheet.grid.name for sheet in sheets]
    for name in mapping.sheets if is_alone else ():
        if name not in names:
            raise Mistake(
                BAD_MAPPING,
                f"The mapping names a sheet {quoted(name)}, which the file does not "
                f"have.{did_you_mean(name, names)}",
            )
    for sheet in sheets:
        grid, own = sheet.grid, mapping.of(sheet.grid.name)
        if own.method == "ignore":
            sheet.left_out = "as the mapping says"
        elif not any(grid.counts):
            sheet.left_out = "empty"
        elif grid.hidden and grid.name not in mapping.sheets:
            sheet.left_out = "hidden"
        else:
            tables = find_tables((None if own.header else as_table(grid)) or grid, own)
            sheet.tables = [table for table in tables if table.records]
            if not sheet.tables:
                sheet.left_out = _UNFILLED if tables else _UNKNOWN
            if grid.name in mapping.sheets:
                check_columns(list(mapping.sheets[grid.name].columns), sheet.tables)
    if is_alone:
        check_columns(list(mapping.every.columns), [table for sheet in sheets for table in sheet.tables])


def _why_no_table(sheets: list[Sheet]) -> str:
    looked = listed(f"{quoted(sheet.grid.name)} ({sheet.left_out})" for sheet in sheets)
    grid = max((sheet.grid for sheet in sheets), key=lambda grid: sum(grid.counts), default=None)
    if grid is None or not any(grid.counts):
        return "The file holds no cells."
    if unfilled := [quoted(sheet.grid.name) for sheet in sheets if sheet.left_out == _UNFILLED]:
        return (
            f"The table in {listed(unfilled)} has a header, but no row of it is filled in. Looked at: "
            f"{looked}."
        )
    row = max(range(min(len(grid.rows), 30)), key=grid.counts.__getitem__)
    return (
        f"No table of hazards, failures, layers, actions or equipment was found. Looked at: {looked}. A "
        "table needs a header with such words as Cause, Consequence or Failure mode, and rows below it. To "
        "name the columns yourself, save this as mapping.yaml, correct it, and add --mapping "
        "mapping.yaml:\n"
        + account.example(
            grid.name,
            {
                "method": "pha",
                "header": str(row + 1),
                "columns": {"A": "event", "B": "cause", "C": "consequence"},
            },
        )
    )
