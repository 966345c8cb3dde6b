"""Sites whose answers are derived by hand, in closed form."""

import math

import numpy as np
import pytest
from pytest import approx
from support import codes, found, sound

from hazardline.core.working import replay

BLAST = "{frequency: 1e-5 /yr, at: [0, 0], effect: {radius: 100 m}}"


def study(scenario=BLAST, people="{at: [50, 0], count: 10}", more="", criteria="{risk_preset: uk}"):
    return sound(
        f"criteria: {criteria}\nsites:\n  S: "
        f"{{scenarios: {{s: {scenario}}}, people: {{p: {people}}}, {more}}}"
    )


def site(*arguments, **named):
    return study(*arguments, **named)["S"]


def at_origin(effect, frequency="1e-4"):
    return f"{{frequency: {frequency} /yr, at: [0, 0], effect: {effect}}}"


def test_an_outcome_under_one_death_counts_as_one_death_less_often():
    result = site(at_origin("{radius: 100, lethality: 0.02}"), more="aversion: 2")
    assert result["fn"] == [[1, approx(2e-5)]]
    assert result["pll"] == result["social_cost"] == approx(2e-5)
    assert result["scenarios"]["s"]["max_deaths"] == approx(0.2)


def test_the_edge_is_inside_and_every_wind_reaches_the_source():
    assert site(people="{at: [60, 80], count: 1}")["pll"] == approx(1e-5)
    assert site(at_origin("{radius: 9, angle: 10}"), "{at: [0, 0], count: 1}")["pll"] == approx(1e-4)
    assert site(at_origin("{radius: 0}"), "{at: [0, 0], count: 1}")["pll"] == 0


def test_an_ellipse_with_no_wind_rose():
    # A circle of radius R through the source holds a point at r for the winds within acos(r / 2R) of it.
    result = site(at_origin("{ellipse: {length: 100, width: 100}}"))
    assert result["individual_risk"]["p"] == approx(1e-4 * math.acos(0.5) / math.pi, rel=1e-3)


@pytest.mark.parametrize(
    ("effect", "area"),
    [
        ("{ellipse: {length: 300, width: 20}}", math.pi * 150 * 10),
        ("{radius: 30, angle: 20}", math.pi * 900 / 18),
        ("{lethality: [[0, 1], [60, 0]]}", math.pi * 3600 / 3),
        ("{polygon: [[0, 0], [80, 0], [0, 45]], fixed: yes}", 1800),
        ("{polygon: [[0, 3], [500, 3], [500, 8], [0, 8]], fixed: yes}", 2500),
        ("{zones: [{radius: 10}, {radius: 200, lethality: 1%}]}", math.pi * (100 + 399)),
    ],
)
def test_in_an_even_crowd_deaths_are_density_times_the_lethal_area(effect, area):
    crowd = "{area: [[-3000, -2000], [2100, -2500], [3000, 3000], [-2000, 1700]], per_hectare: 50}"
    result = site(at_origin(effect), crowd, "grid: {step: 20}")
    assert result["pll"] == approx(1e-4 * area * 50 / 1e4, rel=0.01)
    assert result["scenarios"]["s"]["max_deaths"] == approx(area * 50 / 1e4, rel=0.12)


def test_a_sliver_of_an_area_within_reach():
    # A circular segment 4 m deep, of a field with one person a square metre.
    segment = 100**2 * math.acos(0.96) - 96 * 28
    result = site(people="{area: [[96, -100], [296, -100], [296, 100], [96, 100]], count: 40000}")
    assert result["pll"] == approx(1e-5 * segment, rel=0.02)
    assert result["people_exposed"] == approx(segment, rel=0.02)
    assert result["highest_individual_risk"]["p"] == approx(1e-5)


def test_a_wide_effect_that_grazes_a_small_building():
    wide = "{frequency: 1e-5 /yr, at: [-4998.2, 10], effect: {radius: 5 km}}"
    result = site(wide, "{area: [[0, 0], [20, 0], [20, 20], [0, 20]], count: 100}")
    assert result["scenarios"]["s"]["mean_deaths"] == approx(100 * 1.8 / 20, rel=0.05)


