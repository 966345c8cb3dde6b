"""What the cells of an exported table mean. Writing and reading both go through here."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.export.blocks import number_text
from hazardline.hazards.worksheet_schema import TEXT_COLUMNS

KEYS = {
    "Row id": "rows",
    "LOPA id": "lopa",
    "Action id": "actions",
    "Safeguard id": "safeguards",
    "Equipment id": "equipment",
    "SIF id": "sifs",
}
"""The header of a table's first column, and what its rows are."""
WORKSHEET = "Worksheet"
REST = ("Study path", "Value", "As shown in its table")
COMPUTED = " (computed)"
EXTRA = "Extra: "


def _named(*names: str) -> dict[str, tuple[str, ...]]:
    return {name.replace("_", " ").capitalize(): (name,) for name in names}


PLAIN: dict[str, dict[str, tuple[str, ...]]] = {
    "rows": _named(*TEXT_COLUMNS, "likelihood", "detection", "barriers", "reason", "status", "notes")
    | {
        "Likelihood after": ("after", "likelihood"),
        "Detection after": ("after", "detection"),
        "SIL": ("sil",),
        "SIF": ("sif",),
    },
    "actions": {"Action": ("text",)} | _named("owner", "due", "status", "phase", "notes"),
    "safeguards": _named("name", "kind") | {"PFD": ("pfd",)} | _named("source", "notes"),
    "equipment": _named("name", "like")
    | {
        "λDU": ("lambda_du",),
        "λDD": ("lambda_dd",),
        "λS": ("lambda_s",),
        "λD": ("lambda_d",),
        "MTTF": ("mttf",),
    }
    | _named("diagnostic_coverage", "type", "systematic_capability", "source", "notes"),
    "sifs": _named("name", "target", "mode", "test_interval", "mission_time")
    | {"MTTR": ("mttr",)}
    | _named("notes"),
    "lopa": _named("name", "consequence", "notes") | {"SIF": ("sif",)},
}
"""The columns that each hold one field as it is written."""
TASK = {"Action owner": "owner", "Action due": "due", "Action status": "status"}
TOLERABLE, FREQUENCY, CAUSE, DESCRIPTION, ENABLING = (
    "Tolerable frequency (/yr)",
    "Frequency (/yr)",
    "Cause",
    "Cause description",
    "Enabling",
)
SUM = f"Total frequency without SIF (/yr){COMPUTED}"
LAYERS = {"IPL": "own", "Common IPL": "layers", "Mitigation": "mitigation"}
MODIFIERS = ("Modifier", "Cause modifier")
_PAIRED = re.compile(rf"({'|'.join((*LAYERS, *MODIFIERS))}) \d+( PFD| value)?")
_SEVERITY = re.compile(r"Severity( after)?(?:: (.+))?")


class Field(NamedTuple):
    path: tuple[str, ...]
    value: Any
    header: str
    """Of its first cell."""


def decode(section: str, row: dict[str, str], ids: Collection[str]) -> Iterator[Field]:
    """The fields in one row's cells that are not empty. `ids` are the items that a cell may name."""
    plain, severities = PLAIN[section], dict[tuple[str, ...], Field]()
    for header, text in row.items():
        if header in plain:
            yield Field(plain[header], _number(text) if header == "PFD" else text, header)
        elif section == "rows" and (found := _SEVERITY.fullmatch(header)):
            path = ("after", "severity") if found[1] else ("severity",)
            known = severities.setdefault(path, Field(path, {} if found[2] else text, header))
            if found[2] and isinstance(known.value, dict):
                known.value[found[2]] = text
            elif known.header != header:
                # One class for all, beside one for each category: the study refuses the list, and says where.
                severities[path] = Field(path, [known.value, text], header)
        elif section == "rows" and header in ("Safeguards", "Actions"):
            yield Field((header.lower(),), _listed(header, row, ids), header)
        elif not is_known(section, header) or (header in TASK and "Actions" not in row):
            yield Field(("extra", header.removeprefix(EXTRA)), text, header)
    yield from severities.values()
    if section == "lopa":
        yield from _lopa(row, ids)


def is_known(section: str, header: str) -> bool:
    if header in KEYS or header in PLAIN[section] or header.endswith(COMPUTED):
        return True
    if section == "lopa":
        return header in (TOLERABLE, FREQUENCY, CAUSE, DESCRIPTION, ENABLING) or bool(
            _PAIRED.fullmatch(header)
        )
    return section == "rows" and (
        header in (WORKSHEET, "Safeguards", "Actions", *TASK) or bool(_SEVERITY.fullmatch(header))
    )


def _listed(header: str, row: dict[str, str], ids: Collection[str]) -> list[Any]:
    entries = [_id_or_text(line.strip(), ids) for line in row[header].split("\n") if line.strip()]
    details = {key: row[name] for name, key in TASK.items() if name in row} if header == "Actions" else {}
    return [entry | details if isinstance(entry, dict) else entry for entry in entries]


def _id_or_text(line: str, ids: Collection[str]) -> str | dict[str, str]:
    """An item is named as ``ID`` or ``ID: its name``."""
    return next((id for id in (line, line.partition(": ")[0]) if id in ids), {"text": line})


def _number(text: str, unit: str = "") -> str:
    value = cells.number(text)
    return text if value is None else f"{number_text(value)}{unit}"


def _lopa(row: dict[str, str], ids: Collection[str]) -> Iterator[Field]:
    cause = ("causes", row.get(CAUSE, ""))
    if TOLERABLE in row:
        yield Field(("tolerable",), _number(row[TOLERABLE], " /yr"), TOLERABLE)
    for header, name, unit in (
        (DESCRIPTION, "name", None),
        (FREQUENCY, "frequency", " /yr"),
        (ENABLING, "enabling", ""),
    ):
        if header in row:
            yield Field((*cause, name), row[header] if unit is None else _number(row[header], unit), header)
    lists: dict[str, Field] = {}
    for header in row:
        found = _PAIRED.fullmatch(header)
        name = header.removesuffix(found[2] or "") if found else ""
        if not found or (found[2] and (name in row or found[1] in ("Common IPL", "Mitigation", "Modifier"))):
            continue
        words, value = row.get(name, name), row.get(f"{name} {'PFD' if found[1] in LAYERS else 'value'}")
        if found[1] in MODIFIERS:
            yield Field(
                (*(cause if found[1] != "Modifier" else ()), "modifiers", words),
                value and _number(value),
                header,
            )
            continue
        layer = _id_or_text(words, ids)
        if isinstance(layer, dict) and value and cells.number(value) != 1:
            layer["pfd"] = _number(value)  # A new layer, of which the reader makes a safeguard.
        path = (*cause, "layers") if found[1] == "IPL" else (LAYERS[found[1]],)
        lists.setdefault(found[1], Field(path, [], header)).value.append(layer)
    yield from lists.values()
