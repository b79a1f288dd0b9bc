"""Reminders of what is nearly due: a person's own tasks, and the deadlines of proposals that concern them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import chain

from django.contrib.auth.models import AnonymousUser

from foundation.accounts.models import User
from moddesk.notifications.audiences import of_a_proposal
from moddesk.notifications.models import Reminder
from moddesk.notifications.news import Item
from moddesk.notifications.wording import named
from proposals.codes.working_days import add_working_days
from proposals.committee import waiting
from proposals.procedure import outlook
from proposals.procedure.case import Case
from proposals.register.models import Proposal
from proposals.register.states import Stage
from settlement.calendar import day_of, format_day

WORKING_DAYS_AHEAD = 3


@dataclass(frozen=True)
class Due:
    item: Item
    day: date

    @property
    def key(self) -> tuple[object, str, date]:
        return self.item.user.pk, self.item.path, self.day


def not_yet_reminded(now: datetime) -> list[Due]:
    today = day_of(now)
    horizon = add_working_days(today, WORKING_DAYS_AHEAD)
    done = set(Reminder.objects.filter(due_on__gte=today).values_list("user", "path", "due_on"))
    tasks = [each for each in _tasks() if today <= each.day <= horizon]
    # A deadline that is someone's own task is told to them as the task.
    own = {(each.item.user, each.item.path.partition("#")[0], each.day) for each in tasks}
    others = [each for each in _deadlines(now, horizon) if (each.item.user, each.item.path, each.day) not in own]
    return sorted((each for each in chain(tasks, others) if each.key not in done), key=lambda each: each.day)


def mark_reminded(due: list[Due]) -> None:
    # The page is marked with the task, so that the deadline does not follow once the task is done.
    rows = (
        Reminder(user=each.item.user, path=path, due_on=each.day)
        for each in due
        for path in {each.item.path, each.item.path.partition("#")[0]}
    )
    Reminder.objects.bulk_create(rows, ignore_conflicts=True)


def _tasks() -> Iterator[Due]:
    for user in User.objects.filter(is_active=True, wants_email=True):
        for each in chain(outlook.waiting_for(user), waiting.waiting_for(user)):
            if each.due_on:
                headline = f"Due on {format_day(each.due_on)}: {each.task}"
                yield Due(Item(user, each.about, each.url, headline, "", "This waits for you."), each.due_on)


def _deadlines(now: datetime, horizon: date) -> Iterator[Due]:
    public = AnonymousUser()
    for proposal in Proposal.objects.visible_to(public).in_stage(Stage.ACTIVE).select_related("code"):
        near = [each for each in outlook.deadlines(Case(proposal, public, now)) if day_of(now) <= each.day <= horizon]
        for user, reason in of_a_proposal(proposal, at=now).items() if near else ():
            for each in near if user.wants_email else ():
                headline = f"On {format_day(each.day)}: {each.what}"
                yield Due(Item(user, named(proposal), proposal.get_absolute_url(), headline, "", reason), each.day)
