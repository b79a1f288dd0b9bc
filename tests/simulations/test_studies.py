"""Studies of a cap of €100, where only the second half hour's price of €150 is above it, and 6 MWh is metered net."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import plotly.graph_objects as go
import pytest
from django.core.exceptions import PermissionDenied

from foundation.jobs.attempts import attempt
from foundation.jobs.models import Job
from simulations.datasets.actions import change_files
from simulations.runs.models import Run
from simulations.runs.showing import Detail
from simulations.studies import jobs
from simulations.studies.actions import start_study
from simulations.studies.models import Study
from tests.simulations.market import edited, words_of
from tests.simulations.rivals import publish
from tests.simulations.test_results import charts_in

SWEEP = {"p1-what": "PRICE[γ]", "p1-how": "shift", "p1-low": "-100", "p1-high": "20", "p1-step": "20"}
DRAWS = {
    **{"p1-what": "PRICE[γ]", "p1-how": "scale", "p1-shape": "uniform", "p1-lowest": "0.5", "p1-highest": "1.2"},
    **{"outages-units": "GU_1", "outages-variables": "QM[u,γ]", "outages-percent": "50", "outages-hours": "1"},
    **{"outages-start": "2025-01-06 17:00", "outages-end": "2025-01-06 18:00", "count": "10", "seed": "3"},
}


@pytest.fixture
def vary(client):
    def vary(run, fields):
        response = client.post(f"/runs/{run.pk}/{'monte-carlo' if 'seed' in fields else 'sweep'}/", fields)
        assert response.status_code == 302, words_of(response)
        return Study.objects.get(pk=response.url.split("/")[2])

    return vary


def downloaded(client, study, table):
    return list(csv.reader(io.StringIO(client.get(f"/studies/{study.pk}/{table}.csv").content.decode("utf-8-sig"))))


def valid_charts(response):
    """Plotly's classes refuse a setting that its script would silently ignore."""
    return list(map(go.Figure, charts_in(response)))


def waiting():
    return list(Job.objects.filter(state="waiting", kind__regex="^(studies|runs)").order_by("created_at"))


def test_a_sweep_shows_its_curve_turn_participants_and_the_run_s_caveats(client, upload, post_run, vary, finish_jobs):
    trap = "=1+1</script><a href='/trap'>"
    form = post_run(upload(edited("Birch Energy", trap)), vary="yes").url
    assert "The central case is run first" in words_of(client.get(form))
    finish_jobs()
    page = client.get(form)
    assert "Price (PRICE[γ], €/MWh)" in words_of(page)
    assert '<datalist id="names-unit"><option value="GU_1"></option><option value="GU_2"></option></d' in page.text
    assert 'data-names="unit"' in page.text
    run = Run.objects.get()
    study = vary(run, SWEEP)
    finish_jobs()
    response = client.get(study.get_absolute_url())
    for words in (
        "from €0.00, where the shift in Price is -100 €/MWh, to -€420.00 at 20 €/MWh.",
        "It starts between -50 and -49.99 €/MWh.",
        "At -49.99 the total is -€0.06",
        "The cap is only an example",
        f"Alder Power -€700.00 €0.00 {trap} €0.00 +€280.00",
    ):
        assert words in words_of(response)
    assert trap not in response.text
    total, _ = valid_charts(response)
    assert (total.data[0].hovertext[-1], total.data[0].customdata[-1]) == ("-€420.00", "20 €/MWh")
    assert "to +€280.00 at 20" in words_of(client.get(study.get_absolute_url(), {"participant": trap}))
    assert [float(row[4]) for row in downloaded(client, study, "points")[1:]] == [0, 0, 0, -60, -180, -300, -420]
    assert downloaded(client, study, "participant")[7][2:] == [f"'{trap}", "280"]
    assert [row[3] for row in downloaded(client, study, "turns")[1:]] == ["-50", "-49.99"]
    client.post(f"/studies/{study.pk}/points/6/run/")
    assert post_run(*run.datasets, scenario="PRICE[γ] = PRICE[γ] + 20").url == Run.objects.first().get_absolute_url()
    assert Run.objects.count() == 2
    assert study.conclusion.sentence in words_of(client.get(run.get_absolute_url()))

    grid = vary(run, SWEEP | {"p2-what": "QM[u,γ]", "p2-how": "scale", "p2-low": 1, "p2-high": 2, "p2-step": 1})
    finish_jobs()
    assert valid_charts(client.get(grid.get_absolute_url()))[0].data[0].z[1][-1] == -840


def test_a_published_study_shows_what_its_owner_saw_but_starts_no_run(client, run, vary, finish_jobs):
    study = vary(run, DRAWS)
    finish_jobs()
    own = words_of(client.get(study.get_absolute_url()))
    here = f"{publish(run, detail=Detail.EVERYTHING, studies=(str(study.pk),)).get_absolute_url()}studies/1/"
    client.logout()
    published = words_of(client.get(here))
    for first, last in (("The total effect", "Below zero"), ("By participant", "Download each draw")):
        assert own[own.index(first) : own.index(last)] in published
    assert "95th percentile" in published
    assert len(valid_charts(client.get(here))) == 2
    assert "as a run" not in published.lower()
    assert "The effect on Alder Power" in words_of(client.get(here, {"participant": "Alder Power"}))


