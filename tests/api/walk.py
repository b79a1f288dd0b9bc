"""The steps that take a proposal from draft to effective, each by the API alone."""

from datetime import datetime, timedelta

from django.utils import timezone

from tests.support.lifecycle import FORM

API = "/api/v1"


def ok(reply, status=None):
    """The JSON of a reply, which must be a success."""
    assert reply.status_code == status if status else reply.status_code in (200, 201, 202), reply.content
    return reply.json()


def edit(caller, url, method="patch", **fields):
    """Change something from a fresh copy of it."""
    return getattr(caller, method)(url, fields, headers={"If-Match": caller.get(url)["ETag"]})


def listed(caller, url, **query):
    return ok(caller.get(url, query) if query else caller.get(url))["results"]


def url_of(proposal, rest=""):
    return f"{API}/proposals/{proposal.key}/{rest}"


def places(reply):
    """A refusal's status, and the fields at fault."""
    return reply.status_code, [each.get("field") for each in reply.json()["errors"]]


class Walk:
    """Takes the `api` and `lifecycle` fixtures. Each step follows the addresses in replies, and gives the proposal."""

    def __init__(self, api, lifecycle):
        self.api, self.lifecycle, self.public = api, lifecycle, api()
        self.proposer, self.secretariat = api(lifecycle.proposer), api(lifecycle.secretariat)
        self.chair, self.regulator = api(lifecycle.chair), api(lifecycle.regulator)

    def make(self, caller, proposal, name, **fields):
        [offer] = [each for each in ok(caller.get(proposal["url"]))["transitions"] if each["name"] == name]
        assert offer["unmet"] == []
        return ok(caller.post(offer["url"], fields))

    def draft(self, code="trading", **form):
        return ok(self.proposer.post(f"{API}/proposals/", {"code": code} | FORM | form), 201)

    def submit_and_receive(self, proposal):
        return self.make(self.secretariat, self.make(self.proposer, proposal, "submit"), "receive")

    def hold_a_meeting(self, proposal):
        """The clock goes to the meeting, which all who have a seat attend."""
        starts_at = timezone.now() + timedelta(days=28)
        times = {"starts_at": starts_at, "ends_at": starts_at + timedelta(hours=2)}
        meeting = ok(
            self.secretariat.post(f"{API}/meetings/", {"code": proposal["code"], "title": "Meeting 1"} | times)
        )
        ok(self.secretariat.post(meeting["agenda_url"], {"proposals": [proposal["id"]]}))
        ok(self.secretariat.post(f"{meeting['agenda_url']}issue/"))
        self.lifecycle.go_to(starts_at)
        seats = listed(self.public, f"{API}/seats/", code=proposal["code"])
        present = [term["person"]["id"] for seat in seats for term in seat["holders"]]
        present += [each["id"] for each in listed(self.chair, f"{API}/people/")]
        assert ok(edit(self.secretariat, meeting["attendance_url"], "put", attendees=present))["quorum_lacks"] == []
        return ok(self.public.get(proposal["url"]))

    def vote(self, proposal, choices=("for", "for", "for", "against")):
        vote = ok(self.public.get(self.make(self.chair, proposal, "open-vote")["vote_url"]))
        for member, choice in zip(self.lifecycle.members, choices, strict=False):
            ok(self.api(member).post(vote["ballots_url"], {"choice": choice}), 201)
        return self.make(self.chair, proposal, "declare-result")

    def report(self, proposal):
        self.make(self.secretariat, proposal, "write-report")
        self.make(self.secretariat, proposal, "circulate-report")
        self.make(self.chair, proposal, "review-report", agrees=True)
        return self.make(self.secretariat, proposal, "send-report")

    def approve(self, proposal, **fields):
        return self.make(self.regulator, proposal, "approve", reasons="It furthers competition.", **fields)

    def take_effect(self, proposal):
        self.lifecycle.go_to(datetime.fromisoformat(proposal["effective_at"]))
        return ok(self.public.get(proposal["url"]))
