"""A batch gives, row by row, what the function of the same name gives for one sample."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import coint_teach as ct

Y = ct.simulate.arima(80, ar=[0.4], paths=12, seed=0)
X = ct.simulate.random_walk(80, paths=24, seed=1).reshape(12, 2, 80)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_ols_and_dols(trend):
    fits = [ct.ols(y, x.T, trend=trend) for y, x in zip(Y, X, strict=True)]
    rows = [(f.params["x1"], f.tvalues["x1"], f.r_squared, f.durbin_watson) for f in fits]
    assert_allclose(ct.batch.ols(Y, X, trend=trend), rows, rtol=1e-8)
    slopes = [ct.dols(y, x, trend=trend).params["x"] for y, x in zip(Y, X[:, 0], strict=True)]
    assert_allclose(ct.batch.dols(Y, X[:, 0], trend=trend).slope, slopes, rtol=1e-8)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("lags", [0, 2, "aic", "bic"])
def test_tests(trend, lags):
    for batch, single in [
        (ct.batch.adf(Y, trend=trend, lags=lags), [ct.adf(y, trend=trend, lags=lags) for y in Y]),
        (
            ct.batch.engle_granger(Y, X, trend=trend, lags=lags),
            [ct.engle_granger(y, x.T, trend=trend, lags=lags) for y, x in zip(Y, X, strict=True)],
        ),
    ]:
        for column in ("rho", "stat", "pvalue", "lags"):
            assert_allclose(batch[column], [getattr(r, column) for r in single], rtol=1e-8)


def test_one_regressor_for_all_paths():
    trends = [ct.ols(y, trend="ct").params["trend"] for y in Y]
    assert_allclose(ct.batch.ols(Y, np.arange(80)).slope, trends)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ct.batch.adf(Y[0]), r"shape \(paths, nobs\)"),
        (lambda: ct.batch.adf(Y.T), "Paths go in rows"),
        (lambda: ct.batch.ols(Y[:, :2], X[..., :2]), "at least 4 observations"),
        (lambda: ct.batch.ols(Y, X[:5]), "x must have shape"),
        (lambda: ct.batch.ols(Y, 2 * Y), "On path 0"),
        (lambda: ct.batch.adf(np.vstack([Y, np.full(80, 0.1)])), "On path 12"),
        (lambda: ct.batch.adf(np.where(Y > 5, np.nan, Y)), "missing"),
    ],
)
def test_bad_batches_say_why(call, message):
    with pytest.raises(ct.DataError, match=message):
        call()
