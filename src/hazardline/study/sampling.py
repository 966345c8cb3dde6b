"""Uncertainty through the study: the spread of each main result, and the chance of meeting each target."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import numpy as np

from hazardline.core import codes
from hazardline.core.context import Progress
from hazardline.core.findings import Finding, Place, finding, worst_first
from hazardline.core.items import Result, terms_in
from hazardline.core.numerals import show
from hazardline.core.working import Input, Named, Term
from hazardline.study.chances import conditions
from hazardline.study.draws import Array
from hazardline.study.limits import FEWEST_SAMPLES, MOST_SAMPLES
from hazardline.study.results import Results
from hazardline.study.sampler import Sampler

MOST_DRIVERS = 10

SAMPLED = {
    "sif": ("pfd_avg", "pfh", "spurious_trip_frequency"),
    "lopa": ("frequency", "required_rrf"),
    "fault_tree": ("probability", "frequency", "mission_probability"),
    "event_tree": ("outcomes/*",),
    "site": ("pll", "social_cost", "individual_risk/*"),
    "exposure": ("irpa", "pll"),
    "loss": ("expected_loss",),
    "decision": ("expected_loss", "options/*/total_cost", "options/*/npv"),
}
"""By kind, the results whose spread is given."""


class Driver(NamedTuple):
    """A result with one input at its 5th and at its 95th percentile, and the others at their values."""

    name: str
    input: Input
    low: float
    high: float


@dataclass
class Spread:
    term: Named
    mean: float
    p5: float
    p50: float
    p95: float
    drivers: list[Driver]

    def figures(self) -> dict[str, Any]:
        drivers = [{"input": each.name, "low": each.low, "high": each.high} for each in self.drivers]
        return {"mean": self.mean, "p5": self.p5, "p50": self.p50, "p95": self.p95, "drivers": drivers}


@dataclass
class Sampling:
    samples: int
    seed: int
    inputs: dict[str, Input]
    spreads: dict[str, dict[str, Spread]] = field(default_factory=dict)
    """By item and result. What no uncertain input reaches is left out."""
    chances: dict[str, dict[str, float]] = field(default_factory=dict)
    """By item and the name of the result. The same holds here."""


def sampled(results: Results, samples: int, seed: int, progress: Progress | None = None) -> Results:
    """The same results, with `uncertainty` and chances added. The point values stay as they are."""
    if not FEWEST_SAMPLES <= samples <= MOST_SAMPLES or seed < 0:
        raise ValueError(f"Take from {FEWEST_SAMPLES} to {MOST_SAMPLES:,} samples, and a seed of 0 or more.")
    wanted: dict[Term, list[tuple[str, str]]] = defaultdict(list)
    targets: dict[Term, tuple[str, str]] = {}
    for id, result in results.items():
        for path, term in terms_in(result._figures) if result.kind in SAMPLED else ():
            if isinstance(term, Named) and _is_wanted(path, result):
                wanted[term].append((id, path))
        targets.update({term: (id, name) for name, term in conditions(result, results).items()})
    # Item by item, so that few arrays are needed at once.
    places = {id: at for at, id in enumerate(results)}
    owners = {term: each[0][0] for term, each in wanted.items()} | {
        term: id for term, (id, _) in targets.items()
    }
    sampler = Sampler(sorted(owners, key=lambda term: -places[owners[term]]), samples, seed)
    spreads: dict[Term, Spread] = {}
    sampling = Sampling(samples, seed, dict(zip(sampler.names, sampler.inputs, strict=True)))
    met: dict[Term, float] = {}
    for term, values in sampler.run(progress):
        if isinstance(term, Named):
            spreads[term] = _spread(term, values, sampler)
        else:
            met[term] = float(np.mean(values[:samples]))
    for term, (id, name) in targets.items():
        if term in met:
            sampling.chances.setdefault(id, {})[name] = met[term]
    for term, paths in wanted.items():
        for id, path in paths if term in spreads else ():
            sampling.spreads.setdefault(id, {})[path] = spreads[term]
    added = {id: _with_spread(result, sampling) for id, result in results._all.items()}
    findings = [*results.findings, *_capped(sampler), *_not_sampled(results, sampler)]
    extended = Results(results._engine, added, worst_first(findings))
    extended._sampling, extended._what_if = sampling, results._what_if
    return extended


def _is_wanted(path: str, result: Result) -> bool:
    if path == "pfh" and result._figures.get("mode") == "low-demand":
        return False
    return any(fnmatchcase(path, pattern) for pattern in SAMPLED[result.kind])


def _spread(term: Named, values: Array, sampler: Sampler) -> Spread:
    ordered = np.sort(values[: sampler.count])
    p5, p50, p95 = (float(ordered[round(share * (sampler.count - 1))]) for share in (0.05, 0.5, 0.95))
    swings = sampler.swings(values)
    with np.errstate(invalid="ignore"):
        widths, mean = np.nan_to_num(np.abs(swings[:, 1] - swings[:, 0])), float(ordered.mean())
    drivers = [
        Driver(sampler.names[at], sampler.inputs[at], float(swings[at, 0]), float(swings[at, 1]))
        for at in np.argsort(-widths, kind="stable")[:MOST_DRIVERS]
        if widths[at] > 1e-9 * abs(term.value)
    ]
    return Spread(term, mean, p5, p50, p95, drivers)


def _with_spread(result: Result, sampling: Sampling) -> Result:
    figures: dict[str, Any] = dict(sampling.chances.get(result.id, {}))
    for path, spread in sampling.spreads.get(result.id, {}).items():
        *outer, last = _keys(result._figures, path)
        level = figures.setdefault("uncertainty", {})
        for key in outer:
            level = level.setdefault(key, {})
        level[last] = spread.figures()
    if not figures:
        return result
    return Result(
        result.id, result.kind, result._figures | figures, result._detail, result._uses, result._reasons
    )


def _keys(figures: dict[str, Any], path: str) -> list[str]:
    """A path's keys, of which a local name may hold a slash."""
    if path in figures:
        return [path]
    first = max((key for key in figures if path.startswith(f"{key}/")), key=len)
    return [first, *_keys(figures[first], path[len(first) + 1 :])]


def _capped(sampler: Sampler) -> list[Finding]:
    findings = []
    for name, share in sampler.capped.items():
        number = sampler.inputs[sampler.names.index(name)].origin
        message = (
            f"{show(100 * share, 2)}% of the draws of {name} were above 1 as a probability, and were set to "
            "1, which lowers their mean. Use a smaller error factor, or a range."
        )
        findings.append(
            finding(codes.PROBABILITY_CAPPED, number.item, number.place or Place(""), message, number.path)
        )
    return findings


def _not_sampled(results: Results, sampler: Sampler) -> list[Finding]:
    drawn = set(sampler.names)
    return [
        finding(
            codes.NOT_SAMPLED,
            entry.id,
            number.place or entry.place,
            f"The uncertainty of {name} reaches no sampled result: it only picks a class, or is a distance, "
            "or nothing uses it. To see its effect, try its ends with --set.",
            number.path,
        )
        for entry in results.study._entries.values()
        for number in (entry.uncertain if results._all[entry.id] or entry.kind.single else ())
        if (name := "/".join(map(str, (entry.id, *number.path)))) not in drawn
    ]
