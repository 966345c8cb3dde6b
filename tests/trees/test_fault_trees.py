"""Fault trees in a study. Each expected value is derived by hand, in the expression that states it."""

from math import comb, exp, inf

import numpy as np
import pytest
from pytest import approx
from support import codes, found, run, sound

from hazardline.core.shown_working import inputs
from hazardline.core.working import replay


def study(events, gates, top="TOP", more="", tree=""):
    """Events are on lines 3 and after, one a line."""
    lines = ["format: 1", "events:", *(f"  {id}: {{{_fields(data)}}}" for id, data in events.items())]
    lines += ["fault_trees:", "  FT:", f"    top: {top}", f"    {tree}", "    gates:"]
    return "\n".join([*lines, *(f"      {id}: {{{gate}}}" for id, gate in gates.items()), more])


def _fields(data):
    return data if isinstance(data, str) else f"probability: {data}"


def solved(events, gates, **more):
    return sound(study(events, gates, **more))["FT"]


def exactly(value):
    return approx(value, rel=1e-10, abs=0)


TRAINS = {"TOP": "and: [T1, T2]", "T1": "or: [A, FUEL]", "T2": "or: [B, FUEL]"}


def test_a_repeated_event_is_one_event():
    results = sound(study({"A": 0.1, "B": 0.1, "FUEL": 0.02}, TRAINS))
    tree, top = results["FT"], 0.02 + 0.98 * 0.01
    assert tree["probability"] == exactly(top)
    assert tree["rare_event"] == exactly(0.03)
    assert tree["min_cut_upper_bound"] == exactly(1 - 0.98 * 0.99)
    assert tree["cut_sets_by_order"] == {"1": 1, "2": 1}
    assert [own["events"] for own in tree["cut_sets"]] == [["FUEL"], ["A", "B"]]
    assert results["T1"]["probability"] == exactly(1 - 0.9 * 0.98)
    assert tree["importance"]["A"] == exactly(
        {
            "birnbaum": 0.98 * 0.1,
            "criticality": 0.98 * 0.01 / top,
            "fussell_vesely": 0.01 / top,
            "raw": (0.02 + 0.98 * 0.1) / top,
            "rrw": top / 0.02,
        }
    )
    assert tree._uses == {"A", "B", "FUEL"}


@pytest.mark.parametrize("needed", range(1, 6))
def test_a_vote_counts_failures(needed):
    tree = solved(dict.fromkeys("ABCDE", 0.1), {"TOP": f"atleast: {needed}, of: [A, B, C, D, E]"})
    assert tree["probability"] == exactly(sum(comb(5, k) * 0.1**k * 0.9 ** (5 - k) for k in range(needed, 6)))
    assert tree["cut_sets_by_order"] == {str(needed): comb(5, needed)}


def test_a_tiny_product_with_a_negation_keeps_its_digits():
    tree = solved({"A": 1e-9, "B": 1e-9, "C": 0.1}, {"TOP": "and: [A, B, N]", "N": "not: C"})
    assert tree["probability"] == exactly(9e-19)
    assert tree["importance"]["C"]["birnbaum"] == exactly(-1e-18)


def test_the_survival_of_a_nearly_certain_failure_keeps_its_digits():
    tree = solved({"A": "failure_rate: 1 /h, mission_time: 100 h"}, {"TOP": "not: A"})
    assert tree["probability"] == exactly(exp(-100))


def test_the_rrw_of_an_event_in_every_cut_set_is_infinite():
    results = sound(study({"A": 0.1, "B": 0.2, "C": 0.3}, {"TOP": "and: [A, G]", "G": "or: [B, C]"}))
    assert results["FT"]["importance"]["A"]["rrw"] == inf
    assert results.as_json()["results"]["FT"]["importance"]["A"]["rrw"] == "infinity"


def test_importance_does_not_depend_on_the_listing():
    events = {f"E{n}": 0.5**n for n in range(1, 31)}
    tree = solved(events, {"TOP": f"or: [{', '.join(events)}]"})
    assert (len(tree["cut_sets"]), tree["cut_set_count"]) == (20, 30)
    assert tree["importance"]["E30"]["fussell_vesely"] == exactly(0.5**30 / tree["probability"])


