"""What the server gives the page, without a browser."""

import base64

import pytest

import hazardline
from hazardline import examples
from hazardline.hazards.criteria import PRESETS
from hazardline.study.editing.edits import Edit
from hazardline.study.editing.workspace import Workspace
from hazardline.web import criteria, forms, views, working
from hazardline.web.blocks import Handles

NOTE = {"op": "set", "item": "T4", "path": ["notes"], "value": "Mine"}


def cells(blocks):
    for block in blocks:
        yield from cells(block.get("blocks", ()))
        yield from (cell for row in block.get("rows", ()) for cell in row)


@pytest.mark.parametrize("name", examples.names())
def test_each_figure_of_an_example_opens_the_working_of_that_figure(name, tmp_path):
    results, handles = hazardline.evaluate(hazardline.load(examples.write(name, tmp_path))), Handles()
    shown = [views.overview(results, handles), *(views.item_view(results, id, handles) for id in results)]
    figures = [cell for view in shown for cell in cells(view["blocks"]) if "working" in cell]
    assert figures
    for cell in figures:
        term, owner = handles.find(cell["working"])
        assert working.of_term(results, term, owner)["results"] == [[term.label, term.show()]]
        numerals = (term.show(digits).removesuffix(term.quantity.unit).strip() for digits in range(2, 9))
        assert cell["text"].startswith(tuple(numerals))


def test_the_forms_claim_no_default_that_the_schema_does_not_have():
    safeguard = next(kind for kind in forms.catalogue()["kinds"] if kind["name"] == "safeguard")
    defaults = {
        field["key"]: field["default"] for field in safeguard["shape"]["fields"] if "default" in field
    }
    assert defaults == {"kind": "other"}


@pytest.mark.parametrize("preset", [name for name in PRESETS if name != "none"])
def test_a_preset_that_is_written_out_says_the_same(preset, tmp_path):
    (path := tmp_path / "s.yaml").write_text(f"criteria: {{preset: {preset}}}\n")
    workspace = Workspace(path, {})
    before = workspace.evaluation.by_id["criteria"]._detail
    workspace.apply([Edit("set", "criteria", (), criteria.written_out(before), {"preset": preset})])
    after = hazardline.evaluate(hazardline.load(path))._all["criteria"]._detail
    assert criteria.scales_of(after) == criteria.scales_of(before) | {"preset": "none"}
    assert after.levels == before.levels
    assert after.spec.lopa_from_sil == before.spec.lopa_from_sil


def test_a_batch_whose_answer_was_lost_is_not_made_again(serve):
    served = serve("tank-overfill")
    batch = {"id": "one", "since": 0, "edits": [{"op": "rename", "item": "T4", "value": "T9"}]}
    assert [served.api("edits", batch)[0] for _ in range(2)] == [200, 200]


def test_a_page_is_sent_only_what_changed(serve):
    served = serve("tank-overfill")
    assert {id for id, _ in served.edit(NOTE)[1]["items"]} == {"T4", "TANK"}
    assert served.api("study?since=1") == (200, {"revision": 1})
    assert dict(served.api("study")[1]["items"])["T4"]["data"]["notes"] == "Mine"


@pytest.mark.parametrize(
    "edit",
    [
        {"op": "add", "item": "a/b", "kind": "action"},
        {"op": "add", "item": "criteria", "kind": "action"},
        {"op": "add", "item": "X", "kind": "nothing"},
        {"op": "add", "item": "X", "parent": "T4"},
        {"op": "rename", "item": "T4", "value": " "},
        {"op": "set", "item": "TANK", "path": ["rows"], "value": "x"},
        {"op": "set", "path": ["format"], "value": "2"},
        {"op": "set", "item": "T4", "path": ["<<"], "value": "x"},
    ],
)
def test_an_edit_that_makes_no_sense_is_refused_with_the_rest_of_its_batch(serve, edit):
    served = serve("tank-overfill")
    before = served.file.read_bytes()
    status, answer = served.edit(NOTE, edit)
    assert (status, served.file.read_bytes()) == (400, before)
    assert answer["message"]


def test_a_changed_data_file_is_picked_up(serve):
    site = "sites:\n  S:\n    notes: ../see.pdf\n"
    site += "    scenarios: {f: {frequency: 1e-4 /yr, at: [0, 0], effect: {radius: 50 m}}}\n"
    served = serve(site)
    assert served.api("files?item=S&name=people.csv", b"name,x,y,count\nhut,10,0,2\n")[0] == 200
    served.edit({"op": "set", "item": "S", "path": ["people"], "value": {"all": {"file": "people.csv"}}})
    # Everyone within the radius dies, so the PLL is 1e-4 a year for each person.
    assert dict(served.api("study")[1]["items"])["S"]["shown"]["pll"] == "2e-4 /yr"
    (served.folder / "people.csv").write_text("name,x,y,count\nhut,10,0,30\n")
    assert dict(served.api("study")[1]["items"])["S"]["shown"]["pll"] == "3e-3 /yr"


@pytest.mark.parametrize(
    ("query", "start"),
    [
        ("suffix=.html&part=actions", b"<!DOCTYPE"),
        ("suffix=.xlsx&export=true", b"PK"),
        ("suffix=.xml&export=true", b"<?xml"),
    ],
)
def test_downloads_leave_nothing_in_the_folder(serve, query, start):
    served = serve("propane-depot")
    status, made = served.api(f"download?{query}")
    assert status == 200
    assert base64.b64decode(made["data"]).lstrip().startswith(start)
    assert list(served.folder.iterdir()) == [served.file]
