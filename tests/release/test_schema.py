"""The JSON Schema, as an editor would use it."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from support import example

from hazardline import examples
from hazardline.study.json_schema import study_schema

ROOT = Path(__file__).resolve().parents[2]
SOUND = [
    *(example(name) for name in (*examples.names(), "blank")),
    *(
        path
        for path in sorted((ROOT / "tests/validation/cases").glob("*.yaml"))
        if "mistakes" not in path.name
    ),
]


@pytest.fixture(scope="module")
def validator():
    jsonschema.Draft202012Validator.check_schema(schema := study_schema())
    return jsonschema.Draft202012Validator(schema)


class Yaml12(yaml.SafeLoader):
    """Editors take `no` for a word, and know no dates."""


for tag in ("bool", "timestamp"):
    Yaml12.add_constructor(
        f"tag:yaml.org,2002:{tag}", lambda _, node: {"true": True, "false": False}.get(node.value, node.value)
    )


def as_an_editor_reads(text):
    return json.loads(json.dumps(yaml.load(text, Yaml12)))


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.stem)
def test_sound_studies_fit(validator, path):
    validator.validate(as_an_editor_reads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "text",
    [
        "lopas: {}",
        "sifs: {F: {test_intervall: 1 yr}}",
        "worksheets: {W: {method: pha, rows: {R: {couse: x}}}}",
    ],
)
def test_unknown_fields_do_not(validator, text):
    assert not validator.is_valid(as_an_editor_reads(text))


def test_the_file_is_current(cli):
    """If not: hazardline schema study.schema.json"""
    assert json.loads(cli("schema")[1]) == json.loads((ROOT / "study.schema.json").read_bytes())
