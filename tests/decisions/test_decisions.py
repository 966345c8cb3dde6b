"""Expected values are derived by hand, beside each assertion."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import codes, found, run, sound

from hazardline.core.working import Named, replay, walk
from hazardline.decisions.money import present_value_factor

STUDY = """\
losses:
  FIRE: {frequency: 1e-3 /yr, cost: 1000000, deaths: 2}
  OUTAGE: {frequency: 2 /yr, duration: 3 h, cost_per_hour: 500}
decisions:
  D:
    losses: [FIRE, OUTAGE]
    life: 10 yr
    value_of_life: 1 million
    disproportion: 3
    options:
      sprinklers: {investment: 30000, set: {FIRE: {frequency: 5e-4 /yr}}}
      shelter: {annual_cost: 3100, set: {FIRE/deaths: 1}}
      spares: {annual_cost: 500, set: {OUTAGE: {duration: 1 h}}}
      both: {combines: [sprinklers, shelter]}
"""
SITE = """\
criteria: {risk_preset: uk}
sites:
  S:
    scenarios: {fire: {frequency: 4e-4 /yr, at: [0, 0], effect: {radius: 50}}}
    people: {house: {at: [30, 0], count: 1}}
decisions:
  D:
    losses: S
    value_of_life: 1000
    disproportion: 10
    options:
      wall: {annual_cost: 900000, set: {S/scenarios/fire/effect/radius: 20}}
      care: {annual_cost: 5000, set: {S/scenarios/fire/frequency: 2e-4 /yr}}
"""
LOPA = """\
equipment: {XV: {lambda_du: 2e-6 /h}}
sifs: {TRIP: {name: Trip, test_interval: 1 yr, mttr: 0 h, groups: {valve: {role: final, channels: [XV]}}}}
lopa: {L: {tolerable: 3e-4 /yr, causes: {c: {frequency: 0.1 /yr}}, sif: TRIP}}
losses: {TANK: {frequency: {from: L}, cost: 100000}}
decisions:
  D:
    losses: TANK
    options:
      half: {annual_cost: 100, set: {TRIP: {test_interval: 6 months}}}
      quarter: {annual_cost: 300, set: {TRIP: {test_interval: 3 months}}}
