"""The reference studies. Each names the source of its figures at its top, and ends with them in `#>` lines:

#> ITEM path = VALUE [within N%]      numbers to 0.1% unless stated
#> [no] finding CODE ITEM
#> exit N, and #> options ARGUMENTS
"""

import json
import re
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

CASES = sorted(Path(__file__).with_name("cases").glob("*.yaml"))


def near(wanted, tolerance):
    if isinstance(wanted, list):
        return [near(each, tolerance) for each in wanted]
    return pytest.approx(wanted, rel=tolerance, abs=0) if type(wanted) in (int, float) else wanted


def value_of(text):
    try:
        return json.loads(text)
    except ValueError:
        return text


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_case(case, cli):
    lines = [line.split() for line in re.findall(r"(?m)^#> (.*)", case.read_text(encoding="utf-8"))]
    settings = {words[0]: words[1:] for words in lines if words[0] in ("exit", "options")}
    status, printed, _ = cli("run", case, "--json", *settings.get("options", ()))
    assert [str(status)] == settings.get("exit", ["0"])
    output = json.loads(printed)
    reported = {(each["code"], each["item"]) for each in output["findings"] if each["file"] and each["line"]}
    expectations = [words for words in lines if words[0] not in settings]
    assert expectations
    for words in expectations:
        if "=" not in words:
            assert (tuple(words[-2:]) in reported) == (words[0] == "finding"), words
            continue
        text, _, percent = " ".join(words[3:]).partition(" within ")
        got = reduce(getitem, words[1].split("/"), output["results"][words[0]])
        assert got == near(value_of(text), float(percent.rstrip("%") or 0.1) / 100), words
