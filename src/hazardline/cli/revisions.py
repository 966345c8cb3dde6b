"""A study as git holds it in some revision."""

from __future__ import annotations

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path, PurePosixPath

from hazardline.cli.main import Refusal
from hazardline.formats.readers import READERS

_WANTED = {*READERS, ".geojson", ".json", ".kml", ".kmz", ".txt", ".png", ".jpg", ".jpeg"}
"""Studies, and what they may point to."""


def why_no_revision(name: str, near: Path) -> str | None:
    """None if it is one. git may be missing, or distrust a folder on a shared drive."""
    try:
        _git(_folder(near), "rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{commit}}")
    except Refusal as refusal:
        return str(refusal)
    return None


def path_in(revision: str, path: str) -> Path:
    """``REVISION:PATH`` starts at the repository's root, as in git, or else in the current folder."""
    try:
        _git(Path(), "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}:{path}")
        return Path(path) if path.startswith(("./", "../")) else _root(Path()) / path
    except Refusal:
        return Path(path)


def _root(folder: Path) -> Path:
    return Path(os.fsdecode(_git(folder, "rev-parse", "--show-toplevel").strip(b"\r\n")))


@contextmanager
def checked_out(revision: str, path: Path) -> Iterator[Path]:
    """Where to read `path` as it was. Within, the working directory is a copy of the repository's root.

    Places then read as paths in the repository. The repository itself is not touched.
    """
    root = _root(_folder(path))
    if not path.resolve().is_relative_to(root.resolve()):
        raise Refusal(f"{path} leads out of the repository at {root}. Name the study where it really is.")
    inner = PurePosixPath(path.resolve().relative_to(root.resolve()).as_posix())
    commit = (
        _git(root, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}").decode().strip()
    )
    folder = inner.parent if inner.suffix.lower() in READERS else inner
    listing = _git(root, "--literal-pathspecs", "ls-tree", "-r", "-z", commit, "--", str(folder))
    blobs = {}
    for line in listing.decode("utf-8", "replace").split("\0")[:-1]:
        about, name = line.split("\t", 1)
        mode, _, blob = about.split()
        file = PurePosixPath(name)
        # Read as this system reads it, a name must stay within the copy.
        is_within = ".." not in Path(name).parts and not Path(name).anchor
        if mode.startswith("100") and file.suffix.lower() in _WANTED and is_within:
            blobs[file] = blob
    if not any(file == inner or inner in file.parents for file in blobs):
        raise Refusal(f"Revision {revision} has no study at {inner}.")
    contents = _git(root, "cat-file", "--batch", given="".join(f"{blob}\n" for blob in blobs.values()))
    with tempfile.TemporaryDirectory(prefix="hazardline-", ignore_cleanup_errors=True) as temporary:
        # An untitled study is called after its folder.
        copy = Path(temporary, root.name)
        at = 0
        for file in blobs:
            start = contents.index(b"\n", at) + 1
            size = int(contents[at:start].split()[2])
            Path(copy, file).parent.mkdir(parents=True, exist_ok=True)
            Path(copy, file).write_bytes(contents[start : start + size])
            at = start + size + 1
        with chdir(copy):
            yield Path(inner)


def _folder(path: Path) -> Path:
    """The nearest that exists: the study may have been moved or deleted since."""
    return next(folder for folder in (path.absolute(), *path.absolute().parents) if folder.is_dir())


def _git(folder: Path, *words: str, given: str = "") -> bytes:
    try:
        done = subprocess.run(
            ["git", *words], cwd=folder, input=given.encode(), capture_output=True, check=False
        )
    except OSError as error:
        raise Refusal(f"git cannot be run ({error.strerror}), so only paths can be compared.") from None
    if done.returncode:
        complaint = done.stderr.decode("utf-8", "replace").strip()
        raise Refusal(complaint and f"git says: {complaint}")
    return done.stdout
