"""`explain`, `--set`, `--without` and `diff`. The PFD of a valve is λT/2, by hand."""

import json
import shutil
import subprocess

import pytest

from hazardline.cli import revisions
from hazardline.formats.geo import attaching

STUDY = """\
format: 1
equipment:
  XV-1: {lambda_du: 2e-6 /h, source: Site records}
  PT-1: {lambda_du: 1e-6 /h}
  PT-2: {like: PT-1}
  PT-3: {like: PT-1}
  LT-1: {}
  SPARE: {}
safeguards:
  ALARM: {kind: alarm, pfd: 0.1, uses: LT-1}
sifs:
  TRIP:
    test_interval: 1 yr
    mttr: 0 h
    groups:
      sensors: {role: sensor, voting: 2oo3, channels: [PT-1, PT-2, PT-3], beta: 0%}
      valve: {role: final, channels: [XV-1]}
worksheets:
  NODE:
    method: hazop
    rows:
      R1: {cause: Blocked outlet, likelihood: 3, severity: 3}
      R2: {cause: Something else, likelihood: 1, severity: 1}
lopa:
  BURST: {tolerable: 1e-4 /yr, causes: {blocked: {frequency: 0.1 /yr, row: R1}}, layers: ALARM, sif: TRIP}
  APART: {tolerable: 1 /yr, causes: {other: {frequency: 0.1 /yr}}}
"""
SENSORS, VALVE = 0.00876**2, 0.00876


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "s.yaml").write_text(STUDY)
    return path


def flat(text):
    return " ".join(text.split())


def test_explain_goes_down_to_the_sources_and_up_to_the_users(cli, study):
    status, printed, _ = cli("explain", "s.yaml", "BURST/frequency")
    assert status == 0
    for words in (
        "2e-6 × (8760 / 2 + 0)",
        "XV-1/lambda_du at s.yaml:3; source: Site records",
        "= 8.84e-5 /yr",
    ):
        assert words in flat(printed)
    assert "APART" not in printed
    assert flat(cli("explain", "s.yaml", "PT-1")[1]).split("What depends on PT-1")[1].count("BURST") == 1


def test_explain_gives_a_step_once_and_names_its_group(cli, study):
    study.write_text(STUDY.replace(", beta: 0%", ""))
    printed = flat(cli("explain", "s.yaml", "TRIP")[1])
    assert printed.count(" L = (1 − β)") == 1
    assert "= 9e-7 /h (in sensors)" in printed
    assert printed.partition("β = 0.1 [")[2].partition("]")[0].endswith("in sensors")


def test_explain_gives_the_reason_for_a_class(cli, study):
    assert "gives medium at likelihood 3 and severity 3" in flat(cli("explain", "s.yaml", "R1")[1])


def test_set_shows_before_and_after_and_leaves_the_file(cli, study):
    output = json.loads(cli("run", study, "--json", "--set", "TRIP/groups/valve/test_interval=2 yr")[1])
    moved = {(each["item"], each["result"]): each for each in output["what_if"]["moved"]}
    frequency = moved["BURST", "frequency"]
    assert (frequency["old"], frequency["new"]) == pytest.approx(
        (0.01 * (SENSORS + VALVE), 0.01 * (SENSORS + 2 * VALVE))
    )
    assert (frequency["because"], output["results"]["BURST"]["frequency"]) == (["TRIP"], frequency["new"])
    assert {item for item, _ in moved} == {"TRIP", "BURST"}
    assert study.read_text() == STUDY


def test_the_report_of_a_what_if_says_so(cli, study):
    cli("run", study, "--without", "ALARM", "--report", "r.html")
    assert "what if: without ALARM" in (study.parent / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["run", "check"])
def test_other_criteria_are_a_what_if(cli, study, command):
    study.write_text("criteria: {preset: three-stage}\n" + STUDY)
    same, other = (cli(command, study, "--criteria", name)[1] for name in ("three-stage", "five-by-five"))
    assert "what if" not in same
    assert "what if: criteria five-by-five" in other


@pytest.mark.parametrize(
    ("words", "mend"),
    [
        (["run", "s.yaml", "--set", "TRIP/test_intervall=2 yr"], "Did you mean 'test_interval'"),
        (["run", "s.yaml", "--set", "TRIP/test_interval=2"], "no unit"),
        (["run", "s.yaml", "--set", "TRIP/test_interval"], "ID/field=VALUE"),
        (["run", "s.yaml", "--set", "BURST/modifiers={a: 0,3}"], "comma"),
        (["run", "s.yaml", "--without", "XV1"], "Did you mean 'XV-1'"),
        (["run", "s.yaml", "--set", "R1/severity/property=1"], "as a whole"),
        (["run", "s.yaml", "--set", "BURST/modifiers/ignition=0.5"], "write '+ignition'"),
        (["run", "s.yaml", "--without", "SPARE"], "cannot tell"),
        (["explain", "s.yaml"], "LOPA: BURST and APART"),
        (["explain", "s.yaml", "BURTS"], "Did you mean 'BURST'"),
        (["explain", "s.yaml", "TRIP/pfdavg"], "Did you mean 'pfd_avg'"),
        (["diff", "s.yaml", "t.yaml"], "neither a file"),
    ],
)
def test_refusals(cli, study, words, mend):
    status, printed, complaint = cli(*words)
    assert (status, printed) == (2, "")
    assert mend in complaint


