"""The exact model against a simulation of failures, tests and repairs that shares no code with it.

Each life is played out: faults arrive at random, lie hidden until a test that can find them, and are
then under repair. The function's time in a failed state is measured on those histories.
"""

import math
import random

import pytest
from support import sound

YEAR = 8760


def down_times(draw, du, dd, phases, group, life):
    """The spans in which one channel, or the common cause, is failed. Any of `phases` tests it."""
    interval, spans = group["test_interval"], []
    time = draw.expovariate(du) if du else life
    while time < life:
        share = draw.random()
        if share >= group.get("coverage", 1):
            found = life
        else:
            step = group["partial"] if share < group.get("partial_coverage", 0) else interval
            found = min(phase + step * math.ceil((time - phase) / step) for phase in phases)
        spans.append((time, found + group["mrt"]))
        time += draw.expovariate(du)
    time = draw.expovariate(dd) if dd else life
    while time < life:
        spans.append((time, time + group["mttr"]))
        time += draw.expovariate(dd)
    return spans


def failed_time(draw, groups, start, life):
    edges = []
    for index, group in enumerate(groups):
        rates, count = group["rates"], len(group["rates"])
        phases = [at * group["test_interval"] / count if group.get("staggered") else 0 for at in range(count)]
        shared = [0, 0]
        if group["m"] < count:
            for sort, beta in enumerate((group["beta"], group["beta"] / 2)):
                own = [pair[sort] for pair in rates]
                shared[sort] = min(beta * math.prod(own) ** (1 / count), *own)
        parts = [
            (du - shared[0], dd - shared[1], [phase]) for (du, dd), phase in zip(rates, phases, strict=True)
        ]
        for channel, (du, dd, tests) in enumerate([*parts, (*shared, phases)]):
            for begin, end in down_times(draw, du, dd, tests, group, life):
                edges += [
                    (max(begin, start), 1, index, channel),
                    (min(max(end, start), life), -1, index, channel),
                ]
    faults = [[0] * (len(group["rates"]) + 1) for group in groups]
    lost, since, is_failed = 0.0, start, False
    for time, step, index, channel in sorted(edges):
        lost += (time - since) * is_failed
        faults[index][channel] += step
        since = time
        is_failed = any(
            own[-1] > 0 or sum(count <= 0 for count in own[:-1]) < group["m"]
            for own, group in zip(faults, groups, strict=True)
        )
    return lost


def study(groups):
    lines, tags = ["sifs:", "  F:", "    groups:"], []
    for index, group in enumerate(groups):
        own = [f"D{index}-{at}" for at in range(len(group["rates"]))]
        tags += [
            f"  {tag}: {{lambda_du: {du} /h, lambda_dd: {dd} /h}}"
            for tag, (du, dd) in zip(own, group["rates"], strict=True)
        ]
        fields = [
            (f"{name}: {group[name]} h")
            for name in ("test_interval", "mttr", "mrt", "mission_time")
            if name in group
        ]
        fields += [
            (f"voting: {group['m']}oo{len(own)}"),
            f"channels: [{', '.join(own)}]",
            f"beta: {group['beta']}",
        ]
        fields += [
            (f"staggered: {group.get('staggered', False)}"),
            f"test_coverage: {group.get('coverage', 1)}",
        ]
        if "partial" in group:
            fields.append(
                f"partial_test: {{interval: {group['partial']} h, coverage: {group['partial_coverage']}}}"
            )
        lines.append(f"      g{index}: {{role: final, {', '.join(fields)}}}")
    return "\n".join([*lines, "equipment:", *tags])


def group(m, rates, **more):
    return {"m": m, "rates": rates, "beta": 0.1, "test_interval": YEAR, "mttr": 24, "mrt": 24} | more


# The rates are high so that a short simulation sees enough failures.
DESIGNS = {
    "1oo1 with slow repair": [group(1, [(2e-5, 1e-4)], mttr=200, mrt=500)],
    "1oo2": [group(1, [(5e-5, 5e-5)] * 2)],
    "1oo2 staggered": [group(1, [(6e-5, 0)] * 2, staggered=True)],
    "2oo3 diverse": [group(2, [(2e-5, 1e-5), (4e-5, 2e-5), (8e-5, 1e-5)])],
    "3oo4": [group(3, [(2e-5, 0)] * 4, beta=0.05)],
    "imperfect and partial tests": [
        group(1, [(4e-5, 0)] * 2, coverage=0.8, mission_time=5 * YEAR, partial=YEAR / 4, partial_coverage=0.5)
    ],
    "groups with different intervals": [
        group(2, [(3e-5, 0)] * 3, test_interval=YEAR / 2),
        group(1, [(1e-5, 0)], test_interval=2 * YEAR),
    ],
}


@pytest.mark.parametrize("groups", DESIGNS.values(), ids=DESIGNS)
def test_exact_average_agrees_with_simulated_lives(groups):
    # With no mission, the first two years only bring the plant to its steady cycle.
    start, life = (0, groups[0]["mission_time"]) if "mission_time" in groups[0] else (2 * YEAR, 8 * YEAR)
    draw, lives = random.Random(61508), 12_000 if start else 30_000
    shares = [failed_time(draw, groups, start, life) / (life - start) for _ in range(lives)]
    mean = sum(shares) / lives
    error = math.sqrt(sum((share - mean) ** 2 for share in shares) / lives / (lives - 1))
    assert error < 0.015 * mean
    assert sound(study(groups))["F"]["pfd_avg_exact"] == pytest.approx(mean, abs=3.5 * error)
