"""Fixtures that upload, run and publish through the API alone."""

import json

import pytest

from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.simulations.market import FILES, as_uploads

API = "/api/v1"


def body_of(reply, status=200):
    """The JSON of a reply that has a status, whether or not it was streamed."""
    content = reply.getvalue()
    assert reply.status_code == status, content
    return json.loads(content)


def faults_of(reply, status=400):
    return {each.get("field"): each for each in body_of(reply, status)["errors"]}


class Analyst:
    """Each step waits for its work to end, and gives what polling then shows."""

    def __init__(self, client, finish_jobs):
        self.client, self.finish_jobs = client, finish_jobs

    def get(self, url, **query):
        return body_of(self.client.get(url, query))

    def post(self, url, body=None, **options):
        return self.client.post(url if "/api/" in url else f"{API}/{url}", body, **options)

    def follow(self, reply):
        assert body_of(reply, 202)["url"] == reply["Location"]
        self.finish_jobs()
        return self.get(reply["Location"])

    def upload(self, files=FILES, **fields):
        return self.follow(self.post("datasets/", {"files": as_uploads(files), **fields}, format="multipart"))

    def run(self, dataset, **terms):
        return self.follow(self.post("runs/", {"proposal": "Example_1", "datasets": [dataset["id"]]} | terms))

    def sweep(self, run, variable="QM"):
        axis = {"variable": variable, "how": "scale", "low": "1", "high": "2", "step": "1"}
        return self.follow(self.post("studies/", {"run": run["id"], "sweep": [axis]}))

    def publish(self, run, **choices):
        chosen = {"run": run["id"], "audience": "everyone"} | choices
        preview = body_of(self.post("evidence/preview/", chosen))
        return body_of(self.post("evidence/", chosen | {"previewed": preview["previewed"]}), 201)

    def rows(self, thing, by, **query):
        return [tuple(row.values()) for row in self.get(thing["results"], by=by, **query)["rows"]]


@pytest.fixture
def analyst(api, proposer, finish_jobs, intended):  # noqa: F811
    return Analyst(api(proposer), finish_jobs)
