"""Robust errors, residual checks, the modified AIC and the wild bootstrap."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.stats.diagnostic import acorr_ljungbox, het_arch

import coint_teach as ct
from tests.test_systems_against_others import STORED, same

RATES = ct.load("us_term_structure").loc["1952":, ["yield_3m", "yield_36m", "yield_120m"]]
SHORT, LONG = RATES["yield_3m"], RATES["yield_120m"]
CENTURY = np.log(ct.load("nelson_plosser").dropna())


def theirs(y, x, bandwidth):
    fit = sm.OLS(y, x, missing="drop").fit
    if bandwidth is None:
        return fit(cov_type="HC1", use_t=True)
    return fit(cov_type="HAC", cov_kwds={"maxlags": bandwidth, "use_correction": True}, use_t=True)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize(
    ("options", "bandwidth"),
    [
        ({"errors": "white"}, None),
        ({"errors": "newey_west", "bandwidth": 0}, 0),
        ({"errors": "newey_west", "bandwidth": 12}, 12),
        ({"errors": "newey_west"}, 5),
    ],
)
def test_robust_errors_against_statsmodels(trend, options, bandwidth):
    x = RATES.iloc[:, 1:]
    ours = ct.ols(SHORT, x, trend=trend, **options)
    expected = theirs(SHORT, sm.tsa.add_trend(x, trend, prepend=True), bandwidth)
    same(ours.stderr, expected.bse)
    same(ours.pvalues, expected.pvalues)
    same(ours.params, ct.ols(SHORT, x, trend=trend).params)
    assert ours.bandwidth == bandwidth
    assert ("White" if bandwidth is None else "Newey-West") in repr(ours)


@pytest.mark.parametrize(
    ("options", "t_ratios"),
    [
        ({"errors": "white"}, [-1.67, 1.82]),
        ({"errors": "newey_west", "bandwidth": 6}, [-1.91, 2.11]),
    ],
)
def test_every_equation_of_an_ecm_gets_them(options, t_ratios):
    model = ct.ecm(SHORT, LONG, lags=2, system=True, **options)
    change = pd.concat([SHORT, LONG], axis=1).diff()
    gap = model.cointegrating_regression.residuals
    x = sm.add_constant(pd.concat([gap.shift(1), change.shift(1), change.shift(2)], axis=1))
    for (name, fit), t in zip(model.equations.items(), t_ratios, strict=True):
        same(fit.stderr, theirs(change[name], x, options.get("bandwidth")).bse)
        assert fit.tvalues["gap(t-1)"] == pytest.approx(t, abs=0.005)


@pytest.mark.parametrize(("errors", "bandwidth"), [("white", None), ("newey_west", 9)])
def test_robust_tests_of_a_system_against_statsmodels(errors, bandwidth):
    model = ct.vecm(RATES, 2, lags=1, trend="rc")
    x = pd.concat([model.relations.shift(1), RATES.diff().shift(1)], axis=1)
    wald = theirs(LONG.diff(), x, bandwidth).wald_test(np.eye(5)[:2], use_f=False, scalar=True)
    ours = model.test_weak_exogeneity("yield_120m", errors=errors, bandwidth=bandwidth)
    same([ours.stat, ours.pvalue], [wald.statistic, wald.pvalue])

    x = sm.add_constant(pd.concat([RATES.shift(j).add_suffix(f"_{j}") for j in (1, 2, 3)], axis=1))
    wald = theirs(LONG, x, bandwidth).f_test("yield_3m_1 = 0, yield_3m_2 = 0")
    ours = model.test_granger("yield_3m", "yield_120m", errors=errors, bandwidth=bandwidth)
    same([ours.stat, ours.pvalue], [wald.fvalue, wald.pvalue])


@pytest.mark.slow
def test_the_robust_test_of_two_variables_has_its_size():
    """Only the first of three adjusts, and the shocks of the last fifth are five times larger.

    The sample is long, because White's errors need it: with 300 observations the size is 10%.
    """
    rng, pvalues = np.random.default_rng(0), []
    for _ in range(500):
        e = rng.standard_normal((1500, 3)) @ [[1, 0, 0], [0, 1, 0.8], [0, 0, 0.6]]
        e[1200:] *= 5
        y = e.cumsum(axis=0)
        y[:, 0] = y[:, 1] + e[:, 0]
        model = ct.vecm(y, 1, lags=0, trend="rc")
        tests = [model.test_weak_exogeneity(["y2", "y3"], errors=k) for k in ("classical", "white")]
        pvalues.append([test.pvalue for test in tests])
    classical, white = (np.array(pvalues) < 0.05).mean(axis=0)
    assert classical > 0.3
    assert white == pytest.approx(0.05, abs=0.03)  # three standard errors


@pytest.mark.parametrize("nlags", [1, 3])
def test_the_robust_test_of_autocorrelation_against_its_auxiliary_regressions(nlags):
    """Regress ones on each residual times what is new in each lagged residual."""
    model = ct.var(RATES, 2)
    e = model.residuals
    x = sm.add_constant(pd.concat([RATES.shift(1), RATES.shift(2)], axis=1)).loc[e.index]
    new = [sm.OLS(e[k].shift(j + 1, fill_value=0), x).fit().resid for k in e for j in range(nlags)]
    products = np.column_stack([e[name] * part for name in e for part in new])
    test = model.test_autocorrelation(nlags=nlags, errors="white")
    assert test.stat == pytest.approx(len(e) - sm.OLS(np.ones(len(e)), products).fit().ssr)
    assert test.distribution.df == (9 * nlags,)


def test_a_storm_passes_for_autocorrelation_unless_the_test_is_robust():
    shocks = np.random.default_rng(0).standard_normal((200, 502, 2))
    shocks[:, 400:] *= 4

    def share(changes, errors):
        models = [ct.vecm(d.cumsum(axis=0), 0, trend="rc") for d in changes]
        return np.mean([model.test_autocorrelation(errors=errors).rejects() for model in models])

    assert share(shocks, "classical") > 0.5
    assert share(shocks, "white") < 0.05 + 0.046  # three standard errors
    assert share(shocks[:, 2:] + 0.4 * shocks[:, :-2], "white") > 0.5


def test_results_say_when_they_are_not_to_be_trusted():
    for rows, doubtful in [(100, True), (400, False)]:
        model = ct.vecm(RATES.iloc[:rows], 1, trend="rc")
        adjusts = model.test_weak_exogeneity("yield_3m", errors="white")
        causes = model.test_granger("yield_3m", "yield_36m", errors="white")
        assert ["too often" in repr(test) for test in (adjusts, causes)] == [doubtful] * 2
    assert "Subtract its mean" in ct.arch_test(SHORT.diff() + 100, 4).caution
    assert ct.arch_test(SHORT.diff(), 4).caution is None


def test_bootstrap_samples_that_fit_exactly_leave_the_table_finite():
    walks = np.random.default_rng(0).standard_normal((20, 8)).cumsum(axis=0)
    result = ct.johansen(walks, lags=0, trend="rc", bootstrap=399, seed=0)
    assert all(np.isfinite(test.distribution.draws).all() for test in result.trace)


def test_pacf_ljung_box_and_arch_against_statsmodels():
    change = SHORT.diff().dropna()
    same(ct.pacf(change, 15), sm.tsa.pacf(change, 15, method="ldb"))
    assert ct.pacf(change, 0).tolist() == [1]
    for fitted in (0, 3):
        ours = ct.ljung_box(change, 8, fitted=fitted)
        same([ours.stat, ours.pvalue], acorr_ljungbox(change, [8], model_df=fitted).iloc[0])
    for y in (change, CENTURY["wages"].diff().dropna()):  # the second has a mean, which stays in
        ours = ct.arch_test(y, 4)
        expected = het_arch(y, nlags=4, result_object=True)
        same([ours.stat, ours.pvalue], [expected.lm, expected.lmpval])


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("name", CENTURY)
def test_modified_aic_against_gretl(name, trend):
    y = CENTURY[name]
    ours = ct.dfgls(y, trend=trend, lags="maic", max_lags=8)
    same(ours.stat, STORED[f"gretl/maic/{name}/{trend}"][0])


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_modified_aic_against_its_formula(trend):
    paths = ct.simulate.arima(80, ma=[-0.6], paths=20, seed=0)
    for y, in_batch in zip(
        paths, ct.batch.adf(paths, trend=trend, lags="maic", max_lags=6).lags, strict=True
    ):
        change, scores = np.diff(y), []
        fixed = np.vander(np.arange(73), ["n", "c", "ct"].index(trend))
        level = sm.OLS(y[6:-1], fixed).fit().resid if fixed.size else y[6:-1]
        for p in range(7):
            x = np.column_stack([y[6:-1], *(change[6 - j : -j] for j in range(1, p + 1)), fixed])
            fit = sm.OLS(change[6:], x).fit()
            variance = fit.ssr / 73
            tau = fit.params[0] ** 2 * (level @ level) / variance
            scores.append(np.log(variance) + 2 * (tau + p) / 73)
        assert ct.adf(y, trend=trend, lags="maic", max_lags=6).lags == np.argmin(scores) == in_batch


def test_the_modified_aic_mends_most_of_the_size_under_a_moving_average():
    paths = ct.simulate.arima(200, ma=[-0.8], paths=2000, seed=0)
    aic, maic = ((ct.batch.adf(paths, lags=rule).pvalue < 0.05).mean() for rule in ("aic", "maic"))
    assert aic > 0.2
    assert 0.03 < maic < 0.1


@pytest.mark.slow
def test_the_wild_bootstrap_keeps_its_size_under_a_variance_break():
    rng, pvalues = np.random.default_rng(0), []
    for _ in range(300):
        shocks = rng.standard_normal((100, 2))
        shocks[75:] *= 4
        options = {"lags": 0, "trend": "rc", "bootstrap": 199, "seed": rng}
        tests = [ct.johansen(shocks.cumsum(axis=0), resample=r, **options) for r in ("iid", "wild")]
        pvalues.append([test.trace[0].pvalue for test in tests])
    iid, wild = (np.array(pvalues) <= 0.05).mean(axis=0)
    assert iid > 0.15
    assert wild == pytest.approx(0.05, abs=0.038)  # three standard errors
    assert "wild bootstrap, 199 samples" in repr(tests[1])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ct.ols(SHORT, LONG, errors="hac"), "'classical', 'white', 'newey_west'"),
        (lambda: ct.ols(SHORT, LONG, bandwidth=4), "only when errors"),
        (lambda: ct.ecm(SHORT, LONG, errors="white", bandwidth=4), "only when errors"),
        (lambda: ct.ols(SHORT, LONG, errors="newey_west", bandwidth=470), "smaller bandwidth"),
        (lambda: ct.var(RATES, 1).test_granger(*RATES.columns[:2], errors="x"), "errors must"),
        (lambda: ct.var(RATES, 1).test_autocorrelation(errors="newey_west"), "'white', not"),
        (lambda: ct.var(RATES, 1).test_autocorrelation(nlags=60, errors="white"), "robust test"),
        (lambda: ct.vecm(RATES, 3).test_weak_exogeneity("yield_3m"), "must adjust"),
        (lambda: ct.johansen(RATES, resample="wild"), "bootstrap=999"),
        (lambda: ct.johansen(RATES, bootstrap=199, resample="block"), "'iid', 'wild'"),
        (lambda: ct.johansen(RATES, lags="maic"), "'aic', 'bic', 'hqic', not 'maic'"),
        (lambda: ct.ljung_box(SHORT, 2, fitted=2), "3 or more"),
        (lambda: ct.arch_test(SHORT, 0), "1 or more"),
        (lambda: ct.arch_test([1, -1, -1, 1, 1, 1, -1, 1], 1), "size of y varies too little"),
        (lambda: ct.simulate.ar1(0.5, 9, drift=1, constant=1), "only one"),
    ],
)
def test_a_bad_option_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
