"""A LOPA that is a form for one scenario, with its labels down the side, laid out again as a table."""

from __future__ import annotations

import re

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.lopa_numbers import FREQUENCIES
from hazardline.formats.sheets.records import as_unit
from hazardline.formats.sheets.vocabulary import SURE, label_of, mentions, plain, unit_in

MOST_ROWS = 80
MOST_COLUMNS = 12
_HEADERS = {
    "id": "Id",
    "name": "Scenario title",
    "consequence": "Consequence",
    "cause": "Initiating event",
    "tolerable": "Tolerable frequency",
    "enabling": "Enabling",
    "modifier": "Modifier",
    "unmitigated": "Unmitigated frequency",
    "total_pfd": "Total PFD",
    "mitigated": "Mitigated frequency",
    "tolerable_met": "Tolerable met",
    "required_rrf": "Required RRF",
    "required_pfd": "Required PFD",
    "sil": "Required SIL",
    "action": "Action",
    "notes": "Notes",
    "frequency": "Initiating event frequency",
    "layer": "IPL",
}
_NUMBERS = (
    *("tolerable", "frequency", "enabling", "modifier"),
    *("unmitigated", "total_pfd", "mitigated", "required_rrf", "required_pfd"),
)
_OF_A_DEVICE = re.compile(
    r"\bmax\w* (level|pressure|temp|flow|speed|fill)|\bair gap|frequency (drive|converter|inverter)"
)

Cell = tuple[int, int]


def _disowns(text: str) -> bool:
    return mentions(text, "disowned") or "not ipl" in plain(text)


def _is_no_factor(label: str) -> bool:
    """Whether a line among the layers or modifiers is a plan, a need or a result."""
    words = _OF_A_DEVICE.sub("", plain(label))
    is_modifier = label_of(words.replace("likelihood", "probability")).scores.get("modifier", 0) >= SURE
    is_result = re.search(r"frequen|\brrf\b", words) or ("likelihood" in words and not is_modifier)
    return bool(is_result) or any(mentions(words, each) for each in ("planned", "needed", "additional"))


def _role(text: str) -> str | None:
    if _disowns(text):
        return "notes"
    scores = label_of(text.split(":")[0].replace("/", " / ")).scores
    role = max(_HEADERS, key=lambda role: scores.get(role, 0))
    return role if scores.get(role, 0) >= 0.62 else None


def _has_id_below(grid: Grid, row: int, side: int) -> bool:
    below = grid.rows[row + 1][side] if row + 1 < len(grid.rows) else ""
    return below[:1].isdecimal() and not any(map(str.isdecimal, "".join(grid.rows[row][side : side + 2])))


def as_table(grid: Grid) -> Grid | None:
    """A header and one row, whose cells remember where they stand in the form. None if it is no such form."""
    if len(grid.rows) > MOST_ROWS or grid.width > MOST_COLUMNS or not grid.rows:
        return None
    side = min(at for row in grid.rows for at, text in enumerate(row) if text)
    roles = {row: _role(texts[side]) for row, texts in enumerate(grid.rows) if texts[side]}
    numbers = {
        row: [
            at
            for at, text in enumerate(texts)
            if at > side and (cells.measured(text.lstrip("<≤ "), grid.decimal) or cells.is_unusable(text))
        ]
        for row, texts in enumerate(grid.rows)
    }
    found = set(roles.values())
    has_one_number = all(len(numbers[row]) <= 1 for row, role in roles.items() if role in _NUMBERS)
    has_frequency = any(numbers[row] for row, role in roles.items() if role in ("cause", "frequency"))
    if not (
        has_one_number
        and has_frequency
        and {"cause", "layer"} <= found
        and found & {"tolerable", "mitigated"}
    ):
        return None
    columns: list[tuple[str, Cell]] = []
    values: dict[Cell, str] = {}
    section, unit = None, ""
    for row, texts in enumerate(grid.rows):
        words = [at for at, text in enumerate(texts) if text and at not in numbers[row]]
        if (
            not numbers[row]
            and sum(label_of(texts[at]).known for at in words[1:]) >= 2
            and section != "notes"
        ):
            unit = next(
                (found_unit for at in words if (found_unit := unit_in(texts[at])) in ("/yr", "/h")), unit
            )
            continue
        role, label = roles.get(row), texts[side]
        if all(re.search(r":\s+\S", texts[at]) for at in words) and words and not numbers[row]:
            for at in words:
                own = _role(texts[at])
                is_named = own in ("name", "consequence") or (own == "id" and at == side)
                columns.append((_HEADERS[own] if own and is_named else "Notes", (row, at)))
                values |= {(row, at): texts[at].partition(":")[2].strip()} if is_named else {}
            continue
        # Within a list of layers or modifiers, a line with a number is one more of them.
        is_entry = (
            section in ("layer", "modifier")
            and role in ("layer", "modifier", "notes", "cause")
            and not _disowns(label)
            and label_of(label).scores.get("cause", 0) < 0.9
        )
        if label and (not numbers[row] or (role and not is_entry)):
            section = role
        if section in ("layer", "modifier") and _is_no_factor(label):
            section = "notes"
        said = [at for at in words if at != side]
        number = (row, numbers[row][0]) if numbers[row] else None
        if number and section in ("cause", *FREQUENCIES):
            figure = cells.numeral(texts[number[1]], grid.decimal)
            units = [at for at in said if at > number[1] and as_unit(texts[at])]
            if units and cells.number(figure) is not None:
                values[number] = f"{figure} {as_unit(texts[units[0]])}"
                said.remove(units[0])
        header = (
            f"{_HEADERS.get(section or '', label)} {unit_in(label) or unit if section in FREQUENCIES else ''}"
        ).strip()
        if section == "layer" and number:
            name = (row, (said or words or [side])[0])
            columns += [("IPL", name), ("PFD", number)]
        elif section == "cause":
            columns += [("Initiating event", (row, at)) for at in said[:1]]
            columns += [(f"Initiating event frequency {unit_in(label) or unit}", number)] if number else []
        elif section in _NUMBERS and number:
            name_text = texts[said[0]] if said else label
            is_named = section == "modifier" and (
                label_of(name_text).scores.get("modifier", 0) >= SURE or mentions(name_text, "people")
            )
            columns.append((name_text if is_named else header, number))
            columns += [("Notes", (row, at)) for at in said if not is_named]
        elif section == "id" and _has_id_below(grid, row, side):
            # The labels stand side by side, and their values below them.
            columns += [("Id", (row + 1, side))]
            columns += [("Notes", (row, at)) for at in said]
        elif section in _HEADERS and section not in (*_NUMBERS, "layer"):
            columns += [(header, (row, at)) for at in sorted((*said, *numbers[row]))[:1]]
            columns += [("Notes", (row, at)) for at in sorted((*said, *numbers[row]))[1:]]
        else:
            columns += [
                (label if label and not (section or label[0].isdecimal()) else "Notes", (row, at))
                for at in sorted((*said, *numbers[row]))
            ]
    rows = [
        [header for header, _ in columns],
        [values.get((row, at), grid.rows[row][at]) for _, (row, at) in columns],
    ]
    unstored = {(1, at) for at, (_, cell) in enumerate(columns) if cell in grid.unstored}
    struck = {(1, at) for at, (_, cell) in enumerate(columns) if cell in grid.struck}
    return Grid(
        grid.file,
        grid.name,
        rows,
        unstored=unstored,
        struck=struck,
        decimal=grid.decimal,
        lines=grid.lines,
        origins=[cell for _, cell in columns],
    )
