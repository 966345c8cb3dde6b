"""The subsystems of a function in a SIF list, and the devices in their channels."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from hazardline.core.findings import Place
from hazardline.formats.draft import Ids
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.devices import RATES
from hazardline.formats.sheets.function_figures import PARTS, is_total, part_of
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import mentions

_VOTING = re.compile(r"(?i)\(?\b([1-8]) ?(?:oo|00|out of|v|von) ?([1-8])\b\)?")


class Device(NamedTuple):
    tag: str
    row: Record | None
    """The row that has its failure data, unless they are in an equipment list."""


@dataclass
class Group:
    role: str | None
    name: str
    place: Place
    written_voting: str
    row: Record
    series: list[list[Device]]
    """For each device of a channel, its like in every channel."""

    @property
    def voting(self) -> str | None:
        """As a study writes it. One that is not understood is passed on, to be refused there."""
        found = _VOTING.fullmatch(self.written_voting)
        unknown = None if cells.is_blank(self.written_voting) else self.written_voting
        return f"{found[1]}oo{found[2]}" if found else unknown

    @property
    def rows(self) -> list[Record]:
        own = (row for alike in self.series for _, row in alike if row)
        return list({row.row: row for row in (self.row, *own)}.values())

    @property
    def count(self) -> int | None:
        """Of its channels, by its voting."""
        found = _VOTING.fullmatch(self.written_voting)
        return int(found[2]) if found else None

    def lacks_twin(self, device: Device) -> bool:
        """Whether a device is the next channel's, as PT-1B is after PT-1A."""
        tag, last = device.tag, self.series[-1][-1].tag if self.series[-1] else ""
        is_twin = tag != last and tag[:-1] == last[:-1] and bool(re.search(r"\d[ -]?[A-Z]$", tag))
        return is_twin and len(self.series[-1]) < (self.count or 1)


def groups_in_columns(table: Table, row: Record) -> list[Group]:
    """Of a function that is one row."""
    by_voting: dict[Column, list[list[Group]]] = defaultdict(list)
    for column in table.all(*PARTS):
        votes = _voting_of(table, column)
        by_voting[votes or column].append(_groups_under(table, row, column, votes))
    return [group for columns in by_voting.values() for group in _as_channels(columns)]


def _voting_of(table: Table, column: Column) -> Column | None:
    """Each of several sensors or valves has a column of its own, or shares one that follows or leads them."""
    alike = table.all(column.role)
    votes = [each for each in table.all("voting") if part_of(table, each) == PARTS[column.role]]
    if len(votes) == len(alike):
        return votes[alike.index(column)]
    leading = votes[0] if len(votes) == 1 and votes[0].at < alike[0].at else None
    return next((each for each in votes if each.at > column.at), leading)


def _groups_under(table: Table, row: Record, column: Column, votes: Column | None) -> list[Group]:
    role = PARTS[column.role]
    votings = {max(line, row.row): text for line, text in (table.lines(row, votes) if votes else ())}
    groups: list[Group] = []
    for line, text in table.lines(row, column):
        if cells.is_nothing(text):
            continue
        inline = _VOTING.search(text)
        voting = votings.get(max(line, row.row)) or (inline[0] if inline else "")
        devices = [Device(tag, None) for tag in _tags(_VOTING.sub("", text))]
        is_repeated = groups and devices and voting == groups[-1].written_voting
        if groups and (not voting or (is_repeated and groups[-1].lacks_twin(devices[0]))):
            groups[-1].series[0] += devices
        else:
            groups.append(Group(role, role, table.grid.place(line, column.at), voting, row, [devices]))
    return groups


def _as_channels(columns: list[list[Group]]) -> list[Group]:
    """Three columns of sensors under one 2oo3 are its channels."""
    groups = [group for own in columns for group in own]
    devices = [device for group in groups for device in group.series[0]]
    if max(map(len, columns)) == 1 and {group.count for group in groups} == {len(devices)}:
        return [replace(groups[0], series=[devices])]
    return groups


def groups_in_rows(table: Table, rows: list[Record], function: str, untagged: Ids) -> list[Group]:
    """Of a function with a row for each subsystem or device."""
    groups: list[Group] = []
    part, tag, votes = table.one("subsystem"), table.one("tag"), table.one("voting")
    for row in rows:
        if is_total(table, row) or not any(map(row.text, (part, tag, *table.all(*RATES, "mttf")))):
            continue
        words = row.text(part) or row.text(table.one("name"))
        role = next((each for each in PARTS.values() if mentions(words, each)), None)
        name = row.text(part) or role or ""
        # Devices with no tags are never one and the same.
        tags = _tags(row.text(tag)) or [untagged.claim(f"{function[:20]} {name}")]
        devices = [Device(each, row) for each in tags]
        last = groups[-1] if groups and groups[-1].name == name else None
        if last and row.text(votes) in ("", last.written_voting) and last.lacks_twin(devices[0]):
            last.series[-1] += devices
        elif last and part and votes and not row.owns(votes):
            last.series.append(devices)
        else:
            groups.append(Group(role, name, table.place(row, part or tag), row.text(votes), row, [devices]))
    return groups


def _tags(text: str) -> list[str]:
    """
    >>> _tags("PT-101A/B/C"), _tags("XV-1, XV-2")
    (['PT-101A', 'PT-101B', 'PT-101C'], ['XV-1', 'XV-2'])
    """
    tags: list[str] = []
    for part in filter(None, (each.strip() for each in re.split(r"[,;/+&\n]", text))):
        is_suffix = bool(tags and re.fullmatch("[A-Z]", part) and re.search(r"\d ?[A-Z]$", tags[-1]))
        tags.append(tags[-1][:-1] + part if is_suffix else part)
    return tags
