"""100,000 samples of a study of 100 LOPAs and 100 SIFs, as a whole process."""

import json
import tempfile
from pathlib import Path

from measure import functions, lopas, process

with tempfile.TemporaryDirectory() as folder:
    text = functions(100, uncertain=True) + lopas(100, 100, uncertain=True)
    (path := Path(folder, "study.yaml")).write_text(text)
    seconds, memory, output = process("run", path, "--json", "--samples", 100_000, runs=2)
    assert sum("uncertainty" in result for result in json.loads(output)["results"].values()) == 200
    inputs = text.count("uncertainty:")
    print(
        f"100,000 samples of {inputs} uncertain inputs  {seconds:6.2f} s   {memory:.0f} MiB   (target: "
        "under 10 s)"
    )
