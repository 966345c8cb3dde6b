"""Read KML, and KMZ, which is KML in a zip. Entities and links to other files are refused."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from hazardline.core.codes import BAD_SYNTAX, LIMIT_EXCEEDED, UNREADABLE_FILE, WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.text_files import decode
from hazardline.core.words import quoted
from hazardline.formats.geo import features
from hazardline.formats.geo.attaching import MOST_MEGABYTES
from hazardline.risk.attached import Attached, Feature, Path


def read(data: bytes, attached: Attached) -> None:
    text = decode(_unzipped(data) if data.startswith(b"PK") else data)[0]
    if "<!ENTITY" in text:
        raise Mistake(UNREADABLE_FILE, "It declares XML entities, which are not read. Save it again as KML.")
    try:
        root = ElementTree.fromstring(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text))
    except ElementTree.ParseError as error:
        raise Mistake(BAD_SYNTAX, f"line {error.position[0]}: This is not well-formed XML.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if (link := root.find(".//NetworkLink")) is not None:
        message = (
            f"It links to another file ({quoted(link.findtext('.//href', ''))}), whose places would be left "
            "out. Save them all in one file, or remove the link."
        )
        raise Mistake(UNREADABLE_FILE, message)
    attached.in_degrees = True
    for number, mark in enumerate(root.iter("Placemark"), 1):
        try:
            pairs = [(each.get("name", ""), each.findtext("value", "")) for each in mark.iter("Data")]
            pairs += [(each.get("name", ""), each.text or "") for each in mark.iter("SimpleData")]
            feature = Feature(
                f"placemark {number}", features.properties([("name", mark.findtext("name", "")), *pairs])
            )
            features.add(attached, features.merged(feature, list(_shapes(mark))))
        except Mistake as mistake:
            raise features.placed(mistake, f"placemark {number}") from None


def _unzipped(data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".kml")]
            # The main document is the first that lies in no folder.
            with archive.open(min(names, key=lambda name: name.count("/"))) as file:
                content = file.read(MOST_MEGABYTES * 2**20 + 1)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError):
        raise Mistake(UNREADABLE_FILE, "The KMZ is damaged, locked, or holds no KML.") from None
    if len(content) > MOST_MEGABYTES * 2**20:
        raise Mistake(LIMIT_EXCEEDED, f"Unpacked, it is larger than the limit of {MOST_MEGABYTES} MB.")
    return content


def _shapes(mark: Element) -> Iterator[Feature]:
    for element in mark.iter("Polygon"):
        rings = [
            *element.findall("outerBoundaryIs/LinearRing"),
            *element.findall("innerBoundaryIs/LinearRing"),
        ]
        yield Feature("", {}, "area", [[_path(ring) for ring in rings]])
    bare_rings = [*mark.findall("LinearRing"), *mark.findall(".//MultiGeometry/LinearRing")]
    for element in (*mark.iter("LineString"), *bare_rings):
        yield Feature("", {}, "line", [[_path(element)]])
    for element in mark.iter("Point"):
        yield Feature("", {}, "point", [[_path(element)[:1]]])


def _path(element: Element) -> Path:
    path = []
    for written in ",".join(part.strip() for part in element.findtext("coordinates", "").split(",")).split():
        try:
            numbers = [float(part) for part in written.split(",")]
        except ValueError:
            numbers = []
        if len(numbers) not in (2, 3):
            raise Mistake(WRONG_VALUE, f"{quoted(written)} is not a longitude and a latitude.")
        path.append(features.position(numbers))
    return path
