"""The register of safeguards: what each is credited with, and what relies on it."""

from __future__ import annotations

from hazardline.core.words import listed
from hazardline.report.document import Block, Cell, Column, Paragraph, Section, table, without_empty_columns
from hazardline.report.view import Shown, items
from hazardline.study.results import Results
from hazardline.targets.safeguards import JUDGEMENTS


def sections(results: Results) -> list[Section]:
    rows = [
        (
            Cell(each.id, note=each.name, strong=True, anchor=each.id),
            getattr(each.item, "kind", None),
            _credit(each),
            ", ".join(getattr(each.item, "uses", ())),
            ", ".join(dict.fromkeys(entry.id for entry, _ in results._engine.referrers(each.id)))
            or Cell("nothing", "muted"),
            _judgement(each),
        )
        for each in items(results, "safeguard")
    ]
    columns = [
        Column("Safeguard", 3),
        Column("Kind", 1.2),
        Column("PFD", 1.2, "right"),
        Column("Uses", 1.4),
        Column("Relied on by", 2),
        Column("The team's judgement", 2.6),
    ]
    blocks: list[Block] = [without_empty_columns(table(columns, rows))]
    note = (
        "Independence is checked from the equipment that each safeguard uses. Whether it is made for this hazard, "
        "dependable and auditable is for the team to judge, and to record as `specific`, `dependable` and `auditable`."
    )
    return [Section("Safeguards", [*blocks, Paragraph(note, "note")])]


def _credit(each: Shown) -> Cell:
    if each.detail is None:
        return Cell("not evaluated", "bad")
    claimed = each.item.pfd and each.item.pfd.value
    is_cut = claimed is not None and claimed < each.figures["pfd"].value
    return Cell(
        each.text("pfd") or "none",
        note=f"claimed {claimed:g}" if is_cut else None,
        struck=bool(each.detail.refusal),
    )


def _judgement(each: Shown) -> Cell | None:
    if each.detail is None:
        return None
    if each.detail.refusal:
        return Cell(f"No credit: {each.detail.refusal}", "bad")
    if unanswered := [
        text
        for name, text in JUDGEMENTS.items()
        if name != "independent" and getattr(each.item, name) is None
    ]:
        return Cell("To confirm", "warn", listed(unanswered))
    return Cell("Confirmed", "good")
