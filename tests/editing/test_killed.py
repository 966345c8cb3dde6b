"""A process that is killed in the middle of a save leaves the study whole."""

import os
import random
import subprocess
import sys

import pytest

from hazardline import examples

ROUNDS = 60

# Each child saves without pause until it is killed. They are forked, so that each need not import anew.
SAVER = """
import itertools, os, signal, sys, time
from pathlib import Path
from hazardline.study.editing.edits import Edit
from hazardline.study.editing.workspace import Workspace

workspace = Workspace(Path(sys.argv[1]), {})
for delay in sys.stdin:
    ready, tell = os.pipe()
    if not (child := os.fork()):
        workspace.refresh(thorough=True)
        for turn in itertools.count():
            was = workspace.written("T4").get("notes")
            workspace.apply([Edit("set", "T4", ("notes",), "ab"[was == "a" * 200000] * 200000, was)])
            if not turn:
                os.write(tell, b".")
    os.close(tell)
    os.read(ready, 1)
    os.close(ready)
    time.sleep(float(delay))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    print(flush=True)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the children are forked")
def test_the_file_is_as_before_or_as_after_the_edit(tmp_path):
    path = examples.write("tank-overfill", tmp_path)
    line = b"        safeguards: [{text: Low level alarm}]\n"
    whole = {
        path.read_bytes().replace(line, line + b"        notes: " + each * 200000 + b"\n")
        for each in (b"a", b"b")
    }
    delays, seen = random.Random(1), set()
    with subprocess.Popen(
        [sys.executable, "-c", SAVER, tmp_path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as saver:
        for _ in range(ROUNDS):
            print(delays.uniform(0, 0.03), file=saver.stdin, flush=True)
            assert saver.stdout.readline() == "\n"
            seen.add(path.read_bytes())
            assert seen <= whole
    assert seen == whole
    assert [file.name for file in tmp_path.glob("*.yaml")] == ["study.yaml"]
