"""A device that is bypassed, or a safeguard that is out of service, as changed inputs."""

from __future__ import annotations

import datetime
import math
from collections import defaultdict
from itertools import compress
from typing import Any

from hazardline.core import codes
from hazardline.core.context import Options
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link, Ref
from hazardline.core.items import Entry, Result
from hazardline.core.numerals import exceeds
from hazardline.core.words import did_you_mean, quoted
from hazardline.study.changes import changeable
from hazardline.study.engine import Engine, Node
from hazardline.study.model import Study

KINDS = ("equipment", "safeguard", "sif", "event")
_EVENT_DATA = (
    "probability",
    "house",
    "frequency",
    "duration",
    "failure_rate",
    "repair_time",
    "test_interval",
    "mission_time",
    "weibull",
)


def without(study: Study, tags: list[str]) -> dict[str, object]:
    """The changes under which none of `tags` ever acts, nor anything that needs one. Raises `Mistake`.

    A bypassed channel never votes to trip, so 2oo3 becomes 2oo2. How often the causes happen stays as it is.
    """
    # An event names its equipment in free text, so the tag need not be an item.
    failures: dict[str, list[Entry]] = defaultdict(list)
    for entry in study._entries.values():
        if entry.kind.name == "event" and entry.kind.schema and entry.item and not _is_initiator(entry.item):
            for tag in entry.item.uses:
                failures[tag.strip()].append(entry)
    out = {tag: _entry(study, tag) for tag in tags if tag in study._entries or tag not in failures}
    for tag, entry in out.items():
        if entry.kind.name == "equipment" and not failures[tag]:
            _require_a_user(study, entry)
    in_service = Engine(study, Options(datetime.date.today()))
    changes: dict[str, object] = {}
    pending = list(dict.fromkeys(tags))
    for tag in pending:
        users = list(failures[tag])
        if tag in out:
            changes.update(_failed(out[tag], in_service))
            users += [user for user, ref in study._referrers.get(tag, ()) if _needs(user, ref, out[tag])]
        for user in users:
            if user.id not in out:
                out[user.id] = user
                pending.append(user.id)
    for entry in study._entries.values():
        if entry.kind.name == "sif" and entry.item and entry.id not in out:
            changes.update(_degraded(entry, set(out), in_service))
    return changes


def _entry(study: Study, tag: str) -> Entry:
    entry = study._entries.get(tag)
    if entry is None or entry.kind.name not in KINDS:
        known = [id for id, other in study._entries.items() if other.kind.name in KINDS]
        message = (
            f"There is no device, safeguard, SIF or basic event {quoted(tag)}.{did_you_mean(tag, known)}"
        )
        raise Mistake(codes.UNKNOWN_REFERENCE, message)
    if changeable(entry).item is None:
        raise Mistake(codes.NOT_EVALUATED, f"{tag} has an error at {entry.place}. Mend that first.")
    if entry.kind.name == "event" and _is_initiator(entry.item):
        raise Mistake(
            codes.WRONG_VALUE, f"{tag} has a frequency: it starts a scenario, and protects from none."
        )
    return entry


def _require_a_user(study: Study, device: Entry) -> None:
    """That no figure moves must not be taken to mean that the device can be spared."""
    for user, ref in study._referrers.get(device.id, ()):
        if _needs(user, ref, device) or (user.kind.name == "sif" and "channels" in ref.path):
            return
    message = (
        f"No safeguard, function or failure event needs {device.id}, so the study cannot tell what its "
        "outage does. Name it in their `uses`, or change the frequency of the cause that it bears on."
    )
    raise Mistake(codes.WRONG_VALUE, message)


def _is_initiator(event: Any) -> bool:
    return bool(event.frequency and not event.duration)


def _needs(user: Entry, ref: Ref, out: Entry) -> bool:
    """A figure taken `from` a SIF, a safeguard or an event follows by itself. A device's rate does not."""
    if user.kind.name in ("safeguard", "sif"):
        return ref.path[0] == "uses"
    if user.kind.name == "event" and user.kind.schema and not _is_initiator(user.item):
        return not isinstance(ref, Link) or out.kind.name == "equipment"
    return False


def _failed(entry: Entry, in_service: Engine) -> dict[str, object]:
    if entry.kind.name == "event":
        return {entry.id: _happened(entry, in_service)}
    if entry.kind.name == "sif":
        return {f"{entry.id}/bypassed": "yes"}
    return {f"{entry.id}/pfd": "1"} if entry.kind.name == "safeguard" else {}


def _happened(event: Entry, in_service: Engine) -> dict[str, object]:
    gone: dict[str, object] = {name: None for name in _EVENT_DATA if getattr(event.item, name) is not None}
    # The members of a common-cause group must be alike, unless one is a house event.
    is_member = any(user.kind.name == "common_cause" for user, _ in in_service.referrers(event.id))
    if is_member or event.item.house is not None:
        return gone | {"house": "yes"}
    # A house event would drop out of its trees, and a layer would win credit for no longer sharing it.
    result = _first_stage(in_service, event.id)
    behind = sorted(result._uses.difference([event.id], event.item.uses)) if result is not None else []
    return gone | {"probability": "1"} | ({"uses": [*event.item.uses, *behind]} if behind else {})


def _first_stage(engine: Engine, id: str) -> Result | None:
    return engine.settle(Node(id, False)).result


def _degraded(entry: Entry, out: set[str], in_service: Engine) -> dict[str, object]:
    groups: dict[str, dict[str, object]] = {}
    lost = []
    for name, group in (entry.item.groups or {}).items():
        left = [[str(tag) for tag in channel] for channel in group.channels if out.isdisjoint(channel)]
        if len(left) == len(group.channels):
            continue
        # A certified subsystem states no voting, so it is not known to survive any loss.
        if group.voting is None or len(left) < group.voting.m:
            return {f"{entry.id}/bypassed": "yes"}
        groups[name] = {"voting": f"{group.voting.m}oo{len(left)}", "channels": left}
        if len(left) > group.voting.m and (whole := _first_stage(in_service, entry.id)):
            groups[name] |= _same_common_cause(whole, name, [*map(out.isdisjoint, group.channels)])
        lost += [str(tag) for channel in group.channels if not out.isdisjoint(channel) for tag in channel]
    # The function keeps the tags, so that an outage never wins it credit for being more independent.
    return {entry.id: {"groups": groups, "uses": [*map(str, entry.item.uses), *lost]}} if groups else {}


def _same_common_cause(sif: Result, name: str, stays: list[bool]) -> dict[str, object]:
    """The common-cause rate follows the channels' mean, so losing the worst one would lower the PFD.

    These are the βs that keep the rate as it was, if they must be higher than the group's own.
    """
    from hazardline.sif.equations import common_rate

    group = next(each.design.model for each in sif._detail.groups if each.design.name == name)
    betas = {}
    for key, sort in (("beta", "du"), ("beta_d", "dd")):
        rates = [getattr(channel, sort) for channel in group.channels]
        mean = math.prod(rate ** (1 / sum(stays)) for rate in compress(rates, stays))
        betas[key] = max(getattr(group, key), common_rate(getattr(group, key), rates) / mean if mean else 0)
    if not any(exceeds(beta, getattr(group, key)) for key, beta in betas.items()):
        return {}
    source = "The common-cause rate of the whole group"
    return {key: {"value": f"{beta:.6g}", "source": source} for key, beta in betas.items()}
