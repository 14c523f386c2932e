"""Systems on awkward data, and on simulations whose truth is known."""

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
from numpy.testing import assert_allclose

import coint_teach as ct

MONEY = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
ALPHA, BETA = [[-0.3, 0], [0.1, -0.2], [0, 0]], [[1, 0], [0, 1], [-2, -1]]


@pytest.mark.parametrize("trend", ["n", "rc", "c"])
def test_no_lags_is_the_regression_written_out(trend):
    change, levels = np.diff(MONEY, axis=0), MONEY.to_numpy()[:-1]
    if trend == "rc":
        levels = np.column_stack([levels, np.ones(54)])
    if trend == "c":
        change, levels = change - change.mean(axis=0), levels - levels.mean(axis=0)
    expected = np.sort(np.cos(scipy.linalg.subspace_angles(change, levels)) ** 2)[::-1]
    assert_allclose(ct.johansen(MONEY, lags=0, trend=trend).eigenvalues, expected, rtol=1e-8)


@pytest.mark.parametrize("trend", ["rc", "c", "rt", "ct"])
@pytest.mark.parametrize("column", [0, 2])
@pytest.mark.parametrize(("factor", "shift"), [(1e12, 0), (1e-12, 0), (1, 1e9)])
def test_units_do_not_matter(trend, column, factor, shift):
    y = ct.simulate.vecm(ALPHA, BETA, 150, seed=0)
    changed = y.copy()
    changed[:, column] = factor * y[:, column] + shift

    def outcomes(data):
        model = ct.vecm(data, 2, trend=trend)
        tests = [model.test_weak_exogeneity("y2"), model.test_granger("y3", "y1")]
        tests += [model.test_normality(), model.test_autocorrelation()]
        t_ratios = (model.alpha / model.alpha_stderr).to_numpy().ravel()
        return [*ct.johansen(data, trend=trend).eigenvalues, *(t.stat for t in tests), *t_ratios]

    assert outcomes(changed) == pytest.approx(outcomes(y), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("trend", ["n", "rc", "c", "rt"])
def test_the_first_season_does_not_matter(trend):
    data = MONEY.loc["1974Q3":]
    dated, bare = (ct.vecm(d, 1, trend=trend, seasons=4) for d in (data, data.to_numpy()))
    assert_allclose(dated.beta, bare.beta, rtol=1e-8)
    assert_allclose(dated.forecast(6).mean, bare.forecast(6).mean, rtol=1e-8)
    assert_allclose(
        *(ct.johansen(d, trend=trend, seasons=4).eigenvalues for d in (data, data.to_numpy()))
    )


def test_forecasts_continue_the_right_season():
    dates = pd.period_range("1990Q3", periods=203, freq="Q")
    y = ct.simulate.vecm([-0.3, 0], [1, -1], 203, seed=0) + 50 * (dates.quarter == 4)[:, None]
    model = ct.vecm(pd.DataFrame(y, dates), 1, trend="rc", seasons=4)
    forecast = model.forecast(4).mean
    assert forecast.index[0] == dates[-1] + 1
    assert forecast.idxmax().iloc[0].quarter == 4
    assert model.short_run.loc["season 1"].iloc[0] < -50  # the fall after each fourth quarter


@pytest.mark.parametrize(
    ("index", "following"),
    [
        (pd.RangeIndex(1950, 2005), 2005),
        (pd.date_range("2000-01-31", periods=55, freq="ME"), pd.Timestamp("2004-08-31")),
        (pd.bdate_range("2000-01-03", periods=56).delete(9), 1),
    ],
)
def test_forecasts_are_dated_where_they_can_be(index, following):
    forecast = ct.var(MONEY.set_axis(index), 1).forecast(2)
    assert forecast.mean.index[0] == following
    assert len(ct.plot.forecast(forecast).axes) == 4


def test_a_long_sample_recovers_the_truth():
    gamma = [[0.3, 0, 0], [0, 0, 0.2], [0, 0, -0.2]]
    y = ct.simulate.vecm(ALPHA, BETA, 20_000, gamma=gamma, seed=0)
    model = ct.vecm(y, 2, trend="n")
    assert_allclose(model.beta, BETA, atol=0.01)
    assert_allclose(model.alpha, ALPHA, atol=0.02)
    assert_allclose(model.gamma[0], gamma, atol=0.03)
    assert np.isclose(abs(model.roots), 1).sum() == 1
    pair = ct.simulate.vecm([-0.1, 0.05], [1, -2], 20_000, seed=0)
    assert ct.ecm(*pair.T, system=True).half_life == pytest.approx(
        np.log(0.5) / np.log(0.8), rel=0.06
    )


@pytest.mark.slow
def test_true_restrictions_and_intervals_hold_as_often_as_they_should():
    A, H = np.eye(3)[:, :2], np.array(BETA) * 1.0
    rejections, errors, stderrs, covered = [], [], [], []
    for y in ct.simulate.vecm(ALPHA, BETA, 405, paths=300, seed=0):
        model = ct.vecm(y[:400], 2, trend="rc")
        tests = [model.test_beta(H), model.test_alpha(A), model.restrict(A=A).test_beta(H)]
        tests += [model.test_granger("y1", "y3"), model.test_autocorrelation()]
        rejections.append([test.rejects() for test in tests])
        fit, forecast = model.restrict(A=A), model.forecast(5)
        errors.append(
            [fit.alpha.iloc[0, 0] + 0.3, fit.beta.iloc[2, 0] + 2, fit.short_run.iloc[0, 0]]
        )
        stderrs.append(
            [
                fit.alpha_stderr.iloc[0, 0],
                fit.beta_stderr.iloc[2, 0],
                fit.short_run_stderr.iloc[0, 0],
            ]
        )
        covered.append(forecast.low.iloc[-1, 0] < y[-1, 0] < forecast.high.iloc[-1, 0])
    assert np.mean(rejections, axis=0) == pytest.approx([0.05] * 5, abs=0.04)
    assert np.std(np.divide(errors, stderrs), axis=0) == pytest.approx([1] * 3, abs=0.15)
    assert np.mean(covered) == pytest.approx(0.95, abs=0.04)


@pytest.mark.slow
def test_the_bootstraps_size_is_nearer_five_percent_at_fifty_observations():
    samples = np.random.default_rng(0).standard_normal((400, 50, 4)).cumsum(axis=1)
    asymptotic = np.mean([ct.johansen(y, trend="rc").trace[0].rejects() for y in samples])
    results = (ct.johansen(y, trend="rc", bootstrap=199, seed=i) for i, y in enumerate(samples))
    bootstrap = np.mean([result.trace[0].rejects() for result in results])
    assert asymptotic > 0.13
    assert abs(bootstrap - 0.05) < 0.03


def test_the_bootstrap_is_repeatable_and_agrees_with_its_critical_values():
    first, again, other = (ct.johansen(MONEY, seasons=4, bootstrap=299, seed=s) for s in (1, 1, 2))
    assert repr(first) == repr(again) != repr(other)
    null = first.trace[1].distribution
    assert null.draws.std() > 1
    for level, critical in zip([0.01, 0.05, 0.1], null.critical_values.values(), strict=True):
        assert null.pvalue(critical + 1e-9) < level <= null.pvalue(critical - 1e-9)


@pytest.mark.parametrize("trend", ["n", "rc", "c", "rt", "ct"])
def test_the_tables_fit_a_long_sample_in_every_case(trend):
    for test in ("trace", "max_eigen"):
        draws = ct.simulate_null(test, nobs=400, trend=trend, trends=2, reps=10_000, seed=1)
        pvalues = ct.null_distribution(test, trend=trend, trends=2).pvalue(draws)
        assert np.mean(pvalues < 0.05) == pytest.approx(0.05, abs=0.01)


def test_a_batch_is_the_single_test_row_by_row():
    samples = ct.simulate.vecm(ALPHA, BETA, 60, paths=20, seed=0)
    table = ct.batch.johansen(samples, trend="rt")
    singles = [ct.johansen(y, trend="rt") for y in samples]
    assert_allclose(table.pvalue_1, [result.trace[1].pvalue for result in singles], rtol=1e-7)
    assert table["rank"].tolist() == [result.rank() for result in singles]


def test_normalisation_skips_a_variable_that_is_not_in_the_relation():
    model = ct.vecm(MONEY, 1, trend="rc").restrict(H=np.eye(4)[:, 1:])
    assert model.beta.iloc[:2, 0].tolist() == [0, 1]
    chosen = ct.vecm(MONEY, 2, normalize=["ide", "lry"])
    assert chosen.beta.loc[["ide", "lry"]].to_numpy().tolist() == [[1, 0], [0, 1]]
    assert_allclose(chosen.pi, ct.vecm(MONEY, 2).pi, atol=1e-10)


def test_rank_zero_and_full_rank_are_the_two_vars():
    in_changes = ct.var(MONEY.diff(), 1)
    assert_allclose(ct.vecm(MONEY, 0).residuals, in_changes.residuals, atol=1e-12)
    assert_allclose(ct.vecm(MONEY, 4).to_var().params, ct.var(MONEY, 2).params, atol=1e-9)
    assert "rank 0" in repr(ct.vecm(MONEY, 0))


def test_twelve_variables_and_no_more():
    walks = ct.simulate.random_walk(200, paths=13, seed=0).T
    assert len(ct.johansen(walks[:, :12], lags=0).trace) == 12
    with pytest.raises(ct.DataError, match=r"up to 12 trends, and there are 13.*simulate_null"):
        ct.johansen(walks, lags=0)


def test_results_say_what_they_assume_and_keep_names_as_text():
    data = MONEY.rename(columns={"lrm": "<i>$m$"})
    assert "the levels drift" in repr(ct.johansen(data))
    assert "constant, seasonal dummies, 1 lagged" in repr(ct.johansen(data, seasons=4))
    assert "stationary, not cointegrated" in repr(ct.johansen(data.diff(), lags=0))
    model = ct.vecm(data, 1)
    pair = ct.ecm(data.iloc[:, 0], data["lry"], system=True)
    for shown in (
        model,
        model.to_var(),
        model.forecast(1),
        model.test_weak_exogeneity("<i>$m$"),
        pair,
    ):
        assert "&lt;i&gt;$m$" in shown._repr_html_()
        assert "nan" not in repr(shown)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m: ct.vecm(MONEY, ct.johansen(MONEY).rank), "Call it, with brackets"),
        (lambda m: ct.ecm(MONEY.lrm, MONEY.lry, system="no"), "system must be one of False, True"),
        (lambda m: ct.johansen(MONEY, exog=MONEY.lrm), r"lrm \(2\).*Leave out one"),
        (lambda m: ct.vecm(MONEY, 5), "rank must be one of 0, 1, 2, 3, 4"),
        (lambda m: ct.vecm(MONEY, 2, normalize="lrm"), "must name 2 variables"),
        (lambda m: ct.johansen(MONEY.T.to_numpy()), "55 columns but only 4 rows"),
        (lambda m: ct.johansen(MONEY, trend="ci"), "trend must be one of"),
        (lambda m: ct.johansen(MONEY, bootstrap=True), "199 or more"),
        (lambda m: ct.johansen(MONEY, lags=12), "at least 71 observations, but there are 55"),
        (lambda m: ct.johansen(MONEY, exog=np.ones(55)), "exog is constant"),
        (
            lambda m: ct.johansen(MONEY.assign(gap=MONEY.ibo - MONEY.ide)),
            "gap is an exact.*ibo and ide",
        ),
        (lambda m: m.restrict(H=[1, -1]), "H needs 4 rows"),
        (lambda m: m.restrict(H=[[1, 2], [1, 2], [0, 0], [0, 0]]), "linearly independent"),
        (lambda m: m.restrict(H=[1, -1, 0, 0]).restrict(H=[0, 0, 1, -1]), "fewer free directions"),
        (lambda m: m.test_beta(np.eye(4)), "restricts nothing"),
        (lambda m: m.test_weak_exogeneity(list(MONEY)), "fewer free directions"),
        (lambda m: m.test_granger("lrm", "m2"), "effect must be one of"),
        (lambda m: m.test_granger("lrm", "lrm"), "not among the causes"),
        (lambda m: m.forecast(2, exog=[1, 2]), "exog must be left out"),
        (
            lambda m: ct.vecm(MONEY.iloc[:, :3], 1, exog=MONEY.ide.diff()).forecast(2),
            "2 future values of ide",
        ),
        (lambda m: ct.vecm(MONEY, 0).test_beta([1, 0, 0, 0]), "no relations"),
        (
            lambda m: ct.vecm(MONEY, 1, normalize="lrm").restrict(H=[0, 1, 0, 0]),
            "cannot be normalised",
        ),
        (lambda m: ct.simulate.vecm([1, 0], [1, 0, 0], 10), "beta must have the same shape"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call(ct.vecm(MONEY, 1, trend="rc"))


def test_a_single_equation_does_not_deny_that_x_closes_the_gap():
    y, x = ct.simulate.vecm([0.2, 0.5], [1, -1], 2000, seed=0).T
    assert "x may: try system=True" in repr(ct.ecm(y, x))
    assert ct.ecm(y, x, system=True).half_life == pytest.approx(1.94, rel=0.1)


def test_the_portmanteau_default_grows_with_the_lags():
    model = ct.vecm(ct.simulate.vecm(ALPHA, BETA, 300, seed=0), 2, lags=12)
    assert "up to lag 26" in model.test_autocorrelation().null
