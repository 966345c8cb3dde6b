"""How a decision's losses stand in one version of the study: as it is, or with an option's changes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from hazardline.core.codes import MISSING_FIELD
from hazardline.core.context import Context, Scope
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link
from hazardline.core.quantities import FREQUENCY
from hazardline.core.working import Named, Term, total
from hazardline.decisions.loss import Toll
from hazardline.decisions.money import in_currency
from hazardline.hazards.criteria import study_criteria

if TYPE_CHECKING:
    from hazardline.risk.societal import Curve


@dataclass
class Standing:
    expected_loss: Named
    pll: Named
    harm: Named
    losses: dict[str, dict[str, Any]]
    """Each one's own results."""
    intolerable: dict[str, Term] = field(default_factory=dict)
    """What is past its limit, in words, each with a figure that falls as it gets better."""
    precautionary: list[str] = field(default_factory=list)

    def burden(self, id: str) -> tuple[float, ...]:
        """All that one of the losses costs."""
        names = (
            "pll",
            "expected_harm",
            "expected_loss",
            "frequency",
            "max_individual_risk",
            "societal_ratio",
        )
        return tuple(self.losses[id][name].value for name in names if name in self.losses[id])


def standing(losses: Sequence[str], scope: Scope, context: Context, suffix: str = "") -> Standing:
    """`suffix` ends the labels in the working. Raises `Unavailable`."""
    figures = {str(id): scope.first(id)._figures for id in losses}
    for position, id in enumerate(losses):
        if "pll" not in figures[id] and "expected_loss" not in figures[id]:
            raise Mistake(MISSING_FIELD, f"{id} lists no `people`, so it brings no PLL.", "losses", position)

    def summed(name: str) -> Term:
        return total(each[name] for each in figures.values() if name in each)

    yearly = in_currency(context.scope.currency, yearly=True)
    result = Standing(
        summed("expected_loss").named(f"expected loss{suffix}", yearly),
        summed("pll").named(f"PLL{suffix}", FREQUENCY),
        summed("expected_harm").named(f"expected harm{suffix}", yearly),
        figures,
    )
    result.intolerable = dict(_intolerable(figures, scope, context))
    result.precautionary = [id for id, each in figures.items() if each.get("precautionary")]
    return result


def past_limits(id: str, figures: Mapping[str, Any]) -> Iterator[tuple[str, Term]]:
    """What one site, exposure or LOPA has that is intolerable."""
    if "irpa" in figures and figures.get("individual_verdict") == "intolerable":
        yield f"individual risk of {id}", figures["irpa"]
    for place, verdict in figures.get("individual_verdicts", {}).items():
        if verdict == "intolerable":
            yield f"individual risk at {place} of {id}", figures["highest_individual_risk"][place]
    if figures.get("societal_verdict") == "intolerable":
        yield f"societal risk of {id}", figures["societal_ratio"]
    if figures.get("tolerable_met") is False:
        yield f"frequency of {id}", figures["frequency"]


def has_risen(before: Term | None, after: Term) -> bool:
    """By more than another division of a site into cells could account for."""
    return before is None or after.value > 1.01 * before.value


def _intolerable(
    figures: dict[str, dict[str, Any]], scope: Scope, context: Context
) -> Iterator[tuple[str, Term]]:
    for id, each in figures.items():
        yield from past_limits(id, each)
    for id in _lopas_behind(list(figures), scope):
        yield from past_limits(id, scope.final(id)._figures)
    tolls = [toll for id in figures if isinstance(toll := scope.first(id)._detail, Toll) and toll.deaths]
    if tolls and (line := study_criteria(context).risk_limits.lines.get("intolerable")):
        ratio, _ = _curve(tolls).against(line, "societal risk of the losses over the intolerable")
        if round(ratio.value, 11) > 1:
            yield "societal risk of the losses", ratio


def _curve(tolls: list[Toll]) -> Curve:
    import numpy as np

    from hazardline.risk.societal import Curve
    from hazardline.risk.terms import integrated

    counts = [toll.deaths for toll in tolls if toll.deaths]
    deaths = np.array([[each.value] for each in counts])
    axis = np.unique(np.maximum(deaths, 1))
    table = np.minimum(deaths, 1) * (np.maximum(deaths, 1) >= axis)
    return Curve(
        axis, table, [toll.frequency for toll in tolls], integrated(deaths.max(), "most deaths", counts)
    )


def _lopas_behind(ids: list[str], scope: Scope) -> list[str]:
    """Those that the items take a figure `from`, however indirectly."""
    seen = dict.fromkeys(ids)
    lopas = []
    while ids:
        entry = scope.entry(ids.pop())
        assert entry
        if entry.kind.name == "lopa":
            lopas.append(entry.id)
        links = dict.fromkeys(
            str(ref) for ref in entry.references if isinstance(ref, Link) and ref not in seen
        )
        seen.update(links)
        ids += [id for id in links if scope.entry(id)]
    return lopas
