"""Each function's verification: the verdict, the evidence for it, and its specification."""

from __future__ import annotations

from hazardline.core.numerals import show
from hazardline.core.quantities import DURATION, RATE
from hazardline.core.sil import Sil
from hazardline.core.words import counted, listed
from hazardline.core.working import Named, Term
from hazardline.report.document import (
    Block,
    Bullets,
    Callout,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    facts,
    table,
    without_empty_columns,
)
from hazardline.report.figures import pfd_curve, voting
from hazardline.report.sections.targets_verdicts import function_verdict
from hazardline.report.view import Shown, items, not_evaluated, percent, remarks, shown, working
from hazardline.sif.function import Function
from hazardline.sif.groups import BuiltGroup
from hazardline.study.results import Results
from hazardline.targets.allocation import Verdict

_ROLES = {"sensor": "sensor", "logic": "logic", "final": "final element"}
_TITLES = {"MISSED": "Target missed", "met": "Target met"}


def sections(results: Results) -> list[Section]:
    return [
        Section(
            "Safety functions",
            [Section(each.heading, _function(each), each.id) for each in items(results, "sif")],
        )
    ]


def function_of(each: Shown) -> Function | None:
    return each.detail.function if isinstance(each.detail, Verdict) else each.detail


def specification(each: Shown) -> list[Block]:
    if not isinstance(each.detail, Verdict):
        return [not_evaluated()]
    rows = [
        (
            Cell(clause.topic, strong=True),
            clause.text,
            Cell("open", "warn", f"needs {listed(clause.lacks)}") if clause.lacks else Cell("given", "muted"),
        )
        for clause in each.detail.specification
    ]
    still_open = sum(bool(clause.lacks) for clause in each.detail.specification)
    caption = (
        f"{counted(still_open, 'requirement')} of {len(rows)} still open"
        if still_open
        else "All requirements are given"
    )
    return [table([Column("Topic", 1.6), Column("Requirement", 4.5), Column("State", 1.7)], rows, caption)]


def _function(each: Shown) -> list[Block]:
    if (function := function_of(each)) is None:
        return [not_evaluated()]
    verdict = each.detail if isinstance(each.detail, Verdict) else None
    blocks: list[Block] = [_verdict(each, function, verdict), *remarks(each), *_figures(each, function)]
    if verdict and verdict.advice and function.figure:
        rows = [
            (one.change, function.figure.quantity.show(one.figure), str(one.sil)) for one in verdict.advice
        ]
        columns = [Column("Change", 6), Column(function.figure.label, 1.2, "right"), Column("Achieves")]
        blocks.append(table(columns, rows, "Any one of these would meet the target"))
    if verdict and verdict.demands:
        asked = [
            (
                Cell(one.caller, link=one.caller),
                one.method.replace("-", " "),
                shown(one.sil),
                shown(one.frequency),
                shown(one.required),
            )
            for one in verdict.demands
        ]
        columns = [
            Column("Asked by"),
            Column("Method"),
            Column("SIL"),
            Column("Demands", align="right"),
            Column("At most", align="right"),
        ]
        blocks.append(without_empty_columns(table(columns, asked, "Where the target comes from")))
    if function.groups:
        blocks += [
            Section("Design", _design(each, function)),
            Section("Calculation", _calculation(each, function)),
        ]
    return blocks + ([Section("Safety requirements specification", specification(each))] if verdict else [])


def _verdict(each: Shown, function: Function, verdict: Verdict | None) -> Callout:
    cell = function_verdict(each)
    title = _TITLES.get(cell.text, cell.text.capitalize())
    if verdict is None:
        return Callout(
            title,
            "Something that may set its target has an error, so only the design's own figures are given.",
            "bad",
        )
    if verdict.shortfalls:
        text = "; ".join(verdict.shortfalls)
        return Callout(title, f"{text[0].upper()}{text[1:]}.", "bad")
    if function.figure is None:
        return Callout(title, "The LOPAs that call on it assume that it will meet its target.", "warn")
    text = f"It achieves {each.text('sil')}, with a {function.figure.label} of {function.figure.show()}"
    text += (
        f", against a target of {each.text('target')}."
        if "target" in each.figures
        else ". Nothing asks a SIL of it."
    )
    if function.lacks:
        text += f" The design lacks {listed(function.lacks)}."
    return Callout(title, text, cell.tone or "muted")


def _figures(each: Shown, function: Function) -> list[Block]:
    figures = each.figures
    is_exact = figures.get("pfd_method") == "exact"
    beside = each.text("pfd_avg_formula") if is_exact else each.text("pfd_avg_exact")
    method = (
        "the exact time average" + (f"; the simplified equations give {beside}" if beside else "")
        if is_exact
        else f"by the simplified equations; the exact time average is {beside}"
    )
    limits = {
        "probability": "sil_by_probability",
        "architecture": "sil_by_architecture",
        "systematic capability": "sil_by_capability",
    }
    allowed = "; ".join(
        f"{name} allows {figures[key]}" if key in figures else f"{name} is not stated"
        for name, key in limits.items()
    )
    longest = figures.get("longest_test_interval")
    trips = figures.get("spurious_trip_frequency")
    no_data = [
        name for name, own in figures.get("groups", {}).items() if "spurious_trip_frequency" not in own
    ]
    return facts(
        ("Mode", figures["mode"].replace("-", " ")),
        (
            "Target",
            Cell(each.text("target"), note=_at_most(each), strong=True) if "target" in figures else None,
        ),
        (
            "Achieved",
            Cell(f"{figures['sil']}, limited by {figures['limited_by']}", note=allowed, strong=True)
            if "sil" in figures
            else None,
        ),
        ("PFDavg", function.pfd and Cell(f"{function.pfd.show()} (RRF {each.text('rrf')})", note=method)),
        ("PFH", each.text("pfh")),
        (
            "Longest test interval",
            longest
            and Cell(_interval(longest.value), note="for all groups alike, at which the target is met"),
        ),
        (
            "Spurious trips",
            trips
            and Cell(
                _every(trips), note=f"without {listed(no_data)}, which has no data" if no_data else None
            ),
        ),
    )


