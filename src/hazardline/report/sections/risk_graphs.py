"""Each risk graph's path, and the calibration behind the classes."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.hazards.criteria import GRAPH_CLASSES, Criteria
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
from hazardline.report.figures import risk_graph
from hazardline.report.view import Shown, item, items, not_evaluated, remarks, told_apart
from hazardline.study.results import Results


def sections(results: Results) -> list[Section]:
    criteria = item(results, "criteria").detail
    blocks: list[Block] = [
        Section(each.heading, _graph(each, criteria), each.id) for each in items(results, "risk_graph")
    ]
    if criteria:
        blocks.append(Section("Calibration", _calibration(criteria)))
    return [Section("Risk graphs", blocks)]


def _graph(each: Shown, criteria: Criteria) -> list[Block]:
    if not each.figures:
        return [not_evaluated()]
    graph, frequency = each.item, each.detail.demand.frequency
    calibration = criteria.spec.risk_graph
    assert calibration
    edges = filter(None, (calibration.w1_below, calibration.w2_up_to))
    rows = [
        (
            Cell(name, note="governs" if name == each.figures["governing_category"] else None),
            *(path.get(step, "–") for step in ("consequence", "occupancy", "avoidance", "exit")),
            Cell(str(path["sil"]), strong=True),
            getattr(graph, name).reason,
        )
        for name, path in each.figures["categories"].items()
    ]
    columns = [
        *map(Column, ("Category", "Consequence", "Occupancy", "Avoidance", "Exit", "Outcome")),
        Column("Reason", 3),
    ]
    return [
        *facts(
            ("Hazard", graph.row and Cell(graph.row, link=graph.row)),
            ("Demand", Cell(each.figures["demand"], note=frequency and told_apart(frequency, *edges))),
            ("Needs", Cell(each.text("sil"), strong=True)),
            ("Function", graph.sif and Cell(graph.sif, link=graph.sif)),
        ),
        without_empty_columns(table(columns, rows)),
        _drawn(each, criteria),
        *remarks(each),
    ]


def _drawn(each: Shown, criteria: Criteria) -> Figure:
    category = each.figures["governing_category"]
    taken = each.figures["categories"][category]
    path = [taken[step] for step in ("consequence", "occupancy", "avoidance") if step in taken]
    outcomes = {rate: [str(sil) for sil in sils] for rate, sils in criteria.graph_outcomes.items()}
    svg = risk_graph.draw(path, int(taken["exit"].removeprefix("X")) - 1, each.figures["demand"], outcomes)
    return Figure(svg, f"The path of {each.id} through the graph, for {category}, leads to {taken['sil']}.")


def _calibration(criteria: Criteria) -> list[Block]:
    graph = criteria.spec.risk_graph
    assert graph and graph.property_up_to and graph.w1_below and graph.w2_up_to
    money = {
        name: f"Up to {show(limit)} {graph.currency}" for name, limit in graph.property_up_to.items()
    } | {"CD": "Above that"}
    descriptions = {**(graph.descriptions or {}), "property": money}
    classes = [
        (Cell(name, strong=True), *(column.get(name) for column in descriptions.values()))
        for name in GRAPH_CLASSES
    ]
    outcomes = [(Cell(rate, strong=True), *map(str, sils)) for rate, sils in criteria.graph_outcomes.items()]
    origin = (
        "The study has calibrated the graph itself."
        if "risk_graph" in criteria.overridden
        else (
            "The layout is the commonly printed one, not checked against the standard's figure. The "
            "calibration is that of Suominen 2019."
        )
    )
    return [
        table(
            [Column("Class", 0.6), *(Column(name.capitalize(), 3) for name in descriptions)],
            classes,
            "Consequence",
        ),
        table(
            ["Demand", *(Column(f"X{n}", align="centre") for n in range(1, 7))],
            outcomes,
            "Outcomes",
            "matrix",
        ),
        Paragraph(
            "CA leads to X1. CB, CC and CD start at X2, X3 and X4; FB adds one and PB adds one. FA is "
            f"presence under {show((graph.fa_below or 0) * 100)}% of the time. PA needs the failure to be "
            "noticed, manual shutdown to be possible, and time to escape. W1 is under one demand in "
            f"{show(1 / graph.w1_below)} years, and W2 up to one in {show(1 / graph.w2_up_to)}, without "
            f"this function but with the other safeguards. {origin}",
            "note",
        ),
    ]
