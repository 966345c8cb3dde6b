"""Run every benchmark, one after the other, on an otherwise idle machine."""

import subprocess
import sys
from pathlib import Path

NAMES = ("scale", "sifs", "sampling", "sheets", "sites", "reports", "workbench", "trees")

failed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=False).returncode:
        failed.append(name)
sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
