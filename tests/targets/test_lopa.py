"""LOPA. Each expected value is the product of the figures in its study, by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import codes, errors, found, run, sound

TAGS = ["T1", "T2", "T3", "T4"]
tags = st.lists(st.sampled_from(TAGS), max_size=2, unique=True)
layers = st.tuples(
    st.sampled_from(["bpcs", "alarm", ("relief")]), st.sampled_from([1, 0.5, 0.1, 0.03, 0.01, 1e-3]), tags
)
causes = st.lists(
    st.tuples(st.sampled_from(["bpcs", ("human")]), st.sampled_from([1e-3, 0.1, 0.3]), tags),
    min_size=1,
    max_size=3,
)


def lopa(causes, safeguards, prevention, mitigation, sif):
    return "\n".join(
        [
            "equipment:",
            *(f"  {tag}: {{lambda_du: 1e-6 /h}}" for tag in TAGS),
            "sifs: {F: {test_interval: 1 yr, mttr: 8 h, groups: {g: {role: final, channels: T4}}}}",
            "safeguards:",
            *(
                (f"  S{n}: {{kind: {kind}, pfd: {pfd}, uses: {uses}}}")
                for n, (kind, pfd, uses) in enumerate(safeguards)
            ),
            "lopa:",
            "  L:",
            "    tolerable: 1e-5 /yr",
            f"    sif: {'F' if sif else ''}",
            f"    layers: {[f'S{n}' for n in prevention]}",
            f"    mitigation: {[f'S{n}' for n in mitigation]}",
            "    causes:",
            *(
                (f"      c{n}: {{kind: {kind}, frequency: {rate} /yr, uses: {uses}}}")
                for n, (kind, rate, uses) in enumerate(causes)
            ),
        ]
    )


@given(causes, st.lists(layers, min_size=1, max_size=6), st.data(), st.booleans())
def test_adding_a_layer_never_raises_a_frequency(causes, safeguards, data, sif):
    mitigating = data.draw(st.sets(st.integers(0, len(safeguards) - 1)))

    def frequency(count):
        split = ([n for n in range(count) if (n in mitigating) == side] for side in (False, True))
        return sound(lopa(causes, safeguards, *split, sif))["L"]["frequency"]

    assert frequency(len(safeguards)) <= frequency(len(safeguards) - 1) * (1 + 1e-9)


@given(causes, st.lists(layers, min_size=1, max_size=5), st.data())
def test_the_order_of_layers_does_not_matter(causes, safeguards, data):
    order = list(range(len(safeguards)))
    one, other = (
        sound(lopa(causes, safeguards, each, [], True))[("L")]
        for each in (order, data.draw(st.permutations(order)))
    )
    assert one["frequency"] == pytest.approx(other["frequency"], rel=1e-9)


@pytest.mark.parametrize(
    ("cause", "safeguards", "frequency", "finding"),
    [
        (("human", 0.1, ["T1"]), [("relief", 0.01, ["T1"])], 0.1, "not-independent"),
        (("human", 0.1, []), [("relief", 0.1, ["T1"]), ("relief", 0.01, ["T1"])], 1e-3, "not-independent"),
        (("human", 0.1, []), [("bpcs", 0.01, [])], 0.01, "credit-too-high"),
        (("bpcs", 1e-3, []), [("relief", 0.1, [])], 0.00876, "credit-too-high"),
        (("bpcs", 0.1, []), [("bpcs", 0.1, []), ("alarm", 0.1, [])], 0.01, "not-independent"),
        (("human", 0.1, []), [("bpcs", 0.1, [])] * 3, 1e-3, "not-independent"),
        (("bpcs", 0.1, []), [("bpcs", 0.1, ["T1"]), ("alarm", 0.1, ["T2"])], 1e-3, None),
        (("human", 20, []), [("relief", 0.1, [])], 2, "high-demand"),
    ],
)
def test_credit_rules(cause, safeguards, frequency, finding):
    results = sound(lopa([cause], safeguards, range(len(safeguards)), [], False))
    assert results["L"]["frequency"] == pytest.approx(frequency)
    assert {each.code for each in results.findings if each.severity == "gap"} == {
        ("target-missed"),
        finding,
    } - {None}


CATEGORIES = """
lopa:
  L:
    tolerable: {health: 1e-4 /yr, environment: 1e-3 /yr}
    causes: {a: {frequency: 0.1 /yr}}
    modifiers: {presence: %s}
