"""Where each value of a YAML text starts and ends."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_ANCHOR_AND_TAG = re.compile(r"(?:[&!][^\s,\]}]*\s*)+")


@dataclass(slots=True)
class Node:
    shape: Literal["text", "alias", "mapping", "list"]
    start: int
    """After any anchor or tag, which an edit must leave in place."""
    end: int
    in_lines: bool = False
    """A block collection or a block scalar, as against what stands within a line."""
    text: str = ""
    children: list[Node] = field(default_factory=list)
    """A mapping's keys and values alternate."""

    def entries(self) -> list[tuple[Node | None, Node]]:
        if self.shape == "mapping":
            return list(zip(self.children[::2], self.children[1::2], strict=True))
        return [(None, child) for child in self.children]


def parse(text: str) -> tuple[Node, bool]:
    """The first document, and whether it has anchors or aliases."""
    parser, stack, shares = _Parser(text), [Node("list", 0, 0)], False
    while type(event := parser.get_event()) not in (yaml.DocumentEndEvent, yaml.StreamEndEvent):
        sort = type(event)
        if sort is yaml.MappingEndEvent or sort is yaml.SequenceEndEvent:
            done = stack.pop()
            done.end = done.children[-1].end if done.in_lines else event.end_mark.index
        elif isinstance(event, yaml.NodeEvent):
            shares = shares or event.anchor is not None
            stack[-1].children.append(node := _node(event, text))
            if node.shape in ("mapping", "list"):
                stack.append(node)
    return next(iter(stack[0].children), Node("text", 0, 0)), shares


def _node(event: Any, text: str) -> Node:
    start, end, sort = event.start_mark.index, event.end_mark.index, type(event)
    if sort is yaml.AliasEvent:
        return Node("alias", start, end)
    if (event.anchor or event.tag) and (before := _ANCHOR_AND_TAG.match(text, start, end)):
        start = before.end()
    if sort is not yaml.ScalarEvent:
        return Node("mapping" if sort is yaml.MappingStartEvent else "list", start, end, not event.flow_style)
    in_lines = event.style in ("|", ">")
    if in_lines and not event.value.endswith("\n\n"):
        # The parser counts the blank lines after a block of text as part of it.
        end = start + len(text[start:end].rstrip("\n"))
    return Node("text", start, end, in_lines, event.value)
