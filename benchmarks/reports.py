"""Time and peak memory of `hazardline run --report`, from start to exit, in each format.

The study is made up: HAZOP nodes of 40 rows, and for every 100 rows a LOPA, a SIF, two safeguards and
ten actions. A smaller run: python benchmarks/reports.py 500 2000
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZES = (2_000, 20_000)
SUFFIXES = (".html", ".xlsx", ".docx", ".pdf")
WORDS = (
    "the tank pump valve line cooler fails sticks leaks closes opens during transfer start-up so that "
    "pressure level flow temperature rises falls and vapour liquid reaches vent bund drain operator"
)


def study(rows):
    chance, words = random.Random(1), WORDS.split()

    def text(least, most):
        return " ".join(chance.choices(words, k=chance.randint(least, most))).capitalize()

    groups = range(max(rows // 100, 1))
    lines = ["format: 1", "title: A made-up plant", "worksheets:"]
    for row in range(rows):
        if row % 40 == 0:
            lines += [f"  N{row // 40}:", "    method: hazop", f"    title: {text(3, 6)}", "    rows:"]
        group = min(row // 100, groups[-1])
        lines += [
            f"      R{row}:",
            f"        parameter: {('flow', 'level', 'pressure', 'temperature')[row // 10 % 4]}",
            f"        guideword: {('more', 'less')[row // 5 % 2]}",
            f"        cause: {text(5, 14)}",
            f"        consequence: {text(8, 22)}",
            f"        severity: {{health: {chance.randint(1, 4)}, property: {chance.randint(1, 4)}}}",
            f"        likelihood: {chance.randint(1, 4)}",
            f"        safeguards: [{{text: {text(3, 7)}}}{f', PSV-{group}' * (row % 3 == 0)}]",
            f"        actions: [{f'A{row // 10}' * (row % 10 == 0)}]",
        ]
    lines.append("actions:")
    lines += [
        f"  A{n}: {{text: {text(6, 16)}, owner: Operations, due: 2040-01-31}}"
        for n in range((rows + 9) // 10)
    ]
    lines.append("safeguards:")
    for n in groups:
        lines += [f"  PSV-{n}: {{kind: relief, pfd: 0.01}}", f"  ALARM-{n}: {{kind: alarm, pfd: 0.1}}"]
    lines.append("lopa:")
    for n in groups:
        lines += [
            f"  L{n}:",
            f"    consequence: {text(5, 9)}",
            "    tolerable: 1e-6 /yr",
            "    causes:",
            f"      first: {{row: R{100 * n}, frequency: 0.1 /yr, layers: [ALARM-{n}]}}",
            f"      second: {{row: R{100 * n + 1}, frequency: {chance.uniform(0.01, 0.1):.2g} /yr}}",
            f"    layers: [PSV-{n}]",
            f"    sif: SIF-{n}",
            "    modifiers: {ignition: 0.3}",
        ]
    lines.append("equipment:")
    for n in groups:
        tags = (f"PT-{n}A", f"PT-{n}B", f"PLC-{n}", f"XV-{n}")
        lines += [f"  {tag}: {{lambda_du: {chance.randint(50, 900)} FIT}}" for tag in tags]
    lines.append("sifs:")
    for n in groups:
        lines += [
            f"  SIF-{n}:",
            "    test_interval: 1 yr",
            "    mttr: 8 h",
            "    groups:",
            f"      sensors: {{role: sensor, voting: 1oo2, beta: 5%, channels: [PT-{n}A, PT-{n}B]}}",
            f"      logic: {{role: logic, channels: [PLC-{n}]}}",
            f"      valve: {{role: final, channels: [XV-{n}]}}",
        ]
    return "\n".join(lines)


def measured(*arguments):
    """Seconds on the clock and of CPU, and the peak resident MiB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "hazardline", *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"hazardline {' '.join(map(str, arguments))} ended with {process.returncode}")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak


def main(sizes):
    print("| Format | Rows | Time, s | CPU, s | Time over the first | Peak, MiB | File, MB |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for rows in sizes:
            Path(folder, f"{rows}.yaml").write_text(study(rows), encoding="utf-8")
        for suffix in (None, *SUFFIXES):
            first = None
            for rows in sizes:
                report = Path(folder, f"report{suffix}")
                flags = ("--report", report) if suffix else ()
                seconds, cpu, peak = measured("run", Path(folder, f"{rows}.yaml"), *flags)
                first = first or seconds
                size = f"{report.stat().st_size / 1e6:.1f}" if suffix else ""
                figures = f"{seconds:.1f} | {cpu:.1f} | {seconds / first:.1f} | {peak:.0f} | {size}"
                print(f"| {suffix or 'no report'} | {rows:,} | {figures} |", flush=True)


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or SIZES)
