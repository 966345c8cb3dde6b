"""Losses, and each decision: its options ranked, the ALARP test, and the record of the choice."""

from __future__ import annotations

import math
from typing import Any

from hazardline.core.numerals import show
from hazardline.core.words import listed
from hazardline.core.working import Named, Written
from hazardline.decisions.decision import Weighed
from hazardline.decisions.judgement import GROUNDS
from hazardline.decisions.options import changes_of
from hazardline.decisions.schema import BASES, DO_NOTHING, PRINCIPLES
from hazardline.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    Figure,
    Section,
    facts,
    figure_columns,
    table,
    without_empty_columns,
)
from hazardline.report.figures import cost_bars, fn_curve
from hazardline.report.sections.decisions_verdicts import is_weighed, tone_of
from hazardline.report.view import (
    Shown,
    items,
    linked,
    not_evaluated,
    remarks,
    shown,
    stated_percent,
    told_apart,
    working,
)
from hazardline.study.results import Results


def sections(results: Results) -> list[Section]:
    decisions: list[Block] = [
        Section(each.heading, _decision(each) if each.detail else [not_evaluated()], each.id)
        for each in items(results, "decision")
    ]
    return [Section("Losses", _losses(results)), Section("Decisions", decisions)]


def assumptions(results: Results) -> list[tuple[str | None, str]]:
    told: list[tuple[str | None, str]] = []
    for each in items(results, "decision"):
        if each.detail and any("npv" in option for option in each.figures["options"].values()):
            discounted = (
                "Costs and benefits, lives among them, fall at each year's end and are discounted alike."
            )
            plain = "No discount rate is given, so nothing is discounted."
            told.append((each.id, discounted if each.item.discount_rate else plain))
    return told


def _losses(results: Results) -> list[Block]:
    keys = ("cost_per_event", "expected_loss", "annual_downtime", "pll", "expected_harm")
    losses = list(items(results, "loss"))
    rows = [
        (
            each.cell(),
            each.text("frequency") or Cell("not evaluated", "bad"),
            *(each.text(key) for key in keys),
            Cell("applies", "warn") if each.figures.get("precautionary") else "",
        )
        for each in losses
    ]
    titles = figure_columns(
        "Frequency", "Cost of one", "Expected loss", "Down a year", "PLL", "Expected harm"
    )
    if not rows:
        return []
    blocks: list[Block] = [
        without_empty_columns(table([Column("Loss", 2), *titles, Column("Precaution", 1.1)], rows))
    ]
    for each in losses:
        terms = [each.figures[key] for key in keys if key in each.figures]
        own = [*remarks(each), *working(terms, each.id, None)]
        blocks.append(Section(each.heading, own if each.figures else [not_evaluated()], each.id))
    return blocks


def _decision(each: Shown) -> list[Block]:
    weighed: Weighed = each.detail
    options, inputs = each.figures["options"], weighed.inputs
    blocks = [*_callouts(each), *remarks(each)]
    blocks += facts(
        ("Losses", linked(each.item.losses)),
        ("Expected loss now", each.text("expected_loss") if each.figures["expected_loss"].value else None),
        ("PLL now", each.text("pll") if each.figures["pll"].value else None),
        ("Life", shown(inputs.get("life"))),
        (
            "Discount rate",
            stated_percent(inputs["discount_rate"].value) if "discount_rate" in inputs else None,
        ),
        ("Value of a life", _money(inputs.get("value_of_life"), each)),
        ("Disproportion factor", shown(inputs.get("disproportion"))),
    )
    if len(options) > 1:
        blocks += [*_ranking(each), *_alarp(each), *_curves(each), _changes(each)]
    blocks += _record(each)
    name = each.figures.get("chosen") or each.figures["ranking"][0]
    lead = options[name]
    terms = [
        options[DO_NOTHING]["total_cost"],
        *(lead[key] for key in ("total_cost", "npv", "cost_to_benefit") if key in lead),
    ]
    return blocks + working(
        terms, each.id, f"Working for {', and for '.join(dict.fromkeys((DO_NOTHING, name)))}"
    )


def _money(figure: Named | None, each: Shown) -> str:
    unit = each.figures["total_cost"].quantity.unit.removesuffix("/yr")
    return f"{show(figure.value)} {unit}".strip() if figure else ""


