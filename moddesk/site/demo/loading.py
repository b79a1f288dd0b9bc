"""Filling an empty site with the demo, through the same functions that its pages call."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import polars as pl
from django.db import transaction
from django.utils import timezone

from foundation.accounts.models import Role, User
from foundation.jobs.attempts import attempt
from foundation.jobs.models import Job
from moddesk.site.demo.accounts import create_accounts
from moddesk.site.demo.committee import seat_committee
from moddesk.site.demo.examples import load_examples
from moddesk.site.demo.market import FIRST_AND_LAST_DAY, made_up_market, made_up_qualification
from moddesk.site.demo.register import AS_INTENDED, load_register
from moddesk.site.demo.stage import Stage
from proposals.codes.models import Code
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from settlement.calendar import day_of, parse_time
from settlement.data.mapping import Answers, DataMapping
from settlement.studies.designs import Axis, Design, Sweep
from settlement.studies.parameters import Window
from simulations.asking.actions import ask_for_scenario
from simulations.datasets.actions import upload_dataset
from simulations.datasets.models import Dataset
from simulations.datasets.sharing import publish_dataset
from simulations.evidence.actions import preview_evidence, publish_evidence
from simulations.evidence.choices import Audience, Choices
from simulations.runs.actions import start_run
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.showing import Detail
from simulations.runs.terms import Terms
from simulations.scenarios.actions import add_scenario
from simulations.studies.actions import start_study

_OPEN = Choices(audience=Audience.EVERYONE, detail=Detail.EVERYTHING)
_FOR_MEMBERS = Choices(
    audience=Audience.COMMITTEE,
    detail=Detail.OWN,
    regulators_see_everything=True,
    shows_assumptions=True,
    title="If imbalance prices were half as high again",
)
# One activation, from an afternoon in the depth of the cold spell.
_ACTIVATION = Window(variable="TEGON[γ]", to=True, start=parse_time("2026-02-18 15:00"), alone=True)
_ACTIVATIONS = Sweep((Axis(parameter=_ACTIVATION, low=Decimal(2), high=Decimal(8), step=Decimal(2)),))


class LoadingError(Exception):
    """A job of the demo's that did not finish."""


@transaction.atomic
def load_demo() -> None:
    """All of it or none, so that a start which is interrupted leaves nothing to repair."""
    users = create_accounts()
    secretariat = users[Role.SECRETARIAT]
    emergency, *others = load_register(secretariat)
    data = {
        "tsc": _sample(secretariat, "Made-up market", "made-up-market.zip", made_up_market()),
        "cmc": _sample(secretariat, "Made-up qualification data", "made-up-qualification.zip", made_up_qualification()),
    }
    tsc, cmc = (Code.objects.get(slug=slug) for slug in data)
    members = seat_committee(tsc, users, since=day_of(timezone.now()) - timedelta(days=365))
    example = load_examples(Stage(users, members), tsc, cmc)
    for plan in _plans(emergency, data["tsc"]):
        run = _run(secretariat, plan)
        studies = () if plan.against else (_study(secretariat, run, _ACTIVATIONS),)
        _publish(secretariat, run, replace(_OPEN, studies=studies))
    plans = [plan for proposal in others for plan in _plans(proposal, data[proposal.code.slug])]
    tolerance = Plan(drafting=draftings_of(example)[0], datasets=[data["tsc"]])
    for plan in (*plans, tolerance):
        _publish(secretariat, _run(secretariat, plan), _OPEN)
    saved = add_scenario(by=users[Role.PROPOSER], code=tsc, name="Dearer imbalance", text="PIMB[γ] = PIMB[γ] × 1.5")
    dearer = _run(users[Role.PROPOSER], replace(tolerance, terms=Terms(scenario=saved.text)))
    _publish(users[Role.PROPOSER], dearer, _FOR_MEMBERS)
    ask_for_scenario(
        by=users[Role.MEMBER],
        owner=users[Role.PROPOSER].organisation,
        drafting=tolerance.drafting,
        scenario="PIMB[γ] = PIMB[γ] × 2",
        reason="This request is made up. Would the same participants lose if imbalance prices were doubled?",
    )


def _run(by: User, plan: Plan) -> Run:
    run = start_run(by=by, plan=plan)
    _finish(run.job)
    return run


def _study(by: User, run: Run, design: Design) -> str:
    study = start_study(by=by, run=run, design=design)
    while batch := study.batches.filter(points_hash="").first():
        _finish(batch.job)
    study.refresh_from_db()
    assert study.last_job
    _finish(study.last_job)
    return str(study.pk)


def _publish(by: User, run: Run, choices: Choices) -> None:
    publish_evidence(by=by, run=run, choices=choices, previewed=preview_evidence(by=by, run=run, choices=choices).token)


def _plans(proposal: Proposal, dataset: Dataset) -> Iterator[Plan]:
    """What was meant comes first, to be the proposal's finding. Then come other readings, and earlier versions."""
    draftings = draftings_of(proposal)
    intended = next(each for each in draftings if each.reading and each.reading.name == AS_INTENDED)
    yield Plan(drafting=intended, datasets=[dataset])
    for other in draftings:
        if other.version != intended.version:
            yield Plan(drafting=other, datasets=[dataset])
            yield Plan(drafting=intended, against=other, datasets=[dataset])
        elif other.reading and other != intended:
            yield Plan(drafting=other, datasets=[dataset])


def _sample(by: User, name: str, file_name: str, tables: dict[str, pl.DataFrame]) -> Dataset:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for table_name, frame in tables.items():
            archive.writestr(table_name, frame.write_csv())
    lists = (frame.columns for frame in tables.values() if {"trade", "acceptance", "generator"} & set(frame.columns))
    first, last = map(str, FIRST_AND_LAST_DAY)
    mapping = DataMapping(
        tuple(Answers(headings=tuple(each), covers="market", covers_from=first, covers_to=last) for each in lists)
    )
    dataset = upload_dataset(by=by, name=name, files=[(file_name, content)], is_sample=True, mapping=mapping)
    _finish(dataset.latest.job)
    publish_dataset(by=by, dataset=dataset)
    return dataset


def _finish(job: Job) -> None:
    attempt(job.pk)
    job.refresh_from_db()
    if not job.is_done:
        raise LoadingError(job.failure or "A calculation was interrupted.")
