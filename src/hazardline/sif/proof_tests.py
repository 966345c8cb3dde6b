"""When each tag is next due for its test."""

from __future__ import annotations

import calendar
import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from hazardline.core.context import Context
from hazardline.core.numerals import settled
from hazardline.core.quantities import HOURS_PER_MONTH
from hazardline.core.words import listed
from hazardline.sif.codes import IMPLAUSIBLE_VALUE, TEST_OVERDUE
from hazardline.sif.groups import BuiltGroup


@dataclass(frozen=True)
class PlannedTest:
    tag: str
    """For a certified subsystem that names no tags, the function and the group."""
    name: str | None
    sort: str
    """``proof test`` or ``partial test``."""
    interval: float
    last: datetime.date | None
    functions: tuple[str, ...]

    @property
    def due(self) -> datetime.date | None:
        return self.last and due_after(self.last, self.interval)


def due_after(last: datetime.date, hours: float) -> datetime.date:
    """Whole months are counted on the calendar. Any other interval is rounded down to days."""
    months = settled(hours / HOURS_PER_MONTH)
    try:
        if months != int(months):
            return last + datetime.timedelta(days=int(settled(hours / 24)))
        year, month = divmod(last.year * 12 + last.month - 1 + int(months), 12)
        return datetime.date(year, month + 1, min(last.day, calendar.monthrange(year, month + 1)[1]))
    except (OverflowError, ValueError):
        return datetime.date.max


def plan_tests(groups: list[BuiltGroup], context: Context) -> list[PlannedTest]:
    tests = merged(test for group in groups for test in _tests_of(group, context))
    today = context.scope.options.today
    if late := [
        f"{test.tag} ({test.sort}, due {test.due})" for test in tests if test.due and test.due < today
    ]:
        message = (
            f"Overdue for test: {listed(late, most=8)}. The figures hold only if the intervals are kept."
        )
        context.report(TEST_OVERDUE, f"{message} Test, and update `last_test`.", "groups")
    if early := dict.fromkeys(test.tag for test in tests if test.last and test.last > today):
        context.report(
            IMPLAUSIBLE_VALUE,
            f"The last test of {listed(early, most=8)} lies in the future. Check the date.",
            "groups",
        )
    if due := {test.tag: test.due for test in tests if test.due and test.sort == "proof test"}:
        context.figures["next_test"] = due
    return tests


def merged(tests: Iterable[PlannedTest]) -> list[PlannedTest]:
    """One line for each tag and sort of test. A tag in several functions takes the shortest interval."""
    by_tag = defaultdict(list)
    for test in tests:
        by_tag[test.tag, test.sort].append(test)
    return [
        same[0]
        if len(same) == 1
        else PlannedTest(
            tag,
            same[0].name,
            sort,
            min(test.interval for test in same),
            max((test.last for test in same if test.last), default=None),
            tuple(dict.fromkeys(function for test in same for function in test.functions)),
        )
        for (tag, sort), same in by_tag.items()
    ]


def _tests_of(group: BuiltGroup, context: Context) -> Iterable[PlannedTest]:
    settings, owner = group.settings, (context.id,)
    if settings.test_interval is None:
        return
    interval = context.number(settings.test_interval, "test interval").value
    if not group.design.devices:
        tag = f"{context.id}: {group.design.name}"
        yield PlannedTest(tag, group.spec.name, "proof test", interval, settings.last_test, owner)
    for device in (device for channel in group.design.devices for device in channel):
        last = device.item.last_test or settings.last_test
        yield PlannedTest(device.tag, device.item.name, "proof test", interval, last, owner)
        if group.voted and group.voted.partial_interval:
            # A proof test counts as a partial one, but with no date of its own the partial test is not
            # judged.
            partial = device.item.last_partial_test and max(
                device.item.last_partial_test, last or datetime.date.min
            )
            every = group.voted.partial_interval.value
            yield PlannedTest(device.tag, device.item.name, "partial test", every, partial, owner)
