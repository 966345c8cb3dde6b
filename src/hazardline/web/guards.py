"""What every request must pass before the application sees it, and what every answer carries."""

from __future__ import annotations

import secrets
from urllib.parse import parse_qs

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_MEGABYTES = 32
"""Of one request, be it an uploaded file or a paste."""

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types drawing"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    # Not "no-referrer", under which some browsers send "Origin: null" with the page's own edits.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guards:
    """The page is ``/?token=TOKEN``, and all else lies under ``/TOKEN/``.

    No cookie is used, since a browser would send it to every other port of this computer too.
    """

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self.app, self.token = app, token
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        _, first, *rest = scope["path"].split("/", 2) if scope["path"].startswith("/") else ("", "")
        token = first or parse_qs(scope["query_string"].decode("latin-1")).get("token", [""])[0]
        if refusal := self._refusal(scope["method"], Headers(scope=scope), token):
            await PlainTextResponse(refusal[1], refusal[0])(scope, receive, send_guarded)
        else:
            await self.app({**scope, "path": "/" + "".join(rest)}, receive, send_guarded)

    def _refusal(self, method: str, headers: Headers, token: str) -> tuple[int, str] | None:
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        if host not in self.hosts:
            return 403, "Hazardline answers only at the address that it printed."
        if origin != f"http://{host}" and (origin is not None or method != "GET"):
            return 403, "Hazardline takes requests only from its own page."
        if not secrets.compare_digest(token.encode("utf-8", "replace"), self.token.encode()):
            return 403, "Open the address that `hazardline serve` printed. It is new at each start."
        if method == "GET":
            return None
        # The server reads no more than the stated length, so that is a true limit.
        length = headers.get("content-length", "")
        if "transfer-encoding" in headers or not length.isdecimal():
            return 411, "The request must state its length."
        if int(length) > MOST_MEGABYTES * 2**20:
            return 413, f"That is larger than the limit of {MOST_MEGABYTES} MB."
        return None
