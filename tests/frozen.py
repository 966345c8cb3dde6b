"""Studies as a release saved them, each beside a record of the results that it gave.

`python tests/frozen.py` writes the record of each study that has none. It never changes one.
"""

import json
from pathlib import Path

from support import TODAY

import hazardline

FOLDER = Path(__file__).with_name("release")
STUDIES = sorted(path for suffix in ("yaml", "xlsx", "csv") for path in FOLDER.glob(f"format-*/*.{suffix}"))

FREE = {
    *("advice", "contour_areas", "curve", "cut_sets_omit", "fn", "grid", "kernel", "over_time", "transects"),
}
"""Results whose values follow the numerical method or the install. Only their shape is recorded."""


def record_of(study):
    return study.with_name(f"{study.name}.json")


def shape(value):
    """The keys and the types. A list is taken by its first entry."""
    if isinstance(value, dict):
        return {key: shape(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [shape(inner) for inner in value[:1]]
    return "text" if isinstance(value, str) else "number"


def kept(value):
    if isinstance(value, dict):
        return {key: shape(inner) if key in FREE else kept(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [kept(inner) for inner in value]
    return float(f"{value:.6g}") if isinstance(value, float) else value


def outcome(study):
    """What is recorded of a study's results and findings."""
    given = hazardline.evaluate(hazardline.load(study), today=TODAY).as_json()
    findings = [[each[key] for key in ("severity", "code", "item", "line")] for each in given["findings"]]
    return {"results": kept(given["results"]), "findings": findings}


if __name__ == "__main__":
    for each in (study for study in STUDIES if not record_of(study).exists()):
        now = outcome(each)
        lines = ",\n".join(
            f" {json.dumps(id)}: {json.dumps(result)}" for id, result in now["results"].items()
        )
        text = f'{{"results": {{\n{lines}\n}},\n"findings": {json.dumps(now["findings"])}}}\n'
        record_of(each).write_bytes(text.encode())
