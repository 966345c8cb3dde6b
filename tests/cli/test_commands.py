"""`run`, `check` and `new`, as a user meets them."""

import json
import os
import subprocess
import sys

import pytest
from support import command, example

import hazardline
from hazardline import examples
from hazardline.cli.screen import Screen


def test_the_two_published_slips_are_found(cli):
    """Johansson 2006's row 4.1 against its own matrix, and Suominen 2019's total."""
    _, printed, _ = cli("run", example("chlorine-line"), "--json")
    assert [
        each["item"] for each in json.loads(printed)["findings"] if each["code"] == ("recorded-differs")
    ] == ["H4.1"]
    status, printed, _ = cli("run", example("tank-overfill"))
    assert status == 0
    assert "the record is 6% low" in " ".join(printed.split())


@pytest.mark.parametrize("name", [None, *examples.names()])
def test_every_new_study_runs_without_errors(cli, tmp_path, name):
    folder = tmp_path / "min studie å"
    assert cli("new", folder, *(["--example", name] if name else []))[0] == 0
    assert cli("run", folder, "--report", tmp_path / "report.html")[0] == 0
    assert b"<h1" in (tmp_path / "report.html").read_bytes()


def test_export_leaves_a_file_that_the_study_names(cli, tmp_path):
    cli("new", tmp_path, "--example", "dangerous-goods-road")
    source = next(tmp_path.rglob("flats.geojson"))
    before = source.read_bytes()
    status, _, complaint = cli("export", tmp_path, source)
    assert (status, "--force" in complaint, source.read_bytes()) == (2, True, before)


def test_new_never_overwrites(cli, tmp_path):
    (tmp_path / "study.yaml").write_text("mine")
    status, _, complaint = cli("new", tmp_path)
    assert (status, (tmp_path / "study.yaml").read_text()) == (2, "mine")
    assert "already holds" in complaint


@pytest.mark.parametrize(
    ("fields", "by_run", "by_check"),
    [
        ("tolerable: 1 /yr", 0, 0),
        ("tolerable: 0.05 /yr", 0, 1),
        ("tolerable: 0.05 /yr, accepted: {target-missed: {reason: Agreed}}", 0, 0),
        ("tolerable: 1", 2, 2),
    ],
)
def test_exit_statuses(cli, tmp_path, fields, by_run, by_check):
    (study := tmp_path / "s.yaml").write_text(
        f"lopa: {{L: {{causes: {{a: {{frequency: 0.1 /yr}}}}, {fields}}}}}"
    )
    assert [cli(name, study)[0] for name in ("run", "check")] == [by_run, by_check]


def test_json_is_strict_and_alone_on_standard_output(cli, tmp_path):
    (study := tmp_path / "s.yaml").write_text(
        "lopa: {L: {tolerable: 1 /yr, modifiers: {never: 0}}, M: {x: 1}}"
    )
    status, printed, _ = cli("run", study, "--json", "--report", tmp_path / "r.html")
    output = json.loads(printed, parse_constant=pytest.fail)
    assert (status, list(output)) == (2, ["format", "results", "findings"])
    assert (output["results"]["L"][("max_event_frequency")], output["results"]["M"]) == (
        "infinity",
        {"kind": "lopa"},
    )


@pytest.mark.parametrize("encoding", ["cp437", "cp1252", "ascii"])
def test_a_console_that_is_not_utf8(tmp_path, encoding):
    (study := tmp_path / "s.yaml").write_text("title: λ → Ωμέγα å\nsifs: {Ж: {}}", encoding="utf-8")
    done = command("run", study, env={"PYTHONIOENCODING": encoding})
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"sif-not-designed" in done.stdout
    assert b"\x1b" not in done.stdout


def test_signs_that_a_file_cannot_hold_stay_apart(tmp_path):
    (study := tmp_path / "s.yaml").write_text("title: Ж Д τ 10⁻⁴", encoding="utf-8")
    assert command("run", study, env={"PYTHONIOENCODING": "cp1252"}).stdout.startswith(
        rb"\u0416 \u0414 tau 10^-4"
    )


def test_a_line_is_not_broken_within_a_figure(capsys):
    screen = Screen()
    screen.width = 16
    screen.wrapped("a cost of 2 000 000 EUR for a 0.1 /yr at a SIL 2")
    assert capsys.readouterr().out.splitlines() == [
        "a cost of",
        "2 000 000 EUR",
        "for a 0.1 /yr at",
        "a SIL 2",
    ]


def test_paths_as_windows_shells_pass_them(cli, tmp_path):
    (folder := tmp_path / "plant [2]").mkdir()
    for name in ("A", "B", "~$C"):
        (folder / f"{name}.yaml").write_text(f"parameters: {{{name}: 1}}")
    for typed in (folder / "*.yaml", f'{folder}"'):
        assert list(json.loads(cli("run", typed, "--json")[1])["results"]) == ["A", "B"]
    (sheet := tmp_path / "s.csv").write_text("Cause,Consequence,Safeguards\nLeak,Fire,None\n")
    assert f'serve "{tmp_path / "R&D"}"' in cli("import", sheet, f'{tmp_path / "R&D"}"')[1]
    assert "leave out the backslash" in cli("run", f'{folder}" --json')[2]


def test_a_fault_of_ours_is_not_taken_for_a_gap():
    script = "import hazardline.cli.main as m; m.main = lambda: 1 / 0; raise SystemExit(m.start())"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=False)
    assert (done.returncode, b"ZeroDivisionError" in done.stderr) == (2, True)


def test_users_text_cannot_steer_the_terminal(cli, tmp_path):
    (study := tmp_path / "s.yaml").write_text('title: "[red]x[/red] \\e[2J"')
    printed = cli("run", study)[1]
    assert "[red]x[/red]" in printed
    assert "\x1b" not in printed


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_a_terminal_gets_colour():
    ours, theirs = os.openpty()
    env = {name: value for name, value in os.environ.items() if name != "NO_COLOR"} | {"TERM": "xterm"}
    with subprocess.Popen(
        [sys.executable, "-m", "hazardline", "run", example("tank-overfill")], stdout=theirs, env=env
    ) as process:
        assert process.wait(60) == 0
        assert b"\x1b[" in os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)


def test_the_version_names_the_kernel(cli):
    status, printed, _ = cli("--version")
    assert (status, printed.startswith(f"hazardline {hazardline.__version__}, with the ")) == (0, True)


def test_a_study_of_lopas_alone_does_not_wait_for_numpy(tmp_path):
    (study := tmp_path / "s.yaml").write_text(
        "format: 1\nlopa: {L: {tolerable: 1 /yr, causes: {leak: {frequency: 0.1 /yr}}}}"
    )
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "hazardline", "run", study],
        capture_output=True,
        check=True,
    )
    assert b"pydantic" in done.stderr
    assert b"numpy" not in done.stderr
