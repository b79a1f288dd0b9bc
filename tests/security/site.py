"""A made-up site with one of each thing, in which all that a user can write is awkward."""

import csv
import io
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from foundation.accounts.models import Role
from foundation.directory.accounts import correct_account
from foundation.directory.invitations import invite
from foundation.directory.organisations import add_participant_id
from foundation.jobs.attempts import attempt
from foundation.jobs.models import Job
from moddesk.api.tokens import issue_token
from moddesk.entries.importing import start_from_form
from moddesk.entries.zipped import actions as zips
from moddesk.entries.zipped.plan import seal_of
from moddesk.notifications.following import follow
from moddesk.notifications.outbox import post_password_reset
from moddesk.notifications.rounds import make_round
from proposals.codes.actions import add_code, add_code_version, call_off_load
from proposals.committee import action_items, minutes
from proposals.committee.meetings import issue_agenda, record_attendance, schedule_meeting
from proposals.committee.models import Meeting
from proposals.committee.seats import add_seat
from proposals.committee.voting import cast_ballot
from proposals.procedure import agendas
from proposals.procedure.actions import correct, perform
from proposals.procedure.case import Case
from proposals.procedure.tables import table_of
from proposals.register import discussion, drafts
from proposals.register.actions import add_reading, enter_proposal, enter_version
from proposals.register.drafting import draftings_of
from proposals.register.states import State
from settlement.studies.chance import Distribution
from settlement.studies.designs import Axis, Drawn, Draws, Sweep
from settlement.studies.parameters import Change
from settlement.trying.cases import Size
from settlement.trying.examples import Example, stored
from simulations.asking.actions import ask_for_scenario, decline_request
from simulations.datasets.actions import upload_dataset
from simulations.datasets.sharing import share_dataset
from simulations.evidence.actions import preview_evidence, publish_evidence, withdraw_evidence
from simulations.evidence.choices import Audience, Choices
from simulations.runs.actions import start_run
from simulations.runs.plan import Plan
from simulations.runs.showing import Detail
from simulations.runs.terms import Terms
from simulations.scenarios.actions import add_scenario
from simulations.studies.actions import start_study
from tests.security.awkward import RICH_TEXT, TAIL, UNIT, file_name, line, prose, quotable
from tests.support.cast import add_user
from tests.support.lifecycle import Lifecycle
from tests.support.word import zipped

PAGE = b"<html><script>planted</script></html>"
DRAWING = b'<svg xmlns="http://www.w3.org/2000/svg"><script>planted</script></svg>'
SCENARIO = f"PRICE[γ] = PRICE[γ] + 1 # {line('Remark')}"

_CODE = f"""\
{line("Preamble")}

## A.1 {line("Heading")}

{prose("Paragraph")}

```formula
PRICE[γ]: €/MWh "{quotable("Price")}"
QM[u,γ]: MWh "{quotable("Meaning")}\x1b"
ODD[u,γ]: {UNIT} "{quotable("Odd")}"
```

## A.2 Payment

```formula
PAY[u,γ]: € "{quotable("Payment")}"
PAY[u,γ] = PRICE[γ] × QM[u,γ] # {line("Gloss")}
TALLY[u,γ]: {UNIT} "{quotable("Tally")}"
TALLY[u,γ] = ODD[u,γ]
```

## A.3<planted>"' Last

```equation
X_{{{TAIL}}} = {line("Equation")}
# {line("Obstacle")}
```
"""
_CAP = f"""\
```formula
outcome PAY[u,γ]
outcome TALLY[u,γ]
caveat "{quotable("Caveat")}"
claim "{quotable("Claim")}" for u,γ: PAY[u,γ] >= Baseline(PAY[u,γ])
```

## A.2 {line("Amended")}

{prose("Drafting")}

```formula
PAY[u,γ]: € "{quotable("Payment")}"
PAY[u,γ] = Min(PRICE[γ], 100) × QM[u,γ] + (if Key(u) = "{quotable("Literal")}" then 1 else 0)
TALLY[u,γ]: {UNIT} "{quotable("Tally")}"
TALLY[u,γ] = 2 × ODD[u,γ]
```
"""
_OTHER = """\
## A.4 Rebate

```formula
outcome BACK[u,γ]
BACK[u,γ]: € "Rebate"
BACK[u,γ] = PRICE[γ] × QM[u,γ] / 100
```
"""
_EXAMPLE = Example(
    name=line("Example"),
    about="PAY[u,γ]",
    is_claim=False,
    size=Size(),
    typed=[],
    types={"PRICE[γ]": "€/MWh", "QM[u,γ]": "MWh", "PAY[u,γ]": "€"},
    values={"PRICE[γ]": "150", "QM[u,γ]": "2"},
    expected={"PAY[u,γ]": "300"},
)
_OBJECTIVE = f"(a) {line('Objective')}"
_ON_EVERY_FORM = {
    **{name: line(name.title()) for name in ("title", "question", "originator", "documents", "sections")},
    **{name: prose(name.title()) for name in ("explanation", "justification", "implication", "impacts")},
    "objectives": [_OBJECTIVE],
    "objectives_reason": prose("Furthering"),
    "text": _CAP,
    "examples": stored([_EXAMPLE]),
}
_TWIN = Path(__file__).parents[1] / "settlement" / "forms" / "twins" / "tabs_and_latex.txt"
_FILLED = _TWIN.read_text().replace("A made-up standby payment", line("Filled")).replace("2031", "2021")


