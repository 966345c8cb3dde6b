"""Say where something that the reader does not use could change a result."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from hazardline.core.findings import Place
from hazardline.core.numerals import exceeds
from hazardline.core.sil import parse_sil
from hazardline.core.words import quoted
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.columns import unit_of
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.lopa_numbers import amount
from hazardline.formats.sheets.lopa_scenarios import FOOT
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.records import BELOW
from hazardline.formats.sheets.roles import WORKSHEETS
from hazardline.formats.sheets.table import Column, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of

Doubt = tuple[str, Place]

_METHOD = re.compile(r"(?i)(lopa|hazop|hazid|fmec?a|sifs?|pha)( ?(work)?sheet| register| list)?[ _-]?\d*")


def of_table(table: Table) -> Iterator[Doubt]:
    unused = [each for each in table.all("extra") if not each.told]
    if frequency := table.one("frequency"):
        # A result of the sheet's own would show that something is missing.
        if not table.all("mitigated", "with_sif"):
            yield from _other_frequencies(table, frequency, unused)
            yield from _counts(table, frequency, unused)
    elif table.method in WORKSHEETS:
        yield from _unread_lopa(table, unused)
    if not frequency and (sil := table.one("sil")):
        yield from _higher_sils(table, sil, unused)
    yield from _rows_left_out(table)


def of_unread_sheet(grid: Grid) -> Iterator[Doubt]:
    """A sheet in which no table was found, if its name or its words are those of a worksheet."""
    full = [row for row, count in enumerate(grid.counts) if count >= 5][:30]
    heads = (text for row in full[:-1] for text in grid.rows[row] if len(text) < 40)
    if len(full) > 1 and (
        _METHOD.fullmatch(grid.name) or any(_score(text, "cause", "failure_mode") >= 0.9 for text in heads)
    ):
        message = (
            f"The sheet {quoted(grid.name)} looks like a worksheet, but its columns were not recognised, so "
            "nothing in it is checked. Name them in a mapping, or say `ignore` there."
        )
        yield message, grid.place(full[0], 0)


def _score(text: str, *roles: str) -> float:
    return max(label_of(text).scores.get(role, 0) for role in roles)


def _unread_lopa(table: Table, unused: list[Column]) -> Iterator[Doubt]:
    for column in unused:
        if column.is_numeric and _score(column.label, "pfd", "tolerable", "required_rrf") >= 0.9:
            message = (
                f"{quoted(column.header)} belongs to a LOPA, but no column of the causes' frequencies was "
                "found, so none is checked. Name that column `frequency` in a mapping."
            )
            yield message, table.grid.place(table.header[1], column.at)
            return


def _higher(table: Table, rival: Column, used: Column) -> str:
    return (
        f"{quoted(rival.header)} is higher here than {quoted(used.header)}, which is used. In a mapping, "
        f"make {table.named(rival)} `{used.role}` if it is the one that holds, or else `extra`."
    )


def _other_frequencies(table: Table, used: Column, unused: list[Column]) -> Iterator[Doubt]:
    for column in unused:
        is_class = (
            all(value == int(value) for value in column.values) and _score(column.label, "frequency") < SURE
        )
        if _score(column.label, "frequency") < 0.5 or (is_class and label_of(column.label).known):
            continue
        rival = replace(column, spec=Spec("frequency", unit=unit_of(column, "frequency")))
        for row in table.records:
            own, other = (amount(row.text(each), each) for each in (used, rival))
            if own and other and own.value and other.value and exceeds(other.value, own.value):
                yield _higher(table, column, used), table.place(row, column)
                break


def _higher_sils(table: Table, used: Column, unused: list[Column]) -> Iterator[Doubt]:
    for column in unused:
        if _score(column.label, "sil") < 0.5 or _score(column.label, "achieved_sil") >= 0.6:
            continue
        for row in table.records:
            own, other = (cells.sil_in(row.text(each)) for each in (used, column))
            if own and other and parse_sil(other) > max(parse_sil(own), 0):
                yield _higher(table, column, used), table.place(row, column)
                break


def _counts(table: Table, frequency: Column, unused: list[Column]) -> Iterator[Doubt]:
    """Numbers above 1 between a cause and its layers, under a header that means nothing else."""
    start = (table.one("cause") or frequency).at
    end = max(frequency.at + 2, min((each.at for each in table.all("layer", "pfd")), default=0))
    for column in unused:
        is_unknown = not label_of(column.label).known or _score(column.label, "multiplier") >= SURE
        is_rival = _score(column.label, "frequency") >= 0.5
        is_count = column.is_numeric and max(column.values) > 1
        if start < column.at < end and is_count and is_unknown and not is_rival:
            message = (
                f"The numbers under {quoted(column.header)} are not used. In a mapping, make "
                f"{table.named(column)} `multiplier` if they multiply the frequency, or else `extra`."
            )
            yield message, table.grid.place(table.header[1], column.at)


def _rows_left_out(table: Table) -> Iterator[Doubt]:
    grid, figures = table.grid, table.all("frequency", "lambda_du", "lambda_d")
    for row, why in table.left_out:
        texts = grid.rows[row]
        label = next(filter(None, texts))
        if why == FOOT and _score(label, "enabling", "modifier", "tolerable", "sif_pfd") >= SURE:
            message = f"{quoted(label)} stands under the table, and is not used. Give it a column."
            yield message, grid.place(row, texts.index(label))
        elif label.endswith(":") or label_of(label).known:
            continue  # A fact of the next table, or a legend.
        elif why == BELOW and (
            found := [each for each in figures if cells.measured(texts[each.at], each.decimal)]
        ):
            message = (
                f"This row is left out as {BELOW}, but it has a number under {quoted(found[0].header)}. If "
                "it belongs to the table, delete what stands between them. If not, give `last_row` in a "
                "mapping."
            )
            yield message, grid.place(row, found[0].at)
            figures = []  # The rows after it are left out for the same reason.
