"""Awkward data, put to every test and estimator."""

import contextlib

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coint_teach as ct

UNIT_ROOT = {
    "adf": lambda y, x: ct.adf(y).stat,
    "dickey_fuller_f": lambda y, x: ct.dickey_fuller_f(y, lags=1).stat,
    "phillips_perron": lambda y, x: ct.phillips_perron(y).stat,
    "z_phi": lambda y, x: ct.phillips_perron(y, trend="ct", statistic="phi3").stat,
    "dfgls": lambda y, x: ct.dfgls(y).stat,
    "kpss": lambda y, x: ct.kpss(y).stat,
    "schmidt_phillips": lambda y, x: ct.schmidt_phillips(y).stat,
    "dickey_pantula": lambda y, x: ct.dickey_pantula(y).stat,
    "maic": lambda y, x: ct.adf(y, lags="maic").stat,
    "strategy": lambda y, x: ct.unit_root_strategy(y).steps[0].stat,
    "zivot_andrews": lambda y, x: ct.zivot_andrews(y).stat,
    "explosive": lambda y, x: ct.explosive(y, lags=1).gsadf.stat,
}
RELATION = {
    "engle_granger": lambda y, x: ct.engle_granger(y, x).stat,
    "gregory_hansen": lambda y, x: ct.gregory_hansen(y, x, break_in="regime").stat,
    "ardl": lambda y, x: ct.ardl(y, x, trend="rc").bounds_test().stat,
    "robust_ardl": lambda y, x: ct.ardl(y, x, trend="rt", errors="white").bounds_test().stat,
    "crdw": lambda y, x: ct.crdw(y, x).stat,
    "phillips_ouliaris": lambda y, x: ct.phillips_ouliaris(y, x).stat,
    "dols": lambda y, x: ct.dols(y, x).tvalues.iloc[1],
    "ecm": lambda y, x: ct.ecm(y, x, lags=1).tvalues.iloc[1],
    "robust_ecm": lambda y, x: ct.ecm(y, x, lags=1, errors="white").tvalues.iloc[1],
}
FLOWS = {
    "multicointegration": lambda y, x: ct.multicointegration(y, x).stat,
    "granger_lee": lambda y, x: ct.granger_lee(y, x).stat,
    "integral_dols": lambda y, x: ct.integral_dols(y, x, lags=2).tvalues["theta"],
}
# With theta given, these depend on the units of y and x.
GIVEN_THETA = {
    "known_stock": lambda y, x: ct.multicointegration(y, x, theta=1, left="flow").stat,
    "campbell_shiller": lambda y, x: ct.campbell_shiller(y, x, maturity=12).ratio,
    "wald": lambda y, x: ct.campbell_shiller(y, x, maturity=12).test().stat,
}
OLS = {
    "ols": lambda y, x: ct.ols(y, x).tvalues.iloc[1],
    "newey_west": lambda y, x: ct.ols(y, x, errors="newey_west").tvalues.iloc[1],
}
ACF = {
    "acf": lambda y, x: ct.acf(y, 6)[3],
    "pacf": lambda y, x: ct.pacf(y, 6)[1],
    "ljung_box": lambda y, x: ct.ljung_box(y, 6).stat,
}


def both(y, x):
    return {getattr(s, "name", None) or name: s for name, s in [("y", y), ("x", x)]}


def t_ratio(model):
    return (model.alpha / model.alpha_stderr).iloc[0, 0]


SYSTEMS = {
    "johansen": lambda y, x: ct.johansen(both(y, x), trend="rc").trace[0].stat,
    "vecm": lambda y, x: t_ratio(ct.vecm(both(y, x), 1)),
    "robust_wald": lambda y, x: (
        (m := ct.vecm(both(y, x), 1)).test_weak_exogeneity(m.system.names[0], errors="white").stat
    ),
    "var": lambda y, x: abs(ct.var(both(y, x), 2).roots[0]),
    "stock_watson": lambda y, x: ct.stock_watson(both(y, x), trends=1).stat,
    "identify": lambda y, x: (
        ct.identify(ct.vecm(both(y, x), 1)).variance_decomposition(4).iloc[-1, 1]
    ),
    "long_run": lambda y, x: (
        ct.identify(ct.vecm(both(y, x), 1), long_run=[[None, 0], [None, 0]])
        .variance_decomposition(4)
        .iloc[-1, 1]
    ),
    "select_lags": lambda y, x: ct.select_lags(both(y, x), 2).table["aic"].diff().iloc[1],
}


def for_each(methods):
    return pytest.mark.parametrize("method", methods.values(), ids=methods)


