"""The VAR, the VECM and the rank tests against statsmodels, and against stored urca and gretl."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.stats
import statsmodels.api as sm
from numpy.testing import assert_allclose
from statsmodels.tsa.api import VAR
from statsmodels.tsa.vector_ar import vecm as theirs

import coint_teach as ct
from tests.printed_tables import against_mackinnon_haug_michelis

STORED = json.loads((Path(__file__).parent / "data/system_oracles.json").read_bytes())
MONEY = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
CASES = {"n": "n", "rc": "ci", "c": "co", "rt": "coli", "ct": "colo"}
H = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, 0, 1]]
SPREAD = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]]


def same(ours, expected, rtol=1e-8):
    assert_allclose(ours, expected, rtol=rtol, atol=1e-9)


def test_five_percent_values_are_mackinnon_haug_and_michelis():
    gaps = against_mackinnon_haug_michelis()
    assert len(gaps) == 72
    assert gaps[gaps.gap > 0.005].empty, gaps[gaps.gap > 0.005]


@pytest.mark.parametrize("lags", [0, 1])
@pytest.mark.parametrize("trend", CASES)
@pytest.mark.parametrize("test", ["trace", "max_eigen"])
def test_rank_tests_against_gretl(test, trend, lags):
    results = getattr(ct.johansen(MONEY, lags=lags, trend=trend, seasons=4), test)
    same([r.stat for r in results], STORED[f"gretl/{trend}/{lags}/{test}"], rtol=1e-7)
    # gretl's p-values come from a gamma approximation, which is good to a point or two.
    expected = STORED[f"gretl/{trend}/{lags}/{test}_pvalues"]
    assert [r.pvalue for r in results] == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("lags", [1, 2])
@pytest.mark.parametrize("trend", ["rc", "c", "rt"])
def test_estimates_and_restrictions_against_urca(trend, lags):
    def urca(what):
        return STORED[f"urca/{trend}/{lags}/{what}"]

    options = {"lags": lags, "trend": trend, "seasons": 4}
    same(ct.johansen(MONEY, **options).eigenvalues, urca("eigenvalues"), rtol=1e-7)
    same([t.stat for t in ct.johansen(MONEY, **options).trace], urca("trace"), rtol=1e-7)
    same(ct.vecm(MONEY, 1, **options).beta.iloc[:, 0], urca("beta"), rtol=1e-7)
    same(ct.vecm(MONEY, 1, **options).alpha.iloc[:, 0], urca("alpha"), rtol=1e-7)
    for rank in (1, 2):
        model, A = ct.vecm(MONEY, rank, **options), np.eye(4)[:, :3]
        tests = [model.test_beta(H), model.test_alpha(A), model.test_restrictions(H=H, A=A)]
        expected = [urca(f"lr_{kind}_{rank}")[0] for kind in ("beta", "alpha", "both")]
        assert [t.stat for t in tests] == pytest.approx(expected, abs=1e-6)
        assert [t.distribution.df for t in tests] == [(rank,), (rank,), (2 * rank,)]
        assert model.test_weak_exogeneity("ide").stat == tests[1].stat


def test_restricted_estimates_against_gretl():
    model = ct.vecm(MONEY, 1, trend="rc", seasons=4).restrict(H=H).restrict(H=SPREAD)
    same(model.beta.iloc[:, 0], STORED["gretl/restricted/beta"], rtol=1e-6)
    same(model.alpha.iloc[:, 0], STORED["gretl/restricted/alpha"], rtol=1e-6)
    # gretl corrects for degrees of freedom and we do not, so the two differ by one factor.
    ratios = np.array(STORED["gretl/restricted/beta_stderr"])[2:] / model.beta_stderr.iloc[2:, 0]
    same(ratios, np.full(3, ratios.iloc[0]), rtol=1e-5)
    assert 53 / ratios.iloc[0] ** 2 == pytest.approx(round(53 / ratios.iloc[0] ** 2), abs=1e-3)


def test_standard_errors_of_two_relations_against_gretl():
    ours = ct.vecm(MONEY, 2, trend="rc", seasons=4).beta_stderr.to_numpy()[2:].ravel(order="F")
    expected = np.array([value for value in STORED["gretl/rank_2/beta_stderr"] if value])
    same(ours / ours[0], expected / expected[0], rtol=1e-6)


@pytest.mark.parametrize(("rank", "lags", "seasons"), [(1, 1, 4), (2, 2, None), (1, 0, None)])
@pytest.mark.parametrize("trend", CASES)
def test_vecm_against_statsmodels(trend, rank, lags, seasons):
    ours = ct.vecm(MONEY, rank, lags=lags, trend=trend, seasons=seasons)
    options = {"k_ar_diff": lags, "coint_rank": rank, "seasons": seasons or 0}
    fit = theirs.VECM(MONEY.to_numpy(), deterministic=CASES[trend], **options).fit()
    rtol = 1e-6  # statsmodels inverts the moment matrices of these nearly collinear levels
    same(ours.alpha, fit.alpha, rtol)
    same(ours.beta, np.vstack([fit.beta, fit.det_coef_coint]), rtol)
    same(ours.sigma, fit.sigma_u, rtol)
    same(ours.log_likelihood, fit.llf)
    same(ours.alpha_stderr, fit.stderr_alpha, rtol)
    # With rank above 1 statsmodels puts these in the wrong cells. gretl checks their places.
    same(np.sort(ours.beta_stderr, axis=None), np.sort(fit.stderr_coint, axis=None), rtol)
    same(ours.to_var().coefs, fit.var_rep, rtol)
    if lags:
        same(np.hstack(ours.gamma), fit.gamma, rtol)
        same(ours.short_run_stderr.iloc[-4 * lags :].T, fit.stderr_gamma, rtol)
    forecast = ours.forecast(7, coverage=0.9)
    same([forecast.mean, forecast.low, forecast.high], fit.predict(7, alpha=0.1), rtol)
    pairs = [(ours.test_normality(), fit.test_normality())]
    if trend not in ("n", "rc"):  # there the residuals have a mean, which only we remove
        pairs.append((ours.test_autocorrelation(nlags=10), fit.test_whiteness(10, adjusted=True)))
    for mine, other in pairs:
        same([mine.stat, mine.pvalue], [other.test_statistic, other.pvalue], 1e-5)


def test_exogenous_series_against_statsmodels():
    data = ct.load("uk_ppp")
    y, oil, future = data.iloc[:, :5], data.iloc[:, 5:], np.array([[0.1, 0], [0, 0.1], [0, 0]])
    ours = ct.vecm(y, 2, exog=oil)
    fit = theirs.VECM(y.to_numpy(), oil.to_numpy(), coint_rank=2, deterministic="co").fit()
    same(ours.pi, fit.alpha @ fit.beta.T, 1e-6)
    same(ours.forecast(3, exog=future).mean, fit.predict(3, exog_fc=future), 1e-6)
    by_name = pd.DataFrame(future, columns=oil.columns).iloc[:, ::-1]
    same(ours.forecast(3, exog=by_name).mean, ours.forecast(3, exog=future).mean)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_var_against_statsmodels(trend):
    y = np.log(ct.load("german_macro")).diff().dropna()
    ours, fit = ct.var(y, 2, trend=trend), VAR(y.to_numpy()).fit(2, trend=trend)
    same(ours.params, fit.params)
    same(ours.stderr, fit.stderr)
    same(ours.sigma, fit.sigma_u)
    same(np.sort(abs(ours.roots)), np.sort(1 / abs(fit.roots)))
    forecast = ours.forecast(5)
    same([forecast.mean, forecast.low, forecast.high], fit.forecast_interval(y.to_numpy()[-2:], 5))
    same(ours.test_autocorrelation().pvalue, fit.test_whiteness(12, adjusted=True).pvalue)
    same(ours.test_granger("income", "consumption").stat, fit.test_causality(2, 1).test_statistic)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_lag_criteria_against_statsmodels(trend):
    ours, other = (
        ct.select_lags(MONEY, 3, trend=trend),
        VAR(MONEY.to_numpy()).select_order(4, trend),
    )
    for name in ("aic", "bic", "hqic"):
        same(ours.table[name], other.ics[name][1:])
        assert ours.order[name] == ours.lags[name] + 1 == 1 + np.argmin(other.ics[name][1:])
        assert ct.johansen(MONEY, lags=name, max_lags=3, trend=trend).lags == ours.lags[name]


def test_the_vecms_granger_test_is_the_regression_written_out():
    lagged = pd.concat([MONEY.shift(j).add_suffix(str(j)) for j in (1, 2, 3)], axis=1).dropna()
    wald = sm.OLS(MONEY.lrm[3:], sm.add_constant(lagged)).fit().f_test("ibo1, ibo2, ide1, ide2")
    ours = ct.vecm(MONEY, 1, trend="rc").test_granger(["ibo", "ide"], "lrm")
    same([ours.stat, ours.pvalue], [wald.fvalue, wald.pvalue])


@pytest.mark.parametrize("system", [False, True])
def test_ecm_is_the_regressions_written_out(us, system):
    y, x, change = us["consumption"], us[["disposable_income", "gdp"]], us.diff()
    first = sm.OLS(y, sm.add_constant(x)).fit()
    current = [] if system else [change[x.columns]]
    terms = pd.concat([first.resid.shift(1), *current, change.shift(1), change.shift(2)], axis=1)
    model = ct.ecm(y, x, lags=2, system=system)
    assert list(model.equations) == list(us.columns[: 3 if system else 1])
    for name, equation in model.equations.items():
        fit = sm.OLS(change[name][3:].to_numpy(), sm.add_constant(terms[3:].to_numpy())).fit()
        same([equation.params, equation.stderr], [fit.params, fit.bse])


def test_johansens_chapter_2():
    """Tables 2.1 to 2.6 of Johansen (1995). Our chapter 7 holds the rest."""
    model = ct.vecm(MONEY, 4, seasons=4)
    ct.reproduce("johansen_pi", model.pi)
    ct.reproduce("johansen_gamma", model.gamma[0])
    errors = model.residuals
    moments = {"skewness": scipy.stats.skew(errors), "kurtosis": scipy.stats.kurtosis(errors)}
    ct.reproduce(
        "johansen_equations", pd.DataFrame({"constant": model.short_run.loc["const"], **moments})
    )
    ct.reproduce(
        "johansen_correlations", {", ".join(k): v for k, v in errors.corr().stack().items()}
    )
    for roots in (model.roots, ct.var(MONEY, 2, seasons=4).roots):
        upper = sorted(roots[roots.imag >= 0], key=lambda root: -root.real)
        parts = {f"real {i}": root.real for i, root in enumerate(upper, 1)}
        parts |= {f"imaginary {i}": root.imag for i, root in enumerate(upper, 1)}
        assert repr(ct.reproduce("johansen_roots", parts)).count("agrees") == 8


def test_the_danish_eigenvectors_and_the_trace_that_the_book_misprints():
    options = {"trend": "rc", "seasons": 4}
    tests = ct.johansen(MONEY, **options)
    ct.reproduce("johansen_juselius", {"rank 2": tests.trace[2].stat})
    restricted = ct.vecm(MONEY, 1, **options).restrict(H=H)
    # Scale it so that beta' S11 beta = 1: its gap, less the short run, has a mean square of 1.
    dummies = (np.arange(55)[:, None] % 4 == np.arange(3)) - 0.25
    short_run = np.column_stack([MONEY.diff().shift(1), dummies])[2:]
    gap = sm.OLS(restricted.relations.to_numpy()[1:-1, 0], short_run).fit().resid
    vectors = {
        "free": tests.eigenvectors[0],
        "restricted": -restricted.beta.iloc[:, 0] / np.sqrt(np.mean(gap**2)),
    }
    assert repr(ct.reproduce("johansen_vectors", pd.DataFrame(vectors))).count("agrees") == 10
