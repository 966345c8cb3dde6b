"""Turn a SIF list into functions: designed where the sheet gives enough to compute them, else as a
register.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import groupby

from hazardline.core.codes import DEFAULT_USED
from hazardline.core.findings import Path, Place
from hazardline.core.raw import Fields
from hazardline.formats.draft import Draft, Ids, append, fields_at, inner, items_at, keep, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.devices import RATES, device_in, has_rates, quantity
from hazardline.formats.sheets.function_figures import PARTS, Figures, part_of
from hazardline.formats.sheets.rows import claim_ids, keep_cells, keep_others, not_understood
from hazardline.formats.sheets.table import Record, Table
from hazardline.formats.sheets.vocabulary import mentions, plain

USUAL_REPAIR_TIME = "8 h"
_SETTINGS = ("test_interval", "test_coverage", "mission_time", "mttr", "beta", "beta_d")
_DATA = (
    *RATES,
    "mttf",
    "diagnostic_coverage",
    "safe_failure_fraction",
    "type",
    "systematic_capability",
    "source",
)
_VOTING = re.compile(r"(?i)\(?\b([1-8]) ?(?:oo|00|out of|v|von) ?([1-8])\b\)?")


@dataclass
class _Group:
    role: str | None
    name: str
    place: Place
    voting: str | None
    row: Record
    series: list[tuple[list[str], Record | None]] = field(default_factory=list)
    """Each device of a channel: its tags, and the row that has its failure data."""


class Functions:
    def __init__(self, table: Table, draft: Draft, equipment: dict[str, str]) -> None:
        self.table, self.draft, self.equipment = table, draft, equipment
        self.key = (
            table.one("sif") or table.one("id") or (None if table.one("subsystem") else table.one("tag"))
        )
        self.by_row = bool(
            table.one("subsystem") or (table.one("tag") and table.one("sif") and table.all(*RATES, "voting"))
        )
        self.figures = Figures(table, draft, self.by_row)

    def build(self) -> None:
        table = self.table
        functions = [
            list(same)
            for _, same in groupby(
                table.records, key=lambda row: row.text(self.key) if self.by_row else row.row
            )
        ]
        written = [rows[0].text(self.key) for rows in functions]
        for id, rows in zip(claim_ids(written, "SIF-", table.grid.name, self.draft), functions, strict=True):
            self._function(id, rows)

    def _function(self, id: str, rows: list[Record]) -> None:
        table, path, place = self.table, ("sifs", id), self.table.place(rows[0], self.key)
        own_name = rows[0].text(self.key)
        item = fields_at(
            place, name=rows[0].text(table.one("name")) or (own_name if own_name != id else None)
        )
        if (target := self.figures.first(rows, table.one("sil"))) and target.text.strip("-–— "):
            if sil := cells.sil_in(target.text):
                item.put("target", sil, target.place)
            else:
                not_understood(table, target.row, target.column, "a SIL", item, path, self.draft)
        if mode := self.figures.first(rows, table.one("mode")):
            found = re.search(r"high|continu|hoch|hög|høy|høj|hoog|alta|élev|tiheä", mode.text.lower())
            item.put(
                "mode",
                "low-demand" if not found else "continuous" if found[0] == "continu" else "high-demand",
                mode.place,
            )
        groups = self._groups(rows)
        is_designed = self._design(groups, rows, item, path)
        unused = ["required_rrf", "required_pfd"]
        if is_designed:
            self._record(rows, groups, item)
        else:
            unused += [
                "subsystem",
                "tag",
                *PARTS,
                "voting",
                *_SETTINGS,
                *_DATA,
                "achieved_pfd",
                "achieved_rrf",
                "achieved_sil",
            ]
            table.note(
                "A function whose failure rates or test interval are not in the workbook cannot be "
                "recomputed. Its own figures are held against each other."
            )
        self.figures.check(rows, item, path, is_designed)
        others = [each for each in table.all("extra", "notes", "id", "name", *unused) if each is not self.key]
        for row in rows:
            keep_others(
                table,
                row,
                [each for each in others if each.role != "name" or row.text(each) != item.get("name")],
                item,
            )
        if rows[0].heading:
            keep(item, "Section", rows[0].heading, place)
        self.draft.add("sifs", id, item, place)

    def _groups(self, rows: list[Record]) -> list[_Group]:
        table, groups = self.table, list[_Group]()
        for column in table.all(*PARTS) if not self.by_row else ():
            if not cells.is_nothing(text := rows[0].text(column)):
                role = PARTS[column.role]
                voted = next(
                    (rows[0].text(each) for each in table.all("voting") if part_of(table, each) == role), ""
                )
                inline = _VOTING.search(text)
                voting = voted or (inline[0] if inline else None)
                groups.append(
                    _Group(
                        role,
                        role,
                        table.place(rows[0], column),
                        voting,
                        rows[0],
                        [(_tags(_VOTING.sub("", text)), None)],
                    )
                )
        part, tag, votes = table.one("subsystem"), table.one("tag"), table.one("voting")
        for row in rows if self.by_row else ():
            if self.figures.is_total(row) or not (row.text(part) or row.text(tag)):
                continue
            device = (_tags(row.text(tag)) or [f"{row.text(self.key)} {row.text(part)}"], row)
            if groups and groups[-1].name == row.text(part) and votes and not row.owns(votes) and part:
                groups[-1].series.append(device)
                continue
            told = next(
                (
                    each
                    for each in PARTS.values()
                    if mentions(row.text(part) or row.text(table.one("name")), each)
                ),
                None,
            )
            groups.append(
                _Group(
                    told,
                    row.text(part) or told or "",
                    table.place(row, part or tag),
                    row.text(votes) or None,
                    row,
                    [device],
                )
            )
        return groups

    def _setting(self, role: str, group: _Group, rows: list[Record]) -> tuple[str, Place] | None:
        columns = [each for each in self.table.all(role) if part_of(self.table, each) in (None, group.role)]
        # A setting that is written once holds for the whole function.
        filled = [row for row in rows if any(row.text(each) for each in columns)]
        for row in (group.row, *(filled if len(filled) == 1 and not role.startswith("beta") else ())):
            for column in columns:
                if text := quantity(self.table, column, row.text(column)):
                    return text, self.table.place(row, column)
        return None

    def _has_data(self, tag: str, row: Record | None) -> bool:
        listed = self.draft.document.data.get("equipment", {}).get(self.equipment.get(plain(tag)))
        is_own = row is not None and any(
            not cells.is_blank(row.text(each)) for each in self.table.all("lambda_du", "lambda_d", "mttf")
        )
        return is_own or bool(listed and has_rates(listed))

    def _design(self, groups: list[_Group], rows: list[Record], item: Fields, path: Path) -> bool:
        if not groups or not all(
            group.role
            and self._setting("test_interval", group, rows)
            and all(tags and self._has_data(tag, row) for tags, row in group.series for tag in tags or [""])
            for group in groups
        ):
            return False
        names = Ids()
        for group in groups:
            voting = _VOTING.fullmatch(group.voting or "")
            spec = fields_at(
                group.place,
                role=group.role,
                voting=f"{voting[1]}oo{voting[2]}"
                if voting
                else None
                if cells.is_blank(group.voting or "")
                else group.voting,
            )
            count = int(voting[2]) if voting else 1
            devices = [self._devices(tags, row, count, group.place) for tags, row in group.series]
            if count == 1 and not (voting is None and len(devices[0]) > 1):
                channels = [[id for ids in devices for id in ids]]
            else:
                channels = [
                    [ids[at] for ids in devices if at < len(ids)] for at in range(max(map(len, devices)))
                ]
            for channel in channels:
                append(
                    spec,
                    "channels",
                    channel[0] if len(channel) == 1 else items_at(group.place, channel),
                    group.place,
                )
            for role in _SETTINGS:
                if setting := self._setting(role, group, rows):
                    spec.put(role, *setting)
            group.name = names.claim(group.name)
            inner(item, "groups", group.place).put(group.name, spec, group.place)
        if any("mttr" not in spec for spec in item["groups"].values()):
            item.put(
                "mttr",
                fields_at(
                    groups[0].place, value=USUAL_REPAIR_TIME, source="Assumed: the spreadsheet gives none"
                ),
                groups[0].place,
            )
            self.draft.remark(
                DEFAULT_USED,
                f"The sheet gives no repair time, so {USUAL_REPAIR_TIME} is used. Add a column MTTR.",
                groups[0].place,
                path,
            )
        return True

    def _devices(self, tags: list[str], row: Record | None, count: int, place: Place) -> list[str]:
        """The ids of a row's devices. One tag under a voting of several stands for that many alike."""
        ids, known = [], self.draft.document.data.get("equipment", {})
        for tag in tags:
            id = self.equipment.get(plain(tag))
            own = device_in(self.table, row, (), self.draft) if row else Fields()
            if id is None or (
                has_rates(own) and any(known[id].get(key) != own[key] for key in own if key != "extra")
            ):
                id = self.equipment[plain(tag)] = self.draft.ids.claim(tag)
                self.draft.add("equipment", id, own, place)
                known = self.draft.document.data["equipment"]
            ids.append(id)
        while len(tags) == 1 and len(ids) < count:
            ids.append(self.draft.ids.claim(ids[0]))
            self.draft.add("equipment", ids[-1], fields_at(place, like=ids[0]), place)
        return ids

    def _record(self, rows: list[Record], groups: list[_Group], item: Fields) -> None:
        whole, parts = self.figures.pfds(rows)
        for name, cell in (
            ("pfd_avg", whole),
            ("rrf", self.figures.first(rows, self.table.one("achieved_rrf"))),
        ):
            if cell and cell.value is not None:
                record(item, name, cells.numeral(cell.text, cell.column.decimal), cell.place)
            elif cell:
                keep_cells(self.table, cell.row, cell.column, item)
        for cell in parts:
            group = next(
                (
                    each
                    for each in groups
                    if (
                        each.row is cell.row if self.by_row else each.role == part_of(self.table, cell.column)
                    )
                ),
                None,
            )
            is_alone = group and (
                not self.by_row or not any(other.row is row for other in parts for _, row in group.series[1:])
            )
            if group and is_alone and cell.value is not None:
                record(
                    item,
                    f"groups/{group.name}/pfd_avg",
                    cells.numeral(cell.text, cell.column.decimal),
                    cell.place,
                )
            else:
                keep_cells(self.table, cell.row, cell.column, item)
        if cell := self.figures.first(rows, self.table.one("achieved_sil")):
            if sil := cells.sil_in(cell.text):
                record(item, "sil", sil, cell.place)
            else:
                keep_cells(self.table, cell.row, cell.column, item)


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
