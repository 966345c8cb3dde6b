"""Renaming or deleting an item touches what names it, and nothing that only looks like its id."""

import pytest

from hazardline.study.editing.edits import Edit
from hazardline.study.editing.workspace import Workspace

STUDY = """\
safeguards:
  PSV: {kind: relief, pfd: 0.01}
worksheets:
  W:
    method: hazop
    rows:
      3: {cause: a, severity: 3, likelihood: 0.1 /yr, safeguards: [PSV]}
      4: {cause: b, severity: 3, likelihood: 3, safeguards: [PSV, {text: Rounds}], colour: red}
event_trees:
  ET:
    frequency: {from: 3}
    branches: [{name: lit, probability: 0.1, outcome: fire}, {name: not lit, outcome: safe}]
    recorded: {outcomes: {fire: 0.01 /yr}}
sites:
  S:
    scenarios: {s: {frequency: {from: 3}, at: [3, 0], effect: {radius: 50 m}}}
losses:
  fire: {frequency: {from: ET, result: outcomes/fire}, cost: 1000, row: 3}
decisions:
  D:
    losses: [fire]
    options:
      o: {annual_cost: 1, set: {fire/cost: 3, fire/row: 3}}
"""


@pytest.fixture
def workspace(tmp_path):
    (path := tmp_path / "study.yaml").write_text(STUDY)
    return Workspace(path, {})


def test_a_number_that_is_written_like_an_id_is_not_renamed(workspace):
    workspace.apply([Edit("rename", "3", value="1")])
    assert (workspace.written("4")["severity"], workspace.written("4")["likelihood"]) == ("3", "3")
    assert workspace.written("D")["options"]["o"]["set"] == {"fire/cost": "3", "fire/row": "1"}
    assert (workspace.written("ET")["frequency"], workspace.written("fire")["row"]) == ({"from": "1"}, "1")


def test_an_outcome_that_is_named_like_an_item_keeps_its_name(workspace):
    workspace.apply([Edit("rename", "fire", value="LOSS")])
    assert workspace.written("LOSS")["frequency"] == {"from": "ET", "result": "outcomes/fire"}
    assert workspace.written("ET")["recorded"] == {"outcomes": {"fire": "0.01 /yr"}}
    assert workspace.written("D")["losses"] == ["LOSS"]


def test_an_item_is_taken_out_of_its_users_but_for_the_numbers_taken_from_it(workspace):
    users = workspace.users(["3"])
    assert list(users) == ["ET", "S", "fire", "D"]
    assert (users["ET"], users["S"]) == (workspace.written("ET"), workspace.written("S"))
    assert "row" not in users["fire"]
    users = workspace.users(["PSV"])
    assert ("safeguards" in users["3"], users["4"]["safeguards"]) == (False, [{"text": "Rounds"}])
