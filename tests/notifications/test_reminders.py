from datetime import date, datetime, time

from django.utils import timezone

from moddesk.notifications.following import follow
from moddesk.notifications.rounds import pass_over_history
from proposals.codes.working_days import add_working_days
from proposals.committee.action_items import assign_action, close_action
from proposals.register.states import State
from settlement.calendar import IRISH_TIME, format_day
from tests.notifications.post import deliver


def mail_on(lifecycle, day, hour=9):
    lifecycle.go_to(datetime.combine(day, time(hour), IRISH_TIME))
    return deliver()


def action_due(lifecycle, owner, day, text="Find the data."):
    meeting = lifecycle.tsc.meetings.first() or lifecycle.meeting(lifecycle.tsc, in_days=0)
    action = assign_action(by=lifecycle.secretariat, meeting=meeting, text=text, owner=owner, due_on=day)
    pass_over_history(now=timezone.now())
    return action


def test_a_decision_is_recalled_once_to_those_who_must_make_it_or_wait_for_it(lifecycle, rival):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    for user in (rival, lifecycle.regulator):
        follow(by=user, thing=proposal)
    pass_over_history(now=timezone.now())
    due = proposal.decision_due_on

    assert mail_on(lifecycle, add_working_days(due, -4)) == {}
    assert mail_on(lifecycle, add_working_days(due, -3), hour=6) == {}
    mail = mail_on(lifecycle, add_working_days(due, -3), hour=7)
    name, day = "Mod_01_51 A price cap", format_day(due)
    assert {mailbox: message.subject for mailbox, message in mail.items()} == {
        "regulator": f"{name}: Due on {day}: Approve it, reject it, or ask for further work",
        "proposer": f"{name}: On {day}: The Regulatory Authorities’ decision is due",
        "rival": f"{name}: On {day}: The Regulatory Authorities’ decision is due",
    }
    assert [mail_on(lifecycle, add_working_days(due, days)) for days in (-3, -2, 0, 1)] == [{}] * 4


def test_the_days_ahead_are_working_days(lifecycle, rival):
    # 17 March 2051 is a Friday, and St Patrick's Day.
    action_due(lifecycle, rival, date(2051, 3, 21))
    assert "rival" not in mail_on(lifecycle, date(2051, 3, 14))
    assert "Find the data." in mail_on(lifecycle, date(2051, 3, 15))["rival"].subject


def test_a_reminder_that_was_missed_goes_on_the_next_working_day(lifecycle, rival):
    action_due(lifecycle, rival, date(2051, 3, 21))
    assert mail_on(lifecycle, date(2051, 3, 17)) == {}
    assert "rival" in mail_on(lifecycle, date(2051, 3, 20))


def test_what_is_done_is_not_recalled_and_the_rest_share_a_letter(lifecycle, rival):
    done, *_ = (action_due(lifecycle, rival, date(2051, 3, 1), text) for text in ("First.", "Second.", "Third."))
    close_action(by=rival, action=done, note="It is done.")
    body = mail_on(lifecycle, date(2051, 2, 28))["rival"].body
    assert [text in body for text in ("First.", "Second.", "Third.")] == [False, True, True]
