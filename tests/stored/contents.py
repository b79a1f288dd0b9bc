"""What the stored site holds. Its people, its market and its examples are made up."""

import io
import json
from datetime import date, timedelta
from decimal import Decimal

from django.utils import timezone

from foundation.accounts.models import Organisation, Role, User
from foundation.jobs.attempts import attempt
from foundation.jobs.models import Job
from moddesk.notifications.rounds import pass_over_history
from moddesk.site.demo.committee import seat_committee
from moddesk.site.demo.register import load_register
from moddesk.site.demo.stage import Stage
from proposals.codes.models import Code
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from settlement.data.mapping import DataMapping
from settlement.studies.designs import Axis, Sweep
from settlement.studies.parameters import Change
from simulations.datasets.actions import upload_dataset
from simulations.evidence.actions import preview_evidence, publish_evidence
from simulations.evidence.choices import Audience, Choices
from simulations.runs.actions import start_run
from simulations.runs.plan import Plan
from simulations.runs.showing import Detail
from simulations.studies.actions import start_study
from tests.support.site import COVERS, MARKET


def fill():
    users = _add_people()
    _add_register(users)
    _add_results(users[Role.PROPOSER])
    pass_over_history(now=timezone.now())


def _add_people():
    users = {}
    for role in Role:
        organisation = Organisation.objects.create(name=f"Made-up {role.label}")
        users[role] = User(email=f"{role.value}@stored.example", name=role.label, organisation=organisation)
        users[role].set_unusable_password()
        users[role].save()
        if role != Role.MEMBER:
            users[role].appointments.create(role=role, starts_at=timezone.now() - timedelta(days=365))
    return users


def _add_register(users):
    load_register(users[Role.SECRETARIAT])
    code = Code.objects.get(slug="tsc")
    stage = Stage(users, seat_committee(code, users, since=date(2024, 6, 3)))
    stage.go_to(-100)
    approved, recommended = (stage.received(code, title, "It is made up.") for title in ("Approved", "Voted on"))
    stage.hold(code, -80, approved, recommended)
    stage.vote(approved, "+++++")
    stage.vote(recommended, "++-+-")
    stage.go_to(-70)
    stage.report(approved)
    stage.go_to(-50)
    stage.do(approved, "approve", by=Role.REGULATOR, reasons="These reasons are made up.")
    stage.received(code, "Received", "It is made up.")
    stage.draft(code, "Drafted", "It is made up.")


def _add_results(by):
    files = [(name, io.BytesIO(content)) for name, content in MARKET.items()]
    mapping = DataMapping.from_json(json.loads(COVERS))
    dataset = _done(upload_dataset(by=by, name="Made-up market", files=files, mapping=mapping, is_made_up=True))
    for reference, detail in (("Mod_07_24", Detail.EVERYTHING), ("Mod_09_22", Detail.TOTALS)):
        draftings = draftings_of(Proposal.objects.get(reference=reference))
        intended = next(each for each in draftings if each.reading and each.reading.name == "As intended")
        run, studies = _done(start_run(by=by, plan=Plan(drafting=intended, datasets=[dataset]))), ()
        if detail == Detail.EVERYTHING:
            axis = Axis(
                parameter=Change(variable="PIMB[γ]", how="scale"), low=Decimal(1), high=Decimal(2), step=Decimal("0.5")
            )
            studies = (str(_done(start_study(by=by, run=run, design=Sweep((axis,)))).pk),)
        choices = Choices(audience=Audience.EVERYONE, detail=detail, studies=studies)
        previewed = preview_evidence(by=by, run=run, choices=choices).token
        publish_evidence(by=by, run=run, choices=choices, previewed=previewed)


def _done(record):
    while job := Job.objects.filter(state=Job.State.WAITING).first():
        attempt(job.pk)
    assert not (failures := list(Job.objects.exclude(failure="").values_list("failure"))), failures
    return type(record).objects.get(pk=record.pk)
