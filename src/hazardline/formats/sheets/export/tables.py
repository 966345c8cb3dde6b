"""Lay a study out as tables: its worksheets, LOPAs and registers, and then the rest."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from hazardline.core.codes import UNREADABLE_FILE, UNSUPPORTED_FORMAT
from hazardline.core.findings import Mistake
from hazardline.core.items import Entry
from hazardline.core.raw import dig, scalars
from hazardline.core.words import counted
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.export import fields
from hazardline.formats.sheets.export.blocks import Block, Cell, Heading, sheet_name, text_cell
from hazardline.formats.sheets.export.lopa import lopa_block
from hazardline.formats.sheets.export.rest import Keys, Rest, is_same
from hazardline.formats.sheets.export.rows import Rows, extra_cells, figure_cell
from hazardline.study.assembly import check
from hazardline.study.model import Study
from hazardline.study.results import Results

_REGISTERS = {"actions": "Actions", "safeguards": "Safeguards", "equipment": "Equipment", "sifs": "SIFs"}
_RESULTS = {
    "sifs": {"PFDavg": "pfd_avg", "PFH (/h)": "pfh", "Achieved SIL": "sil", "Target met": "target_met"}
}
_WIDE = {"Action": 60, "Name": 40, "Source": 30, "Notes": 36, "Owner": 22}
_ALWAYS = {"actions": ("Action", "Owner", "Due", "Status"), "safeguards": ("Name", "Kind", "PFD")}


def lay_out(results: Results, one_table_of_rows: bool) -> tuple[list[Block], list[str]]:
    """The tables, and notes on what they do not hold."""
    study, notes = results.study, []
    _refuse_misread(study)
    sections: dict[str, list[Entry]] = defaultdict(list)
    for entry in study._entries.values():
        if (
            entry.parent is None
            and entry.kind.section
            and (entry.data is not None or not entry.kind.single)
            and entry.kind.schema
        ):
            sections[entry.kind.section].append(entry)
    if not sections:
        raise Mistake(
            UNSUPPORTED_FORMAT,
            "This study has nothing that a spreadsheet can hold. Export an Open-PSA model as .xml.",
        )
    if foreign := sum(
        entry.kind.schema is None for entry in study._entries.values() if "models" not in sections
    ):
        notes.append(
            f"{counted(foreign, 'item')} from Open-PSA files are left out. Name those files under `models` "
            "to keep them."
        )
    if "models" in sections or any("file" in scalars(entry.data) for entry in sections.get("sites", ())):
        notes.append(
            "The study names other files, which are not copied. Keep them in the same place beside the "
            "export."
        )
    ids = {entry.id for name in ("actions", "safeguards", "sifs") for entry in sections.get(name, ())}
    taken = {name.lower() for name in ("LOPA", "Other data", "History", *_REGISTERS.values())}
    rest, rows = Rest(), Rows(results, taken)
    for key, text in ({"format": "1", "title": study.title} | study._header).items():
        rest.add((key,), text)
    registers = {name: _register(name, sections[name], results) for name in _REGISTERS if name in sections}
    sheets = sections.get("worksheets", [])
    groups = [sheets] if one_table_of_rows and sheets else [[each] for each in sheets]
    tables = [
        ("rows", rows.block(group, sheet_name(group[0].id, taken), one_table_of_rows)) for group in groups
    ]
    if "lopa" in sections:
        tables.append(("lopa", lopa_block(sections["lopa"], results, registers.get("safeguards"))))
    for name, entries in sections.items():
        for entry in entries if name not in fields.PLAIN else ():
            data = entry.data
            if (
                name != "worksheets"
                and entry.kind.nested
                and isinstance(data, dict)
                and entry.id in study._children
            ):
                data = {
                    **data,
                    entry.kind.nested[0]: {each.id: each.data for each in study._children[entry.id]},
                }
            rest.add((name,) if entry.kind.single else (name, entry.id), data)
    for section, block in (*tables, *registers.items()):
        _complete(section, block, results, ids, rest)
    return [*(block for _, block in tables), *registers.values(), *rows.matrices.values(), rest.block], notes


def _refuse_misread(study: Study) -> None:
    """An error that only the source file shows, such as a comma that cut a number short, would be lost."""
    errors = [found for found in study._findings if found.severity == "error"]
    for entry in study._entries.values():
        if entry.item is None and (own := [found for found in entry.findings if found.severity == "error"]):
            check(again := Entry(entry.id, entry.kind, entry.place, entry.data, entry.parent))
            errors += own if again.item is not None or len(again.findings) < len(own) else []
    if errors:
        raise Mistake(
            UNREADABLE_FILE,
            f"Nothing is exported until this is mended. {errors[0].place}: {errors[0].message}",
        )


def _register(section: str, entries: list[Entry], results: Results) -> Block:
    key = next(header for header, name in fields.KEYS.items() if name == section)
    rows = []
    for entry in entries:
        row = {header: text_cell(written(entry.data, path)) for header, path in fields.PLAIN[section].items()}
        if section == "safeguards":
            row["PFD"] = _claimed_pfd(entry, results) or row["PFD"]
        computed = {
            header + fields.COMPUTED: figure_cell(results[entry.id].get(name))
            for header, name in _RESULTS.get(section, {}).items()
        }
        rows.append({key: text_cell(entry.id)} | row | computed | extra_cells(section, entry.data))
    used = {header for row in rows for header, cell in row.items() if cell.value != ""} | {
        *_ALWAYS.get(section, ("Name",))
    }
    headings = [
        Heading(
            header,
            22 if header == key else _WIDE.get(header, 15),
            "small" if header.startswith("PF") else "text",
            header.endswith(fields.COMPUTED),
        )
        for header in dict.fromkeys(header for row in rows for header in row)
        if header in used
    ]
    return Block(_REGISTERS[section], [_REGISTERS[section]], headings, rows)


def written(data: Any, path: Keys) -> Any:
    """A field's text, or that of its `value` where it has a source or an uncertainty too."""
    found = dig(data, path)
    if isinstance(found, dict):
        return found.get("value") or (f"from {found['from']}" if isinstance(found.get("from"), str) else None)
    return found


