"""Open the workbench from a copy of this repository, after installing what it needs beside this file.

It takes the arguments of `hazardline serve`. It runs before anything is installed, on whatever Python the
user has, so it keeps to the standard library and to syntax that old versions can read.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = ENVIRONMENT / "installed-from"
STUDIES = Path.home() / "Hazardline studies"
"""Apart from the program, so that replacing the program's folder with a newer one loses no study."""


def install() -> None:
    """Do nothing, unless the dependencies, the Python or this folder's place have changed."""
    wanted = f"{HERE}\n{sys.version}\n".encode() + (HERE / "pyproject.toml").read_bytes()
    if INSTALLED.is_file() and INSTALLED.read_bytes() == wanted:
        return
    print("Installing Hazardline. This needs the internet, and takes a few minutes.", flush=True)
    venv.create(ENVIRONMENT, symlinks=os.name != "nt", with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--editable", str(HERE)], check=True)
    INSTALLED.write_bytes(wanted)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        print("Hazardline needs Python 3.11 or later. Install it from python.org.", file=sys.stderr)
        return 2
    try:
        install()
        STUDIES.mkdir(exist_ok=True)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"Hazardline could not be installed: {error}", file=sys.stderr)
        return 2
    if arguments and not arguments[0].startswith("-"):
        arguments = [str(Path(arguments[0]).resolve()), *arguments[1:]]
    try:
        return subprocess.call([str(PYTHON), "-m", "hazardline", "serve", *arguments], cwd=STUDIES)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