def test_an_area_is_judged_where_its_risk_is_highest():
    field = "{area: [[30, -100], [230, -100], [230, 100], [30, 100]], count: 100}"
    result = site(at_origin("{lethality: [[0, 1], [40, 0]]}"), field, criteria="{risk_preset: sweden}")
    assert result["individual_risk"]["p"] < 1e-6
    assert result["max_individual_risk"] == approx(2.5e-5, rel=1e-3)
    assert result["individual_verdict"] == "intolerable"


def test_a_strip_beside_a_road():
    # Each event covers the segment of a circle beyond 60 m, for as long as the strip is.
    road = "{frequency_per_km: 1e-5 /km/yr, along: [[-3000, 0], [3000, 0]], effect: {radius: 100}}"
    result = site(road, "{area: [[-500, 60], [500, 60], [500, 400], [-500, 400]], per_hectare: 100}")
    segment = 100**2 * math.acos(0.6) - 60 * 80
    assert result["pll"] == approx(1e-5 * segment / 100, rel=0.005)
    assert result["fn"][-1][0] == approx(segment / 100, rel=0.03)
    # The risk at d is 1e-8 a metre times the chord, 2√(100² − d²).
    assert result["transects"]["left"]["distances"]["1e-6"] == approx(math.sqrt(7500), abs=0.2)
    ends = 2 * 75 * math.sqrt(7500)
    assert result["contour_areas"]["1e-6"] == approx(2 * math.sqrt(7500) * 6000, abs=ends)


def test_effects_and_roses_by_period_and_weather():
    scenario = """{frequency: 1e-4 /yr, at: [0, 0], timing: {day: 80%, night: 20%}, effect: {radius: 10},
        effects: {F2: {radius: 100, angle: 18}, night F2: {radius: 100, lethality: 0.5}}}"""
    more = """periods: {day: 50%, night: 50%},
        weather: {D5: {day: 90%, night: 60%}, F2: {day: 10%, night: 40%}},
        winds: {D5: [{direction: E, share: 1}],
          F2: [{direction: W, share: 75%}, {direction: east, share: 25%}]}"""
    result = site(scenario, "{at: [50, 0], count: {day: 2, night: 10}}", more)
    by_day, by_night = 1e-4 * 0.8 * 0.1 * 0.75 * 18 / 180, 1e-4 * 0.2 * 0.4
    assert result["individual_risk"]["p"] == approx(by_day + by_night / 2)
    assert np.array(result["fn"]) == approx(np.array([[2, by_day + by_night], [5, by_night]]))


def test_a_joint_table_of_wind_and_weather():
    scenario = "{frequency: 1e-4 /yr, at: [0, 0], effects: {D5: {radius: 10}, F2: {radius: 100, angle: 18}}}"
    wind = "wind: [{direction: 270°, share: {D5: 50%, F2: 5%}}, {direction: 90, share: {D5: 25%, F2: 20%}}]"
    assert site(scenario, more=wind)["individual_risk"]["p"] == approx(1e-4 * 0.05 * 18 / 180)


def test_a_roses_rounding_is_scaled_away():
    thirds = (
        "wind: [{direction: 0, share: 33.3%}, {direction: 120, share: 33.3%}, {direction: 240, share: 33.3%}]"
    )
    assert site(at_origin("{radius: 99, angle: 36}"), more=thirds)["individual_risk"]["p"] == approx(1e-5)


@pytest.mark.parametrize(
    ("effect", "probit"),
    [
        # Halfway between two points the level is their geometric mean.
        (
            "probit: {a: -8.29, b: 0.92, n: 2, unit: ppm}, exposure: 600 s, levels: [[0, 1600], [100, 100]]",
            -8.29 + 0.92 * math.log(400**2 * 10),
        ),
        (
            "probit: {a: -14.9, b: 2.56, n: 1.3333, unit: kW/m2}, exposure: 20 s, "
            "levels: [[50, 30], [90, 1]]",
            -14.9 + 2.56 * math.log(30**1.3333 * 20),
        ),
        (
            "probit: {a: -77.1, b: 6.91, unit: Pa}, levels: [[60, 140000], [90, 1000]]",
            -77.1 + 6.91 * math.log(140000),
        ),
    ],
)
def test_probits(effect, probit):
    lethality = (1 + math.erf((probit - 5) / math.sqrt(2))) / 2
    assert 0.1 < lethality < 0.9
    assert site(at_origin(f"{{{effect}}}"))["individual_risk"]["p"] == approx(1e-4 * lethality)


