"""A site's section: its map, individual and societal risk, what drives them, and what went in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from hazardline.core.numerals import show
from hazardline.hazards.risk_limits import Limits
from hazardline.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    facts,
    figure_columns,
    table,
    without_empty_columns,
)
from hazardline.report.figures import alarp_band, fn_curve, risk_distance, risk_map, wind_rose
from hazardline.report.sections.risk_verdicts import edges, highest_risk, verdict
from hazardline.report.view import Shown, percent, show_apart, shown, stated_percent, told_apart, working
from hazardline.risk.contours import LEVELS
from hazardline.risk.site import SiteRisk
from hazardline.risk.societal import Curve

Row = Iterable[Cell | str | None]
_MOST_ROWS = 60
_MOST_SUMMED = 12
_MOST_CURVES = 4
_WINDS_ACROSS = 12
_FN_STEPS = (1, 3, 10, 30, 50, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)


def site_blocks(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    figures, ratio = each.figures, each.figures.get("societal_ratio")
    blocks = facts(
        ("Highest individual risk", highest_risk(each)),
        ("Individual risk", verdict(figures.get("individual_verdict"), each) if site.exposed else None),
        ("Societal risk", verdict(figures.get("societal_verdict"), each) if site.exposed else None),
        (
            "F-N curve, as a share of its limit",
            ratio and f"{show_apart(100 * ratio.value, 100)}% at the most",
        ),
        ("PLL, the average rate of death", each.text("pll")),
        ("Social cost, with aversion", each.text("social_cost")),
        ("People exposed, on average", each.text("people_exposed")),
        ("Average risk to the exposed", each.text("average_risk_exposed")),
        ("Average risk to all", each.text("average_risk_all")),
        ("FAR of the exposed", each.text("far")),
    )
    blocks.append(
        Paragraph(
            "Hazardline does not model dispersion, fire or explosion. The effects are the study's own.",
            "note",
        )
    )
    parts = [
        Section("Individual risk", [*_places(each), *_map(each), *_bands(site), *_transects(each)]),
        Section("Societal risk", _societal(each)),
        Section("What drives the risk", _drivers(each)),
        Section("Inputs", [*_scenarios(site), *_conditions(site), *_limits(site.limits)]),
        Section("Working", _working(each)),
    ]
    return [*blocks, *(part for part in parts if part.blocks)]


def _table(columns: Sequence[Column | str], rows: Sequence[Row], caption: str) -> Block:
    cut = f": the first {_MOST_ROWS} of {len(rows):,}" if len(rows) > _MOST_ROWS else ""
    return without_empty_columns(table(columns, rows[:_MOST_ROWS], caption + cut))


def _map(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    if site.map is None:
        return []
    caption = f"Individual risk around {each.id}, outdoors. Coordinates are metres east and north"
    areas = each.figures["contour_areas"]
    rows: list[Row] = [
        (
            Cell(f"{label} /yr", strong=True),
            show(areas[label] / 1e4) if areas[label] else "none",
            *(_distance(line.reaches.get(label)) for line in site.transects[: risk_distance.MOST_LINES]),
        )
        for label in LEVELS
    ]
    names = (f"Out to, {line.name}" for line in site.transects[: risk_distance.MOST_LINES])
    how = (
        f"Contours, from a grid of {show(site.map.grid.step, 2)} m, and how far they reach along each "
        "transect"
    )
    return [
        Figure(risk_map.draw(site), caption),
        _table(["Risk", *figure_columns("Area, ha", *names)], rows, how),
    ]


def _distance(metres: float | None) -> str:
    return "past its end" if metres is None else f"{show(metres)} m" if metres else "none"


def _places(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    order = sorted(site.exposed, key=lambda place: -place.peak.value)
    rows = [
        (
            Cell(place.name, note=each.item.people[place.name].name, strong=True),
            place.group,
            show(place.people),
            shown(place.mean) if place.mean is not place.peak else "",
            Cell(
                told_apart(place.peak, *edges(site.limits.bands.get(place.group))),
                note=f"at {place.peak_label}" if place.peak_label != place.name else None,
            ),
            verdict(place.verdict, each) if site.limits.bands else "",
        )
        for place in order
    ]
    columns = [
        Column("People", 2.4),
        Column("Group"),
        *figure_columns("Head count", "Mean risk", "Highest risk"),
        Column("Verdict", 1.4),
    ]
    return [_table(columns, rows, "Individual risk where people are, highest first")] if rows else []


def _bands(site: SiteRisk) -> list[Block]:
    blocks: list[Block] = []
    for group, band in site.limits.bands.items():
        if risks := [(place.name, place.peak.value) for place in site.exposed if place.group == group]:
            caption = f"The highest individual risks a year against the limits for {group}"
            blocks.append(Figure(alarp_band.draw(risks, band), caption))
    return blocks


def _transects(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    group = "public" if "public" in site.limits.bands else next(iter(site.limits.bands), "")
    lines, blocks = [line for line in site.transects if line.risk.any()], list[Block]()
    for start in range(0, len(lines), risk_distance.MOST_LINES):
        drawn = risk_distance.draw(
            lines[start : start + risk_distance.MOST_LINES], site.limits.bands.get(group), group
        )
        blocks.append(Figure(drawn, "Individual risk against distance, along the transects on the map"))
    return blocks


def _societal(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    if site.curve is None:
        return []
    if not (points := each.figures["fn"]):
        return [Paragraph("No outcome kills anyone, so there is no F-N curve.")]
    ranking = each.figures["ranking"]
    leading = (
        ranking.get("societal_risk", ranking["pll"])[:_MOST_CURVES] if len(site.layout.events) > 1 else []
    )
    others = {name: own for name in leading if (own := _curve_of(name, site, site.curve).points())}
    drawn = fn_curve.draw(points, site.limits.lines, site.band, others)
    steps = (
        [deaths for deaths, _ in points] if len(points) <= 12 else [n for n in _FN_STEPS if n < points[-1][0]]
    )
    frequencies = [term.value for term in site.curve.frequencies]
    line = site.limits.lines.get("intolerable")
    rows = []
    for deaths in sorted({*steps, points[-1][0], *([line.at] if line else [])}):
        frequency = float(site.curve.at(deaths) @ frequencies)
        limits = [line.frequency.value * line.relative(deaths)] if line and line.holds_at(deaths) else []
        limit = "".join(f"{show_apart(one, frequency)} /yr" for one in limits)
        rows.append((show(deaths), f"{show_apart(frequency, *limits)} /yr", limit))
    listing = table(
        figure_columns("Deaths, or more", "Frequency", "Intolerable above"),
        rows,
        "Points of the curve",
        "matrix",
    )
    return [Figure(drawn, f"F-N curve of {each.id}"), without_empty_columns(listing)]


def _curve_of(name: str, site: SiteRisk, curve: Curve) -> Curve:
    own = next(set(event.cases) for event in site.layout.events if event.name == name)
    return curve.part([at for at, case in enumerate(site.layout.cases) if case in own])


def _working(each: Shown) -> list[Block]:
    site: SiteRisk = each.detail
    if not site.exposed:
        return []
    worst = max(site.exposed, key=lambda place: place.peak.value)
    cases = list(zip(site.layout.cases, worst.peak_lethality.tolist(), strict=True))
    if len(cases) > _MOST_ROWS:
        cases.sort(key=lambda pair: -pair[0].frequency.value * site.deaths[pair[0]].value)
    rows = [
        (
            case.label,
            shown(case.frequency),
            shown(site.deaths[case]),
            show(case.frequency.value * site.deaths[case].value),
            show(lethality),
            show(case.frequency.value * lethality),
        )
        for case, lethality in cases
    ]
    titles = figure_columns("Frequency", "Mean deaths", "PLL", "Lethality at the worst place", "Risk there")
    caption = (
        f"Each case. The worst place is {worst.peak_label}, and the last column sums to its "
        f"{worst.peak.show()}"
    )
    known = [own["pll"] for own in each.figures["scenarios"].values()]
    known += [each.figures["people_exposed"], *([each.figures["pll"]] if len(known) > _MOST_SUMMED else [])]
    sums = [each.figures[name] for name in ("pll", "average_risk_exposed", "far") if name in each.figures]
    return [_table([Column("Case", 2.2), *titles], rows, caption), *working(sums, each.id, "Sums", known)]


def _drivers(each: Shown) -> list[Block]:
    if "ranking" not in each.figures:
        return []
    ranked = [(name, each.figures["scenarios"][name]) for name in each.figures["ranking"]["pll"]]
    measures = {
        "pll": "PLL",
        "social_cost": "Social cost",
        "max_individual_risk": "Highest risk",
        "societal_risk": "F-N, nearest its limit",
    }
    shares: list[Row] = [
        (
            Cell(name, strong=True),
            *(percent(own["shares"][m].value) if m in own["shares"] else "" for m in measures),
        )
        for name, own in ranked
    ]
    keys = ("pll", "mean_deaths", "max_deaths", "individual_hazard_index", "mortality_index")
    tolls: list[Row] = [
        (Cell(name, strong=True), *(shown(own.get(key)) for key in keys)) for name, own in ranked
    ]
    titles = figure_columns("PLL", "Mean deaths", "Most deaths", "Hazard index (FAR)", "Deaths per tonne")
    blocks = [_table([Column("Scenario", 2.2), *titles], tolls, "Each scenario, by its PLL")]
    if len(ranked) > 1:
        blocks.append(
            _table(
                [Column("Scenario", 2.2), *figure_columns(*measures.values())],
                shares,
                "Each scenario's share",
            )
        )
    return blocks


def _scenarios(site: SiteRisk) -> list[Block]:
    rows = []
    for event in site.layout.events:
        east, north = event.source.corners[0].tolist()
        where = (
            f"route of {show(event.source.length)} m"
            if event.source.is_route
            else f"[{east:.8g}, {north:.8g}]"
        )
        effects = "\n".join(
            f"{key}: {each.words}" if key else each.words for key, each in event.effects.items()
        )
        written = site.layout.site.scenarios[event.name]
        timing = ", ".join(
            f"{stated_percent(n.value)} {key}" for key, n in (written.timing or {}).items() if n.value
        )
        rows.append(
            (
                Cell(event.name, note=written.name, strong=True),
                Cell(shown(event.frequency), note=timing or None),
                where,
                Cell(effects, note=written.source),
                shown(event.indoor_factor),
            )
        )
    columns = [
        Column("Scenario", 1.8),
        *figure_columns("Frequency"),
        Column("Where", 1.3),
        Column("Effect", 4),
        Column("Indoor factor", 0.8, "right"),
    ]
    return [_table(columns, rows, "Scenarios")]


def _conditions(site: SiteRisk) -> list[Block]:
    conditions, people, blocks = site.layout.conditions, site.layout.people, []
    periods = [Column((period or "always").capitalize(), 1.2, "right") for period in conditions.periods]
    rows: list[list[Cell | str]] = []
    if len(periods) > 1:
        rows.append(
            [
                Cell("Share of the year", strong=True),
                *(stated_percent(s.value) for s in conditions.periods.values()),
            ]
        )
    for name in filter(None, conditions.classes):
        shares = (percent(conditions.weather[period][name].value) for period in conditions.periods)
        rows.append([Cell(f"Weather {name}", strong=True), *shares])
    spots: dict[str, list[int]] = {}
    for at, spot in enumerate(people.spots):
        spots.setdefault(spot.entry, []).append(at)
    for name, own in spots.items():
        cells = []
        for period in conditions.periods:
            count = float(people.count[period][own].sum())
            inside = float(people.count[period][own] @ people.indoors[period][own])
            cells.append(Cell(show(count, 4), note=f"{percent(inside / count)} indoors" if inside else None))
        rows.append([Cell(f"People at {name}", strong=True), *cells])
    if rows:
        blocks.append(_table([Column("In each period", 2.5), *periods], rows, "Periods, weather and people"))
    if roses := conditions.petals:
        blocks.append(Figure(wind_rose.draw(roses), "Where the wind comes from, as a share of the time"))
        directions = sorted({direction for rose in roses.values() for direction in rose})
        for start in range(0, len(directions), _WINDS_ACROSS):
            some = directions[start : start + _WINDS_ACROSS]
            winds = [
                (key or "share", *(percent(rose[each]) if each in rose else "" for each in some))
                for key, rose in roses.items()
            ]
            blocks.append(
                table(["From", *figure_columns(*(f"{each:g}°" for each in some))], winds, "Wind", "matrix")
            )
    return blocks


def _limits(limits: Limits) -> list[Block]:
    rows: list[tuple[str, str, str]] = [
        (f"Individual risk, {group}", shown(band.intolerable, 6), shown(band.negligible, 6))
        for group, band in limits.bands.items()
    ]
    if limits.lines:
        upper, lower = (
            limits.lines[key].words() if key in limits.lines else "" for key in ("intolerable", "negligible")
        )
        rows.append(("Societal risk", upper, lower))
    if not rows:
        return [
            Paragraph("The study's criteria set no limit on risk to people, so nothing is judged.", "note")
        ]
    caption = f"{limits.source}, with any that the study sets" if limits.source else "Criteria"
    return [_table(["Measure", "Intolerable above", "Negligible up to"], rows, caption)]
