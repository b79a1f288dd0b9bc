"""What the pages ask for. The rules are in `foundation.directory`."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models.functions import Lower
from django.http import HttpRequest

from foundation.accounts.models import Office, Organisation, Role


class PersonForm(forms.Form):
    name = forms.CharField(max_length=200, help_text="It is shown in public beside what they do here.")
    email = forms.EmailField(max_length=254, help_text="They sign in with it. It is never public.")
    organisation = forms.ModelChoiceField(
        Organisation.objects.order_by(Lower("name")),
        empty_label="Choose one",
        help_text="They will see its drafts and its private data, and its people will see their name.",
    )


class InvitationForm(PersonForm):
    offices = forms.MultipleChoiceField(
        label="Roles",
        choices=Office.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Anyone with an account may propose, comment and respond for their organisation.",
    )


class RoleForm(forms.Form):
    office = forms.ChoiceField(label="Another role", choices=[("", "Choose one"), *Office.choices])


_FOR_A_CODE = {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=40,
        help_text="The six digits that your app shows, or one of your recovery codes.",
        widget=forms.TextInput(_FOR_A_CODE),
    )


class SetUpForm(forms.Form):
    code = forms.CharField(
        max_length=40,
        help_text="The six digits that the app now shows for Moddesk.",
        widget=forms.TextInput(_FOR_A_CODE | {"inputmode": "numeric"}),
    )
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


class RequirementForm(forms.Form):
    of_everyone = forms.BooleanField(label="Everyone who has an account", required=False)
    of_roles = forms.MultipleChoiceField(
        label="Or whoever holds one of these roles",
        choices=Role.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="An Alternate counts as a member, and the Vice Chair as the Chair.",
    )


class OrganisationForm(forms.Form):
    name = forms.CharField(label="Organisation’s name", max_length=200)


class ParticipantIdForm(forms.Form):
    value = forms.CharField(label="Another participant ID", max_length=30, help_text="Such as PT_400090.")


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Put an action's refusal beside the field that it names, or else at the head of the form."""
    try:
        yield
    except ValidationError as error:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for field, faults in by_field.items():
            form.add_error(field if field in form.fields else None, ValidationError(faults))


@contextmanager
def refusals_shown(request: HttpRequest) -> Iterator[None]:
    """For a button that has no form to come back to."""
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
