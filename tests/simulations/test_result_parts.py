"""From the total to a participant, a unit and a half hour, on a made-up weekend in which the clocks go back."""

import html
import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import plotly.graph_objects as go
import pytest
from django.http import Http404

from foundation.accounts.models import ParticipantId
from proposals.register.actions import add_reading
from simulations.results import views
from simulations.results.periods import heat_map_in
from simulations.results.selection import Selection
from simulations.runs.showing import Detail, showing_of
from tests.simulations.market import words_of
from tests.simulations.test_results import charts_in, rows_of

pytestmark = pytest.mark.once

DAILY = """\
```formula
outcome TOTAL[u,d]
outcome TOPUP[u,γ]
outcome MONTHLY[u,m]
claim "Only exports are topped up" for u,γ where QM[u,γ] < 0: TOPUP[u,γ] = 0
```

## A.3 Top-up

```formula
TOPUP[u,γ]: € "Top-up"
TOPUP[u,γ] = Max(PRICE[γ] - 100, 0) × QM[u,γ]
FEE[u,d]: € "Fee"
FEE[u,d] = 0.1
TOTAL[u,d]: € "Daily total"
TOTAL[u,d] = Sum(γ in d: TOPUP[u,γ]) - Sum(γ in d: 0.5 × TOPUP[u,γ])
MONTHLY[u,m]: € "Monthly total"
MONTHLY[u,m] = Sum(d in m: FEE[u,d])
```
"""
METERED = {"GU_1": 10, "GU_2": 0.1, "GU_3": -4}
UNITS = "unit,participant,participant_name,fuel\nGU_1,PT_1,Alder,GAS\nGU_2,PT_1,Alder,WIND\nGU_3,PT_2,Birch Ltd,GAS\n"


def weekend(start, periods, prices):
    times = [f"{start + timedelta(minutes=30 * step):%Y-%m-%dT%H:%MZ}" for step in range(periods)]
    return {
        "units.csv": UNITS,
        "prices.csv": "period,PRICE,QDEMAND\n" + "".join(f"{time},{prices.get(time, 50)},100\n" for time in times),
        "meters.csv": "unit,period,QM\n"
        + "".join(f"{unit},{time},{mwh}\n" for unit, mwh in METERED.items() for time in times),
    }


# The second and third of these are both 01:00 by the Irish clock.
AUTUMN = weekend(
    datetime(2024, 10, 25, 23, tzinfo=UTC),
    98,
    {"2024-10-26T17:00Z": 120, "2024-10-27T00:00Z": 140, "2024-10-27T01:00Z": 300},
)


@pytest.fixture
def daily(upload, run_on, intended):
    def daily(files=AUTUMN, **fields):
        reading = add_reading(
            by=intended.reading.author, version=intended.version, name="Daily", departures="A top-up.", text=DAILY
        )
        return run_on(upload(files), drafting=reading.pk, **fields)

    return daily


def link(response, text):
    return html.unescape(re.search(rf'<a[^>]* href="([^"]+)"[^>]*>{re.escape(text)}', response.text)[1])


def test_each_part_has_an_address_and_each_of_its_tables_adds_up_to_it(client, daily, proposer):
    ParticipantId.objects.get_or_create(organisation=proposer.organisation, value="PT_2")
    page = client.get(daily().get_absolute_url())
    words = words_of(page)
    assert "Alder gains €1,313.00, and Test Generator loses €520.00" in words
    assert "Your position Test Generator : -€520.00" in words
    assert re.search("Test Generator Yours -€520.00 .* Alder ", words)
    assert "+€1,200.00 for GU_1 on 27 October 2024 (Alder) Why?" in words
    assert "This data breaks 1 of the drafting's 1 claim" in words
    assert "do not say who funds it" in words
    assert "9,800 MWh of demand in that time, it would add €0.0809 for each MWh" in words
    assert "The difference there is -€520.00, and elsewhere +€1,313.00" in words

    steps = [
        ("By fuel", "793", "GAS gains most: €780.00"),
        ("GAS", "780", "leaves GAS €780.00 better off"),
        ("Alder", "1300", "leaves Alder €1,300.00 better off"),
        ("GU_1", "1300", "The whole result GAS Alder GU_1"),
        ("27 October 2024", "1200", "from 01:00 (UTC+00:00) on 27 October 2024, when the price was €300.00/MWh"),
        ("01:00 (UTC+01:00) on 27", "200", "better off in Daily total at 01:00 (UTC+01:00) on 27 October 2024"),
    ]
    for text, total, said in steps:
        page = client.get(link(page, text).partition("#")[0])
        assert said in words_of(page)
        for chart in charts_in(page):
            go.Figure(chart)
        downloads = re.findall(r'href="([^"]+(?<!largest)\.csv[^"]*)"', page.text)
        assert downloads
        for address in downloads:
            _, *rows = rows_of(client.get(html.unescape(address)))
            assert sum(Decimal(row[-1]) for row in rows) == Decimal(total), address


