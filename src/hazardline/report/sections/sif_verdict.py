"""A function's verdict in words, and the three limits behind it."""

from __future__ import annotations

from hazardline.core.words import listed
from hazardline.report.document import Block, Callout, Cell, Column, table
from hazardline.report.sections.doubts import allocation_of
from hazardline.report.sections.judgements import figure_and_limit, of_function
from hazardline.report.view import Shown
from hazardline.sif.detail import Function

_TITLES = {"missed": "Target missed", "met": "Target met"}


def verdict_of(each: Shown, function: Function) -> Callout:
    judged = of_function(each)
    if judged.state in ("bypassed", "missed"):
        text = ""
    elif allocation_of(each) is None:
        text = "Something that may set its target has an error, so only the design's own figures are given."
    elif function.figure is None:
        text = "It has no design yet. Any LOPA that calls on it assumes that it will meet its target."
    else:
        target = each.text("target")
        text = (
            f"It achieves {each.text('sil')}, with a {function.figure.label} of {figure_and_limit(each)[0]}"
        )
        text += f", against a target of {target}." if target else ". Nothing asks a SIL of it."
    return Callout(_TITLES.get(judged.state, judged.title), f"{text} {judged.why}".strip(), judged.tone)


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
        allows = Cell("not checked", "warn") if sil is None else Cell(str(sil), "bad" if is_short else None)
        if sil is not None and unstated and key == "sil_by_capability":
            allows = Cell(f"{sil} at most", allows.tone or "warn")
        rows.append(
            (
                Cell(title, strong=True),
                allows,
                ground,
                Cell("binds", strong=True) if sil == figures["sil"] else None,
            )
        )
    columns = [Column("Limit", 1.5), Column("Allows"), Column("Grounds", 2.5), Column("Which binds")]
    return [table(columns, rows, f"The three limits on the SIL of {each.id}")]
