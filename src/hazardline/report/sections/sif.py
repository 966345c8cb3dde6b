"""Each function's verification: the verdict, the evidence for it, and its specification."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.core.quantities import HOURS_PER_MONTH, HOURS_PER_YEAR
from hazardline.core.shown_working import steps
from hazardline.core.words import listed
from hazardline.core.working import Named, Term
from hazardline.report.document import (
    Block,
    Bullets,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    Table,
    facts,
    merge_leading,
    table,
    without_empty_columns,
)
from hazardline.report.figures import pfd_curve
from hazardline.report.sections.doubts import allocation_of, function_of
from hazardline.report.sections.judgements import figure_and_limit, limit_of
from hazardline.report.sections.sif_assumptions import assumed_by
from hazardline.report.sections.sif_design import design
from hazardline.report.sections.sif_specification import specification
from hazardline.report.sections.sif_verdict import limits, verdict_of
from hazardline.report.view import (
    WORKING_COLUMNS,
    Shown,
    in_its_band,
    items,
    not_evaluated,
    percent,
    remarks,
    shown,
    told_apart,
    working_rows,
)
from hazardline.sif.detail import Function
from hazardline.study.results import Results

_EXACT = (
    "The time average of the exact model, which serves where channels differ, tests are staggered, or the "
    "equations give over 0.1"
)
_UNITS = ((HOURS_PER_YEAR, "years"), (HOURS_PER_MONTH, "months"), (24, "days"))


def sections(results: Results) -> list[Section]:
    return [
        Section(
            "Safety functions",
            [Section(each.heading, _function(each), each.id) for each in items(results, "sif")],
        )
    ]


def _function(each: Shown) -> list[Block]:
    if (function := function_of(each)) is None:
        return [not_evaluated()]
    verdict = allocation_of(each)
    blocks: list[Block] = [
        verdict_of(each, function),
        *remarks(each),
        *_figures(each, function),
        *limits(each, function),
    ]
    if verdict and verdict.advice and function.figure:
        rows = [
            (one.change, in_its_band(Term(one.figure).named("", function.figure.quantity)), str(one.sil))
            for one in verdict.advice
        ]
        columns = [Column("Change", 6), Column(function.figure.label, 1.2, "right"), Column("Achieves")]
        blocks.append(table(columns, rows, "Any one of these would meet the target"))
    if verdict and verdict.demands:
        asked = [
            (
                Cell("The function itself") if one.caller == each.id else Cell(one.caller, link=one.caller),
                one.method.replace("-", " "),
                shown(one.sil),
                shown(one.frequency),
                _highest(one.required, function),
            )
            for one in verdict.demands
        ]
        if function.sif.target is not None:
            asked.append((Cell("The function itself"), "as stated", str(function.sif.target), "", ""))
        columns = [
            Column("Asked by"),
            Column("Method"),
            Column("SIL"),
            Column("Demands", align="right"),
            Column(f"Highest {'PFD' if function.low_demand else 'PFH'}", align="right"),
        ]
        blocks.append(without_empty_columns(table(columns, asked, "Where the target comes from")))
    if function.groups:
        blocks += [
            Section("Design", design(each, function)),
            Section("Calculation", _calculation(each, function)),
        ]
    return blocks + ([Section("Safety requirements specification", specification(each))] if verdict else [])


def _highest(required: Named | None, function: Function) -> str:
    if required is None or required.value >= 1:
        return "any" if required else ""
    return in_its_band(required, *([function.figure.value] if function.figure else []))


def _figures(each: Shown, function: Function) -> list[Block]:
    figures = each.figures
    is_exact = figures.get("pfd_method") == "exact"
    beside = each.text("pfd_avg_formula") if is_exact else each.text("pfd_avg_exact")
    method = (
        "the exact time average" + (f"; the simplified equations give {beside}" if beside else "")
        if is_exact
        else f"by the simplified equations; the exact time average is {beside}"
    )
    figure, limit = figure_and_limit(each)
    if limit and not limit.startswith("under"):
        limit = f"of at most {limit}"
    label = "PFDavg" if function.low_demand else "PFH"
    pfd = figure if function.low_demand else each.text("pfd_avg")
    longest = figures.get("longest_test_interval")
    trips = figures.get("spurious_trip_frequency")
    no_data = listed(function.without_trip_data, most=8)
    return facts(
        ("Mode", figures["mode"].replace("-", " ")),
        (
            "Target",
            Cell(each.text("target") + (limit and f", with a {label} {limit}"), strong=True)
            if "target" in figures
            else None,
        ),
        (
            "Achieved",
            Cell(f"{figures['sil']}, limited by {figures['limited_by']}", strong=True)
            if "sil" in figures
            else None,
        ),
        (
            "PFDavg",
            pfd
            and Cell(f"{pfd} (RRF {in_its_band(figures['rrf'])})", note=method if function.groups else None),
        ),
        ("PFH", each.text("pfh") if function.low_demand else figure),
        (
            "Longest test interval",
            longest
            and Cell(_interval(longest.value), note="for all groups alike, at which the target is met"),
        ),
        (
            "Spurious trips",
            trips
            and Cell(_every(trips, function), note=no_data and f"at least: there are no data for {no_data}"),
        ),
    )


def _interval(hours: float) -> str:
    """Rounded down, since it is a limit."""
    if hours == float("inf"):
        return "any"
    size, unit = next((pair for pair in _UNITS if hours >= 2 * pair[0]), (1, "h"))
    count = hours / size + 1e-9
    return f"{show(int(10 * count) / 10 if count < 100 else int(count))} {unit}"


def _every(trips: Named, function: Function) -> str:
    limit = getattr(function.sif.specification, "spurious_trip_limit", None)
    text = told_apart(trips, *([limit.value] if limit and limit.value else []))
    return f"{text}, or one in {show(1 / trips.value, 2)} years" if 0 < trips.value < 0.5 else text


def _calculation(each: Shown, function: Function) -> list[Block]:
    figures, blocks = each.figures, list[Block]()
    voted = [group.voted for group in function.groups if group.voted]
    if function.low_demand and voted and figures["pfd_avg_exact"].value > 0:
        limit = limit_of(each)
        repeats = not any(group.mission_time for group in voted)
        svg = pfd_curve.draw(
            figures["curve"],
            figures["pfd_avg"].value,
            limit and limit.value,
            figure_and_limit(each),
            repeats,
        )
        shares = listed(
            f"{percent(share)} {'' if band.startswith('below') else 'in '}{band}"
            for band, share in figures["time_in_band"].items()
            if share
        )
        blocks.append(
            Figure(svg, f"The PFD of {each.id} rises between tests. Of its time it spends {shares}.")
        )
    blocks += [Paragraph("The figures assume the following.", "note"), Bullets(assumed_by(function))]
    return [*blocks, _working(each, function)]


def _working(each: Shown, function: Function) -> Table:
    figures, name = each.figures, "pfd_avg" if function.low_demand else "pfh"
    parts, known = [], list[Term]()
    for group in function.groups:
        term = figures["groups"][group.design.name][name]
        parts.append(
            (group.design.name, _steps(term, each.id, _EXACT if group.voted else "From its certificate"))
        )
        known += steps([term], each.id)
    rows = _steps(
        figures[name], each.id, _EXACT if figures.get("pfd_method") == "exact" else "Its one group"
    )[-1:]
    others = [figures[key] for key in ("rrf", "spurious_trip_frequency") if key in figures]
    rows += working_rows(others, each.id, [*known, figures[name]])
    cells = [[Cell(group, strong=True), *row] for group, own in (*parts, ("all groups", rows)) for row in own]
    merge_leading(cells, [0])
    caption = f"Working for {each.id}, with times in hours and rates an hour"
    return Table([Column("Group", 1.2), *WORKING_COLUMNS], cells, caption)


def _steps(term: Named, owner: str, otherwise: str) -> list[list[Cell]]:
    """The lines that lead to a figure. One that is no arithmetic gets a line that says where it is from."""
    rows = working_rows([term], owner)
    if rows and rows[-1][0].text == term.label:
        return rows
    return [*rows, [Cell(term.label), Cell(otherwise), Cell(term.show())]]


def assumptions(results: Results) -> list[tuple[str | None, str]]:
    found: list[tuple[str | None, str]] = []
    for each in items(results, "sif"):
        function = function_of(each)
        if function and function.groups:
            found += [(each.id, text) for text in assumed_by(function)]
        elif function and not function.sif.bypassed:
            found.append(
                (each.id, "A function with no design yet is taken at the worst figure that meets its target.")
            )
    return found
