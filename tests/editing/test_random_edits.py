"""Random edits to real studies, held against a plain model of the edits and a fresh load."""

import copy
import re
import tempfile
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support import TODAY, errors

import hazardline
from hazardline import examples
from hazardline.formats.readers import ATTACHERS
from hazardline.study.editing.edits import Edit
from hazardline.study.editing.values import alike
from hazardline.study.editing.workspace import Workspace

LINKED = """\
format: 1
title: Linked
parameters:
  P1: {value: 0.1 /yr}
  P2: 0.02
equipment:
  LT: {name: Gauge}
  LS: {lambda_du: 5e-7 /h}
  XV: {like: LS}
safeguards:
  # The alarm counts as part of the control system while LOOP uses the same gauge.
  ALARM: {kind: alarm, pfd: 0.1, uses: [LT]}
  LOOP: {kind: bpcs, pfd: 0.1, uses: [LT]}
  PSV: {kind: relief, pfd: {from: FT}}
events:
  E1: {probability: {from: P2}}
  E2: {probability: 0.1}
  E3: {probability: 0.1}
common_causes:
  CC: {members: [E2, E3], beta: 0.1}
fault_trees:
  FT:
    top: G1
    gates:
      G1: {or: [E1, G2]}
      G2: {and: [E2, E3]}
worksheets:
  W:
    method: hazop
    sil_method: barrier-matrix
    rows:
      R1: {cause: a, severity: 4, likelihood: {from: P1}, safeguards: [ALARM, PSV]}
      R2: {cause: b, severity: 5, likelihood: 3, sif: S, actions: [A1]}
      R3: {cause: c, severity: 3, likelihood: 4, safeguards: [LOOP], accepted: {weak-barrier: {reason: r}}}
actions:
  A1: {text: Do it, due: 2020-01-01}
lopa:
  L:
    tolerable: 1e-6 /yr
    causes:
      c: {row: R1, frequency: {from: P1}, layers: [ALARM, PSV]}
    sif: S
sifs:
  S:
    test_interval: 1 yr
    mttr: 8 h
    groups:
      s: {role: sensor, channels: [LS]}
      f: {role: final, channels: [XV]}
losses:
  FIRE: {frequency: {from: L}, cost: 1e9}
decisions:
  D:
    losses: [FIRE]
    options:
      more tests: {annual_cost: 10, set: {S/test_interval: 6 months}}
"""
WORDS = ["0.5", "0.001", "2", "5", "0.3 /yr", "2 yr", "1e-6 /h", "nonsense", "Two\nlines", "a: b, c #1"]


def fields_in(data, path=()):
    for key, inner in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(inner, dict | list):
            yield from fields_in(inner, (*path, key))
        yield (*path, key), inner


def holder(model, path):
    for key in path[:-1]:
        model = model[key]
    return model


def reorder(fields, key, value, before):
    pairs = [(k, v) for k, v in fields.items() if k != key]
    at = next((at for at, (k, _) in enumerate(pairs) if k == before), len(pairs))
    fields.clear()
    fields.update([*pairs[:at], (key, value), *pairs[at:]])


def random_edit(workspace, model, draw, step):
    """An edit, which is also made to `model`, the file's data in plain dicts."""
    id = draw(st.sampled_from(list(workspace.homes)))
    home = workspace.homes[id]
    siblings, own = holder(model, home.path), workspace.written(id)
    op = "set" if home.kind.single else draw(st.sampled_from(["set"] * 5 + ["add", "remove", "move"]))
    before = draw(st.sampled_from([None, *(key for key in siblings if key != id)]))
    if op == "add":
        reorder(siblings, f"N{step}", copy.deepcopy(plain(own)), before)
        return Edit("add", f"N{step}", value=own, kind=home.kind.name, parent=home.parent, before=before)
    if op == "move":
        reorder(siblings, id, siblings[id], before)
        return Edit("move", id, before=before)
    if op == "remove":
        return Edit("remove", id, was=siblings.pop(id))
    if not isinstance(own, dict) or not own:
        return Edit("move", id, before=None) if list(siblings)[-1] == id else Edit("set", id, (), own, own)
    path, was = draw(st.sampled_from(list(fields_in(own))))
    others = st.sampled_from(list(workspace.homes))
    value = draw(st.sampled_from(WORDS) | others | others.map(lambda other: {"from": other}) | st.none())
    fields = holder(model, (*home.path, *path))
    if value is None:
        del fields[path[-1]]
    else:
        fields[path[-1]] = value
    return Edit("set", id, path, value, was)


