"""`hazardline run --report`: what it writes, and what it refuses to lose."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest
from PIL import Image
from report_support import SUFFIXES, pdf, text_of
from support import capped, example

from hazardline.cli.main import main

TANK = str(example("tank-overfill"))


def test_one_run_writes_several_formats_and_keeps_json_clean(tmp_path, capsys):
    paths = [tmp_path / "ny mapp" / f"Åtgärder{suffix.upper()}" for suffix in SUFFIXES]
    flags = [word for path in paths for word in ("--report", str(path))]
    assert main(["run", TANK, "--json", "--part", "actions", "--paper", "Letter", *flags]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["format"] == 1
    for path in paths:
        assert str(path) in err
        assert "Terminal manager" in text_of(path.read_bytes(), path.suffix.lower())
    assert round(pdf(paths[2].read_bytes()).pages[0].mediabox.width) == 612


def test_a_what_if_says_so_on_every_page(tmp_path):
    assert main(["run", TANK, "--set", "SIF-1/test_interval=2 yr", "--report", str(tmp_path / "r.pdf")]) == 0
    cover, *pages = (page.extract_text() for page in pdf((tmp_path / "r.pdf").read_bytes()).pages)
    assert "This is a what-if" in cover and "SIF-1/test_interval = 2 yr" in " ".join(cover.split())
    assert all("WHAT-IF" in page for page in pages)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--report", "r.doc"], "must end in .docx"),
        (["--part", "actions"], "Add --report"),
        (["--report", "r.html", "--part", "SIF1"], "Did you mean 'SIF-1'"),
        (["--report", "r.pdf", "--template", TANK], "is for Word"),
        (["--report", "r.docx", "--template", TANK], "not a Word file"),
        (["--report", "r.docx", "--logo", "none.png"], "no such file"),
    ],
)
def test_what_cannot_work_is_refused_and_writes_nothing(flags, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["run", TANK, *flags]) == 2
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_report_never_replaces_its_template_or_its_study(tmp_path, capsys):
    template, book = str(tmp_path / "house.docx"), str(tmp_path / "study.xlsx")
    assert main(["run", TANK, "--part", "actions", "--report", template]) == 0
    shutil.copy(template, book)
    before = Path(template).read_bytes()
    assert main(["run", TANK, "--template", template, "--report", template]) == 2
    assert main(["run", book, "--report", book]) == 2
    assert capsys.readouterr().err.count("is one of the inputs") == 2
    assert Path(template).read_bytes() == Path(book).read_bytes() == before


def test_a_file_that_is_open_in_word_gets_a_plain_message_and_the_others_are_written(
    tmp_path, monkeypatch, capsys
):
    """Windows answers with "access is denied" when a file that is held open is to be replaced."""
    held, free, replace = tmp_path / "r.docx", tmp_path / "r.html", Path.replace
    held.write_bytes(b"earlier")

    def as_on_windows(draft, target):
        if target.suffix == ".docx":
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert main(["run", TANK, "--part", "actions", "--report", str(held), "--report", str(free)]) == 2
    assert "If it is open in Word, Excel or a PDF reader, close it" in capsys.readouterr().err
    assert held.read_bytes() == b"earlier"
    assert sorted(tmp_path.iterdir()) == [held, free]


def test_a_full_disk_leaves_the_earlier_report_whole(tmp_path, monkeypatch, capsys):
    (path := tmp_path / "r.html").write_bytes(b"earlier")

    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    assert main(["run", TANK, "--report", str(path)]) == 2
    assert "No space left on device" in capsys.readouterr().err
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"earlier", [path])


def test_a_template_that_unpacks_too_far_and_a_logo_of_too_many_pixels_are_refused(tmp_path):
    template, logo = tmp_path / "house.docx", tmp_path / "logo.png"
    with zipfile.ZipFile(template, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        packed.writestr("word/document.xml", bytes(51 * 2**20))
    Image.new("1", (10_000, 10_000)).save(logo)
    for flag, path in (("--template", template), ("--logo", logo)):
        done = capped("run", TANK, flag, path, "--report", tmp_path / "r.docx", megabytes=300)
        assert done.returncode == 2 and b"too large for a" in done.stderr
