"""A site with one of each thing, a real address for each route, and the table of what each role gets there."""

import re
from functools import cache
from pathlib import Path
from uuid import UUID

from django.utils import timezone

from foundation.accounts.models import ParticipantId
from foundation.directory.invitations import invite
from moddesk.notifications.following import follow
from proposals.committee.action_items import assign_action
from proposals.register.actions import add_reading
from proposals.register.discussion import add_comment
from proposals.register.states import State
from tests.api.simulating import API, Analyst, body_of
from tests.proposals.register import CAP
from tests.simulations.market import as_uploads
from tests.simulations.rivals import files_of

ROLES = ("public", "proposer", "rival", "secretariat", "chair", "regulator")
TABLE = Path(__file__).with_name("routes.txt")
_PARAMETER = re.compile(r"<[^>]+>|\{\w*\}")
_NOTHING = str(UUID(int=0))


def plain(route):
    """As the table writes it, from Django's spelling or the schema's."""
    return _PARAMETER.sub("{}", route).removeprefix("/").removeprefix("api/v1")


@cache
def expected_statuses():
    rows = (line.split() for line in TABLE.read_text().splitlines() if line and not line.startswith("#"))
    return {(method, route): dict(zip(ROLES, map(int, statuses), strict=True)) for method, route, *statuses in rows}


class World:
    """The proposer owns the data, and has published a run to everyone with each participant's own rows.

    The rival is a member of the Committee, and holds one of the participants in it.
    """

    def __init__(self, api, lifecycle, rival, finish_jobs):
        people = {role: getattr(lifecycle, role, None) for role in ROLES} | {"rival": rival}
        self.people, self.clients = people, {role: api(user) for role, user in people.items()}
        ParticipantId.objects.create(organisation=rival.organisation, value="PT_2")
        self._names, self.bodies = {}, {}
        self._add_simulations(self._add_register(lifecycle), Analyst(self.clients["proposer"], finish_jobs))

    def address(self, route):
        address = API
        for part in route.strip("/").split("/"):
            address += "/" + (self._name_after(address) if part == "{}" else part.replace("{}", "csv"))
        return address + "/" * (route.endswith("/") and route != "/")

    def _name_after(self, address):
        noun = address.rpartition("/")[2]
        if noun in ("documents", "studies") and address != f"{API}/{noun}":
            return {"documents": "workbook", "studies": "1"}[noun]
        if noun not in self._names:
            listed = body_of(self.clients["secretariat"].get(f"{address}/"))["results"]
            self._names[noun] = listed[0]["url"].partition("?")[0].split("/")[-2]
        return self._names[noun]

    def _add_register(self, lifecycle):
        by, proposal = lifecycle.secretariat, lifecycle.proposal(State.FURTHER_WORK)
        meeting, member = lifecycle.tsc.meetings.get(), lifecycle.members[0]
        lifecycle.do(proposal, "start-version")
        attached = {"file": as_uploads({"note.txt": "A note."})[0]}
        self.clients["proposer"].post(
            f"{API}/proposals/{proposal.key}/draft/attachments/", attached, format="multipart"
        )
        consulted = lifecycle.proposal(State.CONSULTATION, lifecycle.cmc)
        lifecycle.do(consulted, "respond")
        add_reading(by=member, version=proposal.version, name="As meant", departures="None.", text=CAP)
        add_comment(by=member, proposal=proposal, text="A remark.")
        assign_action(by=by, meeting=meeting, text="Look", owner=member, due_on=timezone.localdate(), proposal=proposal)
        invite(by=by, email="guest@tests.example", name="Guest", organisation=member.organisation)
        follow(by=by, thing=proposal)
        self._names |= {
            "codes": "trading",
            "paragraphs": "A.2",
            "versions": "1",
            "proposals": proposal.key,
            "transitions": "withdraw",
            "attachments": str(proposal.draft.attachments.get().pk),
            "meetings": str(meeting.pk),
            "people": str(member.pk),
            "roles": str(member.appointments.get().pk),
            "responses": str(consulted.version.consultations.get().responses.get().pk),
            "conversions": _NOTHING,
        }
        return proposal.key

    def _add_simulations(self, proposal, analyst):
        dataset = analyst.upload(files_of())
        run = analyst.run(dataset, proposal=proposal)
        study, lines = analyst.sweep(run), "QM[u,γ] = 73195.25"
        evidence = analyst.publish(run, detail="own", studies=[study["id"]])
        preview = body_of(analyst.post("evidence/preview/", {"run": run["id"]}))
        scenario = body_of(analyst.post("scenarios/", {"code": "trading", "name": "Zebra", "text": lines}), 201)
        asking = {"proposal": proposal, "owner": "Test Generator", "scenario": "PRICE[γ] = 9", "reason": "To see."}
        asked = body_of(self.clients["rival"].post(f"{API}/requests/", asking), 201)
        order = body_of(analyst.client.get(f"{run['url']}documents/workbook/"), 202)
        analyst.finish_jobs()
        things = {"datasets": dataset, "runs": run, "studies": study, "evidence": evidence, "scenarios": scenario}
        things |= {"requests": asked, "documents": order, "files": dataset["files"][1]}
        self._names |= {noun: thing["url"].split("/")[-2] for noun, thing in things.items()}
        self._names |= {"revisions": "1", "previews": preview["readers"][0]["results"].split("/")[-3]}

        axis = {"variable": "PRICE", "how": "shift", "low": "0", "high": "1", "step": "1"}
        self.real = {"proposal": proposal, "datasets": [dataset["id"]], "run": run["id"], "code": "trading"}
        self.bodies |= {
            "/datasets/{}/": {"name": "Another"},
            "/datasets/{}/answers/": {"shapes": [{"conflicts": "missing"}]},
            "/datasets/{}/share/": {"organisation": "Test Regulator"},
            "/datasets/{}/unshare/": {"organisation": "Test Regulator"},
            "/scenarios/": {"code": "trading", "name": "Calm", "text": "PRICE[γ] = 1"},
            "/requests/": asking | {"owner": "Test Participant 1"},
            "/requests/{}/run/": {"datasets": [dataset["id"]]},
            "/requests/{}/decline/": {"reason": "No."},
            "/runs/": run["request"],
            "/studies/": {"run": run["id"], "sweep": [axis]},
            "/studies/{}/run/": {"point": 1},
            "/evidence/": {"run": run["id"], "previewed": preview["previewed"]},
            "/evidence/preview/": {"run": run["id"]},
            "/evidence/{}/withdraw/": {"reason": "Old."},
            "/proposals/": {"code": "trading", "title": "Another"},
            "/proposals/{}/calculator/": {"about": "PAY[u,γ]"},
            "/proposals/{}/counterexamples/": {"claim": "Nobody loses"},
            "/proposals/{}/comments/": {"text": "Another."},
            "/proposals/{}/comments/{}/take-down/": {"reason": "Rude."},
            "/proposals/{}/readings/": {"version": 1, "name": "Another", "departures": "None.", "text": CAP},
            "/proposals/{}/transitions/{}/": {"reason": "No longer needed."},
        }
