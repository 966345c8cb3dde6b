"""The manual covers the product, and what it shows is true."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
import surface
from support import TODAY, errors, run

import hazardline
from hazardline.core.items import figure_at

ROOT = Path(__file__).resolve().parents[2]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", TEXTS[page])


def named_in(*pages):
    """The words that stand in backticks, outside the examples."""
    prose = (re.sub(r"(?ms)^```.*?^```", "", TEXTS[page]) for page in pages)
    return {
        word
        for text in prose
        for code in re.findall(r"`([^`]+)`", text)
        for word in re.findall(r"[\w-]+", code)
    }


def test_every_field_and_result_is_documented():
    names = {name for _, name in surface.fields() if name} | {
        name for kind in surface.EVERY_KIND for name in kind.results
    }
    assert names - named_in(*TEXTS) == set()


def test_every_flag_is_documented():
    flags = {line.split()[1] for line in surface.commands() if " --" in line}
    assert {flag for flag in flags if not any(flag in text for text in TEXTS.values())} == set()


@pytest.mark.parametrize("severity", ["error", "gap", "warning"])
def test_the_finding_codes_are_those_of_the_page(severity):
    section = TEXTS["findings.md"].split(f"## {severity.title()}s")[1].split("\n## ")[0]
    cells = " ".join(re.findall(r"(?m)^\| (`.*?) \|", section))
    assert set(re.findall(r"`(.*?)`", cells)) == {
        code for code, its in surface.finding_codes() if its == severity
    }


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_commands_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = [
        line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("hazardline ")
    ]
    printed = ""
    # The workbench runs until it is stopped, and has tests of its own.
    for words in (shlex.split(line, comments=True)[1:] for line in lines if " serve" not in line):
        status, output, complaint = cli(*words)
        assert status in (0, 1), (words, output, complaint)
        printed += output
    for line in (line for block in blocks(page, "console") for line in block.splitlines()):
        assert " ".join(line.split()) in " ".join(printed.replace("\\", "/").split())


def test_the_python_example_runs(cli, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("new", "my-study", "--example", "propane-depot")
    (tmp_path / "script.py").write_text(*blocks("interfaces.md", "python"), encoding="utf-8")
    runpy.run_path("script.py")
    assert "GAS-ALARM earns no credit" in capsys.readouterr().out


@pytest.mark.parametrize("page", ["format.md", "sif.md"])
def test_the_studies_are_sound(page):
    assert blocks(page, "yaml")
    for study in blocks(page, "yaml"):
        assert errors(run(study)) == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", TEXTS[page]):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_validation_page_gives_todays_figures():
    rows = re.findall(r"(?m)\| `([a-z-]+)` \| `(.*?)` \| .* \| (.*) \|$", TEXTS["validation.md"])
    assert len(rows) > 10
    for case, path, ours in rows:
        study = hazardline.load(ROOT / "tests/validation/cases" / f"{case}.yaml")
        figure = figure_at(hazardline.evaluate(study, today=TODAY).as_json()["results"], path)
        assert figure == (ours if isinstance(figure, str) else pytest.approx(float(ours), rel=5e-4)), path
