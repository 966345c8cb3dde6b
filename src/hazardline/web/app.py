"""The workbench's routes. `guards.Guards` stands before them all."""

import base64
import json
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Annotated, Any

from fastapi import APIRouter, Body, Depends, FastAPI, Request, Response
from pydantic import BaseModel

from hazardline.core.findings import Mistake
from hazardline.study.editing.edits import Conflict, Edit, Unreadable
from hazardline.study.editing.values import Refused
from hazardline.study.results import Results, evaluate_with
from hazardline.web import forms, items, outputs, start, uploads, views, working
from hazardline.web.desk import Desk

# Stated here, since the registry of some Windows machines calls JavaScript text/plain.
_MEDIA_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}

api = APIRouter(prefix="/api")


def application(desk: Desk, token: str) -> FastAPI:
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.desk = desk
    app.include_router(api)
    folder = files("hazardline.web") / "static"
    assets = dict(_assets(folder, ""))

    @app.get("/")
    def page() -> Response:
        # Named at once, the modules and the study load side by side, and not each after what imports it.
        early = [
            f'<link rel="preload" as="fetch" crossorigin href="/TOKEN/api/{name}">'
            for name in ("study", "forms")
        ]
        early += [
            f'<link rel="modulepreload" href="/TOKEN/static/{name}">'
            for name in assets
            if name.endswith(".js")
        ]
        html = (folder / "index.html").read_text(encoding="utf-8").replace("<!-- MODULES -->", "".join(early))
        return Response(html.replace("TOKEN", token), media_type="text/html")

    @app.get("/static/{name:path}")
    async def asset(name: str) -> Response:
        if name not in assets:
            return Response(status_code=404)
        # The address holds the token, so what a browser keeps is never used after a restart.
        kept = {"Cache-Control": "private, max-age=86400"}
        return Response(assets[name].read_bytes(), 200, kept, _MEDIA_TYPES[name.rpartition(".")[2]])

    for sort in (Refused, Mistake, OSError):
        app.add_exception_handler(sort, _failure)
    return app


def _assets(folder: Traversable, prefix: str) -> Iterator[tuple[str, Traversable]]:
    for entry in folder.iterdir():
        if entry.is_dir():
            yield from _assets(entry, f"{prefix}{entry.name}/")
        elif entry.name.rpartition(".")[2] in _MEDIA_TYPES:
            yield prefix + entry.name, entry


def _json(data: object, status: int = 200) -> Response:
    return _answer(json.dumps(data), status)


def _answer(text: str, status: int = 200) -> Response:
    return Response(text, status, media_type="application/json")


async def _failure(_request: Request, error: Exception) -> Response:
    """503 tells the page to keep an edit and try it again."""
    if isinstance(error, OSError):
        return _json({"message": f"The study's folder cannot be written to: {error.strerror or error}."}, 503)
    return _json({"message": items.without_lines(str(error))}, 503 if isinstance(error, Unreadable) else 400)


async def _desk(request: Request) -> Any:
    return request.app.state.desk


Open = Annotated[Desk, Depends(_desk)]
Upload = Annotated[bytes, Body(media_type="application/octet-stream")]


class Batch(BaseModel):
    id: str
    since: int
    edits: list[Edit]


@api.get("/forms")
def get_forms() -> Response:
    return _json(forms.catalogue())


@api.get("/study")
def get_study(desk: Open, since: int | None = None) -> Response:
    with desk.lock:
        if desk.workspace is None:
            return _json({"start": start.choices(desk)})
        desk.workspace.refresh()
        return _answer(desk.mirror.changes(since))


@api.post("/edits")
def post_edits(desk: Open, batch: Batch) -> Response:
    with desk.study() as workspace:
        try:
            if not desk.has_saved(batch.id):
                workspace.apply(batch.edits)
        except Conflict as conflict:
            found = vars(conflict) | {"theirs": items.wired(conflict.theirs)}
            return _answer(desk.mirror.changes(batch.since, conflict=found), 409)
        desk.note_saved(batch.id)
        return _answer(desk.mirror.changes(batch.since))


