"""The unavailability of a component from its failure data.

Rates are per hour and times in hours. Every function takes floats or numpy arrays. The formulas are
those of Rausand and Høyland, *System Reliability Theory*, and of the Open-PSA Model Exchange Format.
"""

from __future__ import annotations

from typing import Any

from hazardline.trees.maths import clip, exp, expm1, floor, power, where

_ROUNDING = 1e-12


def failed_by(hazard: Any) -> Any:
    """1 − e^(−H), for a cumulative hazard H such as λt.

    >>> failed_by(1e-20)
    1e-20
    """
    return 0.0 - expm1(-hazard)


def weibull_hazard(time: Any, scale: Any, shape: Any, location: Any = 0.0) -> Any:
    """((t − t0) / α)^β. The failure rate falls with age if β < 1, and rises if β > 1."""
    return power(clip(time - location, 0.0) / scale, shape)


def tested_mean(exposure: Any) -> Any:
    """The mean over a test interval T, 1 − (1 − e^(−λT)) / λT, from the exposure λT.

    >>> round(tested_mean(0.0876), 6), tested_mean(2e-20)
    (0.042549, 1e-20)
    """
    small = clip(exposure, 0.0, 0.01)
    series = (
        small / 2 * (1 - small / 3 * (1 - small / 4 * (1 - small / 5 * (1 - small / 6 * (1 - small / 7)))))
    )
    large = clip(exposure, 0.01)
    return where(exposure < 0.01, series, 1 - failed_by(large) / large)


def repaired(on_demand: Any, rate: Any, repair_rate: Any, time: Any) -> Any:
    """A revealed failure with repair, that is failed at time 0 with probability `on_demand` (GLM).

    It tends to λ / (λ + μ).
    """
    both = rate + repair_rate
    return on_demand * exp(-both * time) + rate * _survived_time(both, time)


def since_test(time: Any, interval: Any, first: Any) -> Any:
    """The time since the last test, or since 0 before the `first`. At a test it is the time just before."""
    return where(time <= first, time, time - first - _tests_done(time, interval, first) * interval)


def tested_and_repaired(rate: Any, repair_rate: Any, interval: Any, first: Any, time: Any) -> Any:
    """A hidden failure, found by periodic tests and then repaired at `repair_rate`.

    Just after a test the component works or is under repair. The chance of the latter goes from test to
    test by a linear map, whose n-fold repetition is a geometric sum.
    """
    failing, still_down = failed_by(rate * interval), _down_after(rate, repair_rate, interval)
    kept = still_down - failing  # below 0 where a late repair leaves less time to fail again
    tests = clip(_tests_done(time, interval, first), 0.0)
    repeated = power(kept, tests)
    geometric = where(kept < 1, (1 - repeated) / where(kept < 1, 1 - kept, 1.0), tests)
    in_repair = repeated * failed_by(rate * first) + geometric * failing
    elapsed = since_test(time, interval, first)
    down = (1 - in_repair) * failed_by(rate * elapsed) + in_repair * _down_after(rate, repair_rate, elapsed)
    return where(time <= first, failed_by(rate * time), down)


def _tests_done(time: Any, interval: Any, first: Any) -> Any:
    """How many tests have followed the first."""
    return floor((time - first) / interval * (1 - _ROUNDING))


def _survived_time(rate: Any, time: Any) -> Any:
    """The integral of e^(−rate × t) from 0 to `time`."""
    return where(rate > 0, failed_by(rate * time) / where(rate > 0, rate, 1.0), time)


def _down_after(rate: Any, repair_rate: Any, time: Any) -> Any:
    """From under repair at 0: still so at `time`, or repaired and failed again."""
    slower = where(rate < repair_rate, rate, repair_rate)
    return 1 - repair_rate * exp(-slower * time) * _survived_time(abs(rate - repair_rate), time)
