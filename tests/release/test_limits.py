"""Past each limit on a study there is a quick, clear refusal, within a cap on memory and processor time."""

import pytest
from support import capped, command, example

from hazardline.study.limits import MOST_ITEMS, MOST_SAMPLES
from hazardline.study.yaml_reader import MOST_MEGABYTES, MOST_VALUES

TOO_MUCH = {
    "limit of 64 MB": lambda: "#" * (MOST_MEGABYTES * 2**20 + 1),
    "limit of 100 levels": lambda: "notes: " + "{a: " * 200_000,
    "Aliases repeat more than": lambda: (
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
    ),
    "2,000,000 names and values": lambda: "notes: [" + "a, " * 2 * MOST_VALUES + "]",
    "250,000 rows": lambda: "worksheets:\n W:\n  rows:\n" + "".join(f"   R{n}:\n" for n in range(MOST_ITEMS)),
}


@pytest.mark.parametrize("words", TOO_MUCH)
def test_a_study_past_a_limit(tmp_path, words):
    (study := tmp_path / "study.yaml").write_text(TOO_MUCH[words]())
    done = capped("run", study, megabytes=800, seconds=30)
    assert (done.returncode, done.stderr) == (2, b"")
    assert b"limit-exceeded" in done.stdout
    assert words in " ".join(done.stdout.decode().split())


def test_too_many_samples():
    done = capped("run", example("tank-overfill"), "--samples", MOST_SAMPLES + 1)
    assert (done.returncode, b"from 100 to 2000000" in done.stderr) == (2, True)


def test_samples_that_would_not_fit_in_memory(tmp_path):
    events = [f"E{n}" for n in range(400)]
    lines = [f"  {id}: {{probability: {{value: 1e-4, uncertainty: {{error_factor: 3}}}}}}" for id in events]
    tree = f"fault_trees: {{T: {{top: G, gates: {{G: {{or: {events}}}}}}}}}"
    (study := tmp_path / "study.yaml").write_text("\n".join([tree, "events:", *lines]))
    done = capped("run", study, "--samples", MOST_SAMPLES, megabytes=800)
    assert (done.returncode, b"4 GiB. Take at most" in done.stderr) == (2, True)


REPORTS = [
    word for suffix in ("html", "docx", "pdf", "xlsx") for word in ("--report", f"räkenskap 1.{suffix}")
]


def test_odd_paths_and_crlf_in_the_c_locale(tmp_path):
    (folder := tmp_path / "Säkerhet och miljö (Ж)").mkdir()
    (folder / "min studie.yaml").write_bytes(example("propane-depot").read_bytes().replace(b"\n", b"\r\n"))
    plain_c = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = command("run", folder, *REPORTS, cwd=folder, env=plain_c)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"8.15e-6 /yr" in done.stdout
    assert sorted(path.name for path in folder.iterdir()) == sorted(["min studie.yaml", *REPORTS[1::2]])


def test_a_read_only_folder(tmp_path):
    (folder := tmp_path / "archive").mkdir()
    (folder / "study.yaml").write_bytes(example("tank-overfill").read_bytes())
    folder.chmod(0o555)
    assert (
        capped("run", folder, "--report", tmp_path / "r.html", unprivileged=True, cwd=folder).returncode == 0
    )
    for words in (("run", folder, "--report", folder / "r.html"), ("new", folder / "more")):
        done = capped(*words, unprivileged=True)
        assert (done.returncode, b"cannot be written" in done.stderr, b"Traceback" in done.stderr) == (
            2,
            True,
            False,
        )
    assert [path.name for path in folder.iterdir()] == ["study.yaml"]