"""


@given(st.floats(0, 0.3), st.integers(1, 60))
def test_the_factor_is_the_sum_of_each_years_discount(rate, years):
    expected = sum((1 + rate) ** -year for year in range(1, years + 1))
    assert present_value_factor(rate, years) == approx(expected)
    assert present_value_factor(np.array([rate]), years) == approx([expected])


def test_totals_ranking_and_alarp():
    results = sound(STUDY)
    result, options = results["D"], results["D"]["options"]
    assert result["total_cost"] == approx(1000 + 3000 + 2000)
    assert result["ranking"] == ["spares", "do-nothing", "sprinklers", "shelter", "both"]
    assert options["do-nothing"]["relative_cost"] == approx(6000 / 4500)
    # 3000 a year, less 500 of loss saved, against 1e-3 lives.
    expected = {"net_cost": 25000, "safety_benefit": 10000, "cost_per_life": 2.5e6, "npv": -15000}
    assert {key: options["sprinklers"][key] for key in expected} == approx(expected)
    grounds = [options[name]["grounds"] for name in ("sprinklers", "shelter", "spares")]
    assert grounds == ["proportionate", "disproportionate", "pays-for-itself"]
    assert not results.findings


def test_a_cost_of_just_the_factor_times_the_benefit_is_practicable():
    result = sound(STUDY, {"D/options/shelter/annual_cost": 3000})["D"]
    assert result["options"]["shelter"]["reasonably_practicable"] is True


def test_combined_options_add_their_prices_but_not_their_benefits():
    both = sound(STUDY)["D"]["options"]["both"]
    assert (both["annual_cost"], both["lives_saved"]) == approx((6100, 1.5e-3))


def test_a_part_that_comes_in_twice_is_paid_once():
    result = sound(STUDY, {"D/options/+all": {"combines": ["both", "shelter", "spares"]}})["D"]
    assert result["options"]["all"]["annual_cost"] == approx(6600)


def test_options_that_set_one_input_need_their_joint_effect():
    clash = {"D/options/shelter/set": {"+FIRE": {"frequency": "2e-4 /yr"}}}
    (error,) = run(STUDY, clash).findings
    assert "sprinklers and shelter both set FIRE/frequency" in error.message
    assert (
        "both set"
        in run(STUDY.replace("FIRE/deaths: 1", "FIRE/frequency/value: 2e-4 /yr")).findings[0].message
    )
    settled = sound(STUDY, clash | {"D/options/both/set": {"FIRE": {"frequency": "1e-4 /yr"}}})
    assert settled["D"]["options"]["both"]["pll"] == approx(1e-4)


def test_discounting_and_an_options_own_life():
    options = sound(STUDY, {"D/discount_rate": "10%", "D/options/sprinklers/life": "2 yr"})["D"]["options"]
    factor = 1 / 1.1 + 1 / 1.21
    assert options["sprinklers"]["annual_cost"] == approx(30000 / factor)
    assert options["sprinklers"]["npv"] == approx(1500 * factor - 30000)


def test_an_option_that_raises_the_risk_is_never_practicable():
    option = {"annual_cost": 0, "set": {"FIRE": {"deaths": 2.1}, "OUTAGE": {"cost_per_hour": 0}}}
    result = sound(STUDY, {"D/options/+rush": option})["D"]["options"]["rush"]
    assert (result["reasonably_practicable"], result["grounds"]) == (False, "raises-risk")
    assert "cost_per_life" not in result


def test_what_is_not_given_is_not_guessed():
    results = sound(STUDY, {"D/value_of_life": None, "D/disproportion": None})
    assert results["D"]["total_cost"] == approx(4000)
    assert "reasonably_practicable" not in results["D"]["options"]["shelter"]
    assert codes(results) == {"lives-not-valued"}
    results = sound(STUDY, {"D/disproportion": None})
    assert "reasonably_practicable" not in results["D"]["options"]["shelter"]
    assert "Give a `disproportion`" in results.findings[0].message


def test_an_intolerable_risk_is_reduced_at_any_cost():
    result = sound(SITE)["D"]
    assert result["best"] == "wall"
    assert result["ranking"] == ["wall", "do-nothing", "care"]
    assert [each.get("grounds") for each in result["options"].values()] == [None, *["intolerable-risk"] * 2]


@pytest.mark.parametrize(
    "changes",
    [
        {"S/scenarios/fire/frequency": "5e-4 /yr", "S/people/house/count": 0.1},
        {"S/scenarios/fire/frequency": "2e-4 /yr", "S/scenarios/fire/at": [900, 0]},
    ],
)
def test_moving_or_raising_an_intolerable_risk_is_no_remedy(changes):
    more = {
        "S/people/+school": {"at": [900, 9], "count": 1},
        "D/options/+o": {"annual_cost": 0, "set": changes},
    }
    assert sound(SITE, more)["D"]["options"]["o"]["grounds"] == "raises-risk"


def test_an_option_answers_for_a_site_that_is_not_listed():
    text = (
        SITE.replace("4e-4 /yr", "{from: F}")
        + "parameters: {F: 5e-5 /yr}\nlosses: {UPKEEP: {frequency: 1 /yr, cost: 50000}}"
    )
    cut = {"annual_cost": 0, "set": {"F/value": "5e-3 /yr", "UPKEEP/cost": 0}}
    results = sound(text, {"D/losses": "UPKEEP", "D/options/+cut": cut})
    assert (results["D"]["best"], results["D"]["options"]["cut"]["intolerable"]) == ("do-nothing", True)
    assert "cut makes S worse" in found(results, "loss-not-listed")[0].message


def test_alarp_never_asks_for_more_risk():
    rush = {"annual_cost": 0, "set": {"FIRE": {"deaths": 2.1}, "OUTAGE": {"cost_per_hour": 0}}}
    result = sound(STUDY, {"D/options/+rush": rush})["D"]
    assert (result["best"], result["alarp"]) == ("rush", "spares")


def test_no_option_is_best_if_none_is_tolerable():
    results = sound(
        SITE, {"D/options/wall": None, "D/chosen": "care", "D/basis": "rights", "D/reason": "Cheap"}
    )
    assert "best" not in results["D"]
    assert codes(results, "D") == {"no-tolerable-option", "criterion-exceeded"}


def test_losses_are_held_against_the_societal_limit():
    line = {"intolerable": {"at": 1, "frequency": "1.2e-3 /yr", "slope": -1}}
    result = sound(STUDY, {"criteria/societal_risk": line})["D"]
    assert [name for name, each in result["options"].items() if each["intolerable"]] == [
        "do-nothing",
        "spares",
    ]
    assert result["best"] == "sprinklers"


def test_choosing_a_sil_by_cost_must_meet_the_lopa():
    results = sound(LOPA)
    assert results["D"]["best"] == "quarter"
    assert results["D"]["options"]["quarter"]["total_cost"] == approx(300 + 0.1 * 2e-6 * 2190 / 2 * 1e5)


def test_cost_alone_rejects_no_measure_where_knowledge_is_weak():
    results = sound(STUDY, {"FIRE/knowledge": "weak"})
    assert results["D"]["precautionary"] is True
    assert results["D"]["options"]["shelter"]["grounds"] == "precaution"
    assert found(results, "precautionary", "FIRE")
    assert not sound(STUDY, {"OUTAGE/knowledge": "weak"})["D"]["precautionary"]
    assert sound(STUDY, {"OUTAGE/knowledge": "weak", "OUTAGE/severe": "yes"})["D"]["precautionary"]


@pytest.mark.parametrize(("severity", "applies"), [(3, False), (4, True)])
def test_a_loss_takes_weak_knowledge_from_its_row(severity, applies):
    rows = f"worksheets: {{W: {{method: pha, rows: {{R: {{severity: {severity}, knowledge: weak}}}}}}}}\n"
    results = sound(STUDY + rows, {"OUTAGE/row": "R"})
    assert results["OUTAGE"]["precautionary"] is applies
    assert bool(found(results, "precautionary", "R")) is applies


def test_a_choice_is_challenged_by_the_next_step_and_not_by_the_whole():
    recorded = {"D/basis": "utility", "D/reason": "See the notes"}
    (gap,) = sound(STUDY, recorded | {"D/chosen": "Do nothing", "D/options/both": None}).findings
    assert gap.code == "measure-not-taken"
    assert gap.message.startswith("sprinklers is safer")
    # Both together pass against doing nothing, but the step from sprinklers costs 2000 for 500.
    results = sound(STUDY, recorded | {"D/chosen": "sprinklers", "D/options/shelter/annual_cost": 2000})
    assert results["D"]["options"]["both"]["reasonably_practicable"]
    assert not results.findings
    assert "no-reason" in codes(sound(STUDY, {"D/chosen": "both"}))


def test_alarp_steps_up_from_the_cheapest_while_a_step_is_practicable():
    # From spares, sprinklers cost 4000 for a benefit of 1000. With spares kept they cost 2500.
    assert sound(STUDY)["D"]["alarp"] == "spares"
    result = sound(STUDY, {"D/options/+pair": {"combines": ["spares", "sprinklers"]}})["D"]
    assert (result["best"], result["alarp"]) == ("spares", "pair")
    assert "alarp" not in sound(STUDY, {"D/disproportion": None})["D"]


def test_an_option_that_changes_nothing_is_flagged():
    assert codes(sound(STUDY, {"D/options/spares/set/OUTAGE/duration": "3 h"})) == {"option-no-effect"}


def test_a_measure_is_not_rejected_on_part_of_its_benefit():
    # The shelter costs 3100 for a listed benefit of 1000, and saves another 1e-3 lives that are not listed.
    more = {
        "D/options/shelter/set": {"+BLAST": {"deaths": 0}},
    }
    results = sound(
        STUDY.replace("decisions:", "  BLAST: {frequency: 1e-3 /yr, deaths: 1}\ndecisions:"), more
    )
    assert "grounds" not in results["D"]["options"]["shelter"]
    assert "alarp" not in results["D"]
    assert "shelter makes BLAST better" in found(results, "loss-not-listed")[0].message


def test_a_measure_that_relieves_an_unlisted_intolerable_risk_is_required():
    text = SITE + "losses: {UPKEEP: {frequency: 1 /yr, cost: 5}}"
    assert sound(text, {"D/losses": "UPKEEP"})["D"]["options"]["wall"]["grounds"] == "intolerable-risk"


def test_a_cost_within_the_benefit_needs_no_factor():
    options = sound(STUDY, {"D/disproportion": None, "D/options/shelter/annual_cost": 1000})["D"]["options"]
    assert options["shelter"]["grounds"] == "proportionate"


def test_choosing_to_raise_the_risk_is_a_gap():
    rush = {"annual_cost": 0, "set": {"FIRE": {"deaths": 2.1}, "OUTAGE": {"cost_per_hour": 0}}}
    results = sound(STUDY, {"D/options/+rush": rush, "D/chosen": "rush"})
    assert any("rush raises the risk" in each.message for each in found(results, "measure-not-taken"))


def test_a_sif_with_no_design_is_no_free_protection():
    dike = {"annual_cost": 100, "set": {"TANK/cost": 90000}}
    results = sound(
        LOPA.replace(", test_interval: 1 yr, mttr: 0 h, groups: {valve: {role: final, channels: [XV]}}", ""),
        {"D/options/half": None, "D/options/quarter": None, "D/options/+dike": dike},
    )
    assert found(results, "sif-not-designed", "D")
    assert results["D"]["assumed"] is True
    assert "best" not in results["D"]
    assert "grounds" not in results["D"]["options"]["dike"]


def test_an_option_does_not_mend_a_lopa_by_cutting_the_link_to_it():
    option = {"annual_cost": 0, "set": {"TANK/frequency": "1e-9 /yr"}}
    assert sound(LOPA, {"D/options/+wish": option})["D"]["options"]["wish"]["intolerable"] is True


def test_the_working_gives_each_sum_its_currency_and_period_once():
    result = sound("currency: EUR\n" + STUDY, {"D/discount_rate": "5%"})["D"]
    terms = list(result._figures["options"]["both"].values())
    shown = {
        each.label: each.show()
        for each in walk(t for t in terms if isinstance(t, Named))
        if isinstance(each, Named)
    }
    assert shown["running cost of shelter"] == "3100 EUR/yr"
    assert shown["cost per hour of OUTAGE"] == "500 EUR/h"
    assert shown["value of a life"].endswith("000 EUR")
    assert not [label for label, text in shown.items() if "a year" in label and text.endswith("/yr")]


def test_the_working_replays_on_samples():
    result = sound(STUDY, {"D/discount_rate": "5%"})["D"]
    inputs = result._detail.inputs
    draws = {
        inputs["discount_rate"].origin: np.array([0, 0.1]),
        inputs["life"].origin: np.array([10, 1]) * 8760.0,
    }
    (npv,) = replay([result._figures["options"]["sprinklers"]["npv"]], draws)
    assert npv == approx([-15000, 1500 / 1.1 - 30000])


@pytest.mark.parametrize(
    ("old", "new", "code", "words"),
    [
        ("{frequency: 5e-4", "{frequncy: 5e-4", "unknown-field", "Did you mean 'frequency'?"),
        ("FIRE/deaths", "FIRES/deaths", "unknown-reference", "Did you mean 'FIRE'?"),
        ("FIRE/deaths: 1", "FIRE/deaths/many: 1", "unknown-field", "'many'"),
        ("duration: 1 h", "duration: 1", "wrong-quantity", "has no unit"),
        ("{OUTAGE: {duration: 1 h}}", "{OUTAGE: {duration: }}", "missing-field", "With this option, OUTAGE"),
        ("FIRE/deaths: 1", "FIRE/deaths: {from: FIRE}", "circular-reference", "With this option"),
        ("FIRE/deaths: 1", "criteria/risk_preset: uk", "wrong-value", "not how it is judged"),
        ("FIRE/deaths: 1", "D/value_of_life: 9", "wrong-value", "not how it is judged"),
        ("annual_cost: 500, ", "", "missing-field", "price"),
        (", set: {FIRE/deaths: 1}", "", "missing-field", "what the option changes"),
        ("[sprinklers, shelter]", "[sprinklers, sheltr]", "unknown-reference", "Did you mean 'shelter'?"),
        ("[sprinklers, shelter]", "[sprinklers, both]", "circular-reference", "both → both"),
        ("both:", "Do nothing:", "duplicate-id", "always ranked"),
        ("[FIRE, OUTAGE]", "[FIRE, FIRE]", "duplicate-id", "count twice"),
        ("life: 10 yr", "life: 0 yr", "wrong-quantity", "above 0"),
        ("value_of_life: 1 million", "value_of_life: 0", "wrong-quantity", "remove the field"),
        ("disproportion: 3", "discount_rate: 7", "wrong-quantity", "write 7%"),
        ("disproportion: 3", "chosen: sprinkler", "unknown-reference", "Did you mean 'sprinklers'?"),
    ],
)
def test_a_mistake_is_named_at_its_line(old, new, code, words):
    results = run(STUDY.replace(old, new))
    (error,) = results.findings
    assert (error.code, error.item, error.line) == (code, "D", STUDY[: STUDY.index(old)].count("\n") + 1)
    assert words in error.message
    assert not results["D"]
    assert results["FIRE"]["pll"] == approx(2e-3)


def test_an_option_may_not_set_a_scenario_that_is_not_there():
    results = run(SITE.replace("fire/frequency", "fires/frequency"))
    assert "Did you mean 'fire'?" in found(results, "unknown-field", "D")[0].message


def test_an_investment_needs_a_life():
    assert "spread over a `life`" in run(STUDY, {"D/life": None}).findings[0].message


def test_calling_the_public_workers_is_no_measure():
    relabel = SITE.replace("S/scenarios/fire/frequency: 2e-4 /yr", "S/people/house/group: workers")
    assert "not how it is judged" in found(run(relabel), "wrong-value", "D")[0].message
    guard = "S/people/+guard: {at: [9, 0], count: 1, group: workers}"
    result = sound(SITE.replace("S/scenarios/fire/frequency: 2e-4 /yr", guard))["D"]
    assert result["options"]["care"]["pll"] == approx(8e-4)


def test_what_costs_nothing_is_not_as_dear_as_the_best():
    result = sound(SITE, {"D/value_of_life": None, "D/disproportion": None})["D"]
    assert [result["options"][name]["relative_cost"] for name in ("wall", "do-nothing")] == [1, 0]


# The site's one worker dies at 1e-5 /yr, and so do the five who each spend a fifth of the year there.
CREW = """\
sites:
  S:
    scenarios: {fire: {frequency: 1e-5 /yr, at: [0, 0], effect: {radius: 50}}}
    people: {pump: {at: [30, 0], count: 1}, gate: {at: [40, 0], count: 0}}
