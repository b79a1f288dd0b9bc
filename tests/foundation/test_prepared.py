from datetime import timedelta
from uuid import uuid4

import pytest
from django.contrib.auth.models import AnonymousUser
from django.db import connection
from django.db.models import Prefetch, Q
from django.utils import timezone

from foundation.accounts.models import Appointment, Role, User
from foundation.memo import reading
from foundation.prepared import MOST_KEYS, NotPreparableError, prepared


@pytest.fixture
def ask(rf):
    """Calls a function in a request of its own."""
    return lambda query, *args, method="get", **kwargs: reading(lambda _: query(*args, **kwargs))(
        getattr(rf, method)("/")
    )


def test_a_query_is_written_once_and_its_rows_are_read_each_time(ask, proposer, colleague):
    written = []

    @prepared
    def names(keys, *, besides):
        written.append(keys)
        return User.objects.filter(pk__in=keys).exclude(name=besides).values_list("name", flat=True)

    assert ask(names, [proposer.pk], besides="") == [proposer.name]
    assert ask(names, [colleague.pk], besides="") == [colleague.name]
    assert ask(names, [colleague.pk], besides=colleague.name) == []
    User.objects.filter(pk=proposer.pk).update(name="100% ' --")
    assert ask(names, [proposer.pk], besides="%s") == ["100% ' --"]
    assert ask(names, [proposer.pk], besides="100% ' --") == []
    assert len(written) == 1

    assert set(ask(names, [proposer.pk, colleague.pk], besides="")) == {"100% ' --", colleague.name}
    assert ask(names, [proposer.pk, proposer.pk], besides="") == ["100% ' --"]
    assert ask(names, [], besides="") == []
    many = [colleague.pk, *(uuid4() for _ in range(MOST_KEYS))]
    assert (ask(names, many, besides=""), written[-1]) == ([colleague.name], many)


def test_each_value_reaches_its_own_places(ask, proposer):
    @prepared
    def begun(until, since):
        return proposer.appointments.filter(Q(ends_at=None) | Q(ends_at__gt=until), starts_at__range=(since, until))

    appointment = proposer.appointments.get()
    start, instant = appointment.starts_at, timedelta(microseconds=1)

    assert ask(begun, start, start - instant) == [appointment]
    assert ask(begun, start - instant, start) == []
    assert ask(begun, timezone.localtime(start, timezone.get_fixed_timezone(-90)), start) == [appointment]


def test_no_two_calls_share_a_row(ask, proposer):
    @prepared
    def found(key):
        return User.objects.filter(pk=key).select_related("organisation").prefetch_related("appointments")

    [first] = ask(found, proposer.pk)
    first.organisation.name = "Altered"
    proposer.appointments.create(role=Role.CHAIR)
    [second] = ask(found, proposer.pk)

    assert second.organisation.name == proposer.organisation.name
    assert (len(first.appointments.all()), len(second.appointments.all())) == (1, 2)


def test_what_a_reader_sees_follows_who_they_are_and_the_roles_that_they_hold_now(ask, proposer, colleague):
    accounts = prepared(lambda reader: User.objects.visible_to(reader))
    proposer.appointments.all().delete()

    assert (ask(accounts, colleague), ask(accounts, proposer)) == ([colleague], [proposer])
    assert ask(accounts, AnonymousUser()) == []
    colleague.appointments.create(role=Role.SECRETARIAT)
    assert proposer in ask(accounts, colleague)
    colleague.appointments.update(ends_at=timezone.now())
    assert ask(accounts, colleague) == [colleague]


def test_it_follows_their_organisation_and_whether_their_account_is_open(ask, colleague, secretariat):
    @prepared
    def fellows(reader):
        return User.objects.filter(organisation=reader.organisation_id) if reader.is_active else User.objects.none()

    assert secretariat not in ask(fellows, colleague)
    colleague.organisation = secretariat.organisation
    assert secretariat in ask(fellows, colleague)
    colleague.is_active = False
    assert ask(fellows, colleague) == []


def test_flags_and_choices_are_given_as_they_are(ask, proposer):
    @prepared
    def holders(role, is_wanted):
        return Appointment.objects.filter(role=role.value) if is_wanted else Appointment.objects.none()

    found = [ask(holders, *each) for each in ((Role.PROPOSER, True), (Role.CHAIR, True), (Role.PROPOSER, None))]

    assert found == [[proposer.appointments.get()], [], []]


@pytest.mark.parametrize(
    ("query", "refusal"),
    [
        (lambda name: User.objects.filter(name=name).holding(Role.CHAIR), "reads the clock"),
        (lambda name: User.objects.filter(name=name, last_login__date=timezone.localdate()), "reads the clock"),
        (lambda name: User.objects.filter(name=name, is_active=User.objects.exists()), "may not read the database"),
        (lambda name: User.objects.filter(name=name.upper()), "as it is"),
        (lambda name: User.objects.filter(Q(name=name) | Q(email__contains=name)), "alters a value"),
        (lambda name: User.objects.filter(name=name).prefetch_related(Prefetch("appointments")), "only by name"),
    ],
)
def test_a_query_that_could_go_out_of_date_is_refused(db, ask, query, refusal):
    with pytest.raises(NotPreparableError, match=refusal):
        ask(prepared(query), "Somebody")


def test_a_row_is_no_argument(ask, proposer):
    with pytest.raises(NotPreparableError, match="key in place of the row"):
        ask(prepared(lambda organisation: organisation.users.all()), proposer.organisation)


def test_a_request_that_may_write_builds_the_query_as_usual(ask, proposer):
    named = prepared(lambda name: User.objects.filter(name__contains=name))

    assert ask(named, proposer.name, method="post") == named(proposer.name) == [proposer]


def test_postgresql_keeps_the_plan_of_such_a_query_and_of_no_other(ask, proposer):
    if connection.vendor != "postgresql":
        pytest.skip("SQLite keeps every plan.")
    ask(prepared(lambda key: User.objects.filter(pk=key).values_list("wants_email")), proposer.pk)
    list(User.objects.filter(pk=proposer.pk).values_list("session_number"))

    with connection.cursor() as cursor:
        cursor.execute("SELECT statement FROM pg_prepared_statements")
        kept = {statement.partition(" FROM")[0].rpartition(" AS ")[2] for (statement,) in cursor.fetchall()}
    assert '"wants_email"' in kept
    assert '"session_number"' not in kept
