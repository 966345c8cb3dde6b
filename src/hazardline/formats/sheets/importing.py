"""Show how a file would be understood, and turn it into a study of its own."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, NamedTuple

from hazardline.core.codes import UNREADABLE_FILE, WRONG_VALUE
from hazardline.core.findings import Mistake, Place
from hazardline.core.raw import Fields, dig, to_raw
from hazardline.core.words import listed
from hazardline.formats.draft import Ids, append, inner
from hazardline.formats.readers import READERS
from hazardline.formats.sheets import account
from hazardline.formats.sheets import roles as known
from hazardline.formats.sheets.codes import BAD_MAPPING
from hazardline.formats.sheets.mapping import Mapping, parse_mapping
from hazardline.formats.sheets.reading import Reading, Sheet, read_file
from hazardline.formats.sheets.table import Table
from hazardline.formats.yaml_writer import as_yaml
from hazardline.study.document import Document, ReadOptions, Remark, unreadable
from hazardline.study.kinds import SECTIONS
from hazardline.study.results import collector_paused

METHODS = (*known.METHODS, "ignore")
METHOD_LABELS = known.METHODS | {"ignore": "not read"}
SUFFIXES = tuple(
    suffix for suffix, reader in READERS.items() if reader.startswith(("formats.sheets", "formats.open_pha"))
)

Corrections = Mapping | dict[str, Any] | None
"""A mapping, or the same as plain data."""


class Imported(NamedTuple):
    path: Path
    document: Document
    """The study with its places in the source."""


def roles() -> list[dict[str, Any]]:
    return [
        {"name": role.name, "label": role.label, "methods": list(role.methods), "staged": role.staged}
        for role in known.ROLES.values()
    ]


def understand(path: Path, mapping: Corrections = None, criteria: str | None = None) -> dict[str, Any]:
    """How a file is read, as data that is ready for JSON. Bad input never raises."""
    reading = _read(path, mapping, criteria)
    refusal = reading.refusal
    return {
        "file": path.name,
        "error": refusal.message if refusal else None,
        "notes": [note for note in reading.document.notes if not note.startswith(("Sheet ", "To correct"))]
        + list(
            dict.fromkeys(note for sheet in reading.sheets for table in sheet.tables for note in table.notes)
        ),
        "findings": [
            {
                "code": each.code.name,
                "severity": each.code.severity,
                "cell": each.place.cell,
                "message": each.message,
            }
            for each in reading.document.remarks
            if each is not refusal
        ],
        "sheets": [_sheet(sheet) for sheet in reading.sheets],
    }


def import_study(
    path: Path, folder: Path, mapping: Corrections = None, criteria: str | None = None
) -> Imported:
    """Write `folder`/study.yaml. Raises `Mistake`, and then nothing has been written."""
    target = folder / "study.yaml"
    try:
        # All the YAML in a folder is one study, so a second one would be merged into the first.
        for inside, folders, names in os.walk(folder):
            folders[:] = [name for name in folders if not name.startswith(".")]
            if other := next((name for name in names if name.lower().endswith((".yaml", ".yml"))), None):
                raise Mistake(
                    WRONG_VALUE,
                    f"{folder} already holds {Path(inside, other).relative_to(folder)}, and an import never "
                    "overwrites a study. Choose a new folder.",
                )
        reading = _read(path, mapping, criteria)
        if refusal := reading.refusal:
            raise Mistake(refusal.code, f"{refusal.place.file}: {refusal.message}")
        document = reading.document
        _hand_to_items(document)
        data = {"format": "1", "title": path.stem, "source": f"Imported from {path.name}"} | document.data
        content = as_yaml(data).encode(errors="replace")
        folder.mkdir(parents=True, exist_ok=True)
        _write_new(target, content)
    except OSError as error:
        raise Mistake(UNREADABLE_FILE, f"{target} cannot be written: {error.strerror or error}.") from None
    return Imported(target, document)


def _write_new(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        # Half a study would be taken for a whole one.
        path.unlink()
        raise


def _hand_to_items(document: Document) -> None:
    """Put what only the source shows into the study, so that it is not forgotten with the source.

    A finding on the whole file goes to its first item. An error cannot be carried over, and is raised.
    """
    sections = (document.data.get(name) or {} for name, kind in SECTIONS.items() if not kind.single)
    first = next((item for items in sections for item in items.values() if isinstance(item, Fields)), None)
    for code, message, place, path in document.remarks:
        if code.severity == "error":
            raise Mistake(code, f"Nothing is imported until this is mended. {place}: {message}")
        item = dig(document.data, path) if path else None
        if isinstance(item := item if isinstance(item, Fields) else first, Fields):
            text = f"Found on import, at {place.cell or Path(place.file).name}: {message}"
            append(inner(item, "unresolved", place), code.name, text, place)
    if first is not None:
        document.remarks.clear()


def _read(path: Path, mapping: Corrections, criteria: str | None) -> Reading:
    options, place = ReadOptions(criteria), Place(str(path))
    if path.suffix.lower() not in SUFFIXES:
        message = f"Files of this type are not imported. The name must end in {listed(SUFFIXES, 'or')}."
        return Reading(unreadable(Remark(UNREADABLE_FILE, message, place)))
    try:
        corrections = mapping if isinstance(mapping, Mapping) else parse_mapping(to_raw(mapping, place))
    except Mistake as mistake:
        return Reading(unreadable(Remark(BAD_MAPPING, mistake.message, place)))
    with collector_paused():
        if path.suffix.lower() == ".opha":
            from hazardline.formats.open_pha import read_documents

            return Reading(read_documents([path], options)[0])
        return read_file(path, corrections, options, Ids.of_study())


def _sheet(sheet: Sheet) -> dict[str, Any]:
    return {
        "name": sheet.grid.name,
        "left_out": sheet.left_out,
        "preview": [[text[:200] for text in row[:60]] for row in sheet.grid.rows[:12]],
        "tables": [_table(parts) for parts in account.joined(sheet.tables)],
    }


def _table(parts: list[Table]) -> dict[str, Any]:
    table = parts[0]
    return {
        "method": table.method,
        "header": account.header_of(table),
        "rows_read": sum(len(part.records) for part in parts),
        "rows_left_out": [
            {"rows": rows, "why": why} for why, own in account.left_out(parts).items() for rows in own
        ],
        "columns": [
            {
                "letter": table.grid.column_name(column.at),
                "header": column.header,
                "role": column.role,
                "spec": str(column.spec),
                "sure": column.sure,
                "samples": [text[:200] for text in dict.fromkeys(column.samples)][:3],
            }
            for column in table.columns
        ],
    }
