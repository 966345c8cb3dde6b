"""The verdict on each decision, in one line."""

from __future__ import annotations

from hazardline.report.document import Cell, Column, Table, Tone, table, without_empty_columns
from hazardline.report.sections.doubts import doubts_on
from hazardline.report.sections.findings import flagged
from hazardline.report.view import Shown, items, shown
from hazardline.study.results import Results


def tables(results: Results) -> list[Table]:
    columns = [
        *(Column("Decision", 2.6), Column("Cost now", 1.6, "right"), Column("Cheapest tolerable", 1.7)),
        *(Column("Cost with it", 1.6, "right"), Column("ALARP asks for", 2), Column("Chosen", 1.5)),
    ]
    rows = [_row(each) for each in items(results, "decision")]
    return [without_empty_columns(table(columns, rows, "Decisions"), keep=1)]


def is_weighed(each: Shown) -> bool:
    """Whether cost and safety have both had their say."""
    return "alarp" in each.figures or not each.detail.harms


def tone_of(each: Shown, favoured: str) -> Tone:
    """Green if nothing is in doubt, and no other option has been chosen or would be on cost alone."""
    is_taken = each.figures.get("chosen", each.figures.get("best")) == favoured
    return "good" if is_taken and not (_is_challenged(each) or doubts_on(each)) else "warn"


def _is_challenged(each: Shown) -> bool:
    return any(not found.accepted for found in each.found("measure-not-taken", "criterion-exceeded"))


def _row(each: Shown) -> list[Cell | str]:
    if not each.figures:
        return [each.cell(), "", Cell("not evaluated", "bad"), "", "", ""]
    options, best = each.figures["options"], each.figures.get("best")
    chosen, alarp = each.text("chosen"), each.text("alarp")
    cheapest = Cell("NONE IS TOLERABLE", "bad")
    if best:
        cheapest = Cell(best, tone_of(each, best) if is_weighed(each) and alarp in ("", best) else None)
    return [
        each.cell(),
        each.text("total_cost"),
        flagged(cheapest, each),
        shown(options[best]["total_cost"]) if best else "",
        Cell(alarp, tone_of(each, alarp)) if alarp else "",
        Cell(f"{chosen}, NOT ENOUGH", "bad") if chosen and _is_challenged(each) else chosen,
    ]
