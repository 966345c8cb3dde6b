"""New values as YAML, in the manner in which a person would have typed them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from hazardline.core.findings import Path
from hazardline.core.raw import Raw, scalars

_WIDEST_IN_BRACKETS = 90
_UNPRINTABLE = "\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff"
_NEEDS_QUOTES = re.compile(
    rf"""^[\s?:,\[\]{{}}#&*!|>'"%@`]|^-(\s|$)|^(---|\.\.\.)|[\s:]$|:\s|\s#|^(~|null)$|[\n{_UNPRINTABLE}]"""
)
_NEEDS_QUOTES_IN_BRACKETS = re.compile(r"[,\[\]{}?:]")
_NO_BLOCK = re.compile(rf"^\s|\s$|[{_UNPRINTABLE}]")
_ESCAPED = re.compile(rf'["\\\n{_UNPRINTABLE}]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


@dataclass(frozen=True)
class Writer:
    wants_lines: Callable[[Path], bool]
    """Whether the mapping at a path has a line for each field, however short it is."""
    cautious: bool = False
    """Put all text in quotes, which is right whatever stands around it."""

    def text(self, text: str, in_brackets: bool = False) -> str:
        if (
            self.cautious
            or _NEEDS_QUOTES.search(text)
            or (in_brackets and _NEEDS_QUOTES_IN_BRACKETS.search(text))
        ):
            escaped = _ESCAPED.sub(lambda found: _ESCAPES.get(found[0], f"\\u{ord(found[0]):04x}"), text)
            return f'"{escaped}"'
        return text

    def key(self, key: str, in_brackets: bool = False) -> str:
        return Writer(self.wants_lines).text(key, in_brackets)

    def bracketed(self, value: Raw) -> str:
        if isinstance(value, dict):
            fields = (f"{self.key(key, True)}: {self.bracketed(inner)}" for key, inner in value.items())
            return f"{{{', '.join(fields)}}}"
        if isinstance(value, list):
            return f"[{', '.join(map(self.bracketed, value))}]"
        return "~" if value is None else self.text(value, True)

    def outgrows(self, written: str, old: Raw, new: Raw) -> bool:
        """Whether brackets that hold nothing but `old` would now hold more than a line should."""
        return (
            isinstance(new, dict | list)
            and len(list(scalars(new))) > len(list(scalars(old)))
            and any(isinstance(each, dict) for each in (new.values() if isinstance(new, dict) else new))
            and len(self.bracketed(new)) > _WIDEST_IN_BRACKETS >= len(written)
            and written == self.bracketed(old)
        )

    def value(self, value: Raw, path: Path, indent: int) -> tuple[str, str]:
        """What follows a key at `indent` on its own line, and the lines below."""
        if value is None:
            return "", ""
        if isinstance(value, str):
            if "\n" not in value or self.cautious or _NO_BLOCK.search(value):
                return self.text(value), ""
            margin = " " * (indent + 2)
            return "|-", "".join(f"{margin}{line}\n" if line else "\n" for line in value.split("\n"))
        if not value:
            return self.bracketed(value), ""
        if not self.wants_lines(path) and _is_shallow(value):
            short = self.bracketed(value)
            if len(short) <= _WIDEST_IN_BRACKETS and "\\n" not in short:
                return short, ""
        entries: Iterable[tuple[str | int, Raw]] = (
            value.items() if isinstance(value, dict) else enumerate(value)
        )
        return "", "".join(self.entry(inner, (*path, key), indent + 2) for key, inner in entries)

    def entry(self, value: Raw, path: Path, indent: int) -> str:
        """The lines of the field or list entry that `path` ends in."""
        inline, lines = self.value(value, path, indent)
        if isinstance(path[-1], str):
            return f"{' ' * indent}{self.key(path[-1])}:{' ' if inline else ''}{inline}\n{lines}"
        if lines and not inline:
            return f"{' ' * indent}- {lines[indent + 2 :]}"
        return f"{' ' * indent}- {inline or '~'}\n{lines}"


def _is_shallow(value: dict[str, Raw] | list[Raw]) -> bool:
    """Named entries with fields of their own, such as causes or groups, are easier to read a line each."""
    inner = list(value.values() if isinstance(value, dict) else value)
    return not all(isinstance(each, dict) for each in inner) or (isinstance(value, list) and len(inner) == 1)