def plain(data):
    if isinstance(data, dict):
        return {key: plain(inner) for key, inner in data.items()}
    return [plain(inner) for inner in data] if isinstance(data, list) else data


def said(results):
    """All that the results say, but for files and line numbers."""
    findings = {
        (f.code, f.item, f._path, bool(f.accepted), re.sub(r"[^\s(]*\.yaml:\d+", "", f.message))
        for f in results.findings
    }
    return results.as_json()["results"], findings, list(results)


def own_lines(text, paths):
    """The numbers of the lines on which the items at `paths` stand, by PyYAML's composer."""
    lines = set()
    for path in paths:
        node = yaml.compose(text, yaml.CBaseLoader)
        for step in path:
            key, node = next(((k, v) for k, v in node.value if k.value == step), (None, None))
            if node is None:
                break
            lines.add(key.start_mark.line)
        else:
            lines.update(range(key.start_mark.line, node.end_mark.line + 1))
    return lines


@pytest.mark.parametrize("text", [LINKED, examples.content("tank-overfill").decode()], ids=["linked", "tank"])
@settings(max_examples=20)
@given(data=st.data())
def test_the_saved_file_loads_to_the_edited_study_and_other_lines_stay(text, data):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "study.yaml")
        path.write_text(text, encoding="utf-8")
        workspace = Workspace(path, ATTACHERS, lambda: TODAY)
        model = yaml.load(text, yaml.CBaseLoader)
        for step in range(6):
            before, homes = path.read_text(encoding="utf-8"), workspace.homes
            revision, shown = workspace.revision, said(workspace.evaluation.results)
            workspace.apply([edit := random_edit(workspace, model, data.draw, step)])
            saved = path.read_text(encoding="utf-8")

            assert alike(pruned(yaml.load(saved, yaml.CBaseLoader)), pruned(model))
            now = said(workspace.evaluation.results)
            assert now == said(hazardline.evaluate(hazardline.load(path), today=TODAY))

            differing = {id for id in {*shown[0], *now[0]} if shown[0].get(id) != now[0].get(id)}
            differing |= {finding[1] for finding in shown[1] ^ now[1] if finding[1]}
            assert differing <= workspace.changed_since(revision)[0]

            if edit.op != "move":
                home = homes.get(edit.item) or workspace.homes[edit.item]
                own = own_lines(before, [home.path])
                remaining = iter(saved.splitlines())
                kept = [line for at, line in enumerate(before.splitlines()) if at not in own and line]
                assert all(line in remaining for line in kept)
            else:
                assert sorted(saved.split()) == sorted(before.split())


def test_the_linked_study_is_sound_and_an_option_follows_an_edit_that_only_it_reads(tmp_path):
    (path := tmp_path / "study.yaml").write_text(
        LINKED.replace("6 months", "{from: P3}").replace("  P2:", "  P3: 6 months\n  P2:")
    )
    workspace = Workspace(path, ATTACHERS, lambda: TODAY)
    before = workspace.evaluation.by_id["D"]["options"]
    assert errors(workspace.evaluation.results) == []
    for edit in (Edit("set", "P3", (), "1 month", "6 months"), Edit("set", "S", ("mttr",), "99 h", "8 h")):
        workspace.apply([edit])
        assert said(workspace.evaluation.results) == said(
            hazardline.evaluate(hazardline.load(path), today=TODAY)
        )
    assert workspace.evaluation.by_id["D"]["options"] != before


def pruned(data):
    """With each mapping of ids as a list, so that its order counts, and with no empty ones."""
    if isinstance(data, dict):
        return [[key, kept] for key, inner in data.items() if (kept := pruned(inner))]
    return [pruned(inner) for inner in data] if isinstance(data, list) else data