"""


def test_nobodys_absence_protects_a_river():
    result = sound(CATEGORIES % "{value: 0.01, applies_to: health}")["L"]
    assert (result["governing_category"], result["required_rrf"]) == ("environment", pytest.approx(100))
    assert result["categories"]["health"]["required_rrf"] == pytest.approx(10)
    assert errors(run(CATEGORIES % "0.01")) == [("missing-field", "L", 6)]


def test_a_cause_may_have_modifiers_of_its_own():
    text = """
        lopa:
          L:
            tolerable: 1 /yr
            causes:
              a: {frequency: 0.1 /yr, modifiers: {ignition: 0.5}}
              b: {frequency: 0.2 /yr, modifiers: {ignition: 0.1}}
            modifiers: {presence: 0.1}"""
    result = sound(text)["L"]
    assert [result["causes"][name]["frequency"] for name in "ab"] == pytest.approx([0.005, 0.002])
    assert (result["frequency"], result["frequency_exact"]) == pytest.approx((0.007, 0.007))
    assert errors(run(text.replace("presence", "ignition"))) == [("duplicate-id", "L", 6)]


def test_a_claimed_sif_is_marked_as_assumed():
    results = sound("lopa: {L: {tolerable: 1e-4 /yr, causes: {a: {frequency: 0.1 /yr}}, sif_pfd: 0.01}}")
    assert [results["L"][name] for name in (("frequency"), "sil", "assumed")] == [
        pytest.approx(1e-3),
        "SIL 2",
        True,
    ]
    assert "at most 1e-3" in found(results, "target-missed")[0].message


def test_an_unknown_tolerable_frequency_gives_no_verdict():
    results = sound("lopa: {L: {tolerable: unknown, causes: {a: {frequency: 0.1 /yr}}}}")
    assert (results["L"]["frequency"], codes(results)) == (0.1, {"no-verdict"})
    assert not {"sil", "tolerable_met"} & results["L"].keys()


def test_a_function_takes_the_highest_target_and_sums_its_demands():
    results = sound("""
        sifs: {F: {target: SIL 1}}
        lopa:
          A: {tolerable: 1e-4 /yr, causes: {a: {frequency: 0.06 /yr}}, sif: F}
          B: {tolerable: 1e-4 /yr, causes: {a: {frequency: 0.07 /yr}}, sif: F}""")
    assert (results["F"]["target"], results["F"]["cumulative_rrf"]) == ("SIL 2", pytest.approx(1300))
    assert codes(results, "F") == {"target-too-low", "cumulative-demand", "sif-not-designed"}
    assert (results["A"]["frequency"], results["A"]["assumed"]) == (pytest.approx(0.06 / 700), True)


def test_a_tag_shared_only_in_words_is_a_warning():
    results = sound("""
        safeguards: {S: {name: High level alarm LAH-101, kind: alarm, pfd: 0.1}}
        lopa: {L: {tolerable: 1 /yr, causes: {a: {name: LIC-101 fails, frequency: 0.1 /yr}}, layers: S}}""")
    assert (results["L"]["frequency"], codes(results)) == (pytest.approx(0.01), {"maybe-not-independent"})


ROW = """
worksheets: {W: {method: hazop, rows: {R: {likelihood: 0.5 /yr, severity: {health: 4}}}}}
lopa: {L: {tolerable: 1 /yr, severity: {health: %s}, causes: {a: {row: R, frequency: %s}}}}
"""


@pytest.mark.parametrize(
    ("severity", "frequency", "warns"),
    [
        (4, "{from: R}", False),
        (4, "0.1 /yr", False),
        (5, "0.9 /yr", False),
        (4, "0.09 /yr", True),
        (3, "0.5 /yr", True),
    ],
)
def test_a_lopa_that_is_milder_than_its_row(severity, frequency, warns):
    assert ("milder-than-row" in codes(sound(ROW % (severity, frequency)))) == warns


def test_a_cause_follows_its_rows_frequency():
    assert sound(ROW % (4, "{from: R}"), {"R/likelihood": "0.25 /yr"})["L"]["frequency"] == 0.25


def test_a_relief_valve_is_no_part_of_the_loop_whose_number_it_has():
    results = sound("""
        safeguards: {S: {name: Relief valve PSV-100, kind: relief, pfd: 0.01}}
        lopa: {L: {tolerable: 1 /yr, causes: {a: {name: PV-100 opens, frequency: 0.1 /yr}}, layers: S}}""")
    assert codes(results) == set()