def work():
    while job := Job.objects.ready_at(timezone.now()).order_by("created_at").first():
        attempt(job.pk)


class _AwkwardLifecycle(Lifecycle):
    def _code(self, slug, name, **settings):
        code = add_code(by=self.secretariat, slug=slug, name=line(slug.title()), objectives=_OBJECTIVE, **settings)
        add_code_version(by=self.secretariat, code=code, label=line("Label"), text=_CODE)
        return code

    def _seat_members(self):
        return list(map(_renamed, super()._seat_members()))

    def meeting(self, code, *, in_days=28, kind=""):
        starts_at = timezone.now() + timedelta(days=in_days)
        times = {"starts_at": starts_at, "ends_at": starts_at + timedelta(hours=2)}
        title = line(f"Meeting{code.meetings.count() + 1}")
        return schedule_meeting(by=self.secretariat, code=code, kind=kind, title=title, place=line("Place"), **times)

    def draft(self, code=None, **form):
        contact = {"telephone": "<planted>", "email": '"<planted>"@tests.example'}
        proposal = super().draft(code, **_ON_EVERY_FORM | contact | form)
        files = [(file_name("Page", ".html"), io.BytesIO(PAGE)), (file_name("Drawing", ".svg"), io.BytesIO(DRAWING))]
        drafts.attach(by=self.proposer, draft=proposal.draft, files=files)
        return proposal

    def answers(self, proposal, name, by):
        fields = table_of(proposal.code)[name].form(Case(proposal, by)).fields
        boxes = [key for key, field in fields.items() if isinstance(field.widget, forms.Textarea)]
        return super().answers(proposal, name, by) | {key: prose(key.title()) for key in boxes}

    def vote(self, proposal, *choices):
        motion = Case(proposal, self.secretariat).motion
        for member, choice in zip(self.members, choices, strict=False):
            ballot = {"by": member, "presence": motion.presences.get(user=member), "statement": prose("Statement")}
            cast_ballot(**ballot, choice="abstain")
            cast_ballot(**ballot, choice=choice, correction=line("Recast"))
        return motion


def _renamed(user):
    user.name, user.email = line(user.name), f'"<planted>{user.name.lower()}"@tests.example'
    user.organisation.name = line(user.organisation.name.removeprefix("Test ").replace(" ", ""))
    user.organisation.save()
    user.save()
    return user


