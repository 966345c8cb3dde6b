"""A function's design: its voting, its equipment, and how it is tested."""

from __future__ import annotations

import math

from hazardline.core.numerals import settled, show
from hazardline.core.quantities import DURATION, RATE
from hazardline.core.sil import Sil
from hazardline.core.working import Term
from hazardline.report.document import Block, Cell, Column, Figure, table, without_empty_columns
from hazardline.report.figures import voting
from hazardline.report.view import Shown, grounds, percent, shown, stated_percent
from hazardline.sif.detail import Function
from hazardline.sif.groups import BuiltGroup

_ROLES = {"sensor": "sensor", "logic": "logic", "final": "final element"}


def design(each: Shown, function: Function) -> list[Block]:
    key, label = (
        ("pfd_avg_exact" if each.figures.get("pfd_method") == "exact" else "pfd_avg", "PFDavg")
        if function.low_demand
        else ("pfh", "PFH")
    )
    drawn, rows = [], []
    for group in function.groups:
        name, own = group.design.name, each.figures["groups"][group.design.name]
        tags = [[device.tag for device in channel] for channel in group.design.devices]
        votes = own["voting"] if group.voted and len(tags) > 1 else None
        drawn.append(
            voting.Drawn(
                name,
                _ROLES[own["role"]] + ("" if group.voted else ", certified"),
                votes,
                tags
                if group.voted
                else [[", ".join(tag for channel in tags for tag in channel) or "subsystem"]],
                f"{percent(own['share'])} of the {label}",
            )
        )
        rows.append(
            (
                Cell(name, note=group.spec.name, strong=True),
                own.get("voting", "certified"),
                shown(own.get("fault_tolerance")),
                Cell(
                    _allowed(own["sil_by_architecture"]),
                    note=("route 1H" if group.design.route == "1H" else group.design.route)
                    if group.voted
                    else "certificate",
                ),
                shown(own[key]),
                percent(own["share"]),
                grounds(group.spec),
            )
        )
    columns = [
        Column("Group", 2),
        Column("Voting"),
        Column("Fault tolerance"),
        Column("Architecture allows", 1.4),
        Column(label, 1.2, "right"),
        Column("Share", 1, "right"),
        Column("Source and notes", 2.4),
    ]
    blocks: list[Block] = [
        Figure(voting.draw(drawn), f"The voting of {each.id}. Every group must act."),
        without_empty_columns(table(columns, rows, "Groups"), keep=len(columns) - 1),
    ]
    return [*blocks, *_equipment(function), *_settings(function.groups)]


def _rounded_down(fraction: float) -> str:
    """So that a safe failure fraction just under 60% is not shown in the band above."""
    return f"{show(math.floor(settled(fraction * 1000)) / 10)}%"


def _allowed(sil: Sil) -> str:
    return "not allowed" if sil is Sil.NONE else str(sil)


def _equipment(function: Function) -> list[Block]:
    devices = {
        device.tag: device
        for group in function.groups
        for channel in group.design.devices
        for device in channel
    }
    rows = [
        (
            Cell(tag, note=device.item.name, strong=True, anchor=tag),
            *(show(rate.value) for rate in (device.rates.du, device.rates.dd)),
            show(device.rates.s.value) if device.has_safe_rate else "",
            _rounded_down(device.safe_failure_fraction) if device.has_safe_rate or device.type else "",
            device.type,
            f"SC {device.capability.value}" if device.capability else Cell("not stated", "warn"),
            "\n".join(filter(None, (device.item.like and f"like {device.item.like}", grounds(device.item)))),
        )
        for tag, device in devices.items()
        if device.rates
    ]
    rates = [Column(f"{name} {RATE.unit}", 1, "right") for name in ("λDU", "λDD", "λS")]
    columns = [
        Column("Tag", 2.4),
        *rates,
        Column("SFF", 0.8, "right"),
        Column("Type", 0.6),
        Column("Capability", 1.1),
        Column("Source and notes", 2.4),
    ]
    return [without_empty_columns(table(columns, rows, "Equipment"))] if rows else []


def _settings(groups: list[BuiltGroup]) -> list[Block]:
    def share(term: Term | None, is_stated: object) -> Cell:
        return Cell(stated_percent(term.value if term else 1), note=None if is_stated else "default")

    rows = []
    for group in groups:
        if (voted := group.voted) and group.design.is_tested:
            stated, partial = group.settings, voted.partial_interval
            rows.append(
                (
                    Cell(group.design.name, strong=True),
                    Cell(
                        DURATION.show(voted.test_interval.value),
                        note="staggered" if voted.staggered else None,
                    ),
                    share(voted.coverage, stated.test_coverage),
                    partial
                    and Cell(
                        DURATION.show(partial.value), note=f"finds {share(voted.partial_coverage, True).text}"
                    ),
                    shown(voted.mission_time),
                    shown(voted.mttr),
                    Cell(shown(voted.mrt), note=None if stated.mrt else "default"),
                    share(voted.beta, stated.beta) if voted.k > 1 else None,
                    share(voted.beta_d, stated.beta_d) if voted.k > 1 else None,
                    voted.on_detected_fault,
                )
            )
    titles = (
        "Proof test",
        "Coverage",
        "Partial test",
        "Mission time",
        "MTTR",
        "MRT",
        "β",
        "βD",
        "Detected fault",
    )
    return (
        [
            without_empty_columns(
                table([Column("Group", 1.5), *titles], rows, "Testing, repair and common cause")
            )
        ]
        if rows
        else []
    )
