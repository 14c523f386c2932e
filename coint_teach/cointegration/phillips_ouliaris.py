"""Phillips and Ouliaris's Z(t) test, which corrects the t ratio instead of adding lags."""

from __future__ import annotations

import numpy as np

from coint_teach.cointegration.results import (
    CointegrationResult,
    cointegration_hypotheses,
)
from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import TREND_TERMS, Array, Fit, dot, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import labelled, regress_levels, residual_sample
from coint_teach.unit_root.dickey_fuller_regression import labels, require_testable, terms


def z_t(fit: Fit, bandwidth: int) -> Array:
    """The corrected t ratio, from the regression of Δû(t) on û(t-1)."""
    rows = fit.y.shape[-1]
    # All three are sums, not yet divided by the sample size.
    short_run = fit.rss
    long_run = rows * long_run_variance(fit.residuals, bandwidth)
    squares = dot(fit.x, fit.x)[..., 0]
    corrected_gamma = fit.params[..., 0] - (long_run - short_run) / (2 * squares)
    return np.asarray(corrected_gamma / np.sqrt(long_run / (rows + 1) / squares))


def phillips_ouliaris_statistic(y: Array, x: Array, trend: str, bandwidth: int) -> Array:
    """For a batch of samples."""
    u = least_squares(y, x, trend).residuals
    return z_t(least_squares(*terms(u, 0), "n"), bandwidth)


def phillips_ouliaris(
    y: inputs.Data, x: inputs.Data, *, trend: str = "c", bandwidth: int | None = None
) -> CointegrationResult:
    """Test the null that y is not cointegrated with x, allowing for autocorrelation.

    The two regressions are those of ``engle_granger`` with no lags. The t ratio is then
    corrected by the long-run variance of e(t), and large negative values reject. Z(t) has the same
    limit as the Engle-Granger statistic and is judged by the same table. It rejects far too often
    when the changes in the error are negatively autocorrelated.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.
        trend: the deterministic terms of step 1: ``"n"``, ``"c"`` or ``"ct"``.
        bandwidth: the last autocovariance in the long-run variance; by default 4 (T / 100)^(2/9).

    >>> import coint_teach as ct
    >>> prices = np.log(ct.load("pepper"))
    >>> ct.phillips_ouliaris(prices["white"], prices["black"]).rejects()
    True

    Phillips and Ouliaris (1990).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    require_testable(sample, "n")

    # 1. Regress y on x in levels, and keep the residuals û(t).
    first_step = regress_levels(sample, trend)
    u = residual_sample(first_step)
    # 2. Regress Δû(t) on û(t-1) alone, leaving any autocorrelation in the errors.
    change, level = terms(u.y, 0)
    fit = least_squares(change, level, "n")
    regression = labelled(fit, labels(u, 0))
    # 3. Correct the t ratio by the errors' long-run variance.
    bandwidth = settle_bandwidth(bandwidth, regression.nobs)
    z = z_t(fit, bandwidth)
    # 4. Look it up in Engle and Granger's table.
    table = null_distribution(
        "phillips_ouliaris", nobs=regression.nobs, trend=trend, regressors=len(sample.x)
    )

    null, alternative = cointegration_hypotheses(sample)
    return CointegrationResult(
        name="Phillips-Ouliaris Z(t) test",
        stat=float(z),
        distribution=table,
        null=null,
        alternative=alternative,
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        cointegrating_regression=first_step,
        regression=regression,
        rho=float(1 + regression.params["level(t-1)"]),
        bandwidth=bandwidth,
    )
