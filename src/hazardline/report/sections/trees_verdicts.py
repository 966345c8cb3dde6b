"""The results of fault trees and event trees, one line each."""

from __future__ import annotations

from dataclasses import replace

from hazardline.report.document import Cell, Column, Table, table, without_empty_columns
from hazardline.report.sections.trees_tables import spaced
from hazardline.report.view import Shown, items, shown
from hazardline.study.results import Results


def tables(results: Results) -> list[Table]:
    return [
        *_fault_trees(list(items(results, "fault_tree"))),
        *_event_trees(list(items(results, "event_tree"))),
    ]


def _fault_trees(trees: list[Shown]) -> list[Table]:
    rows = [
        (
            each.cell(),
            _top(each),
            each.text("time_average"),
            spaced(each.figures["cut_set_count"]) if "cut_set_count" in each.figures else None,
            _most_critical(each),
        )
        for each in trees
    ]
    columns = [
        *(Column("Fault tree", 3.2), Column("Top event", 1.3, "right"), Column("Over time", 1.3, "right")),
        *(Column("Cut sets", 1.3, "right"), Column("Most critical", 2)),
    ]
    return [without_empty_columns(table(columns, rows, "Fault trees"))] if rows else []


def _top(each: Shown) -> Cell:
    if not each.figures:
        return Cell("not evaluated", "bad")
    value = each.text("probability") or each.text("frequency")
    return Cell(value) if value else Cell("no data", "muted")


def _most_critical(each: Shown) -> str | None:
    ranked = each.figures.get("importance", {})
    name = next(iter(ranked), None)
    return name if name and ranked[name]["criticality"] > 0 else None


def _event_trees(trees: list[Shown]) -> list[Table]:
    rows: list[tuple[Cell | str, Cell | str, str]] = []
    for each in trees:
        outcomes = each.figures.get("outcomes", {})
        head = replace(each.cell(), row_span=len(outcomes))
        rows += [
            (Cell(covered=True) if at else head, name, shown(term))
            for at, (name, term) in enumerate(outcomes.items())
        ]
        if not outcomes:
            rows.append(
                (each.cell(), Cell("no data", "muted") if each.figures else Cell("not evaluated", "bad"), "")
            )
    columns = [Column("Event tree", 3.2), Column("Outcome", 4.6), Column("Result", 1.3, "right")]
    return [table(columns, rows, "Event trees")] if rows else []
