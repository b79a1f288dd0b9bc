"""Signing in. Someone with a second factor has no signed-in session until they have given its code."""

import time
from typing import Any

from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from foundation.accounts.models import User
from foundation.directory.factors import spend_code
from foundation.pages import posted
from moddesk.people.forms import CodeForm, refusals_on
from moddesk.people.guessing import know_browser, trying_code, trying_password
from settlement.wording import counted

_HALF_WAY = "half way in"
_SECONDS_FOR_THE_CODE = 15 * 60


class _PasswordForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        assert self.request
        with trying_password(self.request, self.cleaned_data.get("username", "")):
            return super().clean()


class SignIn(LoginView):
    form_class = _PasswordForm
    template_name = "site/sign_in.html"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        assert isinstance(user, User)
        return admit(self.request, user, to=self.get_success_url())


def admit(request: HttpRequest, user: User, *, to: str) -> HttpResponse:
    """The one way on from a password, a reset link or an invitation."""
    if not user.has_second_factor:
        return _sign_in(request, user, to)
    logout(request)
    until = time.time() + _SECONDS_FOR_THE_CODE
    request.session[_HALF_WAY] = {"user": str(user.pk), "hash": user.get_session_auth_hash(), "until": until, "to": to}
    return redirect("sign-in-code")


@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def code(request: HttpRequest) -> HttpResponse:
    begun = request.session.get(_HALF_WAY, {})
    user = User.objects.filter(pk=begun.get("user"), is_active=True).first()
    if user is None or begun["hash"] != user.get_session_auth_hash() or begun["until"] < time.time():
        if request.user.is_authenticated:
            return redirect("home")
        messages.info(request, "Give your password again, and then your code.")
        return redirect("sign-in")
    form = CodeForm(posted(request))
    form.fields["code"].widget.attrs["autofocus"] = True
    if form.is_valid():
        with refusals_on(form), trying_code(request, user):
            if spend_code(by=user, **form.cleaned_data):
                left = counted(user.recovery_codes.count(), "recovery code")
                messages.success(request, f"You have {left} left. You can make new ones from your account.")
            return _sign_in(request, user, begun["to"])
    return render(request, "people/code.html", {"form": form})


def _sign_in(request: HttpRequest, user: User, to: str) -> HttpResponse:
    request.session.pop(_HALF_WAY, None)
    login(request, user)
    response = redirect(to)
    know_browser(request, response, user)
    return response
