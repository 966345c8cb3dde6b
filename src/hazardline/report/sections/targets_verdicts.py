"""The verdicts on functions, LOPAs, risk graphs and worksheets, one line each."""

from __future__ import annotations

from hazardline.core.sil import Sil
from hazardline.report.document import Cell, Column, Table, table, without_empty_columns
from hazardline.report.sections.findings import flagged
from hazardline.report.sections.judgements import figure_and_limit, frequency_and_limit, of_function, of_lopa
from hazardline.report.view import Shown, items
from hazardline.study.results import Results

METHOD_NAMES = {
    "pha": "PHA",
    "what-if": "What-if",
    "checklist": "Checklist",
    "hazop": "HAZOP",
    "fmeca": "FMECA",
    "vulnerability": "Vulnerability",
}


def functions(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            each.text("target"),
            each.text("sil"),
            *figure_and_limit(each),
            flagged(of_function(each).cell(), each),
        )
        for each in items(results, "sif")
    ]
    by_pfh = any(each.figures.get("mode", "low-demand") != "low-demand" for each in items(results, "sif"))
    columns = [
        *(Column("Function", 3.2), Column("Target"), Column("Achieved")),
        Column("PFDavg or PFH" if by_pfh else "PFDavg", 1.1, "right"),
        *(Column("Limit", 1.1, "right"), Column("Verdict", 1.7)),
    ]
    return [without_empty_columns(table(columns, rows, "Safety functions"), keep=3)]


def lopas(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            _needs(each),
            _function_for(each),
            *frequency_and_limit(each),
            flagged(of_lopa(each).cell(), each),
        )
        for each in items(results, "lopa")
    ]
    columns = [
        *(Column("LOPA", 3.2), Column("Needs"), Column("Function")),
        *(Column("Frequency", 1.1, "right"), Column("Tolerable", 1.1, "right"), Column("Verdict", 1.7)),
    ]
    return [without_empty_columns(table(columns, rows, "Scenarios analysed by LOPA"), keep=1)]


def risk_graphs(results: Results) -> list[Table]:
    rows = [
        (
            each.cell(),
            _needs(each) if each.figures else Cell("not evaluated", "bad"),
            _function_for(each),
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


def _needs(each: Shown) -> Cell:
    return Cell(each.text("sil"), "bad" if each.figures.get("sil") is Sil.MORE_LAYERS else None)


def _function_for(each: Shown) -> Cell | None:
    if sif := getattr(each.item, "sif", None):
        return Cell(sif, link=sif)
    return Cell("none yet", "warn") if each.found("sil-not-allocated") else None
