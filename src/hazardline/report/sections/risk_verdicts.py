"""The verdicts on sites, exposures, histories and indicators, one line each."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.hazards.risk_limits import Band
from hazardline.report.document import Cell, Column, Table, Tone, table, without_empty_columns
from hazardline.report.sections.doubts import doubts_on
from hazardline.report.sections.findings import flagged
from hazardline.report.view import Shown, items, told_apart
from hazardline.study.results import Results

_WORDS: dict[str | None, tuple[str, Tone]] = {
    "intolerable": ("INTOLERABLE", "bad"),
    "alarp": ("ALARP region", "warn"),
    "negligible": ("negligible", "good"),
    "worse": ("WORSE", "bad"),
    "better": ("better", "good"),
    "unchanged": ("unchanged", "muted"),
    None: ("not judged", "muted"),
}


def tables(results: Results) -> list[Table]:
    made = (sites(results), exposures(results), histories(results), indicators(results))
    return [without_empty_columns(each, keep=1) for each in made if each.rows]


def verdict(word: str | None, each: Shown) -> Cell:
    if word == "negligible" and doubts_on(each):
        return Cell("negligible, but in doubt", "warn")
    return Cell(*_WORDS[word])


def edges(*bands: Band | None) -> list[float]:
    """The limits that a risk must be told apart from."""
    return [limit.value for band in bands if band for limit in (band.intolerable, band.negligible) if limit]


def highest_risk(site: Shown) -> str:
    risk = site.figures.get("max_individual_risk")
    return told_apart(risk, *edges(*site.detail.limits.bands.values())) if risk else ""


def irpa(exposure: Shown) -> str:
    return told_apart(exposure.figures["irpa"], *edges(exposure.detail.band)) if exposure.figures else ""


def _judged(each: Shown, name: str) -> Cell:
    return verdict(each.figures.get(name), each) if each.figures else Cell("not evaluated", "bad")


def _worst_places(each: Shown) -> str:
    """Where the risk is highest, and where the verdict comes from if a stricter limit holds there."""
    risks, verdicts = (
        each.figures.get("highest_individual_risk", {}),
        each.figures.get("individual_verdicts", {}),
    )
    order = sorted(risks, key=lambda name: -risks[name].value)
    if not order or not risks[order[0]].value:
        return ""
    judged = next(
        (name for name in order if verdicts.get(name) == each.figures.get("individual_verdict")), order[0]
    )
    return str(order[0] if judged == order[0] else f"{order[0]}; verdict from {judged}")


def sites(results: Results) -> Table:
    rows = [
        (each.cell(), "", "", Cell("no people listed", "muted"), "", "")
        if each.figures and "pll" not in each.figures
        else (
            each.cell(),
            highest_risk(each),
            _worst_places(each),
            flagged(_judged(each, "individual_verdict"), each),
            each.text("pll"),
            _judged(each, "societal_verdict"),
        )
        for each in items(results, "site")
    ]
    columns = [
        *(
            Column("Site", 2.6),
            Column("Highest risk", 1.3, "right"),
            Column("At", 1.8),
            Column("Individual", 1.6),
        ),
        *(Column("PLL", 1.3, "right"), Column("Societal", 1.6)),
    ]
    return table(columns, rows, "Risk to people")


def exposures(results: Results) -> Table:
    rows = [
        (
            each.cell(),
            irpa(each),
            each.text("far"),
            each.text("pll"),
            flagged(_judged(each, "individual_verdict"), each),
        )
        for each in items(results, "exposure")
    ]
    figures = [Column(title, 1.3, "right") for title in ("IRPA", "FAR", "PLL")]
    return table([Column("Exposure", 3.2), *figures, Column("Verdict", 1.7)], rows, "Exposure by activity")


def histories(results: Results) -> Table:
    rows = [
        (
            each.cell(),
            each.text("count"),
            each.text("frequency") or Cell("not evaluated", "bad"),
            " to ".join(show(end.value) for end in each.figures.get("frequency_90", ())),
            each.text("unavailability"),
        )
        for each in items(results, "history")
    ]
    columns = [
        *(Column("History", 3.2), Column("Events", 0.8, "right"), Column("Frequency", 1.3, "right")),
        *(Column("90% interval", 2, "right"), Column("Unavailability", 1.5, "right")),
    ]
    return table(columns, rows, "Incident histories")


def indicators(results: Results) -> Table:
    rows = [
        (
            each.cell(),
            each.text("period"),
            each.text("latest"),
            " to ".join(map(str, each.figures.get("range_90", ()))),
            Cell("too few periods", "muted")
            if each.figures and "trend" not in each.figures
            else _judged(each, "trend"),
        )
        for each in items(results, "indicator")
    ]
    columns = [
        *(Column("Indicator", 3.2), Column("Period", 1.2), Column("Count", 1, "right")),
        *(Column("By chance", 1.5, "right"), Column("Trend", 1.7)),
    ]
    return table(columns, rows, "Indicators")
