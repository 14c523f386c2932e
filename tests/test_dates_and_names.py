"""The same data must give the same answer, however their dates and names are written."""

import dataclasses

import numpy as np
import pandas as pd
import polars as pl
import pytest

import coint_teach as ct
from tests.test_inputs import RELATION, SYSTEMS, UNIT_ROOT, for_each

#: Ways of writing quarters.
SPELLINGS = {
    "first days": lambda p: p.to_timestamp(),
    "last days": lambda p: p.to_timestamp(how="end").normalize(),
    "last moments": lambda p: p.to_timestamp(how="end"),
    "mid-quarter": lambda p: p.to_timestamp() + pd.Timedelta(days=45),
    "in Tokyo": lambda p: p.to_timestamp().tz_localize("Asia/Tokyo"),
    "last months": lambda p: p.asfreq("M"),
    "text": lambda p: p.astype(str),
    "days as text": lambda p: p.to_timestamp().astype(str),
    "date objects": lambda p: pd.Index(p.to_timestamp().date),
    "decimal years": lambda p: pd.Index(p.year + (p.quarter - 1) / 4),
}
spelled = pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)

#: Ways of putting them in columns.
COLUMNS = {
    "timestamps": lambda p: {"when": p.to_timestamp()},
    "periods": lambda p: {"when": p},
    "date objects": lambda p: {"when": p.to_timestamp().date},
    "text": lambda p: {"when": p.astype(str)},
    "digits": lambda p: {"date": p.strftime("%Y%m").astype(int)},
    "decimal years": lambda p: {"time": p.year + (p.quarter - 1) / 4},
    "year and quarter": lambda p: {"Year": p.year, "Quarter": p.quarter},
}


@pytest.fixture(scope="module")
def german():
    return ct.load("german_interest_inflation").iloc[1:]  # from the third quarter


@pytest.fixture(scope="module")
def report(german):
    return ct.analyze(german, orders=1, start=1974, end=1997)


def repeated(report, data):
    """The data as the report's own code prepares them."""
    space = {"data": data, "ct": ct, "np": np, "pd": pd}
    exec("\n".join(report.sections[0].code[:-1]), space)
    return space["data"]


def newest_first(frame, dates):
    return frame.reset_index(drop=True).assign(**dates).iloc[::-1].reset_index(drop=True)


@spelled
def test_the_report_is_the_same_for_any_spelling(german, report, spell):
    data = german.set_axis(spell(german.index)).iloc[::-1]
    other = ct.analyze(data, orders=1, start=1974, end=1997)
    assert report.model.system.seasons == other.model.system.seasons == 4
    assert other.sections[-1].parts == report.sections[-1].parts
    np.testing.assert_array_equal(other.model.short_run, report.model.short_run)
    np.testing.assert_array_equal(repeated(other, data), report.data)


@spelled
def test_seasons_follow_the_calendar(german, spell):
    data = german.set_axis(spell(german.index))
    assert ct.var(data, 2, seasons=4).params.equals(ct.var(german, 2, seasons=4).params)


@pytest.mark.parametrize("dates", COLUMNS.values(), ids=COLUMNS)
def test_dates_in_a_column_are_used(german, dates):
    data = newest_first(german, dates(german.index))
    y, x = german.columns
    assert ct.johansen(data).trace[0].stat == ct.johansen(german).trace[0].stat
    assert ct.adf(data.drop(columns=x)).stat == ct.adf(german[y]).stat
    single = ct.analyze(data.assign(source="office"), columns=y)
    np.testing.assert_array_equal(single.data[y], german[y])
    np.testing.assert_array_equal(repeated(single, data)[y], german[y])


SPELLED_OUT = {
    "day first": lambda p: p.to_timestamp().strftime("%d/%m/%Y"),
    "month first": lambda p: p.to_timestamp().strftime("%m/%d/%Y"),
    "month names": lambda p: p.strftime("%b-%y"),
    "quarter first": lambda p: p.strftime("Q%q %Y"),
    "quarter as a decimal": lambda p: p.year + p.quarter / 10,
    "year first": lambda p: p.to_timestamp().astype(str),
}


