from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from moddesk.api.register.proposals.offers import _type_of
from proposals.codes.models import Code
from proposals.procedure.tables import table_of
from proposals.register.states import State
from tests.api.walk import API, Walk, edit, listed, ok, places, url_of


def test_a_proposal_goes_from_draft_through_a_vote_to_effective(api, lifecycle):
    walk = Walk(api, lifecycle)
    public, draft = walk.public, walk.draft()
    assert (draft["id"], draft["status"], public.get(draft["url"]).status_code) == (None, "draft", 404)

    proposal = walk.submit_and_receive(draft)
    assert proposal["url"].endswith("/api/v1/proposals/Mod_01_51/")
    assert ok(public.get(draft["url"]))["id"] == "Mod_01_51"

    proposal = walk.vote(walk.hold_a_meeting(proposal))
    vote = ok(public.get(proposal["vote_url"]))
    assert (vote["result"], vote["tally"]) == ("carried", {"for": 3, "against": 1, "abstain": 0, "casting_vote": None})

    proposal = walk.approve(walk.report(proposal))
    assert (proposal["status"], proposal["effective_at"]) == ("approved", "2051-03-15T00:00:00+00:00")
    report = ok(public.get(proposal["report_url"]))
    assert (report["is_sent"], report["reviews"]) == (True, [])
    assert "3 for, 1 against" in report["vote"]
    [decision] = listed(public, proposal["decisions_url"])
    assert (decision["decision"], decision["reasons"]) == ("approved", "It furthers competition.")

    paragraph, approved_at = f"{API}/codes/trading/paragraphs/A.2/", timezone.now()
    assert "Min(" not in ok(public.get(paragraph))["text"]
    assert "Min(" in ok(public.get(paragraph, {"at": proposal["effective_at"]}))["text"]
    assert listed(public, f"{API}/proposals/", changed_since=approved_at.isoformat()) == []
    assert walk.take_effect(proposal)["status"] == "effective"
    assert "Min(" in ok(public.get(paragraph))["text"]
    assert len(listed(public, f"{API}/proposals/", changed_since=approved_at.isoformat())) == 1
    history = listed(public, f"{paragraph}history/")
    assert [each["proposal"] and each["proposal"]["id"] for each in history] == [None, "Mod_01_51"]


def test_a_transition_tells_its_fields_and_only_to_those_who_may_make_it(api, lifecycle):
    proposal = lifecycle.proposal(State.AWAITING_DECISION, lifecycle.cmc)
    regulator, approve = api(lifecycle.regulator), url_of(proposal, "transitions/approve/")
    fields = {each["name"]: each for each in ok(regulator.get(approve))["fields"]}
    assert [name for name, each in fields.items() if each["required"]] == ["reasons"]
    assert [each["value"] for each in fields["when"]["choices"]] == ["usual", "named", "later"]
    assert (fields["is_backdated"]["type"], fields["is_backdated"]["default"]) == ("boolean", False)
    assert fields["decided_on"]["default"] == timezone.localdate().isoformat()

    assert listed(api(), url_of(proposal, "transitions/")) == []
    assert api(lifecycle.proposer).post(approve, {"reasons": "Ours."}).status_code == 403
    assert places(regulator.post(approve, {"reason": "Misspelt."})) == (400, ["reason"])
    assert places(regulator.post(approve, {"is_backdated": "perhaps"})) == (400, ["is_backdated"])
    assert places(regulator.post(approve, {})) == (400, ["reasons"])
    assert regulator.post(url_of(proposal, "transitions/set-timetable/")).json()["code"] == "not-offered"
    assert regulator.post(url_of(proposal, "transitions/veto/")).status_code == 404

    named = (timezone.now() + timedelta(days=400)).replace(microsecond=0)
    approved = ok(regulator.post(approve, {"reasons": "Sound.", "effective_at": named}))
    assert approved["effective_at"] == timezone.localtime(named).isoformat()
    assert places(regulator.post(url_of(proposal, "transitions/set-effective-time/"))) == (400, ["effective_at"])

    undo = {"step": approved["last_step"]["id"], "reason": "The wrong proposal."}
    assert ok(regulator.post(approved["undo_url"], undo))["status"] == "awaiting-decision"
    assert regulator.post(approved["undo_url"], undo).status_code == 400
    assert listed(api(), approved["decisions_url"]) == []
    assert listed(api(), approved["history_url"])[-1]["undoes"] == undo["step"]