def test_a_table_that_ends_while_still_lethal_is_flagged():
    assert "effect-cut-short" in codes(study(at_origin("{lethality: [[10, 1], [60, 2%]]}")))
    assert "effect-cut-short" not in codes(study(at_origin("{lethality: [[10, 1], [60, 1%]]}")))


def test_the_indoor_factor_of_the_people_then_the_scenario_then_the_site():
    inside, fire = "{at: [50, 0], count: 10, indoors: 80%", BLAST[:-1] + ", indoor_factor: 0.25}"
    assert site(fire, inside + ", indoor_factor: 0}", "indoor_factor: 0.5")["pll"] == approx(2e-5)
    assert site(fire, inside + "}", "indoor_factor: 0.5")["pll"] == approx(4e-5)
    assert site(BLAST, inside + "}", "indoor_factor: 0.5")["fn"] == [[6, approx(1e-5)]]
    unprotected = study(BLAST, inside + "}")
    assert unprotected["S"]["pll"] == approx(1e-4)
    assert "default-used" in codes(unprotected)


def test_each_scenarios_indices_and_shares():
    results = sound("""
        criteria: {risk_preset: netherlands}
        sites:
          S:
            scenarios:
              small: {frequency: 1e-4 /yr, at: [0, 0], effect: {radius: 20}}
              large: {frequency: 1e-6 /yr, at: [0, 0], effect: {radius: 200}, tonnes: 50}
            people:
              near: {at: [10, 0], count: 2}
              far: {at: [150, 0], count: 98}
    """)
    result = results["S"]
    small, large = result["scenarios"]["small"], result["scenarios"]["large"]
    assert large["mortality_index"] == approx(2)
    assert small["individual_hazard_index"] == approx(1e8 * 1e-4 / 8760)
    assert small["shares"] == approx({"pll": 2 / 3, "max_individual_risk": 100 / 101, "societal_risk": 0})
    assert result["ranking"]["pll"] == ["small", "large"]
    assert result["ranking"]["societal_risk"] == ["large", "small"]
    assert result["societal_ratio"] == approx(10)
    (societal,) = [each for each in found(results, "criterion-exceeded") if "Societal" in each.message]
    assert "100 deaths or more have a frequency of 1e-6 /yr, and the limit is 1e-7 /yr" in societal.message


@pytest.mark.parametrize(
    ("criteria", "frequency", "count", "individual", "societal"),
    [
        ("{}", "1", 99, None, None),
        ("{risk_preset: uk}", "1e-4", 99, "alarp", "alarp"),
        ("{risk_preset: uk}", "2.1e-4", 50, "intolerable", "intolerable"),
        ("{risk_preset: uk}", "1e-2", 49, "intolerable", "alarp"),
        ("{risk_preset: uk}", "1e-6", 5, "negligible", "alarp"),
        (
            "{risk_preset: uk, individual_risk: {public: {intolerable: 1e-5 /yr}}}",
            "2e-5",
            1,
            "intolerable",
            "alarp",
        ),
        (
            "{risk_preset: uk, individual_risk: {public: {intolerable: 1e-5 /yr}}}",
            "1e-6",
            1,
            "negligible",
            "alarp",
        ),
        ("{societal_risk: {negligible: {at: 10, frequency: 1e-7 /yr, slope: -2}}}", "0.1", 9, None, None),
        ("{risk_preset: sweden}", "2e-7", 5, "alarp", None),
        ("{risk_preset: netherlands}", "1e-2", 9, "intolerable", "alarp"),
        ("{risk_preset: netherlands}", "1e-7", 100, "alarp", "alarp"),
        ("{risk_preset: netherlands}", "1e-7", 101, "alarp", "intolerable"),
        (
            "{societal_risk: {intolerable: {at: 10, frequency: 1e-5 /yr, slope: -2, from: 1}}}",
            "1e-2",
            9,
            None,
            "intolerable",
        ),
        (
            "{societal_risk: {negligible: {at: 1, frequency: 1e-6 /yr, slope: -1}}}",
            "1e-7",
            10,
            None,
            "negligible",
        ),
        ("{societal_risk: {negligible: {at: 1, frequency: 1e-6 /yr, slope: -1}}}", "1e-7", 11, None, None),
        ("{individual_risk: {public: {negligible: 1e-6 /yr}}}", "1e-6", 1, "negligible", None),
        ("{individual_risk: {public: {negligible: 1e-6 /yr}}}", "0.1", 1, None, None),
    ],
)
def test_verdicts(criteria, frequency, count, individual, societal):
    results = study(
        at_origin("{radius: 99}", frequency), f"{{at: [5, 0], count: {count}}}", criteria=criteria
    )
    assert (results["S"].get("individual_verdict"), results["S"].get("societal_verdict")) == (
        individual,
        societal,
    )
    assert len(found(results, "criterion-exceeded")) == [individual, societal].count("intolerable")
    assert individual or societal or found(results, "no-criterion")


