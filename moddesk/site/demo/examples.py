"""Made-up proposals in every status, with the meetings that took them, and one meeting to come."""

from foundation.accounts.models import Role
from moddesk.meetings.minutes_text import first_draft
from moddesk.site.demo.stage import Stage
from proposals.codes.models import Code
from proposals.committee.action_items import assign_action
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.models import Meeting
from proposals.register.discussion import add_comment
from proposals.register.models import Proposal

RAS = Role.REGULATOR

_TOLERANCE = """\
```formula
outcome CDIFFCTOT[Ω,γ]
caveat "This proposal is a made-up example"
claim "A shortfall within the tolerance is not charged" for Ω,γ
    where QDIFFTRACK[Ω,γ] >= 80% × QCOB[Ω,γ]: QDIFFCNP[Ω,γ] = 0
```

## F.18.7.2 Non-performance Difference Quantity

A unit may fall short of its obligation by a fifth. Any shortfall beyond that counts one and a half times.

```formula
QDIFFCNP[Ω,γ]: MWh "Non-performance Difference Quantity"
QDIFFCNP[Ω,γ] = 1.5 × Max(80% × QCOB[Ω,γ] - QDIFFTRACK[Ω,γ], 0)
```
"""
_THRESHOLD = """\
```formula
outcome CDIFFCTOT[Ω,γ]
```

## F.18.7.2 Non-performance Difference Quantity

The first 1 MWh of a shortfall in each period is not counted.

```formula
QDIFFCNP[Ω,γ]: MWh "Non-performance Difference Quantity"
QDIFFCNP[Ω,γ] = Max(QCOB[Ω,γ] - QDIFFTRACK[Ω,γ] - 1, 0)
```
"""


def load_examples(stage: Stage, tsc: Code, cmc: Code) -> Proposal:
    """Gives the one on the coming agenda that changes a formula."""
    _decided(stage, tsc)
    _being_reported(stage, tsc)
    _of_workshops(stage, cmc)
    return _in_hand(stage, tsc)


def _decided(stage: Stage, code: Code) -> None:
    stage.go_to(-150)
    effective = stage.received(
        code, "Publish a settlement calendar", "A calendar of settlement runs is published each year."
    )
    approved = stage.received(code, "Send statements as data files", "Each statement comes with a file of its figures.")
    rejected = stage.received(code, "Halve the time for queries", "A query is raised within ten Working Days.")
    further = stage.received(code, "Pay interest on resettlement", "Interest runs from the first due date.")
    spurious = stage.received(code, "Move meetings to Fridays", "The Committee meets only on Fridays.")
    withdrawn = stage.received(code, "Send invoices by post", "Each invoice is also sent on paper.")
    stage.do(withdrawn, "withdraw", by=Role.PROPOSER, reason="It is no longer needed.")

    meeting = stage.hold(code, -130, effective, approved, rejected, further, spurious)
    for proposal, choices in ((effective, "+++++"), (approved, "++++-"), (rejected, "++--+"), (further, "+++-+")):
        stage.vote(proposal, choices)
    stage.vote(spurious, "+++++", question="spurious", conditions="The day of a meeting is no matter for the Code.")
    _minute(stage, meeting)
    stage.go_to(-120)
    for proposal in (effective, approved, rejected, further):
        stage.report(proposal)
    stage.go_to(-100)
    stage.do(effective, "approve", by=RAS, reasons="It makes settlement more transparent, at no cost.")
    release = {"when": "named", "effective_at": f"{stage.day(40)} 23:00"}
    stage.do(approved, "approve", by=RAS, reasons="It is worth its cost. It waits for a system release.", **release)
    stage.do(rejected, "reject", by=RAS, reasons="The report does not show the effect on small suppliers.")
    stage.do(further, "ask-for-further-work", by=RAS, reasons="Work out who would have paid over the last year.")