exposures:
  CREW:
    people: 5
    activities:
      rounds: {place_risk: {from: S, result: individual_risk/pump}, hours: 1752 h}
      driving: {risk: 2e-5 /yr}
decisions:
  D:
    losses: S
    value_of_life: 1e7
    disproportion: 3
    options:
      care: {annual_cost: 200, set: {S/scenarios/fire/frequency: 5e-6 /yr}}
"""
TOLLS = [
    "{frequency: {from: S, result: pll}, deaths: 1}",
    "{frequency: {from: S, result: scenarios/fire/frequency}, "
    "deaths: {from: S, result: scenarios/fire/mean_deaths}}",
    "{frequency: {from: CREW, result: activities/rounds/risk}, deaths: 5}",
]


@pytest.mark.parametrize("toll", [None, *TOLLS])
@pytest.mark.parametrize("losses", ["S", "CREW"])
def test_deaths_that_a_listed_item_counts_are_not_asked_for_again(losses, toll):
    # It saves 5e-6 lives, worth 50, and 200 is over 3 times that. Counted twice, it would pass.
    results = sound(CREW + (f"losses: {{TOLL: {toll}}}" if toll else ""), {"D/losses": losses})
    care = results["D"]["options"]["care"]
    assert (care["lives_saved"], care["grounds"]) == (approx(5e-6), "disproportionate")
    assert not codes(results, "D")


@pytest.mark.parametrize(
    "changes", [{"CREW/activities/driving/risk": "1e-5 /yr"}, {"CREW/activities/rounds/hours": "0 h"}]
)
def test_what_the_site_does_not_count_of_an_exposure_is_still_missed(changes):
    results = sound(CREW, {"D/options/+other": {"annual_cost": 200, "set": changes}})
    assert "grounds" not in results["D"]["options"]["other"]
    (warning,) = found(results, "loss-not-listed")
    assert "other makes CREW better" in warning.message
    assert "Some of its deaths are in S too" in warning.message


def test_listing_both_counts_twice():
    assert codes(sound(CREW, {"D/losses": ["S", "CREW"]}), "D") == {"counted-twice"}


def test_a_place_where_the_site_counts_nobody_shares_no_deaths():
    text = CREW.replace("individual_risk/pump", "individual_risk/gate")
    assert found(sound(text), "loss-not-listed")[0].message.endswith("not counted. Add it to `losses`.")
    results = sound(text, {"D/losses": ["S", "CREW"]})
    assert results["D"]["options"]["care"]["lives_saved"] == approx(1e-5)
    assert not codes(results, "D")
