"""Beveridge and Nelson's trend, Granger's matrix, and shocks that are identified by zeros."""

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.ar_model import AutoReg

import coint_teach as ct
from coint_teach.simulate import run_var

F = None
NAMES = ["technology", "labour demand", "labour supply", "wage setting"]
LONG_RUN = [[F, 0, 0, 0], [F, F, F, 0], [F, F, F, 0], [F, F, F, 0]]
STRICTER = [[F, 0, 0, 0], [F, F, F, 0], [F, F, 0, 0], [F, F, F, 0]]
IMPACT = [[F] * 4, [F] * 4, [F] * 4, [F, 0, F, F]]
TRANSITORY, DEMAND = [[F, 0], [F, 0]], [[F, 0], [F, F]]
A = np.array([[0.3, 0.2], [-0.1, 0.6]])


@pytest.fixture(scope="module")
def labour():
    return ct.vecm(ct.load("canada"), 1, lags=2, trend="rt", normalize="rw")


def simulated(coefs, impact, nobs, seed):
    shocks = np.random.default_rng(seed).standard_normal((len(impact), nobs))
    return run_var(np.array(coefs), np.zeros((len(impact), len(coefs))), impact @ shocks).T


def by_pair(table):
    return {f"{row}, {shock}": value for (row, shock), value in table.stack().items()}


def test_all_66_of_pfaffs_numbers(labour):
    shocks = ct.identify(labour, impact=IMPACT, long_run=LONG_RUN, names=NAMES)
    stricter = ct.identify(labour, impact=IMPACT, long_run=STRICTER)
    ranks = {p: ct.johansen(ct.load("canada"), lags=p, trend="rt").trace for p in (1, 2)}
    relation = pd.concat({"beta": labour.beta, "alpha": labour.alpha})["relation 1"]
    shares = shocks.variance_decomposition(48)["u"]
    ours = {
        "pfaff_trace": {
            f"rank {r}": {f"lags = {p}": ranks[p][r].stat for p in ranks} for r in range(4)
        },
        "pfaff_relation": {", ".join(key): value for key, value in relation.items()},
        "pfaff_impact": by_pair(shocks.impact),
        "pfaff_long_run": by_pair(shocks.long_run),
        "pfaff_variance": shares.rename(lambda step: f"horizon {step}"),
        "pfaff_spare_zero": {"statistic": stricter.test_overidentification().stat},
    }
    assert sum(repr(ct.reproduce(*table)).count("agrees") for table in ours.items()) == 66


def test_blanchard_and_quahs_trend_in_unemployment():
    fit = ct.ols(ct.load("blanchard_quah").dropna()["unemployment"], trend="ct")
    ours = {"trend in unemployment": fit.params["trend"]}
    assert "agrees" in repr(ct.reproduce("blanchard_quah_trend", ours))


@pytest.mark.parametrize("lags", [1, 4])
def test_the_trend_is_statsmodels_long_forecast_less_the_drift(lags):
    gdp = np.log(ct.load("us_quarterly")["gdp"][:"2009Q1"].to_numpy())
    growth = AutoReg(np.diff(gdp), lags).fit().forecast(500)
    split = ct.beveridge_nelson(gdp, lags=lags)
    assert split.trend.iloc[-1] == pytest.approx(gdp[-1] + np.sum(growth - growth[-1]), abs=1e-9)
    steps = np.diff(split.trend) - growth[-1]
    np.testing.assert_allclose(steps, split.persistence * split.regression.residuals, atol=1e-9)


def test_a_known_persistence_is_recovered_and_its_interval_covers():
    fits = [
        ct.beveridge_nelson(y, lags=2)
        for y in ct.simulate.arima(1000, ar=[0.3, 0.2], paths=300, seed=0)
    ]
    assert np.mean([fit.persistence for fit in fits]) == pytest.approx(2, abs=0.04)
    assert (
        0.9 < np.mean([abs(f.persistence - 2) < 1.96 * f.persistence_stderr for f in fits]) < 0.99
    )


def test_grangers_matrix_is_where_the_responses_end(labour):
    shocks = ct.identify(labour)
    last = shocks.impulse_responses(600).iloc[-1].to_numpy().reshape(4, 4)
    np.testing.assert_allclose(labour.long_run_impact @ shocks.impact, last, atol=1e-8)


