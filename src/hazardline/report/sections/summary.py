"""The first page: does the study stand, and what are the verdicts."""

from __future__ import annotations

from hazardline.core.words import counted, listed
from hazardline.report.document import Block, Callout, Paragraph, Section
from hazardline.report.verdicts import verdict_tables
from hazardline.study.results import Results

_GAPS = {
    "target-missed": ("target is missed", "targets are missed"),
    "criterion-exceeded": ("risk criterion is exceeded", "risk criteria are exceeded"),
    "no-action": ("hazard has no action", "hazards have no action"),
    "not-independent": ("layer is not independent", "layers are not independent"),
    "recorded-differs": ("recorded result is wrong", "recorded results are wrong"),
}


def sections(results: Results) -> list[Section]:
    blocks: list[Block] = [*_standing(results), *verdict_tables(results)]
    if notes := results.study._header.get("notes"):
        blocks.append(Paragraph(notes))
    return [Section("Summary", blocks)]


def _standing(results: Results) -> list[Callout]:
    errors, gaps, warnings = (results._open(severity) for severity in ("error", "gap", "warning"))
    accepted = sum(found.accepted is not None for found in results.findings)
    rest = [f"{counted(len(warnings), 'warning')} to look at"] if warnings else []
    rest += [counted(accepted, "accepted finding")] if accepted else []
    also = f" It also has {listed(rest)}." if rest else ""
    callouts = []
    if errors:
        text = "The items concerned, and those that depend on them, have no results. Do not rely on this report until they are mended."
        callouts.append(Callout(f"This study has {counted(len(errors), 'error')}", text, "bad"))
    if gaps:
        counts = {code: sum(found.code == code for found in gaps) for code in _GAPS}
        parts = [counted(count, *_GAPS[code]) for code, count in counts.items() if count]
        if others := len(gaps) - sum(counts.values()):
            parts.append(counted(others, "other rule is not met", "other rules are not met"))
        callouts.append(
            Callout(f"{counted(len(gaps), 'gap')} to close", f"In this study {listed(parts)}.{also}", "bad")
        )
    elif not errors:
        callouts.append(
            Callout(
                "No open gaps",
                f"Nothing in this study misses a target or rule that was checked.{also}",
                "good",
            )
        )
    return callouts
