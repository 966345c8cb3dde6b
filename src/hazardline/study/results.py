"""Evaluate a whole study."""

from __future__ import annotations

import datetime
import gc
import operator
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any

from hazardline.core.context import Options
from hazardline.core.findings import Finding, Place, Severity, worst_first
from hazardline.core.items import Entry, Result, plain
from hazardline.study.acceptance import apply_acceptances
from hazardline.study.engine import Engine, Node
from hazardline.study.model import FORMAT, Study

if TYPE_CHECKING:
    from hazardline.study.comparison import Comparison
    from hazardline.study.sampling import Sampling


class Results(Mapping[str, Result]):
    """Every item's `Result` by its id, and the study's `findings`, worst first."""

    _sampling: Sampling | None = None
    _what_if: Comparison | None = None
    """How these differ from the study as it is written, where inputs were changed for this run."""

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
            "findings": [finding_as_json(found) for found in self.findings],
        } | ({"what_if": self._what_if.as_json()} if self._what_if else {})

    def _findings_of(self, id: str | None) -> Sequence[Finding]:
        return self._by_item.get(id, ())

    @cached_property
    def _by_item(self) -> dict[str | None, list[Finding]]:
        index: dict[str | None, list[Finding]] = {}
        for found in self.findings:
            index.setdefault(found.item, []).append(found)
        return index

    def _open(self, severity: Severity) -> list[Finding]:
        return [found for found in self.findings if found.severity == severity and not found.accepted]


def evaluate(
    study: Study,
    *,
    changes: Mapping[str, object] | None = None,
    today: datetime.date | None = None,
    samples: int | None = None,
    seed: int = 1,
) -> Results:
    """Compute and check everything in a study. It reads no file and prints nothing.

    `changes` maps paths such as ``"SIF-1/test_interval"`` to other values, written as in a study; a
    path that leads nowhere raises ValueError. `today`, which decides what is overdue, defaults to
    the clock's. With `samples`, the inputs that have an uncertainty are drawn that many times from
    `seed`, and results gain their `uncertainty` and the chance that each target is met.
    """
    if not isinstance(study, Study):
        raise TypeError(f"evaluate takes what load returns, not a {type(study).__name__}.")
    if isinstance(today, datetime.datetime):
        today = today.date()
    if not isinstance(today, datetime.date | None):
        raise TypeError(f"today must be a datetime.date, not a {type(today).__name__}.")
    if not isinstance(changes, Mapping | None):
        raise TypeError(f"changes must map paths to values, and not be a {type(changes).__name__}.")
    if changes:
        from hazardline.study.changes import changed

        study = changed(study, changes, Place("<changes>"))
    results = evaluate_with(study, Options(today or datetime.date.today()))
    if samples is None:
        return results
    from hazardline.study.sampling import sampled

    return sampled(results, int(samples), operator.index(seed))


def evaluate_with(study: Study, options: Options) -> Results:
    engine = Engine(study, options)
    results, findings = {}, list(study._findings)
    with collector_paused():
        for id, entry in study._entries.items():
            results[id], own = settled(engine, entry)
            findings += own
    return Results(engine, results, worst_first(apply_acceptances(study._entries.values(), findings)))


def settled(engine: Engine, entry: Entry) -> tuple[Result, list[Finding]]:
    """One item's result and findings, after both its stages."""
    id = entry.id
    outcomes = [engine.settle(node) for node in dict.fromkeys([Node(id, False), engine.last_stage(id)])]
    first, last = outcomes[0], outcomes[-1]
    # If only the conclusion waits on another item's error, the item's own figures still stand.
    only_waits = all(found.code == "not-evaluated" for found in last.findings)
    result = first.result if last.result is None and only_waits else last.result
    made = [found for outcome in outcomes for found in outcome.findings]
    if result is None:
        result, made = Result(id, entry.kind.name), [found for found in made if found.severity == "error"]
    return result, [*entry.findings, *made]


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


def finding_as_json(found: Finding) -> dict[str, Any]:
    data: dict[str, Any] = {
        key: getattr(found, key) for key in ("code", "severity", "item", "file", "line", "message")
    }
    if found.cell:
        data["cell"] = found.cell
    if found.accepted:
        data["accepted"] = plain(vars(found.accepted))
    return data
