"""One form for each LOPA: which number went where, and why a layer earns no credit."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import Any

from hazardline.core.items import terms_in
from hazardline.core.numerals import show
from hazardline.core.working import Input, Named, walk
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    Section,
    Table,
    facts,
    table,
    without_empty_columns,
)
from hazardline.report.sections.judgements import demand_rate, frequency_and_limit, of_lopa, why_assumed
from hazardline.report.view import (
    Shown,
    grounds,
    in_its_band,
    items,
    not_evaluated,
    remarks,
    shown,
    stated_percent,
    told_apart,
    working,
)
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis, Assessed
from hazardline.targets.lopa_credit import Claim, CreditedCause

_MOST_CAUSES_ACROSS = 4
_ROWS_OF_HALF_A_PAGE = 15
_NOT_IN_WORKING = ("frequency_before_modifiers", "frequency_exact")
_AGAINST_TOLERABLE = ("frequency_without_sif", "frequency", "frequency_exact")
_STAGES = {
    "enabling": "Enabling condition",
    "prevention": "Layer",
    "mitigation": "Mitigation",
    "modifier": "Modifier",
}


def sections(results: Results) -> list[Section]:
    forms: list[Block] = []
    for each in items(results, "lopa"):
        blocks = form(each)
        rows = sum(len(block.rows) for block in blocks if isinstance(block, Table))
        forms.append(Section(each.heading, blocks, each.id, new_page=rows > _ROWS_OF_HALF_A_PAGE))
    return [Section("Layers of protection", forms)]


def assumptions(results: Results) -> list[tuple[str | None, str]]:
    found: list[tuple[str | None, str]] = []
    for each in items(results, "lopa"):
        if each.detail:
            found.append(
                (
                    each.id,
                    "Layers that name no equipment in common fail independently of each other and of the "
                    "cause.",
                )
            )
        if each.figures.get("assumed") and each.item.sif_pfd:
            found.append((each.id, "The SIF's PFD is taken as it is claimed, with no design behind it."))
    return found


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
        some = range(start, min(start + _MOST_CAUSES_ACROSS, len(analysis.causes)))
        blocks.append(_demands([analysis.causes[at] for at in some]))
        if not _escalates_alike(analysis):
            blocks += [_escalations(analysis, one, some) for one in analysis.categories]
    blocks.append(_outcome(each, analysis))
    if _is_plain_product(each, analysis):
        return blocks
    terms = [
        term
        for path, term in terms_in(each.figures)
        if not path.startswith("causes/") and path.rpartition("/")[2] not in _NOT_IN_WORKING
    ]
    return blocks + working(terms, each.id)


def _verdict(each: Shown) -> Callout:
    judged, (frequency, tolerable) = of_lopa(each), frequency_and_limit(each)
    against = tolerable and f", against a tolerable {tolerable}"
    sentences = [frequency and f"The consequence is expected at {frequency}{against}."]
    if _differs(each.figures) and each.figures["frequency_exact"].value > each.figures["frequency"].value:
        exact = _figure(each.figures, "frequency_exact")
        sentences.append(f"Over the layers' actual equipment and test intervals it is {exact}.")
    sentences.append(judged.why or (why_assumed(each) if each.figures.get("assumed") else ""))
    return Callout(judged.title, " ".join(filter(None, sentences)), judged.tone)


def _figure(figures: dict[str, Any], name: str) -> str:
    """With the digits that it takes to follow the form to its SIL and its verdict."""
    figure = figures.get(name)
    if figure and name in ("required_rrf", "required_pfd", "required_pfh"):
        return in_its_band(figure)
    if figure and name in _AGAINST_TOLERABLE and "tolerable" in figures:
        return told_apart(figure, figures["tolerable"].value)
    if figure and name == "tolerable":
        return told_apart(figure, *(figures[other].value for other in _AGAINST_TOLERABLE if other in figures))
    return shown(figure)


def _is_plain_product(each: Shown, analysis: Analysis) -> bool:
    """Whether the form can be multiplied downwards, so that a table of working would only repeat it."""
    is_special = analysis.by_pfh or each.figures.get("assumed")
    return (
        _escalates_alike(analysis) and all(cause.sif_answers for cause in analysis.causes) and not is_special
    )


def _differs(figures: dict[str, Any]) -> bool:
    return "frequency_exact" in figures and _figure(figures, "frequency_exact") != _figure(
        figures, "frequency"
    )


def _after_event(cause: CreditedCause) -> list[Claim]:
    return [claim for claim in cause.claims if claim.stage in ("mitigation", "modifier")]


def _escalates_alike(analysis: Analysis) -> bool:
    return len({tuple(_after_event(cause)) for cause in analysis.causes}) == 1


def _applies(claim: Claim, assessed: Assessed) -> bool:
    return claim.stage != "modifier" or claim.layer.label in assessed.category.modifiers


def _factor_rows(claims_by_cause: list[list[Claim]]) -> list[list[Cell]]:
    """A row for each layer, with a cell for each cause."""
    lines: dict[tuple[str, str, int], dict[int, Claim]] = {}
    for column, claims in enumerate(claims_by_cause):
        seen: Counter[tuple[str, str]] = Counter()
        for claim in claims:
            key = claim.stage, _name(claim)
            seen[key] += 1
            lines.setdefault((*key, seen[key]), {})[column] = claim
    order = list(_STAGES)
    return [
        [_label(next(iter(found.values()))), *(_factor(found.get(at)) for at in range(len(claims_by_cause)))]
        for _, found in sorted(lines.items(), key=lambda line: order.index(line[0][0]))
    ]


def _escalations(analysis: Analysis, assessed: Assessed, some: range) -> Table:
    """Where the causes differ in their mitigation or their modifiers."""
    causes = [analysis.causes[at] for at in some]
    rows = _factor_rows(
        [[claim for claim in _after_event(cause) if _applies(claim, assessed)] for cause in causes]
    )
    rows.append(
        [
            Cell("= Escalation", strong=True),
            *(Cell(shown(assessed.escalations[at]), strong=True) for at in some),
        ]
    )
    of = f", for {assessed.category.name}" if len(analysis.categories) > 1 else ""
    return table(_cause_columns(causes), rows, f"The escalation of each cause{of}")


def _cause_columns(causes: list[CreditedCause]) -> list[Column]:
    return [Column("Step", 1.5 + 0.2 * len(causes)), *(Column(cause.name, 1.6, "right") for cause in causes)]


def _demands(causes: list[CreditedCause]) -> Table:
    """One column for each cause, multiplied downwards."""
    rows = [
        [Cell("Cause"), *(Cell(cause.text or "", note=_row_of(cause)) for cause in causes)],
        [
            Cell("Frequency"),
            *(Cell(shown(cause.frequency), note=_origin(cause.frequency)) for cause in causes),
        ],
    ]
    before = ("enabling", "prevention")
    rows += _factor_rows([[claim for claim in cause.claims if claim.stage in before] for cause in causes])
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
    rows.append([Cell("Source and notes"), *(Cell(note=grounds(cause.spec)) for cause in causes)])
    return table(
        _cause_columns(causes),
        [row for row in rows if any(cell.text or cell.note for cell in row[1:])],
        "From each cause to a demand",
    )


def _outcome(each: Shown, analysis: Analysis) -> Table:
    """One column for each category."""
    categories = analysis.categories
    named = each.figures.get("categories", {})
    figures = [named.get(one.category.name, each.figures) for one in categories]
    rows: list[list[Cell]] = []

    def add(label: str, name: str, basis: str = "", strong: bool = False) -> None:
        if any(name in own for own in figures):
            cells = [Cell(_figure(own, name), strong=strong) for own in figures]
            rows.append([Cell(label, strong=strong), Cell(basis, "muted"), *cells])

    def add_alike(label: Cell, basis: str, cell: Cell, applies: list[bool] | None = None) -> None:
        cells = [cell if does else Cell("–", "muted") for does in applies or [True] * len(categories)]
        rows.append([label, Cell(basis, "muted"), *cells])

    if demand := demand_rate(each):
        add_alike(Cell("Demand frequency"), "all causes together", Cell(demand))
    if _escalates_alike(analysis):
        for claim in _after_event(analysis.causes[0]):
            label, factor = _label(claim), _factor(claim)
            basis = "; ".join(filter(None, (label.note, factor.note)))
            applies = [_applies(claim, one) for one in categories]
            add_alike(replace(label, note=None), basis, replace(factor, note=None), applies)
        if not demand and _after_event(analysis.causes[0]):
            add("= Escalation", "escalation", strong=True)
    else:
        add("× Escalation", "escalation", "the mean over the causes, by their demands")
    has_sif = analysis.sif_figure or analysis.lopa.sif
    add("= Frequency without the SIF" if has_sif else "= Frequency", "frequency_without_sif", strong=True)
    sources = dict.fromkeys(filter(None, (_origin(own.get("tolerable")) for own in figures)))
    add("Tolerable frequency", "tolerable", "; ".join(sources))
    if analysis.by_pfh or not demand:
        add("Highest tolerable event frequency", "max_event_frequency", "tolerable / escalation")
        add("Required PFH", "required_pfh", "the same, an hour")
        add("SIL in high-demand or continuous mode", "sil_continuous")
    else:
        add("Required risk reduction", "required_rrf", "frequency / tolerable")
        if any(own["required_pfd"].value < 1 for own in figures if "required_pfd" in own):
            add("Required PFD", "required_pfd", "tolerable / frequency")
    if "sil_by_matrix" in each.figures:
        add("SIL by calculation", "sil_by_calculation")
        where = "demand class {likelihood}, severity {severity}, escalation up to {}"
        cells = dict.fromkeys(
            where.format(stated_percent(cell["escalation"]), **cell)
            for own in figures
            if (cell := own["matrix_cell"])
        )
        add("SIL by the escalation matrix", "sil_by_matrix", "\n".join(cells))
    add("SIL needed", "sil", strong=True)
    if sif := analysis.sif_figure:
        is_designed = analysis.function and analysis.function.figure
        basis = (
            "computed from its design" if is_designed else "claimed" if analysis.lopa.sif_pfd else "assumed"
        )
        if analysis.function and analysis.function.sif.bypassed:
            basis = "it is bypassed"
        if not all(cause.sif_answers for cause in analysis.causes):
            basis += "; only for the causes that it answers"
        label = Cell(f"{'' if analysis.by_pfh else '× '}{sif.label}", mentions=[analysis.lopa.sif or ""])
        add_alike(label, basis, Cell(in_its_band(sif)))
        add("= Frequency with the SIF", "frequency", strong=True)
    if any(map(_differs, figures)):
        add("Exact frequency", "frequency_exact", "over the layers' actual equipment and test intervals")
    titles = [
        (one.category.name or "value").capitalize()
        + (" (governs)" if len(categories) > 1 and one is analysis.governing else "")
        for one in categories
    ]
    columns = [Column("Step", 2.2), Column("Basis", 2.6), *(Column(title, 1.2, "right") for title in titles)]
    return without_empty_columns(table(columns, rows, "From the demands to the consequence"))


def _row_of(cause: CreditedCause) -> str | None:
    return f"row {cause.spec.row}" if cause.spec and cause.spec.row else None


def _name(claim: Claim) -> str:
    """A cause's own modifier is labelled with the cause, which its column says already."""
    return str(claim.path[-1]) if claim.stage == "modifier" else claim.layer.label


def _label(claim: Claim) -> Cell:
    layer = claim.layer
    if claim.stage == "enabling":
        return Cell(f"× {_STAGES[claim.stage]}")
    kind = _STAGES[claim.stage].lower()
    note = f"{kind}: {layer.name}" if layer.id and layer.name else kind
    return Cell(f"× {_name(claim)}", note=note, mentions=[layer.id] if layer.id else [])


def _factor(claim: Claim | None) -> Cell:
    if claim is None:
        return Cell("–", "muted")
    if claim.loss:
        return Cell(shown(claim.layer.pfd), struck=True, note=f"no credit: {claim.loss}")
    return Cell(shown(claim.layer.pfd), note=None if claim.layer.id else _origin(claim.layer.pfd))


def _origin(term: Named | None) -> str | None:
    """Where a figure came from, if that is more than "it was typed here"."""
    if term is None or isinstance(term, Input):
        return term.origin.source if term else None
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
