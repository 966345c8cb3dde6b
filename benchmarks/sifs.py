"""1,000 safety functions, exact averages included."""

import gc
import tempfile
import time
from pathlib import Path

from measure import functions, process

import hazardline

with tempfile.TemporaryDirectory() as folder:
    (path := Path(folder, "study.yaml")).write_text(functions(1000))
    study, times = hazardline.load(path), []
    for _ in range(5):
        # Freeing the last run's results is no part of this one.
        results = None
        gc.collect()
        start = time.perf_counter()
        results = hazardline.evaluate(study)
        times.append(time.perf_counter() - start)
    assert sum("pfd_avg_exact" in result for result in results.values()) == 1000
    seconds, memory, _ = process("run", path, "--json")
    print(f"1,000 functions, evaluated              {min(times):6.2f} s   (target: under 2 s)")
    print(f"The same, read and printed as JSON too  {seconds:6.2f} s   {memory:.0f} MiB")