def test_other_outcomes_and_parts_that_are_not_there(client, daily):
    here = f"{daily().get_absolute_url()}outcomes/"
    assert "1 October 2024 +€0.20" in words_of(client.get(f"{here}3/?entity=GU_1"))
    half_hour = client.get(f"{here}2/", {"period": "2024-10-27T01:00+00:00", "by": "unit"})
    assert "GU_1 Alder +€2,000.00 Why? €0.00 €2,000.00" in words_of(half_hour)
    assert "at.unit=GU_1&at.period=2024-10-27T01%3A00%2B00%3A00" in link(half_hour, "Why?")
    for part in (
        *("0/", "4/", "1/?participant=PT_9", "1/?participant=PT_2&entity=GU_1", "1/?fuel=COAL", "1/?day=2024-10-29"),
        *("1/?day=soon", "1/?period=2024-10-27T01:00", "1/?period=2024-10-27T09:10", "3/?day=2024-10-27"),
    ):
        assert client.get(here + part).status_code == 404, part


@pytest.mark.parametrize(
    ("files", "lengths", "cells"),
    [
        (AUTUMN, [48, 50], {"01:00": 122, "01:00 again": 610, "02:00": 0}),
        (
            weekend(datetime(2025, 3, 29, tzinfo=UTC), 94, {"2025-03-30T01:00Z": 300}),
            [48, 46],
            {"00:30": 0, "01:00": None, "02:00": 610},
        ),
    ],
)
def test_the_heat_map_follows_the_clock_when_it_changes(daily, proposer, files, lengths, cells):
    showing = showing_of(daily(files), proposer)
    heat_map = heat_map_in(Selection(showing, showing.headline))
    assert [sum(cell is not None for cell in day) for day in zip(*heat_map.cells, strict=True)] == lengths
    sunday = {time: row[1] for time, row in zip(heat_map.times, heat_map.cells, strict=True)}
    assert {time: sunday[time] for time in cells} == cells


def test_a_reader_is_shown_no_row_but_their_own_whatever_is_stored(rf, daily, proposer):
    whole = showing_of(daily(), proposer)
    findings = replace(whole.findings, notes=(), claims=())

    def get(detail, view, *arguments, **query):
        showing = replace(whole, detail=detail, findings=findings, recipe=None, own=frozenset({"PT_2"}), footer="")
        request = rf.get("/", query)
        request.user = proposer
        return view(request, showing, *arguments).content.decode()

    own = [get(Detail.OWN, views.whole), get(Detail.OWN, views.part, 1, entity="GU_3", day="2024-10-27")]
    own += [get(Detail.OWN, views.download, 1, table) for table in ("values", "participants", "entities", "largest")]
    totals = get(Detail.TOTALS, views.whole)
    assert "other participants&#x27; figures" in own[0]
    assert all("GU_3" in each or "Birch" in each for each in own)
    assert not re.search("GU_[12]|Alder|PT_1|1,?313|explain/|300\\.0", "".join([*own, totals]))
    assert not re.search("GU_3|Birch|520\\.", totals)
    for query in ({"participant": "PT_1"}, {"entity": "GU_1"}, {"fuel": "GAS"}, {"day": "2024-10-27"}):
        with pytest.raises(Http404):
            get(Detail.OWN, views.part, 1, **query)
    with pytest.raises(ValueError, match="recipe"):
        replace(whole, detail=Detail.OWN)


def test_the_baseline_is_compared_with_settled_amounts(client, upload, run_on):
    settled = {"statement.csv": "unit,period,PAY\nGU_1,2024-10-26 12:00,500\nGU_3,2024-10-26 12:00,-190\n"}
    words = words_of(client.get(run_on(upload(AUTUMN | settled)).get_absolute_url()))
    assert "The baseline differs from some settled figures" in words
    assert "reproduces 1 of the 2 figures given. It makes their total €300.00, where the data has €310.00" in words
