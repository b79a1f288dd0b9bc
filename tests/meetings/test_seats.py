from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from foundation.accounts.models import Role
from proposals.codes.actions import add_code
from proposals.committee import seats
from proposals.committee.models import Committee, Term
from proposals.committee.quorum import shortfall
from tests.meetings.reading import last_event, words

JUNE = {"first_day": date(2051, 6, 1), "last_day": date(2051, 6, 30)}


@pytest.fixture
def seat(lifecycle, secretariat):
    return seats.add_seat(by=secretariat, code=lifecycle.tsc, kind="generator")


@pytest.fixture
def term(seat, secretariat, colleague):
    return seats.appoint(by=secretariat, seat=seat, user=colleague, **JUNE)


def test_a_seat_takes_the_next_number_of_its_kind(seat):
    assert str(seat) == "Generator seat 3"
    assert last_event("committee.seat_added").details["summary"] == "Added Generator seat 3"


def test_an_empty_committee_gets_seats_enough_for_the_assumed_quorum_in_one_click(secretariat, visit):
    code = add_code(by=secretariat, slug="grid", name="Test Grid Code")
    client, address = visit(secretariat), reverse("seats-usual", args=["grid"])
    assert "Added 14 seats" in words(client.post(address, follow=True))
    assert "has seats already" in words(client.post(address, follow=True))
    assert code.seats.count() == 14
    assert all(code.seats.filter(kind=kind).count() >= needed for kind, needed in Committee.of(code).quorum.items())


def test_a_code_with_no_committee_has_no_seats(lifecycle, secretariat, visit):
    with pytest.raises(ValidationError, match="has no Committee"):
        seats.add_seat(by=secretariat, code=lifecycle.cmc, kind="generator")
    assert "has no Committee" in words(visit().get(reverse("seats", args=["capacity"])))


def test_a_term_gives_the_role_from_irish_midnight_to_the_end_of_its_last_day(lifecycle, term, colleague):
    for moment, roles in [((5, 31, 22, 59), []), ((5, 31, 23), [Role.MEMBER]), ((6, 30, 22, 59), [Role.MEMBER])]:
        lifecycle.go_to(datetime(2051, *moment, tzinfo=UTC))
        assert colleague.roles() == roles
    lifecycle.go_to(datetime(2051, 6, 30, 23, tzinfo=UTC))
    assert colleague.roles() == []
    assert term.last_day == date(2051, 6, 30)


@pytest.mark.parametrize(
    ("first", "last"), [((6, 30), None), ((5, 1), (6, 1)), ((6, 10), (6, 11)), ((5, 1), None), ((5, 1), (7, 30))]
)
def test_two_members_of_a_seat_never_overlap(term, secretariat, proposer, first, last):
    days = {"first_day": date(2051, *first), "last_day": last and date(2051, *last)}
    with pytest.raises(ValidationError, match="Colleague is the member in Generator seat 3 from 1 June 2051 to 30"):
        seats.appoint(by=secretariat, seat=term.seat, user=proposer, **days)


def test_a_term_may_follow_another_at_once_or_run_beside_it_as_alternate(term, secretariat, proposer):
    seats.appoint(by=secretariat, seat=term.seat, user=proposer, first_day=date(2051, 7, 1))
    seats.appoint(by=secretariat, seat=term.seat, user=proposer, is_alternate=True, **JUNE)
    assert term.seat.terms.count() == 3


def test_nobody_is_their_own_alternate_or_the_member_of_two_seats(lifecycle, term, secretariat, colleague):
    with pytest.raises(ValidationError, match="End that term first"):
        seats.appoint(by=secretariat, seat=term.seat, user=colleague, is_alternate=True, **JUNE)
    with pytest.raises(ValidationError, match="Member1 is the member in Generator seat 1"):
        seats.appoint(by=secretariat, seat=term.seat, user=lifecycle.members[0], first_day=date(2052, 1, 1))


