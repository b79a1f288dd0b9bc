"""Committee members are competitors, so a dataset and its runs belong to one organisation until it says otherwise."""

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from moddesk.notifications.models import Follow
from simulations.evidence.choices import Audience, Choices
from simulations.evidence.previews import Viewpoint
from simulations.runs.actions import start_run
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.showing import Detail
from tests.notifications.post import deliver
from tests.simulations.rivals import PLANTED, UNITS, files_of, planted_in, publish, sweep
from tests.support.crawling import crawl, every_address, routes

SECRETS = ("Winter trades", "Alder Power", "meters.csv", "300.00")


def addresses_of(run):
    """Every address of a run and its dataset, taken from the site's own list so that a new one is tested too."""
    [dataset] = run.datasets
    values = {"upload_key": dataset.current.uploads.first().pk, "table": "values"}
    values["organisation_key"] = run.organisation_id
    return {
        name: reverse(name, kwargs={each: (values | {"key": thing.pk}).get(each, 1) for each in converters})
        for prefix, thing in (("datasets/<uuid:key>", dataset), ("runs/<uuid:key>", run))
        for route, name, converters in routes()
        if route.startswith(prefix)
    }


def test_no_address_gives_a_private_run_or_dataset_to_another_organisation(client, run, rival, secretariat, regulator):
    addresses = addresses_of(run)
    assert {"dataset", "upload-download", "run", "run-download", "run-again"} <= set(addresses)
    for outsider in (rival, secretariat, regulator):
        client.force_login(outsider)
        for address in addresses.values():
            replies = [client.get(address), client.get(address, headers={"HX-Request": "true"}), client.post(address)]
            assert {reply.status_code for reply in replies} - {405} == {404}, address


def test_no_address_gives_them_to_a_visitor(client, run):
    client.logout()
    for address in addresses_of(run).values():
        for reply in (client.get(address), client.post(address)):
            assert reply.status_code in (404, 405) or reply.url.startswith("/sign-in/"), address


def test_no_list_mentions_them(client, run, dataset, rival):
    client.force_login(rival)
    form = f"/proposals/Example_1/run/?datasets={dataset.pk}"
    for address in ("/", "/runs/", "/datasets/", "/datasets/new/", "/proposals/Example_1/", form):
        page = client.get(address).text
        assert [secret for secret in (*SECRETS, str(run.pk)) if secret in page] == [], address


def test_a_colleague_sees_them(client, run, colleague):
    client.force_login(colleague)
    addresses = addresses_of(run)
    for name in ("dataset", "upload-download", "run", "run-download", "run-again"):
        assert client.get(addresses[name]).getvalue()
        assert client.head(addresses[name]).status_code == 200


def test_a_rival_cannot_run_on_a_private_dataset(client, dataset, rival, post_run, intended):
    client.force_login(rival)
    for reply in (post_run(dataset), post_run(dataset, check="yes")):
        assert "no longer available" in reply.text
        assert [secret for secret in SECRETS if secret in reply.text] == []
    with pytest.raises(PermissionDenied):
        start_run(by=rival, plan=Plan(drafting=intended, datasets=[dataset]))
    assert not Run.objects.exists()


def test_public_data_and_published_evidence_leave_the_run_itself_private(client, run, rival):
    addresses = addresses_of(run)
    client.post(addresses["dataset-publish"])
    publish(run, detail=Detail.EVERYTHING)
    client.force_login(rival)
    assert client.get(addresses["dataset"]).status_code == 200
    assert [client.get(addresses[name]).status_code for name in ("run", "run-download", "run-publish")] == [404] * 3
    for name in ("dataset-publish", "dataset-withdraw"):
        reply = client.post(addresses[name])
        assert reply.status_code == 403
        assert "Only Test Generator may do this" in reply.text


def test_a_rivals_run_on_public_data_is_the_rivals_own(client, dataset, proposer, rival, run_on):
    client.post(f"{dataset.get_absolute_url()}publish/")
    client.force_login(rival)
    run = run_on(dataset)
    assert client.get(run.get_absolute_url()).status_code == 200
    client.force_login(proposer)
    assert client.get(run.get_absolute_url()).status_code == 404


@pytest.mark.once
def test_a_planted_name_and_figure_are_in_nothing_that_a_rival_or_the_public_can_fetch(
    client, upload, run_on, finish_jobs, proposal, rival
):
    rival.organisation.participant_ids.create(value="PT_2")
    Follow.objects.create(user=rival, proposal=proposal)
    dataset = upload(files_of(), name="Zebra data")
    # The scenario's first line changes nothing and its second is idle, so both reach the notes and the caveats.
    scenario = 'when Key(u) = "GU_ZEBRA": QM[u,γ] = 73195.25\nwhen Key(u) = "GU_ZEBRA_2": QM[u,γ] = 0'
    run = run_on(dataset, scenario=scenario, units="\n".join(each[0] for each in UNITS))
    more = {"regulators_see_everything": True, "studies": (sweep(run, finish_jobs, units=("GU_ZEBRA",)),)}
    published = [publish(run, detail=each, **more) for each in (Detail.TOTALS, Detail.OWN)]
    words = {"key": [proposal.key], "table": [*run.result.headline.tables, "points", "participant", "jurisdiction"]}
    private = [Viewpoint(run, Detail.EVERYTHING, Choices()), dataset.current.uploads.last()]

    def fetched(*evidence):
        keys = {"runs": [run.pk], "datasets": [dataset.pk], "studies": more["studies"]}
        keys["evidence"] = [each.pk for each in evidence]
        starts = [*every_address(keys=keys, words=words), *(each.get_absolute_url() for each in private)]
        return list(crawl(client, starts, work=finish_jobs))

    def leaks(replies):
        return {address: found for address, _, text in replies if (found := planted_in(text))}

    client.force_login(rival)
    replies = fetched(*published)
    assert leaks(replies) == {}
    assert any("2550000" in text for address, _, text in replies if address.endswith(".csv"))
    documents = [text for _, _, text in replies if "xl/workbook.xml" in text or "word/document.xml" in text]
    assert sum("2550000" in text.replace(",", "") for text in documents) >= 2
    assert planted_in(deliver()["rival"].body) == set()

    whole = publish(run, Audience.COMMITTEE, detail=Detail.EVERYTHING)
    client.logout()
    # A visitor has no rows, so is given the same copy of both.
    replies = fetched(published[1], whole)
    assert leaks(replies) == {}
    assert (published[1].get_absolute_url(), 200) in {(address, status) for address, status, _ in replies}

    # Nor does it help to know the address of the part that holds them.
    client.force_login(rival)
    for part in ("participant=PT_ZEBRA", "entity=GU_ZEBRA", "fuel=Zebrafuel", "jurisdiction=ROI", "day=2025-01-06"):
        replies = [client.get(f"{each.get_absolute_url()}outcomes/1/values.csv?{part}") for each in (*published, whole)]
        assert [reply.status_code for reply in replies] == [404, 404, 200], part

    # The same search does find them where they were published.
    unfound = set(PLANTED)
    for _, _, text in crawl(client, [whole.get_absolute_url()], work=finish_jobs, under=whole.get_absolute_url()):
        unfound -= planted_in(text)
        if not unfound:
            break
    assert unfound == set()