def test_workers_have_their_own_limit_or_a_warning():
    fitter, fire = "{at: [5, 0], count: 1, group: Worker}", at_origin("{radius: 9}", "5e-4")
    assert site(fire, fitter, criteria="{risk_preset: uk}")["individual_verdict"] == "alarp"
    unjudged = study(fire, fitter, criteria="{risk_preset: sweden}")
    assert "individual_verdict" not in unjudged["S"]
    assert "no-criterion" in codes(unjudged)


def test_on_samples_the_societal_ratio_follows_whichever_scenario_governs():
    result = sound("""
        criteria: {risk_preset: netherlands}
        sites:
          S:
            scenarios:
              a: {frequency: 1e-6 /yr, at: [0, 0], effect: {radius: 9}}
              b: {frequency: 1e-7 /yr, at: [500, 0], effect: {radius: 9}}
            people: {few: {at: [0, 0], count: 10}, many: {at: [500, 0], count: 100}}
    """)["S"]
    frequency = result._figures["scenarios"]["a"]["frequency"].origin
    (ratios,) = replay([result._figures["societal_ratio"]], {frequency: np.array([1e-6, 1e-4])})
    assert ratios == approx([1, 10.01])


def test_on_samples_an_areas_worst_point_follows_whichever_scenario_governs():
    result = sound("""
        sites:
          S:
            scenarios:
              a: {frequency: 2e-5 /yr, at: [0, 0], effect: {radius: 30}}
              b: {frequency: {value: 1e-5 /yr, uncertainty: {error_factor: 10}}, at: [500, 0],
                effect: {radius: 30, lethality: 0.5}}
            people: {town: {area: [[10, -50], [490, -50], [490, 50], [10, 50]], count: 10}}
    """)["S"]
    frequency = result._figures["scenarios"]["b"]["frequency"].origin
    (risks,) = replay([result._figures["max_individual_risk"]], {frequency: np.array([1e-6, 1e-3])})
    assert risks == approx([2e-5, 5e-4])


def test_the_worst_point_of_an_area_may_lie_midway_along_a_side():
    # The two circles overlap within the field only in a lens 2 m deep, far from corners and sources.
    twin = "{{frequency: 6e-5 /yr, at: [{}, 0], effect: {{radius: 100}}}}"
    field = "{area: [[-300, 78], [410, 78], [410, 500], [-300, 500]], count: 10}"
    result = site(f"{twin.format(-60)}, t: {twin.format(60)}", field)
    assert result["max_individual_risk"] == approx(1.2e-4)
    assert result["individual_verdict"] == "intolerable"


def test_the_whole_is_not_called_tolerable_while_some_are_not_judged():
    people = "{at: [90, 0], count: 1}, fitter: {at: [5, 0], count: 1, group: workers}"
    result = site(at_origin("{lethality: [[0, 1], [90.1, 0]]}"), people, criteria="{risk_preset: sweden}")
    assert result["individual_verdicts"] == {"p": "alarp"}
    assert "individual_verdict" not in result


def test_a_risk_just_past_its_limit_is_shown_with_the_digits_that_tell():
    (gap,) = found(study(at_origin("{radius: 99}", "1.0004e-4")), "criterion-exceeded")
    assert "1.0004e-4 /yr, and the limit for public is 1e-4 /yr" in gap.message


