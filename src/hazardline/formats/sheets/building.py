"""Make one study of a file's tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from hazardline.core.findings import Place
from hazardline.core.raw import to_raw
from hazardline.core.words import counted, listed, quoted
from hazardline.formats.draft import Draft, join
from hazardline.formats.sheets import doubts
from hazardline.formats.sheets.audit import Made, audit_ranks
from hazardline.formats.sheets.criteria import criteria_of, describe
from hazardline.formats.sheets.devices import add_equipment
from hazardline.formats.sheets.facts import text_above
from hazardline.formats.sheets.functions import Functions
from hazardline.formats.sheets.grid import Grid, is_error
from hazardline.formats.sheets.legends import Margins
from hazardline.formats.sheets.lopa_causes import Causes
from hazardline.formats.sheets.lopa_columns import settle
from hazardline.formats.sheets.lopas import Lopas
from hazardline.formats.sheets.ratings import Scheme, signature
from hazardline.formats.sheets.records import BELOW
from hazardline.formats.sheets.roles import WORKSHEETS
from hazardline.formats.sheets.table import Table
from hazardline.formats.sheets.tasks import add_actions
from hazardline.formats.sheets.worksheets import Worksheets
from hazardline.study import codes

MOST_LINES = 60
"""So many lines above and below the tables become the study's notes."""
MOST_NAMED = 5
"""So many bad cells of a column are named one by one."""


def build(grids: list[Grid], tables: list[Table], draft: Draft, dates: str | None) -> list[str]:
    """Returns what there is to say about the ratings."""
    data, start = draft.document.data, tables[0].grid.place(0, 0)
    _describe_study(tables, draft, start)
    margins = Margins({grid: _in_tables([table for table in tables if table.grid is grid]) for grid in grids})
    lopas = [table for table in tables if table.method == "lopa" or table.one("frequency")]
    for columns in {id(table.columns): table for table in reversed(lopas)}.values():
        settle(columns)

    alike: dict[object, list[Table]] = defaultdict(list)
    for table in tables:
        if table.method in WORKSHEETS:
            alike[signature(table)].append(table)
    actions: dict[str, str] = {}
    # Where an action has the same id as a row, the row keeps it.
    row_ids = {
        record.text(table.one("id")) for own in alike.values() for table in own for record in table.records
    } - draft.ids.taken
    draft.ids.taken |= row_ids
    for table in tables:
        if table.method == "actions":
            actions |= add_actions(table, draft, dates)
    draft.ids.taken -= row_ids
    made: Made = {}
    notes, rated = [], []
    for own in alike.values():
        scheme = Scheme(own, margins)
        notes += describe(scheme, draft.options.criteria)
        _doubt(doubts.of_scales_on_a_preset(scheme) if draft.options.criteria else (), draft)
        criteria = criteria_of(scheme, draft.options.criteria)
        sheets = Worksheets(scheme, draft, actions, dates)
        sheets.build()
        audit_ranks(scheme, sheets.made, draft)
        made |= sheets.made
        rated += [(criteria, sheets.sheets)] if criteria else []
    safeguards: dict[tuple[str, str, int], str] = {}
    for table in lopas:
        Lopas(table, draft, Causes(table, draft, safeguards), margins, made, dates).build()
    equipment: dict[str, str] = {}
    for table in tables:
        if table.method == "equipment":
            equipment = add_equipment(table, draft) | equipment
    for table in tables:
        if table.method == "sifs":
            Functions(table, draft, equipment).build()
        _name_bad_cells(table, made, draft)
        _doubt(doubts.of_table(table), draft)
    for table in lopas:
        _doubt(doubts.of_unlinked_functions(table, data.get("sifs", ())), draft)
    shared: dict[str, Any] | None = (
        rated[0][0]
        if rated and all(each[0] == rated[0][0] for each in rated) and draft.options.alone
        else None
    )
    for criteria, worksheets in rated if not shared else ():
        for worksheet in worksheets:
            worksheet.put("criteria", to_raw(criteria, start), start)
    categories = [
        each.spec.category for table in lopas for each in table.all("tolerable") if each.spec.category
    ]
    if draft.options.alone and (shared or rated or len(categories) > 1):
        shared = shared or {"preset": draft.options.criteria or "none"}
        if len(categories) > 1:
            shared = shared | {
                "categories": list(
                    dict.fromkeys(
                        (*shared.get("categories", ("health", "environment", "property")), *categories)
                    )
                )
            }
        data.put("criteria", to_raw(shared, start), start)
    return list(dict.fromkeys(notes))


