"""Say how a file was understood, and how to correct that."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from hazardline.core.words import counted, listed, quoted
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.roles import METHODS
from hazardline.formats.sheets.table import Column, Table
from hazardline.study.editing.writing import Writer

_WIDEST_HEADER = 44
_MOST_RANGES = 12


def joined(tables: list[Table]) -> list[list[Table]]:
    """A header that is repeated down a sheet heads one table."""
    alike: dict[int, list[Table]] = defaultdict(list)
    for table in tables:
        alike[id(table.columns)].append(table)
    return list(alike.values())


def ranges(rows: Iterable[int], grid: Grid) -> list[str]:
    """Rows with nothing but empty ones between them, as in ``30-70``."""
    runs: list[list[int]] = []
    for row in sorted(rows):
        if runs and not any(grid.counts[runs[-1][1] + 1 : row]):
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return ["-".join(dict.fromkeys(map(grid.row_name, run))) for run in runs]


def header_of(table: Table) -> str:
    return "-".join(dict.fromkeys(map(table.grid.row_name, table.header)))


def left_out(parts: list[Table]) -> dict[str, list[str]]:
    """By the reason."""
    rows = defaultdict(list)
    for table in parts:
        for row, why in table.left_out:
            rows[why].append(row)
    return {why: ranges(own, parts[0].grid) for why, own in rows.items()}


def of_tables(tables: list[Table]) -> list[str]:
    notes = []
    for parts in joined(tables):
        table, grid = parts[0], parts[0].grid
        line = "column" if grid.turned else "row"
        records = [record for part in parts for record in part.records]
        span = "-".join(dict.fromkeys(map(grid.row_name, (min(parts[0].used), max(parts[-1].used)))))
        added = sum(len(record.more) for record in records)
        method = METHODS[table.method] + (
            " with LOPA" if table.method != "lopa" and table.one("frequency") else ""
        )
        repeats = f", repeated {counted(len(parts) - 1, 'time')}" if len(parts) > 1 else ""
        if grid.origins:
            lines = [f"Sheet {quoted(grid.name)}: {method}, as a form for one scenario"]
        else:
            lines = [
                f"Sheet {quoted(grid.name)}: {method}, header in {line}{_plural([header_of(table)])} "
                f"{header_of(table)}{repeats}; {counted(len(records), line)} read from {span}"
                + (f", and {added} more that add to the one above" if added else "")
            ]
        names = [_name(column) for column in table.columns]
        width = max(map(len, names))
        lines += [
            f"  {grid.column_name(column.at):>3}  {name:{width}}  {_role(column)}"
            for column, name in zip(table.columns, names, strict=True)
        ]
        lines += [
            f"  Left out: {line}{_plural(own)} {listed(own, most=_MOST_RANGES)} ({why})."
            for why, own in left_out(parts).items()
        ]
        lines += [f"  {note}" for note in dict.fromkeys(note for part in parts for note in part.notes)]
        notes.append("\n".join(lines))
    return notes


def _plural(runs: list[str]) -> str:
    return "s" if len(runs) > 1 or "-" in runs[0] else ""


def _name(column: Column) -> str:
    header = column.header or "(no header)"
    return header if len(header) <= _WIDEST_HEADER else f"{header[: _WIDEST_HEADER - 3]}..."


def _role(column: Column) -> str:
    return f"{column.spec}{'' if column.sure or column.role == 'extra' else '  (a guess)'}"


def of_sheets_left_out(sheets: dict[str, str]) -> list[str]:
    by_reason = defaultdict(list)
    for name, why in sheets.items():
        by_reason[why].append(quoted(name))
    return (
        [f"Not read: {'; '.join(f'{listed(names)} ({why})' for why, names in by_reason.items())}."]
        if sheets
        else []
    )


def how_to_correct(tables: list[Table]) -> str:
    """With a line for a column that was a guess, if there is one."""
    pairs = [(table, column) for table in tables for column in table.columns]
    table, column = min(pairs, key=lambda pair: (pair[1].sure, pair[1].role != "extra", pair[1].role == "id"))
    columns = {table.grid.column_name(column.at): str(column.spec)}
    return (
        "To correct a role, save lines like these as mapping.yaml, and add --mapping mapping.yaml:\n"
        + example(table.grid.name, {"columns": columns})
    )


def example(sheet: str, fields: dict[str, Any]) -> str:
    return Writer(lambda path: len(path) < 3).entry({sheet: fields}, ("sheets",), 4).rstrip()
