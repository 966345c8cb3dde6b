"""What the benchmarks of studies share: made-up studies of any size, and timing a whole process."""

import os
import random
import subprocess
import sys
import time
from pathlib import Path

HAZARDLINE = str(Path(sys.executable).with_name("hazardline"))


def process(*words, runs=5):
    """The best of a few runs of `hazardline`, as (seconds, peak MiB, output)."""
    best = None
    for _ in range(runs):
        start = time.perf_counter()
        with subprocess.Popen([HAZARDLINE, *map(str, words)], stdout=subprocess.PIPE) as child:
            output = child.stdout.read()
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        assert child.returncode == 0, output[-2000:]
        run = (time.perf_counter() - start, usage.ru_maxrss / 1024, output)
        best = min(best or run, run)
    return best


def functions(count, uncertain=False):
    """Three groups each. One in five has partial and imperfect tests over ten years, one in ten staggered
    tests, and one in ten diverse sensors. All have a target, so the longest interval is searched for too.
    """
    draw = random.Random(1)

    def rate(low, high):
        value = f"{draw.uniform(low, high):.2e} /h"
        return f"{{value: {value}, uncertainty: {{error_factor: 3}}}}" if uncertain else value

    equipment, sifs = ["equipment:"], ["sifs:"]
    for n in range(count):
        third = f"{{lambda_du: {rate(1e-7, 9e-7)}}}" if n % 10 == 3 else f"{{like: PT-{n}A}}"
        equipment += [
            f"  PT-{n}A: {{lambda_du: {rate(1e-7, 9e-7)}, lambda_dd: 8e-7 /h, systematic_capability: 3}}",
            f"  PT-{n}B: {{like: PT-{n}A}}",
            f"  PT-{n}C: {third}",
            f"  XV-{n}A: {{lambda_du: {rate(5e-7, 3e-6)}, systematic_capability: 3}}",
            f"  XV-{n}B: {{like: XV-{n}A}}",
        ]
        testing = {
            0: ", test_coverage: 90%, mission_time: 10 yr, partial_test: {interval: 3 months, coverage: 60%}",
            1: ", staggered: yes",
        }.get(0 if n % 5 == 0 else n % 10, "")
        sifs += [
            f"  SIF-{n}:",
            "    target: SIL 2",
            "    test_interval: 1 yr",
            "    mttr: 8 h",
            "    beta: 5%",
            "    groups:",
            f"      sensors: {{role: sensor, voting: 2oo3, channels: [PT-{n}A, PT-{n}B, PT-{n}C]}}",
            "      logic: {role: logic, pfd: 5e-5, sil_capability: 3}",
            f"      valves: {{role: final, voting: 1oo2, channels: [XV-{n}A, XV-{n}B]{testing}}}",
        ]
    return "\n".join([*equipment, *sifs, ""])


def lopas(count, sifs, uncertain=False):
    """Three causes, two layers and two modifiers each, calling on `sifs` functions in turn."""

    def number(value):
        return f"{{value: {value}, uncertainty: {{error_factor: 3}}}}" if uncertain else value

    lines = [
        "safeguards:",
        f"  PSV: {{kind: relief, pfd: {number(0.01)}}}",
        "  ALARM: {kind: alarm, pfd: 0.1}",
        "lopa:",
    ]
    for n in range(count):
        lines += [
            f"  L{n}:",
            "    tolerable: 1e-6 /yr",
            f"    sif: SIF-{n % sifs}" if sifs else "",
            "    layers: [PSV, ALARM]",
            "    causes:",
        ]
        lines += [
            f"      c{cause}: {{frequency: {number(f'{0.1 / (1 + cause):.2g} /yr')}}}" for cause in range(3)
        ]
        lines.append(f"    modifiers: {{ignition: {number(0.3)}, presence: 0.5}}")
    return "\n".join([*lines, ""])


def rows(count):
    """HAZOP nodes of 50 rows, rated by the barrier matrix. They use the safeguards of `lopas`."""
    draw, lines = random.Random(2), ["worksheets:"]
    for n in range(count):
        if n % 50 == 0:
            lines += [f"  N{n}:", "    method: hazop", "    sil_method: barrier-matrix", "    rows:"]
        lines += [
            f"      R{n}:",
            f"        parameter: {draw.choice(['flow', 'pressure', 'level', 'temperature'])}",
            f"        guideword: {draw.choice(['more', 'less'])}",
            f"        cause: Control valve {n} fails open while the line is being filled",
            "        consequence: The vessel is overpressured, and flammable vapour is released",
            f"        likelihood: {draw.randint(1, 4)}",
            f"        severity: {{health: {draw.randint(1, 3)}, environment: {draw.randint(1, 3)}}}",
            f"        safeguards: [{draw.choice(['PSV', 'PSV', 'PSV', 'ALARM'])}, {{text: Operator rounds}}]",
            "        actions: [{text: Check the relief capacity, owner: Process engineering}]",
        ]
    return "\n".join([*lines, ""])
