"""Where a proposal stands. Each Code's procedure uses some of these."""

from django.db import models


class State(models.TextChoices):
    DRAFT = "draft", "Draft"
    SUBMITTED = "submitted", "Submitted"
    RETURNED = "returned", "Returned for clarification"
    RECEIVED = "received", "Received"
    ON_AGENDA = "on-agenda", "On the agenda"
    DEFERRED = "deferred", "Deferred"
    WORKING_GROUP = "working-group", "Working Group"
    CONSULTATION = "consultation", "Consultation"
    VOTING = "voting", "Vote open"
    RECOMMENDED = "recommended", "Recommended for Approval"
    NOT_RECOMMENDED = "not-recommended", "Recommended for Rejection"
    REPORT_IN_REVIEW = "report-in-review", "Report in review"
    AWAITING_TIMETABLE = "awaiting-timetable", "Awaiting the RAs’ timetable"
    TIMETABLED = "timetabled", "Awaiting consultation"
    AWAITING_DECISION = "awaiting-decision", "Awaiting RA Decision"
    FURTHER_WORK = "further-work", "RA Decision: Further work"
    APPROVED = "approved", "RA Decision: Approved"
    REJECTED = "rejected", "RA Decision: Rejected"
    SPURIOUS = "spurious", "Rejected as spurious"
    WITHDRAWN = "withdrawn", "Withdrawn"
    NOT_KNOWN = "not-known", "Outcome not known"


class Stage(models.TextChoices):
    """An approved proposal stays active until it takes effect."""

    ACTIVE = "active", "Active"
    CLOSED = "closed", "Closed"
    NOT_KNOWN = "not-known", "Not known"


# The status of an approved proposal from its effective time. It is no state, since only the clock brings it about.
EFFECTIVE = "effective"
STATUSES = {**dict(State.choices), EFFECTIVE: "Effective"}

AT_A_MEETING = (State.ON_AGENDA, State.VOTING)
ENDED = (State.REJECTED, State.SPURIOUS, State.WITHDRAWN)
