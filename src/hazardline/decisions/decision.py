"""Which option is worth its price: total costs, the ranking, and ALARP."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from hazardline.core.codes import DUPLICATE_ID, MISSING_FIELD, WRONG_QUANTITY
from hazardline.core.context import Context
from hazardline.core.findings import Mistake, Path
from hazardline.core.inputs import Number
from hazardline.core.numerals import exceeds, settled
from hazardline.core.quantities import FREQUENCY, HOURS_PER_YEAR, NUMBER
from hazardline.core.words import fold, quoted
from hazardline.core.working import Named, Term, apply, total
from hazardline.decisions.judgement import Judge
from hazardline.decisions.money import amount, in_currency, present_value_factor
from hazardline.decisions.options import parts_of, standing_with
from hazardline.decisions.overlap import report_overlaps
from hazardline.decisions.schema import DO_NOTHING, Decision
from hazardline.decisions.standing import Standing, standing
from hazardline.hazards.criteria import study_criteria
from hazardline.hazards.risk_limits import Limits


@dataclass
class Weighed:
    """A decision's detail. Doing nothing comes first among the `standings`."""

    standings: dict[str, Standing]
    limits: Limits
    inputs: dict[str, Named]
    """`life`, `discount_rate`, `value_of_life` and `disproportion`, as far as they are given."""
    unjudged: dict[str, str]
    """Why each option that has no `grounds` has none, where safety is at stake."""

    @property
    def harms(self) -> bool:
        return any(each.harms for each in self.standings.values())


def evaluate(decision: Decision, context: Context) -> Weighed:
    _check(decision)
    labels = {"life": "life", "discount_rate": "discount rate", "disproportion": "disproportion factor"}
    inputs = {
        key: context.number(number, label)
        for key, label in labels.items()
        if (number := getattr(decision, key))
    }
    if decision.value_of_life:
        inputs["value_of_life"] = amount(decision.value_of_life, "value of a life", context)
        if not inputs["value_of_life"].value:
            message = (
                "At 0, no measure that saves lives is worth anything. Give a value, or remove the field."
            )
            raise Mistake(WRONG_QUANTITY, message, "value_of_life")
    standings = {DO_NOTHING: standing(decision.losses, context.scope, context)}
    report_overlaps(decision.losses, context)
    standings |= {
        name: standing_with(name, decision, standings[DO_NOTHING], context) for name in decision.options or {}
    }
    pricing = _Pricing(decision, inputs, context)
    options = {name: pricing.totals(name, each) for name, each in standings.items()}
    now = options[DO_NOTHING]
    for name in decision.options or {}:
        options[name] |= pricing.gains(name, now, options[name])
    context.figures.update(
        {key: now[key] for key in ("expected_loss", "pll", "expected_harm", "total_cost") if key in now}
    )
    context.figures["options"] = options
    _rank(options, context)
    if any(each.get("assumed") for one in standings.values() for each in one.losses.values()):
        context.figures["assumed"] = True
    unjudged = Judge(decision, standings, inputs, context).judge()
    return Weighed(standings, study_criteria(context).risk_limits, inputs, unjudged)


def _check(decision: Decision) -> None:
    if not decision.losses:
        raise Mistake(MISSING_FIELD, "List one loss, site or exposure, or more.", "losses")
    for position, id in enumerate(decision.losses):
        if id in decision.losses[:position]:
            raise Mistake(DUPLICATE_ID, f"{id} is listed twice, and would count twice.", "losses", position)
    for name in decision.options or {}:
        if fold(name) == DO_NOTHING:
            message = f"The name {quoted(name)} is kept for doing nothing, which is always ranked. Remove it."
            raise Mistake(DUPLICATE_ID, message, "options", name)
    if decision.disproportion and not decision.value_of_life:
        raise Mistake(MISSING_FIELD, "A `disproportion` needs a `value_of_life`.", "disproportion")


def _rank(options: dict[str, dict[str, Any]], context: Context) -> None:
    def order(name: str) -> tuple[bool, float, float]:
        each = options[name]
        return each["intolerable"], settled(each["total_cost"].value), each["pll"].value

    ranking = context.figures["ranking"] = sorted(options, key=order)
    if options[ranking[0]]["intolerable"]:
        return
    context.figures["best"] = ranking[0]
    least = options[ranking[0]]["total_cost"]
    for name, each in options.items():
        ratio = each["total_cost"] / least if each["total_cost"].value or least.value else Term(1.0)
        each["relative_cost"] = ratio.named(f"relative cost of {name}", NUMBER)