@pytest.mark.parametrize(
    ("written", "downwind"),
    [("N", (0, -50)), ("90", (-50, 0)), ("south", (0, 50)), ("270°", (50, 0)), ("SW", (35, 35))],
)
def test_a_direction_is_where_the_wind_comes_from(written, downwind):
    blowing = {"N": 0, "90": 90, "south": 180, "270°": 270, "SW": 225}[written]
    calm = ", ".join(f"{{direction: {each}, share: 0}}" for each in range(0, 360, 45) if each != blowing)
    east, north = downwind
    people = f"{{at: [{east}, {north}], count: 1}}, upwind: {{at: [{-east}, {-north}], count: 1}}"
    wind = f"wind: [{{direction: {written}, share: 1}}, {calm}]"
    result = site(at_origin("{radius: 99, angle: 9}"), people, wind)
    assert result["individual_risk"] == approx({"p": 1e-4 * 9 / 45, "upwind": 0})


def test_a_footprint_that_lies_upwind_is_doubted():
    eastward = "{{polygon: [[0, 0], [150, -30], [150, 30]], drawn_for_wind: {}}}"
    assert not codes(study(at_origin(eastward.format("W"))))
    (doubt,) = found(study(at_origin(eastward.format("E"))), "effect-doubtful")
    assert "180° away from downwind" in doubt.message


def test_a_probit_in_another_unit_than_its_levels_is_doubted():
    # Eisenberg's constants for W/m2, with levels in kW/m2.
    fire = "{levels: [[20, 35], [90, 4]], exposure: 20 s, probit: {a: -38.48, b: 2.56, n: 1.33, unit: kW/m2}}"
    assert "effect-doubtful" in codes(study(at_origin(fire)))
    assert "effect-doubtful" not in codes(study(at_origin(fire.replace("-38.48", "-14.9"))))


def test_small_contours_are_found_beside_large_ones():
    result = sound("""
        sites:
          S:
            scenarios:
              cloud: {frequency: 2e-7 /yr, at: [0, 0], effect: {radius: 5 km}}
              jet: {frequency: 1e-3 /yr, at: [13, 7], effect: {radius: 4}}
              pool: {frequency: 2e-4 /yr, at: [2013, 7], effect: {lethality: [[0, 1], [60, 0]]}}
    """)["S"]
    radii = {"1e-3": [4], "1e-4": [4, 30.06], "1e-5": [4, 57.06], "1e-7": [5000]}
    for level, each in radii.items():
        assert result["contour_areas"][level] == approx(math.pi * sum(r * r for r in each), rel=0.02), level
    assert "pll" not in result


@pytest.mark.parametrize(
    ("effect", "area"),
    [
        ("{polygon: [[40, 3], [100, 3], [100, 63], [40, 63]], fixed: yes}", 3600),
        ("{lethality: [[60, 0], [60.1, 1], [90, 1], [90.1, 0]]}", math.pi * (90**2 - 60**2)),
    ],
)
def test_a_contour_apart_from_its_source_is_drawn_or_said_to_be_missing(effect, area):
    both = at_origin(effect, "3e-4") + ", cloud: " + at_origin("{radius: 3 km}", "2e-7")
    results = study(both, "{at: [900, 0], count: 1}")
    assert results["S"]["contour_areas"]["1e-4"] == approx(area, rel=0.1)
    assert not found(results, "grid-too-coarse")
    assert "rough or missing" in found(study(both, more="grid: {step: 200}"), "grid-too-coarse")[0].message


@pytest.mark.parametrize(
    ("scenario", "reach"),
    [
        ("{frequency: 1e-2 /yr, along: [[7007, -90], [7007, 90]], effect: {radius: 5}}", 7012),
        (at_origin("{polygon: [[311, -9], [314, -9], [314, 900], [311, 900]], fixed: yes}", "3e-4"), 314),
    ],
)
def test_a_long_transect_steps_over_no_small_effect(scenario, reach):
    result = site(scenario, more="transects: {t: {from: [0, 0], to: [20000, 0]}}, grid: {step: 50}")
    assert result["transects"]["t"]["distances"]["1e-5"] == approx(reach, abs=0.5)


