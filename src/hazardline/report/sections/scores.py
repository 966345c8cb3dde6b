"""Human error by TESEO, and scored indices."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.core.shown_working import inputs
from hazardline.report.document import Block, Cell, Column, Paragraph, Section, table
from hazardline.report.view import Shown, items, not_evaluated, remarks, shown, told_apart, working
from hazardline.study.results import Results


def sections(results: Results) -> list[Section]:
    errors: list[Block] = [
        Section(each.heading, _human_error(each), each.id) for each in items(results, "human_error")
    ]
    indices: list[Block] = [Section(each.heading, _index(each), each.id) for each in items(results, "index")]
    return [Section("Human error", errors), Section("Scored indices", indices)]


def _human_error(each: Shown) -> list[Block]:
    if not each.figures:
        return [not_evaluated()]
    probability = each.figures["probability"]
    rows = [(factor.label, factor.origin.source, factor.show()) for factor in inputs([probability])]
    columns = [Column("Factor"), Column("Taken as", 3), Column("Value", align="right")]
    return [*remarks(each), table(columns, rows, style="matrix"), *working([probability], each.id)]


def _index(each: Shown) -> list[Block]:
    if not each.figures:
        return [not_evaluated()]
    index = each.item
    limits = [] if index.limit is None else [index.limit]
    rows = []
    for place, name in enumerate(each.figures["ranking"], 1):
        picks, score = index.alternatives[name], each.figures["scores"][name]
        cells = [
            Cell(shown(term), note=None if picks[key] == shown(term) else picks[key])
            for key, term in each.detail[name].items()
        ]
        rows.append(
            (
                str(place),
                Cell(name, strong=True),
                *cells,
                Cell(told_apart(score, *limits), strong=True),
            )
        )
    columns = [
        Column("Rank", 0.6, "right"),
        Column("Alternative", 2),
        *(Column(name, align="right") for name in index.factors),
        Column("Index", align="right"),
    ]
    note = (
        f"A {index.better} index is better. An index ranks the alternatives; it is not a frequency or a "
        "probability."
    )
    note += "".join(f" The limit is {show(limit, 6)}." for limit in limits)
    return [
        *remarks(each),
        table(columns, rows),
        Paragraph(note, "note"),
        *working(each.figures["scores"].values(), each.id),
    ]