class _Pricing:
    def __init__(self, decision: Decision, inputs: dict[str, Named], context: Context) -> None:
        self._options, self._inputs, self._context = decision.options or {}, inputs, context
        self._sum, self._yearly = (
            in_currency(context.scope.currency),
            in_currency(context.scope.currency, yearly=True),
        )
        shared = self._factor(inputs["life"], "", ("life",)) if "life" in inputs else None
        self._factors: dict[str, Named | None] = {}
        """What 1 a year over each option's life is worth today."""
        self._prices: dict[str, list[Term]] = {}
        for name, option in self._options.items():
            factor = shared
            if option.life:
                life = context.number(option.life, f"life of {name}")
                factor = self._factor(life, f" of {name}", ("options", name, "life"))
            self._factors[name] = factor
            self._prices[name] = self._price(name, option.annual_cost, option.investment, factor)
        for name in self._options:
            # With no life stated for it, a combination has its parts' life if they agree.
            factors = [self._factors[part] for part in parts_of(name, self._options)[:-1]]
            if not self._options[name].life and len({each and each.value for each in factors}) == 1:
                self._factors[name] = factors[0]

    def _factor(self, life: Named, suffix: str, path: Path) -> Named:
        if not life.value:
            raise Mistake(WRONG_QUANTITY, "The life must be above 0.", *path)
        years = life / HOURS_PER_YEAR
        if rate := self._inputs.get("discount_rate"):
            years = apply("present value factor", present_value_factor, rate, years)
            return years.named(f"discounted years{suffix}", NUMBER)
        return years.named(f"years{suffix}", NUMBER)

    def _price(
        self, name: str, annual: Number | None, investment: Number | None, factor: Named | None
    ) -> list[Term]:
        price: list[Term] = (
            [amount(annual, f"running cost of {name}", self._context, "/yr")] if annual else []
        )
        if investment:
            if factor is None:
                message = "An investment is spread over a `life`. Give one here, or for the whole decision."
                raise Mistake(MISSING_FIELD, message, "options", name, "investment")
            annuity = amount(investment, f"investment in {name}", self._context) / factor
            price.append(annuity.named(f"annuity of {name}", self._yearly))
        if not price and not self._options[name].combines:
            message = "Give the option's price: `annual_cost`, `investment` or both. It may be 0."
            raise Mistake(MISSING_FIELD, message, "options", name)
        return price

    def totals(self, name: str, each: Standing) -> dict[str, Any]:
        parts = parts_of(name, self._options) if name in self._options else []
        suffix = f" with {name}" if parts else ""
        price = total(term for part in parts for term in self._prices[part])
        figures: dict[str, Any] = {
            "annual_cost": price.named(f"annual cost of {name}", self._yearly),
            "expected_loss": each.expected_loss,
            "pll": each.pll,
            "expected_harm": each.harm,
            "intolerable": bool(each.intolerable),
        }
        costs = [*([figures["annual_cost"]] if parts else []), each.expected_loss]
        if value := self._inputs.get("value_of_life"):
            has_harm = any("expected_harm" in loss for loss in each.losses.values())
            risk = each.pll * value + each.harm if has_harm else each.pll * value
            figures["risk_cost"] = risk.named(f"value of lives and harm{suffix}", self._yearly)
            costs.append(figures["risk_cost"])
        figures["total_cost"] = total(costs).named(f"total cost{suffix}", self._yearly)
        return figures

    def gains(self, name: str, now: dict[str, Any], then: dict[str, Any]) -> dict[str, Any]:
        """Against doing nothing."""
        saved = (now["expected_loss"] - then["expected_loss"]).named(f"loss saved by {name}", self._yearly)
        net = (then["annual_cost"] - saved).named(f"annual net cost of {name}", self._yearly)
        lives = (now["pll"] - then["pll"]).named(f"lives saved by {name}", FREQUENCY)
        figures = {"loss_saved": saved, "annual_net_cost": net, "lives_saved": lives}
        if exceeds(now["pll"].value, then["pll"].value):
            figures["cost_per_life"] = (net / lives).named(f"cost per life saved by {name}", self._sum)
        benefit = None
        if "risk_cost" in now:
            benefit = (now["risk_cost"] - then["risk_cost"]).named(
                f"annual safety benefit of {name}", self._yearly
            )
            figures["annual_safety_benefit"] = benefit
            if exceeds(now["risk_cost"].value, then["risk_cost"].value):
                figures["cost_to_benefit"] = (net / benefit).named(f"net cost over benefit of {name}", NUMBER)
        if factor := self._factors[name]:
            figures["net_cost"] = (net * factor).named(f"net cost of {name}", self._sum)
            figures["npv"] = ((now["total_cost"] - then["total_cost"]) * factor).named(
                f"NPV of {name}", self._sum
            )
            if benefit:
                figures["safety_benefit"] = (benefit * factor).named(f"safety benefit of {name}", self._sum)
        return figures
