"""Dates that have two readings: the fit and the forecast take the same one, and say which."""

import numpy as np
import pandas as pd
import pytest

import coint_teach as ct
from coint_teach.core.errors import ReadingNote

pytestmark = pytest.mark.filterwarnings("error::coint_teach.core.errors.ReadingNote")

N = 120
X, NOISE, Z = np.random.default_rng(1).normal(size=(3, N + 6))
PAIR = np.c_[X.cumsum() + NOISE, X.cumsum()][:N]
MONTHS = pd.date_range("2000", periods=N, freq="MS")


def first_days(periods):
    return periods.to_timestamp()


def last_days(periods):
    return periods.to_timestamp(how="end").normalize()


def relation(first, second):
    return ct.engle_granger(pd.Series(PAIR[:, 0], first), pd.Series(PAIR[:, 1], second), lags=1)


def forecast(index, exog, future):
    return ct.vecm(pd.DataFrame(PAIR, index), 1, exog=exog).forecast(4, exog=future).mean.to_numpy()


@pytest.mark.parametrize("freq", ["Y-JUN", "Y-MAR", "Y-DEC", "Q-JAN", "W-WED", "M"])
@pytest.mark.parametrize("stamp", [first_days, last_days])
@pytest.mark.parametrize("periods_in", ["data", "exog"])
@pytest.mark.parametrize("rows", [slice(None), slice(N, N + 4)])
def test_a_forecast_dates_exog_as_the_fit_did(freq, stamp, periods_in, rows):
    periods = pd.period_range("1901", periods=N + 6, freq=freq)
    own, other = (periods, stamp(periods))[:: 1 if periods_in == "data" else -1]
    z = pd.Series(Z, other)
    assert np.allclose(forecast(own[:N], z, z.iloc[rows]), forecast(None, Z[:N], Z[N : N + 4]))


@pytest.mark.parametrize("freq", ["YS", "YE", None])
def test_calendar_years_beside_financial_ones_go_by_their_labels(freq):
    financial = pd.period_range("1901", periods=N + 6, freq="Y-JUN")
    years = pd.date_range("1901", periods=N + 6, freq=freq) if freq else financial.year
    assert relation(years[:N], financial[:N]).stat == relation(None, None).stat
    for own, other in [(years, financial), (financial, years)]:
        z = pd.Series(Z, other)
        assert np.allclose(forecast(own[:N], z, z), forecast(None, Z[:N], Z[N : N + 4]))


def test_sundays_match_weeks_as_they_match_fridays():
    weeks = pd.period_range("2020", periods=N + 6, freq="W-FRI")
    z = pd.Series(Z, last_days(weeks) + pd.Timedelta(days=2))
    for own in (weeks[:N], last_days(weeks)[:N]):
        assert relation(own, z.index[:N]).stat == relation(None, None).stat
        assert np.allclose(forecast(own, z, z), forecast(None, Z[:N], Z[N : N + 4]))


def test_one_decimal_year_may_be_a_month():
    model = ct.vecm(pd.DataFrame(PAIR, 2000 + np.arange(N) / 12), 1, exog=Z[:N])
    dated = model.forecast(1, exog=pd.Series([1.0], [2010.0]))
    assert dated.mean.equals(model.forecast(1, exog=[1.0]).mean)


def test_future_values_for_other_dates_are_refused():
    z = pd.Series(Z, pd.date_range("2020", periods=N + 6))
    with pytest.raises(ct.DataError, match="has 3 of them"):
        forecast(z.index[:N], z, z.drop(z.index[N]))
    quarter = pd.Series([1.0], pd.PeriodIndex(["2010Q1"], freq="Q"))
    with pytest.raises(ct.DataError, match="longer than the sample's"):
        ct.vecm(pd.DataFrame(PAIR, MONTHS), 1, exog=Z[:N]).forecast(1, exog=quarter)


def test_future_values_with_labels_that_are_no_dates_go_in_order():
    with pytest.warns(ReadingNote, match="as they come"):
        ours = forecast(MONTHS, Z[:N], pd.Series(Z[N : N + 4], list("abcd")))
    assert np.allclose(ours, forecast(None, Z[:N], Z[N : N + 4]))


@pytest.mark.parametrize("freq", ["Y-JUN", "Q-JAN", "W-FRI", "W-SAT"])
def test_the_end_of_one_period_beside_the_start_of_the_next_is_noted(freq):
    periods = pd.period_range("1901", periods=N, freq=freq)
    stamps = [first_days(periods), last_days(periods)]
    with pytest.warns(ReadingNote, match="for the same period") as caught:
        relation(*stamps)
    assert caught[0].filename == __file__
    joined = pd.concat(map(pd.Series, PAIR.T, stamps), axis=1, sort=True)
    with pytest.warns(ReadingNote, match="for the same period"):
        ct.johansen(joined)


@pytest.mark.parametrize("freq", ["Y", "Q", "M", "W"])
def test_the_ends_of_calendar_periods_need_no_note(freq):
    periods = pd.period_range("1901", periods=N, freq=freq)
    assert relation(first_days(periods), last_days(periods)).stat == relation(None, None).stat


def test_times_with_no_zone_that_look_local_are_noted():
    hours = pd.date_range("2020-01-06", periods=N, freq="h", tz="America/New_York")
    assert relation(hours, hours.tz_convert(None)).stat == relation(None, None).stat
    with pytest.warns(ReadingNote, match="for UTC"):
        relation(hours, hours.tz_localize(None) + pd.Timedelta(hours=1))


def test_a_long_hole_in_daily_data_is_noted():
    days = pd.bdate_range("2020", periods=60).append(pd.bdate_range("2023", periods=60))
    with pytest.warns(ReadingNote, match="2020-03-24 to 2023-01-02"):
        ct.adf(pd.Series(PAIR[:, 0], days))


@pytest.mark.parametrize(
    "calendar",
    [
        MONTHS.year,
        MONTHS.month,
        MONTHS.year + MONTHS.month / 100,
        (MONTHS - pd.Timestamp("1899-12-30")).days,
    ],
)
def test_a_column_that_follows_the_calendar_is_not_a_variable(calendar):
    frame = pd.DataFrame(PAIR).assign(date=MONTHS, left=calendar)
    with pytest.raises(ct.DataError, match="left only follows the calendar"):
        ct.johansen(frame)


@pytest.mark.parametrize("form", ["%Ym%m", "%b-%y", "%d.%m.%Y"])
def test_tidy_reads_the_spellings_of_an_index(form):
    frame = pd.DataFrame(PAIR, MONTHS.strftime(form)).iloc[::-1]
    with pytest.raises(ct.DataError, match=r"ct\.tidy"):
        ct.johansen(frame)
    assert np.array_equal(ct.tidy(frame), PAIR)


def test_a_year_with_the_name_of_its_month():
    frame = pd.DataFrame(PAIR).assign(year=MONTHS.year, month=MONTHS.strftime("%b")).iloc[::-1]
    assert (
        ct.johansen(frame.reset_index(drop=True)).trace[0].stat == ct.johansen(PAIR).trace[0].stat
    )
