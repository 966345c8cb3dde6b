"""Is a measure reasonably practicable, and does the choice that was made stand?"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from hazardline.core.codes import UNKNOWN_REFERENCE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.numerals import exceeds
from hazardline.core.words import did_you_mean, fold, listed, quoted
from hazardline.core.working import Named
from hazardline.decisions import codes
from hazardline.decisions.schema import DO_NOTHING, Decision
from hazardline.decisions.standing import Standing, has_risen
from hazardline.hazards.codes import CRITERION_EXCEEDED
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


def judge(
    decision: Decision, standings: Mapping[str, Standing], inputs: Mapping[str, Named], context: Context
) -> None:
    options, now = context.figures["options"], standings[DO_NOTHING]
    context.figures["precautionary"] = bool(now.precautionary)
    harms = any(each.pll.value or each.harm.value for each in standings.values())
    for name in decision.options or {}:
        if all(standings[name].burden(id) == now.burden(id) for id in now.losses):
            message = (
                f"{name} changes none of {listed(now.losses)}. Check its `set`, and the list of `losses`."
            )
            context.report(codes.OPTION_NO_EFFECT, message, "options", name)
        is_about_safety = harms or now.precautionary or now.intolerable
        if is_about_safety and (why := grounds(DO_NOTHING, name, standings, options, inputs)):
            options[name].update(reasonably_practicable=why in _IN_FAVOUR, grounds=why)
    if harms and decision.options and "value_of_life" not in inputs:
        message = "Lives and harm are left out of the total costs and the ranking. Give a `value_of_life`."
        context.report(codes.LIVES_NOT_VALUED, message, "losses")
    elif harms and (unjudged := [name for name in decision.options or {} if "grounds" not in options[name]]):
        message = (
            f"Whether {listed(unjudged)} is reasonably practicable is not judged, since it costs more than "
            "its safety benefit. Give a `disproportion`."
        )
        context.report(codes.LIVES_NOT_VALUED, message, "value_of_life")
    if "best" not in context.figures:
        left = listed(standings[context.figures["ranking"][0]].intolerable)
        which = "Every option leaves an intolerable risk" if decision.options else "The risk is intolerable"
        message = f"{which}: the {left}. Add an option that reduces it enough, or combine some."
        context.report(codes.NO_TOLERABLE_OPTION, message, "options")
    elif decision.options and ((harms and "disproportion" in inputs) or now.precautionary):
        context.figures["alarp"] = _as_low_as_practicable(standings, inputs, context.figures)
    if decision.chosen:
        _judge_choice(decision, standings, inputs, context)


def grounds(
    start: str,
    end: str,
    standings: Mapping[str, Standing],
    options: Mapping[str, Mapping[str, Any]],
    inputs: Mapping[str, Named],
) -> str | None:
    """One of `GROUNDS`, for going from one option to another. None if it hangs on a figure not given."""
    now, then = standings[start], standings[end]
    if any(has_risen(now.intolerable.get(what), figure) for what, figure in then.intolerable.items()):
        return "raises-risk"
    if any(
        what not in then.intolerable or has_risen(then.intolerable[what], figure)
        for what, figure in now.intolerable.items()
    ):
        return "intolerable-risk"
    before, after = (
        options[at]["annual_cost"].value + options[at]["expected_loss"].value for at in (start, end)
    )
    value, factor = inputs.get("value_of_life"), inputs.get("disproportion")
    risks = [
        (each.pll.value * value.value + each.harm.value,) if value else (each.pll.value, each.harm.value)
        for each in (now, then)
    ]
    if any(map(exceeds, risks[1], risks[0])):
        return "raises-risk"
    if not exceeds(after, before):
        return "pays-for-itself"
    is_safer = any(map(exceeds, *risks))
    # With no factor given, a cost that is no more than the benefit is proportionate under any.
    if value and not exceeds(after - before, (factor.value if factor else 1) * (risks[0][0] - risks[1][0])):
        return "proportionate"
    if any(any(map(exceeds, now.burden(id), then.burden(id))) for id in now.precautionary):
        return "precaution"
    return "no-safety-benefit" if not is_safer else "disproportionate" if factor else None


def _judge_choice(
    decision: Decision, standings: Mapping[str, Standing], inputs: Mapping[str, Named], context: Context
) -> None:
    assert decision.chosen
    chosen = DO_NOTHING if fold(decision.chosen) == DO_NOTHING else decision.chosen
    if chosen not in standings:
        message = f"There is no option {quoted(chosen)}.{did_you_mean(chosen, standings)}"
        raise Mistake(UNKNOWN_REFERENCE, message, "chosen")
    context.figures["chosen"] = chosen
    if decision.basis:
        context.figures["basis"] = decision.basis
    if not (decision.basis and decision.reason):
        message = (
            "Record why it was chosen: the `basis` (utility, rights or best-technology) and the `reason`."
        )
        context.report(NO_REASON, message, "chosen")
    taken, options = standings[chosen], context.figures["options"]
    if taken.intolerable:
        message = (
            f"With {chosen}, the {listed(taken.intolerable)} stays intolerable. Reduce it, whatever the cost."
        )
        context.report(CRITERION_EXCEEDED, message, "chosen")
        return
    for name, why in _steps_up(chosen, standings, options, inputs).items():
        message = (
            f"{name} is safer than {chosen}, and the step to it is reasonably practicable. "
            f"{GROUNDS[why]}. Choose it, or accept this finding with the reason."
        )
        context.report(codes.MEASURE_NOT_TAKEN, message, "chosen")


def _steps_up(
    start: str,
    standings: Mapping[str, Standing],
    options: Mapping[str, Mapping[str, Any]],
    inputs: Mapping[str, Named],
) -> dict[str, str]:
    """The tolerable options that are safer than `start` and reasonably practicable from it, with the
    grounds.
    """
    now, steps = standings[start], {}
    for name, then in standings.items():
        why = grounds(start, name, standings, options, inputs)
        is_safer = exceeds(now.pll.value, then.pll.value) or exceeds(now.harm.value, then.harm.value)
        if why and not then.intolerable and (why == "precaution" or (why in _IN_FAVOUR and is_safer)):
            steps[name] = why
    return steps


def _as_low_as_practicable(
    standings: Mapping[str, Standing], inputs: Mapping[str, Named], figures: Mapping[str, Any]
) -> str:
    """From the cheapest that does not raise the risk, take the cheapest step up for as long as there is
    one.
    """
    options = figures["options"]
    fit = (
        n
        for n in figures["ranking"]
        if not options[n]["intolerable"] and options[n].get("grounds") != "raises-risk"
    )
    path: list[str] = [next(fit, figures["best"])]
    while steps := _steps_up(path[-1], standings, figures["options"], inputs).keys() - set(path):
        path.append(min(steps, key=figures["ranking"].index))
    return path[-1]
