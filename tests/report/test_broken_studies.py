"""A report is written whatever is wrong with the study."""

import random
import re

import pytest
from report_support import rendered
from support import TODAY

import hazardline
from hazardline import examples
from hazardline.report import contents

ODD = [
    "",
    "0",
    "1",
    "0 /yr",
    "1e9 /yr",
    "1e-99 /h",
    "0 h",
    "x",
    "[]",
    "{}",
    "unknown",
    "{from: NOTHING}",
    "SIL 4",
]
VALUE = re.compile(r"(?<=: )[^,{}\[\]\n>]+")


def spoilt(text, chance):
    for _ in range(chance.randint(1, 3)):
        if chance.random() < 0.3:
            lines = text.splitlines()
            del lines[chance.randrange(len(lines))]
            text = "\n".join(lines)
        else:
            value = chance.choice(list(VALUE.finditer(text)))
            text = text[: value.start()] + chance.choice(ODD) + text[value.end() :]
    return text


@pytest.mark.parametrize("name", ["tank-overfill", "chlorine-line", "batch-reactor"])
def test_a_spoilt_example_still_gives_its_report_and_its_parts(name, tmp_path):
    path, chance, states = examples.write(name, tmp_path), random.Random(1), set()
    whole = path.read_text("utf-8")
    for _ in range(12):
        path.write_text(spoilt(whole, chance), "utf-8")
        results = hazardline.evaluate(hazardline.load(path), today=TODAY)
        has_errors = bool(results._open("error"))
        for part in (None, chance.choice(list(contents.parts(results)))):
            assert (b"This study has" in rendered(contents.build(results, part), ".html")) == has_errors
        states.add(has_errors)
    assert states == {True, False}
