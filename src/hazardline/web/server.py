"""Run the workbench on this computer's loopback address."""

from __future__ import annotations

import asyncio
import os
import secrets
import socket

import uvicorn

from hazardline.web.app import application
from hazardline.web.desk import Desk
from hazardline.web.guards import Guards

USUAL_PORT = 8765
"""The browser keeps unsaved edits by port, so the same one lets them be saved after a restart."""


class Server(uvicorn.Server):
    def __init__(self, desk: Desk, port: int | None = None) -> None:
        """Starts to listen, and raises OSError if it cannot. With no `port`, any free one will do."""
        try:
            self._listener = _listen(USUAL_PORT if port is None else port)
        except OSError:
            if port is not None:
                raise
            self._listener = _listen(0)
        self.port: int = self._listener.getsockname()[1]
        self.token = secrets.token_hex(16)
        guarded = Guards(application(desk, self.token), self.token, self.port)
        config = uvicorn.Config(
            guarded,
            log_level="error",
            access_log=False,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=5,
        )
        super().__init__(config)

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.port}/?token={self.token}"

    def serve_until_stopped(self) -> None:
        # Windows' usual loop prints a traceback whenever a browser drops a connection.
        with self._listener, asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(self.serve([self._listener]))


def _listen(port: int) -> socket.socket:
    # Only with the protocol named does asyncio turn off Nagle's delay, which would add 40 ms to each edit.
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        # On Windows SO_REUSEADDR would let another program take the port over.
        option = getattr(socket, "SO_EXCLUSIVEADDRUSE" if os.name == "nt" else "SO_REUSEADDR")
        listener.setsockopt(socket.SOL_SOCKET, option, 1)
        listener.bind(("127.0.0.1", port))
        listener.listen()
    except OSError:
        listener.close()
        raise
    return listener
