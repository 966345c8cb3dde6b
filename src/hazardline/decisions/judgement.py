"""Is a measure reasonably practicable, and does the choice that was made stand?"""

from __future__ import annotations

from collections.abc import Mapping

from hazardline.core.codes import UNKNOWN_REFERENCE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.words import did_you_mean, fold, listed, quoted
from hazardline.core.working import Named
from hazardline.decisions import codes
from hazardline.decisions.schema import DO_NOTHING, Decision
from hazardline.decisions.standing import Standing, has_fallen, has_risen
from hazardline.hazards.codes import CRITERION_EXCEEDED
from hazardline.sif.codes import SIF_NOT_DESIGNED
from hazardline.targets.codes import NO_REASON

GROUNDS = {
    "intolerable-risk": "It reduces an intolerable risk, which must be done at any cost",
    "pays-for-itself": "It saves at least what it costs",
    "proportionate": "Its cost is not grossly disproportionate to its safety benefit",
    "precaution": "Knowledge is weak and the harm severe, so cost alone does not reject it",
    "disproportionate": "Its cost is grossly disproportionate to its safety benefit",
    "no-safety-benefit": "It costs more than it saves, and makes nobody safer",
    "raises-risk": "It raises the risk to people",
}
_IN_FAVOUR = ("intolerable-risk", "pays-for-itself", "proportionate", "precaution")
_NO_VALUE = "It needs a value of life"
_NO_FACTOR = "It costs more than its safety benefit, so it needs a disproportion factor"
_UNLISTED = "The answer hangs on a loss that the decision does not list"
_UNDESIGNED = "Its benefit is weighed against a SIF that has no design"


