"""A workbench and a browser for tests and benchmarks."""

import contextlib
import http.client
import json
import os
import shutil
import threading
import uuid

from hazardline.web.desk import Desk
from hazardline.web.server import Server

QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


class Served:
    """A workbench on a free port, in a thread of this process."""

    def __init__(self, folder, study=None, port=0):
        self.desk = Desk(folder)
        if study:
            self.desk.open(study)
        self.server = Server(self.desk, port)
        self.address, self.port, self.token = self.server.address, self.server.port, self.server.token
        self.thread = threading.Thread(target=self.server.serve_until_stopped)
        self.thread.start()

    def stop(self):
        self.server.should_exit = True
        self.thread.join()

    def request(self, method, path, body=None, **headers):
        return request(self.port, method, path, body, **headers)

    def api(self, route, body=None):
        return api(self.port, self.token, route, body)

    def edit(self, *edits):
        return self.api("edits", {"id": uuid.uuid4().hex, "since": 0, "edits": edits})


def request(port, method, path, body=None, **headers):
    """The status, headers and body of the answer. A header's name has _ for -."""
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request(
            method, path, body, {name.replace("_", "-"): text for name, text in headers.items()}
        )
        answer = connection.getresponse()
        return answer.status, answer.headers, answer.read()


def api(port, token, route, body=None):
    """The status and the data of a request as the page would make it."""
    is_file = isinstance(body, bytes)
    status, _, answer = request(
        port,
        "GET" if body is None else "POST",
        f"/{token}/api/{route}",
        body if body is None or is_file else json.dumps(body),
        Origin=f"http://127.0.0.1:{port}",
        Content_Type="application/octet-stream" if is_file else "application/json",
    )
    return status, json.loads(answer)


def launch(playwright):
    """The system's Chromium or Chrome, or else Playwright's own."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return playwright.chromium.launch(
        executable_path=next(filter(None, map(shutil.which, names)), None), args=QUIET
    )
