"""One form for each LOPA: which number went where, and why a layer earns no credit."""

from __future__ import annotations

from hazardline.core.items import terms_in
from hazardline.core.numerals import show
from hazardline.core.working import Input, Named, walk
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    Paragraph,
    Section,
    Table,
    facts,
    table,
    without_empty_columns,
)
from hazardline.report.sections.targets_verdicts import lopa_verdict
from hazardline.report.view import Shown, items, not_evaluated, remarks, shown, working
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.lopa_credit import Claim, CreditedCause

_MOST_CAUSES_ACROSS = 4
_STAGES = {
    "enabling": "Enabling condition",
    "prevention": "Layer",
    "mitigation": "Mitigation",
    "modifier": "Modifier",
}


def sections(results: Results) -> list[Section]:
    return [
        Section(
            "Layers of protection",
            [Section(each.heading, form(each), each.id) for each in items(results, "lopa")],
        )
    ]


def form(each: Shown) -> list[Block]:
    if each.detail is None:
        return [not_evaluated()]
    analysis: Analysis = each.detail
    lopa = analysis.lopa
    severity = ", ".join(
        f"{one.category.name or ''} {one.category.severity.id}".strip()
        for one in analysis.categories
        if one.category.severity
    )
    blocks: list[Block] = [_verdict(each), *remarks(each)]
    blocks += facts(
        ("Consequence", lopa.consequence if lopa.consequence != each.name else None), ("Severity", severity)
    )
    for start in range(0, len(analysis.causes) if lopa.causes else 0, _MOST_CAUSES_ACROSS):
        blocks.append(_demands(analysis.causes[start : start + _MOST_CAUSES_ACROSS]))
    blocks.append(_outcome(each, analysis))
    if not lopa.causes and any(claim.loss for claim in analysis.causes[0].claims):
        blocks.append(Paragraph("A struck-out figure earns no credit.", "note"))
    terms = [term for path, term in terms_in(each.figures) if path != "frequency_before_modifiers"]
    return blocks + working(terms, each.id)


def _verdict(each: Shown) -> Callout:
    verdict = lopa_verdict(each)
    text = ""
    if "frequency" in each.figures:
        against = f", against a tolerable {each.text('tolerable')}" if "tolerable" in each.figures else ""
        text = f"The consequence is expected at {each.text('frequency')}{against}."
    if each.figures.get("assumed"):
        text += " That figure rests on a function that has no design yet, and is assumed to meet its target."
    return Callout(verdict.text.capitalize().replace("sif", "SIF"), text, verdict.tone or "muted")


def _demands(causes: list[CreditedCause]) -> Table:
    """One column for each cause, multiplied downwards."""
    rows = [
        [Cell("Cause"), *(Cell(cause.text or "", note=_row_of(cause), link=None) for cause in causes)],
        [
            Cell("Frequency"),
            *(Cell(shown(cause.frequency), note=_origin(cause.frequency)) for cause in causes),
        ],
    ]
    lines: dict[tuple[str, str, int], dict[int, Claim]] = {}
    for stage in ("enabling", "prevention"):
        for column, cause in enumerate(causes):
            for claim in (claim for claim in cause.claims if claim.stage == stage):
                repeat = sum(
                    column in found for key, found in lines.items() if key[:2] == (stage, claim.layer.label)
                )
                lines.setdefault((stage, claim.layer.label, repeat), {})[column] = claim
    for claims in lines.values():
        rows.append(
            [_label(next(iter(claims.values()))), *(_factor(claims.get(at)) for at in range(len(causes)))]
        )
    rows.append(
        [Cell("= Demands", strong=True), *(Cell(shown(cause.demand), strong=True) for cause in causes)]
    )
    if not all(cause.sif_answers for cause in causes):
        losses = [
            next((claim.loss for claim in cause.claims if claim.stage == "sif"), None) for cause in causes
        ]
        rows.append(
            [
                Cell("Answered by the SIF"),
                *(Cell("no", "bad", loss) if loss else Cell("yes") for loss in losses),
            ]
        )
    columns = [
        Column("Step", 1.5 + 0.2 * len(causes)),
        *(Column(cause.name, 1.6, "right") for cause in causes),
    ]
    return table(
        columns,
        [row for row in rows if any(cell.text or cell.note for cell in row[1:])],
        "From each cause to a demand",
    )


