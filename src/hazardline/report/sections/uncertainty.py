"""What sampling showed: chances, percentiles, and what drives each spread."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from hazardline.core.numerals import show
from hazardline.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    Table,
    Tone,
    merge_leading,
    table,
    without_empty_columns,
)
from hazardline.report.sections.doubts import doubts_on
from hazardline.report.sections.judgements import of_function, of_lopa
from hazardline.report.view import Shown, item
from hazardline.study.result_names import title
from hazardline.study.results import Results

if TYPE_CHECKING:
    from hazardline.study.sampling import Sampling

_MOST_CHARTS = 20
_TARGETS = {
    "chance_target_met": "its target is met",
    "chance_tolerable_met": "its frequency is tolerable",
    "chance_criteria_met": "no risk is above its limit",
    "chance_best": "the best option stays the cheapest",
}


def summary(results: Results, brief: bool = True) -> list[Table]:
    """If `brief`, with one result for each item."""
    sampling = results._sampling
    assert sampling
    if not sampling.spreads:
        note = "No input with an `uncertainty` reaches a result, so there is no spread."
        return [table(["Uncertainty"], [[note]])]
    return [each for each in (_spreads(sampling, brief), _chances(sampling, results)) if each.rows]


def sections(results: Results) -> list[Section]:
    if (sampling := results._sampling) is None:
        return []
    from hazardline.study.explaining import given

    method = (
        f"The inputs that have an uncertainty were drawn {sampling.samples:,} times by Latin hypercube "
        f"sampling, from seed {sampling.seed}, and every result was computed again for each draw. Verdicts "
        "elsewhere in this report are those of the point values. Which layers earn credit, and the classes "
        "of a row or risk graph, stay as the point values decide them. The spread covers only the "
        "inputs listed below, and not the models."
    )
    inputs = [
        (name, each.value, each.uncertainty, each.source)
        for name, term in sampling.inputs.items()
        if (each := given(term, results))
    ]
    columns = [
        Column("Input", 3),
        Column("Value", 1.3, "right"),
        Column("Distribution", 2.5),
        Column("Source", 3),
    ]
    parts = [
        Section("What drives the spread", _tornados(sampling)),
        Section("Uncertain inputs", [without_empty_columns(table(columns, inputs))] if inputs else []),
    ]
    return [
        Section(
            "Uncertainty",
            [Paragraph(method), *reversed(summary(results, brief=False)), *(p for p in parts if p.blocks)],
        )
    ]


def _spreads(sampling: Sampling, brief: bool) -> Table:
    rows = [
        [
            Cell(id, strong=True, link=id),
            Cell(title(name) + (f" ({unit})" if (unit := spread.term.quantity.unit) else "")),
            *(
                Cell(show(value))
                for value in (spread.term.value, spread.mean, spread.p5, spread.p50, spread.p95)
            ),
            Cell(spread.drivers[0].name if spread.drivers else ""),
        ]
        for id, own in sampling.spreads.items()
        for name, spread in list(own.items())[: 1 if brief else None]
    ]
    merge_leading(rows, [0])
    figures = [Column(head, 1.2, "right") for head in ("Point", "Mean", "5%", "50%", "95%")]
    return table(
        [Column("Item", 1.6), Column("Result", 3), *figures, Column("Driven most by", 3)], rows, "Spread"
    )


def _chances(sampling: Sampling, results: Results) -> Table:
    rows = []
    for id, own in sampling.chances.items():
        provisos = ", on an assumed PFD" if results[id].get("assumed") else ""
        provisos += ", with some uncertainty left out" if id in sampling.partial else ""
        provisos = provisos or ", on figures that are in doubt" * _is_in_doubt(item(results, id))
        for name, chance in own.items():
            shown = _chance(chance, sampling.samples, is_sure=not provisos)
            rows.append((Cell(id, strong=True, link=id), _TARGETS[name] + provisos, shown))
    return table(
        ["Item", Column("Chance that", 2), Column("Chance", 1, "right")],
        rows,
        "Chance of meeting each target",
    )


def _is_in_doubt(each: Shown) -> bool:
    judge = {"sif": of_function, "lopa": of_lopa}.get(each.entry.kind.name)
    return judge(each).state in ("flawed", "conditional") if judge else bool(doubts_on(each))


def _chance(chance: float, samples: int, is_sure: bool) -> Cell:
    """A count of draws never shows certainty, and rounding never flatters."""
    tone: Tone = "good" if chance >= 0.95 and is_sure else "warn" if chance >= 0.5 else "bad"
    if chance in (0, 1):
        return Cell(f"{'all' if chance else 'none'} of {samples:,} draws", tone)
    return Cell(f"{math.floor(chance * 1000 + 1e-9) / 10:g}%" if chance >= 0.001 else "under 0.1%", tone)


def _tornados(sampling: Sampling) -> list[Block]:
    from hazardline.report.figures import tornado

    mains = {id: next(iter(own.items())) for id, own in sampling.spreads.items()}
    ids = [
        id
        for id, (_, spread) in mains.items()
        if len(spread.drivers) > 1 and math.isfinite(spread.term.value)
    ]
    chosen = sorted(ids, key=lambda id: min(sampling.chances.get(id, {}).values(), default=1.0))[
        :_MOST_CHARTS
    ]
    blocks: list[Block] = [
        Figure(tornado.draw(mains[id][1]), f"{id}, {title(mains[id][0])}: the effect of each input alone")
        for id in ids
        if id in chosen
    ]
    if len(chosen) < len(ids):
        blocks.append(
            Paragraph(f"These are the {len(chosen)} items least likely to meet their targets.", "note")
        )
    return blocks
