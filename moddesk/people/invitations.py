"""Inviting someone, and their accepting."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_POST

from foundation.accounts.access import signed_in
from foundation.accounts.models import Invitation
from foundation.directory import invitations as actions
from foundation.pages import posted
from moddesk.notifications.addresses import absolute, has_mail_server
from moddesk.people.access import for_the_secretariat
from moddesk.people.forms import InvitationForm, refusals_on, refusals_shown
from moddesk.people.passwords import plainly_worded
from moddesk.people.signing_in import admit


@never_cache
@for_the_secretariat
@require_http_methods(["GET", "HEAD", "POST"])
def invite(request: HttpRequest) -> HttpResponse:
    given = posted(request)
    form = InvitationForm(given, initial={"organisation": request.GET.get("organisation")})
    if form.is_valid():
        with refusals_on(form):
            return _show_link(request, actions.invite(by=signed_in(request), **form.cleaned_data))
    return render(request, "people/invite.html", {"form": form, "days": actions.LIFETIME.days})


@never_cache
@for_the_secretariat
@require_POST
def resend(request: HttpRequest, key: UUID) -> HttpResponse:
    invitation = get_object_or_404(Invitation.objects.visible_to(request.user), pk=key)
    with refusals_shown(request):
        actions.resend_invitation(by=signed_in(request), invitation=invitation)
        return _show_link(request, invitation)
    return redirect("people")


@for_the_secretariat
@require_POST
def revoke(request: HttpRequest, key: UUID) -> HttpResponse:
    invitation = get_object_or_404(Invitation.objects.visible_to(request.user), pk=key)
    with refusals_shown(request):
        actions.revoke_invitation(by=signed_in(request), invitation=invitation)
        messages.success(request, f"The invitation of {invitation.name} is revoked, and its link no longer works.")
    return redirect("people")


@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def accept(request: HttpRequest, token: str) -> HttpResponse:
    invitation = Invitation.objects.opened_by(token).first()
    if invitation is None:
        return render(request, "people/link_ended.html", status=404)
    given = posted(request)
    form = plainly_worded(SetPasswordForm(actions.invitee(invitation), given))
    if form.is_valid():
        with refusals_on(form):
            user = actions.accept_invitation(token=token, password=form.cleaned_data["new_password1"])
            messages.success(request, f"Your account is ready. Next time, sign in as {user.email}.")
            return admit(request, user, to="home")
    return render(request, "people/accept.html", {"form": form, "invitation": invitation})


def _show_link(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    """The answer to the post itself, since a redirect would have to keep the link in the session."""
    context = {"invitation": invitation, "link": absolute(invitation.path), "is_emailed": has_mail_server()}
    return render(request, "people/invited.html", context)
