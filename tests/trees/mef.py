"""Open-PSA text for the tests, and SCRAM as their peer."""

import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from support import TODAY, found

from hazardline.core.context import Options
from hazardline.formats.readers import load
from hazardline.study.results import evaluate_with

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")


def evaluated(*paths, **options):
    results = evaluate_with(load(*paths), Options(TODAY, **options))
    assert not found(results, "internal-error")
    return results


def errors(results):
    return [each for each in results.findings if each.severity == "error"]


def model(*lines):
    """The first of `lines` is on line 2."""
    return "\n".join(["<opsa-mef>", *lines, "</opsa-mef>"])


def floats(*values):
    return "".join(value if isinstance(value, str) else f'<float value="{value}"/>' for value in values)


def event(name, value):
    return f'<define-basic-event name="{name}">{floats(value)}</define-basic-event>'


def refs(names):
    return "".join(f'<event name="{name}"/>' for name in names.split())


def gate(name, tag, names, attributes=""):
    return f'<define-gate name="{name}"><{tag} {attributes}>{refs(names)}</{tag}></define-gate>'


def fault_tree(*lines, name="FT"):
    return f'<define-fault-tree name="{name}">' + "\n".join(lines) + "</define-fault-tree>"


def scram(*paths, flags=()):
    """Its (probability, cut-set count) by top gate, its sequences by initiating event, and its report."""
    command = ["scram", "--bdd", "--probability", "true", "--ccf", "true", *flags, *map(str, paths)]
    done = subprocess.run(command, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
    report = ElementTree.fromstring(done.stdout)
    tops = {
        top.get("name"): (float(top.get("probability")), int(top.get("products")))
        for top in report.iter("sum-of-products")
        if not top.get("initiating-event")
    }
    sequences = {
        start.get("name"): {own.get("name"): float(own.get("value")) for own in start}
        for start in report.iter("initiating-event")
    }
    return tops, sequences, report
