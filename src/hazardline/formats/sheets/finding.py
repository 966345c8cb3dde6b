"""Find the tables of a sheet."""

from __future__ import annotations

from collections.abc import Iterator

from hazardline.core.findings import Mistake
from hazardline.core.words import did_you_mean, quoted
from hazardline.formats.sheets import headers
from hazardline.formats.sheets.codes import BAD_MAPPING
from hazardline.formats.sheets.columns import assign, is_lopa, method_of, unit_of
from hazardline.formats.sheets.evidence import language_of, weigh
from hazardline.formats.sheets.facts import facts_above
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.mapping import SheetMapping, Spec
from hazardline.formats.sheets.records import read_records
from hazardline.formats.sheets.roles import METHODS, ROLES, WORKSHEETS
from hazardline.formats.sheets.table import Column, Table
from hazardline.formats.sheets.vocabulary import label_of, plain

SEARCHED_ROWS = 200
"""Down to here any row may be a header. Below, one must have headers to the letter, or follow a gap."""
MOST_TURNED_ROWS = 100
MOST_TRIALS = 1000
"""Of a sheet's rows, so many are tried as a new header. Each trial weighs the rows below it."""
_LOOK_AHEAD = 300


def find_tables(grid: Grid, mapping: SheetMapping) -> list[Table]:
    tables = _tables(grid, mapping)
    if (
        not any(table.records for table in tables)
        and not mapping.header
        and 3 < len(grid.rows) <= MOST_TURNED_ROWS
    ):
        turned = [table for table in _tables(grid.transposed(), mapping) if len(table.records) > 1]
        return [table for table in turned if _is_solid(table)] or tables
    return tables


def _is_solid(table: Table) -> bool:
    """A list of words down a column, as in a guide to the sheet, is no table on its side."""
    numbers = [column for column in table.columns if ROLES[column.role].holds in ("class", "number")]
    return sum(column.class_share >= 0.7 for column in numbers) >= 2


def _tables(grid: Grid, mapping: SheetMapping) -> list[Table]:
    end = len(grid.rows) if mapping.last_row is None else min(mapping.last_row + 1, len(grid.rows))
    if mapping.header and mapping.header[1] >= len(grid.rows):
        raise Mistake(
            BAD_MAPPING,
            f"The sheet {quoted(grid.name)} has only {len(grid.rows)} rows. Correct its `header`.",
        )
    bands = list(_bands(grid, mapping, end))
    tables: list[Table] = []
    for at, (top, bottom) in enumerate(bands):
        stop = bands[at + 1][0] if at + 1 < len(bands) else end
        like = next((table for table in tables if _same_header(grid, table.header, (top, bottom))), None)
        if like:
            tables.append(Table(grid, (top, bottom), like.columns, like.method, like.language, stop))
        elif table := _table(grid, (top, bottom), _reach(grid, bands, at, end), mapping):
            table.end = stop
            tables.append(table)
        elif tables:
            tables[-1].end = stop
    for before, table in zip([None, *tables], tables, strict=False):
        _read(table, before)
    if tables:
        tables[-1].left_out += [
            (row, "after the mapping's last row") for row in range(end, len(grid.rows)) if grid.counts[row]
        ]
    return tables


def _read(table: Table, before: Table | None) -> None:
    start = max(before.used, default=before.header[1]) + 1 if before else 0
    table.preamble = range(start, table.header[0])
    if before is None:
        table.left_out += [(row, "above the header") for row in table.preamble if table.grid.counts[row]]
    is_next_page = before and before.columns is table.columns and _states(table) <= _states(before)
    if before and is_next_page:
        table.preamble = before.preamble
    read_records(table, before.records[-1] if before and is_next_page and before.records else None)


def _states(table: Table) -> set[tuple[str, str]]:
    return {(fact.role, fact.text) for fact in facts_above(table)}


def _same_header(grid: Grid, one: tuple[int, int], other: tuple[int, int]) -> bool:
    return grid.rows[one[0] : one[1] + 1] == grid.rows[other[0] : other[1] + 1]


def _reach(grid: Grid, bands: list[tuple[int, int]], at: int, end: int) -> list[range]:
    """The rows under this header and under its repeats, which all show what its columns hold."""
    stops = [top for top, _ in bands[1:]] + [end]
    return [
        range(band[1] + 1, stop)
        for band, stop in zip(bands, stops, strict=True)
        if _same_header(grid, band, bands[at])
    ]


