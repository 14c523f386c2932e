"""Every statistic agrees with statsmodels or arch, to 1e-8, where they define the same thing."""

import warnings

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch.unitroot import ADF
from arch.unitroot import cointegration as arch
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools
from statsmodels.tsa.tsatools import add_trend

import coint_teach as ct

TRENDS = ["n", "c", "ct"]


def same(ours, theirs):
    assert_allclose(ours, theirs, rtol=1e-8, atol=1e-11)


def adfuller(y, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # about the type that it will return
        return stattools.adfuller(y, **options)


@pytest.mark.parametrize("trend", TRENDS)
def test_ols(us, trend):
    x = us[["disposable_income", "gdp"]]
    ours = ct.ols(us["consumption"], x, trend=trend)
    theirs = sm.OLS(us["consumption"], add_trend(x, trend, prepend=True)).fit()
    assert list(ours.params.index) == list(theirs.params.index)
    same(ours.params, theirs.params)
    same(ours.stderr, theirs.bse)
    same(ours.pvalues, theirs.pvalues)
    same(ours.residuals, theirs.resid)
    same(ours.fitted, theirs.fittedvalues)
    same([ours.r_squared, ours.rss], [theirs.rsquared, theirs.ssr])
    same(ours.durbin_watson, sm.stats.durbin_watson(theirs.resid))


def test_ols_with_the_callers_own_constant(us):
    x = sm.add_constant(us["gdp"])
    same(
        ct.ols(us["consumption"], x, trend="n").r_squared,
        sm.OLS(us["consumption"], x).fit().rsquared,
    )


def test_acf(us):
    same(ct.acf(us["gdp"], 30), stattools.acf(us["gdp"], nlags=30))


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("lags", [0, 1, 7])
def test_adf_with_fixed_lags(us, trend, lags):
    ours, theirs = ct.adf(us["gdp"], trend=trend, lags=lags), ADF(us["gdp"], lags, trend)
    same(ours.stat, theirs.stat)
    same(ours.regression.tvalues["level(t-1)"], theirs.stat)
    same(ours.rho, 1 + theirs.regression.params.iloc[0])
    assert ours.nobs == theirs.nobs


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("criterion", ["aic", "bic"])
def test_adf_chooses_the_same_lags_on_fourteen_real_series(trend, criterion):
    for _, levels in ct.load("nelson_plosser").items():
        y = np.log(levels.dropna())
        ours = ct.adf(y, trend=trend, lags=criterion)
        stat, _, lags, nobs, *_ = adfuller(y, regression=trend, autolag=criterion)
        assert (ours.lags, ours.nobs) == (lags, nobs)
        same(ours.stat, stat)


def test_hqic_against_regressions_written_out():
    for _, levels in ct.load("nelson_plosser").items():
        y = np.log(levels.dropna())
        lagged = {j: y.diff().shift(j) for j in range(1, 7)}
        terms = sm.add_constant(pd.DataFrame({"level": y.shift(1), **lagged}).dropna())
        fits = [sm.OLS(y.diff()[terms.index], terms.iloc[:, : p + 2]).fit() for p in range(7)]
        best = np.argmin([fit.info_criteria("hqic") for fit in fits])
        assert ct.adf(y, lags="hqic", max_lags=6).lags == best


@given(
    seed=st.integers(0, 10**6),
    nobs=st.integers(40, 300),
    d=st.integers(0, 2),
    trend=st.sampled_from(TRENDS),
    lags=st.integers(0, 8),
)
def test_adf_on_any_order_of_integration(seed, nobs, d, trend, lags):
    y = ct.simulate.arima(nobs, ar=[0.5], d=d, seed=seed)
    theirs = adfuller(y, regression=trend, maxlag=lags, autolag=None)[0]
    assert_allclose(ct.adf(y, trend=trend, lags=lags).stat, theirs, rtol=1e-8, atol=1e-8)


@pytest.mark.parametrize("lags", [0, 3])
@pytest.mark.parametrize(
    ("phi", "trend", "zero"),
    [(1, "c", ["const"]), (2, "ct", ["const", "trend"]), (3, "ct", ["trend"])],
)
def test_f_tests(us, phi, trend, zero, lags):
    y = us["gdp"]
    lagged = {f"d{j}": y.diff().shift(j) for j in range(1, lags + 1)}
    terms = add_trend(pd.DataFrame({"level": y.shift(1), **lagged}).dropna(), trend)
    wald = sm.OLS(y.diff()[terms.index], terms).fit().f_test(", ".join(["level", *zero]))
    same(ct.dickey_fuller_f(y, phi=phi, lags=lags).stat, wald.fvalue)


@pytest.fixture(params=[1, 2, 8])
def relation(request):
    yields = ct.load("us_term_structure")
    return yields["yield_120m"], yields.iloc[:, : request.param]


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("lags", [0, 4, "aic", "bic"])
def test_engle_granger(relation, trend, lags):
    options = {"method": lags} if isinstance(lags, str) else {"lags": lags}
    ours = ct.engle_granger(*relation, trend=trend, lags=lags)
    theirs = arch.engle_granger(*relation, trend=trend, **options)
    same(ours.stat, theirs.stat)
    same(ours.cointegrating_regression.residuals, theirs.resid)
    assert ours.lags == theirs.lags


def test_crdw(relation):
    y, x = relation
    same(ct.crdw(y, x).stat, sm.stats.durbin_watson(sm.OLS(y, sm.add_constant(x)).fit().resid))


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("bandwidth", [None, 0, 12])
def test_phillips_ouliaris(relation, trend, bandwidth):
    ours = ct.phillips_ouliaris(*relation, trend=trend, bandwidth=bandwidth)
    assert ours.bandwidth == (5 if bandwidth is None else bandwidth)
    theirs = arch.phillips_ouliaris(*relation, trend, test_type="Zt", bandwidth=ours.bandwidth)
    same(ours.stat, theirs.stat)


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize(("leads", "lags", "bandwidth"), [(2, 2, None), (0, 0, 0), (1, 3, 8)])
def test_dols(us, trend, leads, lags, bandwidth):
    y, x = us["consumption"], us[["disposable_income", "gdp"]]
    ours = ct.dols(y, x, leads=leads, lags=lags, trend=trend, bandwidth=bandwidth)
    theirs = arch.DynamicOLS(y, x, trend, lags=lags, leads=leads).fit(bandwidth=ours.bandwidth)
    names = ours.params.index
    assert set(names) == set(theirs.params.index)
    same(ours.params, theirs.params[names])
    same(ours.stderr, theirs.std_errors[names])
    assert ours.residuals.index.equals(theirs.resid.index)


def test_dols_intervals_cover_the_truth_in_a_long_sample():
    y, x = ct.simulate.cointegrated(1000, beta=2, correlation=0.5, paths=400, seed=0)
    intervals = [ct.dols(*pair, lags=6).interval().loc["x"] for pair in zip(y, x, strict=True)]
    assert 0.90 < np.mean([row.low < 2 < row.high for row in intervals]) < 0.98
