"""A result's figures are drawn once, but what was drawn for one reader never reaches another who may see less."""

from dataclasses import replace

import pytest

from foundation.accounts.models import ParticipantId
from simulations.results import drawing
from simulations.results.selection import Selection
from simulations.runs.showing import Detail, showing_of
from tests.simulations.market import words_of
from tests.simulations.rivals import files_of, planted_in
from tests.simulations.test_results import charts_in

pytestmark = pytest.mark.once


def test_a_drawing_is_kept_for_those_who_are_shown_the_same_and_no_others(client, run_on, upload, rival, monkeypatch):
    run, drawn, split = run_on(upload(files_of())), [], drawing._split
    monkeypatch.setattr(drawing, "_split", lambda *arguments: drawn.append(arguments) or split(*arguments))
    address, whole = run.get_absolute_url(), showing_of(run, run.created_by)

    def shown(**changes):
        return "".join(drawing.drawing_of(Selection(replace(whole, **changes), whole.headline), by=None))

    page = client.get(address)
    assert words_of(client.get(address)) == words_of(page)
    assert planted_in(shown())
    assert len(drawn) == 1

    assert "explain/" in shown()
    assert "explain/" not in shown(recipe=None)
    assert planted_in(shown(recipe=None, detail=Detail.OWN, own=frozenset(["PT_ZEBRA"])))
    assert not planted_in(shown(recipe=None, detail=Detail.OWN, own=frozenset(["PT_2"])))
    assert not planted_in(shown(recipe=None, detail=Detail.TOTALS))
    assert address not in shown(address="/elsewhere/")
    ParticipantId.objects.create(organisation=rival.organisation, value="PT_2")
    assert "Alder Power" not in shown()

    links = charts_in(page)[0]["data"][0]["meta"]
    assert links["stem"] + links["links"][0] == f"{address}outcomes/1/?participant=PT_ZEBRA"

    # A long table of units leaves the time to the first tab.
    assert "The largest difference is" in words_of(client.get(address, {"by": "fuel"}))
    monkeypatch.setattr(drawing, "_MOST_ROWS", 5)
    by_unit = client.get(address, {"by": "unit"})
    assert "The largest difference is" not in words_of(by_unit)
    assert f'href="{address}#when"' in by_unit.text
    assert "The largest difference is" in words_of(client.get(address, {"by": "participant"}))