def test_a_vecms_known_shocks_are_recovered():
    alpha, impact = np.array([-0.2, 0.1]), np.array([[0.5, -1.0], [1.0, 0.5]])
    y = simulated([np.eye(2) + np.outer(alpha, [1, -1])], impact, 20_000, 0)
    shocks = ct.identify(ct.vecm(y, 1, lags=1), long_run=TRANSITORY)
    np.testing.assert_allclose(shocks.impact, impact, atol=0.04)
    np.testing.assert_allclose(shocks.long_run, [[5 / 6, 0], [5 / 6, 0]], atol=0.04)
    assert list(shocks.impact.columns) == ["1st", "2nd"]


def test_a_vars_known_shocks_are_recovered_with_bands_that_keep_the_zero():
    impact = (np.eye(2) - A) @ [[1.0, 0], [0.5, 2.0]]
    shocks = ct.identify(ct.var(simulated([A], impact, 20_000, 1), 1), long_run=DEMAND)
    np.testing.assert_allclose(shocks.impact, impact, atol=0.03)
    bands = shocks.bands(80, cumulative=True, reps=20, seed=0)
    assert abs(bands.high.iloc[-1]["y1", "2nd"]) < 1e-9
    assert bands.low.iloc[-1]["y1", "1st"] < bands.high.iloc[-1]["y1", "1st"] - 0.01
    assert "Caution" not in repr(shocks)


def test_shares_of_a_running_sum_are_those_of_the_same_model_in_levels():
    y = simulated([A], np.eye(2), 200, 2).cumsum(axis=0)
    growth, levels = ct.identify(ct.var(np.diff(y, axis=0), 1)), ct.identify(ct.vecm(y, 0, lags=1))
    np.testing.assert_allclose(
        growth.variance_decomposition(9, cumulative=True), levels.variance_decomposition(9)
    )


def test_zeros_on_impact_alone_can_be_an_ordering(labour):
    triangle = np.where(np.tri(4), np.nan, 0)
    np.testing.assert_allclose(
        ct.identify(labour, impact=triangle).impact, ct.identify(labour).impact, atol=1e-10
    )


def test_the_parts_of_history_add_up_to_the_data(labour):
    parts = ct.identify(labour, impact=IMPACT, long_run=LONG_RUN).historical_decomposition()
    np.testing.assert_allclose(parts["u"].sum(axis=1), ct.load("canada")["u"].iloc[3:])


@pytest.mark.slow
def test_a_true_spare_zero_is_rejected_too_often_by_the_table_and_not_by_the_bootstrap():
    pairs = ct.simulate.vecm([-0.2, 0], [1, -1], 200, paths=200, seed=0)
    zeros = {"impact": [[0, F], [F, F]], "long_run": TRANSITORY}
    fits = [ct.identify(ct.vecm(pair, 1, lags=0), **zeros) for pair in pairs]
    assert np.mean([fit.test_overidentification().rejects() for fit in fits]) > 0.3
    pvalues = [fit.test_overidentification(bootstrap=199, seed=0).pvalue for fit in fits[:8]]
    assert 0.2 < np.mean(pvalues) < 0.8  # uniform, within three standard errors
    assert "bootstrap=999" in repr(fits[0].test_overidentification())


@pytest.mark.parametrize(
    ("zeros", "message"),
    [
        ({"long_run": LONG_RUN}, "takes 6 restrictions, and these zeros make 5"),
        ({"long_run": [[F, F, 0, 0]] * 4}, "rank 1 allows at most 1"),
        ({"impact": [[F, F, F, 0]] * 4}, "4th shock with no effect at all"),
        ({"impact": [[0, 0, F, F]] * 2 + [[F, F, 0, 0]] * 2}, "could be mixed"),
        ({"long_run": [[F, 0], [F, 0]]}, "long_run"),
        ({"impact": np.eye(4)}, "only 0"),
        ({"long_run": LONG_RUN, "ordering": ["u", "e", "rw", "prod"]}, "not both"),
        ({"impact": IMPACT, "long_run": LONG_RUN, "names": ["a", "a", "b", "c"]}, "4 different"),
    ],
)
def test_a_bad_pattern_is_refused_with_its_cause(labour, zeros, message):
    with pytest.raises(ValueError, match=message):
        ct.identify(labour, **zeros)


def test_summing_the_responses_of_levels_draws_a_caution():
    levels = np.log(ct.load("us_quarterly").loc[:"2019", ["gdp", "consumption"]])
    assert "fit a VECM" in repr(ct.identify(ct.var(levels, 2), long_run=DEMAND))
