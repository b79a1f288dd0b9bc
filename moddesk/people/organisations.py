"""Organisations. Their names and participant IDs are public, and their people are not."""

from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Q
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import has_role, signed_in
from foundation.accounts.models import Organisation, Role, User
from foundation.directory import organisations as actions
from foundation.pages import posted
from moddesk.people.access import for_the_secretariat
from moddesk.people.forms import OrganisationForm, ParticipantIdForm, refusals_on
from proposals.register.models import Proposal


@for_the_secretariat
@require_http_methods(["GET", "HEAD", "POST"])
def organisations(request: HttpRequest) -> HttpResponse:
    form = OrganisationForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            added = actions.add_organisation(by=signed_in(request), **form.cleaned_data)
            messages.success(request, f"{added} is added. Give it its participant IDs, and invite its people.")
            return redirect(added)
    listed = Organisation.objects.annotate(accounts=Count("users", filter=Q(users__is_active=True)))
    context = {"form": form, "organisations": listed.prefetch_related("participant_ids").order_by(Lower("name"))}
    return render(request, "people/organisations.html", context)


@require_safe
def organisation(request: HttpRequest, key: UUID) -> HttpResponse:
    return _page(request, get_object_or_404(Organisation, pk=key))


@for_the_secretariat
@require_POST
def rename(request: HttpRequest, key: UUID) -> HttpResponse:
    organisation, form = get_object_or_404(Organisation, pk=key), OrganisationForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            actions.rename_organisation(by=signed_in(request), organisation=organisation, **form.cleaned_data)
            messages.success(request, f"It is now called {organisation}.")
            return redirect(organisation)
    return _page(request, organisation, naming=form)


@for_the_secretariat
@require_POST
def add_participant_id(request: HttpRequest, key: UUID) -> HttpResponse:
    organisation, form = get_object_or_404(Organisation, pk=key), ParticipantIdForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            added = actions.add_participant_id(by=signed_in(request), organisation=organisation, **form.cleaned_data)
            messages.success(request, f"{added} now belongs to {organisation}.")
            return redirect(organisation)
    return _page(request, organisation, participant=form)


@for_the_secretariat
@require_POST
def remove_participant_id(request: HttpRequest, key: UUID, participant_key: UUID) -> HttpResponse:
    organisation = get_object_or_404(Organisation, pk=key)
    participant = get_object_or_404(organisation.participant_ids.all(), pk=participant_key)
    actions.remove_participant_id(by=signed_in(request), participant=participant)
    messages.success(request, f"{participant} no longer belongs to {organisation}.")
    return redirect(organisation)


def _page(
    request: HttpRequest,
    organisation: Organisation,
    *,
    naming: OrganisationForm | None = None,
    participant: ParticipantIdForm | None = None,
) -> HttpResponse:
    context = {
        "organisation": organisation,
        "proposals": Proposal.objects.visible_to(request.user).filter(proposer=organisation).reverse(),
        "may_manage": has_role(request.user, Role.SECRETARIAT),
        "people": User.objects.visible_to(request.user).filter(organisation=organisation).order_by(Lower("name")),
        "naming": naming or OrganisationForm(initial={"name": organisation.name}),
        "participant": participant or ParticipantIdForm(),
    }
    return render(request, "people/organisation.html", context)
