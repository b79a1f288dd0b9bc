import re

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from foundation.accounts.models import ParticipantId
from moddesk.notifications.rounds import pass_over_history
from simulations.asking.actions import ask_for_scenario, decline_request, run_request, waiting_for, withdraw_request
from simulations.asking.models import ScenarioRequest
from simulations.datasets.models import Dataset
from simulations.datasets.sharing import share_dataset
from simulations.evidence.choices import Audience
from simulations.runs.models import Run
from tests.notifications.post import deliver
from tests.simulations.market import words_of
from tests.simulations.rivals import publish

LINE = "PRICE[γ] = 120"


@pytest.fixture
def ask(rival, proposer, intended):
    def ask(by=rival, **changes):
        what = {"owner": proposer.organisation, "drafting": intended, "scenario": LINE, "reason": "For the vote."}
        return ask_for_scenario(by=by, **what | changes)

    return ask


def page_for(client, user, address):
    client.force_login(user)
    return re.sub(r"\s+", " ", words_of(client.get(address)))


def test_the_asker_learns_nothing_until_the_owner_publishes(
    client, proposer, rival, dataset, intended, finish_jobs, ask
):
    pass_over_history(now=timezone.now())
    assert "Winter trades" not in page_for(client, rival, "/proposals/Example_1/ask/")
    change = {"change-kind": "any", "change-variable": "PRICE[γ]", "change-operation": "set", "change-value": "120"}
    form = {"owner": proposer.organisation_id, "drafting": intended.key, "reason": "For the vote."} | change
    address = client.post("/proposals/Example_1/ask/", form, follow=True).request["PATH_INFO"]
    unanswered = [page_for(client, rival, each) for each in (address, "/requests/")]
    letters = deliver()
    assert list(letters) == ["proposer"]
    assert address in letters["proposer"].body
    assert "Run a scenario, or decline" in page_for(client, proposer, "/")
    assert "Price (PRICE) is set to €120/MWh throughout." in page_for(client, proposer, address)

    client.post(address, {"run": "yes", "datasets": dataset.pk})
    finish_jobs()
    run = Run.objects.get()
    assert (run.organisation, run.result.headline.figures["difference"]) == (proposer.organisation, -240)
    assert [each.task for each in waiting_for(proposer)] == ["Publish the scenario’s result, or decline"]
    assert [page_for(client, rival, each) for each in (address, "/requests/")] == unanswered
    assert not deliver()

    evidence = publish(run, Audience.COMMITTEE)
    assert evidence.get_absolute_url() in deliver()["rival"].body
    assert evidence.get_absolute_url() in client.get(address).text
    assert not list(waiting_for(proposer))
    assert not ask(scenario=f"# A guess at what was withheld\n{LINE}").answers


def test_only_a_run_with_every_line_that_was_asked_for_answers(proposer, dataset, post_run, ask):
    asked, as_it_stands = ask(), ask(scenario="")
    for lines in (f"{LINE}0", f"QM[u,γ] = 1\r\n{LINE}"):
        post_run(dataset, scenario=lines)
    assert [run.terms.scenario for run in asked.runs_for(proposer)] == [f"QM[u,γ] = 1\n{LINE}"]
    assert not as_it_stands.runs_for(proposer)


def test_the_owner_declines_with_a_reason_which_the_asker_is_sent(client, proposer, rival, ask):
    asked = ask()
    pass_over_history(now=timezone.now())
    client.force_login(proposer)
    assert "It has not been declined" in words_of(client.post(asked.get_absolute_url(), {"decline": "yes"}))
    client.post(asked.get_absolute_url(), {"decline": "yes", "reason": "It would show our bids."})
    assert "> It would show our bids." in deliver()["rival"].body
    assert "It would show our bids." in page_for(client, rival, asked.get_absolute_url())
    assert not list(waiting_for(proposer))
    with pytest.raises(ValidationError, match="already been declined"):
        run_request(by=proposer, request=asked, datasets=[])


def test_each_side_does_only_its_own_part(client, proposer, colleague, rival, secretariat, printed, ask):
    asked = ask()
    for fault, changes in [
        ("already asked", {}),
        ("Line 1", {"scenario": "PRIZE[γ] = 1"}),
        ("has errors", {"drafting": printed}),
        ("another organisation", {"owner": rival.organisation}),
        ("Give a reason", {"reason": " "}),
    ]:
        with pytest.raises(ValidationError, match=fault):
            ask(**changes)
    for attempt in (
        lambda: ask(by=colleague, owner=rival.organisation),
        lambda: run_request(by=rival, request=asked, datasets=[]),
        lambda: decline_request(by=rival, request=asked, reason="No."),
        lambda: withdraw_request(by=proposer, request=asked),
    ):
        with pytest.raises(PermissionDenied):
            attempt()
    client.force_login(secretariat)
    assert client.get(asked.get_absolute_url()).status_code == 404
    withdraw_request(by=rival, request=asked)
    assert (ScenarioRequest.objects.get().ending, list(waiting_for(proposer))) == ("withdrawn", [])


def test_a_request_is_not_run_on_data_whose_result_could_not_be_published(ask, proposer, rival, dataset):
    Dataset.objects.update(organisation=rival.organisation)
    dataset.refresh_from_db()
    share_dataset(by=rival, dataset=dataset, organisation=proposer.organisation)
    with pytest.raises(ValidationError, match="could not publish a result on “Winter trades”"):
        run_request(by=proposer, request=ask(), datasets=[dataset])
    assert not Run.objects.exists()


def test_a_reader_of_totals_is_led_to_their_own_run_and_to_asking_for_more(client, rival, dataset, run_on):
    run = run_on(dataset, scenario=LINE)
    address = publish(run, detail="totals", shows_assumptions=True).get_absolute_url()
    assert "Open the whole run" in words_of(client.get(address))
    page = page_for(client, rival, address)
    assert "Which participants gain and pay is withheld" in page
    assert f"Ask {run.organisation} for more detail" in page
    html = client.get(address).text
    assert str(run.pk) not in html
    fields = dict(re.findall(r'type="hidden" name="(check|drafting|scenario|owner|reason)" value="(.*?)"', html))

    own = client.post("/proposals/Example_1/run/", fields).context["form"]
    assert (own["drafting"].value(), own["scenario"].value(), own.errors) == (run.drafting.key, LINE, {})
    asking = client.post("/proposals/Example_1/ask/", fields).context["form"]
    assert not ScenarioRequest.objects.exists()
    client.post("/proposals/Example_1/ask/", {field.name: field.value() for field in asking})

    assert ScenarioRequest.objects.get(owner=run.organisation, scenario=LINE).is_open
    fuller = publish(run, detail="own", shows_assumptions=True)
    assert ScenarioRequest.objects.get().answers == [fuller]


def test_a_withheld_scenario_is_not_carried_to_the_readers_own_run(client, rival, dataset, run_on):
    address = publish(run_on(dataset, scenario=LINE), detail="totals", shows_assumptions=False).get_absolute_url()

    assert "without the scenario, which is withheld" in page_for(client, rival, address)
    assert 'name="scenario" value=""' in client.get(address).text


def test_earlier_evidence_with_the_askers_own_rows_answers_only_if_it_shows_its_scenario(rival, dataset, run_on, ask):
    ParticipantId.objects.create(value="Alder Power", organisation=rival.organisation)
    run = run_on(dataset, scenario=LINE)
    _, shown = (publish(run, detail="own", shows_assumptions=each) for each in (False, True))

    assert ask().answers == [shown]
