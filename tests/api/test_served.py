"""The API as a program meets it: over HTTP, from a server on this machine."""

import os
import re
import subprocess
import sys
import time
import zipfile
from datetime import timedelta

import pytest

from moddesk.api.tokens import issue_token
from tests.api.simulating import *  # noqa: F403
from tests.simulations.market import FILES
from tests.support import CHECKOUT
from tests.support.programs import require


@pytest.fixture
def token(transactional_db, proposer):
    return issue_token(by=proposer, name="Tests", life=timedelta(days=1), is_read_only=False)[1]


def test_the_schema_is_served_as_the_manual_has_it_in_yaml_and_in_json(api):
    in_yaml, in_json = (api().get("/api/v1/schema/", query) for query in ({}, {"format": "json"}))
    assert in_yaml["Content-Type"] == "application/vnd.oai.openapi; charset=utf-8"
    assert in_yaml.text.strip() == (CHECKOUT / "docs/openapi.yaml").read_text().strip()
    assert in_json.json()["paths"]["/api/v1/runs/"].keys() == {"get", "post"}


def test_the_manual_s_examples_give_winners_and_losers(live_server, token, intended, finish_jobs, tmp_path):
    require("curl"), require("jq")
    with zipfile.ZipFile(tmp_path / "week.zip", "w") as week:
        for name, text in FILES.items():
            week.writestr(name, text)
    examples = dict(re.findall(r"(?s)```(bash|python)\n(.*?)```", (CHECKOUT / "docs/api.md").read_text()))
    given = {"API": f"{live_server.url}/api/v1", "TOKEN": token, "PROPOSAL": "Example_1", "no_proxy": "localhost"}

    def printed_by(*command):
        with subprocess.Popen(
            command, cwd=tmp_path, env=os.environ | given, stdout=subprocess.PIPE, text=True
        ) as shown:
            while shown.poll() is None:
                finish_jobs()
                time.sleep(0.2)
            assert shown.returncode == 0
            return shown.stdout.read()

    assert "€300.00" in printed_by("bash", "-euo", "pipefail", "-c", examples["bash"])
    assert (tmp_path / "winners.csv").read_text().splitlines() == [
        "participant,participant_name,baseline,proposal,difference",
        "Birch Energy,Birch Energy,-920,-720,200",
        "Alder Power,Alder Power,2300,1800,-500",
    ]
    assert re.search(
        r"(?s)Birch Energy\W+200\.0.*Alder Power\W+-500\.0", printed_by(sys.executable, "-c", examples["python"])
    )
