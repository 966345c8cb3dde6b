"""Start the launcher twice: the first time it installs, and both times the workbench answers."""

import os
import signal
import subprocess
import sys
import urllib.request
from pathlib import Path


def launch():
    """What it printed before the address, once the page has been fetched."""
    words = [sys.executable, sys.argv[1], "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, start_new_session=True) as launcher:
        try:
            printed = ""
            while "http://127.0.0.1" not in (line := launcher.stdout.readline()):
                assert line, printed
                printed += line
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with opener.open(line.strip(), timeout=30) as answer:
                assert b"Hazardline" in answer.read()
            return printed
        finally:
            os.killpg(launcher.pid, signal.SIGTERM)


assert ["Installing" in launch() for _ in range(2)] == [True, False]
assert (Path.home() / "Hazardline studies").is_dir()
print("It works.")
