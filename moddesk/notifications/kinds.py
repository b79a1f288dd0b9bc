"""The kinds of event that emails and feeds treat specially."""

# What is public about a meeting, and worth a member's attention.
MEETING_NEWS = (
    *("meeting.scheduled", "meeting.changed", "meeting.cancelled", "meeting.agenda_issued"),
    *("meeting.minutes_published", "meeting.minutes_corrected"),
)
# The past is entered by the hundred, and is news to nobody.
OF_THE_PAST = ("proposal.entered", "version.entered", "proposal.record-past")
# Work in hand, whose outcome has an event of its own.
UNFINISHED = (
    *("draft.started", "draft.imported", "draft.discarded"),
    *("proposal.start-version", "proposal.write-report", "ballot.cast"),
)
# What reaches the Secretariat's desk.
SUBMISSIONS = ("proposal.submit", "proposal.submit-version", "proposal.respond", "proposal.withdraw")
