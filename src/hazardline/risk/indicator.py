"""A count over time, and whether its latest value is more than chance."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

from hazardline.core.codes import MISSING_FIELD, UNKNOWN_REFERENCE, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import show
from hazardline.core.quantities import COUNT, NUMBER, Quantity
from hazardline.core.schema import Item, Text, constant_of, one_of
from hazardline.core.words import did_you_mean, listed, quoted
from hazardline.core.working import Term, given, total
from hazardline.risk.codes import INDICATOR_WORSE

Trend = Literal["worse", "better"]
MOST_EARLIER = 10


class Indicator(Item):
    counts: dict[str, Annotated[int, constant_of(Quantity("count", "number", "", "3", high=1e9, whole=True))]]
    exposure: dict[str, Annotated[float, constant_of(NUMBER)]] | None = None
    per: Text | None = None
    higher_is: Annotated[Trend, one_of(Trend)] = "worse"


@dataclass
class Period:
    name: str
    count: int
    exposure: float
    expected: Term | None = None
    """From the periods before it, as are `low` and `high`. The first has none."""
    low: int = 0
    high: int = 0
    trend: str | None = None


def poisson_range(mean: float) -> tuple[int, int]:
    """The 5th and 95th percentiles, between which 90% or more of counts fall.

    >>> poisson_range(4)
    (1, 8)
    """
    from scipy.special import pdtr

    def percentile(share: float) -> int:
        low, high = 0, math.ceil(mean + 5 * math.sqrt(mean) + 5)
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if pdtr(middle, mean) >= share else (middle + 1, high)
        return low

    return percentile(0.05), percentile(0.95)


def evaluate(indicator: Indicator, context: Context) -> list[Period]:
    periods = _periods(indicator)
    for at, period in enumerate(periods[1:], 1):
        earlier = periods[max(0, at - MOST_EARLIER) : at]
        events = total(given(each.count, f"count in {each.name}", COUNT) for each in earlier)
        if indicator.exposure:
            *before, now = (
                given(each.exposure, f"exposure in {each.name}", NUMBER) for each in (*earlier, period)
            )
            period.expected = events / total(before) * now
        else:
            period.expected = events / len(earlier)
        period.low, period.high = poisson_range(period.expected.value)
        is_worse = (period.count > period.high) == (indicator.higher_is == "worse")
        is_outside = not period.low <= period.count <= period.high
        period.trend = ("worse" if is_worse else "better") if is_outside else "unchanged"
    latest = periods[-1]
    context.figures.update(period=latest.name, latest=latest.count)
    if indicator.exposure:
        context.figures["rates"] = {each.name: each.count / each.exposure for each in periods}
    if latest.expected:
        expected = latest.expected.named("expected count", NUMBER)
        context.figures.update(expected=expected, range_90=[latest.low, latest.high], trend=latest.trend)
        if latest.trend == "worse":
            message = (
                f"The count for {latest.name} is {latest.count}, where earlier periods lead one to expect "
                f"{show(expected.value)}, and {latest.low} to {latest.high} by chance. Find out why."
            )
            context.report(INDICATOR_WORSE, message, "counts", latest.name)
    return periods


def _periods(indicator: Indicator) -> list[Period]:
    """By date where the names are such as 2023, 2023-07 or 2023 Q3, and otherwise as they are written."""
    names, exposure = list(indicator.counts), indicator.exposure
    if not names:
        raise Mistake(MISSING_FIELD, "Give a count for one period or more.", "counts")
    if all(re.fullmatch(r"\d{4}(\W*[QHMWqhmw]?\d\d?)*", name) for name in names):
        names.sort(key=lambda name: [int(part) for part in re.findall(r"\d+", name)])
    years = [(int(year[0]), name) for name in names if (year := re.search(r"\b(19|20)\d\d\b", name))]
    for (before, earlier), (after, name) in pairwise(years):
        if after < before:
            message = (
                f"{quoted(name)} follows {quoted(earlier)}. List the periods from the earliest to the latest."
            )
            raise Mistake(WRONG_VALUE, message, "counts", name)
    for name, amount in (exposure or {}).items():
        if name not in indicator.counts:
            message = f"There is no count for {quoted(name)}.{did_you_mean(name, names)}"
            raise Mistake(UNKNOWN_REFERENCE, message, "exposure", name)
        if not amount:
            raise Mistake(WRONG_QUANTITY, "An exposure must be above 0.", "exposure", name)
    if exposure and (lacking := [name for name in names if name not in exposure]):
        raise Mistake(MISSING_FIELD, f"Give the exposure for {listed(lacking)} too.", "exposure")
    return [Period(name, indicator.counts[name], exposure[name] if exposure else 1.0) for name in names]
