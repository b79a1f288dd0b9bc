"""Each way that access ends, against the ways in that were open just before."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import Invitation, User
from foundation.directory.accounts import close_account, correct_account, reopen_account
from foundation.directory.invitations import invite
from foundation.directory.roles import end_role
from foundation.events.models import Event
from foundation.jobs.models import Job
from moddesk.documents.models import Order
from moddesk.notifications.following import follow
from moddesk.notifications.outbox import post_news
from moddesk.notifications.rounds import pass_over_history
from proposals.committee import seats
from proposals.committee.action_items import assign_action
from proposals.committee.voting import cast_ballot
from proposals.committee.waiting import waiting_for
from proposals.register.states import State
from settlement.calendar import day_of
from simulations.explanations import desks
from tests.api.simulating import Analyst, body_of
from tests.notifications.post import deliver
from tests.people.phone import client_of, is_signed_in
from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.support.cast import add_user

SECRET = "Words for the Committee alone"


def move(user, organisation, *, by):
    correct_account(by=by, user=user, name=user.name, email=user.email, organisation=organisation)


def private_action(lifecycle):
    meeting, due_on = lifecycle.tsc.meetings.get(), day_of(timezone.now()) + timedelta(days=30)
    return assign_action(by=lifecycle.secretariat, meeting=meeting, text=SECRET, owner=lifecycle.chair, due_on=due_on)


@pytest.mark.parametrize("how", ["its last day passes", "it is ended in the past", "it is struck out"])
def test_a_term_takes_its_access_with_it(lifecycle, script_of, how):
    by, member = lifecycle.secretariat, lifecycle.members[0]
    voted_on = lifecycle.proposal(State.VOTING)
    presence = lifecycle.vote(voted_on).presences.get(user=member)
    action, term, today = private_action(lifecycle), member.appointments.get().term, day_of(timezone.now())
    seats.change_term(by=by, term=term, first_day=term.first_day, last_day=today, reason="It is their last year.")
    session, script, address = client_of(member), script_of(member), f"/api/v1/actions/{action.pk}/"
    pass_over_history(now=timezone.now())
    for each in (member, lifecycle.members[1]):
        post_news(each, "Waiting for the mail server", SECRET)

    def ways_in():
        replies = session.get(action.get_absolute_url()), session.get(address), script.get(address)
        asked = any(each.task.startswith("Vote") for each in waiting_for(member))
        return [asked, *(SECRET in each.text for each in replies)]

    assert ways_in() == [True] * 4
    match how:
        case "its last day passes":
            lifecycle.go_to(term.appointment.ends_at)
        case "it is ended in the past":
            seats.change_term(by=by, term=term, first_day=term.first_day, last_day=term.first_day, reason="They left.")
        case "it is struck out":
            seats.strike_out_term(by=by, term=term, reason="The wrong person.")
    assert ways_in() == [False] * 4
    assert [name for name, letter in deliver().items() if SECRET in letter.body] == ["member2"]
    with pytest.raises(PermissionDenied):
        cast_ballot(by=member, presence=presence, choice="for")
    assert cast_ballot(by=by, presence=presence, choice="for").recorded_by == by


def test_pages_and_the_api_agree_on_who_sees_an_action_before_the_minutes(lifecycle, client):
    lifecycle.proposal(State.VOTING)
    action = private_action(lifecycle)
    addresses = [action.get_absolute_url(), action.meeting.get_absolute_url(), f"/api/v1/actions/{action.pk}/"]
    for user, sees in [(lifecycle.members[0], True), (lifecycle.regulator, False)]:
        assert [SECRET in client_of(user).get(each).text for each in addresses] == [sees] * 3
    assert not any(SECRET in client.get(reverse(feed)).text for feed in ("feed", "calendar"))


@pytest.mark.parametrize("how", ["role ended", "account closed"])
def test_a_leaver_of_the_secretariat_keeps_no_session_token_reply_or_invitation(secretariat, script_of, client, how):
    leaver = add_user("Leaver", "Test Secretariat", "secretariat")
    session, script = client_of(leaver), script_of(leaver)
    body = {"name": "New", "email": "new@tests.example", "organisation": str(leaver.organisation_id)}

    def ways_in():
        replayed = script.post("/api/v1/invitations/", body, headers={"Idempotency-Key": "one"})
        replies = session.get("/people/"), script.get(f"/api/v1/people/{secretariat.pk}/"), replayed
        return [each.status_code < 300 for each in (*replies, client.get(Invitation.objects.get().path))]

    assert ways_in() == [True] * 4
    if how == "role ended":
        end_role(by=secretariat, appointment=leaver.appointments.get())
    else:
        close_account(by=secretariat, user=leaver)
    assert (ways_in(), deliver()) == ([False] * 4, {})


def test_reopening_an_account_revives_no_session_or_token(secretariat, proposer, script_of):
    session, script = client_of(proposer), script_of(proposer)
    close_account(by=secretariat, user=proposer)
    reopen_account(by=secretariat, user=proposer)
    assert [is_signed_in(each) for each in (session, script, script_of(proposer))] == [False, False, True]


def test_someone_who_moves_takes_nothing_along_and_leaves_nothing_open_behind(lifecycle, colleague, rival, script_of):
    draft = lifecycle.draft(title="A private draft")
    follow(by=colleague, thing=draft)
    session, script = client_of(colleague), script_of(colleague)
    assert "A private draft" in session.get("/account/").text
    post_news(colleague, "Waiting for the mail server", "A private draft")

    move(colleague, rival.organisation, by=lifecycle.secretariat)
    assert (is_signed_in(session), is_signed_in(script)) == (False, False)
    afresh = client_of(colleague)
    assert afresh.get(draft.get_absolute_url()).status_code == 404
    assert "A private draft" not in afresh.get("/account/").text
    assert "You have no token" in afresh.get("/account/tokens/").text
    lifecycle.do(draft, "submit")
    assert "colleague" not in deliver()


def test_the_secretariat_cannot_join_an_organisation_unseen(client, secretariat, proposer):
    with pytest.raises(ValidationError, match="your own account"):
        move(secretariat, proposer.organisation, by=secretariat)
    link = invite(by=secretariat, email="x@tests.example", name="Newcomer", organisation=proposer.organisation).path
    client.post(link, dict.fromkeys(["new_password1", "new_password2"], "another one for tests"))
    assert "Newcomer" in client_of(proposer).get("/account/").text


def test_an_organisation_is_told_of_each_way_in_even_with_email_off(secretariat, proposer, rival):
    User.objects.update(wants_email=False)
    own, theirs = proposer.organisation, rival.organisation
    invite(by=secretariat, email="x@tests.example", name="Newcomer", organisation=own)
    letters = deliver()
    assert set(letters) == {"x", "proposer"}
    assert "Newcomer (x@tests.example) has been invited" in letters["proposer"].body
    assert "/join/" not in letters["proposer"].body

    move(rival, own, by=secretariat)
    move(rival, theirs, by=secretariat)
    assert "has been moved here" in deliver()["proposer"].body

    move(rival, own, by=secretariat)
    correct_account(by=secretariat, user=rival, name=rival.name, email="other@tests.example", organisation=own)
    close_account(by=secretariat, user=rival)
    reopen_account(by=secretariat, user=rival)
    body = deliver()["proposer"].body
    assert ("(other@tests.example) has been given this new address" in body, "been reopened" in body) == (True, True)


def test_each_address_that_an_account_loses_is_told_but_not_where_it_went(secretariat, rival):
    def readdress(email):
        correct_account(by=secretariat, user=rival, name="Renamed", email=email, organisation=rival.organisation)

    User.objects.update(wants_email=False)
    readdress(rival.email.upper())
    assert deliver() == {}

    readdress("second@tests.example")
    readdress("third@tests.example")
    close_account(by=secretariat, user=rival)
    letters = deliver()
    assert set(letters) == {"RIVAL", "second"}
    for letter in letters.values():
        assert f"{secretariat} did this at" in letter.body
        assert "@" not in letter.body
    assert not any("@" in str(each.details) for each in Event.objects.all())


@pytest.mark.usefixtures("intended")
def test_what_was_made_for_someone_before_they_moved_stays_with_the_organisation(
    request, proposer, colleague, rival, secretariat, script_of, finish_jobs
):
    request.addfinalizer(desks.close_all)
    analyst = Analyst(script_of(proposer), finish_jobs)
    run = analyst.run(analyst.upload())
    preview = body_of(analyst.post("evidence/preview/", {"run": run["id"]}))["readers"][0]["results"]
    made = body_of(analyst.client.get(f"{run['url']}documents/workbook/"), 202)["url"]
    finish_jobs()
    addresses = [run["results"], preview, made, f"/runs/{run['id']}/explain/"]

    def statuses(user):
        session = client_of(user)
        # An explanation answers 202 every few seconds until it is worked out.
        tries = ((session.get(each, follow=True).status_code for _ in range(60)) for each in addresses)
        return [next(status for status in each if status != 202) for each in tries]

    assert statuses(proposer) == [200] * 4
    body_of(analyst.client.get(f"{run['url']}documents/bundle/"), 202)
    queued = Order.objects.get(job__state=Job.State.WAITING)
    move(proposer, rival.organisation, by=secretariat)
    finish_jobs()
    assert (statuses(proposer), Job.objects.get(pk=queued.job_id).state) == ([404] * 4, Job.State.FAILED)
    assert statuses(colleague) == [200, 200, 404, 200]
