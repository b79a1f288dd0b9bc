"""Every form asks for dates and times in one way, and marks what is optional in one way."""

import re
from datetime import UTC, datetime

import pytest
from django import forms
from django.urls import get_resolver
from lxml.html import fromstring

from proposals.codes import fields
from tests.steps.test_components import shown
from tests.support import CHECKOUT

PACKAGES = ("foundation", "moddesk", "proposals", "simulations")


def every_field(form=forms.BaseForm):
    for each in form.__subclasses__():
        if each.__module__.startswith(PACKAGES):
            yield from ((f"{each.__name__}.{name}", field) for name, field in each.base_fields.items())
        yield from every_field(each)


def test_no_form_marks_a_field_as_optional_or_needed_in_its_own_words():
    assert get_resolver().url_patterns
    found = dict(every_field())
    assert {"DraftForm.title", "RunForm.cut_start", "Approve.reasons"} < found.keys()
    marked = [name for name, each in found.items() if re.search(r"(?i)optional|\*", f"{each.label} {each.help_text}")]
    assert marked == []


def test_only_one_module_makes_an_input_for_a_date_or_a_time():
    own = re.compile(r'forms\.(Split)?(Date|Time)\w*|"type": "(date|time)[^"]*"}|"placeholder": "[0-9]')
    sources = (each for package in PACKAGES for each in (CHECKOUT / package).rglob("*.py"))
    found = {str(each.relative_to(CHECKOUT)) for each in sources if own.search(each.read_text())}
    # The API only tells a program of each field's kind.
    assert found == {"proposals/codes/fields.py", "moddesk/api/register/proposals/offers.py"}


class Times(forms.Form):
    day = fields.Day("Day")
    clock = fields.Clock()
    moment = fields.Moment("Moment", required=False)
    note = forms.CharField(required=False)
    tick = forms.BooleanField(required=False)


def box(field):
    element = fromstring(str(field))
    return element.get("type"), element.get("value")


@pytest.mark.parametrize(
    ("given", "kind", "value"),
    [
        (None, "datetime-local", None),
        (datetime(2024, 8, 23, 16, 0, 30, tzinfo=UTC), "datetime-local", "2024-08-23T17:00"),
        ("2024-08-23T16:00Z", "datetime-local", "2024-08-23T17:00"),
        ("2024-08-23", "datetime-local", "2024-08-23T00:00"),
        (datetime(2024, 10, 27, 1, 30, tzinfo=UTC), "text", "2024-10-27 01:30+00:00"),
        ("2024-10-27T01:30", "text", "2024-10-27T01:30"),
        ("2024-08-23 17:00:30", "text", "2024-08-23 17:00:30"),
        ("soon", "text", "soon"),
    ],
)
def test_a_moment_is_picked_unless_a_picker_would_lose_it(given, kind, value):
    assert box(Times(initial={"moment": given})["moment"]) == (kind, value)


def test_a_clock_takes_text_only_where_an_offset_may_be_needed():
    assert box(Times({"clock": "01:30"})["clock"]) == ("time", "01:30")
    assert box(Times({"clock": "01:30+01:00"})["clock"]) == ("text", "01:30+01:00")
    for clock, kind in (("01:30", "text"), ("17:00", "time")):
        refused = Times({"clock": clock})
        refused.add_error("clock", "No.")
        assert box(refused["clock"]) == (kind, clock)


def test_what_is_not_required_is_marked_unless_the_form_names_what_is_optional():
    def marked(form):
        return [each.text for each in fromstring(shown(form)).xpath("//label[following-sibling::span = 'Optional']")]

    form = Times()
    assert marked(form) == ["Moment", "Note"]
    form.optional_fields = ("note",)
    assert marked(form) == ["Note"]
