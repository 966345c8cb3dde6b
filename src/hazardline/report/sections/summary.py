"""One page for a plant manager: what is intolerable, which functions miss, and what must be done."""

from __future__ import annotations

import re
import textwrap
from collections import Counter
from typing import NamedTuple

from hazardline.core.words import counted, listed
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    Paragraph,
    Section,
    Table,
)
from hazardline.report.fitting import fit
from hazardline.report.measures import page_of
from hazardline.report.sections.findings import message_of
from hazardline.report.sections.planning import all_actions, due_cell, owner_cell
from hazardline.report.sections.targets_verdicts import frequency_and_limit, function_verdict, lopa_verdict
from hazardline.report.verdicts import verdict_tables
from hazardline.report.view import Shown, item, items, linked
from hazardline.study.results import Results

_GAPS = {
    "target-missed": ("target is missed", "targets are missed"),
    "criterion-exceeded": ("risk criterion is exceeded", "risk criteria are exceeded"),
    "bypassed": ("function is bypassed", "functions are bypassed"),
    "no-action": ("hazard has no action", "hazards have no action"),
    "not-independent": ("layer is not independent", "layers are not independent"),
    "credit-too-high": ("claim is too high", "claims are too high"),
    "recorded-differs": ("recorded result is wrong", "recorded results are wrong"),
}
_ROOM_FOR_TABLES = 400
"""Points of the page that are left by the headings and the sentences."""
_MOST_ROWS = 12
_LONGEST_TEXT = 190
_JUDGED_BY_CRITERIA = ("site", "exposure")


class Answer(NamedTuple):
    question: str
    sentence: str
    columns: list[Column]
    rows: list[list[Cell]]
    rest_under: str

    def table(self, most: int) -> Table:
        return Table(self.columns, self.rows[:most])


def sections(results: Results) -> list[Section]:
    answers = [each for each in (_intolerable(results), _functions(results), _to_do(results)) if each]
    page = page_of("letter", False, 1.06)
    most = _MOST_ROWS
    while (
        most > 1
        and sum(fitted.height for each in answers if each.rows for fitted in fit(each.table(most), page))
        > _ROOM_FOR_TABLES
    ):
        most -= 1
    blocks: list[Block] = [_standing(results)]
    for each in answers:
        own: list[Block] = [Paragraph(each.sentence), *[each.table(most)] * bool(each.rows)]
        if each.rows[most:]:
            own.append(Paragraph(f"And {len(each.rows) - most:,} more: see {each.rest_under}.", "note"))
        blocks.append(Section(each.question, own))
    return [Section("Summary", blocks)]


def verdicts(results: Results) -> list[Section]:
    return [Section("Verdicts", [*verdict_tables(results)])]


def _standing(results: Results) -> Callout:
    errors, gaps, warnings = (results._open(severity) for severity in ("error", "gap", "warning"))
    accepted = [found for found in results.findings if found.accepted]
    counts = Counter(found.code for found in gaps)
    parts = [counted(counts.pop(code), *words) for code, words in _GAPS.items() if code in counts]
    if others := counts.total():
        parts.append(
            counted(
                others,
                f"{'other ' * bool(parts)}rule is not met",
                f"{'other ' * bool(parts)}rules are not met",
            )
        )
    rest = [f"{counted(len(warnings), 'warning')} to look at"] if warnings else []
    rest += [counted(len(accepted), "accepted finding")] if accepted else []
    text = [f"{listed(parts)}."] if parts else []
    text += [f"The study {'also ' * bool(parts)}has {listed(rest)}."] if rest else []
    if errors:
        title = listed([counted(len(errors), "error"), *[counted(len(gaps), "gap")] * bool(gaps)])
        return Callout(f"{title} to mend", " ".join(["What follows is incomplete.", *text]), "bad")
    if gaps:
        return Callout(f"{counted(len(gaps), 'gap')} to close", " ".join(text), "bad")
    if any(found.severity == "gap" for found in accepted):
        return Callout(
            "No open gaps", " ".join(["Each gap that was found has been accepted.", *text]), "warn"
        )
    return Callout("No open gaps", " ".join(["No target or rule that was checked is missed.", *text]), "good")


