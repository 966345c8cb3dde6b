"""Evaluate a whole study."""

from __future__ import annotations

import datetime
import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from hazardline.core.context import Options
from hazardline.core.findings import Finding, Place, Severity, worst_first
from hazardline.core.items import Result, plain
from hazardline.study.acceptance import apply_acceptances
from hazardline.study.engine import Engine, Node
from hazardline.study.model import FORMAT, Study


class Results(Mapping[str, Result]):
    """Every item's `Result` by its id, and the study's `findings`, worst first."""

    def __init__(self, engine: Engine, results: dict[str, Result], findings: list[Finding]) -> None:
        self.study: Study = engine.study
        self.findings: tuple[Finding, ...] = tuple(findings)
        self._engine = engine
        self._all = results
        self._items = {id: results[id] for id, entry in self.study._entries.items() if not entry.kind.single}

    def __getitem__(self, id: str) -> Result:
        return self._items[id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"<Results of {self.study.title!r}: {len(self)} items, {len(self.findings)} findings>"

    def as_json(self) -> dict[str, Any]:
        """What ``hazardline run --json`` prints, as data."""
        return {
            "format": FORMAT,
            "results": {
                id: {**plain(result._figures, strict_json=True), "kind": result.kind}
                for id, result in self.items()
            },
            "findings": [_finding_as_json(found) for found in self.findings],
        }

    def _open(self, severity: Severity) -> list[Finding]:
        return [found for found in self.findings if found.severity == severity and not found.accepted]


def evaluate(
    study: Study, *, changes: Mapping[str, object] | None = None, today: datetime.date | None = None
) -> Results:
    """Compute and check everything in a study. It reads no file and prints nothing.

    `changes` maps paths such as ``"SIF-1/test_interval"`` to other values, written as in a study; a
    path that leads nowhere raises ValueError. `today`, which decides what is overdue, defaults to
    the clock's.
    """
    if changes:
        from hazardline.study.changes import changed

        study = changed(study, changes, Place("<changes>"))
    return evaluate_with(study, Options(today or datetime.date.today()))


def evaluate_with(study: Study, options: Options) -> Results:
    engine = Engine(study, options)
    results, findings = {}, list(study._findings)
    with collector_paused():
        for id, entry in study._entries.items():
            outcomes = [
                engine.settle(node) for node in dict.fromkeys([Node(id, False), engine.last_stage(id)])
            ]
            first, last = outcomes[0], outcomes[-1]
            # If only the conclusion waits on another item's error, the item's own figures still stand.
            only_waits = all(found.code == "not-evaluated" for found in last.findings)
            result = first.result if last.result is None and only_waits else last.result
            results[id] = Result(id, entry.kind.name) if result is None else result
            made = [found for outcome in outcomes for found in outcome.findings]
            findings += [*entry.findings, *(f for f in made if result is not None or f.severity == "error")]
    return Results(engine, results, worst_first(apply_acceptances(study._entries.values(), findings)))


@contextmanager
def collector_paused() -> Iterator[None]:
    """A study is many small objects that all stay alive, so looking for garbage among them is waste."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _finding_as_json(found: Finding) -> dict[str, Any]:
    data: dict[str, Any] = {
        key: getattr(found, key) for key in ("code", "severity", "item", "file", "line", "message")
    }
    if found.cell:
        data["cell"] = found.cell
    if found.accepted:
        data["accepted"] = plain(vars(found.accepted))
    return data