def _at_most(each: Shown) -> str | None:
    name = next((name for name in ("required_pfd", "required_pfh") if name in each.figures), None)
    return name and f"with a {name[-3:].upper()} of at most {each.text(name)}"


def _interval(hours: float) -> str:
    """Rounded down, since it is a limit."""
    if hours == float("inf"):
        return "any"
    return (
        f"{show(int(hours))} h ({int(hours / 73 + 1e-6) / 10:g} months)"
        if hours < 17520
        else f"{show(int(hours))} h ({int(hours / 876 + 1e-6) / 10:g} years)"
    )


def _every(trips: Named) -> str:
    return (
        f"{trips.show()}, or one in {show(1 / trips.value, 2)} years"
        if 0 < trips.value < 0.5
        else trips.show()
    )


def _design(each: Shown, function: Function) -> list[Block]:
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
                _ROLES[own["role"]],
                votes,
                tags if group.voted else [["certified"]],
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
            )
        )
    columns = [
        Column("Group", 2),
        Column("Voting"),
        Column("Fault tolerance"),
        Column("Architecture allows", 1.4),
        Column(label, 1.2, "right"),
        Column("Share", 1, "right"),
    ]
    blocks: list[Block] = [
        Figure(voting.draw(drawn), f"The groups of {each.id}. All are needed."),
        table(columns, rows, "Groups"),
    ]
    return [*blocks, *_equipment(function), *_settings(function.groups)]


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
            Cell(tag, note=device.item.name, strong=True),
            *(show(rate.value) for rate in (device.rates.du, device.rates.dd)),
            show(device.rates.s.value) if device.has_safe_rate else "",
            percent(device.safe_failure_fraction) if device.has_safe_rate or device.type else "",
            device.type,
            f"SC {device.capability.value}" if device.capability else Cell("not stated", "warn"),
            device.item.source or (device.item.like and f"like {device.item.like}"),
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
        Column("Source", 2.4),
    ]
    return [without_empty_columns(table(columns, rows, "Equipment"))] if rows else []


def _settings(groups: list[BuiltGroup]) -> list[Block]:
    def share(term: Term | None, is_stated: object) -> Cell:
        return Cell(f"{show(100 * (term.value if term else 1))}%", note=None if is_stated else "default")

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
                    shown(voted.mrt),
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


def _calculation(each: Shown, function: Function) -> list[Block]:
    figures, blocks = each.figures, list[Block]()
    voted = [group.voted for group in function.groups if group.voted]
    if function.low_demand and voted and figures["pfd_avg_exact"].value > 0:
        required = figures.get("required_pfd")
        repeats = not any(group.mission_time for group in voted)
        svg = pfd_curve.draw(
            figures["curve"],
            figures["pfd_avg"].value,
            required.value if required and required.value < 1 else None,
            repeats,
        )
        shares = listed(
            f"{percent(share)} {'' if band.startswith('below') else 'in '}{band}"
            for band, share in figures["time_in_band"].items()
            if share
        )
        blocks.append(
            Figure(svg, f"The PFD of {each.id} rises between tests. Of its time it spends {shares}.")
        )
    name = "pfd_avg" if function.low_demand else "pfh"
    done = [own[name] for own in figures["groups"].values()]
    for group, term in zip(figures["groups"], done, strict=True):
        blocks += working([term], each.id, f"Working for {group}")
    totals = [figures[key] for key in (name, "rrf", "spurious_trip_frequency") if key in figures]
    blocks += working(totals, each.id, "Working for the function", done)
    return [
        *blocks,
        Paragraph("These figures assume the following.", "note"),
        Bullets(_assumptions(function)),
    ]


def _assumptions(function: Function) -> list[str]:
    voted = [group.voted for group in function.groups if group.voted]
    certified = [group.design.name for group in function.groups if not group.voted]
    unstated = [
        group
        for group in voted
        if not group.on_detected_fault and any(each.dd.value for each in group.channels)
    ]
    candidates = (
        (
            True,
            "Failure rates are constant, so the equipment is within its useful life, and tests are done on time.",
        ),
        (
            any(group.k > 1 for group in voted),
            "A failed test of one channel sends someone to check the others, so any channel's test reveals a common-cause failure.",
        ),
        (
            certified,
            f"The certified figure of {listed(certified)} is taken as it stands. It does not move with the test interval, so keep to the interval of the certificate.",
        ),
        (
            unstated and function.pfh,
            "The PFH assumes that a detected fault trips the plant, which is not stated.",
        ),
    )
    return [text for holds, text in candidates if holds]
