"""Read text as people save it, and write files so that a failure loses nothing."""

from __future__ import annotations

import codecs
import os
import time
from contextlib import suppress
from pathlib import Path

from hazardline.core.codes import LIMIT_EXCEEDED, UNREADABLE_FILE
from hazardline.core.findings import Mistake

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WAITS = (0.1,) * 10 if os.name == "nt" else ()
"""Seconds between tries. On Windows a virus scanner or a sync client holds a file for a moment."""


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """Raises `Mistake` with the cause in plain words."""
    limit = most_megabytes * 2**20
    try:
        with path.open("rb") as file:
            data = file.read(min(limit, os.fstat(file.fileno()).st_size or limit) + 1)
    except FileNotFoundError:
        raise Mistake(UNREADABLE_FILE, "There is no such file or folder. Check the name.") from None
    except OSError as error:
        raise Mistake(UNREADABLE_FILE, f"The file cannot be read: {error.strerror or error}.") from None
    if len(data) > limit:
        raise Mistake(LIMIT_EXCEEDED, f"The file is larger than the limit of {most_megabytes} MB. Split it.")
    return data


def decode(data: bytes) -> tuple[str, str]:
    """The text with plain line ends, and its encoding: UTF-8, UTF-16, UTF-32, or else Windows-1252."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:200]:
        encodings = ["utf-16-le" if data[1:200:2].count(0) >= data[:200:2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n"), encoding
    raise Mistake(
        UNREADABLE_FILE, "This is not a text file in an encoding that can be told. Save it as UTF-8."
    )


def write_whole(path: Path, data: bytes) -> None:
    """Replace a file in one step, so that it is either as it was or complete."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            draft.chmod(path.stat().st_mode)
        _replace(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)


def _replace(draft: Path, path: Path) -> None:
    for wait in _WAITS:
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(wait)
    draft.replace(path)