def test_counts_have_no_limit_of_order_or_size():
    events = {f"{side}{n}": 0.5 for n in range(70) for side in "AB"}
    gates = {f"G{n}": f"or: [A{n}, B{n}]" for n in range(70)}
    tree = solved(events, {"TOP": f"and: [{', '.join(gates)}]", **gates})
    assert tree["cut_sets_by_order"] == {"70": 2**70}
    assert tree["probability"] == exactly(0.75**70)


def test_a_repeated_input_is_taken_with_a_warning():
    results = sound(study({"A": 0.1, "B": 0.2}, {"TOP": "and: [A, A, B]"}))
    assert results["FT"]["probability"] == exactly(0.02)
    assert codes(results) == {"repeated-input"}


@pytest.mark.parametrize(("state", "expected"), [("yes", 0.1), ("no", 0.1 * 0.2)])
def test_a_house_event(state, expected):
    tree = solved({"A": 0.1, "B": 0.2, "H": f"house: {state}"}, {"TOP": "and: [A, G]", "G": "or: [B, H]"})
    assert tree["probability"] == exactly(expected)


def test_xor():
    assert solved({"A": 0.1, "B": 0.2}, {"TOP": "xor: [A, B]"})["probability"] == exactly(
        0.1 * 0.8 + 0.9 * 0.2
    )


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("failure_rate: 1e-3 /h, repair_time: 100 h", 0.1 / 1.1),
        ("failure_rate: 1e-5 /h, test_interval: 1 yr", 1 - (1 - exp(-0.0876)) / 0.0876),
        ("failure_rate: 1e-20 /h, test_interval: 100 h", 5e-19),
        ("failure_rate: 1e-4 /h", 1 - exp(-0.1)),
        ("failure_rate: 1e-4 /h, mission_time: 10 h", 1 - exp(-0.001)),
        ("frequency: 2 /yr, duration: 438 h", 2 * 438 / 8760),
        ("frequency: 365 /yr, duration: 12 h", 0.5),
        ("weibull: {scale: 2000 h, shape: 3}", 1 - exp(-0.125)),
        ("weibull: {scale: 2000 h, shape: 0.5, location: 500 h}", 1 - exp(-0.5)),
        ("weibull: {scale: 2000 h, shape: 2, location: 5000 h}", 0),
    ],
)
def test_event_models(data, expected):
    assert solved({"A": data}, {"TOP": "or: [A]"}, tree="mission_time: 1000 h")["probability"] == exactly(
        expected
    )


def test_a_frequency_tree():
    events = {"F1": "frequency: 0.5 /yr", "F2": "frequency: 0.2 /yr", "A": 0.1, "B": 0.3}
    gates = {"TOP": "or: [G1, G2]", "G1": "and: [F1, A]", "G2": "and: [F, B]", "F": "or: [F1, F2]"}
    tree, top = solved(events, gates, tree="mission_time: 2 yr"), 0.5 * (1 - 0.9 * 0.7) + 0.2 * 0.3
    assert "probability" not in tree
    assert tree["frequency"] == exactly(top)
    assert tree["rare_event"] == exactly(0.05 + 0.15 + 0.06)
    assert tree["mission_probability"] == exactly(1 - exp(-2 * top))
    assert tree["importance"]["F2"] == exactly(
        {"birnbaum": 0.3, "criticality": 0.06 / top, "fussell_vesely": 0.06 / top, "rrw": top / (top - 0.06)}
    )


def test_tested_events_under_an_and_are_averaged_over_time():
    """Two sawteeth in step average (λT)²/3, where their means give (λT)²/4."""
    tested = "failure_rate: 1e-9 /h, test_interval: 1000 h"
    results = sound(study({"A": tested, "B": tested}, {"TOP": "and: [A, B]"}))
    assert results["FT"]["probability"] == approx(1e-12 / 4, rel=1e-5, abs=0)
    assert results["FT"]["time_average"] == approx(1e-12 / 3, rel=1e-5, abs=0)
    assert max(results["FT"]["over_time"]["values"]) == approx(1e-12, rel=1e-5, abs=0)
    assert codes(results) == {"tested-together"}
    assert codes(sound(study({"A": tested, "B": tested}, {"TOP": "or: [A, B]"}))) == set()


