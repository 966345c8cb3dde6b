"""Run typst, with fonts that hold the text's letters. It sets PDFs, and draws the figures of Word files."""

from __future__ import annotations

import shutil
import struct
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import typst

from hazardline.core.words import listed
from hazardline.report.flow import figure_size, printable
from hazardline.report.house_style import ReportError

PREFERRED = ("Arial", "Liberation Sans")
"""The two have the same widths, and nearly every computer has one."""
CARRIED = "DejaVu Sans"
"""It comes with matplotlib, so it is always there. It has Latin, Greek, Cyrillic and most signs."""

_CARRIED_FILES = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
_CARRIED_SPREAD = 1.2
_CACHE_AGE = 10
_PICTURES_AT_ONCE = 50
_PIXELS_PER_INCH = 200
_LARGEST_PICTURE = 1200.0


class Typesetter:
    def __init__(self, folder: Path, system_fonts: bool) -> None:
        self._folder = folder
        self._fonts = typst.Fonts(system_fonts, font_paths=[folder])
        present = set(self._fonts.families())
        self.families = [*[name for name in PREFERRED if name in present][:1], CARRIED]
        self.spread = _CARRIED_SPREAD if self.families == [CARRIED] else 1.0

    def cover(self, letters: Iterable[str], where: str, warnings: list[str]) -> None:
        """Add the fonts that these letters need, and warn of those that no font has."""
        lacking = {
            letter
            for letter in letters
            if not (letter.isascii() or letter.isspace() or unicodedata.category(letter) in ("Cf", "Cc"))
            and not "\ufe00" <= letter <= "\ufe0f"
        }
        faces = [face for face in self._fonts.fonts() if face.path and face.style.lower() == "normal"]
        faces.sort(key=lambda face: (face.family != CARRIED, abs(face.weight - 400), face.family))
        for face in faces:
            if not lacking:
                return
            held = set() if "resort" in face.family.lower() else _held(face.path or "", face.index, lacking)
            if held and face.family not in self.families:
                self.families.append(face.family)
            lacking -= held
        if lacking:
            names = [f"U+{ord(each):04X} {unicodedata.name(each, '')}".strip() for each in sorted(lacking)]
            warnings.append(
                f"No font on this computer has {listed(names, most=3)}, so {where} shows boxes in their "
                "place. Install a font for that script, such as one of the Noto family."
            )

    def compile(self, source: str, **options: Any) -> Any:
        try:
            return typst.Compiler(source.encode(), self._folder, self._fonts).compile(**options)
        except typst.TypstError as error:
            raise ReportError(f"The pages could not be set: {error}. Try .html or .xlsx.") from None

    def forget(self) -> None:
        """typst keeps all that it has laid out for ten more runs, which for a long report is gigabytes."""
        for _ in range(_CACHE_AGE + 1):
            self.compile("")

    def pictures(self, svgs: list[str]) -> Iterator[bytes]:
        """Each as a PNG."""
        for start in range(0, len(svgs), _PICTURES_AT_ONCE):
            pages = []
            for svg in svgs[start : start + _PICTURES_AT_ONCE]:
                width, height = figure_size(svg)
                scale = min(1, _LARGEST_PICTURE / max(width, height))
                pages.append(
                    f"#page(width: {width * scale:.2f}pt, height: {height * scale:.2f}pt, margin: 0pt, "
                    f"place({image(svg, width * scale)}))"
                )
            drawn = self.compile("\n".join(pages), format="png", ppi=_PIXELS_PER_INCH)
            yield from drawn if isinstance(drawn, list) else [drawn]
            self.forget()


@contextmanager
def typesetter(system_fonts: bool = True) -> Iterator[Typesetter]:
    """The folder is all that typst may read. It gets copies of the fonts, since matplotlib's own folder
    also has a font of boxes that claims every letter."""
    with tempfile.TemporaryDirectory(prefix="hazardline-", ignore_cleanup_errors=True) as folder:
        for name in _CARRIED_FILES:
            shutil.copyfile(_carried_folder() / name, Path(folder, name))
        yield Typesetter(Path(folder), system_fonts)


def string(text: str) -> str:
    """A typst string. It is shown as it stands, and never read as markup or code."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def image(svg: str, width: float, description: str = "") -> str:
    described = f", alt: {string(description)}" if description else ""
    return f'image(bytes({string(svg)}), format: "svg", width: {width:.2f}pt{described})'


@cache
def _carried_folder() -> Path:
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ReportError("The fonts that come with matplotlib are missing. Install Hazardline again.")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def _held(path: str, index: int, letters: set[str]) -> set[str]:
    from fontTools.ttLib import TTFont, TTLibError

    try:
        with Path(path).open("rb") as file:
            codes = TTFont(file, fontNumber=index, lazy=True).getBestCmap() or {}
    except (OSError, TTLibError, struct.error, KeyError, AssertionError):
        return set()  # A damaged font on the computer is no reason to refuse a report.
    return {letter for letter in letters if ord(letter) in codes}
