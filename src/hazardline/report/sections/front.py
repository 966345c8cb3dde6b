"""What stands under a report's title: whether it can be relied on, whose it is, and who approved it."""

from __future__ import annotations

from hazardline.core.words import counted
from hazardline.hazards.project import Project, Revision
from hazardline.report.document import Block, Callout, Cell, Column, facts, table, without_empty_columns
from hazardline.report.sections.project import project_of, revisions
from hazardline.study.results import Results


def cover(results: Results) -> list[Block]:
    project = project_of(results)
    mark, latest = _latest(project)
    blocks = alerts(results) + facts(
        ("Company", project.company),
        ("Site", project.site),
        ("Document", project.document),
        ("Revision", mark and f"{mark}, {_state(results, latest)}"),
        ("Computed", str(results._engine.options.today)),
    )
    blocks += revisions(project)
    # What was approved is the study as it is written, so nobody is named for anything else.
    named = Revision() if results._what_if else latest
    roles = {
        "Prepared by": named.prepared_by,
        "Checked by": named.checked_by,
        "Approved by": named.approved_by,
    }
    rows = [[Cell(title, strong=True, fill="#eef1f5") for title in ("Approval", "Name", "Signature", "Date")]]
    rows += [
        [Cell(role, strong=True), Cell(name or ""), Cell("\u00a0\n\u00a0"), Cell()]
        for role, name in roles.items()
    ]
    columns = [Column("", 1), Column("", 2), Column("", 2.4), Column("", 1)]
    return [*blocks, table(columns, rows, style="grid")]


def of_part(results: Results) -> list[Block]:
    project = project_of(results)
    mark, latest = _latest(project)
    titles = ("Company", "Site", "Part of document", "Revision", "Computed")
    row = (
        *(project.company, project.site, project.document),
        *(mark and f"{mark}, {_state(results, latest)}", str(results._engine.options.today)),
    )
    return [*alerts(results), *[without_empty_columns(table(titles, [row]))] * any(row[:-1])]


def reference(results: Results) -> str:
    """For the head of every page, since pages get copied alone."""
    project = project_of(results)
    mark, _ = _latest(project)
    flags = ("WHAT-IF" if results._what_if else None, "HAS ERRORS" if results._open("error") else None)
    return " · ".join(filter(None, (*flags, project.document, mark and f"Rev. {mark}")))


def alerts(results: Results) -> list[Block]:
    blocks: list[Block] = []
    if errors := results._open("error"):
        text = (
            "The items concerned, and those that depend on them, have no results. "
            "Do not rely on this report until the errors are mended."
        )
        blocks.append(Callout(f"This study has {counted(len(errors), 'error')}", text, "bad"))
    if results._what_if:
        changes = [f"{each.path} = {each.new or 'removed'}" for each in results._what_if.inputs]
        more = f"; and {len(changes) - 4} more" if changes[4:] else ""
        text = (
            "Its figures are not those of the study as it is written. Changed: "
            f"{'; '.join(changes[:4])}{more}."
        )
        if changes:
            blocks.append(Callout("This is a what-if", text, "warn"))
    return blocks


def _latest(project: Project) -> tuple[str | None, Revision]:
    return next(reversed((project.revisions or {}).items()), (None, Revision()))


def _state(results: Results, revision: Revision) -> str:
    if results._what_if:
        return "with changed inputs"
    return f"approved by {revision.approved_by}" if revision.approved_by else "not yet approved"