@pytest.mark.parametrize(
    ("tags", "frequency"),
    [
        (["PT-1"], 0.01 * (2 * 0.00438 + VALVE)),
        (["PT-1", "PT-3"], 0.01),
        (["XV-1"], 0.01),
        (["TRIP"], 0.01),
        (["ALARM"], 0.1 * (SENSORS + VALVE)),
        (["LT-1"], 0.1 * (SENSORS + VALVE)),
    ],
)
def test_without(cli, study, tags, frequency):
    status, printed, _ = cli("run", study, "--json", *(word for tag in tags for word in ("--without", tag)))
    results = json.loads(printed)["results"]
    assert (status, results["BURST"]["frequency"], results["TRIP"]["target_met"]) == (
        0,
        pytest.approx(frequency),
        False,
    )


def test_losing_the_worst_of_unlike_channels_makes_nothing_better(cli, study):
    study.write_text("""
equipment: {A: {lambda_du: 1e-6 /h}, B: {like: A}, BAD: {lambda_du: 27e-6 /h}}
sifs: {F: {test_interval: 1 yr, mttr: 0 h, beta: 10%,
  groups: {g: {role: final, voting: 1oo3, channels: [A, B, BAD]}}}}""")
    output = json.loads(cli("run", study, "--json", "--without", "BAD")[1])
    (moved,) = (each for each in output["what_if"]["moved"] if each["result"] == "pfd_avg")
    # The common rate stays at 10% of the geometric mean of 3e-6 /h.
    assert moved["old"] < moved["new"] == pytest.approx(3e-7 * 4380 + (7e-7 * 8760) ** 2 / 3)


def test_without_reaches_fault_trees(cli, study):
    study.write_text("""
equipment: {P: {lambda_du: 1e-6 /h}}
events: {A: {failure_rate: {from: P}, test_interval: 1 yr}, B: {probability: 0.2}}
fault_trees: {T: {top: G, gates: {G: {and: [A, B]}}}}""")
    assert json.loads(cli("run", study, "--json", "--without", "P")[1])["results"]["T"]["probability"] == 0.2


def test_diff_finds_the_new_gap_and_the_row_to_review(cli, study):
    study.with_name("t.yaml").write_text("# moved down\n" + STUDY.replace("2e-6", "3e-6"))
    status, printed, _ = cli("diff", "s.yaml", "t.yaml", "--json")
    output = json.loads(printed)
    assert status == 1
    assert output["inputs"] == [
        {"path": "XV-1/lambda_du", "old": "2e-6 /h", "new": "3e-6 /h", "file": "t.yaml", "line": 4}
    ]
    assert {(each["code"], each["item"]) for each in output["findings_came"]} == {
        ("target-missed", "TRIP"),
        ("target-missed", "BURST"),
    }
    assert (output["findings_went"], list(output["rows_to_review"])) == ([], ["R1"])
    status, printed, _ = cli("diff", "t.yaml", "s.yaml", "--report", "change.html")
    assert status == 0
    assert "Findings that went" in printed
    assert "Findings that went" in study.with_name("change.html").read_text(encoding="utf-8")


def test_layout_and_units_are_no_change(cli, study):
    study.with_name("t.yaml").write_text(
        STUDY.replace("1 yr\n", "12 months  # as before\n").replace("layers: ALARM", "layers: [ALARM]")
    )
    status, printed, _ = cli("diff", "s.yaml", "t.yaml")
    assert (status, "Nothing changed" in printed) == (0, True)


