"""Helpers that the tests share."""

import ctypes
import datetime
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import hazardline
from hazardline.study.assembly import assemble
from hazardline.study.yaml_reader import parse_yaml

TODAY = datetime.date(2027, 1, 15)
OUTSIDE = Path(__file__).resolve().parents[2] / "shared" / "outside"
"""Other people's files, which are not part of the project. Tests that need them skip without."""


def study_of(text):
    return assemble(parse_yaml(textwrap.dedent(text), "study.yaml"))


def run(text, changes=None):
    """The results of a study given as text. Its first line is line 1."""
    results = hazardline.evaluate(study_of(text), changes=changes, today=TODAY)
    assert not found(results, "internal-error")
    return results


def sound(text, changes=None):
    """The same, for a study that must have no errors."""
    results = run(text, changes)
    assert [each for each in results.findings if each.severity == "error"] == []
    return results


def found(results, code, item=None):
    return [each for each in results.findings if each.code == code and item in (None, each.item)]


def codes(results, item=None):
    return {each.code for each in results.findings if item in (None, each.item)}


def errors(results):
    """(code, item, line) of each error."""
    return [(each.code, each.item, each.line) for each in results.findings if each.severity == "error"]


def command(*words, cwd=None, env=None):
    """Run `hazardline` as a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "hazardline", *map(str, words)],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        timeout=120,
        check=False,
    )


def capped(*words, megabytes=1500, seconds=20, unprivileged=False, cwd=None):
    """The same, killed past this much memory or processor time. Root too obeys permissions if
    `unprivileged`.
    """
    if sys.platform != "linux":
        pytest.skip("the caps are set as Linux sets them")
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        # prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE), for the child alone.
        if unprivileged and os.geteuid() == 0 and ctypes.CDLL(None).prctl(24, 1, 0, 0, 0):
            raise PermissionError("root cannot give up its right to write everywhere")

    words = [sys.executable, "-m", "hazardline", *map(str, words)]
    return subprocess.run(words, cwd=cwd, capture_output=True, timeout=300, check=False, preexec_fn=cap)


def example(name):
    return Path(hazardline.__file__).parent / "examples" / f"{name}.yaml"