def _claimed_pfd(entry: Entry, results: Results) -> Cell | None:
    value = cells.number(text) if isinstance(text := written(entry.data, ("pfd",)), str) else None
    linked = results[entry.id].get("pfd")
    return (
        Cell(value) if value is not None else Cell(linked, is_computed=True) if linked is not None else None
    )


def _complete(section: str, block: Block, results: Results, ids: set[str], rest: Rest) -> None:
    """Read the table as the reader will, and add to `rest` whatever that does not give."""
    said: dict[str, set[Keys]] = {}
    names, entries = [heading.name for heading in block.headings], results.study._entries
    key = next(name for name in names if name in fields.KEYS)
    id = ""
    for row in block.rows:
        texts = {name: text for name in names if name in row and (text := row[name].text)}
        id = texts.get(key, id)
        if id not in entries:
            raise Mistake(UNSUPPORTED_FORMAT, f"The id {id!r} cannot stand in a cell as it is. Rename it.")
        paths, entry = said.setdefault(id, set()), entries[id]
        for path, value, _ in fields.decode(section, texts, ids):
            paths.add(path)
            if not is_same(own := dig(entry.data, path), value):
                rest.add((*_home(entry), *path), own, value)
    for id, paths in said.items():
        if isinstance(data := entries[id].data, dict):
            rest.add_unsaid(_home(entries[id]), data, paths)
        elif data is not None:
            rest.add(_home(entries[id]), data)


def _home(entry: Entry) -> Keys:
    return ("rows", entry.id) if entry.parent else (str(entry.kind.section), entry.id)
