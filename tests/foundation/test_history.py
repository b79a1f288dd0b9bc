import hashlib
import uuid
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.apps import apps
from django.db import IntegrityError, models, transaction
from django.utils import timezone

from foundation.events.history import first_broken_link, record
from foundation.events.models import Event
from foundation.records import Immutable, ImmutableError, ImmutableQuerySet
from tests.support.threads import at_once

LONG_AGO = datetime(2019, 7, 24, 12, 30, tzinfo=ZoneInfo("Europe/Dublin"))


@pytest.fixture
def history(proposer):
    return [record("thing.done", proposer, by=proposer, number=number) for number in range(3)]


def unguarded(event):
    """The row as someone with the database's password has it."""
    return models.QuerySet(Event).filter(pk=event.pk)


def test_each_event_follows_the_one_before(history):
    assert [event.position for event in history] == [1, 2, 3]
    assert [event.previous_hash for event in history] == ["0" * 64, history[0].hash, history[1].hash]
    assert first_broken_link() is None


def test_an_event_keeps_when_it_happened_apart_from_when_it_was_recorded(proposer):
    before = timezone.now()
    record("meeting.held", proposer, by=None, happened_at=LONG_AGO)

    event = Event.objects.get()
    assert event.happened_at == LONG_AGO
    assert event.recorded_at >= before
    assert first_broken_link() is None


def test_every_kind_of_detail_comes_back_from_the_database_with_the_same_hash(proposer):
    details = {"zeal": 'γ × € "\\\n😀', "big": 2**70, "yes": True, "none": None, "a": ("x", "y"), "empty": []}
    record("thing.done", proposer, by=proposer, **details)

    assert Event.objects.get().details == details | {"a": ["x", "y"]}
    assert first_broken_link() is None


def test_the_bytes_that_are_hashed_never_change_between_releases():
    event = Event(
        previous_hash="ab",
        position=7,
        kind="run.started",
        actor_id=uuid.UUID(int=1),
        subject_type="runs.run",
        subject_id=uuid.UUID(int=2),
        details={"b": "€", "a": [1]},
        happened_at=LONG_AGO,
        recorded_at=datetime(2024, 1, 2, 3, 4, 5, 6, tzinfo=UTC),
    )
    content = (
        b'["ab",7,"run.started","00000000-0000-0000-0000-000000000001","runs.run",'
        b'"00000000-0000-0000-0000-000000000002",{"a":[1],"b":"\\u20ac"},'
        b'"2019-07-24T11:30:00.000000+00:00","2024-01-02T03:04:05.000006+00:00"]'
    )
    assert event.digest() == hashlib.sha256(content).hexdigest()


@pytest.mark.parametrize(
    "change",
    [
        lambda event: event.save(),
        lambda event: Event.objects.get(pk=event.pk).save(),
        lambda event: event.delete(),
        lambda event: Event.objects.update(kind="other"),
        lambda event: Event.objects.bulk_update([event], ["kind"]),
        lambda event: Event.objects.bulk_create(
            [event], update_conflicts=True, update_fields=["kind"], unique_fields=["id"]
        ),
        lambda event: Event.objects.filter(pk=event.pk).delete(),
    ],
)
def test_an_event_can_be_neither_changed_nor_deleted(history, change):
    history[1].kind = "other"
    with pytest.raises(ImmutableError), transaction.atomic():
        change(history[1])
    assert [event.kind for event in Event.objects.all()] == ["thing.done"] * 3


def test_a_new_event_cannot_take_the_place_of_an_old_one(history):
    forgery = Event(**Event.objects.values().get(position=3) | {"kind": "other"})
    with pytest.raises(IntegrityError):
        forgery.save()


def test_every_immutable_model_is_guarded_against_updates_in_bulk_and_cascades():
    immutables = [model for model in apps.get_models() if issubclass(model, Immutable)]
    assert Event in immutables
    for model in immutables:
        assert isinstance(model._default_manager.all(), ImmutableQuerySet), model
        for field in model._meta.fields:
            assert not field.is_relation or field.remote_field.on_delete is models.PROTECT, field


@pytest.mark.parametrize(
    "alteration",
    [
        {"kind": "other"},
        {"actor": None},
        {"subject_type": "other"},
        {"subject_id": uuid.UUID(int=1)},
        {"details": {"number": 9}},
        {"happened_at": LONG_AGO},
        {"recorded_at": models.F("recorded_at") + timedelta(microseconds=1)},
        {"previous_hash": "f" * 64},
        {"hash": "f" * 64},
    ],
    ids=lambda alteration: next(iter(alteration)),
)
def test_an_event_altered_in_the_database_is_found(history, alteration):
    unguarded(history[1]).update(**alteration)
    assert first_broken_link() == history[1]


def test_an_altered_event_that_is_given_a_fitting_hash_is_found_by_the_next(history):
    history[1].kind = "other"
    unguarded(history[1]).update(kind="other", hash=history[1].digest())
    assert first_broken_link() == history[2]


@pytest.mark.parametrize("position", [0, 1])
def test_a_removed_event_is_found_by_the_next(history, position):
    unguarded(history[position]).delete()
    assert first_broken_link() == history[position + 1]


def test_a_change_that_is_rolled_back_leaves_no_event_and_no_gap(proposer):
    with transaction.atomic():
        record("thing.tried", proposer, by=proposer)
        transaction.set_rollback(True)
    record("thing.done", proposer, by=proposer)

    assert [str(event) for event in Event.objects.all()] == ["1: thing.done"]


def test_writers_at_the_same_moment_make_one_chain(transactional_db, proposer):
    at_once(lambda: [record("thing.done", proposer, by=proposer) for _ in range(10)], threads=6)

    assert [event.position for event in Event.objects.all()] == list(range(1, 61))
    assert first_broken_link() is None
