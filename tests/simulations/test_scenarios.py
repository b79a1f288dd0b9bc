import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from simulations.runs.models import Run
from simulations.scenarios.actions import add_scenario, copy_scenario, edit_scenario
from simulations.scenarios.models import Scenario
from tests.simulations.market import words_of

HALF_HOUR = {"first_day": "2025-01-06", "start": "17", "end": "17:30"}
DOUBLE = {"kind": "any", "variable": "PRICE[γ]", "operation": "scale", "value": "2"} | HALF_HOUR
LINE = 'when Start(γ) >= "2025-01-06 17:00" and Start(γ) < "2025-01-06 17:30": PRICE[γ] = PRICE[γ] × 2'


def change(**fields):
    return {f"change-{name}": value for name, value in (DOUBLE | fields).items()}


@pytest.fixture
def saved(proposer, base):
    return add_scenario(by=proposer, code=base.code, name="Dear", text="PRICE[γ] = 120\r\n")


def test_the_form_adds_a_line_and_says_it_and_a_change_left_in_it_is_run_too(dataset, post_run, run_on):
    added = post_run(dataset, scenario="QM[u,γ] = 1", add="yes", **change())
    assert added.context["form"]["scenario"].value() == f"QM[u,γ] = 1\n{LINE}"
    assert "Price (PRICE) is multiplied by 2 from 17:00 until 17:30 on 6 January 2025." in words_of(added)
    assert not post_run(dataset, check="yes", **change()).context["form"]["scenario"].value()
    for fields, words in [
        ({"value": "1,5"}, "is not a number"),
        ({"units": "GU_1"}, "the same for the whole market"),
        ({"first_day": "2024-10-27", "start": "1:30"}, "came twice on 27 October 2024"),
        ({"first_day": ""}, "Give the day"),
        ({"end": "teatime"}, "like 17:00"),
        ({"kind": "outage"}, "Name the units that are out"),
    ]:
        assert words in words_of(post_run(dataset, **change(**fields)))
    assert not Run.objects.exists()
    # Prices of 160 and 150 lose 110 between them, on a net 6 MWh.
    assert run_on(dataset, **change()).result.headline.figures["difference"] == -660


def test_a_run_keeps_the_lines_of_a_scenario_that_is_edited_and_deleted(client, dataset, post_run, saved):
    form = client.get(f"/proposals/Example_1/run/?scenario={saved.pk}").context["form"]
    assert (form["scenario"].value(), form["datasets"].value()) == ("PRICE[γ] = 120", [str(dataset.pk)])
    post_run(dataset, **change(kind=saved.pk, first_day="left from another kind"))
    client.post(saved.get_absolute_url(), {"name": "Dearer", "text": "", "revision": 1} | change())
    assert Scenario.objects.values_list("name", "text").get() == ("Dearer", LINE)
    client.post(f"{saved.get_absolute_url()}delete/")
    run = Run.objects.get()
    assert (run.terms.scenario, run.scenario_name, Scenario.objects.count()) == ("PRICE[γ] = 120", "Dear", 0)


def test_a_scenario_is_saved_from_its_own_page_or_a_run_form_and_copied(client, proposer, post_run, saved):
    client.force_login(proposer)
    assert "already has a scenario" in words_of(post_run(keep="yes", scenario_name=" Dear", scenario=LINE))
    assert "Saved as Kept" in words_of(post_run(keep="yes", scenario_name="Kept", scenario=LINE))
    new = {"name": "New", "revision": 0}
    assert "Line 2" in words_of(client.post("/scenarios/new/example/", new | {"text": "A = 1\nB = ("}))
    client.post("/scenarios/new/example/", new | change())
    for _ in range(2):
        client.post(f"{saved.get_absolute_url()}copy/")
    names = [each.name for each in client.get("/scenarios/").context["page"]]
    assert sorted(names) == ["Dear", "Dear (copy 2)", "Dear (copy)", "Kept", "New"]


def test_an_edit_does_not_overwrite_a_colleagues(proposer, colleague, saved):
    edit_scenario(by=colleague, scenario=saved, name="Dear", text="PRICE[γ] = 1", revision=1)
    with pytest.raises(ValidationError, match="Colleague saved this scenario while"):
        edit_scenario(by=proposer, scenario=saved, name="Dear", text="PRICE[γ] = 2", revision=1)


def test_another_organisation_cannot_reach_a_scenario(client, rival, post_run, saved):
    client.force_login(rival)
    address = saved.get_absolute_url()
    replies = [client.get(address), *(client.post(address + action) for action in ("", "copy/", "delete/"))]
    assert {reply.status_code for reply in replies} == {404}
    for page in (
        client.get("/scenarios/"),
        client.get(f"/proposals/Example_1/run/?scenario={saved.pk}"),
        post_run(add="yes", **change(kind=saved.pk)),
    ):
        assert "Dear" not in words_of(page)
        assert "= 120" not in words_of(page)
    with pytest.raises(PermissionDenied):
        copy_scenario(by=rival, scenario=saved)