def test_any_draw_opens_as_a_run_with_its_figure_even_if_the_data_has_changed(client, run, vary, finish_jobs):
    study = vary(run, DRAWS)
    finish_jobs()
    points = study.conclusion.findings["totals"]["points"]
    page = words_of(client.get(study.get_absolute_url()))
    assert "Over 10 draws" in page
    assert "Alder Power is likeliest to lose" in page
    assert [row[1] for row in downloaded(client, study, "summary")[1:]] == ["Total", "Alder Power", "Birch Energy"]

    prices = io.BytesIO(edited(",150", ",999")["prices.csv"].encode())
    change_files(by=run.created_by, dataset=run.datasets[0], add=[("prices.csv", prices)])
    finish_jobs()
    # The total rises only while Alder's unit is out.
    out = next(point for point in points if point["figures"]["effect"] == "rise")
    client.post(f"/studies/{study.pk}/points/{out['number']}/run/")
    finish_jobs()
    opened = Run.objects.latest("created_at")
    assert opened.result.headline.figures["difference"] == Decimal(out["figures"]["difference"])
    assert client.post(f"/studies/{study.pk}/points/{out['number']}/run/").url == opened.get_absolute_url()
    assert "no such point" in words_of(client.post(f"/studies/{study.pk}/points/10/run/", follow=True))

    forms = client.get(f"/studies/{study.pk}/again/").context["forms"]
    filled = {field.html_name: field.value() for form in forms for field in form if field.value() is not None}
    assert vary(run, filled) == study


def test_batches_let_a_later_run_in_show_nothing_early_and_can_be_cancelled(client, run, vary, post_run, monkeypatch):
    monkeypatch.setattr(jobs, "LARGEST_BATCH", 2)
    study = vary(run, DRAWS)
    post_run(*run.datasets, scenario="PRICE[γ] = 1")
    attempt(waiting()[0].pk)
    assert [job.kind for job in waiting()] == ["studies.explore", "runs.calculate", "studies.explore"]
    assert study.progress(study.created_at + timedelta(minutes=1)).time_left == "about 9 minutes"
    assert "1 of 10 draws done" in words_of(client.get(study.get_absolute_url()))
    assert client.get(f"/studies/{study.pk}/points.csv").status_code == 404
    assert vary(run, DRAWS) == study

    assert "This study was cancelled" in words_of(client.post(f"/studies/{study.pk}/cancel/", follow=True))
    assert [job.kind for job in waiting()] == ["runs.calculate"]
    again = vary(run, DRAWS)
    while queue := waiting():
        attempt(queue[-1].pk)
    monkeypatch.setattr(jobs, "LARGEST_BATCH", 50)
    Study.objects.filter(pk=again.pk).update(design_hash="")
    whole = vary(run, DRAWS)
    while queue := waiting():
        attempt(queue[0].pk)
    assert (again.batches.count(), whole.batches.count()) == (6, 1)
    assert again.conclusion.findings_hash == whole.conclusion.findings_hash


def test_a_study_is_seen_and_reused_only_by_those_who_may_see_its_run(client, run, vary, rival, colleague, finish_jobs):
    ours = vary(run, SWEEP)
    finish_jobs()
    client.force_login(rival)
    addresses = [f"/studies/{ours.pk}/{end}" for end in ("", "points.csv", "again/")] + [f"/runs/{run.pk}/sweep/"]
    assert {client.get(address).status_code for address in addresses} == {404}
    assert client.post(f"/studies/{ours.pk}/points/0/run/").status_code == 404

    assert client.post(f"/studies/{ours.pk}/cancel/").status_code == 404
    with pytest.raises(PermissionDenied):
        start_study(by=rival, run=run, design=ours.design)
    client.force_login(colleague)
    assert vary(run, SWEEP | {"p1-step": "20.0"}) == ours
    client.logout()
    assert client.get(ours.get_absolute_url()).status_code == 404


def test_faults_are_told_and_what_was_typed_is_kept(client, run_on, dataset, vary, finish_jobs):
    run = run_on(dataset, scenario="PRICE[γ] = 300 / 2")
    window = {"p1-how": "window", "p1-to": "500", "p1-opens": "2025-01-06 17:00", "p1-low": "0"}
    for fields, words in [
        ({"p1-step": "0.001"}, "120,001 points, and a sweep may have 500"),
        ({"p1-low": ""}, "From : Give this."),
        ({"p1-what": ""}, "varies one parameter or two"),
        ({"p1-units": "GU_1"}, "belongs to no unit"),
        (window | {"p1-step": "0.2"}, "whole half hours"),
        (window | {"p1-to": "sNaN"}, "at most 12 digits"),
        (window | {"p1-to": "yes"}, "is a number"),
    ]:
        response = client.post(f"/runs/{run.pk}/sweep/", SWEEP | fields)
        assert words in words_of(response)
        assert 'name="p1-high" value="20"' in response.text

    misspelt = vary(run, DRAWS | {"outages-units": "GU_11"})
    divisor = vary(run, {"p1-what": "number:1", "p1-low": "0", "p1-high": "2", "p1-step": "1"})
    vary(run, SWEEP)
    assert "3 studies under way" in words_of(client.post(f"/runs/{run.pk}/sweep/", SWEEP | {"p1-step": "60"}))
    finish_jobs()
    assert 'The data names no Generator Unit "GU_11"' in words_of(client.get(misspelt.get_absolute_url()))
    page = words_of(client.get(divisor.get_absolute_url()))
    assert "This leaves out 1 of 3 points, which failed." in page
    assert "Point 1, where number 2 in scenario line 1 is 0 PAY[u,γ] is missing" in page
    assert downloaded(client, divisor, "points")[1][2:] == ["", "", "", "", "true"]
