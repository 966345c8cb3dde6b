"""A study's LOPAs as one table: a row for each cause, and formulas that follow the inputs."""

from __future__ import annotations

from hazardline.core.inputs import Number
from hazardline.core.items import Entry
from hazardline.core.raw import dig
from hazardline.core.sil import Sil
from hazardline.formats.sheets.export import fields
from hazardline.formats.sheets.export.blocks import Block, Cell, Heading, number_text, text_cell
from hazardline.formats.sheets.export.rows import extra_cells, figure_cell, named
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.lopa_credit import RAREST_CONTROL_FAILURE, Claim, CreditedCause
from hazardline.targets.safeguards import BEST_CONTROL_PFD

_OWN, _RRF, _SIL, _SIF_PFD, _WITH, _MET, _NOTES = (
    f"{name}{fields.COMPUTED}"
    for name in (
        "Frequency without SIF (/yr)",
        "Required RRF",
        "Required SIL",
        "SIF PFD",
        "Frequency with SIF (/yr)",
        "Tolerable met",
        "Remarks",
    )
)
_VERDICTS = (("yes", "#c6e5b3"), ("no", "#ec8b83"))
_GROUPS = ("IPL", "Common IPL", "Mitigation", "Modifier", "Cause modifier")


def lopa_block(entries: list[Entry], results: Results, safeguards: Block | None) -> Block:
    analyses = {
        entry.id: detail
        for entry in entries
        if isinstance(detail := results[entry.id]._detail, Analysis) and _fits(detail)
    }
    counts = dict.fromkeys(_GROUPS, 0)
    for cause in (cause for each in analyses.values() for cause in each.causes):
        for group in _GROUPS:
            counts[group] = max(counts[group], sum(_group(claim) == group for claim in cause.claims))
    counts["IPL"] += 1  # One to spare, for the layer that closes a gap.
    pairs = [
        (f"{group} {at}", "PFD" if group in fields.LAYERS else "value")
        for group, count in counts.items()
        for at in range(1, count + 1)
    ]
    has_name, has_notes = (any(dig(entry.data, (key,)) for entry in entries) for key in ("name", "notes"))
    headings = [
        Heading("LOPA id", 14),
        *([Heading("Name", 22)] if has_name else []),
        Heading("Consequence", 28),
        Heading(fields.TOLERABLE, 11, "small"),
        Heading(fields.CAUSE, 22),
        *(
            [Heading(fields.DESCRIPTION, 26)]
            if any(cause.spec and cause.spec.name for each in analyses.values() for cause in each.causes)
            else []
        ),
        Heading(fields.FREQUENCY, 11, "small"),
        Heading(fields.ENABLING, 9.5, "number"),
        *(
            each
            for name, word in pairs
            for each in (Heading(name, 24 if word == "PFD" else 13), Heading(f"{name} {word}", 10, "number"))
        ),
        *(Heading(name, 12, "small", True) for name in (_OWN, fields.SUM)),
        Heading(_RRF, 12, "number", True),
        Heading(_SIL, 12, "class", True),
        Heading("SIF", 12),
        *(Heading(name, 12, "small", True) for name in (_SIF_PFD, _WITH)),
        Heading(_MET, 12, "class", True, colours=_VERDICTS),
        Heading(_NOTES, 44, is_computed=True),
        *([Heading("Notes", 36)] if has_notes else []),
    ]
    block = Block(
        "LOPA",
        [
            "Layers of protection. Change a frequency, a modifier or a safeguard's PFD, and the formulas "
            "follow."
        ],
        headings,
    )
    writer = _Writer(block, results, safeguards, [f"{name} {word}" for name, word in pairs])
    for entry in entries:
        first = {"LOPA id": text_cell(entry.id)} | {
            header: text_cell(dig(entry.data, path)) for header, path in fields.PLAIN["lopa"].items()
        }
        first |= extra_cells("lopa", entry.data)
        headings += [
            Heading(name, 20)
            for name in extra_cells("lopa", entry.data)
            if all(each.name != name for each in headings)
        ]
        if entry.id in analyses:
            writer.add(entry.id, analyses[entry.id], first)
        else:
            block.rows.append(
                first | {_NOTES: Cell("It has no causes or has an error, so its inputs are in Other data.")}
            )
    return block


