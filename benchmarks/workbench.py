"""The workbench on a made-up study of 5,000 rows: opening a worksheet, and saving edits.

`hazardline serve` runs as a process of its own, and Chromium is driven by real key presses. An edit is
timed in the page, from the key that ends it until the saved results are in the document.
"""

import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "web"))

from serving import launch

ROWS, EDITS, OPENINGS = 5000, 100, 5

WATCH = """() => {
    window.times = [];
    const state = document.querySelector(".save-state");
    let began = 0;
    addEventListener("keydown", (event) => (began = event.timeStamp), true);
    new MutationObserver(() => state.textContent === "Saved" && times.push(performance.now() - began))
        .observe(state, { characterData: true, subtree: true });
}"""
PAINTED = """() => new Promise((done) => {
    const painted = () => setTimeout(() => done(performance.now()));
    const look = () => (document.querySelector("tr[data-row]") ? painted() : requestAnimationFrame(look));
    requestAnimationFrame(look);
})"""
# Waiting within the page takes no processor time from the server, as asking again and again would.
SAVED = """(count) => new Promise((done, fail) => {
    setTimeout(() => fail(new Error(`edit ${count} was not saved`)), 30000);
    const look = () => (times.length > count ? done() : setTimeout(look, 25));
    look();
})"""


def study(sheets):
    """With 250 safeguards, 500 actions, and 50 LOPAs on 25 designed functions."""
    chance = random.Random(1)
    lines = ["format: 1", "title: Made-up plant", "worksheets:"]
    for row in range(ROWS):
        if row % (ROWS // sheets) == 0:
            lines += [f"  N{row}:", "    method: hazop", "    sil_method: barrier-matrix", "    rows:"]
        fields = {
            "parameter": ("flow", "pressure", "level", "temperature")[row // 12 % 4],
            "guideword": ("more", "less")[row // 6 % 2],
            "cause": f"Control valve FV-{row // 2} fails open after a loss of instrument air",
            "consequence": f"Vessel V-{row} is overfilled, and liquid reaches the flare header",
            "severity": f"{{health: {chance.randint(1, 4)}, environment: 2, property: 3}}",
            "likelihood": chance.randint(1, 4),
            "safeguards": f"[SG-{row // 20}, {{text: Operator rounds}}]",
            "actions": f"[A{row // 10}]",
        }
        lines += [f"      R{row}:", *(f"        {key}: {value}" for key, value in fields.items())]
    groups = "{{s: {{role: sensor, channels: [LS-{0}]}}, v: {{role: final, channels: [XV-{0}]}}}}"
    cause = "{{c: {{row: R{0}, frequency: 0.1 /yr, layers: [SG-{1}]}}}}"
    sections = {
        "safeguards": (f"SG-{n}: {{name: Relief valve {n}, kind: relief, pfd: 0.01}}" for n in range(250)),
        "actions": (f"A{n}: {{text: Review the design, owner: Process}}" for n in range(500)),
        "equipment": (f"{tag}-{n}: {{lambda_du: 5e-7 /h}}" for n in range(25) for tag in ("LS", "XV")),
        "sifs": (
            f"SIF-{n}: {{test_interval: 1 yr, mttr: 8 h, groups: {groups.format(n)}}}" for n in range(25)
        ),
        "lopa": (
            f"L{n}: {{tolerable: 1e-5 /yr, sif: SIF-{n // 2}, causes: {cause.format(100 * n, 5 * n)}}}"
            for n in range(50)
        ),
    }
    for name, items in sections.items():
        lines += [f"{name}:", *(f"  {item}" for item in items)]
    return "\n".join(lines) + "\n"


def edit(page, number, rows):
    """In turn: a text, a rating that changes risk and SIL, a new row, and an undo of it."""
    sort = number % 4
    if sort < 3:
        field = "likelihood" if sort == 1 else "consequence"
        page.evaluate("to => location.hash = to", f"#/item/R{number * 37 % rows}?at={field}")
        page.wait_for_selector(f'tr[data-row="R{number * 37 % rows}"] #cursor')
    page.wait_for_timeout(150)  # As quick a typist as there is.
    if sort == 0:
        page.keyboard.insert_text(f"A new consequence, number {number}")
    page.keyboard.press(("Enter", "5", "Alt+q", "Control+z")[sort])
    page.evaluate(SAVED, number)
    page.keyboard.press("Enter" if sort == 1 else "Shift")


def measure(browser, sheets):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "study.yaml").write_text(study(sheets))
        began = time.perf_counter()
        words = [sys.executable, "-m", "hazardline", "serve", folder, "--port", "0", "--no-browser"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = next(found[0] for line in server.stdout if (found := re.search(r"http\S+", line)))
                start = time.perf_counter() - began
                openings = []
                for _ in range(OPENINGS):
                    page = browser.new_page(viewport={"width": 1366, "height": 768})
                    time.sleep(1)  # The browser is still starting its own processes.
                    page.goto(f"{address}#/item/N0", wait_until="commit")
                    openings.append(page.evaluate(PAINTED) / 1000)
                    if len(openings) < OPENINGS:
                        page.close()
                page.evaluate(WATCH)
                for number in range(EDITS):
                    edit(page, number, ROWS // sheets)
                times = page.evaluate("times")
                page.close()
            finally:
                server.kill()
        assert Path(folder, "study.yaml").read_text().count("A new consequence") == EDITS // 4
    return (
        start,
        statistics.median(openings),
        max(openings),
        statistics.median(times),
        statistics.quantiles(times, n=20)[-1],
    )


def main():
    print("| Study | Server start | Open, median | Open, worst | Edit, median | Edit, 95th percentile |")
    print("|---|---:|---:|---:|---:|---:|")
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for name, sheets in (("50 worksheets of 100 rows", 50), ("One worksheet of 5,000 rows", 1)):
            start, usual, worst, median, high = measure(browser, sheets)
            print(f"| {name} | {start:.1f} s | {usual:.2f} s | {worst:.2f} s", end=" ")
            print(f"| {median:.0f} ms | {high:.0f} ms |", flush=True)


if __name__ == "__main__":
    main()