@pytest.mark.parametrize("spell", SPELLED_OUT.values(), ids=SPELLED_OUT)
@pytest.mark.parametrize("footer", [False, True])
def test_the_report_reads_a_column_of_dates_in_any_spelling(german, report, spell, footer):
    data = newest_first(german, {"saved": "2020-01-01", "Unnamed: 0": spell(german.index)})
    if footer:
        data = pd.concat([data, pd.DataFrame({"Unnamed: 0": ["Source, 1999"]})], ignore_index=True)
    other = ct.analyze(data, columns=list(german), orders=1, start=1974, end=1997)
    assert other.sections[-1].parts == report.sections[-1].parts
    np.testing.assert_array_equal(other.data, report.data)


def test_dates_with_no_one_reading_are_a_caution_and_may_not_run_backwards(german):
    days = [f"{n:02d}/{n + 1:02d}/{year}" for year in range(1990, 2000) for n in (1, 4, 7, 10)]
    data = german.iloc[:40].reset_index(drop=True).assign(Date=days)
    y = german.columns[0]
    assert "No dates could be read in Date" in ct.analyze(data, columns=y).sections[0].doubts[0]
    with pytest.raises(ct.DataError, match=r"not oldest first.*'Date'.*dayfirst"):
        ct.analyze(data[::-1].reset_index(drop=True), columns=y)


def test_row_numbers_that_look_like_years_give_way_to_dates(german):
    data = newest_first(german, {"when": german.index.to_timestamp()})
    data.index += 1700
    assert ct.johansen(data).trace[0].stat == ct.johansen(german).trace[0].stat


def test_a_series_that_looks_like_years_stays_a_series(weekly):
    y, x = (series.to_numpy() for series in weekly)
    steps = np.random.default_rng(0).integers(1, 6, 120).cumsum()
    for level in (x + 1750, 2100 - steps, 1700 + steps / 10):
        data = pd.DataFrame({"cash": y, "3 month": level})
        assert ct.johansen(data).trace[0].stat == ct.johansen(data.to_numpy()).trace[0].stat
        assert ct.tidy(data).equals(data)


def test_a_date_and_a_time_in_two_columns(weekly):
    times = pd.date_range("2020-03-20", periods=120, freq="6h")
    data = newest_first(weekly[0].to_frame(), {"Date": times.date, "Time": times.strftime("%H:%M")})
    assert ct.adf(data).stat == ct.adf(weekly[0]).stat


def test_years_date_the_data_but_stay_a_regressor():
    data = pd.DataFrame({"year": range(2019, 1959, -1), "y": ct.simulate.random_walk(60, seed=0)})
    assert ct.adf(data).stat == ct.adf(data["y"].to_numpy()[::-1]).stat
    x = data.assign(z=ct.simulate.white_noise(60, seed=1))[["year", "z"]]
    assert list(ct.ols(data["y"], x).params.index) == ["const", "year", "z"]


def test_polars_keeps_names_and_dates(german):
    days = german.index.to_timestamp()
    table = pl.DataFrame({"date": list(days.date), **german.to_dict("list")}).reverse()
    tokyo = table.with_columns(pl.col("date").cast(pl.Datetime).dt.replace_time_zone("Asia/Tokyo"))
    y, x = german.columns
    for data in (table, table.lazy(), tokyo, table.to_dict(as_series=False)):
        assert ct.vecm(data, 1).beta.equals(ct.vecm(german, 1).beta)
        assert ct.johansen(data).trace[0].sample.startswith("1972-07-01")
    assert ct.analyze(table, columns=y).conclusion == ct.analyze(german, columns=y).conclusion
    plain = table.reverse()
    for regressor in (plain[x], plain.select(x), [plain[x]], {x: plain[x]}):
        assert ct.ols(german[y], regressor).params.equals(ct.ols(german[y], german[x]).params)
    assert ct.adf(plain[y]).null == f"{y} has a unit root"


