"""Read an export again, with whatever has been changed in it since."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from hazardline.core.codes import BAD_SYNTAX, DUPLICATE_ID, MISSING_FIELD
from hazardline.core.findings import Place
from hazardline.core.raw import Fields, dig, to_raw
from hazardline.core.words import counted, listed, quoted
from hazardline.formats.draft import Draft, fields_at, inner, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.export import fields
from hazardline.formats.sheets.export.rest import Keys, fingerprint, loaded, path_in
from hazardline.formats.sheets.grid import Grid, letter
from hazardline.study import codes
from hazardline.study.document import Unread
from hazardline.study.yaml_reader import MOST_DEPTH

_ORDER = ("rest", "actions", "safeguards", "sifs", "equipment", "rows", "lopa")


class _Table(NamedTuple):
    section: str
    grid: Grid
    header: int
    end: int

    def lines(self) -> Iterator[tuple[int, dict[str, str]]]:
        names = self.names()
        for row in range(self.header + 1, self.end):
            if texts := {name: text for name, text in zip(names, self.grid.rows[row], strict=True) if text}:
                yield row, texts

    def names(self) -> list[str]:
        written = self.grid.rows[self.header]
        return [
            name if name and name not in written[:at] else f"{name} (column {letter(at)})".strip()
            for at, name in enumerate(written)
        ]


def is_ours(grids: list[Grid]) -> bool:
    return any(table.section == "rest" for grid in grids for table in _tables(grid))


def _tables(grid: Grid) -> list[_Table]:
    starts = []
    for row, texts in enumerate(grid.rows if grid.lines else grid.rows[:8]):
        if texts and (row == 0 or not grid.lines or not grid.counts[row - 1]):
            key = texts[1] if texts[0] == fields.WORKSHEET and len(texts) > 1 else texts[0]
            if section := "rest" if texts[:2] == list(fields.REST[:2]) else fields.KEYS.get(key):
                starts.append((section, row))
    starts = starts if grid.lines else starts[:1]
    return [
        _Table(section, grid, row, end)
        for (section, row), end in zip(
            starts, [*(row for _, row in starts[1:]), len(grid.rows)], strict=False
        )
    ]


def read(grids: list[Grid], draft: Draft) -> None:
    tables = [table for grid in grids for table in _tables(grid)]
    reader = _Reader(draft)
    for table in sorted(tables, key=lambda table: _ORDER.index(table.section)):
        if table.section == "rest":
            reader.read_rest(table)
        else:
            reader.read_items(table)
    reader.add_rest()
    notes = draft.document.notes
    notes.append("This is a study that Hazardline exported. Its computed columns are computed again.")
    if others := [
        quoted(grid.name)
        for grid in grids
        if any(grid.counts) and not _tables(grid) and not grid.name.startswith("Matrix")
    ]:
        notes.append(f"Not read: {listed(others)}, which the export did not have.")
    if reader.replaced:
        notes.append(
            f"{counted(len(reader.replaced), 'changed cell')} now in place of a link, a source or a fuller "
            f"form: {listed(reader.replaced, most=20)}."
        )


class _Kept(NamedTuple):
    value: Any
    shown: str
    place: Place


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.data = draft, draft.document.data
        self.rest: dict[Keys, _Kept] = {}
        self.items: dict[Keys, Fields] = {}
        self.ids: set[str] = set()
        self.sums: dict[str, tuple[str, Place]] = {}
        self.with_causes: set[str] = set()
        """The LOPAs whose causes stand in the table."""
        self.replaced: list[str] = []

    def read_rest(self, table: _Table) -> None:
        found: list[tuple[str, list[str], str, Place]] = []
        for row, texts in table.lines():
            path, value, shown = (texts.get(name, "") for name in fields.REST)
            if path or not found:
                found.append((path, [value], shown, table.grid.place(row, 1)))
            else:
                found[-1][1].append(value)
        for path, parts, shown, place in found:
            text = parts[0] if len(parts) == 1 else "".join(part[1:-1] for part in parts)
            try:
                keys, value = path_in(path), loaded(text)
                if len(keys) + _depth(value) > MOST_DEPTH or not path:
                    raise ValueError
            except (ValueError, RecursionError):
                self.draft.remark(
                    BAD_SYNTAX,
                    f"The value of {quoted(path)} is not sound JSON. Check its brackets and quotation marks.",
                    place,
                )
                self.draft.document.unread.append(Unread(place, None))
                continue
            self.rest[keys] = _Kept(value, shown, place)
            if keys[0] not in fields.PLAIN:
                self._put(self.data, keys, self.rest.pop(keys).value, place)

    def read_items(self, table: _Table) -> None:
        grid, section, names = table.grid, table.section, table.names()
        key = next(name for name in names if name in fields.KEYS)
        columns = {name: at for at, name in enumerate(names)}
        above = grid.rows[table.header - 1] if table.header else []
        sheet = above[1] if above[:1] == [fields.WORKSHEET] else grid.name
        written = {texts[key] for _, texts in table.lines() if key in texts}
        id, item = "", Fields()
        for row, texts in table.lines():
            place, sheet = grid.place(row, columns[key]), texts.get(fields.WORKSHEET, sheet)
            if all(name.endswith(fields.COMPUTED) for name in texts):
                continue
            if struck := [at for at in range(grid.width) if (row, at) in grid.struck]:
                message = (
                    "This is struck through, and is read all the same. Delete it, or take the line away."
                )
                self.draft.remark(codes.CELL_NOT_UNDERSTOOD, message, grid.place(row, struck[0]))
            if not (section == "lopa" and id and texts.get(key, id) == id):
                id, item = self._new_item(section, texts.get(key), written, sheet, place)
            home = ("worksheets", sheet, "rows", id) if section == "rows" else (section, id)
            if section == "lopa":
                self._cause(id, texts, item, grid.place(row, columns.get(fields.SUM, 0)), place)
            for path, value, header in fields.decode(section, texts, self.ids):
                where = grid.place(row, columns.get(header, 0))
                if (row, columns.get(header)) in grid.unstored:
                    message = (
                        f"The formula {quoted(texts[header])} has no stored value. Open the workbook in a "
                        "spreadsheet program, and save it."
                    )
                    self.draft.remark(codes.FORMULA_WITHOUT_VALUE, message, where, home)
                kept = self.rest.pop((section, id, *path), None)
                if kept and kept.shown == fingerprint(value):
                    value = kept.value
                elif kept and not isinstance(kept.value, str):
                    self.replaced.append(str(where.cell))
                if value is not None or not kept:
                    self._put(
                        item,
                        path,
                        self._with_new_safeguards(value, where) if section == "lopa" else value,
                        where,
                    )

    def _new_item(
        self, section: str, id: str | None, written: set[str], sheet: str, place: Place
    ) -> tuple[str, Fields]:
        item = Fields()
        if id is None or (section, id) in self.items:
            repeated, id = id, self.draft.ids.claim(id or "new", written)
            if repeated:
                self.draft.remark(
                    DUPLICATE_ID, f"The id {quoted(repeated)} is used twice. Give this row its own.", place
                )
        self.draft.ids.taken.add(id)
        self.items[section, id] = item
        if section == "rows":
            inner(inner(inner(self.data, "worksheets", place), sheet, place), "rows", place).put(
                id, item, place
            )
        else:
            self.draft.add(section, id, item, place)
        self.ids |= {id} if section in ("actions", "safeguards", "sifs") else set()
        return id, item

    def _cause(self, id: str, texts: dict[str, str], item: Fields, sum_place: Place, place: Place) -> None:
        if cells.number(texts.get(fields.SUM, "")) is not None:
            self.sums.setdefault(id, (texts[fields.SUM], sum_place))
        name = texts.get(fields.CAUSE)
        if name is None and fields.FREQUENCY in texts:
            self.draft.remark(
                MISSING_FIELD, "This cause has no name. Give it one under Cause.", place, ("lopa", id)
            )
        elif name in item.get("causes", ()):
            self.draft.remark(
                DUPLICATE_ID,
                f"This LOPA has two causes named {quoted(name)}. Rename one.",
                place,
                ("lopa", id),
            )
        elif name:
            self.with_causes.add(id)
            inner(inner(item, "causes", place), name, place)

    def _with_new_safeguards(self, value: Any, place: Place) -> Any:
        if not isinstance(value, list):
            return value
        layers = []
        for layer in value:
            if isinstance(layer, dict) and layer.keys() == {"text", "pfd"}:
                id = self.draft.ids.claim(layer["text"])
                self.draft.add(
                    "safeguards", id, fields_at(place, name=layer["text"], pfd=layer["pfd"]), place
                )
            layers.append(id if isinstance(layer, dict) and layer.keys() == {"text", "pfd"} else layer)
        return layers

    def add_rest(self) -> None:
        """The fields that no cell shows. One whose cell has been emptied is gone."""
        for keys, (value, shown, place) in self.rest.items():
            item, path = self.items.get(keys[:2]), keys[2:]
            is_of_a_cause = (
                len(keys) > 2
                and keys[0] == "lopa"
                and keys[1] in self.with_causes
                and path[:1] == ("causes",)
            )
            if item is None or not path or (is_of_a_cause and dig(item, path[:2]) is None):
                message = (
                    f"{quoted('/'.join(keys))} belongs to nothing in the tables, so it is left out. If that "
                    "was renamed, rename it here too."
                )
                self.draft.remark(codes.STALE_LINK, message, place)
            elif not shown:
                self._put(item, path, value, place)
        for id, (text, place) in self.sums.items():
            item = self.items["lopa", id]
            # This catches a PFD that was typed over a formula, which the study would not follow.
            if dig(item, ("recorded", "frequency_without_sif")) is None and isinstance(
                item.get("recorded", Fields()), Fields
            ):
                record(item, "frequency_without_sif", f"{text} /yr", place)

    def _put(self, target: Fields, path: Keys, value: Any, place: Place) -> None:
        for key in path[:-1]:
            if not isinstance(target.get(key), Fields):
                target.put(key, Fields(), place)
            target = target[key]
        target.put(path[-1], to_raw(value, place), place)


def _depth(value: Any) -> int:
    if not isinstance(value, dict | list):
        return 0
    return 1 + max(map(_depth, value.values() if isinstance(value, dict) else value), default=0)
