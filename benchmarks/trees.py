"""Fault trees beside SCRAM, with every answer checked as it is timed.

It reads the Aralia trees and the reactor models from the tests' outside folder, or from `--models`: a
folder that holds aralia/ and pwr/, each with its expected.csv. Without them it uses SCRAM's examples.
"""

import argparse
import csv
import json
import math
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

import hazardline
from hazardline.trees.compiled import Chance

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import OUTSIDE

EXAMPLES = Path("/usr/share/scram/input")
OURS = [sys.executable, "-m", "hazardline", "run"]
MOST_ENUMERATED = 10_000_000  # SCRAM holds every cut set in memory
SCRAM_DIGITS = 1e-5


class Tree(NamedTuple):
    name: str
    files: list[Path]
    probability: float | None = None
    count: int | None = None


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    output: str


def run(command, repeats=5):
    """The fastest of several runs of a whole process. A slow one is run once."""
    best = None
    for _ in range(repeats):
        start = time.perf_counter()
        # GNU time starts the command from a small process, so the peak is the command's own.
        done = subprocess.run(
            ["time", "-f", "%M", *map(str, command)], capture_output=True, text=True, check=False
        )
        own = Run(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout)
        best = min(best or own, own)
        if own.seconds > 5:
            break
    return best


def check(name, found, wanted, within):
    if not math.isclose(found, wanted, rel_tol=within):
        sys.exit(f"{name}: {found} is not {wanted}")


def verdict(what, figure, is_met, target):
    print(f"  {what}: {figure} (target {target}: {'met' if is_met else 'MISSED'})")


def probability_alone(trees):
    print(
        f"\nProbability alone, whole process\n{'':12}{'SCRAM s':>9}{'ours s':>9}{'ratio':>8}{'ours MiB':>10}"
    )
    times = {}
    for tree in trees:
        peer = run(["scram", "--bdd", "--probability", "true", "-l", "1", *tree.files])
        ours = run([*OURS, *tree.files, "--json", "--probability-only"])
        (top,) = json.loads(ours.output)["results"].values()
        theirs = float(re.search(r'<sum-of-products[^>]* probability="(.*?)"', peer.output)[1])
        check(tree.name, top["probability"], theirs, SCRAM_DIGITS)
        check(tree.name, top["probability"], tree.probability or top["probability"], 1e-6)
        times[tree.name] = peer.seconds, ours.seconds, ours.mebibytes
        ratio = peer.seconds / ours.seconds
        print(
            f"{tree.name:12}{peer.seconds:9.2f}{ours.seconds:9.2f}{ratio:8.1f}{ours.mebibytes:10.0f}",
            flush=True,
        )
    slowest = max(times, key=times.get)
    for what, least, limit in (("over 0.2 s in SCRAM", 0.2, 2.5), ("all", 0, 1)):
        for left_out in (None, slowest):
            chosen = [own for name, own in times.items() if own[0] > least and name != left_out]
            if chosen:
                peer, ours, _ = map(sum, zip(*chosen, strict=True))
                figure = f"{peer:.2f} s against {ours:.2f} s, {peer / ours:.1f} times"
                if left_out:
                    print(f"    without {slowest}: {figure}")
                else:
                    verdict(f"{len(chosen)} trees, {what}", figure, peer / ours >= limit, limit)
    peer, ours, memory = times[slowest]
    verdict(
        slowest,
        f"{peer / ours:.1f} times in {memory:.0f} MiB",
        peer / ours >= 3 and memory < 2048,
        "3, 2 GiB",
    )


def scram_calculation(files):
    """The time that SCRAM reports. That heads its report, so it is stopped before it writes the sets."""
    command = ["scram", "--bdd", "--probability", "true", "--importance", "true", *files]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as peer:
        head = ""
        while "</performance>" not in head and (line := peer.stdout.readline()):
            head += line
        peer.send_signal(signal.SIGKILL)
    return sum(map(float, re.findall(r"<(?:products|probability|importance)>([^<]+)<", head)))


def full_analysis(trees):
    print("\nWith cut sets and importance, calculation only. SCRAM enumerates the sets, and we count them.")
    print(f"{'':12}{'cut sets':>16}{'SCRAM s':>9}{'ours s':>9}  Fussell-Vesely")
    peers = ours = 0.0
    for tree in trees:
        seconds = math.inf
        for _ in range(3):
            study = hazardline.load(*tree.files)
            start = time.perf_counter()
            (top,) = hazardline.evaluate(study).values()
            seconds = min(seconds, time.perf_counter() - start)
        count = top["cut_set_count"]
        check(tree.name, count, tree.count or count, 0)
        peer = scram_calculation(tree.files) if count <= MOST_ENUMERATED else None
        if peer:
            peers, ours = peers + peer, ours + seconds
        exact = all("fussell_vesely" in own for own in top["importance"].values())
        theirs = "not run" if peer is None else f"{peer:.3f}"
        print(
            f"{tree.name:12}{count:16,}{theirs:>9}{seconds:9.3f}  {'exact' if exact else 'bounds'}",
            flush=True,
        )
    figure = f"{peers:.2f} s against {ours:.2f} s, {peers / ours:.1f} times"
    verdict("where SCRAM ran", figure, peers / ours >= 10, 10)