TREND = {"beveridge_nelson": lambda y, x: ct.beveridge_nelson(y, lags=2).persistence}
UNIT_FREE = UNIT_ROOT | TREND | RELATION | FLOWS | OLS | ACF | SYSTEMS
ARCH = {"arch_test": lambda y, x: ct.arch_test(y, 2).stat}  # it squares y as given
every = for_each(UNIT_FREE | GIVEN_THETA | ARCH)
every_pair = for_each(RELATION | FLOWS | OLS)


@pytest.fixture
def pair():
    dates = pd.period_range("1990Q1", periods=120, freq="Q")
    y, x = ct.simulate.cointegrated(120, rho=0.7, seed=0)
    return pd.Series(y, dates, name="spending"), pd.Series(x, dates, name="income")


@for_each(UNIT_FREE)
@pytest.mark.parametrize(
    "change",
    [lambda s: s * 1e12, lambda s: s * 1e-12, lambda s: s + 1e9],
    ids=["up", "down", "add"],
)
def test_units_do_not_matter(method, pair, change):
    y, x = pair
    assert method(change(y), x) == pytest.approx(method(y, x), rel=1e-6)
    assert method(y, change(x)) == pytest.approx(method(y, x), rel=1e-6)


@every
@pytest.mark.parametrize("value", [0.0, 0.1, 1e9 + 0.1])
def test_a_constant(method, pair, value):
    with pytest.raises(ct.DataError, match="spending is constant"):
        method(pair[0] * 0 + value, pair[1])


@for_each(UNIT_ROOT | RELATION | FLOWS | GIVEN_THETA | SYSTEMS)
@pytest.mark.parametrize("start", [0.3, 1e9])
def test_a_straight_line(method, pair, start):
    with pytest.raises(ct.DataError, match="spending is an exact straight line"):
        method(pair[0] * 0 + start + 0.1 * np.arange(120), pair[1])


@for_each(SYSTEMS)
@pytest.mark.parametrize("factor", [1, -0.3, 1e12])
def test_a_copied_variable_in_a_system(method, pair, factor):
    with pytest.raises(ct.DataError, match="copy is an exact linear function of spending"):
        method(pair[0], (factor * pair[0]).rename("copy"))


@for_each(RELATION | FLOWS | GIVEN_THETA | OLS | SYSTEMS)
def test_a_constant_regressor(method, pair):
    with pytest.raises(ct.DataError, match="income is constant"):
        method(pair[0], pair[1] * 0 + 3)


@for_each(RELATION | FLOWS | GIVEN_THETA | OLS)
@pytest.mark.parametrize(("factor", "shift"), [(1, 0), (-0.3, 0), (1e12, 0), (2, 1e9)])
def test_x_is_a_multiple_of_y(method, pair, factor, shift):
    y, _ = pair
    with pytest.raises(ct.DataError, match="spending is an exact linear function of copy"):
        method(y, (factor * y + shift).rename("copy"))


@every_pair
def test_identical_columns(method, pair):
    y, x = pair
    with pytest.raises(ct.DataError, match="collinear: twin is an exact linear function of income"):
        method(y, pd.DataFrame({"income": x, "twin": x}))


@pytest.mark.parametrize("name", UNIT_ROOT)
@pytest.mark.parametrize(
    "y",
    [1.05 ** np.arange(60), np.tile([1.0, -1.0], 30), np.arange(60.0) ** 2, np.sin(np.arange(60))],
    ids=["exponential", "alternating", "quadratic", "sine"],
)
def test_a_series_that_its_past_fits_exactly(name, y):
    if name in ("adf", "dickey_fuller_f", "dfgls", "zivot_andrews"):
        with pytest.raises(ct.DataError, match="too regularly"):
            UNIT_ROOT[name](y, None)
    else:  # without lags, the fit need not be exact
        with contextlib.suppress(ct.DataError):
            assert abs(UNIT_ROOT[name](y, None)) < 1e6


@every
@given(values=st.lists(st.integers(0, 1), min_size=0, max_size=45))
def test_zeros_and_ones_give_a_number_or_a_reason(method, values):
    try:
        outcome = method(values, ct.simulate.random_walk(45, seed=0)[: len(values)])
    except ct.DataError as error:
        assert str(error).endswith((".", ")"))
    else:
        assert abs(outcome) < 1e6


def test_a_short_blip_with_automatic_lags():
    with pytest.raises(
        ct.DataError, match=r"at least 16 observations, but there are 10.*simulate_null"
    ):
        ct.adf([0, 0, 0, 0, 0, 0, 1, 1, 0, 0])
    with pytest.raises(ct.DataError, match="try fewer"):
        ct.adf([0] * 36 + [1, 1, 0, 0])


@every
def test_too_few_observations(method, pair):
    with pytest.raises(ct.DataError, match=r"at least \d+ observations, but there are 2"):
        method(pair[0][:2], pair[1][:2])


