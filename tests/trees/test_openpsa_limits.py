"""Broken and outsized Open-PSA files end in findings, never in a crash."""

import copy
import json
import os
import random
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx
from support import capped
from trees.mef import errors, evaluated, event, fault_tree, gate, model

from hazardline.core.findings import Mistake
from hazardline.formats.openpsa import export
from hazardline.report.sections import trees, trees_verdicts

EVERYTHING = Path(__file__).with_name("everything.xml")
NUMBERS = ["0", "1", "-1", "2", "0.5", "1e308", "1e-320", "1e9", "1e-9", "999999999", "", " ", "x"]
TAGS = [
    "and",
    "or",
    "not",
    "nor",
    "imply",
    "log",
    "sqrt",
    "mod",
    "ite",
    "mean",
    "neg",
    "exp",
    "constant",
    "x",
]
TAGS += [f"{name}-deviate" for name in ("uniform", "normal", "gamma")]


def broken(choose):
    root = ElementTree.parse(EVERYTHING).getroot()
    for _ in range(choose.choice([1, 1, 2, 3])):
        pairs = [(parent, child) for parent in root.iter() for child in parent]
        (parent, child), (_, other) = choose.choice(pairs), choose.choice(pairs)
        alike = [own.get(key) for own in root.iter() for key in child.attrib if key in own.attrib]
        match choose.randrange(8):
            case 0:
                parent.remove(child)
            case 1:
                parent.append(copy.deepcopy(child))
            case 2:
                parent[list(parent).index(child)] = copy.deepcopy(other)
            case 3:
                child.append(copy.deepcopy(other))
            case 4:
                child.tag = choose.choice([other.tag, choose.choice(TAGS)])
            case 5 if alike:
                child.set(choose.choice(list(child.attrib)), choose.choice(alike))
            case 6 if alike:
                del child.attrib[choose.choice(list(child.attrib))]
            case _:
                numbered = [own for own in root.iter() if own.tag in ("int", "float")] or [child]
                choose.choice(numbered).set("value", choose.choice(NUMBERS))
    return ElementTree.tostring(root)


def test_the_unbroken_model_is_sound():
    results = evaluated(EVERYTHING)
    assert not errors(results)
    assert results["Leak"]["outcomes"].keys() == {"Safe", "Fire"}


def test_broken_models(tmp_path):
    solved = 0
    for seed in range(int(os.environ.get("FUZZ_RUNS", 80))):
        (tmp_path / "in.xml").write_bytes(broken(random.Random(seed)))
        results = evaluated(tmp_path / "in.xml")
        json.dumps(results.as_json(), allow_nan=False)
        trees.sections(results)
        trees_verdicts.tables(results)
        for result in results.values():
            assert 0 <= result.get("probability", 0) <= 1 + 1e-9, seed
            assert all(value >= 0 for value in result.get("over_time", {}).get("values", ())), seed
        with suppress(Mistake):
            export(results, tmp_path / "out.xml")
            back = evaluated(tmp_path / "out.xml", probability_only=True)
            for id, result in results.items():
                assert back[id].get("probability") == approx(result.get("probability")), seed
            solved += 1
    assert solved > 5


def refusal(path, *flags):
    done = capped("run", path, "--json", *flags)
    assert done.returncode == 2, done.stderr
    return json.loads(done.stdout)["findings"][0]


def test_entities_that_would_fill_the_memory(tmp_path):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
    text = f'<!DOCTYPE opsa-mef [<!ENTITY e0 "words">{entities}]>' + model("<label>&e11;</label>")
    (tmp_path / "m.xml").write_text(text)
    assert "never expanded" in refusal(tmp_path / "m.xml")["message"]


def test_a_file_that_is_too_large(tmp_path):
    with (tmp_path / "m.xml").open("wb") as file:
        file.truncate(5 << 30)
    assert "100 MB" in refusal(tmp_path / "m.xml")["message"]


def test_too_many_elements(tmp_path):
    (tmp_path / "m.xml").write_text(model("<or/>" * 3_000_000))
    assert "2,000,000 elements" in refusal(tmp_path / "m.xml")["message"]


def test_named_branches_that_double_at_each_fork(tmp_path):
    forks = [
        f'<define-branch name="B{n}"><fork functional-event="F">'
        + "".join(f'<path state="{state}"><branch name="B{n + 1}"/></path>' for state in "ab")
        + "</fork></define-branch>"
        for n in range(60)
    ]
    text = model(
        '<define-initiating-event name="I" event-tree="T"/><define-event-tree name="T">',
        '<define-functional-event name="F"/><define-sequence name="S"/>',
        *forks,
        '<define-branch name="B60"><sequence name="S"/></define-branch>',
        '<initial-state><branch name="B0"/></initial-state></define-event-tree>',
    )
    (tmp_path / "m.xml").write_text(text)
    assert refusal(tmp_path / "m.xml")["code"] == "limit-exceeded"


@pytest.mark.parametrize("flags", [[], ["--probability-only"]])
def test_a_tree_past_the_memory_limit(tmp_path, flags):
    choose = random.Random(1).sample
    gates = [gate(f"G{n}", "and", " ".join(f"E{x}" for x in choose(range(150), 3))) for n in range(400)]
    top = gate("TOP", "or", " ".join(f"G{n}" for n in range(400)))
    (tmp_path / "m.xml").write_text(
        model(fault_tree(top, *gates, *(event(f"E{n}", 0.1) for n in range(150))))
    )
    message = refusal(tmp_path / "m.xml", "--tree-memory", "8M", *flags)["message"]
    assert "8 MiB" in message
    assert "--tree-memory" in message