def _intolerable(results: Results) -> Answer | None:
    accepted = {(found.item, found.code) for found in results.findings if found.accepted}
    lopas = [(each, lopa_verdict(each)) for each in items(results, "lopa")]
    rows = [
        [_named(each), Cell(_against_limit(each)), _noting(verdict, (each.id, "target-missed") in accepted)]
        for each, verdict in lopas
        if verdict.tone in ("bad", "warn")
    ]
    for found in results.findings:
        if found.code == "criterion-exceeded" and found.item:
            first = re.split(r"(?<=\.) (?=[A-Z])", message_of(found, results))[0]
            verdict = _noting(Cell("NOT TOLERABLE", "bad"), bool(found.accepted))
            rows.append([_named(item(results, found.item)), Cell(_short(first)), verdict])
    others = list(items(results, *_JUDGED_BY_CRITERIA))
    rows += [[_named(each), Cell(), Cell("not evaluated", "bad")] for each in others if not each.figures]
    rows.sort(key=lambda row: (row[2].text != "NOT TOLERABLE", row[2].tone != "bad"))

    sentences = []
    if lopas:
        states = Counter(_state(verdict) for _, verdict in lopas)
        order = ("not tolerable", "tolerable only on a condition", "tolerable", "without a verdict")
        counts = [
            f"{states[state]:,} {'is' if states[state] == 1 else 'are'} {state}"
            for state in order
            if states[state]
        ]
        sentences.append(f"Of {counted(len(lopas), 'scenario')} analysed by LOPA, {listed(counts)}.")
    if others:
        count = sum(found.code == "criterion-exceeded" for found in results.findings)
        exceeded = (
            counted(count, *_GAPS["criterion-exceeded"]) if count else "no limit that was checked is exceeded"
        )
        sentences.append(f"In the risk to people, {exceeded}.")
    sentences += _rated_rows(results, rows, accepted)
    columns = [Column("Item", 3), Column("Finding", 3.4), Column("Verdict", 1.7)]
    question = "What is intolerable?"
    return (
        Answer(question, " ".join(sentences), columns, rows, "Verdicts and Findings") if sentences else None
    )


def _rated_rows(results: Results, rows: list[list[Cell]], accepted: set[tuple[str | None, str]]) -> list[str]:
    """Says how the worksheets stand, and adds to `rows` those that demand action and have none."""
    every = list(items(results, "row"))
    if not every:
        return []
    levels = [each.detail.rating.level for each in every if each.detail and each.detail.rating]
    urgent = sum(bool(level and level.action) for level in levels)
    unrated = sum(
        each.detail is None
        or bool(each.detail.rating and not each.detail.rating.level and not each.item.answer)
        for each in every
    )
    left = [
        item(results, found.item) for found in results.findings if found.code == "no-action" and found.item
    ]
    for each in left:
        level = each.detail.rating.level
        why = f"Its risk is {level.name}." if level and level.action else "The answer is no."
        verdict = _noting(Cell("no action", "bad"), (each.id, "no-action") in accepted)
        rows.append([_named(each), Cell(why), verdict])
    if not any(levels):
        text = f"Of {counted(len(every), 'worksheet row')}, none is rated for risk."
    else:
        text = (
            f"Of {counted(len(every), 'worksheet row')}, {urgent or 'none'} {'are' if urgent > 1 else 'is'} "
        )
        text += "at a risk level that demands action"
        text += f", and {unrated:,} {'is' if unrated == 1 else 'are'} not rated." if unrated else "."
    if left:
        return [
            text,
            f"{counted(len(left), 'row that needs an action has', 'rows that need an action have')} none.",
        ]
    return [text, *["Each that demands it has an action, a function or a LOPA."] * bool(urgent)]


