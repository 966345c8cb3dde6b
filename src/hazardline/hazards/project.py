"""What a study says about itself: its scope, its team and meetings, its revisions and who approved them."""

from __future__ import annotations

from hazardline.core.codes import UNKNOWN_REFERENCE
from hazardline.core.context import Context
from hazardline.core.findings import Mistake
from hazardline.core.schema import Date, Many, Model, Text
from hazardline.core.words import did_you_mean, quoted


class Revision(Model):
    date: Date | None = None
    description: Text | None = None
    prepared_by: Text | None = None
    checked_by: Text | None = None
    approved_by: Text | None = None


class Member(Model):
    role: Text | None = None
    company: Text | None = None


class Meeting(Model):
    date: Date | None = None
    subject: Text | None = None
    attended: Many[Text] = ()


class Drawing(Model):
    title: Text | None = None
    revision: Text | None = None


class Project(Model):
    """Revisions are keyed by their marks, oldest first; members by name; drawings by number."""

    company: Text | None = None
    site: Text | None = None
    document: Text | None = None
    scope: Text | None = None
    assumptions: Many[Text] = ()
    revisions: dict[str, Revision] | None = None
    team: dict[str, Member] | None = None
    meetings: dict[str, Meeting] | None = None
    drawings: dict[str, Drawing] | None = None


def evaluate(project: Project, _context: Context) -> Project:
    team = project.team or {}
    for name, meeting in (project.meetings or {}).items():
        for at, person in enumerate(meeting.attended):
            if person not in team:
                mend = did_you_mean(person, team) or " Add the name under `team`."
                message = f"{quoted(person)} is not in the team.{mend}"
                raise Mistake(UNKNOWN_REFERENCE, message, "meetings", name, "attended", at)
    return project
