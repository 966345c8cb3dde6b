"""Making an input worse never improves a verdict."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st
from support import sound

# Each input's values, from the best to the worst.
INPUTS = {
    "rate": ["1e-8 /h", "3e-7 /h", "2e-6 /h"],
    "valve": ["1e-8 /h", "3e-7 /h", "2e-6 /h"],
    "other": ["1e-8 /h", "1e-6 /h"],
    "capability": [4, 3, 2, 1],
    "control": ["no", "yes"],
    "beta": ["1%", "20%"],
    "interval": ["3 months", "1 yr", "2 yr"],
    "coverage": ["100%", "80%"],
    "mttr": ["1 h", "72 h"],
    "bypassed": ["no", "yes"],
    "frequency": ["0.001 /yr", "0.1 /yr", "0.9 /yr"],
    "kind": ["human", "bpcs"],
    "failed": [[], ["X"], ["X", "C"], ["X", "C", "V"]],
    "relief": [1e-3, 0.01, 0.5],
    "needs": [[], ["X"], ["X", "C"], ["X", "C", "A"]],
    "fit": ["yes", "no"],
    "presence": [0.01, 0.1, 1],
    "tolerable": ["1e-3 /yr", "1e-5 /yr", "1e-7 /yr"],
    "severity": [1, 2, 3, 4],
}


def results_of(picks, method):
    x = {name: values[picks[name]] for name, values in INPUTS.items()}
    testing = {"test_interval": x["interval"], "test_coverage": x["coverage"], "mttr": x["mttr"]}
    testing["mission_time"] = "10 yr"
    study = {
        "equipment": {
            "A": {"lambda_du": x["rate"]},
            "B": {"like": "A"},
            "V": {"lambda_du": x["valve"], "systematic_capability": x["capability"]},
            "C": {"lambda_du": x["other"], "systematic_capability": x["capability"]},
            "X": {"control_system": x["control"]},
        },
        "safeguards": {
            "PSV": {"pfd": x["relief"], "uses": x["needs"], "dependable": x["fit"]},
            "LOOP": {"kind": "bpcs", "pfd": 0.1},
        },
        "sifs": {
            "G": testing | {"bypassed": x["bypassed"], "groups": {"g": {"role": "final", "channels": "C"}}},
            "F": testing
            | {
                "groups": {
                    "s": {"role": "sensor", "voting": "1oo2", "channels": ["A", "B"], "beta": x["beta"]},
                    "f": {"role": "final", "channels": "V"},
                }
            },
        },
        "lopa": {
            "L": {
                "tolerable": x["tolerable"],
                "severity": x["severity"],
                "sil_method": method,
                "causes": {
                    "a": {"frequency": x["frequency"], "kind": x["kind"], "uses": x["failed"]},
                    "b": {"frequency": "0.01 /yr"},
                },
                "layers": ["LOOP", "G"],
                "sif": "F",
                "mitigation": ["PSV"],
                "modifiers": {"presence": x["presence"]},
            }
        },
    }
    return sound(json.dumps(study, indent=1))


@settings(max_examples=60)
@given(
    st.fixed_dictionaries({name: st.integers(0, len(values) - 1) for name, values in INPUTS.items()}),
    st.sampled_from(list(INPUTS)),
    st.sampled_from(["calculation", "escalation-matrix"]),
)
def test_a_worse_input_never_improves_a_verdict(picks, name, method):
    at = min(picks[name], len(INPUTS[name]) - 2)
    better, worse = (results_of(picks | {name: pick}, method) for pick in (at, at + 1))
    assert worse["L"]["frequency"] >= better["L"]["frequency"] * (1 - 1e-9)
    assert worse["F"]["pfd_avg"] >= better["F"]["pfd_avg"]
    assert worse["L"]["tolerable_met"] <= better["L"]["tolerable_met"]
    assert worse["F"]["target_met"] <= better["F"]["target_met"]