def test_two_level_labels_are_accepted_wherever_a_name_is(german):
    a, b = labels = [("Close", "a"), ("Close", "b")]
    data = german.set_axis(pd.MultiIndex.from_tuples(labels), axis=1)
    ours, plain = ct.vecm(data, 1, normalize=b), ct.vecm(german, 1, normalize=german.columns[1])
    assert ours.test_granger(a, b).stat == plain.test_granger(*german).stat
    assert ours.test_weak_exogeneity([a]).stat == plain.test_weak_exogeneity(german.columns[0]).stat
    assert ours.test_beta(pd.Series({b: -4, a: 1})).stat == plain.test_beta([1, -4]).stat
    shocks = ct.identify(ours, ordering=[b, a])
    assert shocks.impact.iloc[1, 0] == 0
    pattern = pd.DataFrame([[None, 0], [None, None]], data.columns[::-1], data.columns[::-1])
    np.testing.assert_allclose(ct.identify(ours, A=pattern).impact, shocks.impact, atol=1e-8)
    assert ct.plot.responses(shocks.impulse_responses(4), a).axes
    assert ct.plot.history(shocks.historical_decomposition(), a).axes
    assert ct.plot.forecast(ct.vecm(data[:-4], 1).forecast(4), outturn=data).axes
    for columns in (a, [a]):
        assert ct.analyze(data + 1, columns=columns, logs=[a], orders={a: 1}).orders == {str(a): 1}


@pytest.fixture(scope="module")
def exog(german):
    return pd.DataFrame(
        ct.simulate.white_noise(len(german), paths=2, seed=0).T, german.index, ["oil", "tax"]
    )


@spelled
def test_future_exog_goes_by_date_and_by_name(german, exog, spell):
    model = ct.vecm(german[:-4], 1, exog=exog)
    expected = model.forecast(4, exog=exog[-4:].to_numpy()).mean
    dated = exog.set_axis(spell(exog.index))
    for future in (
        dated[-4:],
        dated.iloc[::-1, ::-1],
        dated.iloc[:-5:-1].reset_index(names="date"),
    ):
        assert model.forecast(4, exog=future).mean.equals(expected)
    with pytest.raises(ct.DataError, match="dates that follow 1997Q4, and it has 0"):
        model.forecast(4, exog=dated.iloc[:4])
    with pytest.raises(ct.DataError, match="lacks oil"):
        model.forecast(4, exog=dated.iloc[-4:].set_axis(["tax", "gas"], axis=1))
    figure = ct.plot.forecast(
        model.forecast(4, exog=dated), outturn=german.set_axis(spell(german.index))
    )
    np.testing.assert_array_equal(figure.axes[0].lines[-1].get_ydata(), german.iloc[-4:, 0])


@pytest.mark.parametrize("freq", ["B", "W-FRI"])
def test_future_exog_in_days_and_weeks(german, exog, freq):
    days = pd.date_range("2020-01-01", periods=len(german), freq=freq)
    dated = exog.set_axis(days)
    model = ct.var(german.set_axis(days)[:-4], 1, exog=dated)
    expected = model.forecast(4, exog=exog[-4:].reset_index(drop=True)).mean
    assert model.forecast(4, exog=dated[::-1]).mean.equals(expected)
    for wrong in (dated[:4], dated[-4:].shift(365, freq="D")):
        with pytest.raises(ct.DataError, match="dates that follow"):
            model.forecast(4, exog=wrong)


@pytest.fixture
def weekly():
    fridays = pd.date_range("2020-01-03", periods=120, freq="W-FRI")
    y, x = ct.simulate.cointegrated(120, rho=0.7, seed=0)
    return pd.Series(y, fridays, name="a"), pd.Series(x, fridays, name="b")


WEEKS = {
    "a Thursday": lambda days: days.where(days != "2020-04-10", pd.Timestamp("2020-04-09")),
    "Sundays": lambda days: days + pd.Timedelta(days=2),
    "Mondays": lambda days: days - pd.Timedelta(days=4),
    "periods": lambda days: days.to_period("W"),
}


@for_each(RELATION | SYSTEMS)
@pytest.mark.parametrize("move", WEEKS.values(), ids=WEEKS)
def test_weeks_are_matched_by_week(method, weekly, move):
    y, x = weekly
    assert method(y, x.set_axis(move(x.index))) == method(y, x)


@pytest.mark.parametrize("move", [WEEKS["a Thursday"], WEEKS["Sundays"]])
def test_weeks_joined_in_one_frame_are_matched_too(weekly, move):
    y, x = weekly
    joined = pd.concat([y, x.set_axis(move(x.index))], axis=1, sort=True)
    assert ct.johansen(joined).trace[0].stat == ct.johansen([y, x]).trace[0].stat
    report = ct.analyze(joined)
    np.testing.assert_array_equal(report.data, np.transpose([y, x]))
    np.testing.assert_array_equal(repeated(report, joined), report.data)


