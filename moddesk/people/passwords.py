"""Django's own views for passwords, made to record their events and to send mail through the outbox."""

from typing import Any, TypeVar

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import views as auth_views
from django.contrib.auth.password_validation import password_validators_help_texts
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.urls import reverse_lazy
from django.utils import timezone

from foundation.accounts.models import User
from foundation.directory.accounts import change_password
from moddesk.notifications.outbox import post_password_reset
from moddesk.people.guessing import count_reset, trying_password
from moddesk.people.signing_in import admit

_Form = TypeVar("_Form", bound=forms.Form)


def plainly_worded(form: _Form) -> _Form:
    """Django's help is a list in HTML, which cannot stand in a field's paragraph of help."""
    form.fields["new_password1"].help_text = " ".join(password_validators_help_texts())
    form.fields["new_password2"].label, form.fields["new_password2"].help_text = "The same again", ""
    return form


class _SetForm(auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        plainly_worded(self)

    def save(self, commit: bool = True) -> User:
        user: User = self.user
        change_password(by=user, password=self.cleaned_data["new_password1"])
        return user


class _ChangeForm(_SetForm, auth_forms.PasswordChangeForm):
    def __init__(self, *, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.request = request

    def clean_old_password(self) -> str:
        with trying_password(self.request, self.user.email):
            return super().clean_old_password()


class _ResetForm(auth_forms.PasswordResetForm):
    def save(self, *args: Any, **kwargs: Any) -> None:
        count_reset(kwargs["request"])
        for user in self.get_users(self.cleaned_data["email"]):
            assert isinstance(user, User)
            post_password_reset(user, now=timezone.now())


class Change(SuccessMessageMixin[Any], auth_views.PasswordChangeView):
    form_class = _ChangeForm
    template_name = "people/password_change.html"
    success_url = reverse_lazy("account")
    success_message = "Your password is changed, and you are signed out everywhere else."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"request": self.request}


class Reset(SuccessMessageMixin[Any], auth_views.PasswordResetView):
    form_class = _ResetForm
    template_name = "people/password_reset.html"
    success_url = reverse_lazy("sign-in")
    success_message = "If an account has that address, a link is on its way to it. It works once, for a day."


class Confirm(SuccessMessageMixin[Any], auth_views.PasswordResetConfirmView):
    form_class = _SetForm
    template_name = "people/password_confirm.html"
    success_url = reverse_lazy("home")
    success_message = "Your password is changed."

    def form_valid(self, form: Any) -> HttpResponse:
        super().form_valid(form)
        return admit(self.request, form.user, to=self.get_success_url())
