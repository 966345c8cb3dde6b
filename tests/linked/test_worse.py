"""A change for the worse is never passed over. Each expectation follows from the figures in the change."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run, sound

from hazardline.report.sections.changes import outcome
from hazardline.study.comparison import compare

# The LOPA stands at 0.1 × 8.76e-3 a year, above its limit, so it and its function have open gaps.
STUDY = """\
criteria: {likelihood: {rare: {}, often: {from: 0.1 /yr}}, severity: {small: {}, large: {}},
  levels: {fine: {action: no}, poor: {action: yes}, bad: {action: yes}},
  matrix: {often: poor bad, rare: fine poor}}
equipment: {V: {lambda_du: 2e-6 /h}}
sifs:
  F: {test_interval: 1 yr, mttr: 0 h, groups: {g: {role: final, channels: V}}}
  G: {target: 3, test_interval: 1 month, mttr: 0 h, groups: {g: {role: final, channels: V}}}
lopa:
  L: {tolerable: 2e-4 /yr, causes: {a: {frequency: 0.1 /yr}}, sif: F}
  EASY: {tolerable: 1 /yr, causes: {a: {frequency: 0.001 /yr}}}
worksheets: {W: {method: pha, rows: {R: {event: Fire, likelihood: often, severity: small}}}}
emergency_plans: {P: {worksheet: W, at_hand: {pumps: 1}, needs: {Fire: {pumps: 2}}}}
"""
ANY, CAPPED = {"target-missed": {"reason": "x"}}, {"target-missed": {"reason": "x", "value": "1 /yr"}}


def compared(changes, before=None):
    return compare(sound(STUDY, before), run(STUDY, (before or {}) | changes))


def items(findings):
    return {each.item for each in findings}


@pytest.mark.parametrize(
    ("changes", "worse"),
    [
        ({"F/test_interval": "2 yr"}, {"L", "F"}),
        ({"L/tolerable": "1.8e-4 /yr"}, {"L", "F"}),
        ({"G/target": "4"}, {"G"}),
        ({"R/severity": "large"}, {"R"}),
        ({"P/at_hand/pumps": "0"}, {"P"}),
        ({"F/test_interval": "6 months", "L/tolerable": "1.8e-4 /yr"}, set()),
        ({"F/test_interval": "6 months"}, set()),
    ],
)
def test_an_open_gap_that_gets_worse(changes, worse):
    findings = compared(changes).findings
    assert (items(findings.worsened), findings.new_gaps) == (worse, [])


@pytest.mark.parametrize(("accepted", "is_worse"), [(ANY, True), (CAPPED, False)])
def test_an_acceptance_covers_a_worse_figure_only_up_to_its_value(accepted, is_worse):
    findings = compared({"F/test_interval": "2 yr"}, {"L/accepted": accepted}).findings
    assert ("L" in items(findings.worsened)) == is_worse


@pytest.mark.parametrize(("code", "is_new"), [("high-demand", True), ("target-missed", False)])
def test_only_an_acceptance_that_was_looked_at_covers_a_new_gap(code, is_new):
    before = {"EASY/accepted": ANY | {"high-demand": {"reason": "x"}}}
    changes = {"EASY/tolerable": "1e-5 /yr", f"EASY/accepted/{code}/reason": "Agreed again"}
    assert (items(compared(changes, before).findings.new_gaps) == {"EASY"}) == is_new


def test_a_gap_has_not_gone_when_its_item_cannot_be_computed():
    comparison = compared({"L/tolerable": "oops"})
    assert [each for each in comparison.findings.went if each.severity == "gap"] == []
    assert outcome(comparison).title == "The effect is not known in full"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.001 /yr", "0.1 /yr", "Worse than before: EASY."),
        ("tolerable: 2e-4", "tolerable: 1e-2", "A limit or a target changed in: L."),
        ("0.001 /yr}}", "0.002 /yr}}, sif_pfd: 0.1", "A PFD is only assumed in: EASY."),
        (", severity: small}", "}", "Worse than before: R."),
        ("  L: {", "#", "Removed: L."),
        ("sif: F}", "sif: F, accepted: {target-missed: {reason: x}}}", "A gap is accepted on: L."),
    ],
)
def test_the_outcome_is_not_good_just_because_no_gap_came(old, new, words):
    callout = outcome(compare(sound(STUDY), sound(STUDY.replace(old, new))))
    assert (callout.tone, words in callout.text) == ("warn", True)


def test_another_order_of_classes_is_a_changed_input():
    turned = STUDY.replace("small: {}, large: {}", "large: {}, small: {}")
    (change,) = compare(sound(STUDY), sound(turned)).inputs
    assert (change.path, change.new) == ("criteria/severity", "[large, small]")


def test_diff_exits_1_for_a_worse_gap(cli, tmp_path):
    (old := tmp_path / "a.yaml").write_text(STUDY)
    (new := tmp_path / "b.yaml").write_text(STUDY.replace("1 yr", "2 yr"))
    status, printed, _ = cli("diff", old, new, "--json")
    moved = {(each["item"], each["result"]): each["worse"] for each in json.loads(printed)["moved"]}
    assert (status, moved["F", "rrf"], moved["L", "frequency"]) == (1, True, True)
    assert cli("diff", new, old)[0] == 0


inputs = st.tuples(*(st.sampled_from([0.1, 0.3, 1, 3]) for _ in range(3)))


@settings(max_examples=40)
@given(inputs, inputs)
def test_a_lopa_further_over_its_limit_is_a_new_or_a_worse_gap(before, after):
    def at(demand, years, limit):
        changes = {"L/causes/a/frequency": f"{demand / 10} /yr", "F/test_interval": f"{years} yr"}
        return sound(STUDY, changes | {"L/tolerable": f"{limit}e-3 /yr"}), 0.876 * demand * years / limit

    (old, was), (new, now) = at(*before), at(*after)
    findings = compare(old, new).findings
    is_told = "L" in items(findings.new_gaps + findings.worsened)
    is_likelier = after[0] * after[1] > 1.001 * before[0] * before[1]
    assert is_told == (now > 1 and (now > 1.001 * was or is_likelier))