def _yearly(cost: Named) -> str:
    return f"{cost.show().removesuffix('/yr').strip()} a year"


def _why_unjudged(weighed: Weighed) -> str:
    if reasons := dict.fromkeys(weighed.unjudged.values()):
        return f"{'. '.join(reasons)}."
    if {"value_of_life", "disproportion"} <= weighed.inputs.keys():
        return "The step from one option to a safer one cannot be weighed."
    return "It needs a value of life and a disproportion factor."


def _callouts(each: Shown) -> list[Block]:
    options, best, now = each.figures["options"], each.figures.get("best"), each.detail.standings[DO_NOTHING]
    blocks: list[Block] = []
    if best is None:
        blocks.append(
            Callout(
                "No option leaves the risk tolerable",
                "An intolerable risk must be reduced at any cost.",
                "bad",
            )
        )
    elif len(options) > 1:
        text = f"Its total cost is {_yearly(options[best]['total_cost'])}"
        text += (
            "."
            if best == DO_NOTHING
            else f", against {_yearly(each.figures['total_cost'])} for doing nothing."
        )
        if now.intolerable:
            text += (
                f" Doing nothing is ruled out, since the {listed(now.intolerable)} would stay intolerable."
            )
        if "value_of_life" not in each.detail.inputs and (now.pll.value or now.harm.value):
            text += " Lives and harm are not in these totals."
        alarp = each.figures.get("alarp", best)
        if not is_weighed(each):
            text += f" ALARP is not judged. {_why_unjudged(each.detail)}"
            blocks.append(Callout(f"Cheapest: {best}", text, "warn"))
        elif alarp == best:
            blocks.append(Callout(f"Best: {best}", text, tone_of(each, best)))
        else:
            why = f"{alarp} is safer, and the step to it is reasonably practicable"
            why = "it raises the risk to people" if options[best].get("grounds") == "raises-risk" else why
            tone = tone_of(each, alarp)
            blocks.append(
                Callout(
                    f"ALARP asks for {alarp}",
                    f"The cheapest tolerable option is {best}. {text} But {why}.",
                    tone,
                )
            )
    if now.precautionary:
        text = (
            f"Knowledge of {listed(now.precautionary)} is weak and the harm is severe, so cost alone "
            "rejects no measure against it."
        )
        blocks.append(Callout("The precautionary principle applies", text, "warn"))
    return blocks


def _remark(each: Shown, name: str, word: str) -> Cell:
    if word in ("best", "ALARP"):
        return Cell(word, tone_of(each, name))
    return Cell(word, "bad" if word == "intolerable" else None)


def _bare(figure: Named | None, *limits: float) -> Cell:
    """Without its unit, which the caption gives, and still able to open its working."""
    if figure is None or not math.isfinite(figure.value):
        return Cell()
    text = Written(told_apart(figure, *limits).removesuffix(figure.quantity.unit).strip())
    text.term = figure
    return Cell(text)


def _ranking(each: Shown) -> list[Block]:
    options, ranking, unit = (
        each.figures["options"],
        each.figures["ranking"],
        each.figures["total_cost"].quantity.unit,
    )
    words = {name: "intolerable" if options[name]["intolerable"] else "" for name in ranking}
    if best := each.figures.get("best"):
        alarp = each.figures.get("alarp", best)
        words |= (
            {best: "best" if is_weighed(each) else "cheapest"}
            if alarp == best
            else {best: "cheapest", alarp: "ALARP"}
        )
    keys = ("annual_cost", "expected_loss", "risk_cost")
    bars = []
    for name in ranking:
        price, loss, lives = (options[name][key].value if key in options[name] else 0.0 for key in keys)
        bars.append(cost_bars.Bar(name, (price, loss, lives), words[name]))
    listing = (*keys, "total_cost", "relative_cost", "npv")
    used = {key for key in listing if any(own[key].value for own in options.values() if key in own)}
    rows = [
        (
            Cell(name, strong=True),
            *(_bare(options[name].get(key) if key in used else None) for key in listing),
            _remark(each, name, words[name]),
        )
        for name in ranking
    ]
    titles = figure_columns("Price", "Expected loss", "Lives and harm", "Total", "Relative", "NPV")
    yearly = unit.replace("/yr", " a year").strip()
    caption = f"Options, tolerable and cheapest first. Costs are {'for' if unit == '/yr' else 'in'} {yearly}"
    return [
        Figure(cost_bars.draw(bars, yearly), f"The total cost of each option of {each.id}"),
        without_empty_columns(table([Column("Option", 2), *titles, Column("Remark", 1.2)], rows, caption)),
    ]


