"""An F-N curve made of parts that each have a frequency, and its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hazardline.core.context import Context
from hazardline.core.numerals import digits_to_tell, exceeds, show
from hazardline.core.quantities import FREQUENCY, NUMBER
from hazardline.core.working import Named, Term, apply
from hazardline.hazards.codes import CRITERION_EXCEEDED
from hazardline.hazards.risk_limits import Limits, Line, Verdict
from hazardline.risk.codes import NO_CRITERION
from hazardline.risk.terms import highest_sum, weighted
from hazardline.risk.wind import Floats


@dataclass
class Curve:
    """Row i of `table` is the chance that one event of `frequencies[i]` kills each of `deaths`, or more."""

    deaths: Floats
    table: Floats
    frequencies: Sequence[Named]
    over: Term
    """The inputs that the table took at their point values."""

    def part(self, rows: Sequence[int]) -> Curve:
        return Curve(self.deaths, self.table[list(rows)], [self.frequencies[at] for at in rows], self.over)

    def values(self) -> Floats:
        return np.asarray([each.value for each in self.frequencies] @ self.table)

    def points(self) -> list[list[float]]:
        """[N, the frequency of N or more] wherever that drops."""
        values = self.values()
        drops = values > np.append(values[1:], 0) * (1 + 1e-12)
        return np.column_stack([self.deaths, values])[drops].tolist()  # type: ignore[no-any-return]

    def at(self, deaths: float | Floats) -> Floats:
        """The table's column for so many deaths or more, or a column for each of several numbers."""
        beyond = np.pad(self.table, ((0, 0), (0, 1)))
        return np.asarray(beyond[:, np.searchsorted(self.deaths, deaths * (1 - 1e-9))])

    def against(self, line: Line, label: str) -> tuple[Named, float]:
        """The highest ratio of the curve to the line, and the number of deaths at which it is found."""
        deaths = (
            np.array([line.at]) if line.slope is None else self.deaths[self.deaths >= line.start * (1 - 1e-9)]
        )
        deaths = deaths if len(deaths) else np.array([line.start])
        columns = self.at(deaths) / (deaths / line.at) ** (line.slope or 0)
        ratios = np.array([each.value for each in self.frequencies]) @ columns
        worst = float(deaths[ratios.argmax()])

        def chance(at: int) -> str:
            return (
                f"chance of {show(worst)} deaths or more in "
                f"{self.frequencies[at].label.removeprefix('frequency of ')}"
            )

        frequency = weighted(self.at(worst), self.frequencies, chance, self.over)
        limit = line.frequency * line.relative(worst) if worst != line.at else line.frequency

        def highest(_there: float, limit: Floats, *frequencies: Floats) -> Floats:
            # On samples the curve may come nearest to the line elsewhere.
            return np.asarray(highest_sum(columns, frequencies) / limit)

        there = (frequency.named(f"frequency of {show(worst)} deaths or more", FREQUENCY) / limit).named(
            f"ratio at {show(worst)} deaths", NUMBER
        )
        ratio = apply("highest over N", highest, there, line.frequency, *self.frequencies, value=there.value)
        return ratio.named(label, NUMBER), worst


def judge(curve: Curve, limits: Limits, context: Context) -> float | None:
    """Set `societal_ratio` and `societal_verdict`, and give the number of deaths that governs."""
    if not limits.lines:
        return None
    ratios = {
        level: curve.against(line, f"societal risk over the {level}") for level, line in limits.lines.items()
    }
    verdict: Verdict = "alarp" if curve.values().any() else "negligible"
    if "negligible" in ratios and not exceeds(ratios["negligible"][0].value, 1):
        verdict = "negligible"
    if "intolerable" in ratios:
        ratio, deaths = ratios["intolerable"]
        context.figures["societal_ratio"] = ratio
        if exceeds(ratio.value, 1):
            verdict, line = "intolerable", limits.lines["intolerable"]
            limit = line.frequency.value * line.relative(deaths)
            digits = digits_to_tell(ratio.value * limit, limit)
            message = (
                f"Societal risk is intolerable: {show(deaths)} deaths or more have a frequency of "
                f"{show(ratio.value * limit, digits)} /yr, and the limit is {show(limit, digits)} /yr. "
                "Reduce it, whatever the cost."
            )
            context.report(CRITERION_EXCEEDED, message, figure=ratio)
    if verdict == "alarp" and "intolerable" not in ratios:
        message = (
            "Societal risk is above the negligible, and is not judged further. Add an `intolerable` line "
            "under `criteria: societal_risk`."
        )
        context.report(NO_CRITERION, message)
    else:
        context.figures["societal_verdict"] = verdict
    return next(iter(ratios.values()))[1]
