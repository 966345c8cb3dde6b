"""How much room text takes, near enough to lay out a table before a font is at hand."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from hazardline.report.house_style import PAPER_MM, Paper

POINTS_PER_MM = 72 / 25.4
MARGINS_MM = (20.0, 16.0, 18.0)
"""Top, each side, and bottom."""

BOLD = 1.09
NOTE = 0.88
"""The size of a cell's note, as a share of its text's."""
LEADING = 1.2

# In ems, rounded up, for Arial and the fonts that share its widths.
_WIDTHS = {
    letter: width
    for width, letters in {
        0.23: "ijl'",
        0.28: " ftI.,:;/![]\\|",
        0.35: 'r()-•·²³`{}"',
        0.5: "cksvxyzJ",
        0.56: "abdeghnopquL0123456789_?#$–åäöé",
        0.62: "FTZ+=<>×−~^",
        0.67: "ABEKPSVXY&",
        0.73: "CDHNRUw",
        0.78: "GOQ",
        0.84: "Mm",
        1.0: "W%@—…→",
    }.items()
    for letter in letters
}
WORD = re.compile(r"\d[\d.]*(?:e-?\d+)?(?: \d{3}\b)*(?: /?(?:yr|h)\b)?(?!\S)|SIL \d\b|\S+")
"""What should stay on one line: a word, or a number with its unit."""


class Page(NamedTuple):
    """The room for text, in points."""

    width: float
    height: float
    spread: float = 1.0
    """How much wider than Arial the font may run."""


def page_of(paper: Paper | None, landscape: bool, spread: float = 1.0) -> Page:
    width, height = sorted(PAPER_MM[paper or "a4"], reverse=landscape)
    top, side, bottom = MARGINS_MM
    return Page((width - 2 * side) * POINTS_PER_MM, (height - top - bottom) * POINTS_PER_MM, spread)


@lru_cache(maxsize=2**16)
def ems(text: str) -> float:
    """The width of one line."""
    try:
        return sum(map(_WIDTHS.__getitem__, text))
    except KeyError:
        return sum(_WIDTHS.get(letter) or _other_width(letter) for letter in text)


@lru_cache(maxsize=2**16)
def extent(text: str) -> tuple[float, float]:
    """The widths of the longest word and of the longest line."""
    return max(map(ems, WORD.findall(text)), default=0), max(map(ems, text.split("\n")))


def line_count(text: str, room: float) -> int:
    """How many lines it takes in a width of `room` ems."""
    count = 0
    for line in text.split("\n"):
        count += 1
        if ems(line) > room:
            used = 0.0
            for word in line.split():
                if used and used + ems(word) > room:
                    count, used = count + 1, 0
                whole, used = divmod(used + ems(word), room)
                count, used = count + int(whole), used + _WIDTHS[" "]
    return count


def _other_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.8 if letter.isupper() else 0.62
