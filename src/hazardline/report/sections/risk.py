"""Risk to people: sites, exposure by activity, incident histories and indicators."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from hazardline.core.numerals import show
from hazardline.core.working import Term
from hazardline.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    facts,
    table,
    without_empty_columns,
)
from hazardline.report.figures import alarp_band, indicator_trend
from hazardline.report.sections.risk_verdicts import irpa, verdict
from hazardline.report.view import Shown, items, not_evaluated, percent, remarks, shown, working
from hazardline.risk.exposure import FAR_OF_TRADES
from hazardline.study.results import Results

_ASSUMPTIONS = {
    "site": (
        "Dispersion, fire and explosion are not modelled. Every effect is taken as the study gives it.",
        "Individual risk is that of someone who is always at the place, outdoors, and does not escape.",
        "The ground is flat, a route's events are spread evenly along it, and scenarios do not escalate.",
    ),
    "history": ("Events come at a steady rate and independently, so that their count is Poisson.",),
}


def sections(results: Results) -> list[Section]:
    def chapter(title: str, kind: str, blocks: Callable[[Shown], list[Block]]) -> Section:
        inner: list[Block] = [
            Section(
                each.heading, [*remarks(each), *blocks(each)] if each.figures else [not_evaluated()], each.id
            )
            for each in items(results, kind)
        ]
        return Section(title, inner)

    return [
        chapter("Risk to people at sites", "site", _site),
        chapter("Exposure by activity", "exposure", _exposure),
        chapter("Incident histories", "history", _history),
        chapter("Indicators", "indicator", _indicator),
    ]


def assumptions(results: Results) -> list[tuple[str | None, str]]:
    return [(each.id, sentence) for each in items(results, *_ASSUMPTIONS) for sentence in _assumed(each)]


def _assumed(each: Shown) -> Iterator[str]:
    yield from _ASSUMPTIONS[each.entry.kind.name]
    if each.entry.kind.name == "site" and each.detail:
        layout = each.detail.layout
        if not layout.conditions.petals and any(case.effect.turns for case in layout.cases):
            yield "No wind rose is given, so all directions are equally likely."
        if any(people.group is None for people in (each.item.people or {}).values()):
            yield "People with no `group` are judged as the public."


def _site(each: Shown) -> list[Block]:
    from hazardline.report.sections.risk_sites import site_blocks

    return site_blocks(each)


def _exposure(each: Shown) -> list[Block]:
    figures, band = each.figures, each.detail.band
    blocks = facts(
        ("Individual risk per annum", irpa(each)),
        (f"Verdict for {each.detail.group}", verdict(figures.get("individual_verdict"), each)),
        ("FAR", each.text("far")),
        ("PLL", each.text("pll")),
    )
    rows = [
        (
            Cell(name, note=each.item.activities[name].name, strong=True),
            *(shown(activity.get(key)) for key in ("hours", "far", "risk")),
            percent(activity["share"].value) if "share" in activity else "",
        )
        for name, activity in figures["activities"].items()
    ]
    columns = [
        Column("Activity", 3),
        *(Column(t, align="right") for t in ("Time a year", "FAR", "Risk", "Share")),
    ]
    blocks.append(without_empty_columns(table(columns, rows, "Activities")))
    if band:
        drawn = alarp_band.draw([(each.name or each.id, figures["irpa"].value)], band)
        blocks.append(Figure(drawn, f"The IRPA of {each.id} against the limits for {each.detail.group}"))
    if far := figures.get("far"):
        trades = sorted([*FAR_OF_TRADES.items(), (each.id, far.value)], key=lambda pair: pair[1])
        cells = [[Cell(text, strong=name == each.id) for text in (name, show(rate))] for name, rate in trades]
        caption = "Deaths in 100 million hours, beside other work (Nystedt 2000)"
        blocks.append(table([Column("Work", 3), Column("FAR", align="right")], cells, caption, "matrix"))
    return blocks + working(_terms(each, "irpa", "far", "pll"), each.id)


def _history(each: Shown) -> list[Block]:
    low, high = each.figures["frequency_90"]
    blocks = facts(
        ("Events", each.text("count")),
        ("Frequency", each.text("frequency")),
        ("90% interval", f"{show(low.value)} to {high.show()}"),
        ("Mean time between events", each.text("mean_time_between")),
        ("Mean duration", each.text("mean_duration")),
        ("Unavailability", each.text("unavailability")),
        ("Downtime a year", each.text("annual_downtime")),
    )
    if not each.figures["count"]:
        note = (
            "Nothing has happened yet, which does not make it impossible. Items that take this frequency "
            f"get {high.show()}."
        )
        blocks.append(Paragraph(note, "note"))
    terms = _terms(
        each, "frequency", "mean_time_between", "mean_duration", "unavailability", "annual_downtime"
    )
    return blocks + working([*terms, low, high], each.id)


def _indicator(each: Shown) -> list[Block]:
    per = each.item.exposure and (each.item.per or "unit of exposure")
    rows = [
        (
            Cell(period.name, strong=True),
            str(period.count),
            show(period.exposure, 5) if per else "",
            shown(period.expected),
            f"{period.low} to {period.high}" if period.expected else "",
            verdict(period.trend, each) if period.trend else "",
        )
        for period in each.detail
    ]
    figures = (Column(title, align="right") for title in ("Count", "Exposure", "Expected", "By chance"))
    drawn = indicator_trend.draw(each.detail, f"Count per {per}" if per else "Count")
    return [
        Figure(drawn, f"{each.id}: each period against up to ten before it"),
        without_empty_columns(
            table(["Period", *figures, "Trend"], rows, "Counts, and their 90% Poisson ranges")
        ),
    ]


def _terms(each: Shown, *names: str) -> list[Term]:
    return [figure for name in names if isinstance(figure := each.figures.get(name), Term)]
