"""Open a file of any kind that holds sheets. What it is goes by its content, not by its name."""

from __future__ import annotations

import datetime
import io
import re
import zipfile
from pathlib import Path
from typing import Any

from hazardline.core.codes import LIMIT_EXCEEDED, UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.text_files import read_bytes
from hazardline.formats.sheets import grid as limits
from hazardline.formats.sheets.delimited import read_delimited
from hazardline.formats.sheets.grid import Grid, Span
from hazardline.formats.sheets.mapping import Mapping
from hazardline.formats.sheets.markup import Marks, check_size, marks_of

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# An .xls workbook's first record, and then the one that holds its key.
_XLS_PASSWORD = re.compile(rb"(?s)\x09\x08\x10\x00\x00\x06\x05\x00.{12}(?:\x86\x00\x00\x00)?\x2f\x00")
_PROTECTED = "The workbook is protected by a password. Open it, and save a copy without one."
_CONTROL = re.compile(r"_x000D_|[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]")


def read_grids(path: Path, mapping: Mapping, notes: list[str]) -> list[Grid]:
    """Raises `Mistake` with the cause in plain words."""
    data = read_bytes(path, limits.MOST_MEGABYTES)
    if not data.strip():
        raise Mistake(UNREADABLE_FILE, "The file is empty.")
    if not data.startswith((_ZIP, _COMPOUND)):
        return [read_delimited(data, path, mapping, notes)]
    if data.startswith(_COMPOUND) and (
        "EncryptedPackage".encode("utf-16-le") in data or _XLS_PASSWORD.search(data)
    ):
        raise Mistake(UNREADABLE_FILE, _PROTECTED)
    from python_calamine import PasswordError

    try:
        return _grids(data, str(path), _marks(data) if data.startswith(_ZIP) else {})
    except PasswordError:
        raise Mistake(UNREADABLE_FILE, _PROTECTED) from None
    except (Mistake, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the library's native code is no Exception.
        message = (
            f"The file is damaged, or is not a workbook ({str(error)[:120] or type(error).__name__}). "
            "Open it in a spreadsheet program, and save it again as .xlsx."
        )
        raise Mistake(UNREADABLE_FILE, message) from None


def _marks(data: bytes) -> dict[str, Marks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > limits.MOST_UNPACKED_MEGABYTES * 2**20:
            message = (
                f"Unpacked, the workbook is larger than the limit of {limits.MOST_UNPACKED_MEGABYTES} MB."
            )
            raise Mistake(LIMIT_EXCEEDED, f"{message} Copy the sheets that are needed to a new one.")
        names = {member.filename for member in members}
        if (
            any(member.flag_bits & 1 for member in members)
            or "encrypted-package" in names
            or (
                "META-INF/manifest.xml" in names
                and b"encryption-data" in archive.read("META-INF/manifest.xml")
            )
        ):
            raise Mistake(UNREADABLE_FILE, _PROTECTED)
        # The sizes above are only what the archive says. Reading holds each member to its word.
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(f"its part {damaged} is corrupt")
        return marks_of(archive)


def _grids(data: bytes, file: str, marks: dict[str, Marks]) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    grids, cells = [], 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, own = workbook.get_sheet_by_name(about.name), marks.get(about.name, Marks())
        corners = [sheet.end or (-1, -1), *own.errors, *own.unstored]
        height, width = (max(along) + 1 for along in zip(*corners, strict=True))
        check_size(about.name, height, width, cells)
        cells += height * width
        texts = _Texts()
        rows = [[texts[value] for value in row] for row in _flagged(sheet.to_python(skip_empty_area=False))]
        rows += [[] for _ in range(height - len(rows))]
        for row in rows:
            row += [""] * (width - len(row))
        for (at, column), text in (own.errors | own.unstored).items():
            rows[at][column] = text
        merges = own.merges or [Span(*start, *end) for start, end in sheet.merged_cell_ranges or ()]
        merges = [span for span in merges if span.top < height and span.left < width]
        hidden = about.visible != SheetVisibleEnum.Visible
        grids.append(Grid(file, about.name, rows, merges, set(own.unstored), hidden, struck=own.struck))
    return grids


def _flagged(rows: list[list[Any]]) -> list[list[Any]]:
    """True and False as words: as keys they are the same as 1 and 0."""
    for row in rows:
        if bool in map(type, row):
            row[:] = [("yes" if value else "no") if type(value) is bool else value for value in row]
    return rows


class _Texts(dict[Any, str]):
    """Cells' values as text. Most of a sheet's values come many times."""

    def __missing__(self, value: Any) -> str:
        if isinstance(value, str):
            text = value.strip() if value.isprintable() else _CONTROL.sub("", _plain_breaks(value)).strip()
        elif isinstance(value, float):
            # Fifteen digits are what a spreadsheet shows, without the noise of binary arithmetic.
            text = f"{value + 0.0:.15g}"
        elif isinstance(value, datetime.datetime):
            text = value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
        else:
            text = str(value)
        self[value] = text
        return text


def _plain_breaks(text: str) -> str:
    return re.sub(r"\r\n?|[\x0b\u2028\u2029]", "\n", text).replace("\xa0", " ")
