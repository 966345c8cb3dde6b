"""The verdict on each decision, in one line."""

from __future__ import annotations

from hazardline.report.document import Cell, Column, Table, table, without_empty_columns
from hazardline.report.view import Shown, items, shown
from hazardline.study.results import Results


def tables(results: Results) -> list[Table]:
    columns = [
        *(Column("Decision", 2.6), Column("Cost now", 1.6, "right"), Column("Cheapest", 1.7)),
        *(Column("Cost with it", 1.6, "right"), Column("ALARP asks for", 2), Column("Chosen", 1.5)),
    ]
    rows = [_row(each, results) for each in items(results, "decision")]
    return [without_empty_columns(table(columns, rows, "Decisions"), keep=1)]


def _row(each: Shown, results: Results) -> list[Cell | str]:
    if not each.figures:
        return [each.cell(), "", Cell("not evaluated", "bad"), "", "", ""]
    options, best = each.figures["options"], each.figures.get("best")
    codes = {found.code for found in results._open("gap") if found.item == each.id}
    is_challenged = bool(codes & {"measure-not-taken", "criterion-exceeded"})
    chosen, alarp = each.text("chosen"), each.text("alarp")
    is_settled = alarp == best if alarp else not each.figures["pll"].value
    return [
        each.cell(),
        each.text("total_cost"),
        Cell(best, "good" if is_settled else None) if best else Cell("NONE IS TOLERABLE", "bad"),
        shown(options[best]["total_cost"]) if best else "",
        Cell(alarp, "good" if alarp in (best, chosen) else "warn") if alarp else "",
        Cell(f"{chosen}, NOT ENOUGH", "bad") if chosen and is_challenged else chosen,
    ]