def test_a_term_is_corrected_with_a_reason_but_not_into_an_overlap(term, secretariat, proposer):
    seats.appoint(by=secretariat, seat=term.seat, user=proposer, first_day=date(2051, 7, 1))

    def end(day, reason="Resigned."):
        seats.change_term(by=secretariat, term=term, first_day=JUNE["first_day"], last_day=day, reason=reason)

    for day, reason, fault in [
        (date(2051, 7, 1), "Extended.", "Proposer is the member"),
        (date(2051, 5, 31), "Resigned.", "before its first day"),
        (date(2051, 6, 9), " ", "Say why"),
    ]:
        with pytest.raises(ValidationError, match=fault):
            end(day, reason)
    end(date(2051, 6, 9))
    assert Term.objects.get(pk=term.pk).last_day == date(2051, 6, 9)
    assert "it was from 1 June 2051 to 30 June 2051" in last_event("committee.term_changed").details["summary"]


def test_a_term_that_is_struck_out_frees_the_seat_and_stays_in_the_history(term, secretariat, proposer, visit):
    seats.strike_out_term(by=secretariat, term=term, reason="The wrong person.")
    seats.appoint(by=secretariat, seat=term.seat, user=proposer, **JUNE)
    page = words(visit().get(reverse("seats", args=["trading"])))
    assert "Colleague" not in page.partition("History")[0]
    assert "Struck out the term of Colleague" in page


def test_only_a_seat_that_nobody_has_held_can_be_removed(lifecycle, term, secretariat):
    with pytest.raises(ValidationError, match="has been held"):
        seats.remove_seat(by=secretariat, seat=term.seat)
    seats.remove_seat(by=secretariat, seat=seats.add_seat(by=secretariat, code=lifecycle.tsc, kind="demand-side"))
    assert not lifecycle.tsc.seats.filter(kind="demand-side").exists()


def test_confirmed_rules_are_no_longer_marked_as_assumed_and_decide_the_quorum(coming, secretariat, visit):
    client, address = visit(secretariat), reverse("voting-rules", args=["trading"])
    assert "Assumed" in words(client.get(reverse("seats", args=["trading"])))
    rules = {field.name: field.value() for field in client.get(address).context["form"]}
    assert "The Committee has 2 Supplier seats" in words(client.post(address, rules | {"supplier": 3}))
    assert "at least one kind" in words(client.post(address, rules | {"voting_kinds": []}))
    assert "Assumed" not in words(client.post(address, rules | {"supplier": 1, "regulator": 0}, follow=True))
    assert shortfall(coming) == [
        *("2 Generator seats", "1 Supplier seat", "1 Market Operator seat", "1 System Operator seat")
    ]


def test_anyone_reads_the_members_vacancies_chair_and_past_terms(lifecycle, term, visit):
    lifecycle.go_to(datetime(2051, 8, 1, tzinfo=UTC))
    page = words(visit().get(reverse("seats", args=["trading"])))
    assert "Generator seat 1 Votes Member1 Test Participant 1" in page
    assert "Generator seat 3 Votes Vacant" in page
    assert "Colleague Test Generator From 1 June 2051 to 30 June 2051" in page.partition("Past terms")[2]
    assert "Chair Test Aggregator" in page
    assert "@" not in page


def test_the_secretariat_appoints_an_alternate_and_ends_the_term_on_the_pages(seat, secretariat, colleague, visit):
    client = visit(secretariat)
    given = {"user": colleague.pk, "is_alternate": "True", "first_day": "2051-01-01"}
    client.post(reverse("seat-appoint", args=["trading", seat.pk]), given)
    term = seat.terms.get()
    assert (term.rank, colleague.roles()) == ("Alternate", [Role.MEMBER])
    client.post(reverse("term-change", args=[term.pk]), given | {"last_day": "2051-02-01", "reason": "Left."})
    assert colleague.roles() == []


def test_only_the_secretariat_changes_seats(lifecycle, term, chair):
    code = lifecycle.tsc
    for action, given in [
        (seats.add_seat, {"code": code, "kind": "supplier"}),
        (seats.add_usual_seats, {"code": code}),
        (seats.remove_seat, {"seat": term.seat}),
        (seats.appoint, {"seat": term.seat, "user": chair, **JUNE}),
        (seats.change_term, {"term": term, "reason": "Why", **JUNE}),
        (seats.strike_out_term, {"term": term, "reason": "Why"}),
        (seats.set_voting_rules, {"code": code, "quorum": {}, "voting_kinds": ["supplier"]}),
    ]:
        with pytest.raises(PermissionDenied):
            action(by=chair, **given)
