"""Phillips and Ouliaris's Z(t) test, which corrects the t ratio instead of adding lags."""

import numpy as np

from coint_teach.cointegration.first_step import FirstStep
from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import TREND_TERMS, Array, dot, least_squares
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression


def phillips_ouliaris_statistic(y: Array, x: Array, trend: str, bandwidth: int) -> Array:
    """Z(t), for one sample or a batch."""
    u = least_squares(y, x, trend).residuals
    fit = least_squares(*dickey_fuller_regression.terms(u, 0), "n")
    rows, length = u.shape[-1] - 1, u.shape[-1]
    # Both are sums, not yet divided by the sample size.
    short_run, long_run = fit.rss, rows * long_run_variance(fit.residuals, bandwidth)
    squares = dot(u[..., :-1], u[..., :-1])
    corrected_gamma = fit.params[..., 0] - (long_run - short_run) / (2 * squares)
    return np.asarray(corrected_gamma / np.sqrt(long_run / length / squares))


def phillips_ouliaris(
    y: inputs.Data, x: inputs.Data, *, trend: str = "c", bandwidth: int | None = None
) -> TestResult:
    """Test the null that y is not cointegrated with x, allowing for autocorrelation.

    The two regressions are those of ``engle_granger`` with no lags. The t ratio is then
    corrected by the long-run variance of e(t), from ``bandwidth`` autocovariances (by default
    4 (nobs / 100)^(2/9)). Large negative values reject. Z(t) has the same limit as the
    Engle-Granger statistic and is judged by the same table. It rejects far too often when the
    changes in the error are negatively autocorrelated.

    >>> import coint_teach as ct
    >>> prices = np.log(ct.load("pepper"))
    >>> ct.phillips_ouliaris(prices["white"], prices["black"]).rejects()
    True

    Phillips and Ouliaris (1990).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    dickey_fuller_regression.require_length(sample, "n", lags=0)
    first_step = FirstStep.fit(sample, trend)
    regression, _ = dickey_fuller_regression.fit(first_step.residuals, "n", 0, None)
    bandwidth = settle_bandwidth(bandwidth, regression.nobs)
    return first_step.result(
        regression,
        distribution=first_step.table("phillips_ouliaris", regression.nobs),
        name="Phillips-Ouliaris Z(t) test",
        stat=float(phillips_ouliaris_statistic(sample.y, sample.x, trend, bandwidth)),
        rho=float(1 + regression.params["level(t-1)"]),
        bandwidth=bandwidth,
    )
