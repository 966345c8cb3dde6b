"""A voted group in numbers: plain floats for speed, or terms for the working."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from hazardline.core.codes import WRONG_VALUE
from hazardline.core.findings import Mistake
from hazardline.core.numerals import settled
from hazardline.core.words import quoted
from hazardline.core.working import Term, uncertain_inputs

N = TypeVar("N", float, Term)
MOST_CHANNELS = 8


class Voting(NamedTuple):
    """M of N channels must work."""

    m: int
    n: int

    def __str__(self) -> str:
        return f"{self.m}oo{self.n}"

    @property
    def tolerance(self) -> int:
        """The hardware fault tolerance."""
        return self.n - self.m


def parse_voting(text: str) -> Voting:
    match = re.fullmatch(
        r"([0-9]{1,3}) ?(?:oo|out of|of|/) ?([0-9]{1,3}) ?(d?)", " ".join(text.lower().split())
    )
    if not match:
        raise Mistake(
            WRONG_VALUE, f"{quoted(text)} is not a voting. Write it as 1oo2 or 2oo3, with the letter o."
        )
    voting = Voting(int(match[1]), int(match[2]))
    if match[3]:
        raise Mistake(
            WRONG_VALUE,
            f"{voting}D is not computed: it depends on how the diagnostics switch channels, and there is "
            "nothing to validate a model against. Enter the subsystem's `pfd` or `pfh` and `sil_capability` "
            "from its certificate, or model it as the voting that it has without diagnostics.",
        )
    if not 1 <= voting.m <= voting.n <= MOST_CHANNELS:
        raise Mistake(WRONG_VALUE, f"{voting} cannot be: in MooN, 1 ≤ M ≤ N ≤ {MOST_CHANNELS}.")
    return voting


@dataclass(frozen=True, slots=True)
class Rates(Generic[N]):
    """Failures an hour: dangerous undetected, dangerous detected, and safe."""

    du: N
    dd: N
    s: N


_NUMBERS = (
    "beta",
    "beta_d",
    "test_interval",
    "mttr",
    "mrt",
    "coverage",
    "partial_interval",
    "partial_coverage",
    "mission_time",
)


@dataclass(slots=True)
class Voted(Generic[N]):
    """Times are in hours. A coverage of None is a perfect test."""

    m: int
    channels: tuple[Rates[N], ...]
    beta: N
    beta_d: N
    test_interval: N
    mttr: N
    mrt: N
    coverage: N | None = None
    partial_interval: N | None = None
    partial_coverage: N | None = None
    mission_time: N | None = None
    staggered: bool = False
    on_detected_fault: str | None = None

    @property
    def voting(self) -> Voting:
        return Voting(self.m, len(self.channels))

    @property
    def k(self) -> int:
        """How many channels must fail for the group to fail."""
        return len(self.channels) - self.m + 1

    @property
    def is_diverse(self) -> bool:
        if self.channels.count(self.channels[0]) == len(self.channels):
            return False
        return len({(settled(value(each.du)), settled(value(each.dd))) for each in self.channels}) > 1

    @property
    def is_drawn_apart(self) -> bool:
        """Whether channels that may be equal now differ from sample to sample."""
        distinct: set[tuple[Any, ...]] = {
            tuple(rate for rate in (each.du, each.dd, each.s) if isinstance(rate, Term))
            for each in self.channels
        }
        return len(distinct) > 1 and len({uncertain_inputs(rates) for rates in distinct}) > 1

    @property
    def fits_equations(self) -> bool:
        return not self.staggered and not self.is_diverse

    def numbers(self) -> Iterator[N]:
        for each in self.channels:
            yield from (each.du, each.dd, each.s)
        yield from (number for name in _NUMBERS if (number := getattr(self, name)) is not None)

    def converted(self, convert: Callable[[Any], Any]) -> Voted[Any]:
        """The same group with each number converted, in the order of `numbers`."""
        channels = tuple(Rates(convert(each.du), convert(each.dd), convert(each.s)) for each in self.channels)
        numbers = [None if (number := getattr(self, name)) is None else convert(number) for name in _NUMBERS]
        return self._like(channels, *numbers)

    def tested_every(self, interval: N, partial_interval: N | None) -> Voted[N]:
        common = (self.channels, self.beta, self.beta_d, interval, self.mttr, self.mrt, self.coverage)
        return self._like(*common, partial_interval, self.partial_coverage, self.mission_time)

    def _like(self, *numbers: Any) -> Voted[Any]:
        """With other channels and `_NUMBERS`. Searches do this too often for `dataclasses.replace`."""
        fields: tuple[Any, ...] = (self.m, *numbers, self.staggered, self.on_detected_fault)
        return Voted(*fields)


def value(number: float | Term) -> float:
    return number.value if isinstance(number, Term) else number
