"""Bind the volumes of a long report into one PDF, with its links, bookmarks and page count."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
)

from hazardline.report.flow import Heading

_ABOVE = 14
"""Points that are shown above the place that a link leads to."""


class Binder:
    """The volumes hold links to ``mark:KEY`` where a place is, and to ``go:KEY`` where one is meant."""

    def __init__(self) -> None:
        self._writer = PdfWriter()
        self._reserved = 0
        self._places: dict[int, tuple[PageObject, int, float]] = {}
        self._links: list[tuple[Any, int]] = []

    @property
    def page_count(self) -> int:
        return self._reserved + len(self._writer.pages)

    def reserve(self, draft: bytes) -> None:
        """Count in as many pages as this has, for `add_front`."""
        self._reserved = len(PdfReader(io.BytesIO(draft)).pages)

    def add(self, volume: bytes) -> None:
        reader = PdfReader(io.BytesIO(volume))
        for page in reader.pages:
            self._take_links(self._writer.add_page(page), self.page_count)
        self._writer.reset_translation(reader)

    def add_front(self, volume: bytes) -> None:
        reader = PdfReader(io.BytesIO(volume))
        assert len(reader.pages) == self._reserved, "page numbers have a column of their own"
        for at, page in enumerate(reader.pages):
            self._take_links(self._writer.insert_page(page, at), at + 1)
        self._writer.reset_translation(reader)
        self._reserved = 0

    def page_numbers(self) -> dict[int, int]:
        return {key: number for key, (_, number, _) in self._places.items()}

    def landscapes(self) -> list[bool]:
        return [page.mediabox.width > page.mediabox.height for page in self._writer.pages]

    def stamp(self, stamps: bytes, skip_first: bool) -> None:
        """Lay each page of `stamps` under its own. pypdf's way would parse all that is drawn on both."""
        pairs: list[Any] = list(zip(self._writer.pages, PdfReader(io.BytesIO(stamps)).pages, strict=True))
        for number, (page, stamp) in enumerate(pairs[skip_first:]):
            form = self._stream(
                stamp.get_contents().get_data(),
                Type=NameObject("/XObject"),
                Subtype=NameObject("/Form"),
                BBox=page.mediabox,
                Resources=stamp.raw_get("/Resources").clone(self._writer),
            )
            # Pages may share their resources, so each stamp has a name of its own.
            name, resources = NameObject(f"/Stamp{number}"), page["/Resources"]
            if "/XObject" not in resources:
                resources[NameObject("/XObject")] = DictionaryObject()
            resources["/XObject"][name] = form
            call = self._stream(f"q {name} Do Q\n".encode())
            page[NameObject("/Contents")] = ArrayObject([call, page.raw_get("/Contents")])

    def finish(self, title: str, headings: Sequence[Heading]) -> bytes:
        for link, key in self._links:
            page, _, top = self._places[key]
            view = [NameObject("/XYZ"), FloatObject(0), FloatObject(top), NullObject()]
            link[NameObject("/Dest")] = ArrayObject([page.indirect_reference, *view])
        parent = None
        for heading in (each for each in headings if each.level <= 2):
            page, _, top = self._places[heading.key]
            under = parent if heading.level > 1 else None
            view_of = Fit.xyz(0, top)
            added = self._writer.add_outline_item(
                title=heading.text, page_number=page, parent=under, fit=view_of, is_open=False
            )
            parent = under or added
        self._writer.add_metadata({"/Title": title})
        self._writer.pdf_header = "%PDF-1.7"
        self._writer.write(output := io.BytesIO())
        return output.getvalue()

    def _take_links(self, page: Any, number: int) -> None:
        kept = ArrayObject()
        for reference in page[("/Annots")] if "/Annots" in page else ():  # noqa: SIM401 (`get` does not resolve)
            link = reference.get_object()
            sort, _, key = link["/A"]["/URI"].partition(":")
            del link["/A"]
            link.pop("/Contents", None)
            if sort == "mark":
                self._places[int(key)] = page, number, float(link["/Rect"][3]) + _ABOVE
            else:
                self._links.append((link, int(key)))
                kept.append(reference)
        page[NameObject("/Annots")] = kept

    def _stream(self, data: bytes, **entries: Any) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(data)
        stream.update({NameObject(f"/{name}"): value for name, value in entries.items()})
        return self._writer._add_object(stream)
