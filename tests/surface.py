"""Everything that is promised to users, as lines of text. `python tests/surface.py` records it."""

import argparse
import dataclasses
import functools
import inspect
import re
from pathlib import Path

from support import example

import hazardline
from hazardline.cli.main import build_parser
from hazardline.core.findings import Acceptance
from hazardline.study.json_schema import study_schema
from hazardline.study.kinds import KINDS

RECORD = Path(__file__).with_name("release") / "promised.txt"
EVERY_KIND = [kind for top in KINDS for kind in (top, *(top.nested or ())[1:])]


def finding_codes():
    source = Path(hazardline.__file__).parent
    texts = (path.read_text(encoding="utf-8") for path in source.rglob("*.py"))
    return {pair for text in texts for pair in re.findall(r'Code\("([a-z-]+)", "(\w+)"\)', text)}


def fields():
    """Each field of the format as (path, name), with * for an id or a local name; and each choice."""
    schema = study_schema()

    def under(part, path, within):
        if "$ref" in part and part["$ref"] not in within:
            yield from under(schema["$defs"][part["$ref"].rpartition("/")[2]], path, {*within, part["$ref"]})
        for choice in part.get("enum", ()):
            yield f"{path} = {choice}", None
        for inner in (*part.get("anyOf", ()), *filter(None, [part.get("items")])):
            yield from under(inner, path, within)
        if isinstance(inner := part.get("additionalProperties"), dict):
            yield from under(inner, f"{path}/*", within)
        for name, inner in part.get("properties", {}).items():
            yield f"{path}/{name}", name
            yield from under(inner, f"{path}/{name}", within)

    return set(under(schema, "", set()))


@functools.cache
def instances():
    """One of each public class, since attributes that are set in `__init__` do not show on the class."""
    results = hazardline.evaluate(hazardline.load(example("propane-depot")))
    return {type(each): each for each in (results, results.study, results["JET"], results.findings[0])}


def python_names():
    for name in hazardline.__all__:
        thing = getattr(hazardline, name)
        yield name
        if inspect.isclass(thing):
            members = dir(instances()[thing])
            yield from (f"{name}.{member}" for member in members if not member.startswith("_"))
            continue
        for at, each in enumerate(inspect.signature(thing).parameters.values()):
            place = "keyword" if each.kind is each.KEYWORD_ONLY else f"position {at}"
            default = "" if each.default is each.empty else f" = {each.default!r}"
            yield f"{name}({each.name}{default}) by {place}"
    yield from (f"Finding.accepted.{each.name}" for each in dataclasses.fields(Acceptance))


def commands():
    (choices,) = (each for each in build_parser()._actions if isinstance(each, argparse._SubParsersAction))
    for name, parser in choices.choices.items():
        for action in parser._actions:
            yield from (f"{name} {word}" for word in action.option_strings or [action.metavar])


def surface():
    parts = {
        "python": python_names(),
        "command": commands(),
        "finding": (" ".join(pair) for pair in finding_codes()),
        "result": (f"{kind.name}/{name}" for kind in EVERY_KIND for name in ("kind", *kind.results)),
        "field": (path for path, _ in fields()),
    }
    return sorted({f"{sort} {line}" for sort, lines in parts.items() for line in lines})


if __name__ == "__main__":
    # What was promised stays in the record, so that running this cannot hide a loss.
    earlier = RECORD.read_text(encoding="utf-8").splitlines() if RECORD.exists() else []
    RECORD.write_text("\n".join([*sorted({*earlier, *surface()}), ""]), encoding="utf-8")
