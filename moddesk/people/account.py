"""A person's own page."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import signed_in
from foundation.directory.accounts import switch_email
from moddesk.notifications.addresses import has_mail_server
from moddesk.notifications.models import Follow


@login_required
@require_safe
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {
        "appointments": user.appointments.select_related("term__seat__code").order_by("-starts_at"),
        "follows": Follow.objects.visible_to(user).select_related("proposal", "paragraph__code"),
        "colleagues": user.organisation.users.filter(is_active=True).exclude(pk=user.pk).order_by("name"),
        "has_mail_server": has_mail_server(),
    }
    return render(request, "people/account.html", context)


@login_required
@require_POST
def email(request: HttpRequest) -> HttpResponse:
    on = request.POST.get("email") == "on"
    switch_email(by=signed_in(request), on=on)
    messages.success(request, f"Email about events and deadlines is {'on' if on else 'off'}.")
    return redirect("account")
