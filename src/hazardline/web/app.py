"""The workbench's routes. `guards.Guards` stands before them all."""

import base64
import json
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Annotated, Any, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Body, Depends, FastAPI, Request, Response
from pydantic import BaseModel

from hazardline.core.findings import Mistake
from hazardline.study.editing.edits import Conflict, Edit, Unreadable
from hazardline.study.editing.values import Refused
from hazardline.study.results import Results, evaluate_with
from hazardline.web import forms, imports, items, outputs, start, uploads, views, working
from hazardline.web.desk import Desk, OpenStudy
from hazardline.web.imports import Import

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
    def page(study: str = "") -> Response:
        # Named at once, the modules and the study load side by side, and not each after what imports it.
        query = urlencode({"study": study})
        early = [
            f'<link rel="preload" as="fetch" crossorigin href="/TOKEN/api/{name}?{query}">'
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
        held = " A program may be holding the file open." if isinstance(error, PermissionError) else ""
        message = f"The study's folder cannot be written to: {error.strerror or error}.{held}"
        return _json({"message": message}, 503)
    return _json({"message": items.without_lines(str(error))}, 503 if isinstance(error, Unreadable) else 400)


async def _desk(request: Request) -> Any:
    return request.app.state.desk


async def _study(request: Request, study: str = "") -> Any:
    return request.app.state.desk.study(study)


AtDesk = Annotated[Desk, Depends(_desk)]
Open = Annotated[OpenStudy, Depends(_study)]
Upload = Annotated[bytes, Body(media_type="application/octet-stream")]


class Batch(BaseModel):
    id: str
    since: int
    edits: list[Edit]


@api.get("/forms")
def get_forms() -> Response:
    return _json(forms.catalogue())


@api.get("/study")
def get_study(desk: AtDesk, study: str = "", since: int | None = None) -> Response:
    if not desk.studies or (study and study not in desk.studies):
        return _json({"start": start.choices(desk) | {"upload": None if study else desk.offered}})
    with (opened := desk.study(study)).lock:
        opened.workspace.refresh()
        return _answer(opened.mirror.changes(since))


@api.post("/edits")
def post_edits(opened: Open, batch: Batch) -> Response:
    with opened.lock:
        try:
            if not opened.has_saved(batch.id):
                opened.workspace.apply(batch.edits)
        except Conflict as conflict:
            found = vars(conflict) | {"theirs": items.wired(conflict.theirs)}
            return _answer(opened.mirror.changes(batch.since, conflict=found), 409)
        opened.note_saved(batch.id)
        return _answer(opened.mirror.changes(batch.since))


@contextmanager
def _results(opened: OpenStudy, id: str | None = None) -> Iterator[Results]:
    with opened.lock:
        workspace = opened.workspace
        if id is not None and id not in workspace.study._entries:
            raise Refused(f"There is no item {id}.")
        opened.handles.follow(workspace.revision)
        yield workspace.evaluation.results


@api.get("/overview")
def get_overview(opened: Open) -> Response:
    with _results(opened) as results:
        return _json(views.overview(results, opened.handles))


@api.get("/verdicts")
def get_verdicts(opened: Open) -> Response:
    with _results(opened) as results:
        return _json(views.verdicts(results))


@api.get("/item")
def get_item(opened: Open, id: str) -> Response:
    with _results(opened, id) as results:
        return _json(views.item_view(results, id, opened.handles))


@api.get("/bow-tie")
def get_bow_tie(opened: Open, id: str) -> Response:
    with _results(opened, id) as results:
        return _json(views.bow_tie(results, id))


@api.post("/users")
def post_users(opened: Open, ids: Annotated[list[str], Body(embed=True)]) -> Response:
    with opened.lock:
        return _json([[id, items.wired(data)] for id, data in opened.workspace.users(ids).items()])


@api.get("/working")
def get_working(opened: Open, path: str = "", handle: str = "") -> Response:
    with _results(opened) as results:
        if not handle:
            return _json(working.of_result(results, path))
        if found := opened.handles.find(handle):
            return _json(working.of_term(results, *found))
        raise Refused("The study has changed since that figure was shown. Try it again.")


class WhatIf(BaseModel):
    changes: list[tuple[str, Any]]
    without: list[str]


@api.post("/what-if")
def post_what_if(opened: Open, asked: WhatIf) -> Response:
    changes = dict(asked.changes)
    with _results(opened) as results:
        shown = outputs.what_if(results, changes, asked.without)
        kept = [[id, items.wired(data)] for id, data in opened.workspace.written_with(changes).items()]
        return _json(shown | {"kept": kept})


@api.get("/reports")
def get_reports(opened: Open) -> Response:
    with _results(opened) as results:
        return _json(outputs.report_choices(results))


@api.get("/download")
def get_download(opened: Open, suffix: str, part: str | None = None, export: bool = False) -> Response:
    """From a fresh reading of the files, as the command line would make it. Edits go on meanwhile."""
    with opened.lock:
        (workspace := opened.workspace).refresh(thorough=True)
        study, options = workspace.assembled(), workspace.evaluation.engine.options
    results = evaluate_with(study, options)
    made = (
        outputs.export(results, suffix, workspace.folder.path)
        if export
        else outputs.report(results, suffix, part)
    )
    return _json({"name": made.name, "notes": made.notes, "data": base64.b64encode(made.data).decode()})


@api.post("/files")
def post_file(opened: Open, item: str, name: str, content: Upload) -> Response:
    with opened.lock:
        workspace = opened.workspace
        if item not in workspace.homes:
            raise Refused(f"There is no item {item}.")
        beside = workspace.files[workspace.homes[item].file].path
        return _json({"name": uploads.store(workspace.folder, beside, name, content)})


@api.post("/import/upload")
def post_upload(desk: AtDesk, name: str, content: Upload) -> Response:
    return _json({"upload": imports.take_upload(desk, name, content)})


@api.post("/import/understand")
def post_understand(desk: AtDesk, asked: Import, study: str = "", adds: bool = False) -> Response:
    """It `adds` to the open study, or else is to become a study of its own."""
    into = desk.study(study).workspace if adds else None
    return _json(imports.understood(desk, asked, into))


@api.post("/import/new")
def post_import(desk: AtDesk, asked: Import) -> Response:
    return _json({"key": imports.as_new_study(desk, asked)})


@api.post("/import/additions")
def post_additions(desk: AtDesk, opened: Open, asked: Import) -> Response:
    with opened.lock:
        return _json(imports.additions(desk, asked, opened.workspace))


class Beginning(BaseModel):
    name: str = ""
    preset: str = ""


@api.post("/start/{how}")
def post_start(desk: AtDesk, how: Literal["new", "example", "open"], asked: Beginning) -> Response:
    if how == "new":
        return _json({"key": start.new_study(desk, asked.name, asked.preset)})
    return _json({"key": (start.from_example if how == "example" else start.open_study)(desk, asked.name)})
