from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from foundation.events.models import Event
from foundation.records import ImmutableError
from proposals.codes.actions import add_code, add_code_version
from proposals.codes.models import Revision
from proposals.register.actions import add_reading, enter_proposal, enter_version
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from tests.proposals.register import CAP, CODE


def test_only_the_secretariat_enters_codes_and_proposals(proposer, base, proposal):
    for action, arguments in [
        (add_code, {"slug": "other", "name": "Other"}),
        (add_code_version, {"code": base.code, "label": "second", "text": CODE}),
        (enter_proposal, {"code": base.code, "title": "Other"}),
        (enter_version, {"proposal": proposal, "base": base, "explanation": "Caps.", "text": CAP}),
    ]:
        with pytest.raises(PermissionDenied):
            action(by=proposer, **arguments)


def test_a_code_version_gives_back_its_text(base):
    assert base.book.text == CODE


def test_code_versions_share_the_paragraphs_that_did_not_change(secretariat, base):
    add_code_version(by=secretariat, code=base.code, label="second", text=CODE.replace("Each unit", "A unit"))
    assert sorted(Revision.objects.values_list("paragraph__number", flat=True)) == ["A.1", "A.2", "A.2"]


def test_what_is_in_force_depends_on_the_moment(secretariat, base):
    noon = datetime(2030, 1, 1, 12, tzinfo=UTC)
    second = add_code_version(by=secretariat, code=base.code, label="second", text=CAP, effective_at=noon)
    assert base.code.in_force(noon.replace(hour=11)) == base
    assert base.code.in_force(noon) == second


def test_a_code_cannot_number_two_paragraphs_alike(secretariat, base):
    with pytest.raises(ValidationError, match=r"numbered A\.1"):
        add_code_version(by=secretariat, code=base.code, label="second", text=CODE.replace("A.2", "A.1"))


def test_a_version_never_changes(printed):
    printed.version.text = CAP
    with pytest.raises(ImmutableError):
        printed.version.save()


def test_a_version_is_drafted_against_its_own_code(secretariat, base):
    other = enter_proposal(by=secretariat, code=add_code(by=secretariat, slug="other", name="Other"), title="Other")
    with pytest.raises(ValidationError, match="cannot be drafted against"):
        enter_version(by=secretariat, proposal=other, base=base, explanation="Caps.", text=CAP)


def test_the_history_says_when_a_past_version_was_received(secretariat, proposal, base):
    enter_version(by=secretariat, proposal=proposal, base=base, explanation="", text=CAP, received_on=date(2024, 1, 5))
    event = Event.objects.get(kind="version.entered")
    assert event.happened_at == datetime(2024, 1, 5, tzinfo=UTC) < event.recorded_at


def test_a_faulty_version_keeps_its_fault_and_its_reading_can_run(proposal, printed, intended):
    assert draftings_of(proposal) == [printed, intended]
    assert (printed.can_run, intended.can_run) == (False, True)
    [fault] = printed.faults
    assert (fault.before, fault.word, fault.after) == ("PAY[u,γ] = Min(", "PRISE", "[γ], 100) × QM[u,γ]")


def test_an_unpublished_proposal_is_its_proposers_alone(client, proposer, rival, proposal, printed):
    Proposal.objects.update(published_at=None, proposer=proposer.organisation)
    with pytest.raises(PermissionDenied):
        add_reading(by=rival, version=printed.version, name="Mine", departures="None.", text=CAP)
    client.force_login(rival)
    assert client.get("/proposals/Example_1/").status_code == 404
    assert client.get("/proposals/Example_1/run/").status_code == 404
    assert "Example_1" not in client.get("/").text
    client.force_login(proposer)
    assert client.get("/proposals/Example_1/").status_code == 200
