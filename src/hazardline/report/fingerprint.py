"""A fingerprint of a study's inputs, by which a printed report can be matched to its files."""

from __future__ import annotations

import hashlib
import json

from hazardline import __version__
from hazardline.core.items import Entry, terms_in
from hazardline.core.raw import scalars
from hazardline.core.shown_working import inputs
from hazardline.study.results import Results


def fingerprint(results: Results) -> str:
    """SHA-256 of what was read, not of the files' bytes: comments, layout and encoding do not count.

    Nor do the revisions, so that the report that was checked and the one that names its approver match.
    """
    study = results.study
    content = [
        sorted(study._header.items()),
        sorted(unread.text or "" for unread in study._unread),
        [
            [id, entry.kind.name, entry.parent, _content(entry, results)]
            for id, entry in sorted(study._entries.items())
        ],
    ]
    # Within an item the order stays, since it ranks classes and dates periods.
    return hashlib.sha256(json.dumps(content, default=str).encode()).hexdigest()


def footer(results: Results, digest: str | None = None) -> str:
    """For the foot of every page. Give the `digest` if it is at hand."""
    start = grouped(digest or fingerprint(results), 16)
    return f"Hazardline {__version__} · {results._engine.options.today} · inputs {start}"


def grouped(digest: str, length: int = 64) -> str:
    return " ".join(digest[at : at + 4] for at in range(0, length, 4))


def _content(entry: Entry, results: Results) -> object:
    if entry.kind.name == "project" and isinstance(entry.data, dict):
        return {key: value for key, value in entry.data.items() if key != "revisions"}
    if entry.kind.schema is not None:
        # A text that names a data file carries the digest of that file.
        return [
            entry.data,
            sorted(filter(None, (getattr(text, "digest", "") for text in scalars(entry.data)))),
        ]
    # An Open-PSA item has no fields, so its logic and its numbers stand for it.
    result = results._all[entry.id]
    terms = {
        path: term
        for path, term in terms_in(result._figures)
        if path.partition("/")[0] in ("probability", "frequency", "outcomes")
    }
    boxes = getattr(result._detail, "boxes", {})
    return [
        {id: [box.symbol, box.inputs, box.needed] for id, box in sorted(boxes.items())},
        sorted((term.label, f"{term.value:.9e}") for term in inputs(terms.values())),
        {path: f"{term.value:.5e}" for path, term in sorted(terms.items())},
    ]