def test_first_and_last_days_joined_in_one_frame(german):
    y, x = (german[name] for name in german)
    joined = pd.concat([y.to_timestamp(), x.to_timestamp(how="end")], axis=1, sort=True)
    assert ct.johansen(joined).trace[0].stat == ct.johansen(german).trace[0].stat


def test_weekly_beside_daily_data_keep_the_days_that_they_share(weekly):
    y, x = weekly
    assert ct.crdw(y, x.resample("B").ffill()).stat == ct.crdw(y, x).stat


@pytest.fixture
def markets(weekly):
    days = pd.bdate_range("2020-01-01", periods=120)
    y, x = (series.set_axis(days) for series in weekly)
    return y.drop(days[[10, 50]]), x.drop(days[[30]])


def test_different_holidays_name_a_remedy_that_works(markets):
    joined = pd.concat(markets, axis=1, sort=True)
    with pytest.raises(ct.DataError, match=r"different holidays.*\.dropna\(\)"):
        ct.johansen(joined)
    assert ct.johansen(joined.dropna()).trace[0].stat == ct.johansen(markets).trace[0].stat


@pytest.mark.parametrize("zones", [("America/New_York", "Asia/Tokyo"), ("UTC", "Europe/London")])
@pytest.mark.parametrize("hour", [0, 16])
def test_different_time_zones_name_remedies_that_work(markets, zones, hour):
    closes = [s.shift(hour, freq="h").tz_localize(z) for s, z in zip(markets, zones, strict=True)]
    for method in (ct.johansen, ct.analyze):
        with pytest.raises(ct.DataError, match=r"time zones.*separate series.*normalize"):
            method(pd.concat(closes, axis=1, sort=True))
    local = [s.set_axis(s.index.tz_localize(None).normalize()) for s in closes]
    for data in (closes, pd.concat(local, axis=1, sort=True).dropna()):
        assert ct.johansen(data).trace[0].stat == ct.johansen(markets).trace[0].stat


def test_one_moment_in_two_time_zones_is_one_date(markets):
    y, x = (s.shift(16, freq="h").tz_localize("America/New_York") for s in markets)
    assert ct.crdw(y, x.tz_convert("Asia/Tokyo")).stat == ct.crdw(*markets).stat
    y, x = (s.tz_localize("Asia/Tokyo") for s in markets)
    assert ct.crdw(y, x.tz_convert("UTC")).stat == ct.crdw(*markets).stat


@pytest.mark.parametrize("longest", [25, 90, 200])
def test_irregular_dates_name_remedies_that_work(weekly, longest):
    gaps = np.random.default_rng(0).integers(3, longest, 120)
    rate = weekly[0].set_axis(pd.Timestamp("1970-01-01") + pd.to_timedelta(gaps.cumsum(), "D"))
    with pytest.raises(ct.DataError, match=r"irregular.*resample.*reset_index"):
        ct.adf(rate)
    assert ct.adf(ct.tidy(rate).reset_index(drop=True)).stat == ct.adf(weekly[0]).stat
    assert ct.adf(ct.tidy(rate).resample("ME").last().ffill()).nobs > 40


def test_intraday_rows_are_used_or_their_lost_times_are_named(weekly):
    hourly = weekly[0].set_axis(pd.date_range("2020-03-20", periods=120, freq="6h", tz="CET"))
    assert ct.adf(hourly).stat == ct.adf(weekly[0]).stat
    undated = hourly.set_axis(hourly.index.normalize())
    with pytest.raises(ct.DataError, match=r"times of day.*groupby.*pivot"):
        ct.adf(undated)
    assert ct.adf(undated.groupby(level=0).last(), lags=0).nobs == 29


@pytest.mark.parametrize(
    "name", [name for name in UNIT_ROOT if hasattr(ct, name)] + ["unit_root_strategy", "analyze"]
)
def test_every_unit_root_test_warns_of_residuals(us, name):
    residuals = ct.ols(us["consumption"], us["gdp"]).residuals
    warning = "not valid for the residuals of a regression"
    assert warning in " ".join(repr(getattr(ct, name)(residuals)).split())
    assert "residuals" not in repr(getattr(ct, name)(us["gdp"]))


