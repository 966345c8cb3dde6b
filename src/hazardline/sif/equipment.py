"""A tagged device, and its failure data in any of the forms in which data sheets give them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from hazardline.core.codes import MISSING_FIELD, WRONG_QUANTITY, WRONG_VALUE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.inputs import Number, Ref
from hazardline.core.number_forms import text_of
from hazardline.core.quantities import DURATION, HOURS_PER_YEAR, PROBABILITY, RATE
from hazardline.core.raw import dig, scalars
from hazardline.core.schema import Date, Duration, Flag, Item, Probability, Rate, one_of, read_by, ref_to
from hazardline.core.sil import Sil, parse_sil
from hazardline.core.words import quoted
from hazardline.core.working import Input, Term
from hazardline.sif.codes import IMPLAUSIBLE_VALUE
from hazardline.sif.model import Rates

DeviceType = Literal["A", "B"]

# Field devices lie around 1e-6 /h. A slip between hours and years moves a rate by 8,760.
_LOWEST_PLAUSIBLE = 1e-9
_LOWEST_PLAUSIBLE_IF_YEARLY = 1e-4 / HOURS_PER_YEAR
_HIGHEST_PLAUSIBLE = 2e-4
_ZERO = Number(RATE, 0.0)


def _capability(raw: Any) -> Sil:
    sil = parse_sil(re.sub(r"(?i)^\s*sc[- ]?", "", text_of(raw, "a capability")))
    if not Sil.SIL_1 <= sil <= Sil.SIL_4:
        raise Mistake(WRONG_QUANTITY, f"{quoted(raw)} is not a capability. Write 1, 2, 3 or 4.")
    return sil


Capability = Annotated[Sil, read_by(_capability, type=["string", "integer"])]


class Equipment(Item):
    like: Annotated[Ref, ref_to("equipment")] | None = None
    lambda_du: Rate | None = None
    lambda_dd: Rate | None = None
    lambda_s: Rate | None = None
    lambda_d: Rate | None = None
    mttf: Duration | None = None
    diagnostic_coverage: Probability | None = None
    type: Annotated[DeviceType, one_of(DeviceType, {"type A": "A", "type B": "B"})] | None = None
    systematic_capability: Capability | None = None
    control_system: Flag | None = None
    last_test: Date | None = None
    last_partial_test: Date | None = None


@dataclass(frozen=True)
class Device:
    tag: str
    item: Equipment
    rates: Rates[Term] | None
    """None for a tag that is only named, to judge independence."""
    has_safe_rate: bool
    type: str | None
    capability: Sil | None
    diagnostic_coverage: Term | None
    control_system: bool

    @property
    def safe_failure_fraction(self) -> float:
        assert self.rates
        safe = self.rates.s.value + self.rates.dd.value
        return safe / (safe + self.rates.du.value) if safe else 0.0


def evaluate(item: Equipment, context: Context) -> Device:
    like = context.detail(item.like, Device) if item.like else None
    coverage: Term | None = (
        context.number(item.diagnostic_coverage, "DC") if item.diagnostic_coverage else None
    )
    coverage = coverage or (
        like.diagnostic_coverage if like and not (item.lambda_du or item.lambda_dd) else None
    )
    rates = _rates(item, like.rates if like else None, coverage, context)
    device = Device(
        context.id,
        item,
        rates,
        bool(item.lambda_s or (like and like.has_safe_rate)),
        item.type or (like.type if like else None),
        item.systematic_capability or (like.capability if like else None),
        coverage,
        bool(like and like.control_system) if item.control_system is None else item.control_system,
    )
    if rates:
        _check_plausible(item, rates, context)
        named = (("lambda_du", rates.du), ("lambda_dd", rates.dd), ("lambda_s", rates.s))
        context.figures.update({name: term.named(name, RATE) for name, term in named})
        if device.has_safe_rate and rates.du.value:
            fraction = (rates.s + rates.dd) / (rates.s + rates.dd + rates.du)
            context.figures["safe_failure_fraction"] = fraction.named("safe failure fraction", PROBABILITY)
    # Taking figures from another device does not make the two one.
    context.uses = {context.id}
    return device


def of_control_system(tags: Iterable[str], context: Context) -> list[str]:
    """Those of the tags that are equipment of the basic process control system."""
    return sorted(
        tag
        for tag in tags
        if context.kind_of(tag) == "equipment" and context.detail(tag, Device).control_system
    )


def _rates(
    item: Equipment, like: Rates[Term] | None, coverage: Term | None, context: Context
) -> Rates[Term] | None:
    forms = [name for name in ("lambda_du", "lambda_d", "mttf") if getattr(item, name)]
    is_split = item.lambda_du or item.lambda_dd
    if len(forms) > 1 or (is_split and (item.lambda_d or item.mttf or item.diagnostic_coverage)):
        raise Mistake(
            WRONG_VALUE,
            "Give the dangerous failures in one way: `lambda_du` and `lambda_dd`, or `lambda_d` or `mttf` "
            "with `diagnostic_coverage`.",
        )
    if not forms and not like:
        if item.lambda_dd or item.lambda_s or item.diagnostic_coverage:
            raise Mistake(
                MISSING_FIELD, "The dangerous failures are missing. Add `lambda_du`, `lambda_d` or `mttf`."
            )
        return None

    def rate(own: Number | None, inherited: Term | None, label: str) -> Term:
        return context.number(own, label) if own else inherited or Input(_ZERO, label)

    safe = rate(item.lambda_s, like.s if like else None, "λS")
    dangerous: Term
    if item.mttf:
        if (mttf := context.number(item.mttf, "MTTF")).value == 0:
            raise Mistake(WRONG_QUANTITY, "A mean time to failure must be above 0.", "mttf")
        dangerous = (1 / mttf).named("λD", RATE, "every failure is taken as dangerous")
    elif item.lambda_d:
        dangerous = context.number(item.lambda_d, "λD")
    elif like and item.diagnostic_coverage:
        dangerous = (like.du + like.dd).named("λD", RATE)
    else:
        return Rates(
            rate(item.lambda_du, like.du if like else None, "λDU"),
            rate(item.lambda_dd, like.dd if like else None, "λDD"),
            safe,
        )
    if coverage is None:
        return Rates(dangerous.named("λDU", RATE, "no diagnostics are stated"), Input(_ZERO, "λDD"), safe)
    return Rates(
        (dangerous * (1 - coverage)).named("λDU", RATE), (dangerous * coverage).named("λDD", RATE), safe
    )


def _check_plausible(item: Equipment, rates: Rates[Term], context: Context) -> None:
    whole = rates.du.value + rates.dd.value
    own = {
        "lambda_du": rates.du.value,
        "lambda_d": whole,
        "mttf": whole,
        "lambda_dd": rates.dd.value,
        "lambda_s": rates.s.value,
    }
    for name, rate in own.items():
        if not getattr(item, name):
            continue
        written = " ".join(
            scalars(dig(context.entry.data, (name, "value")) or dig(context.entry.data, (name,)))
        )
        is_yearly = name != "mttf" and re.search(r"(?i)(/|per )\s*(y|a|år)", written)
        lowest = _LOWEST_PLAUSIBLE_IF_YEARLY if is_yearly else _LOWEST_PLAUSIBLE
        too_low = rate < lowest and name not in ("lambda_dd", "lambda_s")
        if too_low or rate > _HIGHEST_PLAUSIBLE:
            life = f"one failure in {_years_or_hours(1 / rate)}" if rate else "no failure ever"
            message = (
                f"{name} means {RATE.show(rate)}, or {life}, which is implausibly "
                f"{'low' if too_low else 'high'}. Check that hours and years have not been mixed up."
            )
            context.report(IMPLAUSIBLE_VALUE, message, name)
    if item.diagnostic_coverage and whole and not rates.du.value:
        message = (
            "A coverage of 100% leaves no undetected failure, and no diagnostics find them all. Check it."
        )
        context.report(IMPLAUSIBLE_VALUE, message, "diagnostic_coverage")


def _years_or_hours(hours: float) -> str:
    return f"{hours / HOURS_PER_YEAR:,.0f} years" if hours > 2 * HOURS_PER_YEAR else DURATION.show(hours)
