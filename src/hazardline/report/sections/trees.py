"""Fault trees and event trees: their results, drawings and data."""

from __future__ import annotations

import sys
from itertools import islice

from hazardline.core.numerals import exceeds
from hazardline.core.words import counted
from hazardline.report.document import Block, Callout, Cell, Column, Figure, Paragraph, Section, facts, table
from hazardline.report.figures import event_tree, fault_tree, fault_tree_curve
from hazardline.report.sections import trees_data, trees_tables
from hazardline.report.view import Shown, items, not_evaluated, percent, remarks, shown
from hazardline.study.results import Results
from hazardline.trees.event_tree import EventTree
from hazardline.trees.fault_tree import FaultTree

_MOST_SHEETS = 200  # shared among the trees
_MOST_SEQUENCES = 300

_METHOD = (
    "The value on each gate is exact for independent basic events at their mean unavailabilities. It comes "
    "from a binary decision diagram, so an event that occurs more than once counts once, and the value may "
    "differ from the sum or product of the gate's inputs."
)
_DEFINITIONS = (
    "In the tables of importance, P is the top's value, and P1 and P0 are its values with the event certain "
    "and impossible. Birnbaum is P1 − P0, criticality is Birnbaum × the event's value / P, RAW is P1 / P, "
    "and RRW is P / P0. Fussell-Vesely is the value of the union of the minimal cut sets that hold the "
    "event, over P."
)
_JOINTLY = (
    "Under each branch is its probability, given the path that leads there. Branches that come from fault "
    "trees, named in brackets, are solved together, so this may differ from the fault tree's own result."
)


def sections(results: Results) -> list[Section]:
    faults, events = list(items(results, "fault_tree")), list(items(results, "event_tree"))
    most = max(3, _MOST_SHEETS // max(1, len(faults)))
    most = sys.maxsize - 1 if results._engine.options.thorough else most
    symbols: set[str] = set()
    own: list[Block] = [Section(each.heading, _fault_tree(each, most, symbols), each.id) for each in faults]
    if symbols:
        notes = [_METHOD, *([_DEFINITIONS] if any("importance" in each.figures for each in faults) else [])]
        own[:0] = [
            *(Paragraph(note, "note") for note in notes),
            Figure(fault_tree.legend(symbols), "Symbols"),
        ]
    data = trees_data.blocks(results)
    return [
        Section("Fault trees", [*own, *([Section("Basic events", data)] if data and faults else [])]),
        Section(
            "Event trees",
            [
                *(Section(each.heading, _event_tree(each), each.id) for each in events),
                *([Section("Basic events", data)] if data and not faults else []),
            ],
        ),
    ]


def assumptions(results: Results) -> list[tuple[str | None, str]]:
    """For the report's list of assumptions."""
    if not any(items(results, "fault_tree")):
        return []
    return [(None, "In fault trees, basic events are independent unless they are in one common-cause group.")]


def _fault_tree(each: Shown, most_sheets: int, symbols: set[str]) -> list[Block]:
    tree = each.detail
    if not isinstance(tree, FaultTree):
        return [not_evaluated()]
    blocks = [_verdict(each, tree), *remarks(each), *_facts(each)]
    drawn = list(islice(fault_tree.sheets(tree), most_sheets + 1))
    for sheet in drawn[:most_sheets]:
        symbols |= sheet.symbols
        caption = f"{each.id}, sheet {sheet.number}: {sheet.top}" if drawn[1:] else f"Fault tree {each.id}"
        blocks.append(Figure(sheet.svg, caption))
    if drawn[most_sheets:]:
        gates = counted(sum(bool(box.inputs) for box in tree.boxes.values()), "gate")
        text = (
            f"The tree has {gates}, and only its first {most_sheets} sheets are drawn. Run with --thorough "
            "to draw them all."
        )
        blocks.append(Paragraph(text, "note"))
    return [
        *blocks,
        *trees_tables.cut_sets(each, tree),
        *trees_tables.importance(each, tree),
        *_curve(each, tree),
    ]


def _verdict(each: Shown, tree: FaultTree) -> Block:
    top = tree.boxes[tree.top].name or tree.top
    if tree.value is None:
        return Callout(
            f"{top}: no figure", "Some events have no data, so the cut sets are only ranked.", "warn"
        )
    title = f"{top}: {tree.value.quantity.name} {tree.value.show()}"
    average = each.figures.get("time_average")
    if average and exceeds(average.value, tree.value.value):
        return Callout(
            title, f"With the periodic tests, the average over time is higher: {average.show()}.", "warn"
        )
    return Callout(title)


def _facts(each: Shown) -> list[Block]:
    orders = each.figures.get("cut_sets_by_order", {})
    by_order = ", ".join(f"{trees_tables.spaced(count)} of order {order}" for order, count in orders.items())
    if omitted := each.figures.get("cut_sets_omit"):
        by_order += (
            f". Sets that hold one of {counted(len(omitted), 'event')} of probability 0 are not counted."
        )
    count = each.figures.get("cut_set_count")
    return facts(
        ("Probability during the mission", each.text("mission_probability")),
        ("Average over time", each.text("time_average")),
        ("Rare-event approximation", trees_tables.approximation(each, "rare_event")),
        ("Min-cut upper bound", trees_tables.approximation(each, "min_cut_upper_bound")),
        ("Minimal cut sets", None if count is None else Cell(trees_tables.spaced(count), note=by_order)),
    )


def _curve(each: Shown, tree: FaultTree) -> list[Block]:
    curve = each.figures.get("over_time")
    if not curve or not tree.value or not 0 < max(curve["values"]) < float("inf"):
        return []
    average, quantity = each.figures.get("time_average"), tree.value.quantity
    what = f"{quantity.name.capitalize()} of {tree.top}" + (f", {quantity.unit}" if quantity.unit else "")
    svg = fault_tree_curve.draw(curve["hours"], curve["values"], what, average.value if average else None)
    return [Figure(svg, f"{each.id} over time, from when all components are new")]


def _event_tree(each: Shown) -> list[Block]:
    tree = each.detail
    if not isinstance(tree, EventTree):
        lacks_data = "outcomes" in each.figures
        return [Callout("No figures", "Some events have no data.", "warn") if lacks_data else not_evaluated()]
    start = tree.root.value.value if tree.root.value else 0.0
    rows = [
        (Cell(name, strong=True), shown(term), percent(term.value / start) if start else None)
        for name, term in each.figures["outcomes"].items()
    ]
    columns = [Column("Outcome", 4), Column(tree.quantity.name.capitalize(), 1.3, "right")]
    blocks: list[Block] = [*remarks(each), table([*columns, Column("Share", 1.3, "right")], rows, "Outcomes")]
    if "initiating_frequency" not in each.figures and not tree.quantity.unit:
        blocks.append(
            Paragraph("The model has no initiating frequency, so these hold once it has occurred.", "note")
        )
    sequences = len(each.figures["sequences"])
    if sequences > _MOST_SEQUENCES:
        text = f"With {counted(sequences, 'sequence')} it is too large to draw. The JSON lists them."
        return [*blocks, Paragraph(text, "note")]
    drawn = event_tree.sheets(tree)
    for number, svg in enumerate(drawn, 1):
        blocks.append(Figure(svg, f"{each.id}, sheet {number}" if drawn[1:] else f"Event tree {each.id}"))
    return [*blocks, *([Paragraph(_JOINTLY, "note")] if tree.logic.names else [])]
