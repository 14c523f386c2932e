"""The DF-GLS test, which gains power by estimating the mean and trend more carefully."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import Array, deterministic_terms, detrend
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import regress
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_regression import (
    choose_lags,
    labels,
    longest_lag,
    require_irregular,
    terms,
)
from coint_teach.unit_root.results import (
    STATIONARY_AROUND,
    UnitRootResult,
    residual_caution,
)

#: Against ρ = 1 + c / T, the best possible test has a power of one half.
_C = {"c": -7.0, "ct": -13.5}


def gls_detrend(y: Array, trend: str) -> Array:
    """Take out the deterministic terms, as estimated from y(t) - ρ y(t-1) with ρ near 1."""
    rho = 1 + _C[trend] / y.shape[-1]

    def quasi_difference(series: Array) -> Array:
        return np.concatenate([series[..., :1], series[..., 1:] - rho * series[..., :-1]], axis=-1)

    y = detrend(y, "c")  # centring saves digits
    line = deterministic_terms(trend, y.shape[-1])
    return np.asarray(y - quasi_difference(y) @ np.linalg.pinv(quasi_difference(line)) @ line)


def dfgls_statistic(y: Array, trend: str, lags: int) -> Array:
    return adf_statistic(gls_detrend(y, trend), "n", lags)


def dfgls(
    y: inputs.Data, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> UnitRootResult:
    """Test the null that y has a unit root, against stationarity around a mean or a trend.

    It is ``adf`` with no deterministic terms, on y less a mean (``"c"``) or trend (``"ct"``) that
    is estimated by generalised least squares. Large negative values reject. A criterion chooses
    the lags on the OLS residuals (Perron and Qu 2007). The test has more power than ``adf`` if
    the series starts near its mean, and less if it starts far away. With AIC it rejects
    too often in short samples (8% at 50 observations). ``lags="maic"`` is as in ``adf``.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        trend: ``"c"`` for a constant, or ``"ct"`` for a trend too.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> ct.dfgls(ct.simulate.ar1(0.8, 200, seed=0)).rejects()
    True

    Elliott, Rothenberg and Stock (1996).
    """
    inputs.choice("trend", trend, _C)
    sample = inputs.prepare(y)
    # With no constant left in the regression, a regular series would not show up as an exact fit.
    require_irregular(sample, trend, longest_lag(len(sample), trend, lags, max_lags))
    p = choose_lags(replace(sample, values=detrend(sample.values, trend)), "n", lags, max_lags)

    # 1. Take out the mean or the trend, as GLS estimates it.
    detrended = gls_detrend(sample.y, trend)
    # 2. Run the Dickey-Fuller regression on what is left, with no deterministic terms.
    change, regressors = terms(detrended, p)
    regression = regress(change, regressors, "n", labels(sample, p))
    # 3. Take the t ratio on γ.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Look it up in the test's own table.
    table = null_distribution("dfgls", nobs=regression.nobs, trend=trend)

    return UnitRootResult(
        name="DF-GLS test",
        stat=float(tau),
        distribution=table,
        null=f"{sample.names[0]} has a unit root",
        alternative=f"{sample.names[0]} is stationary around {STATIONARY_AROUND[trend]}",
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        regression=regression,
        rho=float(1 + gamma),
        lags=p,
        lag_rule=lag_rule(lags),
        caution=residual_caution(sample),
    )
