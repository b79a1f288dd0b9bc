"""The middleware that holds back someone who owes a second factor, or has guessed too often."""

from datetime import timedelta
from math import ceil

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from foundation.accounts.access import owes_second_factor
from foundation.accounts.attempts import TooManyAttemptsError
from moddesk.api.access import SecondFactorRequired as Required
from moddesk.api.problems import ProblemError

# Apart from the first, these do nothing that someone who had signed out could not.
_OPEN = {
    *("second-factor", "sign-out", "sign-in", "sign-in-code", "demo-sign-in"),
    *("password_reset", "password_reset_confirm", "invitation", "unsubscribe"),
    *("help", "help-page", "help-search"),
}


class Gate(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *view: object) -> HttpResponse | None:
        match = request.resolver_match
        assert match
        if match.view_name in _OPEN or not owes_second_factor(request.user):
            return None
        if match.namespace == "api" and match.url_name != "docs":
            return ProblemError(403, Required.default_code, str(Required.default_detail)).as_response()
        if request.method not in ("GET", "HEAD"):
            raise PermissionDenied("You must set up a second factor first. Do that on a new tab, and send this again.")
        if request.headers.get("HX-Request"):
            return HttpResponseClientRedirect(reverse("second-factor"))
        return redirect(reverse("second-factor", query={"next": request.get_full_path()}))

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyAttemptsError):
            return None
        seconds = max(ceil((error.until - timezone.now()).total_seconds()), 1)
        # The page shows no seconds, and must not name a minute that is too soon.
        context = {"until": error.until + timedelta(seconds=59), "minutes": ceil(seconds / 60)}
        response = render(request, "people/wait.html", context, status=429)
        response["Retry-After"] = seconds
        return response