@contextmanager
def _results(desk: Desk, id: str | None = None) -> Iterator[Results]:
    with desk.study() as workspace:
        if id is not None and id not in workspace.study._entries:
            raise Refused(f"There is no item {id}.")
        desk.handles.follow(workspace.revision)
        yield workspace.evaluation.results


@api.get("/overview")
def get_overview(desk: Open) -> Response:
    with _results(desk) as results:
        return _json(views.overview(results, desk.handles))


@api.get("/item")
def get_item(desk: Open, id: str) -> Response:
    with _results(desk, id) as results:
        return _json(views.item_view(results, id, desk.handles))


@api.get("/bow-tie")
def get_bow_tie(desk: Open, id: str) -> Response:
    with _results(desk, id) as results:
        return _json(views.bow_tie(results, id))


@api.post("/users")
def post_users(desk: Open, ids: Annotated[list[str], Body(embed=True)]) -> Response:
    with desk.study() as workspace:
        return _json(workspace.users(ids))


@api.get("/working")
def get_working(desk: Open, path: str = "", handle: str = "") -> Response:
    with _results(desk) as results:
        if not handle:
            return _json(working.of_result(results, path))
        if found := desk.handles.find(handle):
            return _json(working.of_term(results, *found))
        raise Refused("The study has changed since that figure was shown. Try it again.")


class WhatIf(BaseModel):
    changes: list[tuple[str, Any]]
    without: list[str]


@api.post("/what-if")
def post_what_if(desk: Open, asked: WhatIf) -> Response:
    with _results(desk) as results:
        return _json(outputs.what_if(results, dict(asked.changes), asked.without))


@api.get("/reports")
def get_reports(desk: Open) -> Response:
    with _results(desk) as results:
        return _json(outputs.report_choices(results))


@api.get("/download")
def get_download(desk: Open, suffix: str, part: str | None = None, export: bool = False) -> Response:
    """From a fresh reading of the files, as the command line would make it. Edits go on meanwhile."""
    with desk.study() as workspace:
        workspace.refresh(thorough=True)
        study, options = workspace.assembled(), workspace.evaluation.engine.options
    results = evaluate_with(study, options)
    made = (
        outputs.export(results, suffix, workspace.folder.path)
        if export
        else outputs.report(results, suffix, part)
    )
    return _json({"name": made.name, "notes": made.notes, "data": base64.b64encode(made.data).decode()})


@api.post("/files")
def post_file(desk: Open, item: str, name: str, content: Upload) -> Response:
    with desk.study() as workspace:
        if item not in workspace.homes:
            raise Refused(f"There is no item {item}.")
        beside = workspace.files[workspace.homes[item].file].path
        return _json({"name": uploads.store(workspace.folder, beside, name, content)})


class Beginning(BaseModel):
    name: str = ""
    preset: str | None = None
    mapping: dict[str, Any] | None = None


@contextmanager
def _unopened(desk: Desk) -> Iterator[None]:
    with desk.lock:
        if desk.workspace is not None:
            raise Refused("A study is open already. Reload the page to see it.")
        yield


@api.post("/upload")
def post_upload(desk: Open, name: str, content: Upload) -> Response:
    with _unopened(desk):
        start.take_upload(desk, name, content)
        return _json(start.understood(desk, None, None))


@api.post("/start/{how}")
def post_start(desk: Open, how: str, asked: Beginning) -> Response:
    with _unopened(desk):
        if how == "understand":
            return _json(start.understood(desk, asked.mapping, asked.preset))
        if how == "import":
            start.import_upload(desk, asked.mapping, asked.preset)
        elif how == "new":
            start.new_study(desk, asked.name, asked.preset or "")
        elif how == "example":
            start.from_example(desk, asked.name)
        else:
            start.open_study(desk, asked.name)
        return _json({})
