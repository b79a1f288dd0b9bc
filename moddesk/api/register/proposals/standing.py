"""A proposal as a reply gives it: in a list, and with all that one reader needs in order to act on it."""

from typing import Any

from django.db.models import OuterRef, Subquery
from rest_framework import serializers

from foundation.accounts.models import Reader
from moddesk.api.bodies import Reply
from moddesk.api.fields import Address, Moment, texts
from moddesk.api.register.proposals.offers import TransitionSerializer, offered_to
from moddesk.api.register.references import OrganisationReferenceSerializer, ProposalReferenceSerializer
from proposals.procedure import outlook
from proposals.procedure.actions import correctable
from proposals.procedure.case import Case
from proposals.procedure.models import Report
from proposals.procedure.views import record
from proposals.procedure.views.warnings import conflicts_to_warn_of, pending_submission
from proposals.register.models import Proposal, ProposalQuerySet, Type, Version
from proposals.register.states import STATUSES, Stage


def proposals_for(reader: Reader) -> ProposalQuerySet:
    newest = Version.objects.filter(proposal=OuterRef("pk"), setting_aside=None).order_by("-number").values("number")
    proposals = Proposal.objects.visible_to(reader).select_related("code", "proposer")
    return proposals.annotate(version_number=Subquery(newest[:1]))


class ProposalSummarySerializer(ProposalReferenceSerializer):
    code = serializers.CharField(source="code.slug")
    question = serializers.CharField(allow_blank=True)
    type = serializers.ChoiceField(Type.choices, allow_blank=True)
    proposer = OrganisationReferenceSerializer(allow_null=True)
    status = serializers.ChoiceField(list(STATUSES.items()))
    status_label = serializers.CharField()
    stage = serializers.ChoiceField(
        Stage.choices, help_text="An open proposal is active until it ends or takes effect."
    )
    version = serializers.IntegerField(source="version_number", allow_null=True, help_text="The newest that stands.")
    is_urgent = serializers.BooleanField(allow_null=True, help_text="Null until the Regulatory Authorities rule.")
    is_past = serializers.BooleanField(help_text="It was raised elsewhere, and the Secretariat entered it.")
    is_example = serializers.BooleanField(help_text="It is made up, and so is all that happens to it.")
    received_on = serializers.DateField(allow_null=True)
    published_at = Moment(allow_null=True)
    effective_at = Moment(allow_null=True)


class LastStepSerializer(Reply):
    id = serializers.UUIDField()
    transition = serializers.CharField()
    summary = serializers.CharField()
    happened_at = Moment(allow_null=True)


class NextTaskSerializer(Reply):
    task = serializers.CharField()
    who = serializers.CharField(source="who.words", allow_blank=True, help_text="Empty where only time must pass.")
    due_on = serializers.DateField(allow_null=True)


class DeadlineSerializer(Reply):
    kind = serializers.CharField()
    what = serializers.CharField()
    day = serializers.DateField()


class _Standing:
    """What one reader finds of a proposal now, with the proposal's own attributes behind that."""

    def __init__(self, case: Case) -> None:
        self._proposal, reader = case.proposal, case.reader
        visible, submission = Proposal.objects.visible_to(reader), pending_submission(case)
        reports = Report.objects.visible_to(reader).filter(version=case.version, motion=case.motion)

        self.reason_for_return = record.reason_for_return(case)
        self.conflicts = [each.number for each in conflicts_to_warn_of(case)]
        self.raised_again_as = visible.filter(raises=case.proposal)
        self.related = visible.filter(related=case.proposal)
        self.next, self.deadlines = outlook.what_is_next(case), outlook.deadlines(case)
        self.last_step, self.transitions = case.last_step, offered_to(case)

        self.undoable = case.proposal.key if correctable(case) else None
        self.drafted = case.proposal.key if case.draft else None
        self.draft_saved_at = case.draft.saved_at if case.draft else None
        self.submission_id = submission.pk if submission else None
        self.meeting_id = case.item.meeting_id if case.item else None
        self.motion_id = case.motion.pk if case.motion else None
        self.consultation_id = case.consultation.pk if case.consultation else None
        self.report_id = reports.values_list("pk", flat=True).last()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._proposal, name)


class ProposalSerializer(ProposalSummarySerializer):
    known_outcome = serializers.CharField(allow_blank=True, help_text="For one that was handled elsewhere.")
    reason_for_return = serializers.CharField(allow_blank=True, help_text="Until its proposer submits it again.")
    conflicts = texts("Paragraphs that have changed in the Code since it was drafted.")
    raises = ProposalReferenceSerializer(allow_null=True, help_text="The one that it raises again.")
    raised_again_as = ProposalReferenceSerializer(many=True)
    related = ProposalReferenceSerializer(many=True)
    next = NextTaskSerializer(many=True)
    deadlines = DeadlineSerializer(many=True)
    last_step = LastStepSerializer(allow_null=True)
    draft_saved_at = Moment(allow_null=True, help_text="Of the caller’s own. So an edit changes this ETag too.")
    transitions = TransitionSerializer(many=True, help_text="Those that the caller may make.")

    undo_url = Address("proposal-undo", "undoable", allow_null=True, help_text="If the caller may undo the last step.")
    draft_url = Address("draft", "drafted", allow_null=True)
    submission_url = Address("submission-detail", "key", "submission_id", allow_null=True, help_text="One that waits.")
    version_url = Address("version-detail", "key", "version_number", allow_null=True)
    meeting_url = Address("meeting-detail", "meeting_id", allow_null=True, help_text="The one that is to take it.")
    vote_url = Address("vote-detail", "motion_id", allow_null=True, help_text="The latest on its newest version.")
    consultation_url = Address("consultation-detail", "consultation_id", allow_null=True, help_text="One that is open.")
    report_url = Address("report-detail", "report_id", allow_null=True)
    transitions_url = Address("transition-list", "key")
    versions_url = Address("version-list", "key")
    readings_url = Address("reading-list", "key")
    redlines_url = Address("redline-list", "key")
    findings_url = Address("finding-list", "key")
    examples_url = Address("example-list", "key")
    calculator_url = Address("calculator", "key")
    counterexamples_url = Address("counterexamples", "key")
    touches_url = Address("touches", "key")
    overlaps_url = Address("overlap-list", "key")
    history_url = Address("history-list", "key")
    comments_url = Address("comment-list", "key")
    decisions_url = Address("decision-list", query={"proposal": "key"})
    votes_url = Address("vote-list", query={"proposal": "key"})
    consultations_url = Address("consultation-list", query={"proposal": "key"})
    document_url = Address("proposal-form", "key")
    needs_url = Address("proposal-data-needs", "key")
    runs_url = Address("run-list", query={"proposal": "key"})
    evidence_url = Address("evidence-list", query={"proposal": "key"})

    def to_representation(self, proposal: Proposal) -> dict[str, Any]:
        return super().to_representation(_Standing(Case(proposal, self.context["request"].user)))
