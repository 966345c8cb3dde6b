"""The verdicts on functions, LOPAs, risk graphs and worksheets, one line each."""

from __future__ import annotations

from typing import Any, NamedTuple

from hazardline.core.findings import Finding
from hazardline.core.numerals import exceeds, settled
from hazardline.core.quantities import PROBABILITY, RATE
from hazardline.core.sil import Sil
from hazardline.core.words import listed
from hazardline.report.document import Cell, Column, Table, Tone, table, without_empty_columns
from hazardline.report.view import Shown, items, shown, told_apart
from hazardline.study.results import Results

_FLAWS = {
    "too-slow": "too slow",
    "too-many-trips": "trips too often",
    "not-independent": "not independent",
    "test-overdue": ("overdue for test"),
}


class Limit(NamedTuple):
    """What a function's PFDavg or PFH must keep to: the stricter of its target's band and its LOPAs."""

    value: float
    is_band: bool
    """A band's edge must not be reached, and a LOPA's figure may."""


def functions(results: Results) -> list[Table]:
    rows = [
        (each.cell(), each.text("target"), each.text("sil"), *figure_and_limit(each), function_verdict(each))
        for each in items(results, "sif")
    ]
    by_pfh = any(each.figures.get("mode", "low-demand") != "low-demand" for each in items(results, "sif"))
    columns = [
        *(Column("Function", 3.2), Column("Target"), Column("Achieved")),
        Column("PFDavg or PFH" if by_pfh else "PFDavg", 1.1, "right"),
        *(Column("Limit", 1.1, "right"), Column("Verdict", 1.7)),
    ]
    return [without_empty_columns(table(columns, rows, "Safety functions"), keep=3)]


def limit_of(each: Shown) -> Limit | None:
    is_low = each.figures.get("mode") == "low-demand"
    limits = []
    if Sil.SIL_1 <= (target := each.figures.get("target", Sil.NONE)) <= Sil.SIL_4:
        limits.append(Limit(10.0 ** -(target + (0 if is_low else 4)), True))
    required = each.figures.get("required_pfd" if is_low else "required_pfh")
    if required and not (is_low and required.value >= 1):
        limits.append(Limit(required.value, False))
    return min(limits, key=lambda limit: settled(limit.value), default=None)


def figure_and_limit(each: Shown) -> tuple[str, str]:
    is_low = each.figures.get("mode") == "low-demand"
    figure, limit = each.figures.get("pfd_avg" if is_low else "pfh"), limit_of(each)
    if limit is None:
        return shown(figure), ""
    text = told_apart(figure, limit.value) if figure else ""
    if limit.is_band:
        return text, f"under {(PROBABILITY if is_low else RATE).show(limit.value)}"
    required = each.figures["required_pfd" if is_low else "required_pfh"]
    return text, told_apart(required, figure.value) if figure else required.show()


def flaws_of(each: Shown) -> list[Finding]:
    """What makes a function unfit, whatever its SIL."""
    return [found for found in each.findings if found.code in _FLAWS]


def function_verdict(each: Shown) -> Cell:
    figures = each.figures
    if figures.get("limited_by") == "bypass":
        return Cell("BYPASSED", "bad")
    if "specification_open" not in figures:
        return Cell("not judged" if figures else "not evaluated", "bad")
    if figures.get("target_met") is False or figures.get("target") is Sil.MORE_LAYERS:
        return Cell("MISSED", "bad")
    if flaws := flaws_of(each):
        words = listed(dict.fromkeys(_FLAWS[found.code] for found in flaws))
        tone: Tone = (
            "bad" if any(found.severity == "gap" and not found.accepted for found in flaws) else ("warn")
        )
        return Cell(f"SIL met, but {words}" if figures.get("target_met") else words, tone)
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
            *frequency_and_limit(each),
            lopa_verdict(each),
        )
        for each in items(results, "lopa")
    ]
    columns = [
        *(Column("LOPA", 3.2), Column("Needs"), Column("Function")),
        *(Column("Frequency", 1.1, "right"), Column("Tolerable", 1.1, "right"), Column("Verdict", 1.7)),
    ]
    return [without_empty_columns(table(columns, rows, "Scenarios analysed by LOPA"), keep=1)]


def frequency_and_limit(each: Shown) -> tuple[str, str]:
    """Of the category that stands worst against its limit, which need not be the one that sets the SIL."""
    judged = [own for own in _categories(each) if "frequency" in own and "tolerable" in own]
    if not judged:
        return each.text("frequency"), each.text("tolerable")
    worst = max(judged, key=lambda own: settled(own["frequency"].value / (own["tolerable"].value or 1e-300)))
    frequency, tolerable = worst["frequency"], worst["tolerable"]
    return told_apart(frequency, tolerable.value), told_apart(tolerable, frequency.value)


def lopa_verdict(each: Shown) -> Cell:
    figures = each.figures
    if not figures:
        return Cell("not evaluated", "bad")
    if "demand_frequency" not in figures and "max_event_frequency" in figures:
        return Cell(f"event at most {each.text('max_event_frequency')}", "muted")
    if each.item.has_no_verdict or "demand_frequency" not in figures:
        return Cell("no verdict", "warn")
    if "frequency" not in figures:
        return Cell("not judged", "bad")
    if "tolerable_met" not in figures:
        return Cell("by the matrix alone", "muted")
    if not figures["tolerable_met"]:
        return Cell("NOT TOLERABLE", "bad")
    if any(
        exceeds(own["frequency_exact"].value, own["tolerable"].value)
        for own in _categories(each)
        if "frequency_exact" in own and "tolerable" in own
    ):
        return Cell("tolerable, but not by the exact figure", "warn")
    if each.detail.demand.is_high and not each.detail.by_pfh:
        return Cell("tolerable, but in high demand", "warn")
    if figures["assumed"]:
        return Cell(f"tolerable if the SIF is {'as claimed' if each.item.sif_pfd else 'built'}", "warn")
    return Cell("tolerable", "good")


def _categories(each: Shown) -> list[dict[str, Any]]:
    return [each.figures, *each.figures.get("categories", {}).values()]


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
