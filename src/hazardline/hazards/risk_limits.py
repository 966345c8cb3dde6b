"""The study's limits on individual and societal risk, and the verdicts that follow from them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from hazardline.core.codes import UNKNOWN_REFERENCE, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number
from hazardline.core.numerals import exceeds
from hazardline.core.words import did_you_mean, fold, quoted
from hazardline.core.working import Named
from hazardline.hazards import presets
from hazardline.hazards.criteria_schema import RiskToPeople, SocietalLine, StudyCriteria

Verdict = Literal["negligible", "alarp", "intolerable"]
VERDICTS: tuple[Verdict, ...] = ("negligible", "alarp", "intolerable")
_LEVELS = ("intolerable", "negligible")


@dataclass(frozen=True)
class Band:
    """Of individual risk. A risk just at a limit is on its better side."""

    intolerable: Named | None = None
    negligible: Named | None = None

    def verdict(self, risk: float) -> Verdict:
        if self.intolerable and exceeds(risk, self.intolerable.value):
            return "intolerable"
        return "alarp" if exceeds(risk, self.negligible.value if self.negligible else 0) else "negligible"


@dataclass(frozen=True)
class Line:
    """A limit on the frequency of N or more deaths. With no slope it is the single point `at`."""

    at: float
    frequency: Named
    slope: float | None
    start: float

    def relative(self, deaths: float) -> float:
        """The limit at so many deaths, over that at `at`."""
        return float((deaths / self.at) ** (self.slope or 0))

    def holds_at(self, deaths: float) -> bool:
        return deaths == self.at if self.slope is None else deaths >= self.start

    def words(self) -> str:
        line = "" if self.slope is None else f", slope {self.slope:g}, from N = {self.start:g}"
        return f"{self.frequency.show()} at N = {self.at:g}{line}"


@dataclass(frozen=True)
class Limits:
    bands: dict[str, Band]
    """By group of people."""
    lines: dict[str, Line]
    """`intolerable` and `negligible`, as far as they are given."""
    source: str | None

    def group(self, written: str) -> str:
        """Raises `Mistake` for one that is neither usual nor in the criteria."""
        known = dict.fromkeys(("public", "workers", *self.bands))
        name = _group_name(written)
        if self.bands and name not in known:
            message = f"The criteria's `individual_risk` has no group {quoted(written)}."
            raise Mistake(UNKNOWN_REFERENCE, message + did_you_mean(written, known), "group")
        return name


def worst(verdicts: Iterable[Verdict]) -> Verdict | None:
    return max(verdicts, key=VERDICTS.index, default=None)


def resolve_limits(own: StudyCriteria, context: Context) -> Limits:
    """The study's own figures, laid over its `risk_preset`. With neither there are no verdicts."""
    preset, source = presets.risk_preset(own.risk_preset) if own.risk_preset else (RiskToPeople(), None)

    def term(number: Number, label: str) -> Named:
        return context.number(number if number.place else replace(number, source=source), label)

    bands: dict[str, dict[str, Named]] = {}
    lines: dict[str, Line] = {}
    for spec in (preset, own):
        for written, band in (spec.individual_risk or {}).items():
            group = _group_name(written)
            for level in _LEVELS:
                if number := getattr(band, level):
                    bands.setdefault(group, {})[level] = term(number, f"{level} risk for {group}")
        for level in _LEVELS:
            line: SocietalLine | None = getattr(spec.societal_risk, level, None)
            if line and line.from_ and line.slope is None:
                raise Mistake(
                    WRONG_VALUE,
                    "With no `slope` this is one point, so it has no `from`.",
                    "societal_risk",
                    level,
                )
            if line and level == "negligible" and (line.slope is None or (line.from_ or 1) > 1):
                message = "Risk is negligible only if it is so at every N. Give a `slope`, and no `from`."
                raise Mistake(WRONG_VALUE, message, "societal_risk", level)
            if line:
                frequency = term(line.frequency, f"{level} frequency of {line.at:g} deaths or more")
                start = 1 if level == "negligible" else line.from_ or line.at
                lines[level] = Line(line.at, frequency, line.slope, start)
    limits = Limits({group: Band(**levels) for group, levels in bands.items()}, lines, source)
    _check(limits)
    return limits


def _check(limits: Limits) -> None:
    for group, band in limits.bands.items():
        if band.negligible and band.intolerable and exceeds(band.negligible.value, band.intolerable.value):
            message = f"The negligible risk for {group} is above the intolerable. Swap them."
            raise Mistake(WRONG_VALUE, message, "individual_risk")
    for level, line in limits.lines.items():
        if not line.frequency.value:
            raise Mistake(
                WRONG_VALUE, f"The {level} societal risk needs a frequency above 0.", "societal_risk", level
            )


def _group_name(written: str) -> str:
    return {"worker": "workers"}.get(fold(written), fold(written))
