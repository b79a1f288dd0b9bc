import io
import json
import subprocess
import sys
import zipfile
from datetime import datetime

import openpyxl
import pytest

from moddesk.documents.models import Order
from proposals.codes.models import Annulment
from proposals.register.actions import enter_version
from tests.documents.reading import descriptions, everything, found, words
from tests.proposals.register import CAP
from tests.simulations.market import FILES, edited, words_of
from tests.simulations.test_studies import DRAWS, SWEEP
from tests.support import CHECKOUT

pytestmark = pytest.mark.once

NET_OF_TRADES = """\
```formula
outcome PAY[u,γ]
```

## A.2 Payment

```formula
list k of u,γ "Trade" key trade
QT[u,γ,k]: MWh "Traded"
FEE[γ]: €/MWh "Fee"
PAY[u,γ]: € "Payment"
PAY[u,γ] = (PRICE[γ] - FEE[γ]) × (QM[u,γ] - Sum(k: QT[u,γ,k]))
```
"""


def sheets_in(content):
    return {sheet.title: sheet for sheet in openpyxl.load_workbook(io.BytesIO(content))}


def rows_of(sheet):
    """Below its title, its remark and its headings."""
    return list(sheet.values)[3:]


def test_an_assessment_states_the_finding_and_describes_each_chart(client, fetch, upload, run_on):
    name = "$\\frac{$ <b>& 電力"
    run = run_on(upload(edited("Birch Energy", name)))
    assert f"{run.get_absolute_url()}assessment.docx" in client.get(run.get_absolute_url()).text
    assessment = fetch(f"{run.get_absolute_url()}assessment.docx")
    for expected in (
        "Made for Proposer, Test Generator",
        run.result.sentence,
        "Baseline Proposal Difference In total €1,380.00 €1,080.00 -€300.00",
        "Alder Power loses most: €500.00",
        f"{name} -€920.00 -€720.00 +€200.00",
        "Fails: “Nobody loses”.",
        "The cap is only an example",
        "How this reading departs from the text Spelling.",
    ):
        assert expected in words(assessment)
    assert f"{name}: +€200.00; Alder Power: -€500.00" in descriptions(assessment)[0]
    assert all(descriptions(assessment))
    assert not found(assessment, "//w:t[contains(., '-€')]"), "A line could end between a sign and its figure."


def test_a_workbook_has_numbers_and_dates_and_no_formula(fetch, upload, run_on):
    meters = FILES["meters.csv"].replace("Birch Energy", "=1+1").replace("Alder Power", "<r><t>x</t></r>")
    run = run_on(upload(FILES | {"meters.csv": meters}))
    content = fetch(f"{run.get_absolute_url()}workbook.xlsx")
    sheets = sheets_in(content)
    assert rows_of(sheets["Participants"]) == [("=1+1", -920, -720, 200), ("<r><t>x</t></r> ", 2300, 1800, -500)]
    assert sheets["Participants"]["D4"].number_format.startswith('+"€"#,##0.00;-')
    assert rows_of(sheets["Over time"])[1] == (*[datetime(2025, 1, 6, 17, 30)] * 2, 900, 600, -300)  # noqa: DTZ001
    assert sum(row[-1] for row in rows_of(sheets["Values"])) == -300
    assert ("Payment PAY[u,γ]", "€", 1380, 1080, -300, 4, 0) in sheets["Summary"].values
    assert run.revisions[0].content_hash in str(list(sheets["Provenance"].values))
    assert "<f>" not in everything(content)


def test_a_workbook_says_what_does_not_fit_and_where_it_is(client, fetch, run, monkeypatch):
    for most, kept, said in [(3, [-500, 200], "only the 2 that change"), (1, [-500], "1 largest of the 2 changes")]:
        Order.objects.all().delete()
        monkeypatch.setattr("settlement.limits.WORKBOOK_ROWS", most)
        values = sheets_in(fetch(f"{run.get_absolute_url()}workbook.xlsx"))["Values"]
        assert sorted(row[-1] for row in rows_of(values)) == kept
        assert said in values["A2"].value
    assert client.get(values["A2"].value.split()[-1]).getvalue().count(b"GU_") == 4