def test_the_average_with_unlike_intervals():
    """With A tested twice in B's interval 2T: (∫t² + ∫t(t + T)) / 2T = 7T²/12."""
    events = {
        id: f"failure_rate: 1e-9 /h, test_interval: {hours} h" for id, hours in (("A", 1000), ("B", 2000))
    }
    assert solved(events, {"TOP": "and: [A, B]"})["time_average"] == approx(7e-12 / 12, rel=1e-5, abs=0)


def test_the_curve_of_an_ageing_event():
    curve = solved({"A": "failure_rate: 1e-3 /h"}, {"TOP": "or: [A]"}, tree="mission_time: 480 h")[
        "over_time"
    ]
    assert (curve["hours"][0], curve["hours"][-1]) == (0, 480)
    assert curve["values"] == approx([1 - exp(-hours / 1000) for hours in curve["hours"]])


@pytest.mark.parametrize(
    ("diesel", "tree"),
    [
        ("failure_rate: 1e-3 /h, mission_time: 24 h", ""),
        ("failure_rate: 1e-3 /h, mission_time: 24 h", "mission_time: 1 yr"),
        ("probability: {from: DAY}", "mission_time: 1 yr"),
    ],
)
def test_an_event_with_another_mission_time_does_not_age_along_the_curve(diesel, tree):
    events = {"A": diesel, "B": "failure_rate: 1e-6 /h, test_interval: 1 yr", "RUN": "failure_rate: 1e-3 /h"}
    day = "  DAY: {top: RUN, mission_time: 24 h}"
    values = solved(events, {"TOP": "or: [A, B]"}, tree=tree, more=day)["over_time"]["values"]
    assert (min(values), max(values)) == approx((1 - exp(-0.024), 1 - exp(-0.024 - 0.00876)))


def test_a_tree_with_no_data_is_ranked():
    events = {"P": "kind: passive", "H": "kind: human", "A": "kind: active", "Z": "kind: passive"}
    results = sound(study(events, {"TOP": "or: [G, Z]", "G": "atleast: 2, of: [P, H, A]"}))
    assert results["FT"]["qualitative_ranking"] == [["Z"], ["A", "H"], ["H", "P"], ["A", "P"]]
    assert "probability" not in results["FT"]
    assert codes(results) == {"no-data"}


@pytest.mark.parametrize("reference", ["OTHER", "T2", "LINK"])
def test_trees_within_trees_share_their_events(reference):
    events = {"A": 0.1, "B": 0.1, "FUEL": 0.02, "LINK": "probability: {from: OTHER}"}
    other = "  OTHER: {top: T2, gates: {T2: {or: [B, FUEL]}}}"
    tree = solved(events, {"TOP": f"and: [T1, {reference}]", "T1": "or: [A, FUEL]"}, more=other)
    assert tree["probability"] == exactly(0.0298)


def test_equipment_on_an_event_that_stands_for_a_tree_is_not_lost():
    events = {"A": 0.1, "LINK": "probability: {from: OTHER}, uses: [LT-1]"}
    assert found(run(study(events, {"TOP": "or: [LINK]"}, more="  OTHER: {top: A}")), "wrong-value", "LINK")


def test_a_lopa_takes_its_cause_from_a_tree():
    lopa = "lopa:\n  L: {tolerable: 1 /yr, causes: {C: {frequency: {from: FT}}}}"
    results = sound(study({"F": "frequency: 0.5 /yr", "A": 0.1}, {"TOP": "and: [F, A]"}, more=lopa))
    assert results["L"]["frequency"] == exactly(0.05)


def test_a_chain_10000_gates_deep():
    events = {f"E{n}": 1e-6 for n in range(10_001)}
    gates = {f"G{n}": f"or: [E{n}, {f'G{n + 1}' if n < 9999 else 'E10000'}]" for n in range(10_000)}
    results = sound(study(events, gates, top="G0"))
    assert results["FT"]["probability"] == approx(1 - (1 - 1e-6) ** 10_001, rel=1e-9)
    assert results["FT"]["cut_set_count"] == 10_001
    assert results["G9999"]["probability"] == approx(2e-6 - 1e-12, rel=1e-9)


