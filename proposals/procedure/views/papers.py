"""A consultation with its responses, and a Final Recommendation Report."""

from collections import Counter

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.text import capfirst
from django.views.decorators.http import require_safe

from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged
from proposals.procedure.case import Case
from proposals.procedure.models import Consultation, Report, Response, Review
from proposals.register.drafting import Drafting
from proposals.register.states import State


@require_safe
def consultation(request: HttpRequest, key: str) -> HttpResponse:
    found = get_object_or_404(Consultation.objects.visible_to(request.user), pk=key)
    proposal = found.version.proposal
    responses = Response.objects.visible_to(request.user).filter(consultation=found).select_related("attachment")
    context = {
        "consultation": found,
        "proposal": proposal,
        "closing": proposal.steps.live().filter(consultation=found, transition="close-consultation").last(),
        "responses": responses,
        "positions": Counter(each.get_position_display() for each in responses).most_common(),
    }
    return render(request, "procedure/consultation.html", context)


@require_safe
def response_attachment(request: HttpRequest, key: str) -> HttpResponseBase:
    response = get_object_or_404(Response.objects.visible_to(request.user).exclude(attachment=None), pk=key)
    assert response.attachment
    try:
        content = open_stored(response.attachment.hash)
    except DamagedFileError:
        return damaged(request, response.attachment.name, back=response.consultation.get_absolute_url())
    return as_download(content, response.attachment.name)


@require_safe
def report(request: HttpRequest, key: str) -> HttpResponse:
    visible = Report.objects.visible_to(request.user)
    found = get_object_or_404(visible, pk=key)
    version, drafts = found.version, visible.filter(version=found.version, motion=found.motion)
    sections = {
        capfirst(field.verbose_name): getattr(found, field.name)
        for field in Report._meta.fields
        if field.name in Report.SECTIONS
    }
    context = {
        "report": found,
        "version": version,
        "proposal": version.proposal,
        "sections": sections,
        "drafting": Drafting(version.base, version) if version.base else None,
        "sending": version.proposal.steps.live().filter(report=found, target=State.AWAITING_DECISION).last(),
        "is_in_hand": found == Case(version.proposal, request.user).report,
        "drafts": list(drafts.reverse()),
        "reviews": Review.objects.visible_to(request.user)
        .filter(report__in=drafts)
        .select_related("by__organisation", "report"),
    }
    return render(request, "procedure/report.html", context)
