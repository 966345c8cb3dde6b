"""`hazardline serve` as a process of its own."""

import contextlib
import ctypes
import os
import re
import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
import xlsxwriter
from serving import api
from using import expect, press

from hazardline import examples
from hazardline.cli.main import main
from hazardline.web import server


@contextlib.contextmanager
def running(study, **options):
    words = [sys.executable, "-m", "hazardline", "serve", str(study), "--port", "0", "--no-browser"]
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    ) as process:
        try:
            address = next(
                found
                for line in process.stdout
                if (found := re.search(r"127.0.0.1:(\d+)/\?token=(\w+)", line))
            )
            yield process, int(address[1]), address[2]
        finally:
            process.kill()


def note(text):
    return {
        "id": str(time.time()),
        "since": 0,
        "edits": [{"op": "set", "item": "T4", "path": ["notes"], "value": text}],
    }


@pytest.mark.skipif(os.name == "nt", reason="the signal is POSIX's")
def test_it_prints_its_address_keeps_crlf_in_the_c_locale_and_stops_quietly(tmp_path):
    path = examples.write("tank-overfill", tmp_path / "Säkerhet 1")
    path.write_bytes(before := path.read_bytes().replace(b"\n", b"\r\n"))
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with running(path.parent, env=os.environ | {"LC_ALL": "C"}, preexec_fn=restore) as (process, port, token):
        assert api(port, token, "edits", note("λ är låg"))[0] == 200
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (0, "")
    assert (
        path.read_bytes().replace("        notes: λ är låg\r\n".encode(), b"") == before != path.read_bytes()
    )


@pytest.mark.skipif(sys.platform != "linux", reason="permissions are set as Linux sets them")
def test_a_read_only_folder_can_be_looked_at_and_an_edit_is_answered_with_the_reason(tmp_path):
    path = examples.write("tank-overfill", tmp_path / "study")
    before = path.read_bytes()
    path.parent.chmod(0o555)

    def obey_permissions():
        # prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE), for the child alone.
        if os.geteuid() == 0 and ctypes.CDLL(None).prctl(24, 1, 0, 0, 0):
            raise PermissionError

    with running(path, preexec_fn=obey_permissions) as (_, port, token):
        assert api(port, token, "study")[1]["title"] == "Petrol tank overfill"
        status, answer = api(port, token, "edits", note("x"))
        assert (status, path.read_bytes()) == (503, before)
        assert "Permission denied" in answer["message"]
        path.parent.chmod(0o755)
        assert api(port, token, "edits", note("x"))[0] == 200


@pytest.mark.parametrize(
    ("name", "said"),
    [("none.yaml", "There is no file"), ("trees.xml", "under `models`"), ("notes.docx", ".xlsx")],
)
def test_what_cannot_be_served_is_refused_with_a_way_on(tmp_path, capsys, name, said):
    for each in ("trees.xml", "notes.docx"):
        (tmp_path / each).write_text("<a/>")
    assert main(["serve", str(tmp_path / name), "--no-browser"]) == 2
    assert said in capsys.readouterr().err


def test_a_port_that_is_taken_is_refused(serve, capsys):
    served = serve("tank-overfill")
    assert main(["serve", str(served.file), "--port", str(served.port), "--no-browser"]) == 2
    assert "Choose another --port" in capsys.readouterr().err


def test_a_second_workbench_says_so_and_both_keep_each_others_edits(serve, capsys, monkeypatch):
    first = serve("tank-overfill")
    with monkeypatch.context() as patch:
        patch.setattr(server, "USUAL_PORT", first.port)
        patch.setattr(server.Server, "serve_until_stopped", lambda self: self._listener.close())
        assert main(["serve", str(first.file), "--no-browser"]) == 0
    assert f"Port {first.port} is taken, so another workbench may be running" in capsys.readouterr().out
    second = serve(True)
    assert first.api("edits", note("first"))[0] == 200
    status, answer = second.api("edits", note("second"))
    assert (status, answer["conflict"]["theirs"]) == (409, "first")


def test_a_spreadsheet_opens_on_how_it_was_understood(tmp_path, visit):
    with xlsxwriter.Workbook(path := tmp_path / "Old HAZOP.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Deviation", "Cause", "Consequence", "Safeguards"])
        sheet.write_row(1, 0, ["No flow", "Pump stops", "Overheats", "Alarm"])
    with running(path) as (_, port, token):
        page = visit(SimpleNamespace(port=port, address=f"http://127.0.0.1:{port}/?token={token}"))
        expect(page.get_by_label("Column B of")).to_have_value("cause")
        press(page, "Import")
        expect(page.locator(".menu")).to_be_attached()
        page.get_by_role("link", name="Studies").click()
        expect(page.get_by_role("heading", name="Your studies")).to_be_visible()
    assert "Pump stops" in (tmp_path / "old-hazop" / "study.yaml").read_text(encoding="utf-8")