class Site:
    """It is built in stages, so that pages can be seen while they are empty and while their jobs wait."""

    def __init__(self):
        self.proposer = _renamed(add_user("Proposer", "Generator", Role.PROPOSER))
        self.secretariat = _renamed(add_user("Secretary", "Secretariat", Role.SECRETARIAT))
        self.chair = _renamed(add_user("Chair", "Aggregator", Role.CHAIR))
        self.regulator = _renamed(add_user("Regulator", "Authority", Role.REGULATOR))

    def add_codes(self, clock):
        self.life = _AwkwardLifecycle(clock, self.proposer, self.secretariat, self.chair, self.regulator)
        self.code, self.member = self.life.tsc, self.life.members[0]
        add_participant_id(by=self.secretariat, organisation=self.member.organisation, value="PT_1")

    def add_register(self):
        life, by = self.life, self.secretariat
        self.proposal = life.proposal(State.RECEIVED)
        follow(by=self.member, thing=self.proposal)
        follow(by=self.member, thing=self.code.paragraphs.get(number="A.2"))
        self._decide(self.proposal)
        self._add_working_group()
        self._add_past()
        self.voting = life.proposal(State.VOTING)
        self.motion = life.vote(self.voting, "for")
        self._consult()
        self.returned, self.submitted = life.proposal(State.RETURNED), life.proposal(State.SUBMITTED)
        self.draft = life.draft()
        self.imported = start_from_form(by=self.proposer, code=self.code, content=_file(_FILLED)).proposal
        self.coming = life.meeting(self.code)
        mistake = add_code_version(
            by=by, code=self.code, label=line("Mistake"), text=_OTHER, effective_at=self.coming.starts_at
        )
        call_off_load(by=by, version=mistake, reason=line("Annulled"))
        add_seat(by=by, code=self.code, kind="generator")

    def _decide(self, proposal):
        life, by = self.life, self.secretariat
        reading = {"name": line("Reading"), "departures": prose("Departures"), "text": _CAP}
        add_reading(by=self.member, version=proposal.version, **reading)
        discussion.add_comment(by=self.member, proposal=proposal, text=prose("Comment"))
        rude = discussion.add_comment(by=self.member, proposal=proposal, text=prose("Rude"))
        discussion.take_down(by=by, comment=rude, reason=line("Takedown"))
        self.meeting = meeting = life.meeting(self.code)
        life.do(proposal, "put-on-agenda", meeting=meeting.pk)
        issue_agenda(by=by, meeting=meeting)
        life.go_to(meeting.starts_at)
        record_attendance(by=by, meeting=meeting, attendees=[*life.members, self.chair], observers=line("Observer"))
        life.do(proposal, "open-vote")
        life.vote(proposal, "for", "for", "for", "against")
        life.do(proposal, "declare-result")
        task = {"meeting": meeting, "proposal": proposal, "owner": self.member, "due_on": timezone.localdate()}
        action_items.assign_action(by=by, text=line("Action"), **task)
        self.done = done = action_items.assign_action(by=by, text=line("Done"), **task)
        action_items.close_action(by=by, action=done, note=prose("Closing"))
        minutes.save_minutes(by=by, meeting=meeting, text=prose("Earlier"), revision=meeting.minutes_revision)
        minutes.publish_minutes(by=by, meeting=meeting, revision=meeting.minutes_revision)
        amended = {"text": prose("Minutes"), "reason": line("Misheard")}
        minutes.save_minutes(by=by, meeting=meeting, revision=meeting.minutes_revision, **amended)
        for step in ("write-report", "circulate-report", "review-report", "send-report", "reject"):
            life.do(proposal, step)
        correct(by=self.regulator, step=Case(proposal, by).last_step, reason=line("Undone"))
        life.do(proposal, "ask-for-further-work")

    def _add_working_group(self):
        life, by = self.life, self.secretariat
        proposal = life.proposal(State.WORKING_GROUP, title=RICH_TEXT)
        held, self.group = (life.meeting(self.code, in_days=n, kind=Meeting.Kind.WORKING_GROUP) for n in (1, 400))
        for meeting in (held, self.group):
            agendas.build_agenda(by=by, meeting=meeting, proposals=[proposal])
            if meeting is held:
                life.go_to(held.starts_at)
                agendas.record_discussion(by=by, item=held.items.get(), outcome=line("Outcome"))
        self.held = held

    def _add_past(self):
        by, base = self.secretariat, self.code.timeline().first()
        facts = {"reference": "Mod_41_21", "title": line("Past"), "known_outcome": prose("Known")}
        self.past = enter_proposal(by=by, code=self.code, **facts)
        for text in (_CAP.replace("Min(PRICE", "Min(PRISE"), _OTHER):
            form = _ON_EVERY_FORM | {"text": text, "cited_code_version": line("Cited")}
            enter_version(by=by, proposal=self.past, base=base, **form)
        archive = zipped({file_name("Zipped", ".txt")[3:]: _FILLED.replace("Mod_41_31", "Mod_41_21")})
        self.batch = zips.upload_forms(by=by, name=file_name("Batch", ".zip"), content=io.BytesIO(archive))

    def import_forms(self):
        batch, by = type(self.batch).objects.get(pk=self.batch.pk), self.secretariat
        zips.import_forms(by=by, batch=batch, seal=seal_of(zips.preview_forms(by=by, batch=batch)))

    def _consult(self):
        self.consulted = proposal = self.life.proposal(State.CONSULTATION, self.life.cmc)
        for name, by in (("respond", self.member), ("record-response", self.secretariat)):
            answers = self.life.answers(proposal, name, by) | {"respondent": line("Respondent")}
            answers["is_confidential"] = name == "respond"
            files = {"file": SimpleUploadedFile(file_name("Response", ".html"), PAGE + name.encode())}
            perform(name, by=by, proposal=proposal, data=answers, files=files)

    def add_people(self):
        guest = {"email": '"<planted>"@guests.example', "name": line("Guest"), "organisation": self.member.organisation}
        invite(by=self.secretariat, **guest)
        held = {"by": self.secretariat, "user": self.chair, "name": self.chair.name}
        correct_account(**held, email='"<planted>other"@tests.example', organisation=self.chair.organisation)
        issue_token(by=self.proposer, name=line("Token"), life=timedelta(days=1), is_read_only=True)
        post_password_reset(self.chair, now=timezone.now())
        make_round(now=timezone.now())

    def upload(self):
        times = [datetime(2025, 1, 6) + timedelta(minutes=30 * n) for n in range(96)]  # noqa: DTZ001
        prices = [("period", "PRICE"), *((f"{time:%F %R}", 80 + n) for n, time in enumerate(times))]
        meters = [("unit", "participant", "participant_name", "jurisdiction", "fuel", "period", "QM", "ODD")]
        meters[0] += (line("Column"),)
        for n, sign in enumerate("=+-@", 1):
            whose = line(f"Unit{n}", sign), "PT_1" if n == 1 else line(f"Id{n}", sign), line(f"Company{n}", sign)
            groups = line(f"Land{n % 2}"), line(f"Fuel{n % 2}")
            meters += [(*whose, *groups, f"{time:%F %R}", 10 * n - 25, n, 1) for time in times]
        files = [(file_name("Prices", ".csv"), _table(prices)), (file_name("Meters", ".csv"), _table(meters))]
        self.dataset = upload_dataset(by=self.proposer, name=line("Dataset"), files=files)
        faulty = [(line("Puzzle"), "period", "PRICE"), ("x", "2025-01-06 17:00", 1), ("x", line("Cell"), line("Cell"))]
        self.refused = upload_dataset(by=self.proposer, files=[(file_name("Faulty", ".csv"), _table(faulty))])

    def start_runs(self):
        self.dataset.refresh_from_db()
        share_dataset(by=self.proposer, dataset=self.dataset, organisation=self.regulator.organisation)
        add_scenario(by=self.proposer, code=self.code, name=line("Scenario"), text=SCENARIO)
        drafting, terms = draftings_of(self.proposal)[1], Terms(scenario=SCENARIO)
        self.run = start_run(by=self.proposer, plan=Plan(drafting=drafting, datasets=[self.dataset], terms=terms))
        joined = Plan(drafting=drafting, alongside=draftings_of(self.past)[:1], datasets=[self.dataset])
        self.joined = start_run(by=self.proposer, plan=joined)
        asked = {"owner": self.proposer.organisation, "drafting": drafting, "scenario": SCENARIO}
        self.requests = [ask_for_scenario(by=by, reason=prose("Asking"), **asked) for by in (self.member, self.chair)]
        decline_request(by=self.proposer, request=self.requests[1], reason=prose("Refusal"))

    def start_studies(self):
        self.run.refresh_from_db()
        scaled = Change(variable="QM[u,γ]", how="scale", units=(line("Unit4", "@"),))
        axis = Axis(parameter=scaled, low=Decimal(1), high=Decimal(2), step=Decimal(1))
        drawn = Drawn(parameter=scaled, distribution=Distribution("uniform", (Decimal(1), Decimal(2))))
        designs = Sweep((axis,)), Draws(count=10, seed=1, drawn=(drawn,))
        self.studies = [start_study(by=self.proposer, run=self.run, design=each) for each in designs]

    def publish(self):
        """To the Committee, whose members see their own rows. The regulators see everything."""
        studies = tuple(str(each.pk) for each in self.studies)
        self.evidence = self._publish(
            detail=Detail.OWN,
            regulators_see_everything=True,
            shows_assumptions=True,
            title=line("Evidence"),
            studies=studies,
        )
        self.public = self._publish(audience=Audience.EVERYONE, title=line("Public"))
        self.sealed = self._publish(title=line("Sealed"))
        withdraw_evidence(by=self.proposer, evidence=self.sealed, reason=line("Withdrawal"), seals=True)

    def _publish(self, **choices):
        given = {"by": self.proposer, "run": self.run, "choices": Choices(**choices)}
        return publish_evidence(**given, previewed=preview_evidence(**given).token)


def _file(text):
    return SimpleUploadedFile("form.txt", text.encode())


def _table(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return io.BytesIO(text.getvalue().encode())
