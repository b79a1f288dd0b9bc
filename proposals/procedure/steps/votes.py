"""Opening a vote, and declaring its result."""

from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import User
from proposals.codes.fields import Prose
from proposals.committee.models import Motion
from proposals.committee.quorum import chair_of, shortfall
from proposals.committee.voting import Choice, Tally, open_motion
from proposals.procedure.case import Case
from proposals.procedure.models import Step
from proposals.procedure.steps.meetings import at_the_meeting, meeting_of
from proposals.procedure.transition import Done, StepForm
from proposals.register.states import State
from settlement.wording import listed


def has_quorum(case: Case) -> str | None:
    meeting = meeting_of(case)
    if not meeting.has_begun_by(case.now):
        return None
    if lacking := shortfall(meeting):
        cure = "Add anyone who has come" if meeting.has_attendance else "Record its attendance"
        return f"{meeting} has no quorum: it lacks {listed(lacking)}. {cure}, or defer the proposal."
    return None if chair_of(meeting) else f"Neither the Chair nor the Vice Chair is recorded as present at {meeting}."


def has_a_version(case: Case) -> str | None:
    return None if case.version else "No version of it is held here. The Secretariat can enter one."


def has_a_result(case: Case) -> str | None:
    assert case.motion
    tally = Tally.among(case.docket.open_ballots[case.motion.pk])
    if tally.winner:
        return None
    return (
        "The seats are level, so the Chair must give a casting vote."
        if tally.is_tied
        else "No seat has voted for or against."
    )


class OpenVote(StepForm):
    """The vote is on the newest version, among the seats that are recorded as present now."""

    question = forms.ChoiceField(
        label="Motion", choices=Motion.Question, initial=Motion.Question.APPROVAL, widget=forms.RadioSelect
    )
    conditions = Prose(
        "Conditions or reasons",
        required=False,
        help_text="Any conditions on the recommendation. A motion that it is spurious must give its reasons.",
    )

    def apply(self) -> Done:
        version, meeting, given = self.case.version, meeting_of(self.case), self.cleaned_data
        assert version
        if given["question"] == Motion.Question.SPURIOUS and not given["conditions"]:
            raise ValidationError({"conditions": "Say why it is held to be spurious."})
        if given["question"] == Motion.Question.APPROVAL and not version.text.strip():
            raise ValidationError(f"{version} has no legal drafting. Its proposer must submit that before a vote.")
        motion = open_motion(meeting, version, **given, at=self.case.now)
        summary = f"Opened a vote on version {version.number} at {meeting}: {motion.get_question_display().lower()}"
        return Done(summary, motion.conditions, at=at_the_meeting(self.case), records={"motion": motion}, onward=motion)

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        Motion.objects.filter(steps=step).update(result=Motion.Result.ABANDONED)


class _Closing(StepForm):
    def close(self, result: Motion.Result) -> Motion:
        motion = self.case.motion
        assert motion
        motion.result = result
        motion.save()
        return motion

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        Motion.objects.filter(steps=step).update(result=Motion.Result.OPEN)


class DeclareResult(_Closing):
    """This closes the vote and publishes its ballots. A simple majority of the votes cast decides."""

    def prepare(self) -> None:
        assert self.case.motion
        self.tally = Tally.of(self.case.motion)

    @property
    def explanation(self) -> str:
        return f"{super().explanation} So far there are {self.tally}."

    def apply(self) -> Done:
        carried = self.tally.winner == Choice.FOR
        motion = self.close(Motion.Result.CARRIED if carried else Motion.Result.LOST)
        verdict, to = _VERDICTS[Motion.Question(motion.question), carried]
        summary = f"Declared version {motion.version.number} {verdict}, {self.tally.manner} ({self.tally})"
        note = motion.conditions if carried else ""
        return Done(summary, note, to=to, at=at_the_meeting(self.case), records={"motion": motion})


_VERDICTS = {
    (Motion.Question.APPROVAL, True): ("recommended for approval", State.RECOMMENDED),
    (Motion.Question.APPROVAL, False): ("recommended for rejection", State.NOT_RECOMMENDED),
    (Motion.Question.SPURIOUS, True): ("rejected as spurious", State.SPURIOUS),
    (Motion.Question.SPURIOUS, False): ("not spurious", State.ON_AGENDA),
}


class AbandonVote(_Closing):
    """Its ballots stay on the record and count for nothing. The meeting may vote again, or do something else."""

    reason = Prose("Reason", rows=3)

    def apply(self) -> Done:
        motion = self.close(Motion.Result.ABANDONED)
        return Done("Abandoned the vote", self.cleaned_data["reason"], records={"motion": motion})


class Veto(StepForm):
    """The proposal goes back to the Committee, which must consider it."""

    reason = Prose("Reasons")

    def apply(self) -> Done:
        return Done("Vetoed its rejection as spurious", self.cleaned_data["reason"])
