from simulations.evidence.groups import OTHERS, Holding, mergings

BOTH = frozenset({"baseline", "difference"})


def holdings(*rows):
    """Each row is some participants' initials, their place and their fuel. Those in lower case do not change."""
    return [
        Holding(each.upper(), {"place": place, "fuel": fuel}, BOTH if each.isupper() else frozenset({"baseline"}))
        for initials, place, fuel in rows
        for each in initials
    ]


def test_groups_of_three_are_shown():
    found = mergings(holdings(("ABC", "North", "Gas"), ("DEF", "South", "Gas")), ["place"])
    assert found == {"place": {"North": "North", "South": "South"}}


def test_a_small_group_takes_the_next_smallest_with_it_since_the_total_would_give_it_away():
    found = mergings(holdings(("A", "", "Peat"), ("BCD", "", "Gas"), ("EFGH", "", "Wind")), ["fuel"])
    assert found == {"fuel": {"Peat": OTHERS, "Gas": OTHERS, "Wind": "Wind"}}


def test_a_breakdown_that_would_merge_into_one_group_is_left_out():
    assert mergings(holdings(("AB", "North", ""), ("CDEFG", "South", "")), ["place"]) == {}


def test_a_large_group_in_which_only_one_changes_is_small():
    assert mergings(holdings(("Abcd", "North", ""), ("EFG", "South", "")), ["place"]) == {}
    assert mergings(holdings(("abcd", "North", ""), ("EFG", "South", "")), ["place"])


def test_many_units_of_one_participant_count_once_and_units_with_no_owner_not_at_all():
    assert mergings(holdings(("AAAB", "North", ""), ("EFG", "South", "")), ["place"]) == {}
    unowned = [Holding(None, {"place": "North"}, BOTH)] * 3
    assert mergings([*unowned, *holdings(("EFG", "South", ""))], ["place"]) == {}


def test_a_second_breakdown_is_left_out_if_subtracting_it_from_the_first_isolates_anyone():
    rows = ("ABC", "North", "Wind"), ("D", "South", "Wind"), ("EFG", "South", "Gas")
    assert list(mergings(holdings(*rows), ["place", "fuel"])) == ["place"]
    assert list(mergings(holdings(*rows, ("HI", "South", "Wind")), ["place", "fuel"])) == ["place", "fuel"]
    # With somebody in every corner, no sum of the totals leaves one corner alone.
    assert list(mergings(holdings(*rows, ("HI", "North", "Gas")), ["place", "fuel"])) == ["place", "fuel"]
