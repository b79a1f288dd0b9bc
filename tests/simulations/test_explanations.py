import html
import re
import threading
import traceback
from dataclasses import replace

import pytest
from django.http import Http404
from django.template.loader import render_to_string

from simulations.explanations import desks, views
from simulations.results import views as results
from simulations.results.naming import explanation_url
from simulations.runs.showing import Detail, showing_of
from tests.simulations.market import edited, words_of
from tests.support.processes import PATIENCE_SECONDS

pytestmark = pytest.mark.once


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(views, "PATIENCE_SECONDS", PATIENCE_SECONDS)
    yield
    desks.close_all()


def link(response, text):
    """The address of the first link whose words begin so."""
    links = re.findall(r'(?s)<a [^>]*?href="([^"]+)"[^>]*>(.*?)</a>', response.text)
    return next(html.unescape(href) for href, words in links if re.sub("<[^>]+>", "", words).startswith(text))


def test_a_reader_goes_from_the_result_to_the_row_behind_its_largest_change_and_back(client, run, monkeypatch):
    start = link(client.get(run.get_absolute_url()), "Why? Follow the largest change")
    assert client.get(f"{run.get_absolute_url()}explain/follow/")["Location"] == start
    held = threading.Event()
    with monkeypatch.context() as slowly:
        fetch = desks.Workspace.fetch
        slowly.setattr(desks.Workspace, "fetch", lambda *arguments: held.wait() and fetch(*arguments))
        slowly.setattr(views, "PATIENCE_SECONDS", 0)
        waiting = client.get(start)
        held.set()
    assert (waiting.status_code, "Working it out" in waiting.text) == (202, True)
    assert "Other results" not in waiting.text
    assert client.get(start, headers={"HX-Request": "true"})["HX-Refresh"] == "true"

    chain = client.get(start)
    words = words_of(chain)
    assert "is €1,500.00 under the baseline and €1,000.00 under the proposal, a change of -€500.00." in words
    assert "The sides first differ here" in words
    assert "150 €/MWh prices.csv, row 3, column PRICE" in words

    figure = client.get(link(chain, "Open it term by term"))
    assert "= Min(150, 100) × 10" in words_of(figure)
    meter = client.get(link(figure, "QM"))
    assert "It comes from meters.csv, row 3, column QM." in words_of(meter)
    assert words_of(client.get(link(meter, "PAY"))) == words_of(figure)

    unknown = client.get(explanation_url(showing_of(run, run.created_by), "PAY[u,γ]", {"unit": "<b>GU_9"}))
    assert (unknown.status_code, "has no PAY[u,γ] at those keys" in unknown.text) == (404, True)

    # The refusal that the desk keeps does not gather the requests that meet it.
    [desk] = desks._desks.values()
    [refusal] = filter(None, (each.exception() for each in desk._answers.values()))
    assert "_page" not in [frame.name for frame in traceback.extract_tb(refusal.__traceback__)]

    # A child that is killed costs one question, which is soon tried afresh.
    desk._child._process.kill()
    assert "This could not be worked out" in words_of(client.get(link(figure, "PRICE")))
    monkeypatch.setattr(desks, "_FAILURE_SECONDS", 0)
    assert "prices.csv, row 3" in words_of(client.get(link(figure, "PRICE")))

    client.logout()
    assert client.get(start).status_code == 404


def test_a_large_result_is_worked_out_while_it_is_read_but_never_at_the_cost_of_a_desk_in_use(client, run, monkeypatch):
    assert "preparing.js" not in client.get(run.get_absolute_url()).text
    monkeypatch.setattr(results, "LARGE", 4)
    page = client.get(run.get_absolute_url())
    prefetched = re.search(r'preparing.js"[^>]* data-address="([^"]+)"', page.text)[1]

    assert client.get(prefetched).status_code == 204
    [desk] = desks._desks.values()
    [prepared] = desk._answers.values()
    assert "a change of -€500.00" in words_of(client.get(link(page, "Why? Follow the largest change")))
    assert list(desk._answers.values()) == [prepared]

    showing = showing_of(run, run.created_by)
    another = replace(showing, recipe={**showing.recipe, "notes": ["Another run"]})
    monkeypatch.setattr(desks, "MOST_DESKS", 1)
    desks.prepare(another, {})
    assert list(desks._desks.values()) == [desk]
    monkeypatch.setattr(desks, "_IN_USE_SECONDS", 0)
    desks.prepare(another, {})
    assert desk not in desks._desks.values()


def test_a_reader_who_waits_is_shown_how_far_the_work_has_come_or_that_others_are_ahead(client, run, monkeypatch):
    start = link(client.get(run.get_absolute_url()), "Why? Follow the largest change")
    monkeypatch.setattr(views, "PATIENCE_SECONDS", 0)
    begun, held = threading.Event(), threading.Event()

    def halfway(workspace, work, request):
        workspace.heartbeat(0.5)
        begun.set()
        held.wait(PATIENCE_SECONDS)

    monkeypatch.setattr(desks.Workspace, "ask", halfway)
    with monkeypatch.context() as crowded:
        crowded.setattr(desks, "MOST_DESKS", 0)
        assert "Other results are being explained" in client.get(start).text
    client.get(start)
    assert begun.wait(PATIENCE_SECONDS)
    waiting = client.get(start, headers={"HX-Request": "true"})
    held.set()
    assert 'value="0.500"' in waiting.text


def test_a_result_with_no_change_says_why_and_fills_in_a_scenario_but_only_with_a_recipe(client, run_on, upload, rf):
    run = run_on(upload(edited(",150", ",95.5")), scenario="QM[u,γ] = QM[u,γ] × 2")

    page = client.get(run.get_absolute_url())
    assert "The Price (PRICE) never rose above 100; its highest was 95.5 €/MWh." in words_of(page)
    form = client.get(link(page, "Run it with this scenario")).context["form"]
    assert form["scenario"].value() == "QM[u,γ] = QM[u,γ] × 2\nPRICE[γ] = 120"
    offered = run_on(*run.datasets, scenario=form["scenario"].value())
    assert offered.result.sentence == run.result.findings.no_change["offer"]["sentence"]
    assert offered.result.findings.no_change is None

    partial = replace(showing_of(run, run.created_by), detail=Detail.TOTALS, recipe=None)
    assert render_to_string("explanations/on_result.html", {"showing": partial}).strip() == ""
    assert explanation_url(partial, "PAY[u,γ]", {}) == ""
    for view in (views.figure, views.chain, views.prepare):
        with pytest.raises(Http404):
            view(rf.get("/", {"variable": "PRICE[γ]", "at.period": "2025-01-06 17:00"}), partial)
