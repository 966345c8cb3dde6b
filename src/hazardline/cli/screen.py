"""Lines of text on standard output: wrapped, in columns, and in colour only on a terminal.

Layout is done here and rich only colours, since importing it takes longer than solving a small tree.
"""

from __future__ import annotations

import codecs
import os
import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest

Piece = tuple[str, str]
"""Words, and their style in rich's terms."""

_WIDTH_OF_A_FILE = 110
_GAP = "  "
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_WORD = re.compile(r"(?:SIL (?=\d))?[^ \n]+(?:(?<=\d) (?:\d{3}|/?(?:yr|h)|m|s|[A-Z]{3})\b[^ \n]*)*")
"""A figure such as ``2 000 000 EUR`` is one word."""
_PLAIN = {
    **dict.fromkeys("−–—", "-"),
    "×": "x",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "λ": "lambda ",
    "μ": "u",
    "Σ": "sum",
    "⁻": "^-",
    "·": "*",
    "…": "...",
    "№": "No.",
}


class Screen:
    """Users' text stays text: there is no markup, and control characters are not passed on."""

    def __init__(self) -> None:
        self.width, self._console = _WIDTH_OF_A_FILE, None
        if sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
            from rich.console import Console

            self._console = Console(force_terminal=True, markup=False, highlight=False, emoji=False)
        if sys.stdout.isatty():
            import shutil

            self.width = max(shutil.get_terminal_size().columns - 1, 40)

    def line(self, *pieces: Piece | str) -> None:
        """One line, however long, so that a file's name stays whole."""
        self._write(_printable(pieces))

    def wrapped(self, *pieces: Piece | str, indent: int = 0, hanging: int = 0) -> None:
        for at, line in enumerate(_wrap(_printable(pieces), self.width - indent, hanging)):
            self._write([(" " * (indent + (hanging if at else 0)), ""), *line])

    def columns(self, rows: Sequence[Sequence[Piece]], to_right: Sequence[bool]) -> None:
        """The widest columns are wrapped until all fit."""
        cells = [_printable(row) for row in rows]
        widths = _widths([[words for words, _ in column] for column in zip(*cells, strict=True)], self.width)
        for row in cells:
            wrapped = (_wrap([cell], width, 0, splits=True) for cell, width in zip(row, widths, strict=True))
            for parts in zip_longest(*wrapped, fillvalue=list[Piece]()):
                line: list[Piece] = []
                for part, width, is_right in zip(parts, widths, to_right, strict=True):
                    padding = (" " * (width - sum(_size(words) for words, _ in part)), "")
                    line += [padding, *part, (_GAP, "")] if is_right else [*part, padding, (_GAP, "")]
                self._write(line)

    def _write(self, pieces: list[Piece]) -> None:
        if self._console is None:
            print("".join(words for words, _ in pieces).rstrip(" "))
            return
        from rich.text import Text

        text = Text.assemble(*pieces)
        text.rstrip()
        self._console.print(text, soft_wrap=True)


def _widths(columns: list[list[str]], room: int) -> list[int]:
    """Words stay whole if there is room for that."""
    room -= len(_GAP) * (len(columns) - 1)
    full = [max(_size(line) for cell in column for line in cell.split("\n")) for column in columns]
    least = [
        max((_size(word) for cell in column for word in _WORD.findall(cell)), default=0) for column in columns
    ]
    if sum(least) > room:
        least = [0] * len(columns)
    for most in range(room, 7, -1):
        widths = [max(min(most, one), other) for one, other in zip(full, least, strict=True)]
        if sum(widths) <= room:
            break
    return widths if room > 7 else full


def _printable(pieces: Sequence[Piece | str]) -> list[Piece]:
    shown = []
    for piece in pieces:
        words, style = (piece, "") if isinstance(piece, str) else piece
        words = _CONTROLS.sub(" ", words)
        if not words.isascii():
            encoding = sys.stdout.encoding or "ascii"
            words = words.encode(encoding, "hazardline-plain").decode(encoding)
        shown.append((words, style))
    return shown


def _size(words: str) -> int:
    if words.isascii():
        return len(words)
    return sum(
        (unicodedata.east_asian_width(sign) in "WF") + (not unicodedata.combining(sign)) for sign in words
    )


def _wrap(pieces: list[Piece], width: int, hanging: int, splits: bool = False) -> list[list[Piece]]:
    """With `splits`, a word that is too long for a line is cut."""
    lines: list[list[Piece]] = [[]]
    used, space = 0, ""
    for words, style in pieces:
        for word in _tokens(words, max(width, 1) if splits else len(words)):
            if word[0] == " ":
                space += word
                continue
            if word == "\n" or (lines[-1] and (space or splits) and used + len(space) + _size(word) > width):
                lines.append([])
                used, space = hanging, ""
            if word != "\n":
                lines[-1].append((space + word, style))
                used, space = used + len(space) + _size(word), ""
    return lines


def _tokens(words: str, longest: int) -> Iterator[str]:
    """Line ends, runs of spaces, and words."""
    for token in re.findall(rf"\n| +|{_WORD.pattern}", words):
        yield from (token[at : at + longest] for at in range(0, len(token), longest))


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_plain_sign, error.object[error.start : error.end])), error.end


def _plain_sign(sign: str) -> str:
    """At worst its number, so that two ids never look the same."""
    return (
        _PLAIN.get(sign)
        or unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
        or unicodedata.name(sign, "").partition("GREEK SMALL LETTER ")[2].lower()
        or sign.encode("ascii", "backslashreplace").decode()
    )


codecs.register_error("hazardline-plain", _plain_signs)
