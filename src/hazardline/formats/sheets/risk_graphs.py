"""Rows that walk the risk graph, with its classes C, F, P and W."""

from __future__ import annotations

import re

from hazardline.formats.draft import Draft, fields_at, record
from hazardline.formats.sheets import cells
from hazardline.formats.sheets.table import Record, Table

_CLASSES = {"severity": "C[A-D1-4]", "exposure": "F[AB12]", "avoidance": "P[AB12]", "likelihood": "W[1-3]"}
_LETTERS = str.maketrans("1234", "ABCD")


def graph_role(samples: list[str]) -> str | None:
    """The role of a column whose cells are all classes of the risk graph, such as FA and FB."""
    codes = {cells.graded(text).code.upper() for text in samples}
    return next(
        (
            role
            for role, form in _CLASSES.items()
            if codes and all(re.fullmatch(form, code) for code in codes)
        ),
        None,
    )


def is_graph(table: Table) -> bool:
    return all((column := table.one(role)) and graph_role(column.samples) == role for role in _CLASSES)


def add_risk_graph(table: Table, row: Record, id: str, sil: str | None, draft: Draft) -> bool:
    """Give a row its risk graph, with the sheet's SIL as recorded. False if it lacks the classes."""
    codes = {role: cells.graded(row.text(table.one(role))).code.upper() for role in _CLASSES}
    if not (codes["severity"] and codes["likelihood"]):
        return False
    place = table.place(row, table.one("severity"))
    consequence, occupancy, avoidance = (
        None if cells.is_blank(codes[role]) else codes[role].translate(_LETTERS)
        for role in ("severity", "exposure", "avoidance")
    )
    health = fields_at(place, consequence=consequence, occupancy=occupancy, avoidance=avoidance)
    graph = fields_at(place, row=id, demand=codes["likelihood"], health=health)
    if sil:
        record(graph, "sil", sil, table.place(row, table.one("sil")))
    draft.add("risk_graphs", draft.ids.claim(f"{id} graph"), graph, place)
    return True
