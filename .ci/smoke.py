"""Use an installed Hazardline from an empty folder: an example, every report format, and the workbench.

With an argument, "C++" or "Python", it also checks which kernel solves the fault tree.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("hazardline"))
OPENINGS = {"html": b"<", "docx": b"PK", "pdf": b"%PDF", "xlsx": b"PK"}


def hazardline(*words):
    done = subprocess.run([COMMAND, *words], check=False, capture_output=True)
    assert done.returncode == 0, done
    return done.stdout


def fetch(address):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=30) as answer:
        return answer.read().decode()


def check_reports():
    hazardline("new", "study", "--example", "propane-depot")
    reports = [word for suffix in OPENINGS for word in ("--report", f"report.{suffix}")]
    results = json.loads(hazardline("run", "study", "--json", "--samples", "1000", *reports))["results"]
    assert results["SIF-1"]["target_met"] is True
    assert sys.argv[1:] in ([], [results["FT-FILLING"]["kernel"]]), results["FT-FILLING"]["kernel"]
    for suffix, opening in OPENINGS.items():
        assert Path(f"report.{suffix}").read_bytes().lstrip().startswith(opening), suffix


def check_data_files():
    hazardline("new", "road", "--example", "dangerous-goods-road")
    hazardline("run", "road")
    hazardline("export", "study", "study.xlsx")
    assert "H1.1" in json.loads(hazardline("run", "study.xlsx", "--json"))["results"]


def check_workbench():
    words = [COMMAND, "serve", "study", "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(line.strip() for line in server.stdout if "http://127.0.0.1" in line)
            files = re.findall(r'(?:src|href)="(/[^"#]+)"', fetch(address))
            assert any(name.endswith(".js") for name in files), files
            assert all(fetch(address.partition("/?")[0] + name) for name in files)
        finally:
            server.terminate()


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    try:
        check_reports()
        check_data_files()
        check_workbench()
    finally:
        os.chdir(Path(folder).parent)
print("It works.")