def _doubt(found: Iterable[doubts.Doubt], draft: Draft) -> None:
    for message, place in found:
        draft.remark(codes.MAYBE_MISREAD, message, place)


def _describe_study(tables: list[Table], draft: Draft, start: Place) -> None:
    data = draft.document.data
    data.put("format", "1", start)
    lines = list(dict.fromkeys(line for table in tables for line in text_above(table)[:12]))
    first = next(iter(text_above(tables[0])), "")
    if (
        8 < len(first) <= 100
        and not any(sign in first for sign in "|\n")
        and len({table.grid for table in tables}) == 1
    ):
        data.put("title", first, start)
        lines.remove(first)
    below = [
        " | ".join(filter(None, table.grid.rows[row]))
        for table in tables
        for row, why in table.left_out
        if why == BELOW
    ]
    for where, own in (
        ("Above", lines),
        ("Below", [line for line in dict.fromkeys(below) if line not in lines]),
    ):
        if own:
            join(
                data, "notes", "\n".join((f"{where} the table in the spreadsheet:", *own[:MOST_LINES])), start
            )


def _in_tables(tables: list[Table]) -> Callable[[int, int], bool]:
    """Of a table's rows, the columns beyond the last that has a role may hold a legend."""
    reach: dict[int, int] = {}
    for table in tables:
        last = max((column.at for column in table.columns if column.role != "extra"), default=0)
        reach |= dict.fromkeys((*table.used, *range(table.header[0], table.header[1] + 1)), last)
    return lambda row, at: at <= reach.get(row, -1)


def _name_bad_cells(table: Table, made: Made, draft: Draft) -> None:
    grid = table.grid
    rows = sorted(table.used)
    last = table.columns[-1]
    overlong = [row for row in rows if grid.rows[row][last.at]] if grid.lines and not last.header else []
    for row in overlong[:MOST_NAMED] if len(overlong) < len(rows) / 2 else ():
        message = (
            "This line has more cells than the header. If a separator stands within a cell, the cells "
            "after it are shifted."
        )
        draft.remark(codes.CELL_NOT_UNDERSTOOD, message, grid.place(row, last.at))
    for column in table.columns:
        texts = [grid.rows[row][column.at] for row in rows]
        errors = {text for text in set(texts) if is_error(text)}
        unstored = [row for row in rows if (row, column.at) in grid.unstored] if grid.unstored else []
        struck = [row for row in rows if (row, column.at) in grid.struck] if grid.struck else []
        for row in struck[:MOST_NAMED]:
            effect = (
                "it earns no credit"
                if column.role in ("layer", "pfd", "modifier", "enabling")
                else "it is read all the same"
            )
            more = (
                f", like {counted(len(struck) - 1, 'other cell')} of its column"
                if len(struck) > MOST_NAMED
                else ""
            )
            message = (
                f"{quoted(grid.rows[row][column.at])} is struck through{more}, and {effect}. Delete it, or "
                "take the line away."
            )
            draft.remark(
                codes.CELL_NOT_UNDERSTOOD,
                message,
                grid.place(row, column.at),
                made.get((table, row), (None, ()))[1],
            )
        for code, found, problem, mend in (
            (
                codes.FORMULA_WITHOUT_VALUE,
                unstored,
                "The formula {} has no stored value",
                "Open the workbook in a spreadsheet program, let it calculate, and save it.",
            ),
            (
                codes.CELL_ERROR,
                [row for row, text in zip(rows, texts, strict=True) if text in errors] if errors else [],
                "The cell shows the error {}",
                "Mend its formula.",
            ),
        ):
            for at, row in enumerate(found[:MOST_NAMED], 1):
                rest = found[MOST_NAMED:] if at == MOST_NAMED else []
                more = (
                    f" The same holds for {counted(len(rest), 'more cell')} of the column: "
                    f"{listed((grid.address(each, column.at) for each in rest), most=20)}."
                    if rest
                    else ""
                )
                message = (
                    f"{problem.format(quoted(grid.rows[row][column.at]))}, so it is not used. {mend}{more}"
                )
                draft.remark(code, message, grid.place(row, column.at), made.get((table, row), (None, ()))[1])