def _outcome(each: Shown, analysis: Analysis) -> Table:
    """One column for each category."""
    categories = analysis.categories
    figures = [one.figures | analysis.outcomes.get(one.category.name, {}) for one in categories]
    rows: list[list[Cell]] = []

    def add(label: str, name: str, note: str | None = None, strong: bool = False) -> None:
        if any(name in own for own in figures):
            origins = [_origin(own.get(name)) if name == "tolerable" else None for own in figures]
            cells = (
                Cell(shown(own.get(name)), note=origin, strong=strong)
                for own, origin in zip(figures, origins, strict=True)
            )
            rows.append([Cell(label, note=note, strong=strong), *cells])

    if demand := each.text("demand_frequency"):
        rows.append(
            [Cell("Demand frequency", note="all causes together"), *(Cell(demand) for _ in categories)]
        )
    for at, claim in enumerate(
        claim for claim in analysis.causes[0].claims if claim.stage in ("mitigation", "modifier")
    ):
        same = [
            [other for other in cause.claims if other.stage in ("mitigation", "modifier")][at]
            for cause in analysis.causes
        ]
        applies = [
            claim.stage != "modifier" or claim.layer.label in one.category.modifiers for one in categories
        ]
        rows.append(
            [
                _label(claim),
                *(_shared_factor(same, analysis.causes) if does else Cell("–", "muted") for does in applies),
            ]
        )
    add("Escalation", "escalation", "mitigation × modifiers")
    add("= Frequency without the SIF", "frequency_without_sif", strong=True)
    add("Tolerable frequency", "tolerable")
    if analysis.by_pfh or not demand:
        add("Highest tolerable event frequency", "max_event_frequency", "tolerable / escalation")
        add("Required PFH", "required_pfh")
        add("SIL in high-demand or continuous mode", "sil_continuous")
    else:
        add("Required risk reduction", "required_rrf", "frequency without the SIF / tolerable")
        add("Required PFD", "required_pfd")
    if "sil_by_matrix" in each.figures:
        add("SIL by calculation", "sil_by_calculation")
        where = "demand class {likelihood}, severity {severity}, escalation up to {escalation:.0%}"
        rows.append(
            [
                Cell("SIL by the escalation matrix"),
                *(
                    Cell(shown(own["sil_by_matrix"]), note=where.format(**own["matrix_cell"]))
                    for own in figures
                ),
            ]
        )
    add("SIL needed", "sil", strong=True)
    if sif := analysis.sif_figure:
        label = Cell(
            f"{'' if analysis.by_pfh else '× '}{sif.label}",
            note=analysis.function and analysis.function.sif.name,
            link=analysis.lopa.sif,
        )
        note = "computed from its design" if analysis.function and analysis.function.figure else "assumed"
        rows.append([label, *(Cell(shown(sif), note=note) for _ in categories)])
        add("= Frequency with the SIF", "frequency", strong=True)
    titles = [
        (one.category.name or "value").capitalize()
        + (" (governs)" if len(categories) > 1 and one is analysis.governing else "")
        for one in categories
    ]
    columns = [
        Column("Step", 2.2),
        *(Column(title, 1.6 if len(titles) > 1 else 2.2, "right") for title in titles),
    ]
    return without_empty_columns(table(columns, rows, "From the demands to the consequence"))


def _row_of(cause: CreditedCause) -> str | None:
    return f"row {cause.spec.row}" if cause.spec and cause.spec.row else None


def _label(claim: Claim) -> Cell:
    layer = claim.layer
    if claim.stage == "enabling":
        return Cell(f"× {_STAGES[claim.stage]}")
    kind = _STAGES[claim.stage].lower()
    return Cell(
        f"× {layer.label}", note=f"{kind}: {layer.name}" if layer.id and layer.name else kind, link=layer.id
    )


def _factor(claim: Claim | None) -> Cell:
    if claim is None:
        return Cell("–", "muted")
    if claim.loss:
        return Cell(shown(claim.layer.pfd), struck=True, note=f"no credit: {claim.loss}")
    return Cell(shown(claim.layer.pfd), note=None if claim.layer.id else _origin(claim.layer.pfd))


def _shared_factor(claims: list[Claim], causes: list[CreditedCause]) -> Cell:
    lost = [f"{cause.name}: {claim.loss}" for claim, cause in zip(claims, causes, strict=True) if claim.loss]
    if len(lost) in (0, len(claims)):
        return _factor(claims[0])
    return Cell(shown(claims[0].layer.pfd), note=f"no credit against {'; '.join(lost)}")


def _origin(term: Named | None) -> str | None:
    """Where a figure came from, if that is more than "it was typed here"."""
    if term is None or isinstance(term, Input):
        return term and term.origin.source
    if note := getattr(term, "note", None):
        return str(note)
    given = [
        each
        for each in walk([term], lambda each: getattr(each, "note", None) is not None)
        if isinstance(each, Input)
    ]
    if len(given) == 2 and given[0].value < given[1].value == term.value:
        return f"raised from {show(given[0].value)} to {given[1].origin.source}"
    return given[0].origin.source if given else None
