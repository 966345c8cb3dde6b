"""Studies as format 1 saved them, with the results that they gave at its release.

These results guard against change. That they are right is shown by the other tests.
"""

import json
from pathlib import Path

import frozen
import pytest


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


@pytest.mark.parametrize("path", frozen.STUDIES, ids=lambda path: path.name)
def test_it_opens_whole_and_gives_the_same(path):
    then, now = json.loads(frozen.record_of(path).read_bytes()), frozen.outcome(path)
    assert list(now["results"]) == list(then["results"])
    holds(now["results"], then["results"], path.name)
    assert [each for each in then["findings"] if each not in now["findings"]] == []
    assert [each for each in now["findings"] if each[0] == "error"] == []


def test_there_are_studies_of_every_section():
    texts = (path.read_text(encoding="utf-8") for path in frozen.STUDIES if path.suffix == ".yaml")
    sections = {line.split(":")[0] for text in texts for line in text.splitlines()}
    promised = Path(__file__).with_name("promised.txt").read_text(encoding="utf-8").splitlines()
    assert {line.split()[1].split("/")[1] for line in promised if line.startswith("field /")} <= sections
