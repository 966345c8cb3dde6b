"""Say where something that the reader does not use could change a result."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import pairwise

from hazardline.core.findings import Place
from hazardline.core.numerals import exceeds
from hazardline.core.sil import parse_sil
from hazardline.core.words import quoted
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.columns import unit_of
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.lopa_numbers import amount, is_per_item, scale_in
from hazardline.formats.sheets.lopa_scenarios import FOOT
from hazardline.formats.sheets.mapping import Spec
from hazardline.formats.sheets.ratings import Scheme
from hazardline.formats.sheets.records import BELOW
from hazardline.formats.sheets.roles import WORKSHEETS
from hazardline.formats.sheets.table import Column, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, mentions, unit_in

Doubt = tuple[str, Place]

_RAREST_USUAL = 1e-4
"""Where no cause is as frequent as this, the sheet may count per hour."""
_OF_FREQUENCIES = re.compile(r"(?i)fr[eé][qkc]|häufig|taajuu|likelihood")
_METHOD = re.compile(r"(?i)(lopa|hazop|hazid|fmec?a|sifs?|pha)( ?(work)?sheet| register| list)?[ _-]?\d*")


def of_table(table: Table) -> Iterator[Doubt]:
    unused = [each for each in table.all("extra") if not each.told]
    if frequency := table.one("frequency"):
        yield from _unit_of_frequencies(table, frequency)
        yield from _further_causes(table, unused)
        yield from _additional_layers(table, unused)
        # A result of the sheet's own would show that something is missing.
        if not table.all("mitigated", "with_sif"):
            yield from _other_frequencies(table, frequency, unused)
            yield from _counts(table, frequency, unused)
            yield from _powers(table, frequency)
            yield from _intervals(table, frequency)
    elif table.method in WORKSHEETS:
        yield from _unread_lopa(table, unused)
    if not frequency and (sil := table.one("sil")):
        yield from _higher_sils(table, sil, unused)
    yield from _rows_left_out(table)


def of_scales_on_a_preset(scheme: Scheme) -> Iterator[Doubt]:
    table = scheme.tables[0]
    for column in {each.role: each for each in reversed(table.all("severity", "likelihood"))}.values():
        if scheme.scales[column.role].is_reversed:
            message = (
                f"In the sheet the first class of {column.role} seems to be the greatest, and in the preset "
                "it is the least, so the worst rows come out as the mildest. Leave out --criteria."
            )
            yield message, table.grid.place(table.header[1], column.at)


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


def _unit_of_frequencies(table: Table, column: Column) -> Iterator[Doubt]:
    grid, header = table.grid, quoted(column.header)
    place = grid.place(table.header[1], column.at)
    bare = [number for text in column.samples if (number := cells.number(text, column.decimal))]
    if column.told or not bare:
        return
    if is_per_item(column.header) and not table.one("multiplier") and column.spec.unit != "plain":
        message = (
            f"{header} reads as the frequency for one of several, and is used as the whole. Add a column "
            "`multiplier` with their number, or say `frequency /yr` in a mapping."
        )
        yield message, place
    elif not column.spec.unit and scale_in(column.header, True) == 1:
        around = (text for row, _ in table.left_out for text in grid.rows[row] if len(text) < 200)
        is_hourly = any(unit_in(text) == "/h" and _OF_FREQUENCIES.search(text) for text in around)
        if is_hourly or max(bare) < _RAREST_USUAL:
            why = "the text beside the table speaks of hours" if is_hourly else "they are all very small"
            message = (
                f"The numbers under {header} have no unit and are taken as per year, but {why}. Write /yr or "
                "/h in the header."
            )
            yield message, place


def _powers(table: Table, column: Column) -> Iterator[Doubt]:
    """An index that rises with the frequency looks the same as an exponent without its sign."""
    is_guess = column.spec.unit == "credits" and not column.told and unit_of(column, "frequency") != "credits"
    if is_guess and min(column.values, default=-1) >= 0 and not table.all("required_rrf", "required_pfd"):
        message = (
            f"The numbers under {quoted(column.header)} are taken as powers of ten, so that 2 is 0.01 a "
            "year. If so, say `frequency credits` in a mapping. If they are classes, write the frequencies."
        )
        yield message, table.grid.place(table.header[1], column.at)


def _intervals(table: Table, column: Column) -> Iterator[Doubt]:
    is_said = (
        column.told or mentions(column.header, "interval") or re.search(r"(?i)\b(1|one|once) ", column.header)
    )
    is_checked = table.one("required_rrf")
    if column.spec.unit == "yr" and not (is_said or is_checked) and max(column.values, default=0) > 1:
        message = (
            f"The numbers under {quoted(column.header)} are taken as the years between events. In a mapping, "
            "say `frequency yr` if they are, or `frequency /yr` if they are the events in a year."
        )
        yield message, table.grid.place(table.header[1], column.at)


def _further_causes(table: Table, unused: list[Column]) -> Iterator[Doubt]:
    for cause, column in pairwise(unused):
        is_pair = _score(cause.label, "cause") >= SURE and _score(column.label, "frequency") >= SURE
        if is_pair and column.values:
            message = (
                "This is the frequency of a further cause, and is not used. Give each cause its own row."
            )
            row = next((row for row in table.records if row.text(column)), table.records[0])
            yield message, table.place(row, column)


def _additional_layers(table: Table, unused: list[Column]) -> Iterator[Doubt]:
    """Some sheets list there the layers that are wanted, and others those that have no column."""
    for words in unused:
        header = words.header
        if not mentions(header, "additional") or mentions(header, "needed") or mentions(header, "planned"):
            continue
        beside = (each for each in unused if each.at == words.at + 1 and _score(each.label, "pfd") >= SURE)
        if column := next((each for each in (words, *beside) if each.is_numeric), None):
            message = (
                f"The layers under {quoted(header)} may be only wanted, so they earn no credit. In a "
                f"mapping, make {table.named(column)} `pfd` if they are in place, or else `extra`."
            )
            yield message, table.grid.place(table.header[1], column.at)
            return


def of_unlinked_functions(table: Table, functions: Collection[str]) -> Iterator[Doubt]:
    """A LOPA that names a function of the workbook's SIF list."""
    for row in table.records if functions else ():
        for column in table.all("id", "extra", "layer", "sif_pfd"):
            if (text := row.text(column)) in functions and not text.isdecimal():
                message = (
                    f"{quoted(text)} is in the SIF list too, but no LOPA is held against a function's design "
                    "there. Import the workbook, and give each LOPA its `sif` in place of the claimed PFD."
                )
                yield message, table.place(row, column)
                return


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
