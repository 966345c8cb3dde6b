"""The verdicts on functions, LOPAs, risk graphs and worksheets, one line each."""

from __future__ import annotations

from hazardline.core.sil import Sil
from hazardline.report.document import Cell, Column, Table, table, without_empty_columns
from hazardline.report.view import Shown, items
from hazardline.study.results import Results


def functions(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            each.text("target"),
            each.text("sil"),
            each.text("pfd_avg" if each.figures.get("mode") == "low-demand" else "pfh"),
            each.text("required_pfd") or each.text("required_pfh"),
            function_verdict(each),
        )
        for each in items(results, "sif")
    ]
    by_pfh = any(each.figures.get("mode", "low-demand") != "low-demand" for each in items(results, "sif"))
    columns = [
        *(Column("Function", 3.2), Column("Target"), Column("Achieved")),
        *(
            Column("PFDavg or PFH" if by_pfh else "PFDavg", 1.1, "right"),
            Column("At most", 1.1, "right"),
            Column("Verdict", 1.7),
        ),
    ]
    return [without_empty_columns(table(columns, rows, "Safety functions"), keep=3)]


def function_verdict(each: Shown) -> Cell:
    figures = each.figures
    if "specification_open" not in figures:
        return Cell("not judged" if figures else "not evaluated", "bad")
    if figures.get("target_met") is False or figures.get("target") is Sil.MORE_LAYERS:
        return Cell("MISSED", "bad")
    if "sil" not in figures:
        return Cell("not designed", "warn")
    if "target_met" not in figures:
        return Cell("no target", "muted")
    if figures["mode"] == "low-demand" and each.detail.is_high_demand:
        return Cell("met, but in high demand", "warn")
    return Cell("met, if complete", "warn") if each.detail.function.lacks else Cell("met", "good")


def lopas(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            each.text("sil"),
            getattr(each.item, "sif", None) and Cell(each.item.sif, link=each.item.sif),
            each.text("frequency"),
            each.text("tolerable"),
            lopa_verdict(each),
        )
        for each in items(results, "lopa")
    ]
    columns = [
        *(Column("LOPA", 3.2), Column("Needs"), Column("Function")),
        *(Column("Frequency", 1.1, "right"), Column("Tolerable", 1.1, "right"), Column("Verdict", 1.7)),
    ]
    return [without_empty_columns(table(columns, rows, "Scenarios analysed by LOPA"), keep=1)]


def lopa_verdict(each: Shown) -> Cell:
    figures = each.figures
    if not figures:
        return Cell("not evaluated", "bad")
    if "demand_frequency" not in figures:
        return Cell(f"event at most {each.text('max_event_frequency')}", "muted")
    if "frequency" not in figures:
        return Cell("not judged", "bad")
    if "tolerable_met" not in figures:
        return Cell("by the matrix alone", "muted")
    if not figures["tolerable_met"]:
        return Cell("NOT TOLERABLE", "bad")
    if each.detail.demand.is_high and not each.detail.by_pfh:
        return Cell("tolerable, but in high demand", "warn")
    return Cell("tolerable if the SIF is built", "warn") if figures["assumed"] else Cell("tolerable", "good")


def risk_graphs(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            each.text("sil") or Cell("not evaluated", "bad"),
            getattr(each.item, "sif", None) and Cell(each.item.sif, link=each.item.sif),
            each.text("governing_category"),
        )
        for each in items(results, "risk_graph")
    ]
    columns = [Column("Risk graph", 3.2), Column("Needs"), Column("Function"), Column("Governed by", 3.9)]
    return [without_empty_columns(table(columns, rows, "Risk graphs"))]


def worksheets(results: Results) -> list[Table]:
    rows = []
    for each in items(results, "worksheet"):
        by_risk = each.figures.get("by_risk")
        risks = ", ".join(f"{count} {level}" for level, count in reversed((by_risk or {}).items()) if count)
        if each.figures.get("unanswered"):
            risks = ", ".join(filter(None, (risks, f"{each.figures['unanswered']} unanswered")))
        count = str(len(results._engine.children(each.id)))
        method = getattr(each.item, "method", "")
        rows.append(
            (
                each.cell(),
                METHOD_NAMES.get(method),
                count,
                Cell("has errors", "bad") if by_risk is None else risks,
            )
        )
    columns = [
        Column("Worksheet", 3.2),
        Column("Method", 1.4),
        Column("Rows", 0.6, "right"),
        Column("Rated", 3.9),
    ]
    return [without_empty_columns(table(columns, rows, "Worksheets"))]


METHOD_NAMES = {
    "pha": "PHA",
    "what-if": "What-if",
    "checklist": "Checklist",
    "hazop": "HAZOP",
    "fmeca": "FMECA",
    "vulnerability": "Vulnerability",
}
