"""A frequency from what has happened, with its confidence interval."""

from __future__ import annotations

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import COUNT, DURATION, FREQUENCY, HOURS_PER_YEAR, NUMBER, PROBABILITY
from hazardline.core.schema import Count, Duration, Item, Many
from hazardline.core.working import Fixed, Input, Term, apply, given, total


class History(Item):
    observed: Duration
    count: Count | None = None
    durations: Many[Duration] | None = None
    downtime: Duration | None = None


def events_90(count: int) -> tuple[float, float]:
    """The two-sided 90% interval of a Poisson mean: χ²(5%, 2n) / 2 to χ²(95%, 2n + 2) / 2.

    >>> [round(end, 3) for end in events_90(4)]
    [1.366, 9.154]
    """
    from scipy.special import gammaincinv

    return float(gammaincinv(count, 0.05)) if count else 0.0, float(gammaincinv(count + 1, 0.95))


def evaluate(history: History, context: Context) -> None:
    observed = context.number(history.observed, "time observed")
    if not observed.value:
        raise Mistake(WRONG_QUANTITY, "The time observed must be above 0.", "observed")
    number = _count(history)
    count, years = given(number, "events", COUNT), observed / HOURS_PER_YEAR
    low, high = (
        (_limit(name, end, count) / years).named(f"{name} end of the 90% interval", FREQUENCY)
        for name, end in zip(("lower", "upper"), events_90(number), strict=True)
    )
    # With no events the frequency is a bare 0, which no `from` can take.
    frequency = (count / years).named("frequency", FREQUENCY) if number else 0.0
    context.figures.update(count=number, frequency=frequency, frequency_90=[low, high], frequency_upper=high)
    if number:
        context.figures["mean_time_between"] = (observed / count).named("mean time between events", DURATION)
    if number and (history.durations or history.downtime):
        written = history.durations or ()
        down = total(context.number(each, f"duration {at}") for at, each in enumerate(written, 1))
        down = (
            context.number(history.downtime, "downtime")
            if history.downtime
            else down.named("downtime", DURATION)
        )
        if exceeds(down.value, observed.value):
            field = "downtime" if history.downtime else "durations"
            raise Mistake(WRONG_QUANTITY, "The events last longer than the time observed.", field)
        context.figures.update(
            mean_duration=(down / count).named("mean duration", DURATION),
            unavailability=(down / observed).named("unavailability", PROBABILITY),
            annual_downtime=(down / years).named("downtime a year", DURATION),
        )


def _count(history: History) -> int:
    if history.durations is not None and history.downtime:
        raise Mistake(WRONG_VALUE, "Give each event's `durations`, or their sum as `downtime`.", "downtime")
    if history.count is None and history.durations is None:
        raise Mistake(MISSING_FIELD, "Give the `count` of events, or their `durations`.")
    count = len(history.durations or ()) if history.count is None else history.count
    if history.durations is not None and len(history.durations) != count:
        message = f"The count is {count}, but {len(history.durations)} durations are listed. Make them agree."
        raise Mistake(WRONG_VALUE, message, "count")
    if not count and history.downtime and history.downtime.value:
        raise Mistake(WRONG_VALUE, "There is downtime, but the count of events is 0.", "count")
    return count


def _limit(name: str, value: float, count: Input) -> Term:
    return Fixed(apply("χ² limit", float, count, value=value), f"{name} limit on the events", NUMBER)
