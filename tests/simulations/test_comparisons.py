"""Runs against rivals and other Codes, of drafts and of several proposals, and their reuse."""

from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import polars as pl
import pytest
from django.core.exceptions import PermissionDenied

import settlement
from foundation.jobs.models import Job
from proposals.codes.actions import add_code, add_code_version
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.drafting import Drafting
from proposals.register.drafts import discard_draft
from proposals.register.models import Draft, Proposal
from simulations.datasets.sharing import share_dataset
from simulations.runs.actions import start_run
from simulations.runs.interaction import Interaction, interactions_in
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.terms import Terms
from tests.proposals.register import CAP, CODE
from tests.simulations.market import words_of
from tests.support import CHECKOUT

pytestmark = pytest.mark.once

SOON = datetime(2099, 1, 1, tzinfo=UTC)
BOOKS = Path(settlement.__file__).with_name("rulebooks")
LEVY = """```formula
outcome LEVY[u,γ]
```
## A.3 Levy
```formula
RATE: number "Rate"
LEVY[u,γ]: € "Levy"
LEVY[u,γ] = RATE × PAY[u,γ]
```
"""


@pytest.fixture
def propose(secretariat, base):
    def propose(reference, text, base=base):
        proposal = enter_proposal(by=secretariat, code=base.code, reference=reference, title=reference)
        return Drafting(base, enter_version(by=secretariat, proposal=proposal, base=base, text=text))

    return propose


def difference(run):
    return run.result.headline.figures["difference"]


def test_rivals_rest_on_one_code_whatever_each_was_drafted_against(client, secretariat, base, dataset, run_on, propose):
    text = CODE.replace("= PRICE[γ] ×", "= 2 × PRICE[γ] ×")
    later = add_code_version(by=secretariat, code=base.code, label="doubled", text=text, effective_at=SOON)
    rival = propose("Example_2", CAP.replace("100)", "90)"), later)
    run = run_on(dataset, against=rival.key)
    assert (difference(run), run.baseline_books[0]) == (60, run.proposal_books[0])
    page = words_of(client.get(run.get_absolute_url()))
    assert "Against Example_2, version 1" in page
    assert "Example_2, version 1: As printed was drafted against version 2 (doubled)" in page

    rebased = run_on(dataset, code=later.pk)
    assert difference(rebased) == (80 + 100 - 2 * 230) * 6
    assert "the difference includes undoing that other change" in words_of(client.get(rebased.get_absolute_url()))
    assert client.get(f"{rebased.get_absolute_url()}again/").context["form"]["code"].value() == str(later.pk)
    assert not Run.objects.plain().exists()


def test_a_code_that_already_holds_the_proposal_is_said_to(secretariat, base, intended):
    text = CODE[: CODE.index("## A.2")] + CAP[CAP.index("## A.2") :]
    later = add_code_version(by=secretariat, code=base.code, label="capped", text=text, effective_at=SOON)
    _, caution = Plan(drafting=replace(intended, base=later), datasets=[]).cautions
    assert caution.startswith("That Code already has what Example_1 v1 says in A.2")


def test_the_later_of_two_texts_of_a_paragraph_wins_and_the_page_says_so(
    client, dataset, post_run, finish_jobs, propose, intended
):
    second = propose("Example_2", CAP.replace("100)", "90)")).key
    assert "only once" in words_of(post_run(dataset, second=second, third=second))
    assert "compared with the Code" in words_of(post_run(dataset, second=second, against=second))
    address = post_run(dataset, second=second).url
    assert "Running them together" in words_of(client.get(address))
    finish_jobs()
    page = words_of(client.get(address))
    assert "€360.00 worse off in Payment, which is €300.00 better than the sum of their separate effects." in page
    assert "both replace A.2. The later one wins" in page
    assert "Alder Power +€500.00" in page
    assert Run.objects.plain().count() == 2
    assert post_run(dataset).url == Run.objects.plain().get(reading=intended.reading).get_absolute_url()


def test_each_alone_reports_the_others_outcomes_and_takes_only_its_own_assumptions(
    proposer, dataset, finish_jobs, propose, intended
):
    terms = Terms(scenario="RATE = RATE × 2\nQM[u,γ] = QM[u,γ] × 10", constants={"RATE": "0.05"})
    plan = Plan(drafting=intended, alongside=[propose("Example_2", LEVY)], datasets=[dataset], terms=terms)
    run = start_run(by=proposer, plan=plan)
    finish_jobs()
    pay, levy = interactions_in(Run.objects.get(pk=run.pk))
    assert (pay.total.alone, pay.total.together) == ([-3000, 0], -3000)
    assert pay.sentence.endswith("which is the sum of their separate effects.")
    assert (levy.total.alone, levy.total.interaction) == ([0, 1380], -300)
    with_gaps = Interaction(replace(levy.together, left_out=1), levy.alone)
    assert with_gaps.sentence.endswith("cannot be added up.")


