"""From where a reader looks at a Code: now, at another moment, or at one numbered version."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.http import urlencode

from proposals.codes.fields import Day, Moment
from proposals.codes.models import Code, CodeVersion
from settlement.calendar import format_iso

_CLOCK = r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})"
_DAY_AND_CLOCK = (rf"(?P<day>.+?),? (?:at )?{_CLOCK}", rf"{_CLOCK} (?:on )?(?P<day>.+)", r"(?P<day>.+)")


class DayOrMoment(Moment):
    """An address may give the Irish forms too, such as those that pages print. A day alone means its start."""

    def to_python(self, value: Any) -> datetime | None:
        text = " ".join(str(value or "").split())[:100]
        if not text or re.match(r"\d{4}-\d\d-\d\d[T ]\d\d", text):
            return super().to_python(text)
        for match in filter(None, (re.fullmatch(pattern, text) for pattern in _DAY_AND_CLOCK)):
            if day := _day(match["day"]):
                clock = match.groupdict()
                return super().to_python(f"{day} {clock.get('hour', '0'):0>2}:{clock.get('minute', '00')}")
        raise ValidationError(f"“{text}” is not a date. Write it like 23/08/2024, or 23/08/2024 17:00.")


def _day(text: str) -> date | None:
    with suppress(ValidationError):
        return Day("").to_python(text)
    return None


class MomentForm(forms.Form):
    at = DayOrMoment("Read it as at", required=False, initial=timezone.now)

    optional_fields = ()


@dataclass(frozen=True)
class Vantage:
    """`version` is empty if the Code had no text at that moment, or if the moment could not be read."""

    code: Code
    version: CodeVersion | None
    form: MomentForm = field(default_factory=MomentForm)
    at: datetime | None = None
    is_pinned: bool = False

    @property
    def query(self) -> str:
        """What a link needs, to keep the reader here."""
        if self.is_pinned and self.version:
            return f"?version={self.version.number}"
        return f"?{urlencode({'at': format_iso(self.at)})}" if self.at else ""

    @cached_property
    def timeline(self) -> list[CodeVersion]:
        return list(self.code.timeline())

    @cached_property
    def standing(self) -> str:
        """One of none, annulled, current, coming and past."""
        if self.version is None or self.version not in self.timeline:
            return "annulled" if self.version else "none"
        now = timezone.now()
        if self.version == self.code.in_force(now):
            return "current"
        return "coming" if self.version.effective_at and self.version.effective_at > now else "past"

    @property
    def remake(self) -> CodeVersion | None:
        """The version that now holds an annulled one's change, unless that was called off."""
        change = self.version.change_id if self.version and self.standing == "annulled" else None
        return next((each for each in self.timeline if each.change_id == change), None)

    @property
    def successor(self) -> CodeVersion | None:
        if self.standing == "annulled":
            return None
        following = self.timeline[self.timeline.index(self.version) + 1 :] if self.version else self.timeline
        return following[0] if following else None


def vantage_of(request: HttpRequest, code: Code, number: int | None = None) -> Vantage:
    if number is not None or "version" in request.GET:
        named = str(request.GET["version"] if number is None else number)
        version = code.versions.filter(number=named).first() if re.fullmatch("[0-9]{1,9}", named) else None
        if version is None:
            raise Http404
        return Vantage(code, version, is_pinned=True)
    form = MomentForm(request.GET)
    if not form.is_valid():
        return Vantage(code, None, form)
    at = form.cleaned_data["at"]
    return Vantage(
        code, code.in_force(at or timezone.now()), MomentForm(initial={"at": format_iso(at)} if at else None), at
    )