def test_results_replay_on_samples():
    """FUEL is compiled as a constant 0, and must still move when it is sampled."""
    tree = solved({"A": 0.1, "B": 0.3, "FUEL": 0}, TRAINS)._figures["probability"]
    origins = {each.origin.item: each.origin for each in inputs([tree])}
    a, fuel = np.linspace(0, 1.2, 40), np.linspace(0, 0.5, 40)
    (values,) = replay([tree], {origins["A"]: a, origins["FUEL"]: fuel})
    assert values == approx(fuel + (1 - fuel) * np.minimum(a, 1) * 0.3)


def test_the_time_average_replays_on_samples():
    tested = "failure_rate: 1e-9 /h, test_interval: 1000 h"
    mean = solved({"A": tested, "B": tested}, {"TOP": "and: [A, B]"})._figures["time_average"]
    origins = {(each.origin.item, *each.origin.path): each.origin for each in inputs([mean])}
    (by_rate,) = replay([mean], {origins["A", "failure_rate"]: np.array([1e-9, 3e-9])})
    (by_interval,) = replay([mean], {origins["B", "test_interval"]: np.array([1000.0, 2000.0])})
    assert by_rate == approx([1e-12 / 3, 1e-12], rel=1e-5, abs=0)
    assert by_interval == approx([1e-12 / 3, 7e-12 / 12], rel=1e-5, abs=0)


FREQUENCIES = {"F1": "frequency: 1 /yr", "F2": "frequency: 2 /yr", "A": 0.1}


@pytest.mark.parametrize(
    ("gate", "code", "words"),
    [
        ("and: [F1, F2]", "mixed-gate", "`duration`"),
        ("or: [F1, A]", "mixed-gate", "`duration`"),
        ("not: F1", "mixed-gate", "only probabilities"),
        ("atleast: 2, of: [F1, F2, A]", "mixed-gate", "only probabilities"),
        ("or: [A, TOP]", "circular-reference", "TOP → TOP"),
        ("or: [A, AA]", "unknown-reference", "Did you mean 'A'"),
        ("atleast: 3, of: [A, A]", "wrong-value", "from 1 to"),
        ("atleast: 0, of: [A]", "wrong-value", "from 1 to"),
        ("atleast: 2", "missing-field", "of: [A, B, C]"),
        ("and: []", "wrong-value", "at least one"),
        ("and: [A], or: [A]", "wrong-value", "exactly one"),
        ("not: [A, F1]", "wrong-value", "exactly one"),
    ],
)
def test_wrong_gates_are_named_with_their_line(gate, code, words):
    results = run(study(FREQUENCIES, {"TOP": gate}))
    (error,) = found(results, code, "TOP")
    assert (error.line, words in error.message) == (11, True)
    assert dict(results["FT"]) == {}


@pytest.mark.parametrize(
    ("data", "code"),
    [
        ("probability: 1.5", "wrong-quantity"),
        ("frequency: 0.1", "wrong-quantity"),
        ("probability: 0.1, frequency: 1 /yr", "wrong-value"),
        ("probability: 0.1, test_interval: 1 yr", "wrong-value"),
        ("test_interval: 1 yr", "missing-field"),
        ("failure_rate: 1e-6 /h, test_interval: 0 h", "wrong-quantity"),
        ("frequency: 365 /yr, duration: 25 h", "wrong-quantity"),
        ("weibull: {scale: 1 yr, shape: 0}", "wrong-quantity"),
    ],
)
def test_wrong_events_are_named_with_their_line(data, code):
    results = run(study({"A": data}, {"TOP": "or: [A]"}))
    assert [error.line for error in found(results, code, "A")] == [3]
    assert dict(results["FT"]) == {}


def test_a_rate_with_no_time_is_refused():
    (error,) = found(run(study({"A": "failure_rate: 1e-6 /h"}, {"TOP": "or: [A]"})), "missing-field", "FT")
    assert "mission_time" in error.message


