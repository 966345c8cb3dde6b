"""How a whole `run` grows with the study, and how fast the command starts."""

import tempfile
from pathlib import Path

from measure import functions, lopas, process, rows

with tempfile.TemporaryDirectory() as folder:
    print(
        f"--help                                  {process('--help', runs=10)[0]:6.3f} s   (target: under "
        "0.15 s)"
    )
    measured = []
    for times in (1, 10):
        text = rows(2000 * times) + lopas(200 * times, 20 * times) + functions(20 * times)
        (path := Path(folder, "study.yaml")).write_text(text)
        seconds, memory, _ = process("run", path)
        measured.append((seconds, memory))
        print(
            f"{2000 * times:6,} rows, {200 * times:5,} LOPAs, {20 * times:3} SIFs     {seconds:6.2f} s   "
            f"{memory:.0f} MiB"
        )
    growth = [large / small for small, large in zip(*measured, strict=True)]
    print("Ten times the study takes {:.1f} times the time and {:.1f} times the memory".format(*growth))
    print("(targets: under 1 s for the smaller, and at most 12 times)")
