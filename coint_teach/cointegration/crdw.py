"""The cointegrating regression Durbin-Watson test."""

from __future__ import annotations

from coint_teach.cointegration.results import CointegrationResult, cointegration_hypotheses
from coint_teach.core import inputs
from coint_teach.core.least_squares import Array, durbin_watson, least_squares
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.regression import regress_levels


def crdw_statistic(y: Array, x: Array) -> Array:
    return durbin_watson(least_squares(y, x, "c").residuals)


def crdw(y: inputs.Data, x: inputs.Data) -> CointegrationResult:
    """Test the null of no cointegration by the Durbin-Watson statistic of y on a constant and x.

    The statistic is about 2 (1 - ρ), so it is near 0 under the null and *large* values reject.
    The table holds only for pure random walks. If the changes in the series are autocorrelated
    the test can be far off, however long the sample: prefer ``engle_granger``.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.

    >>> import numpy as np, coint_teach as ct
    >>> us = ct.load("us_quarterly").loc[:"2003Q2"]
    >>> round(ct.crdw(np.log(us["consumption"]), np.log(us["disposable_income"])).stat, 3)
    0.209

    Sargan and Bhargava (1983); Engle and Granger (1987).
    """
    sample = inputs.prepare_relation(y, x)
    sample.require(MIN_NOBS, "The table", "Use a longer sample, or see ct.simulate_null.")
    inputs.require_random(sample)

    # 1. Regress y on a constant and x, in levels.
    regression = regress_levels(sample, "c")
    # 2. Look up its Durbin-Watson statistic in a table made from independent random walks.
    table = null_distribution("crdw", nobs=regression.nobs, trend="c", regressors=len(sample.x))

    null, alternative = cointegration_hypotheses(sample)
    return CointegrationResult(
        name="Cointegrating regression Durbin-Watson test",
        stat=regression.durbin_watson,
        distribution=table,
        null=null,
        alternative=alternative,
        sample=sample.span,
        nobs=regression.nobs,
        trend="c",
        cointegrating_regression=regression,
        regression=regression,
    )