def _fits(analysis: Analysis) -> bool:
    """Whether its causes and modifiers have names that a cell keeps as they are."""
    names = [*(analysis.lopa.causes or ()), *(str(path[-1]) for *_, path in analysis.lopa.every_modifier())]
    return bool(analysis.lopa.causes) and all(name and text_cell(name).value == name for name in names)


def _group(claim: Claim) -> str | None:
    is_own = claim.path[0] == "causes"
    return {
        "prevention": "IPL" if is_own else "Common IPL",
        "mitigation": "Mitigation",
        "modifier": "Cause modifier" if is_own else "Modifier",
    }.get(claim.stage)


def _input(number: Number | None, value: float) -> Cell:
    """A figure that comes from another item is shown as computed."""
    is_written = number is not None and number.value is not None
    return Cell(
        float(number_text(number.value if number and number.value is not None else value)),
        is_computed=not is_written,
    )


class _Writer:
    def __init__(self, block: Block, results: Results, safeguards: Block | None, factors: list[str]) -> None:
        self.block, self.results, self.safeguards, self.factors = block, results, safeguards, factors
        self.listed = (
            {row["Safeguard id"].text: at for at, row in enumerate(safeguards.rows)} if safeguards else {}
        )

    def add(self, id: str, analysis: Analysis, first: dict[str, Cell]) -> None:
        block, top, result = self.block, len(self.block.rows), self.results[id]
        remarks: list[list[str]] = []
        for cause, escalation in zip(analysis.causes, analysis.governing.escalations, strict=True):
            assert cause.demand
            row, notes = self._cause(id, cause, analysis, top)
            row[_OWN] = row[_OWN]._replace(value=cause.demand.value * escalation.value)
            block.rows.append(row)
            remarks.append(notes)
        block.rows[top] |= first
        row, last = block.rows[top], len(block.rows) - 1
        at = {
            name: block.address(name, top) for name in (fields.SUM, fields.TOLERABLE, _RRF, _SIF_PFD, _WITH)
        }
        row[fields.SUM] = Cell(
            result["frequency_without_sif"], f"=SUM({block.address(_OWN, top)}:{block.address(_OWN, last)})"
        )
        if "frequency" in result:
            unanswered = "".join(
                f"+{block.address(_OWN, line)}*(1-{at[_SIF_PFD]})"
                for line, cause in enumerate(analysis.causes, top)
                if not cause.sif_answers
            )
            formula = f"={at[fields.SUM]}*PRODUCT(1,{at[_SIF_PFD]}){unanswered}"
            row[_WITH] = Cell(result["frequency"], None if analysis.by_pfh else formula)
            row[_SIF_PFD] = (
                Cell(analysis.sif_figure.value) if analysis.sif_figure and not analysis.by_pfh else Cell()
            )
        if "tolerable" in result:
            stated = analysis.lopa.tolerable.get(None) if isinstance(analysis.lopa.tolerable, dict) else None
            row[fields.TOLERABLE] = _input(stated, result["tolerable"])
            row[_RRF] = Cell(
                figure_cell(result["required_rrf"]).value, f"={at[fields.SUM]}/{at[fields.TOLERABLE]}"
            )
            is_plain = not analysis.by_pfh and result["sil"] == result["sil_by_calculation"]
            row[_SIL] = Cell(result["sil"], f"={_band(at[_RRF])}" if is_plain else None)
            if "tolerable_met" in result:
                met = f'=IF(ROUND({at[_WITH]}/{at[fields.TOLERABLE]},11)<=1,"yes","no")'
                row[_MET] = Cell(
                    figure_cell(result["tolerable_met"]).value, met if not analysis.by_pfh else None
                )
        elif "sil" in result:
            row[_SIL] = Cell(result["sil"])
        remarks[0][:0] = _remarks(analysis, dict(result))
        for own, notes in zip(block.rows[top:], remarks, strict=True):
            own[_NOTES] = text_cell(" ".join(notes))

    def _cause(
        self, id: str, cause: CreditedCause, analysis: Analysis, top: int
    ) -> tuple[dict[str, Cell], list[str]]:
        assert cause.spec and cause.frequency
        block, line, data = self.block, len(self.block.rows), self.results.study._entries[id].data
        row = {
            fields.CAUSE: Cell(cause.name),
            fields.DESCRIPTION: text_cell(cause.spec.name),
            fields.FREQUENCY: _input(cause.spec.frequency, cause.frequency.value),
        }
        numbers = {path: number for _, (number, _), path in analysis.lopa.every_modifier()}
        counts, notes, unused = dict.fromkeys(_GROUPS, 0), [], set()
        for claim in cause.claims:
            if claim.loss and claim.layer.pfd:
                notes.append(f"{claim.layer.label} earns no credit: {claim.loss}.")
            if claim.stage == "enabling" and claim.layer.pfd:
                row[fields.ENABLING] = _input(cause.spec.enabling, claim.layer.pfd.value)
                unused |= {fields.ENABLING} if claim.loss else set()
            if not (group := _group(claim)):
                continue
            counts[group] += 1
            name, is_repeat = f"{group} {counts[group]}", line > top and claim.path[0] != "causes"
            if claim.stage == "modifier" and claim.layer.pfd:
                cell = _input(numbers[claim.path], claim.layer.pfd.value)
                row[f"{name} value"] = (
                    Cell(cell.value, f"={block.address(f'{name} value', top)}", True) if is_repeat else cell
                )
                unused |= (
                    {f"{name} value"}
                    if claim.loss or claim.layer.name not in analysis.governing.category.modifiers
                    else set()
                )
            else:
                row[f"{name} PFD"] = self._pfd(claim)
            if not is_repeat:
                written = dig(data, claim.path) or dig(data, claim.path[:-1])
                row[name] = text_cell(
                    claim.path[-1] if claim.stage == "modifier" else named(written, self.results)
                )
        frequency = block.address(fields.FREQUENCY, line)
        hazard = self.results.study._entries[cause.spec.row].item if cause.spec.row else None
        if (cause.spec.kind or (hazard and hazard.cause_kind)) == "bpcs":
            frequency = f"MAX({frequency},{number_text(RAREST_CONTROL_FAILURE)})"
        factors = ",".join(
            block.address(name, line) for name in (fields.ENABLING, *self.factors) if name not in unused
        )
        return row | {_OWN: Cell(0.0, f"={frequency}*PRODUCT(1,{factors})")}, notes

    def _pfd(self, claim: Claim) -> Cell:
        """What the layer is credited with, from the safeguards' sheet."""
        layer = claim.layer
        if layer.pfd is None or claim.loss:
            return Cell(1.0, is_computed=True) if layer.id else Cell()
        if not self.safeguards or layer.id not in self.listed:
            return Cell(layer.pfd.value, is_computed=True)
        cell = f"{self.safeguards.name}!{self.safeguards.address('PFD', self.listed[layer.id])}"
        is_capped = layer.control_system or self.results.study._entries[layer.id].item.kind == "alarm"
        return Cell(layer.pfd.value, f"=MAX({cell},{BEST_CONTROL_PFD})" if is_capped else f"={cell}", True)


def _band(rrf: str) -> str:
    formula = f'"{Sil.MORE_LAYERS}"'
    for power in range(5, -1, -1):
        formula = f'IF(ROUND({rrf}/{10**power},11)<=1,"{Sil(power - 1)}",{formula})'
    return formula


def _remarks(analysis: Analysis, figures: dict[str, object]) -> list[str]:
    notes = []
    if len(analysis.categories) > 1:
        notes.append(f"Shown for {analysis.governing.category.name}, the category that governs.")
    if analysis.by_pfh:
        notes.append(
            "The SIF is judged by its PFH, so the verdict is a value and does not follow the inputs."
        )
    elif "sil_by_matrix" in figures:
        notes.append(f"The escalation matrix asks for {figures['sil_by_matrix']}.")
    if figures.get("assumed") and analysis.sif_figure:
        notes.append("The SIF's PFD is assumed: it has no design.")
    return notes