def test_every_kind_of_field_in_the_procedure_can_be_described():
    forms = {each.form for kind in Code.Procedure for each in table_of(Code(procedure=kind)).values()}
    fields = [field for form in forms for field in form.base_fields.values() if not field.widget.is_hidden]
    assert set(map(_type_of, fields)) == {"boolean", "choice", "date", "date-time", "file", "text"}


@pytest.mark.parametrize(("answer", "ruling"), [(False, False), ("yes", True)])
def test_a_ruling_has_no_default(api, lifecycle, answer, ruling):
    url = url_of(lifecycle.proposal(State.RECEIVED, type="urgent"), "transitions/rule-on-urgency/")
    regulator = api(lifecycle.regulator)
    assert places(regulator.post(url, {"reason": "Prices."})) == (400, ["is_urgent"])
    assert ok(regulator.post(url, {"reason": "Prices.", "is_urgent": answer}))["is_urgent"] is ruling


def test_a_transition_from_a_stale_copy_is_refused(api, lifecycle):
    proposal, secretariat = lifecycle.proposal(State.SUBMITTED), api(lifecycle.secretariat)
    stale = {"If-Match": secretariat.get(url_of(proposal))["ETag"]}
    fresh = {"If-Match": secretariat.post(url_of(proposal, "transitions/receive/"), headers=stale)["ETag"]}
    withdraw = url_of(proposal, "transitions/withdraw/")
    assert secretariat.post(withdraw, {"reason": "Asked to."}, headers=stale).status_code == 412
    assert ok(secretariat.post(withdraw, {"reason": "Asked to."}, headers=fresh))["status"] == "withdrawn"
    again = ok(api(lifecycle.proposer).post(url_of(proposal, "transitions/raise-again/")))
    assert (again["status"], again["raises"]["id"]) == ("draft", "Mod_01_51")
    assert ok(secretariat.get(url_of(proposal)))["raised_again_as"] == []


def test_responses_are_private_until_the_close_and_confidential_ones_for_good(api, lifecycle, rival):
    proposal, public = lifecycle.proposal(State.CONSULTATION), api()
    respond, file = url_of(proposal, "transitions/respond/"), SimpleUploadedFile("view.txt", b"Our figures")
    secret = {"position": "opposes", "text": "Our costs.", "is_confidential": "true", "file": file}
    consultation = ok(public.get(ok(api(rival).post(respond, secret, format="multipart"))["consultation_url"]))
    ok(api(lifecycle.proposer).post(respond, {"position": "supports", "text": "We agree."}))
    assert listed(public, consultation["responses_url"]) == []

    lifecycle.go_to(timezone.now() + timedelta(days=60))
    lifecycle.do(proposal, "close-consultation", summary="Views differ.")
    assert ok(public.get(consultation["url"]))["summary"] == "Views differ."
    assert [each["text"] for each in listed(public, consultation["responses_url"])] == ["We agree."]
    [own] = listed(api(rival), consultation["responses_url"], position="opposes")
    assert api(rival).get(own["attachment_url"], headers={"Accept": "text/plain"}).getvalue() == b"Our figures"
    assert public.get(own["attachment_url"]).status_code == 404


