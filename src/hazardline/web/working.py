"""The working behind a number, as data for the page."""

from __future__ import annotations

from typing import Any

from hazardline.core.working import Input, Named
from hazardline.study.explaining import Part, Tracer, explain, given
from hazardline.study.results import Results
from hazardline.web.items import without_lines


def of_result(results: Results, path: str) -> dict[str, Any]:
    """`path` is ``ID`` or ``ID/result``. Raises `Mistake` if it names nothing."""
    explanation = explain(results, path)
    return {
        "item": explanation.entry.id,
        "results": list(explanation.results.items()),
        "parts": [_part(part) for part in explanation.parts],
    }


def of_term(results: Results, term: Named, owner: str | None) -> dict[str, Any]:
    """`owner` is the item on whose page the figure stood."""
    entries = results.study._entries
    own = term.origin.item if isinstance(term, Input) else getattr(term, "item", None)
    id = next((id for id in (own, owner) if id in entries), None) or next(iter(entries))
    if isinstance(term, Input):
        parts = [Part(entries[id], inputs=[given(term, results)])]
    else:
        tracer = Tracer(results)
        tracer.trace(id, [term])
        parts = [part for part in tracer.parts.values() if part.inputs or part.lines]
    return {"item": id, "results": [[term.label, term.show()]], "parts": [_part(part) for part in parts]}


def _part(part: Part) -> dict[str, Any]:
    return {
        "item": part.entry.id,
        "variant": part.variant,
        "inputs": [each._asdict() | {"place": None} for each in part.inputs],
        "lines": [line._asdict() for line in part.lines],
        "reasons": [without_lines(reason) for reason in part.reasons],
    }
