"""The addresses of the Codes, the register, the Committee and the directory."""

from typing import Any

from django.urls import URLPattern, path, register_converter
from rest_framework.routers import SimpleRouter

from moddesk.api.register import documents, following, organisations, people, second_factor
from moddesk.api.register.codes import codes, conversions, paragraphs, variables
from moddesk.api.register.codes import versions as code_versions
from moddesk.api.register.meetings import action_items, meetings, record, seats, votes
from moddesk.api.register.proposals import (
    calculator,
    discussion,
    drafts,
    examples,
    forms,
    papers,
    proposals,
    scrutiny,
    spreadsheets,
    transitions,
    versions,
)
from moddesk.browsing.addresses import NumberConverter

register_converter(NumberConverter, "paragraph")

_CODE, _PROPOSAL, _MEETING = "codes/<slug:code>", "proposals/<slug:proposal>", "meetings/<uuid:meeting>"
_RESPONSES = "consultations/<uuid:consultation>/responses"

_COLLECTIONS: list[tuple[str, Any, str]] = [
    ("codes", codes.Codes, "code"),
    (f"{_CODE}/versions", code_versions.CodeVersions, "code-version"),
    (f"{_CODE}/conversions", conversions.Conversions, "conversion"),
    (f"{_CODE}/paragraphs", paragraphs.Paragraphs, "paragraph"),
    (f"{_CODE}/variables", variables.Variables, "variable"),
    (f"{_CODE}/findings", paragraphs.CodeFindings, "code-finding"),
    ("proposals", proposals.Proposals, "proposal"),
    (f"{_PROPOSAL}/submissions", versions.Submissions, "submission"),
    (f"{_PROPOSAL}/versions", versions.Versions, "version"),
    (f"{_PROPOSAL}/readings", versions.Readings, "reading"),
    (f"{_PROPOSAL}/redlines", scrutiny.Redlines, "redline"),
    (f"{_PROPOSAL}/findings", scrutiny.Findings, "finding"),
    (f"{_PROPOSAL}/overlaps", scrutiny.Overlaps, "overlap"),
    (f"{_PROPOSAL}/history", discussion.History, "history"),
    (f"{_PROPOSAL}/comments", discussion.Comments, "comment"),
    ("attachments", forms.Attachments, "attachment"),
    ("meetings", meetings.Meetings, "meeting"),
    (f"{_MEETING}/agenda", record.Agenda, "agenda"),
    (f"{_MEETING}/history", meetings.MeetingHistory, "meeting-history"),
    ("actions", action_items.Actions, "action"),
    ("seats", seats.Seats, "seat"),
    ("terms", seats.Terms, "term"),
    ("votes", votes.Votes, "vote"),
    ("votes/<uuid:vote>/ballots", votes.Ballots, "ballot"),
    ("consultations", papers.Consultations, "consultation"),
    (_RESPONSES, papers.Responses, "response"),
    ("reports", papers.Reports, "report"),
    ("decisions", papers.Decisions, "decision"),
    ("following", following.Following, "follow"),
    ("organisations", organisations.Organisations, "organisation"),
    ("people", people.People, "person"),
    ("invitations", people.Invitations, "invitation"),
]


def add_collections(router: SimpleRouter) -> None:
    for each in _COLLECTIONS:
        router.register(*each)


def _one(address: str, name: str, view: Any, **actions: str) -> URLPattern:
    route: URLPattern = path(address, view.as_view(actions, detail="list" not in actions.values()), name=name)
    return route


# fmt: off
SINGLE_ROUTES = [
    _one(f"{_CODE}/voting-rules/", "voting-rules", seats.VotingRules, get="retrieve", put="update"),
    _one("proposals/from-spreadsheet/", "spreadsheet", spreadsheets.Spreadsheets, post="enter"),
    _one("proposals/from-spreadsheet/preview/", "spreadsheet-preview", spreadsheets.Spreadsheets, post="preview"),
    _one(f"{_PROPOSAL}/draft/", "draft", drafts.Drafts, get="retrieve", patch="partial_update", delete="destroy"),
    _one(f"{_PROPOSAL}/draft/attachments/", "draft-attachments", drafts.DraftAttachments, post="attach"),
    _one(f"{_PROPOSAL}/draft/attachments/<uuid:id>/", "draft-attachment", drafts.DraftAttachments, delete="detach"),
    _one(f"{_PROPOSAL}/examples/", "example-list", examples.Examples, get="list", post="create", delete="destroy"),
    _one(f"{_PROPOSAL}/calculator/", "calculator", calculator.Calculator, get="subjects", post="calculate"),
    _one(f"{_PROPOSAL}/counterexamples/", "counterexamples", calculator.Calculator, post="look"),
    _one(f"{_PROPOSAL}/touches/", "touches", scrutiny.Touches, get="retrieve"),
    _one(f"{_PROPOSAL}/transitions/", "transition-list", transitions.Transitions, get="list"),
    _one(f"{_PROPOSAL}/transitions/<slug:name>/", "transition-detail", transitions.Transitions,
         get="retrieve", post="make"),
    _one(f"{_PROPOSAL}/documents/form/", "proposal-form", documents.FormDocuments, get="retrieve"),
    _one(f"{_MEETING}/attendance/", "attendance", record.Attendance, get="retrieve", put="update"),
    _one(f"{_MEETING}/minutes/", "minutes", record.Minutes, get="retrieve", put="update"),
    _one(f"{_MEETING}/minutes/publish/", "minutes-publish", record.Minutes, post="publish"),
    _one(f"{_MEETING}/documents/pack/", "meeting-pack", documents.Papers, get="pack"),
    _one("reports/<uuid:id>/documents/report/", "report-document", documents.Papers, get="report"),
    _one(f"{_RESPONSES}/<uuid:id>/attachment/", "response-attachment", papers.ResponseAttachments, get="retrieve"),
    _one("people/<uuid:pk>/roles/<uuid:role>/", "person-role", people.People, delete="end_role"),
    _one("people/<uuid:pk>/second-factor/", "person-factor", people.People, delete="clear_factor"),
    _one("second-factor/", "factor-requirement", second_factor.Requirement, get="retrieve", put="update"),
]
# fmt: on