def _bands(grid: Grid, mapping: SheetMapping, end: int) -> Iterator[tuple[int, int]]:
    """The first and last row of each header."""
    last = mapping.header
    if last:
        yield last
    row, trials = last[1] + 1 if last else 0, 0
    while row < end:
        band = None
        if (
            last
            and grid.rows[row] == grid.rows[last[0]]
            and _same_header(grid, last, (row, row + last[1] - last[0]))
        ):
            band = (row, row + last[1] - last[0])
        elif (
            grid.counts[row] > 1
            and not mapping.header
            and trials < MOST_TRIALS
            and _is_candidate(grid, row, is_first=last is None, mapping=mapping)
        ):
            trials += 1
            band = headers.band_around(grid, row, last[1] + 1 if last else 0)
            if not _table(
                grid, band, [range(band[1] + 1, min(end, band[1] + _LOOK_AHEAD))], mapping, trial=True
            ):
                band = None
        if band:
            yield (last := band)
        row = band[1] + 1 if band else row + 1


def _is_candidate(grid: Grid, row: int, is_first: bool, mapping: SheetMapping) -> bool:
    texts = grid.rows[row]
    if is_first and not mapping.columns.keys().isdisjoint(text for text in texts if len(text) > 2):
        return True
    if is_first and row < SEARCHED_ROWS:
        return headers.could_be_header(grid, row) or (
            bool(mapping.method and mapping.columns) and grid.counts[row] == max(grid.counts)
        )
    plainly = headers.plainly_headers(texts)
    if plainly < (1 if grid.counts[row - 1] < 2 else 3):
        return False
    # Within a table, a row of short texts may hold a few headers' words by chance.
    known = sum(label_of(text).known for text in set(texts) if len(text) > 1)
    return known >= max(2, 0.5 * len({text for text in texts if len(text) > 1})) and headers.could_be_header(
        grid, row
    )


def _table(
    grid: Grid, band: tuple[int, int], body: list[range], mapping: SheetMapping, trial: bool = False
) -> Table | None:
    rows = [row for part in body for row in part]
    columns = headers.columns_of(grid, *band, rows)
    language = language_of(columns)
    weighed = weigh(columns, language)
    for name, spec in mapping.columns.items():
        for column in _named(name, columns, grid):
            unit = spec.unit or unit_of(column, spec.role)
            column.spec, column.told = Spec(*spec[:3], unit), True
            weighed[column] = {spec.role: 1.0}
    method = method_of(weighed)
    if mapping.method and (
        method or mapping.header or not trial or sum(map(bool, weighed.values())) >= max(2, len(columns) / 2)
    ):
        method = mapping.method
    if method is None or not columns:
        return None
    table = Table(grid, band, columns, method, language)
    for column in columns if not trial else ():
        methods = ROLES[column.role].methods
        is_joined = "lopa" in methods and method in WORKSHEETS and is_lopa(weighed)
        if method not in methods and not is_joined:
            message = (
                f"The mapping makes {table.named(column)} of {quoted(grid.name)} {column.role}, but a "
                f"{METHODS[method]} has no such column."
            )
            raise Mistake(BAD_MAPPING, f"{message} Give another role, or `method: {methods[0]}`.")
    if not trial:
        assign(table, weighed, rows)
    return table


def _named(name: str, columns: list[Column], grid: Grid) -> list[Column]:
    """A letter goes before a header that is the same: S is column S if the table reaches so far."""
    return [column for column in columns if grid.column_name(column.at) == name] or [
        column
        for column in columns
        if plain(name) and plain(name) in (plain(column.label), plain(column.header))
    ]


def check_columns(names: list[str], tables: list[Table]) -> None:
    """Refuse a mapping whose column is in none of these tables."""
    for name in names if tables else ():
        if not any(_named(name, table.columns, table.grid) for table in tables):
            hint = did_you_mean(
                name, [column.label for table in tables for column in table.columns if column.label]
            )
            raise Mistake(
                BAD_MAPPING,
                f"The mapping names a column {quoted(name)}, which the table does not have.{hint}",
            )