def test_ballots_minutes_actions_and_reports_stay_with_the_committee_until_published(api, lifecycle, finish_jobs):
    proposal, public, secretariat = lifecycle.proposal(State.VOTING), api(), api(lifecycle.secretariat)
    [vote], member = listed(public, f"{API}/votes/", proposal=proposal.key), api(lifecycle.members[0])
    ok(member.post(vote["ballots_url"], {"choice": "for"}))
    assert member.post(vote["ballots_url"], {"choice": "against"}).json()["errors"][0]["code"] == "voted"
    assert api(lifecycle.proposer).post(vote["ballots_url"], {"choice": "for"}).status_code == 403
    other = next(each["seat"] for each in vote["present"] if each["name"] == "Member2")
    assert member.post(vote["ballots_url"], {"choice": "for", "seat": other}).status_code == 403
    ok(secretariat.post(vote["ballots_url"], {"choice": "against", "seat": other}))
    ok(api(lifecycle.chair).post(vote["ballots_url"], {"choice": "for"}))
    assert ok(member.get(vote["url"]))["tally"] == {"for": 1, "against": 1, "abstain": 0, "casting_vote": "for"}
    assert (ok(public.get(vote["url"]))["tally"], listed(public, vote["ballots_url"])) == (None, [])
    lifecycle.do(proposal, "declare-result")
    assert len(listed(public, vote["ballots_url"])) == 3

    lifecycle.do(proposal, "write-report")
    assert [len(listed(each, f"{API}/reports/")) for each in (public, member, secretariat)] == [0, 0, 1]
    assert ok(member.get(url_of(proposal)))["report_url"] is None
    assert member.get(listed(secretariat, f"{API}/reports/")[0]["document_url"]).status_code == 404

    meeting = ok(public.get(vote["meeting"]["url"]))
    task = {"text": "Cost it.", "owner": lifecycle.members[0].pk, "due_on": "2051-12-01", "proposal": proposal.key}
    action = ok(secretariat.post(f"{API}/actions/", task | {"meeting": meeting["id"]}))
    assert ok(edit(secretariat, action["url"], due_on="2051-12-04", reason="A typo."))["text"] == "Cost it."
    assert ok(member.post(f"{action['url']}close/", {"note": "Costed."}))["closed_at"]
    assert ok(secretariat.post(f"{action['url']}reopen/", {"reason": "Only in part."}))["closed_at"] is None
    assert "Cost it." in ok(secretariat.get(meeting["minutes_url"]))["first_draft"]
    minutes = ok(edit(secretariat, meeting["minutes_url"], "put", text="It was agreed."))
    assert (ok(public.get(minutes["url"]))["text"], listed(public, meeting["actions_url"])) == ("", [])
    assert listed(public, meeting["history_url"], kind="meeting.minutes_saved") == []
    ok(secretariat.post(minutes["publish_url"]))
    assert ok(public.get(minutes["url"]))["text"] == "It was agreed."
    assert len(listed(public, meeting["actions_url"], is_open="true")) == 1
    assert places(edit(secretariat, minutes["url"], "put", text="It was not.")) == (400, ["reason"])

    order = ok(public.get(meeting["pack_url"]), 202)
    finish_jobs()
    assert public.get(order["url"]).getvalue().startswith(b"PK")
    assert member.get(meeting["pack_url"], {"copy": "committee"}).status_code == 403


def test_the_secretariat_moves_and_cancels_a_meeting_and_keeps_the_seats(api, lifecycle, rival):
    secretariat, meeting = api(lifecycle.secretariat), f"{API}/meetings/{lifecycle.meeting(lifecycle.tsc).pk}/"
    assert edit(api(rival), meeting, place="Here", reason="Nearer.").status_code == 403
    assert places(edit(secretariat, meeting, place="Here")) == (400, ["reason"])
    assert places(edit(secretariat, meeting, ends_at="9999-12-31T00:00Z", reason="Long.")) == (400, ["ends_at"])
    assert ok(edit(secretariat, meeting, place="Here", reason="Nearer."))["place"] == "Here"
    assert ok(secretariat.post(f"{meeting}cancel/", {"reason": "No business."}))["cancelled_at"]

    seat = ok(secretariat.post(f"{API}/seats/", {"code": "trading", "kind": "demand-side"}), 201)
    term = ok(secretariat.post(f"{API}/terms/", {"seat": seat["id"], "person": rival.pk, "first_day": "2051-01-01"}))
    assert ok(api().get(seat["url"]))["holders"][0]["person"] == {
        "id": str(rival.pk),
        "name": "Rival",
        "organisation": "Test Supplier",
    }
    assert ok(edit(secretariat, term["url"], last_day="2051-01-31", reason="Left."))["last_day"] == "2051-01-31"
    assert ok(api().get(seat["url"]))["holders"] == []
    assert secretariat.delete(seat["url"]).status_code == 400
    rules = ok(edit(secretariat, seat["voting_rules_url"], "put", quorum={"generator": 1}, voting_kinds=["generator"]))
    assert (rules["quorum"], rules["is_assumed"]) == ({"generator": 1}, False)
    assert secretariat.post(f"{term['url']}strike-out/", {"reason": "Another person."}).status_code == 204
    assert listed(api(), seat["terms_url"]) == []


def test_a_working_group_records_its_outcome_in_words(api, lifecycle):
    proposal, secretariat = lifecycle.proposal(State.WORKING_GROUP), api(lifecycle.secretariat)
    agendas = [
        f"{API}/meetings/{lifecycle.meeting(lifecycle.tsc, in_days=0, kind='working-group').pk}/agenda/"
        for _ in range(2)
    ]
    for agenda in agendas:
        assert [each["id"] for each in ok(secretariat.post(agenda))["added"]] == [proposal.key]
    [taken], [dropped] = (listed(api(), each) for each in agendas)
    assert ok(secretariat.post(f"{taken['url']}outcome/", {"outcome": "More data."}))["outcome"] == "More data."
    assert secretariat.post(f"{dropped['url']}drop/", {"reason": "No time."}).status_code == 204
    assert listed(api(), agendas[1]) == []