def test_a_lapsed_acceptance_is_a_new_gap(cli, study):
    text = """lopa: {L: {tolerable: 1e-3 /yr, causes: {a: {frequency: %s /yr}},
        accepted: {target-missed: {reason: x, value: 0.01 /yr}}}}"""
    study.write_text(text % 0.005)
    for frequency, status in ((0.008, 0), (0.02, 1), ("oops", 2)):
        study.with_name("t.yaml").write_text(text % frequency)
        assert cli("diff", "s.yaml", "t.yaml")[0] == status


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize(
    "words",
    [
        ["HEAD~1", "HEAD"],
        ["HEAD~1:s.yaml", "HEAD:plant å/s.yaml"],
        ["HEAD~1", "s.yaml"],
        ["HEAD~1", "HEAD", "--study", "s.yaml"],
    ],
)
def test_diff_of_git_revisions(cli, tmp_path, monkeypatch, words):
    def git(*words):
        subprocess.run(
            ["git", "-c", "user.name=T", "-c", "user.email=t@example.invalid", *words],
            check=True,
            capture_output=True,
        )

    (tmp_path / "plant å").mkdir()
    monkeypatch.chdir(tmp_path / "plant å")
    git("init", "..")
    for text in (STUDY, STUDY.replace("2e-6", "3e-6")):
        (tmp_path / "plant å" / "s.yaml").write_text(text)
        git("add", ".")
        git("commit", "-m", "A version")
    status, printed, _ = cli("diff", *words, "--json")
    assert (status, [each["path"] for each in json.loads(printed)["inputs"]]) == (1, ["XV-1/lambda_du"])


def test_a_revision_brings_every_type_of_file_that_a_site_may_name():
    assert set(attaching._READERS) <= revisions._WANTED


def test_a_missing_git_is_named(cli, study, monkeypatch):
    monkeypatch.setenv("PATH", str(study.parent))
    assert "git cannot be run" in cli("diff", "HEAD", "s.yaml")[2]


def test_an_exported_workbook_is_no_change(cli, study):
    study.write_text(f"title: Plant\n{STUDY}")
    cli("export", study, "s.xlsx")
    for versions in (["s.yaml", "s.xlsx"], ["s.xlsx", "s.yaml"]):
        assert json.loads(cli("diff", *versions, "--json")[1])["inputs"] == []


def test_a_report_is_not_written_over_a_version(cli, study):
    cli("export", study, "s.xlsx")
    assert "would be lost" in cli("diff", "s.xlsx", "s.yaml", "--report", "s.xlsx")[2]


@pytest.mark.parametrize("equipment", ["", "equipment: {XV-1: {}}"])
def test_without_fails_the_events_that_name_the_tag(cli, study, equipment):
    study.write_text(f"""{equipment}
events: {{V: {{probability: 0.01, uses: XV-1}}, D: {{frequency: 1 /yr, uses: XV-1}}}}
fault_trees: {{T: {{top: G, gates: {{G: {{and: [V, D]}}}}}}}}""")
    assert json.loads(cli("run", study, "--json", "--without", "XV-1")[1])["results"]["T"]["frequency"] == 1


def test_without_one_of_a_common_cause_group(cli, study):
    study.write_text("""
events: {A: {probability: 0.02}, B: {probability: 0.02}}
common_causes: {C: {members: [A, B], beta: 0.1}}
fault_trees: {T: {top: G, gates: {G: {and: [A, B]}}}}""")
    output = json.loads(cli("run", study, "--json", "--without", "A")[1])
    assert output["results"]["T"]["probability"] == pytest.approx(0.02, rel=0.002)


def test_what_an_open_psa_file_defines_is_not_changed(cli, study):
    study.with_name("m.xml").write_text("""<opsa-mef><define-fault-tree name="T">
      <define-gate name="TOP"><or><basic-event name="V"/></or></define-gate>
      <define-basic-event name="V"><float value="0.1"/></define-basic-event>
      </define-fault-tree></opsa-mef>""")
    study.write_text("models: {M: m.xml}")
    status, _, complaint = cli("run", study, "--without", "V")
    assert (status, "only there" in complaint) == (2, True)


def test_a_mission_time_that_would_do_nothing_is_refused(cli, study):
    assert cli("run", study, "--mission-time", "10yr")[0] == 2


@pytest.mark.parametrize(
    "event", ["{probability: 0.1, uses: P}", "{failure_rate: {from: P}, repair_time: 8 h}"]
)
@pytest.mark.parametrize("tag", ["A", "P"])
def test_an_outage_wins_no_layer_its_credit(cli, study, event, tag):
    """S shares P with the cause, so the LOPA stands at the cause's frequency, in service or not."""
    study.write_text(f"""
equipment: {{P: {{lambda_du: 1e-6 /h}}}}
events: {{A: {event}, B: {{probability: 0.01}}}}
fault_trees: {{T: {{top: G, gates: {{G: {{and: [A, B]}}}}}}}}
safeguards: {{S: {{pfd: {{from: T}}}}}}
lopa: {{L: {{tolerable: 1 /yr, causes: {{a: {{frequency: 0.1 /yr, uses: P}}}}, layers: S}}}}""")
    results = json.loads(cli("run", study, "--json", "--without", tag)[1])["results"]
    assert (results["T"]["probability"], results["L"]["frequency"]) == (0.01, 0.1)
