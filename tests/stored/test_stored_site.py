"""A site that an earlier state of Moddesk wrote is restored, brought up to date, and read again.

The figures are those of tests/cases, which were worked out apart. `making.py` says when the site may be made afresh.
"""

import io
import json

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from foundation.accounts.models import User
from tests.foundation.conftest import files_folder  # noqa: F401
from tests.operating.conftest import empty_site  # noqa: F401
from tests.stored.making import BACKUP
from tests.support.cases import expected

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "sqlite", reason="The stored site is a backup of SQLite."),
]

STATUSES = {
    **{"Drafted": "draft", "Received": "received", "Voted on": "recommended", "Approved": "effective"},
    "Introduction of TEG Activation Compensation Payments": "rejected",
}
CASES = {"Mod_07_24": "mod_07_24_v2", "Mod_09_22": "mod_09_22"}


def to_the_cent(figures):
    return pytest.approx(figures, rel=0, abs=0.005)


def sides_of(row):
    return float(row["baseline"]), float(row["proposal"])


def test_the_stored_site_opens_with_its_register_and_its_results(empty_site, client):  # noqa: F811
    def get(address, **query):
        reply = client.get(address, query)
        assert reply.status_code == 200, address
        return reply

    def read(address, **query):
        return json.loads(get(address, **query).getvalue())

    def listed(things):
        return read(f"/api/v1/{things}/")["results"]

    with empty_site():
        call_command("restore", BACKUP, stdout=(printed := io.StringIO()))
        assert "are as they were written" in printed.getvalue()
        # This fails if a model has changed with no migration to bring the stored site along.
        for model in apps.get_models():
            model._base_manager.first()
        client.force_login(User.objects.get(email="proposer@stored.example"))

        assert {each["title"]: each["status"] for each in listed("proposals")}.items() >= STATUSES.items()
        assert all(title in get("/register/").text for title in STATUSES if title != "Drafted")
        assert sorted((each["tally"]["for"], each["tally"]["against"]) for each in listed("votes")) == [(3, 2), (5, 0)]
        [dataset] = listed("datasets")
        assert (dataset["is_made_up"], len(dataset["files"])) == (True, 9)
        assert "Made-up market" in get(dataset["page"]).text

        runs, evidence = listed("runs"), listed("evidence")
        assert sorted(each["proposal"] for each in runs) == sorted(each["proposal"] for each in evidence) == [*CASES]
        for result in (*runs, *evidence):
            baseline, proposal = expected(CASES[result["proposal"]])
            [total] = read(result["results"], by="total")["rows"]
            assert sides_of(total) == to_the_cent((baseline, proposal))
            assert f"€{proposal - baseline:,.2f}" in get(result["page"]).text

        [run] = (each for each in runs if each["proposal"] == "Mod_07_24")
        units = read(run["results"], by="unit")["rows"]
        assert sum(sides_of(row)[1] for row in units) == to_the_cent(expected("mod_07_24_v2")[1])
        assert all(sides_of(row) == to_the_cent(expected("mod_07_24_v2", row["unit"])) for row in units)
        [study] = listed("studies")
        unscaled, *others = map(sides_of, read(study["results"])["rows"])
        assert (unscaled, len(others)) == (to_the_cent(expected("mod_07_24_v2")), 2)
        get(study["page"])