def _being_reported(stage: Stage, code: Code) -> None:
    stage.go_to(-60)
    awaiting = stage.received(code, "Give notice of resettlement", "Participants get five Working Days’ notice.")
    in_review = stage.received(code, "Publish corrected prices", "A corrected price is published with the old one.")
    recommended = stage.received(code, "Name a deputy contact", "Each participant names a second contact.")
    opposed = stage.received(code, "Settle once a month", "Invoices are issued monthly.")
    studied = stage.received(code, "Register storage as one unit", "A battery is registered as a single unit.")

    meeting = stage.hold(code, -40, awaiting, in_review, recommended, opposed, studied)
    stage.vote(awaiting, "++++-", conditions="The period of notice is reviewed after a year.")
    for proposal, choices in ((in_review, "+++++"), (recommended, "+-+++"), (opposed, "--+--")):
        stage.vote(proposal, choices)
    stage.do(studied, "send-to-working-group", note="List the paragraphs that would change.", due_on=stage.day(15))
    owner, task = stage.users[Role.MEMBER], "Ask suppliers how they meter storage."
    assign_action(by=stage.secretariat, meeting=meeting, proposal=studied, text=task, owner=owner, due_on=stage.day(10))
    _minute(stage, meeting)
    stage.go_to(-10)
    stage.report(awaiting)
    stage.go_to(-1)
    stage.circulate(in_review)


def _of_workshops(stage: Stage, code: Code) -> None:
    stage.go_to(-45)
    consulted = stage.received(code, "Lengthen the time to qualify", "Applications stay open for a further week.")
    timetabled = stage.received(code, "Publish auction results sooner", "Results are published the next day.")
    discussed = stage.received(code, "Correct two cross-references", "Two references name the right paragraphs.")

    meeting = stage.hold(code, -25, consulted, timetabled, discussed)
    for proposal in (consulted, timetabled, discussed):
        stage.do(proposal, "record-workshop", note="Those present saw no difficulty with it.")
    _minute(stage, meeting)
    stage.go_to(-20)
    stage.do(consulted, "set-timetable", by=RAS, consult_on=stage.day(-5), decide_on=stage.day(35))
    stage.do(timetabled, "set-timetable", by=RAS, consult_on=stage.day(10), decide_on=stage.day(50))
    stage.go_to(-5)
    stage.do(consulted, "open-consultation", by=RAS, paper="Is a further week enough? Who would it help?")
    stage.do(consulted, "respond", by=Role.PROPOSER, position="supports", text="A week would be enough for us.")


def _in_hand(stage: Stage, code: Code) -> Proposal:
    stage.go_to(-20)
    voting = stage.received(code, "Explain each resettlement", "A resettlement statement says what changed.")
    returning = stage.received(code, "Keep statements for ten years", "Statements can be downloaded for ten years.")
    deferred = stage.received(code, "Report on late meter data", "Late meter data is reported each month.")

    stage.hold(code, -1, voting, returning, deferred)
    stage.do(returning, "defer", note="Members asked what it would cost.")
    stage.do(deferred, "defer", note="The proposer will first speak to the Meter Data Providers.")
    stage.open_vote(voting, "+-")

    tolerance = stage.received(
        code,
        "A tolerance on non-performance",
        "A unit that delivers four fifths of its obligation pays no non-performance charge. Beyond that, a shortfall "
        "counts one and a half times, so a unit that fails altogether pays a fifth more than it does now.",
        question="Should a near miss be forgiven, and a total failure cost more?",
        sections="F.18.7.2",
        text=_TOLERANCE,
        impacts="One formula of capacity settlement would change.",
    )
    add_comment(by=stage.users[Role.MEMBER], proposal=tolerance, text="Who pays more? Please bring figures.")
    stage.schedule(code, 20, returning, tolerance)

    threshold = "The first 1 MWh of a shortfall is not charged."
    stage.received(code, "Ignore very small shortfalls", threshold, sections="F.18.7.2", text=_THRESHOLD)
    submitted = stage.draft(code, "Publish the minutes sooner", "Minutes are published within five Working Days.")
    returned = stage.draft(code, "Simplify the credit report", "The credit report is made shorter.")
    for proposal in (submitted, returned):
        stage.do(proposal, "submit", by=Role.PROPOSER)
    stage.do(returned, "return", reason="Say which parts of the report would go.")
    stage.draft(code, "Accept electronic signatures", "A form may be signed electronically.", justification="")
    return tolerance


def _minute(stage: Stage, meeting: Meeting) -> None:
    save_minutes(by=stage.secretariat, meeting=meeting, text=first_draft(meeting), revision=meeting.minutes_revision)
    publish_minutes(by=stage.secretariat, meeting=meeting, revision=meeting.minutes_revision)