@every
def test_the_length_asked_for_is_enough(method, pair):
    y, x = pair
    with pytest.raises(ct.DataError) as refusal:
        method(y[:2], x[:2])
    needed = int(str(refusal.value).split("at least ")[1].split()[0])
    assert np.isfinite(method(y[:needed], x[:needed]))
    with pytest.raises(ct.DataError):
        method(y[: needed - 1], x[: needed - 1])


@every
def test_missing_ends_are_trimmed(method, pair):
    y, x = pair
    ragged = y.where((y.index >= "1991Q1") & (y.index <= "2018Q4"))
    assert method(ragged, x) == method(y["1991Q1":"2018Q4"], x["1991Q1":"2018Q4"])


def test_the_result_shows_the_common_sample(pair):
    y, x = pair
    result = ct.engle_granger(y["1992Q3":], x[:"2015Q2"], lags=2)
    assert "1992Q3 to 2015Q2 (89 rows" in repr(result)
    assert result.regression.residuals.index[0] == pd.Period("1993Q2")
    assert result.stat == ct.engle_granger(y["1992Q3":"2015Q2"], x["1992Q3":"2015Q2"], lags=2).stat


@every
@pytest.mark.parametrize(("value", "word"), [(np.nan, "missing"), (-np.inf, "infinite")])
def test_a_bad_value_in_the_middle(method, pair, value, word):
    y, x = pair
    with pytest.raises(ct.DataError, match=f"spending is {word} at 2001Q3"):
        method(y.mask(y.index == "2001Q3", value), x)


INDEXES = {
    "quarters": (pd.period_range("1990Q1", periods=120, freq="Q"), "2002Q3"),
    "months": (pd.period_range("1990-01", periods=120, freq="M"), "1994-03"),
    "years": (pd.period_range("1900", periods=120, freq="Y"), "1950"),
    "years as integers": (pd.Index(range(1900, 2020)), "1950"),
    "decimal years": (pd.Index(1990 + np.arange(120) / 4), "2002Q3"),
    "month ends": (pd.date_range("1990-01-31", periods=120, freq="ME"), "1994-03"),
    "quarter starts": (pd.date_range("1990-01-01", periods=120, freq="QS"), "2002Q3"),
    "with a zone": (pd.date_range("1990", periods=120, freq="MS", tz="Asia/Tokyo"), "1994-03"),
    "weeks": (pd.date_range("1990-01-05", periods=120, freq="7D"), "1990-12-21"),
    "dates as text": (pd.date_range("1990", periods=120, freq="MS").astype(str), "1994-03"),
    "quarters as text": (pd.period_range("1990Q1", periods=120, freq="Q").astype(str), "2002Q3"),
    "date objects": (pd.Index(pd.date_range("1900", periods=120, freq="YS").date), "1950"),
}


@every
@pytest.mark.parametrize(("index", "skipped"), INDEXES.values(), ids=INDEXES)
def test_any_kind_of_date_is_sorted_and_checked_for_skips(method, pair, index, skipped):
    y, x = (series.set_axis(index) for series in pair)
    assert method(y.iloc[::-1], x.iloc[::-1]) == method(y.iloc[::-1], x) == method(*pair)
    with pytest.raises(ct.DataError, match=f"for {skipped}: the data jump"):
        method(y.drop(index[50]), x)


@every
def test_daily_data_may_skip_days(method, pair):
    days = pd.bdate_range("2020-01-01", periods=125).delete([20, 21, 22, 60, 90])
    assert method(*(series.set_axis(days) for series in pair)) == method(*pair)


@every_pair
def test_first_and_last_days_of_a_period_are_the_same_date(method, pair):
    y, x = pair
    ends = x.set_axis(x.index.to_timestamp(how="end").normalize())
    assert method(y.to_timestamp(), ends) == method(y, ends) == method(y, x)


def test_results_keep_the_callers_dates(pair):
    y, x = (series.to_timestamp() for series in pair)
    assert ct.ols(y[::-1], x).residuals.index.equals(y.index)


@every
@pytest.mark.parametrize(
    "form",
    [
        lambda s: s.tolist(),
        lambda s: s.to_numpy(dtype=np.int32),
        lambda s: s.to_numpy()[:, None],
        lambda s: s.to_frame(),
        lambda s: s.astype("Int64"),
        lambda s: s.astype("Float64").reindex(pd.period_range("1989Q1", "2019Q4", freq="Q")),
        lambda s: s.astype(object),
        lambda s: np.ma.masked_equal(np.append(-999_999, s), -999_999),
    ],
    ids=["list", "int32", "column", "frame", "Int64", "Float64", "object", "masked"],
)
def test_any_container_will_do(method, pair, form):
    y, x = ((1000 * series).round() for series in pair)
    assert method(form(y), form(x)) == method(y, x)