def _functions(results: Results) -> Answer | None:
    functions = [(each, function_verdict(each)) for each in items(results, "sif")]
    if not functions:
        return None
    accepted = {found.item for found in results.findings if found.accepted and found.code == "target-missed"}
    rows = [
        [
            _named(each),
            Cell(each.text("target")),
            Cell(each.text("sil")),
            Cell(_short(_why(each))),
            _noting(verdict, each.id in accepted),
        ]
        for each, verdict in sorted(functions, key=lambda pair: pair[1].tone != "bad")
        if verdict.tone in ("bad", "warn")
    ]
    missed = sum(verdict.text in ("MISSED", "BYPASSED") for _, verdict in functions)
    met = sum(verdict.tone == "good" for _, verdict in functions)
    doubtful = sum(verdict.tone == "warn" and verdict.text.startswith("met") for _, verdict in functions)
    counts = (
        (missed, "misses its target or is bypassed", "miss their targets or are bypassed")
        if any(verdict.text == "BYPASSED" for _, verdict in functions)
        else (missed, "misses its target", "miss their targets"),
        (met, "meets its target", "meet their targets"),
        (doubtful, "meets it only on a condition", "meet them only on a condition"),
        (len(functions) - missed - met - doubtful, "has no verdict", "have no verdict"),
    )
    told = listed(counted(*each) for each in counts if each[0])
    columns = [Column("Function", 2.6), Column("Target", 0.8), Column("Achieved", 0.8), Column("Why", 3.4)]
    sentence = f"Of {counted(len(functions), 'safety function')}, {told}."
    return Answer(
        "Which functions miss their targets?", sentence, [*columns, Column("Verdict", 1.2)], rows, "Verdicts"
    )


def _to_do(results: Results) -> Answer | None:
    today, actions = results._engine.options.today, all_actions(results)
    still_open = [each for each in actions if each.task.is_open]
    gaps = results._open("gap")
    if not (actions or gaps):
        return None
    rows = [
        [
            Cell(each.id, strong=True, link=each.id) if each.id else linked(each.rows),
            Cell(_short(each.task.text)),
            owner_cell(each.task),
            due_cell(each.task, today),
        ]
        for each in still_open
    ]
    late = sum(bool(each.task.due and each.task.due < today) for each in still_open)
    loose = sum(not (each.task.due and each.task.owner) for each in still_open)
    notes = [f"{late:,} overdue"] * bool(late) + [f"{loose:,} without an owner or a date"] * bool(loose)
    sentence = "No action is open."
    if still_open:
        sentence = counted(len(still_open), "action is open", "actions are open")
        sentence += f", with {listed(notes)}." if notes else "."
    if gaps:
        which = "The gap" if len(gaps) == 1 else f"Each of the {len(gaps):,} gaps"
        sentence += f" {which} under Findings must be closed, or accepted with a reason."
    columns = [Column("Action"), Column("What", 5), Column("By whom", 1.7), Column("By when", 1.1)]
    return Answer("What must be done, by whom and when?", sentence, columns, rows, "Actions")


def _state(verdict: Cell) -> str:
    if verdict.text == "NOT TOLERABLE":
        return "not tolerable"
    if verdict.text.startswith("tolerable"):
        return "tolerable" if verdict.tone == "good" else "tolerable only on a condition"
    return "without a verdict"


def _against_limit(each: Shown) -> str:
    frequency, tolerable = frequency_and_limit(each)
    return f"{frequency}, against a tolerable {tolerable}" if frequency and tolerable else frequency


def _why(each: Shown) -> str:
    text = "; ".join(getattr(each.detail, "shortfalls", ()))
    return f"{text[0].upper()}{text[1:]}." if text else ""


def _noting(verdict: Cell, is_accepted: bool) -> Cell:
    return Cell(verdict.text, verdict.tone, "accepted" if is_accepted else None)


def _named(each: Shown) -> Cell:
    name = each.name or getattr(each.item, "question", None)
    return Cell(each.id, note=name and _short(name, 90), strong=True, link=each.id)


def _short(text: str, most: int = _LONGEST_TEXT) -> str:
    return textwrap.shorten(text, most, placeholder=" …")
