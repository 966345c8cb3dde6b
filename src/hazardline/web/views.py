"""What is computed for one page: the report's own section for an item, and what its editor needs beside."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator
from typing import Any

from hazardline.core.items import Result, imported, plain, terms_in
from hazardline.core.quantities import FREQUENCY, PROBABILITY
from hazardline.core.working import Named
from hazardline.report import view
from hazardline.report.document import Block, Callout, Figure, Section, Table
from hazardline.report.sections import summary
from hazardline.report.verdicts import verdict_tables
from hazardline.study.figures import flattened, written
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis
from hazardline.trees.event_tree import EventTree
from hazardline.web.blocks import Handles, Presenter

_SECTIONS = {
    "worksheet": "worksheets:sections",
    "emergency_plan": "planning:emergency_plans",
    **dict.fromkeys(("human_error", "index"), "scores:sections"),
    "risk_graph": "risk_graphs:sections",
    "lopa": "lopa:sections",
    "sif": "sif:sections",
    **dict.fromkeys(("fault_tree", "event_tree"), "trees:sections"),
    **dict.fromkeys(("site", "exposure", "history", "indicator"), "risk:sections"),
    **dict.fromkeys(("loss", "decision"), "decisions:sections"),
}
_MOST_FIGURES = 120
_MOST_CUT_SETS = 50


def overview(results: Results, handles: Handles) -> dict[str, Any]:
    """The study's standing is in the report's own words, so that the two never disagree."""
    standing = [
        block
        for section in summary.sections(results)
        for block in section.blocks
        if isinstance(block, Callout)
    ]
    return {
        "standing": Presenter().data(standing),
        "blocks": Presenter(handles).data(verdict_tables(results)),
    }


def verdicts(results: Results) -> list[tuple[str, list[tuple[str, str | None]]]]:
    """Each item's verdicts in the report's words, with their tones. A yes or no alone can flatter."""
    found: dict[str, dict[tuple[str, str | None], None]] = {}
    for table in verdict_tables(results):
        if table.columns[-1].title != "Verdict":
            continue
        id = None
        for first, *_, last in table.rows:
            if (id := id if first.covered else first.link) and last.text:
                found.setdefault(id, {})[last.text, last.tone] = None
    return [(id, list(own)) for id, own in found.items()]


def item_view(results: Results, id: str, handles: Handles) -> dict[str, Any]:
    each = view.item(results, id)
    kind, blocks = each.entry.kind.name, _own_section(results, id)
    figures = [[path, written(figure)] for path, figure in flattened(each.figures)]
    data: dict[str, Any] = {"figures": figures[:_MOST_FIGURES]}
    if kind == "worksheet":
        blocks = [block for block in blocks if not (isinstance(block, Table) and block.style == "dense")]
    elif kind in ("fault_tree", "event_tree"):
        blocks = list(_without_drawings(blocks))
        data |= _fault_tree(results, each) if kind == "fault_tree" else _event_tree(each)
    elif isinstance(each.detail, Analysis):
        data["causes"] = _credits(each.detail, handles, id)
    terms = (term for _, term in terms_in(each.figures))
    return data | {"blocks": Presenter(handles, id, terms).data(blocks)}


def bow_tie(results: Results, id: str) -> dict[str, Any]:
    from hazardline.report.sections.bow_ties import figures

    return {"blocks": Presenter().data(figures(results, id))}


class _OneListed(dict[str, Result]):
    """Every result can be looked up, but of the item's own kind and its like only the item is listed."""

    shown: str

    def items(self) -> Any:
        return [
            (id, result) for id, result in super().items() if id == self.shown or result.kind not in _SECTIONS
        ]


def _own_section(results: Results, id: str) -> list[Block]:
    """The report's section for the item, made without making those of all its kind."""
    if (name := _SECTIONS.get(results._all[id].kind)) is None:
        return []
    narrowed = copy.copy(results)
    narrowed._all = listed = _OneListed(results._all)
    listed.shown = id
    sections = imported(f"report.sections.{name}")(narrowed)
    return next((section.blocks for section in _nested(sections) if section.anchor == id), [])


def _nested(blocks: Iterable[Block]) -> Iterator[Section]:
    for block in blocks:
        if isinstance(block, Section):
            yield block
            yield from _nested(block.blocks)


def _without_drawings(blocks: Iterable[Block]) -> Iterator[Block]:
    """The page has a drawing of its own, on which the tree is edited."""
    for block in blocks:
        if isinstance(block, Section):
            if inner := list(_without_drawings(block.blocks)):
                yield Section(block.title, inner)
        elif not (isinstance(block, Figure) and "data-id" in block.svg):
            yield block


def _fault_tree(results: Results, each: view.Shown) -> dict[str, Any]:
    from hazardline.report.figures.fault_tree import whole

    quantity = FREQUENCY if "frequency" in each.figures else PROBABILITY
    cut_sets = [
        {"events": cut["events"], "value": quantity.show(plain(cut[quantity.name]))}
        for cut in each.figures.get("cut_sets", ())[:_MOST_CUT_SETS]
    ]
    return {"drawings": list(filter(None, [whole(results, each.id)])), "cutSets": cut_sets}


def _event_tree(each: view.Shown) -> dict[str, Any]:
    from hazardline.report.figures.event_tree import sheets

    return {"drawings": sheets(each.detail) if isinstance(each.detail, EventTree) else []}


def _credits(analysis: Analysis, handles: Handles, id: str) -> list[dict[str, Any]]:
    """For each cause, the figure that each field of the form gave, and why any earns no credit."""

    def figure(term: Named | None) -> dict[str, Any] | None:
        return {"text": term.show(), "working": handles.name(term, id)} if term else None

    return [
        {
            "name": cause.name,
            "text": cause.text,
            "frequency": figure(cause.frequency),
            "demand": figure(cause.demand),
            "claims": [
                {"path": claim.path, "figure": figure(claim.layer.pfd), "loss": claim.loss}
                for claim in cause.claims
            ],
        }
        for cause in analysis.causes
    ]
