"""Nothing is lost: conflicts, changes from outside, failed writes, renaming and the folder's bounds."""

import datetime
import errno

import pytest
from support import TODAY

import hazardline
from hazardline import examples
from hazardline.core.codes import UNREADABLE_FILE
from hazardline.core.findings import Mistake
from hazardline.formats.readers import ATTACHERS
from hazardline.study.editing import evaluation, folder
from hazardline.study.editing import workspace as module
from hazardline.study.editing.edits import Conflict, Edit
from hazardline.study.editing.values import Refused
from hazardline.study.editing.workspace import Workspace

CAUSE = "The tank is drawn down too far"


@pytest.fixture
def path(tmp_path):
    return examples.write("tank-overfill", tmp_path / "study")


def opened(path, today=lambda: TODAY):
    return Workspace(path, ATTACHERS, today)


def rewrite(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_an_edit_computes_again_only_what_it_can_reach(path):
    workspace = opened(path)
    workspace.apply([Edit("set", "T4", ("likelihood",), "5", "3")])
    assert workspace.changed_since(0) == ({"T4", "TANK"}, False)
    # The three-stage matrix has M at likelihood 5, severity 2.
    assert workspace.evaluation.by_id["T4"]["risk"] == "medium"


def test_a_wrong_value_is_saved_and_marked(path):
    workspace = opened(path)
    workspace.apply([Edit("set", "SIF-1", ("test_interval",), "one ye", "1 yr")])
    assert "test_interval: one ye\n" in path.read_text(encoding="utf-8")
    assert [(f.severity, f._path) for f in workspace.evaluation.findings["SIF-1"]] == [
        ("error", ("test_interval",))
    ]
    assert "frequency" not in workspace.evaluation.by_id["OVERFILL"]


def test_an_editors_change_elsewhere_is_kept_and_one_to_the_same_field_conflicts(path):
    workspace = opened(path)
    rewrite(path, "title: Petrol", "title: Diesel")
    workspace.apply([Edit("set", "T4", ("cause",), "Mine", CAUSE)])
    assert workspace.study.title == "Diesel tank overfill"
    rewrite(path, "cause: Mine", "cause: Ours")
    before = path.read_bytes()
    with pytest.raises(Conflict) as caught:
        workspace.apply([Edit("set", "T5", ("notes",), "x"), Edit("set", "T4", ("cause",), "Again", "Mine")])
    assert (caught.value.position, caught.value.sort, caught.value.theirs) == (1, "changed", "Ours")
    assert path.read_bytes() == before


def test_an_edit_does_not_bring_back_a_deleted_item_or_take_an_id(path):
    workspace = opened(path)
    workspace.apply([Edit("remove", "T4", was=workspace.written("T4"))])
    with pytest.raises(Conflict, match="gone"):
        workspace.apply([Edit("set", "T4", ("notes",), "x")])
    with pytest.raises(Conflict, match="taken"):
        workspace.apply([Edit("add", "LT-1", value={}, parent="TANK")])
    with pytest.raises(Conflict, match="changed"):
        workspace.apply([Edit("remove", "T5", was={"cause": "as it once was"})])


def test_an_edit_sent_twice_is_made_once(path):
    workspace = opened(path)
    edits = [
        Edit("set", "T4", ("cause",), "New", CAUSE),
        Edit("add", "T9", value={"cause": "c"}, parent="TANK"),
    ]
    workspace.apply(edits)
    workspace.apply(edits)
    assert workspace.revision == 1


def test_a_file_that_an_editor_breaks_is_not_written_until_it_is_mended(path):
    workspace = opened(path)
    rewrite(path, "format: 1", "<<<<<<< HEAD\nformat: 1")
    with pytest.raises(Refused, match="cannot be read"):
        workspace.apply([Edit("set", "T4", ("cause",), "New", CAUSE)])
    assert [found.code for found in workspace.evaluation.findings[None]] == ["bad-syntax"]
    rewrite(path, "<<<<<<< HEAD\n", "")
    workspace.apply([Edit("set", "T4", ("cause",), "New", CAUSE)])
    assert workspace.written("T4")["cause"] == "New"


def test_when_the_disk_fills_every_file_is_left_as_it_was(path, monkeypatch):
    other = path.with_name("more.yaml")
    other.write_text("safeguards:\n  X: {uses: [LT-1]}\n")
    workspace, before = opened(path.parent), (path.read_bytes(), other.read_bytes())
    write = module.write_whole

    def fills_up(file, content):
        if file == path:
            raise OSError(errno.ENOSPC, "No space left on device")
        write(file, content)

    monkeypatch.setattr(module, "write_whole", fills_up)
    with pytest.raises(OSError, match="No space"):
        workspace.apply([Edit("rename", "LT-1", value="LT-9")])
    assert (path.read_bytes(), other.read_bytes()) == before
    assert "LT-1" in workspace.homes
    monkeypatch.undo()
    workspace.apply([Edit("rename", "LT-1", value="LT-9")])
    assert other.read_text() == "safeguards:\n  X: {uses: [LT-9]}\n"


@pytest.mark.parametrize("name", examples.names())
def test_renaming_any_item_of_an_example_changes_no_finding_and_can_be_undone(name, tmp_path):
    path = examples.write(name, tmp_path)
    workspace, before = opened(path), path.read_bytes()
    codes = sorted(found.code for found in workspace.evaluation.results.findings)
    one_of_each = {home.kind.name: id for id, home in workspace.homes.items() if not home.kind.single}
    for id in one_of_each.values():
        workspace.apply([Edit("rename", id, value=f"{id} x")])
    fresh = hazardline.evaluate(hazardline.load(path), today=TODAY)
    assert sorted(found.code for found in fresh.findings) == codes
    assert not one_of_each.values() & fresh.keys()
    for id in one_of_each.values():
        workspace.apply([Edit("rename", f"{id} x", value=id)])
    assert path.read_bytes() == before


def test_renaming_reaches_an_item_with_an_error_and_spares_its_prose(path):
    rewrite(path, "likelihood: 4\n", "likelihood: 4\n        colour: red\n        notes: A2\n")
    workspace = opened(path)
    assert list(workspace.users(["A2"])) == ["T5"]
    workspace.apply([Edit("rename", "A2", value="B")])
    assert (workspace.written("T5")["actions"], workspace.written("T5")["notes"]) == (["B"], "A2")


def test_what_is_overdue_follows_the_date(path):
    day = [TODAY]
    workspace = opened(path, lambda: day[0])
    day[0] = datetime.date(2030, 4, 1)
    workspace.refresh()
    assert workspace.evaluation.by_id["A2"]["overdue"] is True


def test_nothing_outside_the_folder_is_read_or_written(path):
    outside = path.parent.parent / "private.yaml"
    outside.write_text("actions:\n  SECRET: {text: secret}\n")
    outside.with_suffix(".xml").write_text("<opsa-mef><secret/></opsa-mef>")
    try:
        path.with_name("link.yaml").symlink_to(outside)
    except OSError:
        pytest.skip("links cannot be made here")
    workspace = opened(path.parent)
    workspace.apply([Edit("add", "M", value={"files": "../private.xml"}, kind="model")])
    messages = [found.message for found in workspace.evaluation.results.findings]
    assert sum("outside the study's folder" in message for message in messages) == 2
    assert "secret" not in " ".join([*messages, *workspace.study._entries]).lower()
    assert outside.read_text() == "actions:\n  SECRET: {text: secret}\n"


def test_a_file_that_another_program_held_for_a_moment_is_read_again(path, monkeypatch):
    def held(*_):
        raise Mistake(UNREADABLE_FILE, "The file cannot be read: it is used by another process.")

    workspace = opened(path)
    rewrite(path, "title: Petrol", "title: Diesel")
    with monkeypatch.context() as patch:
        patch.setattr(folder, "read_bytes", held)
        workspace.refresh()
    assert "T4" not in workspace.homes
    workspace.refresh()
    assert workspace.study.title == "Diesel tank overfill"


def test_results_catch_up_with_an_edit_that_was_saved_but_not_evaluated(path, monkeypatch):
    def fails(*_):
        raise MemoryError

    workspace = opened(path)
    with monkeypatch.context() as patch:
        patch.setattr(evaluation, "settled", fails)
        with pytest.raises(MemoryError):
            workspace.apply([Edit("set", "SIF-1", ("test_interval",), "10 yr", "1 yr")])
    workspace.refresh()
    fresh = hazardline.evaluate(hazardline.load(path), today=TODAY)
    assert workspace.evaluation.results.as_json()["results"] == fresh.as_json()["results"]
    assert "OVERFILL" in workspace.changed_since(0)[0]


def test_an_edit_does_not_clear_the_error_of_an_id_that_cannot_be_one(path):
    path.write_text("criteria: {preset: five-by-five}\nparameters:\n  a/b: {value: 0.1}\n")
    workspace = opened(path)
    workspace.apply([Edit("set", "a/b", ("value",), "0.2", "0.1")])
    assert [found.code for found in workspace.evaluation.findings["a/b"]] == ["wrong-value"]
