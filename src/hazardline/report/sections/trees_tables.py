"""A fault tree's cut sets and importance."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice
from typing import Any

from hazardline.core.numerals import show
from hazardline.core.words import counted
from hazardline.report.document import Block, Cell, Column, Paragraph, table, without_empty_columns
from hazardline.report.view import Shown, percent, shown
from hazardline.trees.fault_tree import QUANTITIES, FaultTree
from hazardline.trees.formula import Basic

_MOST_EVENTS = 40


def spaced(count: int) -> str:
    return f"{count:,}".replace(",", " ")


def approximation(each: Shown, name: str) -> str | None:
    if name not in each.figures:
        return None
    return QUANTITIES[each.detail.measure or "probability"].show(each.figures[name])


def cut_sets(each: Shown, tree: FaultTree) -> list[Block]:
    if "cut_sets" not in each.figures:
        return _ranking(each, tree)
    measure, top = tree.measure or "probability", tree.value.value if tree.value else 0.0
    rows = [
        (
            str(rank),
            _members(own["events"], tree),
            str(len(own["events"])),
            QUANTITIES[measure].show(own[measure]),
            percent(own[measure] / top) if own[measure] <= top * (1 + 1e-9) and top else None,
        )
        for rank, own in enumerate(each.figures["cut_sets"], 1)
    ]
    columns = [
        *(Column("No.", 0.5, "right"), Column("Events", 6), Column("Order", 0.8, "right")),
        *(Column(measure.capitalize(), 1.4, "right"), Column("Of the top", 1.3, "right")),
    ]
    return [table(columns, rows, _caption(each, len(rows), "most probable"))] if rows else []


def _ranking(each: Shown, tree: FaultTree) -> list[Block]:
    basics = tree.formula.basics
    rows = [
        (
            str(rank),
            _members(ids, tree),
            str(len(ids)),
            ", ".join(filter(None, (basics[id].kind for id in ids))),
        )
        for rank, ids in enumerate(each.figures.get("qualitative_ranking", ()), 1)
    ]
    columns = [
        Column("No.", 0.5, "right"),
        Column("Events", 6),
        Column("Order", 0.8, "right"),
        Column("Kinds", 2),
    ]
    note = (
        "Ranked by order, and then with human errors before active components, and those before passive ones."
    )
    caption = _caption(each, len(rows), "first")
    return [without_empty_columns(table(columns, rows, caption)), Paragraph(note, "note")] if rows else []


def _caption(each: Shown, count: int, which: str) -> str:
    whole = each.figures["cut_set_count"]
    return (
        "Minimal cut sets" if count == whole else f"The {count} {which} of {spaced(whole)} minimal cut sets"
    )


def _members(ids: list[str], tree: FaultTree) -> Cell:
    if not ids:
        return Cell("None: the top holds when no event has occurred")
    names = [tree.formula.basics[id].name for id in ids]
    note = "; ".join(name or id for id, name in zip(ids, names, strict=True)) if any(names) else None
    return Cell(" · ".join(ids), note=note)


def importance(each: Shown, tree: FaultTree) -> list[Block]:
    measures, basics = each.figures.get("importance", {}), tree.formula.basics
    rows: list[tuple[Cell | str, ...]] = [
        (
            Cell(id, note=basics[id].name, link=id),
            shown(basics[id].value),
            _fussell_vesely(own),
            shown(own.get("criticality")),
            _birnbaum(own.get("birnbaum"), basics[id], tree),
            *(shown(own.get(name)) for name in ("raw", "rrw")),
        )
        for id, own in islice(measures.items(), _MOST_EVENTS)
    ]
    titles = ("Value", "Fussell-Vesely", "Criticality", "Birnbaum", "RAW", "RRW")
    columns = [Column("Event", 3), *(Column(title, 1.15, "right") for title in titles)]
    caption = "Importance"
    if len(rows) < len(measures):
        caption += f": the {len(rows)} most critical of {counted(len(measures), 'event')}"
    return [table(columns, rows, caption)] if rows else []


def _birnbaum(figure: float | None, basic: Basic, tree: FaultTree) -> str:
    """It is the top's value over the event's, so a frequency only where one is and the other is not."""
    if figure is not None and tree.measure == "frequency" and not basic.is_frequency:
        return QUANTITIES["frequency"].show(figure)
    return shown(figure)


def _fussell_vesely(own: Mapping[str, Any]) -> str:
    if "fussell_vesely" in own:
        return show(own["fussell_vesely"])
    low, high = map(show, own["fussell_vesely_bounds"])
    return low if low == high else f"{low} to {high}"
