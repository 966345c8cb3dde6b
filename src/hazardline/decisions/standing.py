"""How a decision's losses stand in one version of the study: as it is, or with an option's changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from hazardline.core.codes import MISSING_FIELD
from hazardline.core.context import Context, Scope
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Link
from hazardline.core.numerals import exceeds
from hazardline.core.quantities import FREQUENCY, Quantity
from hazardline.core.working import Named, Term, total
from hazardline.decisions.loss import Toll
from hazardline.decisions.money import in_currency
from hazardline.hazards.criteria import study_criteria

if TYPE_CHECKING:
    from hazardline.risk.societal import Curve

_BURDENS = ("pll", "expected_harm", "expected_loss", "frequency", "max_individual_risk", "societal_ratio")


class Version(NamedTuple):
    """How the study under an option differs from the one that stands."""

    suffix: str = ""
    """It ends the labels in the working."""
    note: str | None = None
    changed: Collection[str] = ()
    behind: Collection[str] = ()
    """The LOPAs and SIFs that count in any case. An option does not mend one by cutting the link to it."""


@dataclass
class Standing:
    expected_loss: Named
    pll: Named
    harm: Named
    losses: dict[str, dict[str, Any]]
    """Each one's own results."""
    behind: list[str]
    """The LOPAs and SIFs that their figures rest on."""
    intolerable: dict[str, Term]
    """What is past its limit, in words, each with a figure that falls as it gets better."""
    precautionary: list[str]
    undesigned: list[str]
    """The SIFs that the figures take credit for, though nobody has designed them."""
    relieved: set[str] = field(default_factory=set)
    """The intolerable risks of unlisted items that the option reduces."""
    unlisted: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    """What it adds to their `pll`, `expected_harm` and `expected_loss`."""

    @property
    def harms(self) -> bool:
        return bool(self.pll.value or self.harm.value)

    def burden(self, id: str) -> tuple[float, ...]:
        """All that one of the losses costs."""
        return tuple(self.losses[id][name].value if name in self.losses[id] else 0.0 for name in _BURDENS)


def standing(
    losses: Sequence[str], scope: Scope, context: Context, version: Version | None = None
) -> Standing:
    """Raises `Unavailable`."""
    version = version or Version()
    figures = {str(id): scope.first(id)._figures for id in losses}
    for position, id in enumerate(losses):
        if "pll" not in figures[id] and "expected_loss" not in figures[id]:
            raise Mistake(MISSING_FIELD, f"{id} lists no `people`, so it brings no PLL.", "losses", position)

    def summed(name: str, label: str, quantity: Quantity) -> Named:
        terms = [each[name] for each in figures.values() if name in each]
        return total(terms).named(label + version.suffix, quantity, version.note if terms else None)

    sources = {id: _sources(id, scope) for id in figures}
    linked = [id for each in sources.values() for id, kind in each.items() if kind in ("lopa", "sif")]
    behind = list(dict.fromkeys([*version.behind, *linked]))
    intolerable = {
        what: figure for id in (*figures, *behind) for what, figure in past_limits(id, scope, version.changed)
    }
    yearly = in_currency(context.scope.currency, yearly=True)
    return Standing(
        summed("expected_loss", "expected loss", yearly),
        summed("pll", "PLL", FREQUENCY),
        summed("expected_harm", "expected harm", yearly),
        figures,
        behind,
        intolerable | _past_societal_limit(losses, scope, context),
        [id for id in figures if _calls_for_precaution(id, sources[id], scope)],
        list(dict.fromkeys(sif for id in linked if (sif := _undesigned_sif(id, scope, version.changed)))),
    )


def past_limits(id: str, scope: Scope, changed: Collection[str] = ()) -> Iterator[tuple[str, Term]]:
    """What one site, exposure, LOPA or SIF has that is intolerable."""
    result = scope.first(id)
    figures = (scope.final(id) if result.kind in ("lopa", "sif") else result)._figures
    if "irpa" in figures and figures.get("individual_verdict") == "intolerable":
        yield f"individual risk of {id}", figures["irpa"]
    for place, verdict in figures.get("individual_verdicts", {}).items():
        if verdict == "intolerable":
            yield f"individual risk at {place} of {id}", figures["highest_individual_risk"][place]
    if figures.get("societal_verdict") == "intolerable":
        yield f"societal risk of {id}", figures["societal_ratio"]
    if figures.get("target_met") is False and (failure := figures.get("pfd_avg") or figures.get("pfh")):
        yield f"shortfall of {id} from its target", failure
    if "tolerable" in figures and _undesigned_sif(id, scope, changed):
        if exceeds(figures["frequency_without_sif"].value, figures["tolerable"].value):
            yield f"frequency of {id}", figures["frequency_without_sif"]
    elif figures.get("tolerable_met") is False:
        yield f"frequency of {id}", figures["frequency"]


def has_risen(before: Term | None, after: Term) -> bool:
    """By more than another search for an area's worst point could account for."""
    return before is None or after.value > 1.01 * before.value


def has_fallen(before: Term, after: Term | None) -> bool:
    """More readily than `has_risen`, since the doubt goes to the measure."""
    return after is None or after.value < 0.999 * before.value


def _undesigned_sif(id: str, scope: Scope, changed: Collection[str]) -> str | None:
    """The one that a LOPA only assumes. An option that sets it, if only its target, pays for it."""
    entry = scope.entry(id)
    if not entry or entry.kind.name != "lopa" or not entry.item.sif or entry.item.sif in changed:
        return None
    is_assumed = "frequency" in scope.final(id) and "frequency" not in scope.first(id)
    return str(entry.item.sif) if is_assumed else None


def _calls_for_precaution(id: str, sources: dict[str, str], scope: Scope) -> bool:
    """By its own word, or else by that of a worksheet row that it rests on."""
    entry = scope.entry(id)
    assert entry
    is_settled = getattr(entry.item, "knowledge", None) or getattr(entry.item, "severe", None) is False
    asked = [id] if is_settled else [id, *sources]
    return any(scope.first(each).get("precautionary") for each in asked)


def _sources(id: str, scope: Scope) -> dict[str, str]:
    """The kind of each item that this one takes a figure `from`, however indirectly, and of the rows and SIFs
    that the LOPAs among them name.
    """
    kinds: dict[str, str] = {}
    waiting = [scope.entry(id)]
    while waiting:
        entry = waiting.pop()
        assert entry
        for ref in entry.references:
            if ref not in kinds and (source := scope.entry(ref)):
                is_named = entry.kind.name == "lopa" and source.kind.name in ("row", "sif")
                if is_named or isinstance(ref, Link):
                    kinds[str(ref)] = source.kind.name
                    waiting.append(source)
    return kinds


def _past_societal_limit(losses: Sequence[str], scope: Scope, context: Context) -> dict[str, Term]:
    tolls = [toll for id in losses if isinstance(toll := scope.first(id)._detail, Toll) and toll.deaths]
    if tolls and (line := study_criteria(context).risk_limits.lines.get("intolerable")):
        ratio, _ = _curve(tolls).against(line, "societal risk of the losses over the intolerable")
        if exceeds(ratio.value, 1):
            return {"societal risk of the losses": ratio}
    return {}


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
