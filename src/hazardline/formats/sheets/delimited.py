"""CSV and TSV, in whatever encoding, separator and decimal mark they were saved."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from hazardline.core.codes import LIMIT_EXCEEDED, UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.core.text_files import decode
from hazardline.formats.sheets import grid as limits
from hazardline.formats.sheets.grid import Grid
from hazardline.formats.sheets.mapping import Mapping

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_ENCODINGS = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850", "utf-8-sig": "UTF-8"}
_USUAL = frozenset("åäöüßæøéèêëàâáãçíîïñóôõúùûœÅÄÖÜÆØÉÈÀÁÇÍÑÓÚ°±µ²³–—•€’‘“”«»§·×¿¡ºª…\xa0")
"""The signs beyond ASCII in the languages of the vocabulary."""
_DECIMAL = re.compile(r"-?\d*(?:(?<=\b0)[.,]\d+|[.,](?:\d{1,2}|\d{4,}|\d+(?=[eE])))(?:[eE][-+]?\d+)? ?%?")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff]")
_SIGNS = ("=", "+", "-", "@", "'")


def read_delimited(data: bytes, path: Path, mapping: Mapping, notes: list[str]) -> Grid:
    text, encoding = _decoded(data, mapping.encoding)
    if len(_CONTROL.findall(text[:2000])) > 10 + len(text[:2000]) // 50 or text.startswith("%PDF"):
        message = "The file is damaged, or is neither a workbook nor text. Save it again as .xlsx or .csv."
        raise Mistake(UNREADABLE_FILE, message)
    if re.match(r"(?i)\s*(<\?xml|<!doctype|<html|<table|mime-version)", text):
        message = "The file is a web page or XML under a spreadsheet's name. Open it, and save it as .xlsx."
        raise Mistake(UNREADABLE_FILE, message)
    text = _CONTROL.sub("", text).replace("\xa0", " ")
    declared = re.match(r'"?sep=(.)"?[^\w\n]*\n', text)
    text = text[declared.end() :] if declared else text
    separator = mapping.separator or (declared[1] if declared else _separator(text))
    rows, lines = _rows(text, separator, 2 if declared else 1)
    decimal = mapping.decimal or _decimal_mark(rows)
    how = (
        f"{_ENCODINGS.get(encoding, encoding.upper())} text, with "
        f"{SEPARATORS.get(separator, repr(separator))} between cells"
    )
    notes.append(f"{path.name} is {how}{' and a decimal comma' if decimal == ',' else ''}.")
    return Grid(str(path), path.stem, rows, decimal=decimal, lines=lines)


def guarded(text: str) -> str:
    """Text that a spreadsheet program opens as text. The reader takes the apostrophe off again."""
    return f"'{text}" if text.lstrip().startswith(_SIGNS) else text


def _decoded(data: bytes, encoding: str | None) -> tuple[str, str]:
    if encoding is None:
        if 0 < data.count(0) < len(data) / 20:
            data = data.replace(b"\0", b"")  # Too few for UTF-16, so they are strays.
        with suppress(Mistake):
            text, encoding = decode(data)
            if encoding != "cp1252":
                return text, encoding
        encoding = _code_page(data)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        message = (
            "The file is damaged, or is not text in an encoding that can be told. Save it as .xlsx, or as "
            "UTF-8."
        )
        raise Mistake(UNREADABLE_FILE, message) from None
    return re.sub(r"\r\n?", "\n", text.lstrip("\ufeff")), encoding


def _code_page(data: bytes) -> str:
    """The Western code page that gives the most usual letters, unless none gives mostly such."""
    high = Counter(re.findall(rb"[\x80-\xff]", data))
    usual = {
        page: sum(count for byte, count in high.items() if byte.decode(page, "replace") in _USUAL)
        for page in ("cp1252", "mac_roman", "cp850")
        if "\ufffd" not in data.decode(page, "replace")
    }
    best = max(usual, key=lambda page: usual[page] * (1.15 if page == "cp1252" else 1))
    if usual[best] >= 0.7 * high.total() - 2 and not re.search(rb"[\xc0-\xff]{6}", data):
        return best
    from charset_normalizer import from_bytes

    found = from_bytes(data[:200_000]).best()
    return found.encoding if found else "cp1252"


def _separator(text: str) -> str:
    """The one that gives the most rows of the same length. Text is full of commas, so they lose a tie."""

    def merit(separator: str) -> float:
        lengths: Counter[int] = Counter()
        with suppress(csv.Error):
            lengths.update(
                len(row) for row in islice(_reader(text[:200_000], separator), 300) if len(row) > 1
            )
        return max((count * min(length, 8) for length, count in lengths.items()), default=0)

    # An export has tables of several widths, and a header that tells.
    own = re.search(r'(?m)^"?Study path"?(.)"?Value', text)
    return own[1] if own and own[1] in SEPARATORS else max(SEPARATORS, key=merit)


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str, first_line: int) -> tuple[list[list[str]], list[int]]:
    rows: list[list[str]] = []
    lines, width, line = [], 0, first_line
    reader = _reader(text + "\n\x01", separator)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            rows.append([cell[1:] if cell[:1] == "'" and cell[1:2] in _SIGNS else cell for cell in cells])
            lines.append(line)
            line, width = reader.line_num + first_line, max(width, len(cells))
            if len(rows) * width > limits.MOST_CELLS:
                raise Mistake(
                    LIMIT_EXCEEDED,
                    f"The file has more than the limit of {limits.MOST_CELLS:,} cells. Split it.",
                )
    except csv.Error:
        lines.append(line)
        rows.append([])
    # The end mark has a row to itself, unless an open quotation mark swallowed it with the rest of the file.
    if rows.pop() != ["\x01"]:
        message = (
            f"A quotation mark that opens on line {lines[-1]} is not closed, or the file is cut short. Mend "
            "that line."
        )
        raise Mistake(UNREADABLE_FILE, message)
    while rows and not rows[-1]:
        rows.pop()
    return [row + [""] * (width - len(row)) for row in rows], lines


def _decimal_mark(rows: list[list[str]]) -> str | None:
    """The mark of the numbers that leave no doubt, if they agree. An id such as 4.1 is weak evidence."""
    sure: set[str] = set()
    likely: set[str] = set()
    for cell in {cell for row in rows[:5000] for cell in row if len(cell) < 24}:
        if _DECIMAL.fullmatch(cell):
            is_sure = cell.startswith("0") or "e" in cell.lower()
            (sure if is_sure else likely).add("," if "," in cell else ".")
    marks = sure or likely - {"."}
    return marks.pop() if len(marks) == 1 else None
