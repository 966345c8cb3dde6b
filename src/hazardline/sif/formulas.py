"""The formulas for one voted group of identical channels, as public functions on plain numbers.

Rates are per hour and times are hours. A function's figure is the sum over its groups. The equations
are those of IEC 61508-6 Annex B, generalised to any MooN, and are taken from public transcriptions.
Input that cannot be right raises ValueError, and nothing that matters has a silent default.
"""

from __future__ import annotations

import math

from hazardline.core.numerals import exceeds
from hazardline.sif import architecture, equations
from hazardline.sif.model import Rates, Voted, parse_voting


def pfd_avg(
    voting: str,
    *,
    lambda_du: float,
    test_interval: float,
    mttr: float,
    lambda_dd: float = 0.0,
    beta: float | None = None,
    beta_d: float | None = None,
    mrt: float | None = None,
    test_coverage: float = 1.0,
    mission_time: float | None = None,
    partial_interval: float | None = None,
    partial_coverage: float | None = None,
) -> float:
    """The average probability of failure on demand, as a study gives it.

    `lambda_du` and `lambda_dd` are one channel's dangerous undetected and detected failure rates.
    `beta` is the share of undetected failures that strike all channels, and is needed where there is
    redundancy; `beta_d`, that of detected ones, is half of it unless given. `mrt`, the repair time
    after a test, is `mttr` unless given. A `test_coverage` under 1 needs the `mission_time`.

    It is the value of the simplified equations up to 0.1. Above that they no longer hold, and it is
    `pfd_avg_exact`.

    The transmitters of I. Dolan's worked example (The 61508 Association, 2024), which prints 2.36e-4:

    >>> transmitter = dict(lambda_du=5e-7, lambda_dd=8e-7, beta=0.1, beta_d=0.1)
    >>> f"{pfd_avg('2oo3', **transmitter, test_interval=8760, mttr=8):.2e}"
    '2.36e-04'
    """
    group = _group(**locals())
    by_equations = equations.pfd(group)
    return _averaged(group) if exceeds(by_equations, equations.EQUATIONS_HOLD_UP_TO) else by_equations


def pfd_avg_exact(
    voting: str,
    *,
    lambda_du: float,
    test_interval: float,
    mttr: float,
    lambda_dd: float = 0.0,
    beta: float | None = None,
    beta_d: float | None = None,
    mrt: float | None = None,
    test_coverage: float = 1.0,
    mission_time: float | None = None,
    partial_interval: float | None = None,
    partial_coverage: float | None = None,
    staggered: bool = False,
) -> float:
    """The time average of the probability that the group is failed, over its mission or one test cycle.

    The arguments are those of `pfd_avg`. `staggered` channels are tested at even steps apart.

    By hand, one channel averages 1 − (1 − e^(−λT)) / (λT), which for λT = 4.38 is 0.7745. The
    simplified equation would give 2.19:

    >>> round(pfd_avg_exact("1oo1", lambda_du=5e-5, test_interval=87600, mttr=0), 4)
    0.7745
    """
    return _averaged(_group(**locals()))


def pfh(
    voting: str,
    *,
    lambda_du: float,
    test_interval: float,
    mttr: float,
    lambda_dd: float = 0.0,
    on_detected_fault: str | None = None,
    beta: float | None = None,
    beta_d: float | None = None,
    mrt: float | None = None,
    test_coverage: float = 1.0,
    mission_time: float | None = None,
    partial_interval: float | None = None,
    partial_coverage: float | None = None,
) -> float:
    """The average frequency of dangerous failure an hour, by the simplified equations.

    The arguments are those of `pfd_avg`. With any `lambda_dd`, `on_detected_fault` must be "trip" or
    "alarm"; with "alarm", detected failures count too.

    By hand, 2 × (0.9 × 2e-6)² × 8760 / 2 + 0.1 × 2e-6 = 2.284e-7:

    >>> f"{pfh('1oo2', lambda_du=2e-6, beta=0.1, test_interval=8760, mttr=0):.3e}"
    '2.284e-07'
    """
    group = _group(**locals())
    if lambda_dd and on_detected_fault is None:
        raise ValueError('With lambda_dd, on_detected_fault must be "trip" or "alarm".')
    return equations.pfh(group)


