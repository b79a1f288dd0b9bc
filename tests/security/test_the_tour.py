"""The other tests are only as complete as the tour. These fail when the site gains what the tour does not reach."""

import re

from tests.support import CHECKOUT
from tests.support.crawling import routes

# No user writes these.
MACHINE_WRITTEN = re.compile(
    r"(auth|contenttypes|sessions|otp_totp)\..*|api\.Receipt\..*|documents\.Order\..*|codes\.Picture\..*"
    r"|.*(hash|fingerprint|\.file|\.result|\.kind|\.password|\.engine_version|\.language_version)"
    r"|datasets\.(StoredTable\.report|Remembered\.shape)|events\.Event\.subject_type|evidence\.Evidence\.conditions"
    r"|accounts\.Attempt\.counter|jobs\.Worker\.name|notifications\.Reminder\.path|procedure\.Step\.transition|studies\.Study\.failure"
)
# A validator or the grammar holds these to letters, digits and the like.
PLAIN = {
    "accounts.ParticipantId.value",
    "codes.Code.prefix",
    "codes.Code.slug",
    "datasets.StoredSeries.variable",
    "register.FormerReference.reference",
    "register.Proposal.reference",
}


def test_every_field_that_a_user_writes_holds_awkward_text(tour):
    without = {name for name, holds in tour.fields.items() if not holds and not MACHINE_WRITTEN.fullmatch(name)}
    assert without == PLAIN


def test_every_route_was_reached_or_takes_only_posts(tour):
    reached = {each.route for each in tour.visits if each.method == "GET" and each.status < 300}
    named = {name for route, name, _ in routes() if not route.startswith("api/")}
    assert named - reached - set(tour.given) - tour.posts_only == set()
    assert "api:docs" in reached


def test_every_template_of_a_page_was_shown(tour):
    folder = CHECKOUT / "templates"
    pages = {str(each.relative_to(folder)) for each in folder.rglob("*.html") if "{% extends" in each.read_text()}
    assert pages - {name for each in tour.pages for name in each.templates} == set()


def test_the_only_faults_are_the_two_that_were_planted(tour):
    assert [(each.route, each.status) for each in tour.visits if each.status >= 500] == [("runs", 500), ("runs", 503)]
