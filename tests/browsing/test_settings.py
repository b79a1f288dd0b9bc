import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from foundation.events.models import Event
from proposals.codes.actions import change_settings
from proposals.codes.models import Code
from tests.browsing.pages import words

NEW = {"name": "Grid Code", "slug": "Grid", "procedure": "workshop", "prefix": "GC", "objectives": "(a) Safety\r\n"}
SETTINGS, EDIT = "/codes/trading/settings/", "/codes/trading/settings/edit/"


@pytest.fixture
def edit(client, lifecycle):
    client.force_login(lifecycle.secretariat)

    def edit(**fields):
        shown = {field.name: field.value() for field in client.get(EDIT).context["form"] if field.value()}
        return client.post(EDIT, shown | fields)

    return edit


def test_the_secretariat_adds_a_code_and_is_led_to_load_it(client, secretariat):
    client.force_login(secretariat)
    assert client.post("/codes/new/", NEW).url == "/codes/grid/load/"
    code = Code.objects.get()
    assert (code.has_committee, code.prefix, code.list_objectives()) == (False, "GC", ["(a) Safety"])
    assert "Final Recommendation Report" not in words(client.get("/codes/grid/settings/"))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"slug": "Trading"}, "is taken"),
        ({"slug": "new"}, "is taken"),
        ({"slug": "a b"}, "with no spaces"),
        ({"prefix": "G_C"}, "Use letters and digits"),
    ],
)
def test_a_bad_new_code_is_refused_and_nothing_typed_is_lost(client, lifecycle, fields, message):
    client.force_login(lifecycle.secretariat)
    page = client.post("/codes/new/", NEW | fields)
    assert message in words(page)
    assert "(a) Safety" in page.text
    assert Code.objects.count() == 2


def test_anyone_reads_the_limits_and_which_are_still_assumed(client, edit):
    edit(cut_off_days=12, cut_off_days_confirmed="on")
    client.logout()
    page = words(client.get(SETTINGS))
    assert "cut-off to a meeting 12 Confirmed" in page
    assert page.count("Assumed: to confirm") == 8
    assert "cut-off to a meeting: 10 became 12" in page


def test_the_event_keeps_old_and_new_values_and_saving_no_change_records_none(edit):
    edit(effect_days=0)
    edit(effect_days=0)
    event = Event.objects.get(kind="code.settings_changed")
    assert event.details == {"changed": ["effect_days"], "old_effect_days": 2, "new_effect_days": 0}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"agenda_days": 11}, "more than the 10 Working Days from the cut-off"),
        ({"consultation_days": 9}, "more than the 9 Working Days of a usual consultation"),
        ({"report_months": 0}, "at least 1"),
        ({"review_days": 10**30}, "less than or equal to 250"),
    ],
)
def test_limits_that_cannot_work_are_refused(edit, fields, message):
    assert message in words(edit(**fields))
    assert not Event.objects.filter(kind="code.settings_changed")


def test_the_procedure_changes_only_until_there_is_a_proposal(lifecycle, edit):
    assert edit(procedure="workshop").status_code == 302
    lifecycle.draft()
    assert "so that cannot change" in words(edit(procedure="committee"))
    assert Code.objects.get(slug="trading").procedure == "workshop"


def test_only_the_secretariat_changes_settings_and_never_the_short_name(lifecycle):
    with pytest.raises(PermissionDenied):
        change_settings(by=lifecycle.chair, code=lifecycle.tsc, effect_days=3)
    with pytest.raises(ValidationError, match="slug is not a setting"):
        change_settings(by=lifecycle.secretariat, code=lifecycle.tsc, slug="other")
