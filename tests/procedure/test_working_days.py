from datetime import date

import pytest

from proposals.codes.working_days import add_working_days, count_working_days, is_working_day


@pytest.mark.parametrize(
    ("opened", "closed", "days"),
    [
        (date(2020, 8, 14), date(2020, 9, 14), 20),
        (date(2024, 4, 19), date(2024, 5, 20), 20),
        (date(2023, 11, 27), date(2023, 12, 11), 10),
    ],
)
def test_real_consultations_lasted_the_working_days_that_were_published(opened, closed, days):
    assert count_working_days(opened, closed) == days
    assert add_working_days(opened, days) == closed
    assert add_working_days(closed, -days) == opened


@pytest.mark.parametrize(
    "day",
    [
        pytest.param(date(2024, 2, 5), id="St Brigid's Day, in Ireland alone"),
        pytest.param(date(2024, 7, 12), id="the Twelfth, in Northern Ireland alone"),
        pytest.param(date(2024, 3, 29), id="Good Friday"),
        pytest.param(date(2024, 3, 18), id="the Monday after St Patrick's Day on a Sunday"),
        pytest.param(date(2021, 12, 28), id="the Tuesday after Christmas on a Saturday"),
    ],
)
def test_a_holiday_in_either_place_is_no_working_day(day):
    assert not is_working_day(day)
