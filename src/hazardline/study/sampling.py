"""Uncertainty through the study: the spread of each main result, and the chance of meeting each target."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import numpy as np

from hazardline.core import codes
from hazardline.core.context import Progress
from hazardline.core.findings import Finding, Mistake, Place, finding, worst_first
from hazardline.core.items import Result, terms_in
from hazardline.core.numerals import show
from hazardline.core.words import listed
from hazardline.core.working import Input, Named, Term, highest
from hazardline.study import fn_bands
from hazardline.study.acceptance import as_accepted
from hazardline.study.chances import categories, conditions
from hazardline.study.draws import Array
from hazardline.study.limits import FEWEST_SAMPLES, MOST_SAMPLES, SAMPLING_MEMORY
from hazardline.study.results import Results
from hazardline.study.sampler import Sampler, name_of

MOST_DRIVERS = 10

SAMPLED = {
    "sif": ("pfh", "pfd_avg", "spurious_trip_frequency"),
    "lopa": ("frequency", "required_rrf"),
    "fault_tree": ("probability", "frequency", "mission_probability"),
    "event_tree": ("outcomes/*",),
    "site": ("pll", "social_cost", "max_individual_risk", "individual_risk/*"),
    "exposure": ("irpa", "pll"),
    "loss": ("expected_loss",),
    "decision": ("expected_loss", "options/*/total_cost", "options/*/npv"),
}
"""By kind, the results whose spread is given, the main one first."""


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
    partial: set[str] = field(default_factory=set)
    """The items whose chance leaves out an uncertainty that bears on it."""


def sampled(results: Results, samples: int, seed: int, progress: Progress | None = None) -> Results:
    """The same results, with `uncertainty` and chances added. The point values stay as they are."""
    if not FEWEST_SAMPLES <= samples <= MOST_SAMPLES or seed < 0:
        raise ValueError(f"Take from {FEWEST_SAMPLES} to {MOST_SAMPLES:,} samples, and a seed of 0 or more.")
    wanted = {
        id: _Wanted.of(result, results) for id, result in results.items() if result and result.kind in SAMPLED
    }
    # Item by item, so that few arrays are needed at once.
    outputs = [term for own in reversed(wanted.values()) for part in own for term in part.values()]
    sampler = Sampler(outputs, samples, seed)
    if samples > (most := SAMPLING_MEMORY // sampler.bytes_a_sample() - 2 * len(sampler.inputs)):
        message = f"So many samples of this study need more than the limit of {SAMPLING_MEMORY >> 30} GiB."
        raise Mistake(codes.LIMIT_EXCEEDED, f"{message} Take at most {max(most, 0):,}.")
    spreads: dict[Term, Spread] = {}
    met: dict[Term, float] = {}
    for term, values in sampler.run(progress):
        if isinstance(term, Named):
            spreads[term] = _spread(term, values, sampler)
        else:
            met[term] = float(np.mean(values[:samples]))
    sampling = Sampling(samples, seed, dict(zip(sampler.names, sampler.inputs, strict=True)))
    added = dict(results._all)
    for id, own in wanted.items():
        if found := {path: spreads[term] for path, term in own.figures.items() if term in spreads}:
            sampling.spreads[id] = found
        if chances := {name: met[term] for name, term in own.conditions.items() if term in met}:
            sampling.chances[id] = chances
        if any(term in sampler.held for term in own.conditions.values()):
            sampling.partial.add(id)
        band = [[n, spreads[term].p5, spreads[term].p95] for n, term in own.curve.items() if term in spreads]
        added[id] = _with_spread(results[id], found, chances, band)
    findings = list(results.findings)
    for warning in (*_capped(sampler), *_not_sampled(results, wanted, sampler)):
        findings.append(as_accepted(warning, results.study._entries.get(warning.item or "")))
    extended = Results(results._engine, added, worst_first(findings))
    extended._sampling, extended._what_if = sampling, results._what_if
    return extended


class _Wanted(NamedTuple):
    """The terms of one item whose samples are needed."""

    figures: dict[str, Named]
    conditions: dict[str, Term]
    curve: dict[float, Named]

    @classmethod
    def of(cls, result: Result, results: Results) -> _Wanted:
        terms = [(path, term) for path, term in terms_in(result._figures) if isinstance(term, Named)]
        figures = {
            path: term
            for pattern in SAMPLED[result.kind]
            for path, term in terms
            if fnmatchcase(path, pattern)
        }
        if result._figures.get("mode") == "low-demand":
            figures.pop("pfh", None)
        if rrf := figures.get("required_rrf"):
            # In a sample another category may be the strictest.
            each = (own["required_rrf"] for own in categories(result) if "required_rrf" in own)
            figures["required_rrf"] = highest(*each).named(rrf.label, rrf.quantity)
        curve = fn_bands.points(result._detail) if result.kind == "site" else {}
        return cls(figures, conditions(result, results), curve)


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


def _with_spread(
    result: Result, spreads: dict[str, Spread], chances: dict[str, float], band: list[list[float]]
) -> Result:
    figures: dict[str, Any] = dict(chances)
    for path, spread in spreads.items():
        *outer, last = _keys(result._figures, path)
        level = figures.setdefault("uncertainty", {})
        for key in outer:
            level = level.setdefault(key, {})
        level[last] = spread.figures()
    detail = result._detail
    if band:
        figures["fn_band"], detail = band, fn_bands.with_band(detail, band)
    return Result(
        result.id,
        result.kind,
        result._figures | figures,
        detail,
        result._uses,
        result._reasons,
        result._grounds,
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


def _not_sampled(results: Results, wanted: dict[str, _Wanted], sampler: Sampler) -> list[Finding]:
    held: dict[str, list[str]] = defaultdict(list)
    for id, own in wanted.items():
        for path, term in (*own.figures.items(), *own.conditions.items()):
            if term in sampler.held:
                held[name_of(sampler.held[term])].append(f"{id}/{path}")
    findings, drawn = [], set(sampler.names)
    for entry in results.study._entries.values():
        for number in entry.uncertain:
            if (name := name_of(number)) in held:
                why = f"is left out of {listed(held[name], most=3)}, which therefore looks surer than it is"
            elif name not in drawn:
                why = (
                    "reaches no sampled result: it only picks a class, or shapes an effect, or nothing "
                    "uses it"
                )
            else:
                continue
            message = f"The uncertainty of {name} {why}. To see its effect, try its ends with --set."
            findings.append(
                finding(codes.NOT_SAMPLED, entry.id, number.place or entry.place, message, number.path)
            )
    return findings
