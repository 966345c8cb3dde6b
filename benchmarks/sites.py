"""A large site: 200 scenarios × 12 wind directions × 2 periods, 2,000 points of people, a 500 × 500 grid."""

import json
import os
import pty
import random
import subprocess
import tempfile
from pathlib import Path

from measure import HAZARDLINE, process

from hazardline import examples


def effect(draw, kind, size):
    reach = round(size * draw.uniform(0.3, 1))
    probit = "probit: {a: -8.29, b: 0.92, n: 2, unit: ppm}, exposure: 10 min"
    return [
        f"{{radius: {reach}, angle: 30}}",
        f"{{lethality: [[{reach // 4}, 1], [{reach // 2}, 0.3], [{reach}, 0]]}}",
        f"{{ellipse: {{length: {reach}, width: {reach // 4}}}}}",
        f"{{angle: 30, {probit}, levels: [[{reach // 10}, 3000], [{reach // 3}, 400], [{reach}, 30]]}}",
    ][kind]


def site(reach, routes=0, areas=0):
    """Made up. Each scenario has its own place, and an effect of its own in each period."""
    draw = random.Random(1)

    def place(spread):
        return [round(draw.uniform(-spread, spread)) for _ in range(2)]

    lines = ["criteria: {risk_preset: netherlands}", "sites:", "  S:", "    periods: {day: 44%, night: 56%}"]
    lines += ["    indoor_factor: 0.1", "    aversion: 1.2", "    wind:"]
    lines += [
        f"      - {{direction: {30 * n}, share: {share}%}}"
        for n, share in enumerate([4, 5, 6, 7, 6, 5, 8, 14, 17, 13, 9, 6])
    ]
    lines += ["    grid: {from: [-2495, -2495], to: [2495, 2495], step: 10}", "    scenarios:"]
    for n in range(200):
        where = f"along: {[place(2000) for _ in range(3)]}" if n < routes else f"at: {place(400)}"
        effects = f"{{day: {effect(draw, n % 4, reach)}, night: {effect(draw, n % 4, reach)}}}"
        lines.append(
            f"      s{n}: {{frequency: {draw.uniform(1, 9):.1f}e-7 /yr, {where}, effects: {effects}}}"
        )
    lines.append("    people:")
    for n in range(2000):
        x, y = place(2000)
        where = (
            f"area: {[[x, y], [x + 60, y], [x + 60, y + 40], [x, y + 40]]}" if n < areas else f"at: {[x, y]}"
        )
        counts = f"{{day: {draw.randint(0, 9)}, night: {draw.randint(1, 9)}}}"
        lines.append(f"      p{n}: {{{where}, count: {counts}, indoors: {{day: 90%, night: 99%}}}}")
    return "\n".join([*lines, ""])


def shows_progress(path):
    """Whether both stages draw a bar when standard error is a terminal."""
    ours, theirs = pty.openpty()
    shown = b""
    words = [HAZARDLINE, "run", path, "--json"]
    with subprocess.Popen(
        words, stdout=subprocess.DEVNULL, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(theirs)
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:
            pass
    os.close(ours)
    return b"S: people" in shown and b"S: contours" in shown


with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "study.yaml")
    print("The whole command, from YAML to JSON. Target: under 10 s and 1024 MiB.")
    for title, text in {
        "Effects reach up to 600 m": site(600),
        "Up to 2.5 km, over most of the grid": site(2500),
        "600 m; 20 are routes, 200 people are areas": site(600, routes=20, areas=200),
    }.items():
        path.write_text(text)
        seconds, memory, output = process("run", path, "--json", runs=2)
        pll = json.loads(output)["results"]["S"]["pll"]
        print(f"{title:46}{seconds:6.2f} s  {memory:4.0f} MiB   PLL {pll:.3e}")
    print(f"Progress bar on a terminal: {'yes' if shows_progress(path) else 'NO'}")
    print("\nWith every step halved (refine: 2)")
    for name, id in (("dangerous-goods-road", "ROAD"), ("power-utility", "YARD")):
        study = Path(examples.__file__).with_name(f"{name}.yaml")
        runs = [process("run", study, "--json", *more, runs=1) for more in ([], ["--set", f"{id}/refine=2"])]
        coarse, fine = (json.loads(output)["results"][id]["pll"] for _, _, output in runs)
        print(f"{name:46}{runs[0][0]:6.2f} s   PLL moves by {abs(fine / coarse - 1):.3%}")
