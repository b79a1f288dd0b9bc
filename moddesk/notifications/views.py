from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST

from foundation.accounts.access import signed_in
from foundation.directory.accounts import switch_email
from foundation.pages import is_local
from moddesk.notifications import following
from moddesk.notifications.addresses import unsubscriber
from proposals.codes.models import Paragraph
from proposals.register.models import Proposal


@require_POST
def follow(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    thing = _thing(request)
    if "stop" in request.POST:
        following.unfollow(by=user, thing=thing)
        messages.success(request, f"You no longer follow {thing}.")
    else:
        following.follow(by=user, thing=thing)
        more = "" if user.wants_email else " Your email is off, so turn it on from your account to hear of it."
        messages.success(request, f"You now follow {thing}.{more}")
    destination = request.POST.get("next", "")
    return redirect(destination if is_local(destination) else "account")


# The signature is the proof, and a mail program's own button posts here with no cookie.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def unsubscribe(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link changes nothing, since scanners open every link in an email."""
    user = unsubscriber(token)
    if user and request.method == "POST":
        switch_email(by=user, on=False)
    return render(request, "notifications/unsubscribe.html", {"person": user}, status=200 if user else 404)


def _thing(request: HttpRequest) -> following.Followable:
    try:
        key = UUID(request.POST.get("proposal") or request.POST.get("paragraph", ""))
    except ValueError:
        raise Http404 from None
    if request.POST.get("proposal"):
        return get_object_or_404(Proposal.objects.visible_to(request.user), pk=key)
    return get_object_or_404(Paragraph, pk=key)
