"""One of a study's YAML files: its bytes, what they say, and the bytes that would say something else."""

from __future__ import annotations

import codecs
from dataclasses import dataclass, field, replace
from pathlib import Path

from hazardline.core import findings
from hazardline.core.findings import Mistake, Place
from hazardline.core.raw import Raw
from hazardline.core.text_files import decode
from hazardline.study.document import Document, Remark, unreadable
from hazardline.study.editing.blocks import Part
from hazardline.study.editing.splice import Removed, Splicer, Unfaithful, outline
from hazardline.study.editing.values import Refused, same
from hazardline.study.editing.writing import Writer
from hazardline.study.kinds import SECTIONS
from hazardline.study.yaml_reader import parse_yaml

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True, eq=False)
class StudyFile:
    path: Path
    name: str
    """Its path from the study's folder."""
    content: bytes
    data: dict[str, Raw]
    whole: Part | None
    """None if the file cannot be read, and so cannot be edited."""
    is_plain: bool
    """It has no aliases and nothing that the reader remarks on, so each entry can be read by itself."""
    _encoding: str = "utf-8"
    _newline: str = "\n"
    _documents: list[Document] | None = None
    _removed: Removed = field(default_factory=dict)

    @staticmethod
    def of(path: Path, name: str, content: bytes) -> StudyFile:
        try:
            text, encoding = decode(content)
        except Mistake as mistake:
            return StudyFile.refused(path, name, mistake, content)
        documents = parse_yaml(text, name)
        if not documents or not documents[0].data:
            return StudyFile(path, name, content, {}, None, False, _documents=documents)
        whole, shares = outline(text)
        encoding = next((marked for mark, marked in _MARKED.items() if content.startswith(mark)), encoding)
        is_plain = len(documents) == 1 and not (shares or documents[0].remarks) and whole.block is not None
        newline = "\r\n" if content.decode(encoding).count("\r\n") * 2 > text.count("\n") else "\n"
        return StudyFile(
            path, name, content, documents[0].data, whole, is_plain, encoding, newline, documents
        )

    @staticmethod
    def refused(path: Path, name: str, mistake: Mistake, content: bytes = b"") -> StudyFile:
        documents = [unreadable(Remark(mistake.code, mistake.message, Place(name)))]
        return StudyFile(path, name, content, {}, None, False, _documents=documents)

    def documents(self) -> list[Document]:
        """Do not change them: they share their data with this file."""
        if self._documents is not None:
            return self._documents
        assert self.whole
        return parse_yaml(self.whole.body, self.name)

    def saying(self, data: dict[str, Raw]) -> StudyFile:
        """The file as it must be to hold `data`. Nothing is written."""
        assert self.whole
        for cautious in (False, True):
            try:
                splicer = Splicer(Writer(_wants_lines, cautious), self._removed)
                whole = splicer.file(self.whole, self.data, data, self.is_plain)
            except Unfaithful:
                continue
            content, encoding = self._encode(whole.body)
            if self.is_plain and data:
                return replace(
                    self, content=content, data=data, whole=whole, _encoding=encoding, _documents=None
                )
            after = StudyFile.of(self.path, self.name, content)
            if _holds(self.data, data, after.data) and _remarks(after) <= _remarks(self):
                return after
        raise Refused(
            f"This part of {self.name} is written in a way that cannot be changed safely from here. "
            "Change it in a text editor."
        )

    def _encode(self, text: str) -> tuple[bytes, str]:
        text = text.replace("\n", self._newline)
        mark = next((mark for mark in _MARKED if self.content.startswith(mark)), b"")
        try:
            content = mark + text.encode(self._encoding)
            # Some Windows-1252 text is also sound UTF-8, and would then be read as that.
            if self._encoding != "cp1252" or decode(content)[1] == "cp1252":
                return content, self._encoding
        except UnicodeEncodeError:
            pass
        return text.encode(), "utf-8"


def _wants_lines(path: findings.Path) -> bool:
    kind = SECTIONS.get(str(path[0]))
    if kind is None or kind.single:
        return len(path) == 1
    return len(path) <= 2 or bool(kind.nested and path[2] == kind.nested[0] and len(path) <= 4)


def _remarks(file: StudyFile) -> int:
    return sum(len(document.remarks) for document in file.documents())


def _holds(old: Raw, wanted: Raw, read: Raw) -> bool:
    """Whether all that was to change did. What an alias repeats may have changed with it."""
    if isinstance(old, dict) and isinstance(wanted, dict) and isinstance(read, dict):
        return all(
            _holds(old.get(key), wanted.get(key), read.get(key)) for key in {*old, *wanted, *read}
        ) and all(key in read for key in wanted)
    if isinstance(old, list) and isinstance(wanted, list) and isinstance(read, list):
        in_step = len(old) == len(wanted) == len(read)
        return all(map(_holds, old, wanted, read)) if in_step else same(wanted, read)
    return same(wanted, read) or (old is not None and read is not None and same(old, wanted))