def test_a_gate_that_is_not_connected_is_reported():
    assert found(sound(study({"A": 0.1}, {"TOP": "or: [A]", "LOST": "or: [A]"})), "unused-gate", "LOST")


def test_a_gate_that_is_not_connected_has_no_figure_to_take():
    events = {"A": 0.1, "B": "probability: {from: LOST}"}
    (error,) = found(run(study(events, {"TOP": "or: [A]", "LOST": "or: [A]"})), "wrong-value", "LOST")
    assert "not under TOP" in error.message


class TestCommonCause:
    """Three like pumps with Q = 0.01. The formulas are those of NUREG/CR-5485, appendix A."""

    @staticmethod
    def results(model, gate="and: [A, B, C]", events=None):
        group = f"common_causes:\n  G: {{members: [A, B, C], {model}}}"
        return run(study(events or dict.fromkeys("ABC", 0.01), {"TOP": gate}, more=group))

    def test_beta(self):
        tree = self.results("beta: 0.1")["FT"]
        assert tree["probability"] == exactly(0.001 + 0.999 * 0.009**3)
        assert tree["cut_sets"][0]["events"] == ["G[A, B, C]"]
        assert tree._uses == {"A", "B", "C"}

    def test_greek_letters(self):
        results = self.results("greek_letters: [0.1, 0.3]")
        q1, q2, q3 = 0.009, 0.01 * 0.1 * 0.7 / 2, 0.01 * 0.1 * 0.3
        assert results["FT"]["rare_event"] == exactly(q1**3 + 3 * q1 * q2 + 3 * q2**2 + q3)

    def test_alpha_without_staggering_meets_its_definition(self):
        """α_k is the share of all failure events that take exactly k: C(3, k) Q_k / Σ C(3, j) Q_j."""
        shares = self.results("alpha: [0.9, 0.07, 0.03], testing: not-staggered")["G"]["shares"]
        events = [comb(3, k) * shares[str(k)] for k in (1, 2, 3)]
        assert [each / sum(events) for each in events] == exactly([0.9, 0.07, 0.03])
        assert shares["1"] + 2 * shares["2"] + shares["3"] == exactly(1)

    def test_alpha_with_staggering(self):
        shares = self.results("alpha: [0.9, 0.07, 0.03], testing: staggered")["G"]["shares"]
        assert shares == exactly({"1": 0.9, "2": 0.035, "3": 0.03})

    def test_members_may_take_their_figure_from_each_other(self):
        events = {"A": 0.01, "B": "probability: {from: A}", "C": "probability: {from: A}"}
        assert codes(self.results("beta: 0.1", events=events)) == set()

    @pytest.mark.parametrize(
        ("model", "code"),
        [
            ("alpha: [0.9, 0.07, 0.03]", "missing-field"),
            ("alpha: [0.9, 0.2, 0.03], testing: staggered", "wrong-quantity"),
            ("greek_letters: [0.1]", "wrong-value"),
            ("beta: 0.1, greek_letters: [0.1, 0.2]", "missing-field"),
            ("beta: 2", "wrong-quantity"),
        ],
    )
    def test_a_wrong_group_voids_the_tree(self, model, code):
        results = self.results(model)
        assert found(results, code, "G")
        assert dict(results["FT"]) == {}

    def test_the_others_keep_their_shares_when_a_member_is_a_house_event(self):
        tree = self.results("beta: 0.1", events={"A": "house: yes", "B": 0.01, "C": 0.01})["FT"]
        assert tree["probability"] == exactly(0.001 + 0.999 * 0.009**2)

    def test_unlike_members_are_refused(self):
        assert found(self.results("beta: 0.1", events={"A": 0.01, "B": 0.02, "C": 0.01}), "wrong-value", "FT")


def test_importance_where_the_top_cannot_happen():
    results = sound("""
        events: {A: {probability: 0}, B: {probability: 0.1}}
        fault_trees: {FT: {top: G, gates: {G: {and: [A, B]}}}}
    """)
    measures = results.as_json()["results"]["FT"]["importance"]["A"]
    undefined = dict.fromkeys(("criticality", "rrw", "fussell_vesely"))
    assert measures == {"birnbaum": 0.1, "raw": "infinity", **undefined}
