"""The basic events and common-cause groups that the trees rest on."""

from __future__ import annotations

from typing import Any

from hazardline.core.inputs import Number
from hazardline.core.shown_working import line
from hazardline.core.words import listed
from hazardline.core.working import Step
from hazardline.report.document import Block, Cell, Column, Paragraph, table, without_empty_columns
from hazardline.report.view import Shown, items, shown
from hazardline.study.results import Results
from hazardline.trees.event_tree import EventTree
from hazardline.trees.fault_tree import FaultTree
from hazardline.trees.formula import Basic

_MOST_FROM_MODELS = 300
_FIELDS = ("frequency", "duration", "failure_rate", "repair_time", "test_interval", "mission_time")


def blocks(results: Results) -> list[Block]:
    used: dict[str, dict[str, Basic]] = {}
    for tree in (*items(results, "fault_tree"), *items(results, "event_tree")):
        detail, known = tree.detail, set(used) if isinstance(tree.detail, EventTree) else ()
        if isinstance(detail, FaultTree | EventTree):
            for name, basic in (
                detail.formula.events() if isinstance(detail, FaultTree) else detail.basics
            ).items():
                for id in basic.members or [name]:
                    if id not in known:
                        used.setdefault(id, {})[tree.id] = basic._replace(value=basic.whole or basic.value)
    written = [each for each in items(results, "event") if each.entry.data is not None]
    rows = [_written(each, used.pop(each.id, {})) for each in written]
    rows += [_modelled(id, trees) for id, trees in list(used.items())[:_MOST_FROM_MODELS]]
    columns = [
        *(Column("Event", 3), Column("Kind", 1), Column("Data", 3), Column("Value", 1.4, "right")),
        *(Column("Source", 2), Column("In", 1.7)),
    ]
    found: list[Block] = [without_empty_columns(table(columns, rows))] if rows else []
    if len(used) > _MOST_FROM_MODELS:
        found.append(Paragraph(f"The Open-PSA files hold {len(used) - _MOST_FROM_MODELS:,} more.", "note"))
    return [*found, *_groups(results)]


def _written(each: Shown, trees: dict[str, Basic]) -> list[Cell | str | None]:
    event = each.item
    head = Cell(each.id, note=each.name, strong=True, anchor=each.id)
    if each.detail is None:
        return [head, None, None, Cell("not evaluated", "bad"), None, None]
    numbers = {field.replace("_", " "): getattr(event, field) for field in ("probability", *_FIELDS)}
    if life := event.weibull:
        numbers |= {"Weibull scale": life.scale, "shape": life.shape, "location": life.location}
    given = {label: number for label, number in numbers.items() if number}
    data = [
        f"{label} {_number(number)}"
        for label, number in given.items()
        if given.keys() - {label} or number.link
    ]
    if event.house is not None:
        data = [f"house event, {'true' if event.house else 'false'}"]
    elif not data and event.failure_rate:
        data = [f"failure rate {_number(event.failure_rate)}"]
    sources = dict.fromkeys(filter(None, [event.source, *(number.source for number in given.values())]))
    value = each.text("probability") or each.text("frequency") or _values(trees)
    uses = f"uses {', '.join(event.uses)}" if event.uses else None
    return [
        head,
        event.kind,
        Cell(", ".join(data), note=uses),
        value,
        "; ".join(sources),
        listed(trees, most=4),
    ]


def _modelled(id: str, trees: dict[str, Basic]) -> list[Cell | str | None]:
    basic = next(iter(trees.values()))
    formula = line(basic.value).numbers if isinstance(basic.value, Step) else None
    head = Cell(id, note=None if basic.members else basic.name, strong=True, anchor=id)
    return [head, basic.kind, formula, _values(trees), None, listed(trees, most=4)]


def _values(trees: dict[str, Basic]) -> Cell:
    """An event that waits for its tree's mission time has a value in each."""
    values = dict.fromkeys(shown(basic.value) for basic in trees.values() if basic.value)
    return Cell("\n".join(values)) if values else Cell("no data" if trees else "not used", "muted")


def _number(number: Number) -> str:
    return f"from {number.link}" if number.value is None else number.quantity.show(number.value, 4)


def _groups(results: Results) -> list[Block]:
    rows = [
        (
            Cell(each.id, note=each.name, strong=True, anchor=each.id),
            ", ".join(each.detail.members) if each.detail else Cell("not evaluated", "bad"),
            _model(each.item, each.detail.factors) if each.detail else None,
            "\n".join(
                f"{'alone' if size == '1' else f'each set of {size}'}: {shown(share)}"
                for size, share in each.figures.get("shares", {}).items()
            ),
        )
        for each in items(results, "common_cause")
    ]
    columns = [
        Column("Group", 2),
        Column("Members", 2),
        Column("Model", 3),
        Column("Share of a member's failures", 2),
    ]
    return [table(columns, rows, "Common-cause groups")] if rows else []


def _model(group: Any, factors: list[Any]) -> Cell:
    name = "β factor" if group.beta else "Multiple Greek letter"
    if group.alpha:
        name = f"α factor, tests {group.testing.replace('-', ' ')}"
    return Cell(name, note=", ".join(f"{factor.label} = {factor.show()}" for factor in factors))