class Judge:
    """Adds its verdicts to the figures of a decision whose options are priced and ranked."""

    def __init__(
        self,
        decision: Decision,
        standings: Mapping[str, Standing],
        inputs: Mapping[str, Named],
        context: Context,
    ) -> None:
        self._decision, self._standings, self._context = decision, standings, context
        self._value, self._factor = inputs.get("value_of_life"), inputs.get("disproportion")
        self._figures, self._options = context.figures, context.figures["options"]

    def judge(self) -> dict[str, str]:
        """Gives the options that cannot be judged, each with the reason."""
        now, standings, unjudged = self._standings[DO_NOTHING], self._standings.values(), {}
        self._figures["precautionary"] = bool(now.precautionary)
        harms = any(each.harms for each in standings)
        if harms or now.precautionary or any(each.intolerable or each.relieved for each in standings):
            for name in self._decision.options or {}:
                if (why := self._grounds(DO_NOTHING, name)) in GROUNDS:
                    self._options[name].update(reasonably_practicable=why in _IN_FAVOUR, grounds=why)
                else:
                    unjudged[name] = why
        self._warn(harms, unjudged)
        if "best" not in self._figures:
            left = listed(self._standings[self._figures["ranking"][0]].intolerable)
            has_options = self._decision.options
            which = "Every option leaves an intolerable risk" if has_options else "The risk is intolerable"
            message = f"{which}: the {left}. Add an option that reduces it enough, or combine some."
            self._context.report(codes.NO_TOLERABLE_OPTION, message, "options")
        elif self._decision.options and ((harms and self._factor) or now.precautionary):
            self._find_alarp()
        if self._decision.chosen:
            self._judge_choice(self._decision.chosen)
        return unjudged

    def _warn(self, harms: bool, unjudged: Mapping[str, str]) -> None:
        now, report = self._standings[DO_NOTHING], self._context.report
        for name in self._decision.options or {}:
            then = self._standings[name]
            if all(then.burden(id) == now.burden(id) for id in now.losses) and not now.undesigned:
                message = (
                    f"{name} changes none of {listed(now.losses)}. Check its `set`, and the list of `losses`."
                )
                report(codes.OPTION_NO_EFFECT, message, "options", name)
        if now.undesigned:
            message = (
                f"The figures for doing nothing take credit for {listed(now.undesigned)}, with no design and "
                "no price, so the options' benefits come out too low. Design it, or let the options do so."
            )
            report(SIF_NOT_DESIGNED, message, "losses")
        if harms and self._decision.options and not self._value:
            message = (
                "Lives and harm are left out of the total costs and the ranking. Give a `value_of_life`."
            )
            report(codes.LIVES_NOT_VALUED, message, "losses")
        elif dear := [name for name, why in unjudged.items() if why == _NO_FACTOR]:
            message = (
                f"Whether {listed(dear)} is reasonably practicable is not judged, since it costs more than "
                "its safety benefit. Give a `disproportion`."
            )
            report(codes.LIVES_NOT_VALUED, message, "value_of_life")

    def _grounds(self, start: str, end: str) -> str:
        """For going from one option to another: one of `GROUNDS`, or else why that cannot be judged."""
        now, then = self._standings[start], self._standings[end]
        if any(has_risen(now.intolerable.get(what), figure) for what, figure in then.intolerable.items()):
            return "raises-risk"
        if then.relieved > now.relieved or any(
            has_fallen(figure, then.intolerable.get(what)) for what, figure in now.intolerable.items()
        ):
            return "intolerable-risk"
        why, in_full = (self._by_cost(start, end, with_unlisted) for with_unlisted in (False, True))
        if why in GROUNDS and (in_full not in GROUNDS or (why in _IN_FAVOUR) != (in_full in _IN_FAVOUR)):
            return _UNLISTED
        return _UNDESIGNED if now.undesigned and why not in _IN_FAVOUR else why

    def _by_cost(self, start: str, end: str, with_unlisted: bool) -> str:
        def sums(name: str) -> tuple[float, tuple[float, ...]]:
            """The cost, and the risk: in money if lives have a value, or else as lives and as harm."""
            loss, lives, harm = (
                self._options[name][key].value + self._standings[name].unlisted[key] * with_unlisted
                for key in ("expected_loss", "pll", "expected_harm")
            )
            risk = (lives * self._value.value + harm,) if self._value else (lives, harm)
            return self._options[name]["annual_cost"].value + loss, risk

        (cost, risk), (new_cost, new_risk) = sums(start), sums(end)
        is_safer, is_riskier = any(map(exceeds, risk, new_risk)), any(map(exceeds, new_risk, risk))
        if is_riskier:
            return _NO_VALUE if is_safer else "raises-risk"
        if not exceeds(new_cost, cost):
            return "pays-for-itself"
        # With no factor given, a cost that is no more than the benefit is proportionate under any.
        factor = self._factor.value if self._factor else 1
        if self._value and not exceeds(new_cost - cost, factor * (risk[0] - new_risk[0])):
            return "proportionate"
        now, then = self._standings[start], self._standings[end]
        if any(any(map(exceeds, now.burden(id), then.burden(id))) for id in now.precautionary):
            return "precaution"
        if not is_safer:
            return "no-safety-benefit"
        return "disproportionate" if self._factor else _NO_FACTOR if self._value else _NO_VALUE

    def _steps_from(self, start: str) -> dict[str, str]:
        """The tolerable options that are safer than `start`, each with its `_grounds` from there."""
        now, steps = self._standings[start], {}
        for name, then in self._standings.items():
            if name != start and not then.intolerable:
                why = self._grounds(start, name)
                is_safer = exceeds(now.pll.value, then.pll.value) or exceeds(now.harm.value, then.harm.value)
                if is_safer or why in ("precaution", "intolerable-risk", _UNLISTED):
                    steps[name] = why
        return steps

    def _find_alarp(self) -> None:
        """From the cheapest that does not raise the risk, take the cheapest step up while there is one.

        It is left open if that option, or a further step, cannot be judged.
        """
        ranking = self._figures["ranking"]
        fit = (name for name in ranking if not (self._options[name]["intolerable"] or self._adds_risk(name)))
        path = [next(fit, self._figures["best"])]
        while True:
            steps = {name: why for name, why in self._steps_from(path[-1]).items() if name not in path}
            if not (practicable := [name for name, why in steps.items() if why in _IN_FAVOUR]):
                break
            path.append(min(practicable, key=ranking.index))
        is_judged = path[-1] == DO_NOTHING or "grounds" in self._options[path[-1]]
        if is_judged and all(why in GROUNDS for why in steps.values()):
            self._figures["alarp"] = path[-1]

    def _adds_risk(self, name: str) -> bool:
        return bool(self._options[name].get("grounds") == "raises-risk")

    def _judge_choice(self, written: str) -> None:
        chosen, report = DO_NOTHING if fold(written) == DO_NOTHING else written, self._context.report
        if chosen not in self._standings:
            message = f"There is no option {quoted(chosen)}.{did_you_mean(chosen, self._standings)}"
            raise Mistake(UNKNOWN_REFERENCE, message, "chosen")
        self._figures["chosen"] = chosen
        if self._decision.basis:
            self._figures["basis"] = self._decision.basis
        if not (self._decision.basis and self._decision.reason):
            message = (
                "Record why it was chosen: the `basis` (utility, rights or best-technology) and the `reason`."
            )
            report(NO_REASON, message, "chosen")
        if left := self._standings[chosen].intolerable:
            message = f"With {chosen}, the {listed(left)} stays intolerable. Reduce it, whatever the cost."
            report(CRITERION_EXCEEDED, message, "chosen")
            return
        steps = {name: why for name, why in self._steps_from(chosen).items() if why in _IN_FAVOUR}
        for name, why in steps.items():
            message = (
                f"{name} is safer than {chosen}, and the step to it is reasonably practicable. "
                f"{GROUNDS[why]}. Choose it, or accept this finding with the reason."
            )
            report(codes.MEASURE_NOT_TAKEN, message, "chosen", subject=name)
        if self._adds_risk(chosen) and DO_NOTHING not in steps:
            message = (
                f"{chosen} raises the risk to people, and the money that it saves does not justify giving up "
                "safety that is in place. Choose another, or accept this finding with the reason."
            )
            report(codes.MEASURE_NOT_TAKEN, message, "chosen", subject=DO_NOTHING)
