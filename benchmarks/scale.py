"""How a whole `run` grows with the study, and how fast the command starts."""

import tempfile
from pathlib import Path

from measure import functions, lopas, process, rows


def timed(times, sifs):
    with tempfile.TemporaryDirectory() as folder:
        text = rows(2000 * times) + lopas(200 * times, sifs) + functions(sifs)
        (path := Path(folder, "study.yaml")).write_text(text)
        seconds, memory, output = process("run", path, runs=7 if times == 1 else 2)
    assert f"{2240 * times + 2 + 6 * sifs:,} items".encode() in output
    print(
        f"{2000 * times:6,} rows, {200 * times:5,} LOPAs, {sifs:3} SIFs  {seconds:6.2f} s  {memory:4.0f} MiB"
    )
    return seconds, memory


print(f"--help  {process('--help', runs=10)[0]:.3f} s  (target: under 0.15 s)")
for sifs in (0, 20):
    growth = [large / small for small, large in zip(timed(1, sifs), timed(10, 10 * sifs), strict=True)]
    print("Ten times the study takes {:.1f} times the time and {:.1f} times the memory".format(*growth))
print("(targets: under 1 s for 2,000 rows with 200 LOPAs, and at most 12 times)")
