"""A person's own second factor, and the Secretariat's page that requires one."""

from base64 import b32encode
from textwrap import wrap

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from foundation.accounts.access import signed_in
from foundation.accounts.models import FactorRequirement, User
from foundation.directory import factors as actions
from foundation.events.models import Event
from foundation.pages import is_local, posted
from moddesk.people.access import for_the_secretariat
from moddesk.people.forms import CodeForm, RequirementForm, SetUpForm, refusals_on
from moddesk.people.guessing import trying_code, trying_password

_KEY = "key being set up"


@login_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def second_factor(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    return _keep(request, user) if user.has_second_factor else _set_up(request, user)


@for_the_secretariat
@require_http_methods(["GET", "HEAD", "POST"])
def requirement(request: HttpRequest) -> HttpResponse:
    held = FactorRequirement.get()
    as_stored = {"of_everyone": held.of_everyone, "of_roles": held.of_roles}
    form = RequirementForm(posted(request), initial=as_stored)
    if form.is_valid():
        with refusals_on(form):
            saved = actions.require_factor(by=signed_in(request), **form.cleaned_data)
            messages.success(request, f"A second factor is now required of {saved}.")
            return redirect("factor-requirement")
    without = User.objects.visible_to(request.user).filter(is_active=True, totpdevice=None)
    changes = Event.objects.filter(subject_id=held.pk).select_related("actor").reverse()
    context = {
        "form": form,
        "requirement": held,
        "without": [
            (each, held.covers(each)) for each in without.select_related("organisation").order_by(Lower("name"))
        ],
        "changes": [(each, FactorRequirement(**each.details)) for each in changes],
    }
    return render(request, "people/requirement.html", context)


def _set_up(request: HttpRequest, user: User) -> HttpResponse:
    import segno  # Only this page draws a QR code, so no command waits for the import.

    key = request.session.setdefault(_KEY, default_key())
    form = SetUpForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            # Otherwise whoever found an open laptop could put their own phone on the account.
            with trying_password(request, user.email):
                if not user.check_password(form.cleaned_data["password"]):
                    raise ValidationError({"password": "This is not your password."})
            codes = actions.set_up_factor(by=user, key=key, code=form.cleaned_data["code"])
            del request.session[_KEY]
            update_session_auth_hash(request, user)
            return _show_codes(request, codes)
    device = TOTPDevice(user=user, key=key)
    context = {
        "form": form,
        "is_required": FactorRequirement.get().covers(user),
        "picture": segno.make_qr(device.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "people/factor_set_up.html", context)


def _keep(request: HttpRequest, user: User) -> HttpResponse:
    # The form that set it up comes here if its page is reloaded, and has neither button.
    is_posted = "renew" in request.POST or "remove" in request.POST
    form = CodeForm(request.POST if is_posted else None)
    if form.is_valid():
        with refusals_on(form), trying_code(request, user):
            if "renew" in request.POST:
                return _show_codes(request, actions.renew_recovery_codes(by=user, **form.cleaned_data))
            actions.remove_factor(by=user, **form.cleaned_data)
            update_session_auth_hash(request, user)
            messages.success(request, "Your second factor is removed, and you are signed out everywhere else.")
            return redirect("second-factor")
    context = {"form": form, "left": user.recovery_codes.count(), "is_required": FactorRequirement.get().covers(user)}
    return render(request, "people/factor.html", context)


def _show_codes(request: HttpRequest, codes: list[str]) -> HttpResponse:
    """The answer to the post itself, since a redirect would have to keep the codes in the session."""
    wanted = request.GET.get("next", "")
    context = {"codes": codes, "onward": wanted if is_local(wanted) else reverse("account")}
    return render(request, "people/recovery_codes.html", context)
