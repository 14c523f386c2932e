"""Engle and Granger's test: a Dickey-Fuller test on residuals, with a table of its own."""

from __future__ import annotations

from coint_teach.cointegration.results import (
    CointegrationResult,
    cointegration_hypotheses,
)
from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import regress, regress_levels, residual_sample
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_regression import (
    choose_lags,
    labels,
    require_testable,
    terms,
)


def engle_granger_statistic(y: Array, x: Array, trend: str, lags: int) -> Array:
    """The first three steps of ``engle_granger``, with no checks and no names, for a batch."""
    return adf_statistic(least_squares(y, x, trend).residuals, "n", lags)


def engle_granger(
    y: inputs.Data,
    x: inputs.Data,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> CointegrationResult:
    """Test the null that y is not cointegrated with x (up to 8 columns, each I(1)).

    Step 1, kept as ``.cointegrating_regression``:  y(t) = a + b t + β x(t) + u(t).
    Step 2, kept as ``.regression``:  Δû(t) = γ û(t-1) + φ1 Δû(t-1) + ... + φp Δû(t-p) + e(t).

    The statistic is the t ratio on γ, and large negative values reject. With ``trend="c"`` the
    table is for series without drift. If x drifts, the test rejects a little too often, and
    ``"ct"`` is right whatever the drift. A criterion also makes it reject too often in short
    samples (8% at 50 observations).

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.
        trend: the deterministic terms of step 1: ``"n"``, ``"c"`` or ``"ct"``.
        lags: p, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.

    >>> import numpy as np, coint_teach as ct
    >>> prices = np.log(ct.load("pepper"))
    >>> ct.engle_granger(prices["white"], prices["black"], lags=1).rejects()
    True

    Engle and Granger (1987).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    require_testable(sample, "n")

    # 1. Regress y on x in levels, by OLS, and keep the residuals û(t).
    first_step = regress_levels(sample, trend)
    u = residual_sample(first_step)  # with their name and dates: u.y is the numbers
    # 2. Regress Δû(t) on û(t-1), Δû(t-1), ..., Δû(t-p). The trend is "n": step 1 took it out.
    p = choose_lags(u, "n", lags, max_lags)
    change, regressors = terms(u.y, p)
    regression = regress(change, regressors, "n", labels(u, p))
    # 3. Take the t ratio on γ, the coefficient on û(t-1).
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Look it up in a table that allows for step 1, which made û look as stationary as it could.
    table = null_distribution(
        "engle_granger", nobs=regression.nobs, trend=trend, regressors=len(sample.x)
    )

    null, alternative = cointegration_hypotheses(sample)
    return CointegrationResult(
        name="Engle-Granger test",
        stat=float(tau),
        distribution=table,  # the p-value and the critical values are read from it
        null=null,
        alternative=alternative,
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        cointegrating_regression=first_step,
        regression=regression,
        rho=float(1 + gamma),
        lags=p,
        lag_rule=lag_rule(lags),
    )