def test_two_real_proposals_together_give_the_known_figure(secretariat, proposer, upload, finish_jobs, propose):
    code = add_code(by=secretariat, slug="tsc", name="Trading and Settlement Code")
    base = add_code_version(by=secretariat, code=code, label="first", text=(BOOKS / "tsc.md").read_text())
    names = ("mod_09_22", "non_performance")
    first, second = (propose(name, (BOOKS / "amendments" / f"{name}.md").read_text(), base) for name in names)
    cases = CHECKOUT / "tests" / "cases"
    dataset = upload({path.name: path.read_text() for path in (cases / "market").glob("*.csv")})
    plan = Plan(drafting=first, alongside=[second], datasets=[dataset])
    covers = {question.key: {"covers": "market"} for question in plan.questions}
    run = start_run(by=proposer, plan=replace(plan, terms=Terms(covers=covers)))
    finish_jobs()

    def known(name):
        rows = pl.read_csv(cases / "expected" / f"{name}.csv", infer_schema=False).select("baseline", "proposal").rows()
        return pytest.approx(sum(Decimal(new) - Decimal(old) for old, new in rows), abs=Decimal("0.005"))

    (found,) = interactions_in(Run.objects.get(pk=run.pk))
    assert found.can_be_added
    assert [*found.total.alone, found.total.together] == [*map(known, names), known("_and_".join(names))]


def test_an_identical_run_is_reused_by_its_own_organisation_unless_it_failed(
    client, proposer, colleague, rival, dataset, post_run, intended
):
    plan = Plan(drafting=intended, datasets=[dataset])
    first = start_run(by=colleague, plan=plan)
    assert "started the very same run" in words_of(client.get(post_run(dataset).url))
    assert start_run(by=proposer, plan=plan) == first
    assert start_run(by=proposer, plan=replace(plan, terms=Terms(allow_gaps=True))) != first
    share_dataset(by=proposer, dataset=dataset, organisation=rival.organisation)
    assert start_run(by=rival, plan=plan).organisation == rival.organisation
    Job.objects.filter(pk=first.job_id).update(state=Job.State.FAILED)
    assert start_run(by=proposer, plan=plan) != first


def test_a_draft_is_run_privately_and_its_run_keeps_the_text(client, proposer, rival, base, dataset, finish_jobs):
    proposal = Proposal.objects.create(code=base.code, title="My idea", proposer=proposer.organisation)
    draft = Draft.objects.create(proposal=proposal, base=base, text=CAP, saved_by=proposer)
    address, choices = f"/proposals/{proposal.key}/run/", {"drafting": "draft", "datasets": dataset.pk}
    assert client.get(address).context["form"]["drafting"].value() == "draft"
    first = client.post(address, choices).url
    Draft.objects.update(text=CAP.replace("100)", "90)"))
    client.post(address, choices)
    finish_jobs()
    assert [difference(run) for run in Run.objects.all()] == [-360, -300]
    page = words_of(client.get(first))
    assert "Unsubmitted draft" in page
    assert "Min(PRICE[γ], 100)" in page
    assert "later version" not in page
    for route in ("again/", "publish/", "workbook.xlsx", "assessment.docx", "bundle.zip", "sweep/"):
        assert client.get(first + route, follow=True).status_code == 200, route
    assert first in client.get(proposal.get_absolute_url()).text
    with pytest.raises(PermissionDenied):
        start_run(by=rival, plan=Plan(drafting=Run.objects.first().drafting, datasets=[]))
    discard_draft(by=proposer, draft=draft)
    assert (client.get(first).status_code, client.get("/runs/").status_code) == (404, 200)


def test_a_run_of_a_draft_that_has_gone_is_repeated_on_the_newest_text(client, proposer, base, intended, dataset):
    proposal = intended.version.proposal
    proposal.proposer = proposer.organisation
    proposal.save()
    draft = Draft.objects.create(proposal=proposal, base=base, text=CAP, saved_by=proposer)
    first = client.post(f"/proposals/{proposal.key}/run/", {"drafting": "draft", "datasets": dataset.pk}).url
    draft.delete()
    assert client.get(f"{first}again/").context["form"]["drafting"].value() == intended.key
