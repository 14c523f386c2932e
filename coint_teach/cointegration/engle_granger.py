"""Engle and Granger's test: a Dickey-Fuller test on residuals, with a table of its own."""

from coint_teach.cointegration.first_step import FirstStep
from coint_teach.core import inputs
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression
from coint_teach.unit_root.adf import adf_statistic


def engle_granger_statistic(y: Array, x: Array, trend: str, lags: int) -> Array:
    """Both steps, for one sample or a batch. The second has no deterministic terms."""
    return adf_statistic(least_squares(y, x, trend).residuals, "n", lags)


def engle_granger(
    y: inputs.Data,
    x: inputs.Data,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> TestResult:
    """Test the null that y is not cointegrated with x (up to 8 columns, each I(1)).

    Step 1, kept as ``.cointegrating_regression``:  y(t) = a + b t + β x(t) + u(t).
    Step 2, kept as ``.regression``:  Δû(t) = γ û(t-1) + lagged differences + e(t).

    The statistic is the t ratio on γ, and large negative values reject. ``trend`` belongs to
    step 1; ``lags`` and ``max_lags`` belong to step 2 and are as in ``adf``. With ``"c"`` the
    table is for series without drift. If x drifts, the test rejects a little too often, and
    ``"ct"`` is right whatever the drift. A criterion also makes it reject too often in short
    samples (8% at 50 observations).

    >>> import numpy as np, coint_teach as ct
    >>> prices = np.log(ct.load("pepper"))
    >>> ct.engle_granger(prices["white"], prices["black"], lags=1).rejects()
    True

    Engle and Granger (1987).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    dickey_fuller_regression.require_length(sample, "n", lags=0)
    first_step = FirstStep.fit(sample, trend)
    regression, p = dickey_fuller_regression.fit(first_step.residuals, "n", lags, max_lags)
    return first_step.result(
        regression,
        distribution=first_step.table("engle_granger", regression.nobs),
        name="Engle-Granger test",
        stat=float(engle_granger_statistic(sample.y, sample.x, trend, p)),
        rho=float(1 + regression.params["level(t-1)"]),
        lags=p,
        lag_rule=lags if isinstance(lags, str) else None,
    )
