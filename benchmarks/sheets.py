"""How long a spreadsheet of 20,000 rows takes, beside the bare reading of its cells by the library.

Each figure is the best of three, in a process of its own. The sheets are made up.
"""

import csv
import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS = 20_000
HAZOP = "No.|Node|Parameter|Guideword|Causes|Consequences|Safeguards|S|L|Risk|Level|Action|By|Remarks"
LOPA = "Scenario|Consequence|TMEL (/yr)|Initiating event|Frequency (/yr)|IPL 1|PFD|IPL 2|PFD|Ignition|MEL|RRF"


def hazop_rows(chance):
    yield HAZOP.split("|")
    for at in range(ROWS):
        severity, likelihood = chance.randint(1, 5), chance.randint(1, 5)
        score, acts = severity * likelihood, at % 4 == 0
        yield [
            f"{at // 100 + 1}.{at % 100 + 1}",
            f"Line {at // 100 + 1}" if at % 100 == 0 else "",
            chance.choice(["Flow", "Pressure", "Level"]) if at % 5 == 0 else "",
            chance.choice(["More", "Less", "No"]) if at % 5 == 0 else "",
            f"Control valve FV-{at} fails open during a transfer",
            f"Vessel V-{at // 7} overfills, and liquid is carried to the flare",
            f"1. High level alarm LAH-{at}\n2. Relief valve PSV-{at}",
            severity,
            likelihood,
            score,
            "High" if score > 14 else "Medium" if score > 5 else "Low",
            f"Check the size of PSV-{at}" if acts else "",
            "Process" if acts else "",
            "Agreed" if at % 9 == 0 else "",
        ]


def lopa_rows(chance):
    yield LOPA.split("|")
    for at in range(ROWS):
        frequency, is_first = chance.choice([0.1, 0.02, 0.5]), at % 2 == 0
        head = [f"S{at // 2}", f"Vessel V-{at} bursts", 1e-3] if is_first else ["", "", ""]
        layers = [f"Alarm PAH-{at // 2}", 0.1, f"Relief PSV-{at // 20}", 0.01]
        yield [*head, f"Valve XV-{at} shuts", frequency, *layers, 0.5, frequency * 5e-4, ""]


def write(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)


def measure(path):
    """Seconds for the cells alone, for reading, and for computing; and the peak memory in MB."""
    start = time.perf_counter()
    if path.suffix == ".csv":
        with path.open(newline="", encoding="utf-8") as file:
            list(csv.reader(file))
    else:
        from python_calamine import CalamineWorkbook

        CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    bare = time.perf_counter()
    import hazardline

    study = hazardline.load(path)
    loaded = time.perf_counter()
    results = hazardline.evaluate(study)
    done = time.perf_counter()
    rows = sum(
        len(each["causes"]) if each.kind == "lopa" else each.kind == "row" for each in results.values()
    )
    assert rows == ROWS, rows
    assert not [each for each in results.findings if each.severity != "warning"]
    return (
        bare - start,
        loaded - bare,
        done - loaded,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    )


def main():
    print(f"{f'{ROWS:,} rows':<18}{'cells alone':>13}{'read':>9}{'computed':>10}{'memory':>10}")
    with tempfile.TemporaryDirectory() as folder:
        for name, rows in (("hazop.xlsx", hazop_rows), ("hazop.csv", hazop_rows), ("lopa.xlsx", lopa_rows)):
            write(path := Path(folder, name), rows(random.Random(1)))
            runs = [json.loads(subprocess.check_output([sys.executable, __file__, path])) for _ in range(3)]
            bare, read, computed, memory = map(min, zip(*runs, strict=True))
            print(f"{name:<18}{bare:>11.2f} s{read:>7.2f} s{computed:>8.2f} s{memory:>7.0f} MB")


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1])))) if sys.argv[1:] else main()
