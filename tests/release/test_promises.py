"""What a release has offered stays, and nothing becomes public by accident."""

import json

import pytest
import surface
from support import example

from hazardline import examples


@pytest.fixture(scope="module")
def offered():
    return set(surface.surface())


@pytest.fixture(scope="module")
def promised():
    return set(surface.RECORD.read_text(encoding="utf-8").splitlines())


def test_nothing_that_was_promised_is_gone(promised, offered):
    assert promised - offered == set()


def test_everything_new_is_recorded(promised, offered):
    assert offered - promised == set()


@pytest.mark.parametrize("name", examples.names())
def test_the_json_has_only_promised_keys(cli, promised, name):
    output = json.loads(cli("run", example(name), "--json")[1])
    keys = {f"result {result['kind']}/{key}" for result in output["results"].values() for key in result}
    assert (list(output), keys - promised) == (["format", "results", "findings"], set())
    for finding in output["findings"]:
        assert list(finding)[:6] == ["code", "severity", "item", "file", "line", "message"]


def test_the_keys_of_a_comparison_and_of_a_spread(cli):
    words = ["--json", "--without", "XV-101", "--samples", 100]
    output = json.loads(cli("run", example("propane-depot"), *words)[1])
    changes, spread = output["what_if"], output["results"]["JET"]["uncertainty"]["frequency"]
    assert [list(each) for each in (changes, changes["inputs"][0], changes["moved"][0])] == [
        ["inputs", "moved", "findings_came", "findings_went", "new_gaps", "worse_gaps", "rows_to_review"],
        ["path", "old", "new", "file", "line"],
        ["item", "result", "old", "new", "worse", "because"],
    ]
    assert [list(spread), list(spread["drivers"][0])] == [
        ["mean", "p5", "p50", "p95", "drivers"],
        ["input", "low", "high"],
    ]