def reactors(folder):
    print("\nReactor models, whole process, with the cut sets and importance of every fault tree")
    rows = expected(folder)
    for name in dict.fromkeys(row["model"] for row in rows):
        ours = run([*OURS, folder / f"{name}.xml", "--json"])
        results = json.loads(ours.output)["results"]
        for row in (row for row in rows if row["model"] == name):
            found = results[row["initiating_event"]]["outcomes"][row["sequence"]]
            check(f"{name} {row['sequence']}", found, float(row["value"]), SCRAM_DIGITS)
        verdict(name, f"{ours.seconds:.2f} s", ours.seconds < 1, "1 s")


def start_up():
    print("\nA small model, whole process")
    for flags in (["--json"], []):
        ours = run([*OURS, EXAMPLES / "TwoTrain/two_train.xml", *flags], repeats=10)
        check("two_train", float(re.search(r"0\.72\d*", ours.output)[0]), 0.85**2, 1e-3)
        verdict("as JSON" if flags else "as a table", f"{ours.seconds:.3f} s", ours.seconds < 0.15, "0.15 s")


def sampling(trees, vectors=10_000):
    print(
        f"\nA compiled tree for new probabilities\n{'':12}{'nodes':>9}{'one, µs':>10}{'in a batch, µs':>16}"
    )
    for tree in trees:
        (top,) = hazardline.evaluate(hazardline.load(*tree.files)).values()
        compiled = top._detail.solver.compiled({})
        drawn = np.random.default_rng(1).uniform(0, 0.02, (len(compiled.events), vectors))
        columns = [
            dict(zip(compiled.events, map(Chance.of, own.tolist()), strict=True)) for own in drawn.T[:100]
        ]
        start = time.perf_counter()
        alone = [compiled.probabilities(chances)[0].true for chances in columns]
        middle = time.perf_counter()
        together = compiled.batch({name: (p, 1 - p) for name, p in zip(compiled.events, drawn, strict=True)})
        end = time.perf_counter()
        if together[0, 0, :100].tolist() != alone:
            sys.exit(f"{tree.name}: a batch gives other digits")
        one, many = (middle - start) / 100 * 1e6, (end - middle) / vectors * 1e6
        print(f"{tree.name:12}{compiled.size:9,}{one:10.0f}{many:16.1f}", flush=True)


def unsolved(trees):
    for tree in trees:
        ours = run([*OURS, *tree.files, "--json", "--probability-only"], repeats=1)
        answer = json.loads(ours.output)
        said = [each["message"] for each in answer["findings"]] or answer["results"]
        print(f"\n{tree.name}: {ours.seconds:.0f} s, {ours.mebibytes:.0f} MiB: {said}")


def expected(folder):
    path = folder / "expected.csv"
    return list(csv.DictReader(path.read_text().splitlines())) if path.exists() else []


def aralia(folder):
    return [
        Tree(name, [folder / f"{name}.xml"], float(probability or 0), int(count or 0))
        for name, probability, count in map(dict.values, expected(folder))
    ]


def scrams_examples():
    names = ("Chinese/chinese", "Baobab/baobab1", "Baobab/baobab2", "CEA9601/CEA9601")
    return [
        Tree(name.split("/")[1], [EXAMPLES / f"{name}.xml", EXAMPLES / f"{name}-basic-events.xml"])
        for name in names
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=Path, default=OUTSIDE, metavar="FOLDER")
    parser.add_argument("--unsolved", action="store_true", help="also try the trees with no known answer")
    arguments = parser.parse_args()
    if not (shutil.which("scram") and shutil.which("time")):
        sys.exit("This benchmark needs Debian's packages scram and time.")
    listed = aralia(arguments.models / "aralia")
    trees = [tree for tree in listed if tree.probability] or scrams_examples()
    with tempfile.TemporaryDirectory() as cache:
        # As after an ordinary install, modules are compiled once and not at every start.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = cache
        start_up()
        if expected(arguments.models / "pwr"):
            reactors(arguments.models / "pwr")
        probability_alone(trees)
        full_analysis(trees)
        sampling(
            [tree for tree in trees if tree.name.lower() in ("chinese", "baobab1", "edf9204", "cea9601")]
        )
        unsolved([tree for tree in listed if not tree.probability and arguments.unsolved])


if __name__ == "__main__":
    main()
