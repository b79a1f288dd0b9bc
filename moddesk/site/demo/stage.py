"""Acting out the examples' made-up past, through the functions that the pages call."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import Any

from django.utils import timezone

from foundation.accounts.models import Role, User
from proposals.codes.models import Code
from proposals.codes.working_days import add_working_days
from proposals.committee.meetings import issue_agenda, record_attendance, schedule_meeting
from proposals.committee.models import Meeting
from proposals.committee.voting import cast_ballot
from proposals.procedure.actions import perform
from proposals.procedure.case import Case
from proposals.procedure.tables import table_of
from proposals.register.drafts import save_draft, start_draft
from proposals.register.models import Proposal
from settlement.calendar import IRISH_TIME, day_of

MADE_UP = "This example is made up, to show the procedure."


class Stage:
    """Its clock is set in Working Days from today, and moves on a minute with each step."""

    def __init__(self, users: dict[Role, User], members: Sequence[User]) -> None:
        self.users, self.members, self.secretariat = users, members, users[Role.SECRETARIAT]
        self._today = day_of(timezone.now())
        self.now = timezone.now()

    def day(self, offset: int) -> date:
        return add_working_days(self._today, offset)

    def go_to(self, offset: int) -> None:
        self.now = self._morning_of(offset)

    def draft(self, code: Code, title: str, explanation: str, **form: Any) -> Proposal:
        """Unless it is given drafting, it adds a paragraph of its own, which holds no formula."""
        by, number = self.users[Role.PROPOSER], f"Example.{Proposal.objects.filter(is_example=True).count() + 1}"
        fields = {
            "title": title,
            "telephone": "Not a real number",
            "sections": number,
            "base": code.in_force(self.now),
            "explanation": f"{explanation}\n\n{MADE_UP}",
            "text": f"## {number} {title}\n\n{explanation} This paragraph is made up, and is in no real Code.\n",
            "justification": "Participants could plan with more certainty.",
            "objectives": code.list_objectives()[4:5],
            "implication": "The present arrangement would go on.",
            "needs_working_group": False,
            "impacts": "No system would change.",
            "agrees_to_licence": True,
        }
        draft = start_draft(by=by, code=code, is_example=True)
        return save_draft(by=by, draft=draft, revision=1, **fields | form).proposal

    def received(self, code: Code, title: str, explanation: str, **form: Any) -> Proposal:
        proposal = self.draft(code, title, explanation, **form)
        self.do(proposal, "submit", by=Role.PROPOSER)
        self.do(proposal, "receive")
        return proposal

    def do(self, proposal: Proposal, name: str, *, by: Role = Role.SECRETARIAT, **data: Any) -> None:
        """With the answers that its form offers, except as `data` says."""
        self.now += timedelta(minutes=1)
        form = table_of(proposal.code)[name].form(Case(proposal, self.users[by], self.now))
        offered = {field.name: field.value() for field in form}
        perform(name, by=self.users[by], proposal=proposal, data=offered | data, now=self.now)

    def schedule(self, code: Code, offset: int, *proposals: Proposal) -> Meeting:
        starts_at, kind = self._morning_of(offset), Meeting.kinds_for(code)[0]
        meeting = schedule_meeting(
            by=self.secretariat,
            code=code,
            title=f"Example {kind.label} {code.meetings.count() + 1}",
            starts_at=starts_at,
            ends_at=starts_at + timedelta(hours=3),
            place="Online",
            is_example=True,
        )
        for proposal in proposals:
            self.do(proposal, "put-on-agenda", meeting=meeting.pk)
        issue_agenda(by=self.secretariat, meeting=meeting, now=self.now)
        return meeting

    def hold(self, code: Code, offset: int, *proposals: Proposal) -> Meeting:
        meeting = self.schedule(code, offset, *proposals)
        self.go_to(offset)
        present = [*self.members, self.users[Role.CHAIR]] if code.has_committee else [self.users[Role.REGULATOR]]
        record_attendance(by=self.secretariat, meeting=meeting, attendees=[*present, self.users[Role.PROPOSER]])
        return meeting

    def open_vote(self, proposal: Proposal, choices: str, **motion: str) -> None:
        """`choices` has a + or a - for each voting member in turn."""
        self.do(proposal, "open-vote", by=Role.CHAIR, **motion)
        vote = Case(proposal, self.secretariat).motion
        assert vote
        for member, sign in zip(self.members, choices, strict=False):
            dissents = choices.count(sign) < len(choices) / 2
            cast_ballot(
                by=member,
                presence=vote.presences.get(user=member),
                choice="for" if sign == "+" else "against",
                statement="The evidence does not persuade us." if dissents else "",
                now=self.now,
            )

    def vote(self, proposal: Proposal, choices: str, **motion: str) -> None:
        self.open_vote(proposal, choices, **motion)
        self.do(proposal, "declare-result", by=Role.CHAIR)

    def circulate(self, proposal: Proposal) -> None:
        self.do(proposal, "write-report")
        self.do(proposal, "circulate-report")

    def report(self, proposal: Proposal) -> None:
        self.circulate(proposal)
        self.do(proposal, "review-report", by=Role.CHAIR, agrees="yes")
        self.do(proposal, "send-report")

    def _morning_of(self, offset: int) -> datetime:
        return datetime.combine(self.day(offset), time(10), IRISH_TIME)
