"""The DF-GLS test, which gains power by estimating the mean and trend more carefully."""

from dataclasses import replace

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array, deterministic_terms, detrend
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression
from coint_teach.unit_root.adf import adf_statistic

#: Against ρ = 1 + c / T, the best possible test has a power of one half.
_C = {"c": -7.0, "ct": -13.5}


def gls_detrend(y: Array, trend: str) -> Array:
    """Take out the deterministic terms, as estimated from y(t) - ρ y(t-1) with ρ near 1."""
    rho = 1 + _C[trend] / y.shape[-1]

    def quasi_difference(series: Array) -> Array:
        return np.concatenate([series[..., :1], series[..., 1:] - rho * series[..., :-1]], axis=-1)

    y, terms = detrend(y, "c"), deterministic_terms(trend, y.shape[-1])  # centring saves digits
    return np.asarray(y - quasi_difference(y) @ np.linalg.pinv(quasi_difference(terms)) @ terms)


def dfgls_statistic(y: Array, trend: str, lags: int) -> Array:
    return adf_statistic(gls_detrend(y, trend), "n", lags)


def dfgls(
    y: inputs.Data, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> TestResult:
    """Test the null that y has a unit root, against stationarity around a mean or a trend.

    It is ``adf`` with no deterministic terms, on y less a mean (``"c"``) or trend (``"ct"``) that
    is estimated by generalised least squares. Large negative values reject. A criterion chooses
    the lags on the OLS residuals (Perron and Qu 2007). The test has more power than ``adf`` if
    the series starts near its mean, and less if it starts far away. With AIC it rejects
    too often in short samples (8% at 50 observations). ``lags="maic"`` is as in ``adf``.

    >>> import coint_teach as ct
    >>> ct.dfgls(ct.simulate.ar1(0.8, 200, seed=0)).rejects()
    True

    Elliott, Rothenberg and Stock (1996).
    """
    inputs.choice("trend", trend, _C)
    sample = inputs.prepare(y)
    dickey_fuller_regression.require_length(sample, trend, lags=0)
    inputs.require_random(sample)
    # With no constant left in the regression, a regular series may not show up as an exact fit.
    dickey_fuller_regression.fit(sample, trend, lags, max_lags)
    by_ols = replace(sample, values=detrend(sample.values, trend))
    _, p = dickey_fuller_regression.fit(by_ols, "n", lags, max_lags)
    by_gls = replace(sample, values=gls_detrend(sample.values, trend))
    regression, _ = dickey_fuller_regression.fit(by_gls, "n", p, None)
    return dickey_fuller_regression.result(
        sample,
        regression,
        trend,
        name="DF-GLS test",
        stat=float(dfgls_statistic(sample.y, trend, p)),
        distribution=null_distribution("dfgls", nobs=regression.nobs, trend=trend),
        lags=p,
        lag_rule=lags if isinstance(lags, str) else None,
    )
