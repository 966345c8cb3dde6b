"""The drawings, and the report's section."""

from collections import Counter
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run, sound

from hazardline import examples
from hazardline.report.contents import build
from hazardline.report.document import Figure, Paragraph, Table
from hazardline.report.figures import event_tree, fault_tree
from hazardline.report.figures.fault_tree_layout import lay_out
from hazardline.trees.gates import Box

SVG = "{http://www.w3.org/2000/svg}"


def boxes_in(svg):
    """The words in each group that has an id."""
    groups = ElementTree.fromstring(svg).iter(f"{SVG}g")
    return {
        g.get("data-id"): [text.text for text in g.iter(f"{SVG}text")]
        for g in groups
        if "data-id" in g.attrib
    }


@pytest.fixture(scope="module")
def reactor():
    return sound(examples.content("batch-reactor").decode())


@given(st.randoms(use_true_random=True), st.integers(2, 7), st.integers(2, 7))
def test_every_input_of_every_gate_is_drawn_once_and_nothing_overlaps(random, columns, rows):
    boxes = {f"E{n}": Box("basic", 0) for n in range(30)}
    for n in range(random.randint(1, 25)):
        inputs = random.choices(list(boxes)[-random.choice([8, 60]) :], k=random.choice([1, 2, 3, 5, 50]))
        boxes[top := f"G{n}"] = Box("or", 0, inputs=tuple(inputs))
    sheets = list(lay_out(boxes, top, columns, rows))
    drawn = {}
    for nodes, width in sheets:
        assert width <= columns
        for node in nodes:
            assert 0 <= node.column <= width - 1
            assert node.row < rows
            assert sum(other.row == node.row and abs(other.column - node.column) < 1 for other in nodes) == 1
            if node.inputs:
                drawn.setdefault(node.id, Counter()).update(
                    each.id for each in node.inputs if not each.skipped
                )
            elif boxes[node.id].inputs:
                there = sheets[node.sheet - 1][0]
                assert any(
                    (each.id, each.skipped) == (node.id, node.skipped) and each.inputs for each in there
                )
    assert top in drawn
    assert drawn == {id: Counter(boxes[id].inputs) for id in drawn}


def test_the_values_are_on_the_boxes(reactor):
    boxes = boxes_in(fault_tree.whole(reactor, "FT-RUNAWAY"))
    assert boxes["HOT"] == ["HOT", "Temperature rises", "0.35 /yr"]
    assert boxes["SENSORS"][-2:] == ["2.98e-4", "2/3"]  # 3p² − 2p³
    assert {id for own in reactor["FT-RUNAWAY"]["cut_sets"] for id in own["events"]} <= boxes.keys()


def test_a_tree_with_errors_is_drawn_without_values():
    results = run(
        "format: 1\nevents: {A: {probability: 0.1}}\nfault_trees: {FT: {top: G, gates: {G: {or: [A, B, G]}}}}"
    )
    boxes = boxes_in(fault_tree.whole(results, "FT"))
    assert (boxes["A"], boxes["B"]) == (["A"], ["B", "is not defined"])


def test_a_linked_branch_shows_its_probability_on_that_path(reactor):
    """POWER causes 0.16 of the runaways, so the scrubber fails in 0.16 + 0.84 × 0.0147 of them."""
    (svg,) = event_tree.sheets(reactor["ET-RUNAWAY"]._detail)
    assert " ".join(boxes_in(svg)["0/1"]) == "Scrubber fails 0.173 (FT-SCRUBBER)"


def test_a_deep_event_tree_goes_on_over_sheets():
    branches = "[{name: Last, outcome: end}]"
    for level in range(12):
        branches = (
            f"[{{name: Stops, probability: 1e-5, outcome: at{level}}}, {{name: On, branches: {branches}}}]"
        )
    results = sound(f"format: 1\nevent_trees: {{ET: {{frequency: 1 /yr, branches: {branches}}}}}")
    sheets = [boxes_in(svg) for svg in event_tree.sheets(results["ET"]._detail)]
    words = [word for sheet in sheets for own in sheet.values() for word in own]
    assert [words.count(outcome) for outcome in results["ET"]["outcomes"]] == [1] * 13
    assert [word for word in words if "sheet" in word] == [f"On sheet {n}" for n in (2, 3, 4)]
    assert sheets[0]["1"] == ["On", "0.99999"]


def test_users_text_stays_text():
    results = sound(
        "format: 1\nevents: {'<a>\"': {name: '</text><b>', probability: 0.1}}\n"
        "fault_trees: {FT: {top: '<a>\"'}}"
    )
    assert boxes_in(fault_tree.whole(results, "FT")) == {'<a>"': ['<a>"', "</text><b>", "0.1"]}


def test_the_report_has_the_drawings_and_tables(reactor):
    blocks = list(build(reactor).blocks())
    figures = [block.caption for block in blocks if isinstance(block, Figure)]
    assert {"FT-RUNAWAY, sheet 2: NO-PUMP", "Fault tree FT-SCRUBBER", "Event tree ET-RUNAWAY"} <= set(figures)
    tables = {block.caption: block for block in blocks if isinstance(block, Table)}
    first = tables["The 20 most probable of 24 minimal cut sets"].rows[0]
    assert [cell.text for cell in first[1:4]] == ["JACKET · VALVE", "2", "4.37e-4 /yr"]  # 0.2 × λT/2
    assert {"Importance", "Outcomes", "Common-cause groups"} <= tables.keys()
    assert any("Fussell-Vesely is" in block.text for block in blocks if isinstance(block, Paragraph))


def test_the_report_of_trees_without_data_or_with_errors():
    results = run(
        "format: 1\nevents: {A: {kind: human}, B: {}, C: {probability: 2}}\n"
        "fault_trees: {FT: {top: G, gates: {G: {and: [A, B]}}}, BAD: {top: C}}\n"
        "event_trees: {ET: {frequency: 1 /yr, branches: [{name: X, probability: {from: FT}, outcome: x}]}}"
    )
    blocks = list(build(results).blocks())
    (ranking,) = (block for block in blocks if getattr(block, "caption", None) == "Minimal cut sets")
    assert [cell.text for cell in ranking.rows[0]] == ["1", "A · B", "2", "human"]
    assert sum(getattr(block, "title", None) == "Not evaluated" for block in blocks) == 2
