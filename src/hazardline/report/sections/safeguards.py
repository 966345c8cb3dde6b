"""The register of safeguards: what each is credited with, and every scenario that relies on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from hazardline.core.inputs import Link, Ref
from hazardline.core.items import Entry
from hazardline.core.numerals import show
from hazardline.core.words import listed
from hazardline.report.document import Block, Cell, Column, Paragraph, Section, table, without_empty_columns
from hazardline.report.flow import shortened
from hazardline.report.sections.doubts import doubts_on, function_of
from hazardline.report.sections.judgements import of_function
from hazardline.report.view import Shown, grounds, in_its_band, item, items, linked
from hazardline.study.results import Results
from hazardline.targets.lopa_analysis import Analysis
from hazardline.targets.safeguards import JUDGEMENTS

_IDS_IN_A_ROW = 60
_LONGEST_STORY = 400
_KINDS = {"bpcs": "control loop", "other": ""}
_NOTE = (
    "Independence is checked from the equipment that each safeguard uses. Whether it is made for this "
    "hazard, dependable and auditable is for the team to judge."
)


def sections(results: Results) -> list[Section]:
    guards = [
        each
        for each in items(results, "safeguard", "sif")
        if each.entry.kind.name == "safeguard" or results._engine.referrers(each.id)
    ]
    columns = [
        *(Column("Safeguard", 3), Column("Kind", 1.2), Column("PFD", 1.1, "right")),
        *(Column("Equipment", 1.8), Column("Standing", 2.4), Column("Source and notes", 2.4)),
    ]
    blocks: list[Block] = [
        without_empty_columns(table(columns, map(_entry, guards), "Register of safeguards"))
    ]
    if any(each.entry.kind.name == "safeguard" for each in guards):
        blocks.append(Paragraph(_NOTE, "note"))
    rows: list[list[Cell]] = []
    for each in guards:
        own = list(_reliance(each, results)) or [[Cell(), Cell("No scenario names it.", "muted"), Cell()]]
        head = Cell(each.id, strong=True, link=each.id, row_span=len(own))
        rows += [[Cell(each.id, covered=True) if at else head, *cells] for at, cells in enumerate(own)]
    columns = [
        Column("Safeguard", 1.3),
        Column("Scenario", 1.3),
        Column("What could happen", 4),
        Column("Credit", 2.4),
    ]
    blocks.append(without_empty_columns(table(columns, rows, "The scenarios that rely on each safeguard")))
    return [Section("Safeguards", [*blocks, _described(results)], landscape=True)]


def _entry(each: Shown) -> list[Cell | str | None]:
    if each.entry.kind.name == "sif":
        function = function_of(each)
        groups = function.groups if function else []
        tags = [device.tag for group in groups for channel in group.design.devices for device in channel]
        pfd = (
            Cell(in_its_band(function.pfd) if function.pfd else "none")
            if function
            else Cell("not evaluated", "bad")
        )
        judged = of_function(each)
        verdict = None if judged.tone in ("good", "muted") or not function else judged.cell()
        return [each.cell(), "SIF", pfd, linked(tags), verdict, None]
    kind = getattr(each.item, "kind", "other")
    return [
        Cell(each.id, note=each.name, strong=True, anchor=each.id),
        _KINDS.get(kind, kind),
        _credit(each),
        linked(getattr(each.item, "uses", ())),
        _judgement(each),
        grounds(each.item),
    ]


def _reliance(guard: Shown, results: Results) -> Iterator[list[Cell]]:
    references: dict[str, list[Ref]] = defaultdict(list)
    for entry, ref in results._engine.referrers(guard.id):
        references[entry.id].append(ref)
    for id, refs in references.items():
        each = item(results, id)
        written = each.item
        story = [getattr(written, name, None) for name in ("event", "failure_mode", "cause")]
        what = " → ".join(filter(None, (*story, getattr(written, "consequence", None) or each.name)))
        yield [_scenario(each.entry), Cell(shortened(what, _LONGEST_STORY)), _role(guard, each, refs)]
    # An item that could not be read may name it too.
    for entry in results.study._broken_naming(guard.id):
        yield [_scenario(entry), Cell(), Cell("not evaluated", "bad")]


def _scenario(entry: Entry) -> Cell:
    return Cell(f"{entry.id} ({entry.kind.label.removeprefix('worksheet ')})", mentions=[entry.id])


def _role(guard: Shown, each: Shown, refs: list[Ref]) -> Cell:
    kind = each.entry.kind.name
    if not each.figures and each.detail is None:
        return Cell("not evaluated", "bad")
    if guard.figures.get("limited_by") == "bypass":
        return Cell("no credit", "bad", "it is bypassed")
    if kind == "lopa" and (credit := _credit_in(each.detail, guard.id)):
        return credit
    if any(ref.path == ("sif",) for ref in refs):
        if (demand := each.detail.demand) and demand.lost_credit:
            return Cell("no credit", "bad", "it is not independent of the cause")
        return Cell("is its function", note=f"needs {each.text('sil')}" if "sil" in each.figures else None)
    if kind == "row" and any(ref.path[0] == "safeguards" for ref in refs):
        reasons = [reason for layer, reason in each.detail.barriers if layer.id == guard.id]
        if not reasons:
            return Cell("listed")
        return Cell("counted as a barrier") if None in reasons else Cell("not counted", "warn", reasons[0])
    return Cell("takes its figure" if any(isinstance(ref, Link) for ref in refs) else "shares its equipment")


def _credit_in(analysis: Analysis, guard: str) -> Cell | None:
    claims = [
        (cause.name, claim) for cause in analysis.causes for claim in cause.claims if claim.layer.id == guard
    ]
    credited = dict.fromkeys(name for name, claim in claims if not claim.loss)
    losses = "; ".join(dict.fromkeys(claim.loss for _, claim in claims if claim.loss))
    if not credited:
        return Cell("no credit", "bad", losses) if claims else None
    if len(credited) == len(analysis.causes):
        is_assumed = guard == analysis.lopa.sif and analysis.function and not analysis.function.figure
        return Cell("assumed", "warn", "it has no design yet") if is_assumed else Cell("credited")
    text = f"credited against {listed(credited, most=8)}"
    return Cell(text, "warn", f"elsewhere {losses}") if losses else Cell(text)


def _described(results: Results) -> Block:
    """Free text, as most imported worksheets have. The same words count as the same safeguard."""
    by_words: dict[str, tuple[str, dict[str, None]]] = {}
    for each in items(results, "row"):
        for written in getattr(each.item, "safeguards", ()):
            if not isinstance(written, Ref):
                words = " ".join(written.text.casefold().split()).rstrip(".")
                by_words.setdefault(words, (written.text, {}))[1][each.id] = None
    rows = []
    for text, found in sorted(by_words.values(), key=lambda pair: -len(pair[1])):
        ids = list(found)
        rows += [(text, linked(ids[at : at + _IDS_IN_A_ROW])) for at in range(0, len(ids), _IDS_IN_A_ROW)]
    columns = [Column("Safeguard", 1.3), Column("Rows that list it")]
    return table(columns, rows, "Safeguards that are only described, and earn no credit")


def _credit(each: Shown) -> Cell:
    if each.detail is None:
        return Cell("not evaluated", "bad")
    claimed = each.item.pfd and each.item.pfd.value
    is_cut = claimed is not None and claimed < each.figures["pfd"].value
    return Cell(
        each.text("pfd") or "none",
        note=f"claimed {show(claimed)}" if is_cut else None,
        struck=bool(each.detail.refusal),
    )


def _judgement(each: Shown) -> Cell | None:
    if each.detail is None:
        return None
    if each.detail.refusal:
        return Cell(f"No credit: {each.detail.refusal}", "bad")
    if doubts := doubts_on(each):
        return Cell("In doubt", "warn", " ".join(doubts))
    if unanswered := [
        text
        for name, text in JUDGEMENTS.items()
        if name != "independent" and getattr(each.item, name) is None
    ]:
        return Cell("For the team to confirm", "warn", listed(unanswered))
    return Cell("Confirmed by the team", "good")
