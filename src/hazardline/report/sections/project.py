"""The study's scope, its team and their attendance, and its drawings."""

from __future__ import annotations

from collections import defaultdict

from hazardline.hazards.project import Project
from hazardline.report.document import Block, Cell, Column, Paragraph, Section, table, without_empty_columns
from hazardline.report.view import items, linked, not_evaluated, shown
from hazardline.study.results import Results

_MEETINGS_ACROSS = 10
_REVISIONS_ON_COVER = 4


def project_of(results: Results) -> Project:
    """As it was written, even if it has an error that leaves its fields readable. Else an empty one."""
    return getattr(results.study._entries.get("project"), "item", None) or Project()


def sections(results: Results) -> list[Section]:
    project, entry = project_of(results), results.study._entries.get("project")
    scope: list[Block] = [not_evaluated()] if entry and entry.item is None else []
    scope += [Paragraph(text) for text in (project.scope, results.study._header.get("notes")) if text]
    has_more = len(project.revisions or ()) > _REVISIONS_ON_COVER
    return [
        Section("Scope", scope, "project"),
        Section("Revisions", revisions(project, whole=True) if has_more else []),
        Section("Team and attendance", _team(project)),
        Section("Drawings", _drawings(project, results)),
    ]


def revisions(project: Project, whole: bool = False) -> list[Block]:
    """Newest first. Unless it is to be `whole`, as many as a cover holds."""
    rows = [
        (
            Cell(mark, strong=True),
            shown(each.date),
            each.description,
            each.prepared_by,
            each.checked_by,
            each.approved_by,
        )
        for mark, each in reversed((project.revisions or {}).items())
    ]
    columns = [
        *(Column("Revision", 0.6), Column("Date"), Column("Description", 2.6)),
        *(Column(title, 1.4) for title in ("Prepared by", "Checked by", "Approved by")),
    ]
    return [table(columns, rows if whole else rows[:_REVISIONS_ON_COVER])] if rows else []


def _team(project: Project) -> list[Block]:
    team, meetings = project.team or {}, list((project.meetings or {}).items())
    people = [(Cell(name, strong=True), member.role, member.company) for name, member in team.items()]
    held = [(Cell(name, strong=True), shown(each.date), each.subject) for name, each in meetings]
    blocks: list[Block] = [
        without_empty_columns(table(["Name", "Role", "Company"], people, "Team")),
        without_empty_columns(table(["Meeting", "Date", Column("Subject", 4)], held, "Meetings")),
    ]
    recorded = [(name, each) for name, each in meetings if each.attended]
    for start in range(0, len(recorded), _MEETINGS_ACROSS):
        some = recorded[start : start + _MEETINGS_ACROSS]
        rows = [
            (
                Cell(person, strong=True),
                *(Cell("present") if person in each.attended else Cell("–", "muted") for _, each in some),
            )
            for person in team
        ]
        columns = [Column("Name", 3), *(Column(name, align="centre") for name, _ in some)]
        blocks.append(table(columns, rows, "Attendance at each meeting", "matrix"))
    return blocks


def _drawings(project: Project, results: Results) -> list[Block]:
    """Those of the project, and any other that a worksheet names."""
    users = defaultdict(list)
    for each in items(results, "worksheet"):
        for number in getattr(each.item, "drawings", ()):
            users[number].append(each.id)
    listed = project.drawings or {}
    rows = [
        (
            Cell(number, strong=True),
            listed[number].title if number in listed else None,
            listed[number].revision if number in listed else Cell("not listed" if listed else "", "warn"),
            linked(users.get(number, ())),
        )
        for number in dict.fromkeys((*listed, *users))
    ]
    columns = [Column("Drawing", 1.5), Column("Title", 3), Column("Revision"), Column("Studied in", 2)]
    return [without_empty_columns(table(columns, rows))]
