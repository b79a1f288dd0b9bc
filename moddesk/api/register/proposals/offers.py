"""A transition's form, as a program is told of it and as a program fills it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Address, texts
from proposals.procedure.actions import offers
from proposals.procedure.case import Case
from proposals.procedure.transition import StepForm, Transition
from proposals.register.models import Proposal
from proposals.register.states import State

_TYPES: dict[type[forms.Field], str] = {
    forms.BooleanField: "boolean",
    forms.ChoiceField: "choice",
    forms.DateField: "date",
    forms.DateTimeField: "date-time",
    forms.FileField: "file",
    forms.CharField: "text",
}


@dataclass(frozen=True)
class Offered:
    proposal: Proposal
    transition: Transition
    unmet: tuple[str, ...]
    form: StepForm

    @property
    def questions(self) -> list[dict[str, Any]]:
        defaults = self.form.defaults({})
        return [_question(each, defaults.get(each.name)) for each in self.form.visible_fields()]


def offered_to(case: Case) -> list[Offered]:
    return [Offered(case.proposal, each.transition, each.unmet, each.transition.form(case)) for each in offers(case)]


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "boolean"}]})
class _Answer(serializers.JSONField):
    pass


class TransitionChoiceSerializer(Reply):
    value = serializers.CharField(allow_blank=True)
    label = serializers.CharField()  # type: ignore[assignment]


class TransitionFieldSerializer(Reply):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    help = serializers.CharField(allow_blank=True)
    type = serializers.ChoiceField(list(_TYPES.values()), help_text="A file is sent as multipart/form-data.")
    required = serializers.BooleanField(help_text="It must be given, as it has no default.")  # type: ignore[assignment]
    default = _Answer(allow_null=True, help_text="What is taken if it is left out.")
    choices = TransitionChoiceSerializer(many=True)


class TransitionSerializer(Reply):
    url = Address("transition-detail", "proposal.key", "transition.name", help_text="POST its fields here to make it.")
    name = serializers.CharField(source="transition.name")
    label = serializers.CharField(source="transition.label")  # type: ignore[assignment]
    explanation = serializers.CharField(source="form.explanation", allow_blank=True)
    leads_to = serializers.ListField(
        source="transition.targets", child=serializers.ChoiceField(State.values), help_text="Empty if the status stays."
    )
    unmet = texts("What must be put right first.")

    def get_fields(self) -> dict[str, Any]:
        # A serializer has `fields` of its own, so the field cannot be an attribute.
        return super().get_fields() | {"fields": TransitionFieldSerializer(source="questions", many=True)}


def body_of(form: StepForm) -> type[Body]:
    """Holds each answer to its type, since a form would take "no" for a tick. The form checks all else."""
    return type("Answers", (Body,), {each.name: _reader_of(each.field) for each in form.visible_fields()})


def as_posted(form: StepForm, given: Mapping[str, Any]) -> dict[str, Any]:
    """What a page would send, if its user gave these answers and left the rest as they were."""
    posted = {name: _written(form[name].field, each) for name, each in form.defaults(given).items()}
    for name, answer in given.items():
        is_a_word = _is_yes_or_no(form[name].field) and answer is not None
        posted[name] = ("yes" if answer else "no") if is_a_word else answer
    return posted


def _question(field: BoundField, default: object) -> dict[str, Any]:
    kind, written = _type_of(field.field), _written(field.field, default)
    choices: Any = getattr(field.field, "choices", ()) if kind == "choice" else ()
    return {
        "name": field.name,
        "label": field.label,
        "help": field.help_text,
        "type": kind,
        "required": field.field.required and written in (None, ""),
        "default": bool(written) if isinstance(field.field, forms.BooleanField) else written,
        "choices": [{"value": value, "label": label} for value, label in choices],
    }


def _written(field: forms.Field, value: object) -> str | bool | None:
    if isinstance(value, date):
        return (timezone.localtime(value) if isinstance(value, datetime) else value).isoformat()
    return value if value is None or isinstance(value, bool) else str(field.prepare_value(value))


def _type_of(field: forms.Field) -> str:
    return "boolean" if _is_yes_or_no(field) else next(name for kind, name in _TYPES.items() if isinstance(field, kind))


def _is_yes_or_no(field: forms.Field) -> bool:
    choices: Any = field.choices if isinstance(field, forms.TypedChoiceField) else ()
    return [value for value, _ in choices] == ["yes", "no"]


def _reader_of(field: forms.Field) -> Any:
    match _type_of(field):
        case "boolean":
            return serializers.BooleanField(allow_null=True)
        case "file":
            return serializers.FileField()
    return serializers.CharField(allow_blank=True, allow_null=True, trim_whitespace=False)