def test_a_transect_and_a_grid_that_are_too_short_say_so():
    more = "grid: {from: [0, 0], to: [200, 200], step: 1}, transects: {t: {from: [0, 0], to: [50, 0]}}"
    results = study(more=more)
    assert results["S"]["contour_areas"]["1e-6"] == approx(math.pi * 2500, rel=0.02)
    assert results["S"]["transects"]["t"]["distances"] == {"1e-3": 0, "1e-4": 0}
    assert len(found(results, "contour-cut")) == 2


def test_the_grids_values_run_from_the_south_west():
    grid = site(more="grid: {from: [-150, 0], to: [150, 200], step: 75, values: yes}")["grid"]
    assert (grid["from"], grid["columns"], grid["rows"]) == ([-150, 0], 5, 4)
    assert grid["risk"][:2] == [[0, 1e-5, 1e-5, 1e-5, 0], [0, 0, 1e-5, 0, 0]]
    assert "risk" not in site()["grid"]


@pytest.mark.parametrize(("half", "width", "is_coarse"), [(4000, 30, False), (800, 6, True)])
def test_a_plume_along_a_road_through_a_town_keeps_its_toll_or_says_so(half, width, is_coarse):
    road = f"""{{frequency: 1e-4 /yr, along: [[-{half}, -300], [{half}, 500]],
        effect: {{ellipse: {{length: 200, width: {width}}}}}}}"""
    town = "{area: [[-9000, -900], [9000, -900], [9000, 900], [-9000, 900]], per_hectare: 100}"
    results, toll = study(road, town), math.pi * 100 * width / 2 / 100
    assert results["S"]["pll"] == approx(1e-4 * toll, rel=0.01)
    assert any("cells are coarse" in each.message for each in results.findings) is is_coarse
    assert toll <= results["S"]["scenarios"]["s"]["max_deaths"] < toll * (2 if is_coarse else 1.12)


def test_one_scenarios_figures_do_not_hang_on_the_others():
    town = "{area: [[20, -300], [700, -200], [600, 300], [40, 250]], count: 900}"
    plume = at_origin("{ellipse: {length: 300, width: 40}}")
    alone, beside = (
        site(plume + more, town)["scenarios"]["s"]
        for more in ("", ", t: {frequency: 1e-5 /yr, at: [90, 9], effect: {radius: 30}}")
    )
    assert (alone["pll"], alone["max_deaths"]) == (beside["pll"], beside["max_deaths"])


@pytest.mark.parametrize("where", ["at: [10, -20]", "along: [[-200, -90], [0, 0], [150, 10]]"])
def test_the_grid_agrees_with_people_at_its_points_under_lopsided_winds(where):
    # The grid mixes the periods' roses and convolves a route; people are integrated case by case.
    def rose(*shares):
        return [{"direction": 90 * at, "share": share} for at, share in enumerate(shares)]

    more = f"""periods: {{day: 30%, night: 70%}},
        grid: {{from: [-300, -300], to: [300, 300], step: 4, values: yes}},
        winds: {{day: {rose(0.1, 0, 0.2, 0.7)}, night: {rose(0.05, 0.15, 0.7, 0.1)}}}"""
    scenario = f"{{frequency: 1e-4 /yr, {where}, effect: {{lethality: [[20, 1], [200, 0]], angle: 40}}}}"
    for east, north in ((60, 80), (-72, -120), (200, -20)):
        result = site(scenario, f"{{at: [{east}, {north}], count: 1}}", more)
        on_grid = result["grid"]["risk"][(north + 300) // 4][(east + 300) // 4]
        assert 0 < on_grid == approx(result["individual_risk"]["p"], rel=0.02)


def test_warnings_about_doubtful_layouts():
    assert codes(study(people="{at: [5000, 0], count: 1}")) == {"nobody-reached"}
    assert codes(study(more="wind: [{direction: W, share: 70%}, {direction: N, share: 30%}]")) == {
        "uneven-wind-rose"
    }
    road = "{frequency: 1e-4 /yr, along: [[0, 0], [900, 0]], effect: {radius: 10}}"
    assert codes(study(road, more="grid: {step: 30}")) == {"grid-too-coarse"}
    assert codes(study(more="wind: [{direction: W, share: 1}]")) == {"uneven-wind-rose"}
    assert "`risk_preset`" in found(study(criteria="{}"), "no-criterion")[0].message
    assert codes(study(more="knowledge: weak")) == {"precautionary"}