@every
def test_the_callers_data_are_not_changed(method, pair):
    arrays = [series.to_numpy(copy=True) for series in pair]
    backwards = [series.iloc[::-1].copy() for series in pair]
    method(*arrays)
    method(*backwards)
    for series, array, backward in zip(pair, arrays, backwards, strict=True):
        np.testing.assert_array_equal(array, series)
        pd.testing.assert_series_equal(backward, series.iloc[::-1])


def test_an_array_follows_the_rows_of_a_dated_series(pair):
    y, x = pair
    assert ct.crdw(y[::-1], x[::-1].to_numpy()).stat == ct.crdw(y, x).stat


def test_regressors_as_a_list_a_dict_or_a_frame(us):
    y, a, b = (us[name] for name in us)
    expected = ct.ols(y, us[[a.name, b.name]]).params
    pd.testing.assert_series_equal(ct.ols(y, [a, b]).params, expected)
    pd.testing.assert_series_equal(ct.ols(y, {a.name: a, b.name: b.to_numpy()}).params, expected)


def test_clashing_names_are_kept_apart(us):
    x = us[["disposable_income", "gdp"]].set_axis(["trend", "trend"], axis=1)
    names = ct.ols(us["consumption"], x, trend="ct").params.index
    assert list(names) == ["const", "trend", "trend (2)", "trend (3)"]


def test_a_lagged_copy_keeps_its_name(us):
    assert list(ct.ols(us["gdp"], us["gdp"].shift(1)).params.index) == ["const", "gdp"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda y, x: ct.adf(pd.concat([y, x], axis=1)), "must be one series"),
        (lambda y, x: ct.adf("spending"), "It is a str"),
        (lambda y, x: ct.adf(y[:0]), "has no values"),
        (lambda y, x: ct.adf(y.astype(object).mask(y.index == "1995Q1", "n/a")), "'n/a' at 1995Q1"),
        (lambda y, x: ct.adf(pd.Series(y.index.to_timestamp())), "make it the index"),
        (lambda y, x: ct.adf(y.index.astype(str).to_frame(name="date")), "index_col='date'"),
        (lambda y, x: ct.ols(y[1:], y[:-1]), r"use \.shift\(1\)"),
        (lambda y, x: ct.adf(y + 1j), "not real numbers"),
        (lambda y, x: ct.adf(y * 1e200), "Rescale"),
        (lambda y, x: ct.adf(pd.concat([y, y[-1:]])), "more than one row for 2019Q4"),
        (lambda y, x: ct.adf(y.reset_index(drop=True)[::-1]), "do not run upwards"),
        (lambda y, x: ct.adf(y.reset_index(drop=True).drop(7)), "for 7: the data jump"),
        (lambda y, x: ct.adf(y.set_axis(y.index.strftime("%d/%m/%Y"))), "pd.to_datetime"),
        (lambda y, x: ct.adf(y, lags=70), "at least 144 observations, but there are 120"),
        (lambda y, x: ct.crdw(y, x.to_numpy()[1:]), "120 rows but x has 119"),
        (lambda y, x: ct.crdw(y[:40], x[60:]), "no date in common"),
        (lambda y, x: ct.crdw(y, x.set_axis(INDEXES["months"][0])), "different frequencies"),
        (lambda y, x: ct.crdw(y, x.to_frame().iloc[:, :0]), "no series"),
        (lambda y, x: ct.dols(y, x, bandwidth=500), "smaller bandwidth"),
        (
            lambda y, x: ct.engle_granger(y, ct.simulate.random_walk(120, paths=9, seed=1).T),
            "up to 8 regressors, and there are 9.*simulate_null",
        ),
    ],
)
def test_unusable_data_say_why(pair, call, message):
    with pytest.raises(ct.DataError, match=message):
        call(*pair)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda y: ct.adf(y, trend="nc"), "trend must be one of 'n', 'c', 'ct'"),
        (lambda y: ct.adf(y, lags=-1), "lags must be a whole number"),
        (lambda y: ct.adf(y, lags=1.5), "lags must be a whole number"),
        (lambda y: ct.adf(y, lags="auto"), "'aic', 'bic', 'hqic'"),
        (lambda y: ct.adf(y, lags=2, max_lags=4), "max_lags applies only"),
        (lambda y: ct.adf(y).rejects(5), "level must be from 0 to 1"),
        (lambda y: ct.dickey_fuller_f(y, phi=4), "phi must be one of 1, 2, 3"),
        (lambda y: ct.ols(y, trend="n"), "nothing to regress on"),
    ],
)
def test_bad_options_say_why(pair, call, message):
    with pytest.raises(ValueError, match=message):
        call(pair[0])
