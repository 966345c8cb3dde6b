"""Studies as format 1 saved them, with the results that they gave at its release.

These results guard against change. That they are right is shown by the other tests.
"""

import json
from pathlib import Path

import pytest
from support import TODAY

import hazardline

FROZEN = sorted(Path(__file__).with_name("format-1").glob("*.yaml"))


def holds(now, then, path):
    """Everything that was there is there, within the accuracy of the numerical methods. More may be added."""
    if isinstance(then, dict):
        for key, inner in then.items():
            assert key in now, f"{path}/{key}"
            holds(now[key], inner, f"{path}/{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), path
        for at, pair in enumerate(zip(now, then, strict=True)):
            holds(*pair, f"{path}/{at}")
    else:
        assert now == (pytest.approx(then, rel=1e-3, abs=1e-300) if type(then) is float else then), path


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.stem)
def test_it_opens_whole_and_gives_the_same(path):
    then = json.loads(path.with_suffix(".json").read_bytes())
    now = hazardline.evaluate(hazardline.load(path), today=TODAY).as_json()
    assert list(now["results"]) == list(then["results"])
    holds(now["results"], then["results"], path.stem)
    findings = [[each["code"], each["item"], each["line"]] for each in now["findings"]]
    assert [each for each in then["findings"] if each not in findings] == []
    assert [each for each in now["findings"] if each["severity"] == "error"] == []


def test_there_are_studies_of_every_section():
    sections = {
        line.split(":")[0] for path in FROZEN for line in path.read_text(encoding="utf-8").splitlines()
    }
    promised = Path(__file__).with_name("promised.txt").read_text(encoding="utf-8").splitlines()
    assert {line.split()[1].split("/")[1] for line in promised if line.startswith("field /")} <= sections