def _alarp(each: Shown) -> list[Block]:
    options = {name: each.figures["options"][name] for name in each.figures["ranking"] if name != DO_NOTHING}
    if not any("grounds" in option or option["lives_saved"].value for option in options.values()):
        return []
    factor = each.detail.inputs.get("disproportion")
    over_life = all("net_cost" in option for option in options.values())
    keys = ("net_cost", "safety_benefit") if over_life else ("annual_net_cost", "annual_safety_benefit")
    rows = [
        (
            Cell(name, strong=True),
            *(_bare(option.get(key)) for key in ("lives_saved", *keys)),
            _bare(option.get("cost_to_benefit"), factor.value if factor else 1),
            _bare(option.get("cost_per_life")),
            _practicable(option, each.detail.unjudged.get(name)),
        )
        for name, option in options.items()
    ]
    titles = figure_columns(
        "Lives saved a year", "Net cost", "Safety benefit", "Cost over benefit", "Cost per life"
    )
    caption = (
        "Each option against doing nothing. Net cost and benefit are "
        f"{'over its life' if over_life else 'for a year'}"
    )
    columns = [Column("Option", 1.7), *titles, Column("Reasonably practicable", 5)]
    return [without_empty_columns(table(columns, rows, caption))]


def _practicable(option: dict[str, Any], why_unjudged: str | None) -> Cell:
    if "grounds" not in option:
        return Cell("not judged", "muted", why_unjudged)
    is_so = option["reasonably_practicable"]
    return Cell(
        "yes" if is_so else "no", "good" if is_so else "muted", GROUNDS[option["grounds"]], strong=is_so
    )


def _curves(each: Shown) -> list[Block]:
    """What the options do to each site's F-N curve."""
    weighed: Weighed = each.detail
    blocks: list[Block] = []
    for id, now in weighed.standings[DO_NOTHING].losses.items():
        curves = {name: weighed.standings[name].losses[id].get("fn") for name in each.figures["ranking"]}
        others = {name: curve for name, curve in curves.items() if curve and curve != now["fn"]}
        if others:
            drawn = fn_curve.draw(now["fn"], weighed.limits.lines, others=others, label=DO_NOTHING)
            first = f"the first {len(fn_curve.OTHERS)}" if len(others) > len(fn_curve.OTHERS) else "the"
            blocks.append(Figure(drawn, f"The F-N curve of {id} with {first} options that change it"))
    return blocks


def _changes(each: Shown) -> Block:
    rows = []
    for name, option in each.item.options.items():
        changes = [f"Combines {listed(option.combines)}"] if option.combines else []
        changes += [f"{path}: {_written(value)}" for path, value in changes_of(option).items()]
        prices = [
            show(number.value) if number and number.value is not None else number and f"from {number.link}"
            for number in (option.investment, option.annual_cost)
        ]
        note = " ".join(filter(None, (option.name, option.notes))) or None
        rows.append((Cell(name, note=note, strong=True), "\n".join(changes), *prices))
    columns = [Column("Option", 2.5), Column("What it changes", 4.5), *figure_columns("Investment", "A year")]
    return without_empty_columns(table(columns, rows, "The options"))


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_written(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return "removed" if value is None else str(value)


def _record(each: Shown) -> list[Block]:
    decision = each.item
    if not (decision.chosen or decision.basis or decision.reason or decision.principles):
        return []
    answers = [
        (question, getattr(decision.principles, key, None) or Cell("not answered", "warn"))
        for key, question in PRINCIPLES.items()
    ]
    return facts(
        ("Chosen", each.text("chosen") or Cell("nothing yet", "warn")),
        ("Basis of acceptance", BASES.get(decision.basis) or Cell("not recorded", "warn")),
        ("Reason", decision.reason or Cell("not recorded", "warn")),
        *answers,
        ("Decided by", listed(filter(None, (decision.by, shown(decision.date))), "on")),
        caption="The record of the decision",
    )
