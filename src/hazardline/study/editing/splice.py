"""Make a YAML text say something else, with the least change to it.

The old and the new data are compared from the top. An entry that is the same keeps its lines, with
their comments and quoting; one that differs is entered, down to the single value.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import yaml

from hazardline.core.findings import Path
from hazardline.core.raw import Raw
from hazardline.study.editing import brackets, nodes
from hazardline.study.editing.blocks import Block, Part, cut
from hazardline.study.editing.matching import predecessors
from hazardline.study.editing.values import same
from hazardline.study.editing.writing import Writer
from hazardline.study.yaml_reader import parse_yaml

_LARGEST_READ_BACK = 8000
"""Of a larger entry, the parts that changed are read back in its stead."""
_MOST_REMEMBERED = 20_000
_LEVELS_TO_A_ROW = 4

Removed = dict[tuple[Path, int], tuple[Raw, str]]
"""The lines of entries that were deleted, so that an undo brings back the comments in them."""


class Unfaithful(Exception):
    """The changed text would not be read as what was meant."""


def outline(text: str) -> tuple[Part, bool]:
    """A whole file as a part, and whether it has anchors or aliases."""
    text = text if text.endswith("\n") else text + "\n"
    root, shares = nodes.parse(text)
    block = cut(text, root, 0, len(text), _LEVELS_TO_A_ROW)
    if block:
        # What stands at the top is about the file, and stays there.
        block.head, block.parts[0].above = block.head + block.parts[0].above, ""
    return Part(None, "", text, "", block), shares


@dataclass
class Splicer:
    writer: Writer
    removed: Removed = field(default_factory=dict)

    def file(self, whole: Part, old: Raw, new: Raw, read_back: bool) -> Part:
        """With `read_back`, each change is read again. That needs a file with no aliases or remarks."""
        try:
            if whole.block:
                block = self._block(whole.block, old, new, (), read_back)
                return Part(None, "", block.text(), "", block)
            root, _ = nodes.parse(text := whole.body)
            inner = brackets.rewrite(text, root, old, new, self.writer)
            return Part(None, "", text[: root.start] + inner + text[root.end :], "")
        except yaml.YAMLError as error:
            raise Unfaithful from error

    def _block(self, block: Block, old: Any, new: Any, path: Path, read_back: bool) -> Block:
        """Of thousands of rows, only those from the first change to the last are looked at."""
        if not block.is_mapping or [part.key for part in block.parts] != list(old):
            return self._entries(block, old, new, path, read_back)
        start = _alike_run(old.items(), new.items())
        end = min(
            _alike_run(reversed(old.items()), reversed(new.items())), len(old) - start, len(new) - start
        )
        start, end = max(start - 1, 0), max(end - 1, 0)
        was, now = (dict(islice(each.items(), start, len(each) - end)) for each in (old, new))
        window = replace(block, parts=block.parts[start : len(old) - end])
        window = self._entries(window, was, now, path, read_back)
        return replace(window, parts=block.parts[:start] + window.parts + block.parts[len(old) - end :])

    def _entries(self, block: Block, old: Any, new: Any, path: Path, read_back: bool) -> Block:
        keys: list[Any] = [part.key for part in block.parts] if block.is_mapping else list(range(len(old)))
        if len(keys) != len(block.parts):
            raise Unfaithful
        written = dict(zip(reversed(keys), reversed(block.parts), strict=True))
        came_from = predecessors(old, new)
        block = self._without(block, written, set(came_from.values()), old, path)
        spaced = not path or (len(block.parts) > 1 and block.parts[0].below.startswith("\n"))
        parts = []
        for key, was in came_from.items():
            if was in written and was == key and old[was] is new[key]:
                parts.append(written[was])
            elif was in written:
                part = written[was]
                if isinstance(key, str) and key != was:
                    part = self._renamed(part, key)
                parts.append(self._part(part, old[was], new[key], (*path, key), block.indent, read_back))
            elif was != key or not same(old[key], new[key]):
                part = self._new(new[key], (*path, key), block.indent, read_back)
                if spaced and parts and isinstance(new[key], dict):
                    is_last = len(parts) == len(new) - 1
                    part.above = "" if parts[-1].below.endswith("\n") else "\n"
                    part.below = "" if is_last else "\n"
                parts.append(part)
        if block.is_mapping and not (len(keys) == len(old) and "<<" not in keys):
            self._keep_foreign(block, keys, old, new, path, parts)
        return replace(block, parts=parts)

    def _keep_foreign(
        self, block: Block, keys: list[Any], old: Any, new: Any, path: Path, parts: list[Part]
    ) -> None:
        """A merge, or a key that is written twice, is not in the data and stays where it is."""
        for at, (key, part) in enumerate(zip(keys, block.parts, strict=True)):
            if key not in old or key in keys[:at]:
                parts.insert(at, part)
        # What a merge brings cannot be removed, but a blank hides it.
        parts += [
            self._new(None, (*path, key), block.indent, False) for key in old if key not in (*keys, *new)
        ]

    def _without(self, block: Block, written: dict[Any, Part], kept: set[Any], old: Any, path: Path) -> Block:
        """Hand the comments around each removed entry to the one before it, in `written`."""
        if len(kept - {None}) == len(old):
            return block
        head, previous = block.head, None
        for key, part in reversed(list(written.items())):
            if key in kept or (block.is_mapping and key not in old):
                previous = key
                continue
            if len(self.removed) >= _MOST_REMEMBERED:
                del self.removed[next(iter(self.removed))]
            self.removed[(*path, key), block.indent] = old[key], part.body
            left = part.above + part.below if (part.above + part.below).strip() else ""
            if previous is None:
                head += left
            else:
                below = written[previous].below + left
                if part is block.parts[-1] and not below.strip():
                    below = ""
                written[previous] = replace(written[previous], below=below)
        return replace(block, head=head)

    def _new(self, value: Raw, path: Path, indent: int, read_back: bool) -> Part:
        was, body = self.removed.get((path, indent), (None, ""))
        if not (body and same(was, value)):
            body = self.writer.entry(value, path, indent)
        part = Part(path[-1] if isinstance(path[-1], str) else None, "", body, "")
        if read_back:
            _read_back(part, value)
        return part

    def _renamed(self, part: Part, key: str) -> Part:
        holder = part.block.head if part.block else part.body
        name = nodes.parse(holder)[0].children[0]
        before, label = holder[: name.start], self.writer.key(key)
        block = part.block and replace(part.block, head=before + label + holder[name.end :])
        return Part(key, part.above, before + label + part.body[name.end :], part.below, block)

    def _part(self, part: Part, old: Raw, new: Raw, path: Path, indent: int, read_back: bool) -> Part:
        if same(old, new):
            return part
        deeper = read_back and len(part.body) > _LARGEST_READ_BACK
        body, block = part.body, part.block or _cut_value(part)
        if block and new and isinstance(new, dict if block.is_mapping else list):
            block = self._block(block, old, new, path, deeper)
            changed = Part(part.key, part.above, block.text(), part.below, block)
            if deeper:
                return changed
        else:
            if block:
                body, old = self._block(block, old, {} if block.is_mapping else [], path, False).text(), None
            changed = Part(part.key, part.above, self._leaf(body, old, new, path, indent), part.below)
        if read_back:
            _read_back(changed, new)
        return changed

    def _leaf(self, body: str, old: Raw, new: Raw, path: Path, indent: int) -> str:
        node = nodes.parse(body)[0].children[-1]
        if node.in_lines and node.shape != "text":
            return self.writer.entry(new, path, indent)
        before, (comment, _, below) = body[: node.start], body[node.end :].partition("\n")
        is_full = self.writer.outgrows(body[node.start : node.end], old, new)
        if brackets.can_rewrite(body, node, old, new) and not is_full:
            return before + brackets.rewrite(body, node, old, new, self.writer) + body[node.end :]
        if node.in_lines:
            header = re.compile(r"\S+(.*)").match(body, node.start)
            comment = header[1] if header else ""
        # A block of text would take in the comments below it.
        writer = replace(self.writer, cautious=True) if below.strip(" ") else self.writer
        inline, lines = self.writer.value(new, path, indent)
        if "|-" in inline + lines:
            inline, lines = writer.value(new, path, indent)
        lead = before.rstrip(" ") if not inline else before if before[-1].isspace() else before + " "
        return f"{lead}{inline}{' ' if comment.startswith('#') else ''}{comment}\n{lines}{below}"


def _alike_run(old: Iterable[tuple[str, Raw]], new: Iterable[tuple[str, Raw]]) -> int:
    count = 0
    for (key, value), (other_key, other) in zip(old, new, strict=False):
        if value is not other or key != other_key:
            break
        count += 1
    return count


def _cut_value(part: Part) -> Block | None:
    text = part.body
    node = nodes.parse(text)[0].children[-1]
    if part.key is not None or not node.in_lines or node.shape == "text" or "\n" in text[: node.start]:
        return cut(text, node, 0, len(text))
    dash = text.index("-")
    block = cut(f"{text[:dash]} {text[dash + 1 :]}", node, 0, len(text))
    return block and replace(block, dash=dash)


def _read_back(part: Part, meant: Raw) -> None:
    documents = parse_yaml(part.body if part.key is not None else f"list:\n{part.body}", "")
    wanted: Raw = {"list": [meant]} if part.key is None else {part.key: meant}
    if len(documents) != 1 or documents[0].remarks or not same(documents[0].data, wanted):
        raise Unfaithful
