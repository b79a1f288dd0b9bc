"""The policy on every response, and who is given each file. tests/api/routes.txt has the API's files."""

from tests.security.visits import ROLES

HEADER = "Content-Security-Policy"
POLICY = {
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
}
EVERYONE = " ".join(ROLES)
COMMITTEE = "member chair secretariat regulator"
# The proposer owns the runs and the data, which is shared with the regulator. The evidence is for the Committee: the
# member has rows of their own in it, and the regulator is shown everything.
GIVEN = {
    "attachment": "proposer",  # Of a draft.
    "calendar": EVERYONE,
    "code-download": EVERYONE,
    "code-load": "secretariat",
    "code-picture": "secretariat",  # Of a Code that is not loaded yet.
    "document-file": "member",  # Who ordered it.
    "draft-form": "proposer",
    "evidence-assessment": f"proposer {COMMITTEE}",
    "evidence-bundle": "regulator",
    "evidence-download": "member regulator",
    "evidence-study-download": f"proposer {COMMITTEE}",
    "evidence-workbook": f"proposer {COMMITTEE}",
    "feed": EVERYONE,
    "meeting-pack": "secretariat",  # The copy to pass on to the Committee.
    "needs": f"proposer {COMMITTEE}",
    "original-file": "proposer",
    "past-original": "secretariat",
    "preview-assessment": "proposer",
    "preview-bundle": "proposer",
    "preview-download": "proposer",
    "preview-study-download": "proposer",
    "preview-workbook": "proposer",
    "register-csv": EVERYONE,
    "register-xlsx": EVERYONE,
    "report-copy": EVERYONE,  # It has been sent.
    "response-attachment": "member secretariat regulator",  # The member's, in confidence.
    "revision-coverage": "proposer regulator",
    "revision-mapping": "proposer regulator",
    "run-assessment": "proposer",
    "run-bundle": "proposer",
    "run-download": "proposer",
    "run-workbook": "proposer",
    "series": "proposer regulator",
    "spreadsheet-template": EVERYONE,
    "study-download": "proposer",
    "submission-form": "proposer secretariat",
    "upload-download": "proposer regulator",
    "version-form": "proposer secretariat",  # The full copy, with the contact details.
}


def test_every_response_has_the_policy_and_may_not_be_sniffed(tour):
    assert {200, 301, 302, 400, 403, 404, 410, 413, 429, 500, 503} <= {each.status for each in tour.visits}
    assert [each for each in tour.visits if set(each.headers.get(HEADER, "").split("; ")) != POLICY] == []
    sniffed = [each.address for each in tour.visits if each.headers.get("X-Content-Type-Options") != "nosniff"]
    assert set(sniffed) <= {"/health"}


def test_each_file_is_given_to_those_who_may_have_it_and_a_new_one_must_be_listed(tour):
    assert tour.given == {route: set(roles.split()) for route, roles in GIVEN.items()}


def test_no_file_is_served_as_a_page(tour):
    shown = {
        each.media_type
        for each in tour.files
        if not each.headers.get("Content-Disposition", "").startswith("attachment")
    }
    assert shown == {"application/atom+xml", "application/json", "text/calendar", "text/css"}
    scripted = {(each.route, each.media_type) for each in tour.files if b"<script>planted" in each.content}
    assert scripted == {
        ("attachment", "application/octet-stream"),
        ("response-attachment", "application/octet-stream"),
        ("code-picture", "image/png"),
    }
