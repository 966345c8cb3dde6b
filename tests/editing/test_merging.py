"""One study's items are added to another, and neither changes its meaning."""

import pytest
from support import TODAY

import hazardline
from hazardline import examples
from hazardline.study.editing.merging import merger
from hazardline.study.editing.workspace import Workspace

OWN = """\
criteria: {preset: three-stage, tolerable: {health: {4: 1e-3 /yr}}}
equipment:
  LT: {name: Gauge}
safeguards:
  PSV: {kind: relief, pfd: 0.001}
actions:
  A1: {text: Ours}
"""
OTHER = """\
criteria: {preset: five-by-five, tolerable: {health: {4: 1e-6 /yr}}}
equipment:
  LT: {name: Level gauge}
safeguards:
  PSV: {kind: relief, pfd: 0.1}
  ALARM: {kind: alarm, pfd: 0.1, uses: [LT]}
actions:
  A1: {text: Theirs}
worksheets:
  W:
    method: pha
    rows:
      R: {cause: c, likelihood: 2, severity: 4, safeguards: [PSV], actions: [A1]}
lopa:
  L:
    severity: {health: 4}
    causes: {c: {frequency: 0.1 /yr, layers: [PSV]}}
"""


def merged(tmp_path, own, other, keeps_scales=True):
    (path := tmp_path / "own.yaml").write_text(own, encoding="utf-8")
    (source := tmp_path / "other.yaml").write_text(other, encoding="utf-8")
    workspace = Workspace(path, {})
    edits, notes = merger(workspace.study, hazardline.load(source), keeps_scales)
    workspace.apply(edits)
    return workspace, hazardline.evaluate(hazardline.load(path), today=TODAY), " ".join(notes)


def test_a_tag_stays_one_device_and_other_ids_that_clash_are_renamed(tmp_path):
    workspace, _, notes = merged(tmp_path, OWN, OTHER)
    row = workspace.written("R")
    assert (row["safeguards"], row["actions"], workspace.written("ALARM")["uses"]) == (
        ["PSV-2"],
        ["A1-2"],
        ["LT"],
    )
    assert (workspace.written("PSV")["pfd"], workspace.written("PSV-2")["pfd"]) == ("0.001", "0.1")
    assert "other data for LT" in notes
    assert "differ about PSV" in notes


def test_a_class_is_never_read_on_the_other_scale_unasked(tmp_path):
    _, results, _ = merged(tmp_path, OWN, OTHER)
    # On five-by-five, 2 × 4 = 8 is low. The study's laxer limit for its own class 4 must not judge L.
    assert (results["R"]["risk"], dict(results["L"]).get("tolerable_met")) == ("low", None)
    _, results, _ = merged(tmp_path, OWN, OTHER, keeps_scales=False)
    assert (results["R"]["risk"], results["L"]["tolerable"]) == ("medium", 1e-3)


@pytest.mark.parametrize("name", ["tank-overfill", "propane-depot"])
def test_a_study_that_is_added_to_itself_has_each_result_twice(tmp_path, name):
    text = examples.content(name).decode()
    _, results, _ = merged(tmp_path, text, text)
    twins = [id for id in results if f"{id}-2" in results and results[id].kind in ("lopa", "fault_tree")]
    assert twins
    assert not [found for found in results.findings if found.severity == "error"]
    for id in twins:
        assert results[f"{id}-2"].get("frequency") == results[id].get("frequency")