def test_a_runs_studies_are_in_its_assessment_and_workbook(client, fetch, finish_jobs, run):
    at = run.get_absolute_url()
    second = {"p2-what": "QM[u,γ]", "p2-how": "scale", "p2-low": "1", "p2-high": "2", "p2-step": "1"}
    short = SWEEP | {"p1-low": "0"}
    for page, fields in [("sweep", short), ("sweep", short | second), ("monte-carlo", DRAWS)]:
        assert client.post(f"{at}{page}/", fields).status_code == 302
    finish_jobs()
    assessment = fetch(f"{at}assessment.docx")
    assert all(" ".join(study.conclusion.sentence.split()) in words(assessment) for study in run.studies.all())
    assert [each.split()[0] for each in descriptions(assessment)[-3:]] == ["Line", "Heat", "Histogram"]
    assert "Difference 0 -€300.00 20 -€420.00" in words(assessment)
    assert "95th percentile" in words(assessment)
    sheets = sheets_in(fetch(f"{at}workbook.xlsx"))
    assert [(row[1], row[4]) for row in rows_of(sheets["Study 1 points"])[1:]] == [(0, -300), (20, -420)]
    assert "Chance of losing" in rows_of(sheets["Study 3 summary"])[0]


def test_a_private_runs_documents_are_not_for_a_rival_or_the_public(client, run, rival):
    addresses = [f"{run.get_absolute_url()}{each}" for each in ("assessment.docx", "workbook.xlsx", "bundle.zip")]
    assert {client.get(f"{each}?copy=public").status_code for each in addresses} == {404}
    client.force_login(rival)
    assert {client.get(each).status_code for each in addresses} == {404}


def test_the_command_in_a_bundle_gives_the_runs_figures(
    fetch, secretariat, proposal, base, upload, post_run, run_on, tmp_path
):
    against, version = (
        enter_version(by=secretariat, proposal=proposal, base=base, text=text) for text in (CAP, NET_OF_TRADES)
    )
    unit = "--json $(touch made) `touch made` it's"
    meters = FILES["meters.csv"] + "".join(f"{unit},Cedar,2025-01-06 {at},7\n" for at in ("17:00", "17:30"))
    trades = "unit,period,trade,QT\nGU_1,2025-01-06 17:30,1,2\n"
    data = upload(FILES | {"meters.csv": meters}), upload({"meters.csv": trades})
    choices = {"drafting": version.pk, "against": against.pk, "units": f"GU_1\n{unit}", "constant:FEE[γ]": "5"}
    choices |= {"scenario": "# It's $(touch made)\nPRICE[γ] =\n  PRICE[γ] × 2"}
    choices |= {"cut_start": "2025-01-06 17:30", "cut_end": "2025-01-06 18:00"}
    [(_, form)] = post_run(*data, **choices).context["needs"].questions
    choices |= {field.html_name: field.value() or "" for field in form} | {form["covers"].html_name: "market"}
    run = run_on(*data, **choices)
    assert run.job.is_done, run.job.failure

    zipfile.ZipFile(io.BytesIO(fetch(f"{run.get_absolute_url()}bundle.zip"))).extractall(tmp_path)
    [command] = [each for each in (tmp_path / "README.txt").read_text().split("\n\n") if each.startswith("moddesk ")]
    script = f'moddesk() {{ "$0" "$MANAGE" "$@" --json; }}\n{command}'
    done = subprocess.run(
        ["/bin/sh", "-c", f'MANAGE="$1"; {script}', sys.executable, CHECKOUT / "manage.py"],
        cwd=tmp_path,
        capture_output=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr.decode()
    printed = json.loads(done.stdout)
    # Capped, 17 MWh earn €100 each. Net of 2 MWh of trades, 15 MWh earn twice €150, less the fee of €5.
    assert (printed["baseline"], printed["proposal"]) == ("1700.00", "4425.00")
    assert run.result.headline.figures == {"baseline": 1700, "proposal": 4425, "difference": 2725}
    assert printed["sentence"] == run.result.sentence
    assert not (tmp_path / "made").exists()


def test_a_document_gives_the_cautions_of_its_page_even_that_the_code_was_annulled(client, fetch, run):
    Annulment.objects.create(version=run.base, reason="The wrong file.")
    page, assessment = client.get(run.get_absolute_url()), fetch(f"{run.get_absolute_url()}assessment.docx")
    assert f"Since annulled Both sides rest on the {run.base}" in " ".join(words_of(page).split())
    assert f"Since annulled. Both sides rest on the {run.base}." in words(assessment)
