"""Committee members are competitors, so a dataset and its runs belong to one organisation until it says otherwise."""

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from moddesk.site.urls import urlpatterns
from simulations.datasets.urls import urlpatterns as dataset_patterns
from simulations.runs.actions import start_run
from simulations.runs.models import Run
from simulations.runs.plan import Plan

SECRETS = ("Winter trades", "Alder Power", "meters.csv", "300.00")


def addresses_of(run):
    """Every address of a run and its dataset, taken from the site's own list so that a new one is tested too."""
    [dataset] = run.datasets
    values = {"upload_key": dataset.current.uploads.first().pk, "position": 1, "number": 1, "table": "values"}
    values["organisation_key"] = run.organisation_id
    return {
        route.name: reverse(
            route.name, kwargs={name: (values | {"key": thing.pk})[name] for name in route.pattern.converters}
        )
        for prefix, thing in (("datasets/<uuid:key>", dataset), ("runs/<uuid:key>", run))
        for route in (*urlpatterns, *dataset_patterns)
        if str(route.pattern).startswith(prefix)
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


def test_a_result_is_public_only_while_both_it_and_its_data_are(client, run, proposer):
    addresses = addresses_of(run)

    def seen_after(action):
        client.force_login(proposer)
        assert client.post(addresses[action], follow=True).status_code == 200
        client.logout()
        return [name for name in ("dataset", "run", "run-download") if client.get(addresses[name]).status_code == 200]

    assert seen_after("run-publish") == []
    assert seen_after("dataset-publish") == ["dataset"]
    assert seen_after("run-publish") == ["dataset", "run", "run-download"]
    assert seen_after("run-withdraw") == ["dataset"]
    assert seen_after("run-publish") == ["dataset", "run", "run-download"]
    assert seen_after("dataset-withdraw") == []


def test_only_the_owner_changes_who_can_see_what_is_public(client, run, rival):
    addresses = addresses_of(run)
    client.post(addresses["dataset-publish"])
    client.post(addresses["run-publish"])
    client.force_login(rival)
    for name in ("dataset-publish", "dataset-withdraw", "run-publish", "run-withdraw"):
        reply = client.post(addresses[name])
        assert reply.status_code == 403
        assert "Only Test Generator may do this" in reply.text
    assert "Who can see it" not in client.get(addresses["run"]).text


def test_a_rivals_run_on_public_data_is_the_rivals_own(client, dataset, proposer, rival, run_on):
    client.post(f"{dataset.get_absolute_url()}publish/")
    client.force_login(rival)
    run = run_on(dataset)
    assert client.get(run.get_absolute_url()).status_code == 200
    client.force_login(proposer)
    assert client.get(run.get_absolute_url()).status_code == 404
