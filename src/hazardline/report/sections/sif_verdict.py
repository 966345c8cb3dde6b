"""A function's verdict in words, and the three limits behind it."""

from __future__ import annotations

from hazardline.core.words import listed
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    table,
)
from hazardline.report.sections.targets_verdicts import figure_and_limit, flaws_of, function_verdict
from hazardline.report.view import Shown
from hazardline.sif.detail import Function
from hazardline.targets.allocation import Verdict

_TITLES = {"MISSED": "Target missed", "met": "Target met"}


def verdict_of(each: Shown, function: Function) -> Callout:
    cell = function_verdict(each)
    title = _TITLES.get(
        cell.text, cell.text.capitalize() if cell.text.isupper() else cell.text[0].upper() + cell.text[1:]
    )
    if cell.text == "BYPASSED":
        return Callout(title, "It is out of service, and answers no demand.", "bad")
    if not isinstance(each.detail, Verdict):
        text = "Something that may set its target has an error, so only the design's own figures are given."
        return Callout(title, text, "bad")
    if text := "; ".join(each.detail.shortfalls):
        return Callout(title, f"{text[0].upper()}{text[1:]}.", "bad")
    flaws = "".join(f" {found.message}" for found in flaws_of(each))
    if function.figure is None:
        text = "It has no design yet. Any LOPA that calls on it assumes that it will meet its target."
        return Callout(title, text + flaws, cell.tone or "warn")
    text = f"It achieves {each.text('sil')}, with a {function.figure.label} of {figure_and_limit(each)[0]}"
    text += (
        f", against a target of {each.text('target')}."
        if "target" in each.figures
        else ". Nothing asks a SIL of it."
    )
    if function.lacks:
        text += f" The design lacks {listed(function.lacks)}."
    if function.low_demand and each.detail.is_high_demand:
        text += f" Demands come to {each.text('demand_frequency')}, and above one a year a PFD misleads."
    return Callout(title, text + flaws, cell.tone or "muted")


def limits(each: Shown, function: Function) -> list[Block]:
    """The achieved SIL is the lowest of three."""
    figures = each.figures
    if not (function.groups and function.figure):
        return []
    groups = figures["groups"]
    weakest = [
        name
        for name, own in groups.items()
        if own["sil_by_architecture"] == figures.get("sil_by_architecture")
    ]
    devices = [
        device
        for group in function.groups
        for channel in group.design.devices
        for device in channel
        if group.voted
    ]
    unstated = listed((device.tag for device in devices if not device.capability), most=8)
    grounds = {
        ("Probability", "sil_by_probability"): f"{function.figure.label} {figure_and_limit(each)[0]}",
        ("Architecture", "sil_by_architecture"): f"set by {listed(weakest)}",
        ("Systematic capability", "sil_by_capability"): f"not stated for {unstated}"
        if unstated
        else "the lowest that is stated",
    }
    rows = []
    for (title, key), ground in grounds.items():
        sil = figures.get(key)
        is_short = sil is not None and sil < figures.get("target", sil)
        rows.append(
            (
                Cell(title, strong=True),
                Cell("not checked", "warn") if sil is None else Cell(str(sil), "bad" if is_short else None),
                ground,
                Cell("binds", strong=True) if sil == figures["sil"] else None,
            )
        )
    columns = [Column("Limit", 1.5), Column("Allows"), Column("Grounds", 2.5), Column("Which binds")]
    return [table(columns, rows, f"The three limits on the SIL of {each.id}")]
