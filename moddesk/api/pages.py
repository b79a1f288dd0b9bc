"""The page on which a person makes and revokes their tokens."""

from datetime import timedelta
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from foundation.accounts.access import signed_in
from foundation.pages import posted
from moddesk.api.models import Token
from moddesk.api.tokens import LONGEST_LIFE, issue_token, revoke_token


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it, such as “Weekly upload”.")
    days = forms.TypedChoiceField(
        label="It expires after",
        choices=[(days, f"{days} days") for days in (7, 30, 90, LONGEST_LIFE.days)],
        coerce=int,
        initial=90,
    )
    read_only = forms.BooleanField(label="Read only: it cannot upload, run or change anything", required=False)


@login_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = signed_in(request), ""
    form = TokenForm(posted(request))
    if form.is_valid():
        name, days, read_only = (form.cleaned_data[field] for field in form.fields)
        try:
            _, secret = issue_token(by=user, name=name, life=timedelta(days=days), is_read_only=read_only)
        except ValidationError as error:
            form.add_error(None, error.messages)
        else:
            # A redirect would have to keep the secret somewhere until the next page.
            form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": Token.objects.visible_to(user).unrevoked()}
    return render(request, "api/tokens.html", context | {"me": request.build_absolute_uri(reverse("api:me"))})


@login_required
@require_POST
def revoke(request: HttpRequest, key: UUID) -> HttpResponse:
    token = get_object_or_404(Token.objects.visible_to(request.user), pk=key)
    revoke_token(by=signed_in(request), token=token)
    messages.success(request, f"“{token}” no longer works.")
    return redirect("tokens")
