"""One page for a plant manager, and the verdicts behind it."""

from __future__ import annotations

from collections import Counter

from hazardline.core.words import counted, listed
from hazardline.report.document import (
    Block,
    Bullets,
    Callout,
    Paragraph,
    Section,
    Table,
    without_empty_columns,
)
from hazardline.report.fitting import fit
from hazardline.report.measures import page_of
from hazardline.report.sections.answers import TO_DO, Answer, answers
from hazardline.report.sections.doubts import DOUBTS
from hazardline.report.verdicts import verdict_tables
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
_ROOM_FOR_TABLES = 380
"""Points of the smaller paper that the headings and the sentences leave."""
_MOST_ROWS = 15


def sections(results: Results) -> list[Section]:
    given = answers(results)
    blocks: list[Block] = [_standing(results, given)]
    for each, count in zip(given, _rows_that_fit(given), strict=True):
        own: list[Block] = [
            Bullets(lines) if (lines := each.sentence.split("\n"))[1:] else Paragraph(each.sentence)
        ]
        if count:
            own.append(without_empty_columns(Table(each.columns, each.rows[:count])))
        if each.rows[count:]:
            own.append(Paragraph(f"And {len(each.rows) - count:,} more: see {each.rest_under}.", "note"))
        blocks.append(Section(each.question, own))
    return [Section("Summary", blocks)]


def verdicts(results: Results) -> list[Section]:
    return [Section("Verdicts", [*verdict_tables(results)])]


def _rows_that_fit(given: list[Answer]) -> list[int]:
    """The tallest table gives up a row until all are on one page."""
    page = page_of("a4", False, 1.06)
    counts = [min(len(each.rows), _MOST_ROWS) for each in given]
    while True:
        heights = [
            sum(fitted.height for fitted in fit(Table(each.columns, each.rows[:count]), page)) if count else 0
            for each, count in zip(given, counts, strict=True)
        ]
        longer = [at for at, count in enumerate(counts) if count > 1]
        if sum(heights) <= _ROOM_FOR_TABLES or not longer:
            return counts
        counts[max(longer, key=heights.__getitem__)] -= 1


def _standing(results: Results, given: list[Answer]) -> Callout:
    errors, gaps, warnings = (results._open(severity) for severity in ("error", "gap", "warning"))
    accepted = [found for found in results.findings if found.accepted]
    counts = Counter(found.code for found in gaps)
    parts = [counted(counts.pop(code), *words) for code, words in _GAPS.items() if code in counts]
    if others := counts.total():
        rule = "other rule" if parts else "rule"
        parts.append(counted(others, f"{rule} is not met", f"{rule}s are not met"))
    rest = [f"{counted(len(warnings), 'warning')} to look at"] if warnings else []
    rest += [counted(len(accepted), "accepted finding")] if accepted else []
    text = f" {listed(parts)}." if parts else ""
    text += f" The study {'also ' * bool(parts)}has {listed(rest)}." if rest else ""
    if errors:
        title = listed([counted(len(errors), "error"), *[counted(len(gaps), "gap")] * bool(gaps)])
        return Callout(f"{title} to mend", f"What follows is incomplete.{text}", "bad")
    if gaps:
        return Callout(f"{counted(len(gaps), 'gap')} to close", text.strip(), "bad")
    if any(found.severity == "gap" for found in accepted):
        return Callout("No open gaps", f"Each gap that was found has been accepted.{text}", "warn")
    if not all(each.is_settled for each in given) or any(found.code in DOUBTS for found in warnings):
        text = f"Not everything is settled: a verdict is missing or in doubt, or work is still due.{text}"
        return Callout("No open gaps", text, "warn")
    if all(each.question == TO_DO for each in given):
        text = f"Nothing in the study is judged against a limit, so it does not say what is tolerable.{text}"
        return Callout("No open gaps", text)
    return Callout("No open gaps", f"No target or rule that was checked is missed.{text}", "good")