def spurious_trip_frequency(voting: str, *, lambda_s: float, mttr: float, beta: float | None = None) -> float:
    """Spurious trips a year. Add λDD to `lambda_s` where a detected fault trips the channel.

    `beta` is needed where more than one channel must call for the trip.

    By hand, (6 × (0.95 × 5e-6)² × 8 + 0.05 × 5e-6) × 8760 = 2.199e-3:

    >>> f"{spurious_trip_frequency('2oo3', lambda_s=5e-6, mttr=8, beta=0.05):.3e}"
    '2.199e-03'
    """
    _check(lambda_s=lambda_s, mttr=mttr, beta=beta)
    m, n = parse_voting(voting)
    if m > 1 and beta is None:
        raise ValueError(f"{voting} needs beta, the share of failures that strike all channels.")
    return equations.spurious_trips(
        Voted(m, (Rates(0.0, 0.0, lambda_s),) * n, beta or 0.0, 0.0, 0.0, mttr, mttr)
    )


def sil_by_architecture(
    voting: str,
    *,
    low_demand: bool = True,
    device_type: str | None = None,
    safe_failure_fraction: float | None = None,
) -> str:
    """The highest SIL that the hardware fault tolerance allows, or "none" if it is not allowed at all.

    The rule is that of IEC 61511, or route 1H of IEC 61508 if `device_type` ("A" or "B") and
    `safe_failure_fraction` are given. From their tables:

    >>> sil_by_architecture("1oo1"), sil_by_architecture("1oo1", device_type="B", safe_failure_fraction=0.8)
    ('SIL 2', 'SIL 1')
    """
    _check(safe_failure_fraction=safe_failure_fraction)
    tolerance = parse_voting(voting).tolerance
    if device_type is None and safe_failure_fraction is None:
        return str(architecture.by_tolerance(tolerance, low_demand))
    if device_type not in ("A", "B") or safe_failure_fraction is None:
        raise ValueError('Route 1H needs device_type, "A" or "B", and safe_failure_fraction.')
    return str(architecture.by_route_1h(tolerance, device_type, safe_failure_fraction))


def _averaged(group: Voted[float]) -> float:
    from hazardline.sif.exact import average

    return float(average([group])[0])


def _group(
    voting: str,
    lambda_du: float,
    test_interval: float,
    mttr: float,
    staggered: bool = False,
    on_detected_fault: str | None = None,
    **optional: float | None,
) -> Voted[float]:
    _check(lambda_du=lambda_du, test_interval=test_interval, mttr=mttr, **optional)
    m, n = parse_voting(voting)
    given = {name: float(number) for name, number in optional.items() if number is not None}
    coverage, partial = given["test_coverage"], given.get("partial_coverage")
    for is_wrong, message in (
        (
            n > m and "beta" not in given,
            f"{voting} needs beta, the share of failures that strike all channels.",
        ),
        (coverage < 1 and "mission_time" not in given, "A test_coverage under 1 needs mission_time."),
        (
            (partial is None) == ("partial_interval" in given),
            "Give both partial_interval and partial_coverage.",
        ),
        ((partial or 0) > coverage, "partial_coverage cannot be above test_coverage."),
        (given.get("partial_interval", 0) > test_interval, "partial_interval cannot be above test_interval."),
        (given.get("mission_time", math.inf) < test_interval, "mission_time cannot be below test_interval."),
        (0 in (test_interval, given.get("partial_interval")), "A test interval must be above 0."),
        (on_detected_fault not in (None, "trip", "alarm"), 'on_detected_fault is "trip" or "alarm".'),
    ):
        if is_wrong:
            raise ValueError(message)
    beta = given.get("beta", 0.0)
    return Voted(
        m,
        (Rates(float(lambda_du), given["lambda_dd"], 0.0),) * n,
        beta,
        given.get("beta_d", beta / 2),
        float(test_interval),
        float(mttr),
        given.get("mrt", float(mttr)),
        coverage if "mission_time" in given else None,
        given.get("partial_interval"),
        partial,
        given.get("mission_time"),
        staggered and n > 1,
        on_detected_fault,
    )


def _check(**numbers: float | None) -> None:
    for name, number in numbers.items():
        is_share = name.startswith("beta") or name.endswith(("coverage", "fraction"))
        if number is not None and not (0 <= number <= 1 if is_share else 0 <= number < math.inf):
            raise ValueError(
                f"{name} must be {'from 0 to 1' if is_share else 'finite and not negative'}, not {number}."
            )