@pytest.mark.parametrize(("level", "shown"), [(0.1, "10%"), (0.001, "0.1%")])
def test_the_report_keeps_to_one_level(level, shown):
    report = ct.analyze(ct.simulate.vecm([-0.9, 0], [1, -1], 90, seed=0), level=level, orders=1)
    text = report.sections[3].text(4)
    assert "5%" not in text
    assert text.count(f" {shown} value") == 3
    assert f"At the {shown} level the first rank that the trace test cannot reject is 1" in text


def test_text_dates_are_drawn_oldest_first(german):
    line = ct.plot.series(german.set_axis(german.index.astype(str))[::-1]).axes[0].lines[0]
    assert line.get_xydata()[0, 0] > line.get_xydata()[-1, 0]


def test_any_result_answers_to_the_fields_of_the_others(us):
    results = [ct.adf(us["gdp"]), ct.kpss(us["gdp"]), ct.johansen(us).trace[0]]
    for result in [*results, ct.crdw(us["gdp"], us["consumption"])]:
        assert "theta" not in {field.name for field in dataclasses.fields(result)}
        assert (result.theta, result.kappa, result.break_date, result.steps) == (None,) * 4
        assert (result.order, result.conclusion) == (None, None)
        assert dataclasses.replace(result, theta=2.0).theta == 2.0
    assert results[1].rho is None


@pytest.mark.parametrize(
    ("freq", "start"), [("Y-JUN", "1900"), ("Q-JAN", "1990Q1"), ("W-SAT", "2020-01-04")]
)
@pytest.mark.parametrize("how", ["start", "end"])
def test_a_date_stands_for_the_financial_period_that_it_is_in(weekly, freq, start, how):
    periods = pd.period_range(start, periods=120, freq=freq)
    y, x = (series.set_axis(periods) for series in weekly)
    assert ct.crdw(y, x.to_timestamp(how=how)).stat == ct.crdw(*weekly).stat
    assert ct.crdw(y.to_timestamp(how=how), x).stat == ct.crdw(*weekly).stat


def test_hours_with_and_without_their_zone(weekly):
    hours = pd.date_range("2020-03-20", periods=120, freq="h", tz="Asia/Tokyo")
    y = weekly[0].set_axis(hours)
    for index in (hours.tz_localize(None), hours.tz_convert(None), hours.tz_convert("CET")):
        assert ct.crdw(y, weekly[1].set_axis(index)).stat == ct.crdw(*weekly).stat


def test_text_dates_that_span_a_change_of_clocks(markets):
    y = markets[0]
    text = y.index.tz_localize("America/New_York").astype(str)
    assert ct.adf(y.set_axis(text)[::-1]).stat == ct.adf(y).stat
    assert ct.adf(pd.DataFrame({"Date": text, "y": y.to_numpy()})).sample == ct.adf(y).sample


@pytest.mark.parametrize(
    ("freq", "move"),
    [
        ("B", lambda dates: dates + pd.Timedelta(hours=16)),
        ("W-FRI", WEEKS["Sundays"]),
        ("W-FRI", WEEKS["Mondays"]),
        ("h", lambda dates: dates.tz_convert("UTC")),
    ],
)
def test_future_exog_is_matched_as_the_past_was(german, exog, freq, move):
    dates = pd.date_range("2020-01-01", periods=len(german), freq=freq, tz="Asia/Tokyo")
    dated = exog.set_axis(move(dates))
    model = ct.var(german.set_axis(dates)[:-4], 1, exog=dated)
    expected = model.forecast(4, exog=exog[-4:].to_numpy()).mean
    assert model.forecast(4, exog=dated).mean.equals(expected)


@pytest.mark.parametrize("move", [WEEKS["a Thursday"], WEEKS["Sundays"]])
def test_the_reports_code_repeats_the_match_of_separate_series(weekly, move):
    y, x = weekly
    for data in ([y, x.set_axis(move(x.index))], {"y": y, "x": x.set_axis(move(x.index))}):
        np.testing.assert_array_equal(repeated(ct.analyze(data), data), np.transpose([y, x]))


def test_a_column_of_dates_dates_the_rest_of_its_table(german, exog):
    table = newest_first(german.join(exog), {"date": german.index.to_timestamp()})
    ours = ct.johansen(table[["date", *german]], exog=table[list(exog)])
    assert ours.trace[0].stat == ct.johansen(german, exog=exog).trace[0].stat
