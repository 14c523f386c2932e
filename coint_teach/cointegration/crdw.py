"""The cointegrating regression Durbin-Watson test."""

from coint_teach.cointegration.first_step import FirstStep
from coint_teach.core import inputs
from coint_teach.core.least_squares import Array, durbin_watson, least_squares
from coint_teach.core.null_tables import MIN_NOBS
from coint_teach.core.results import TestResult


def crdw_statistic(y: Array, x: Array) -> Array:
    return durbin_watson(least_squares(y, x, "c").residuals)


def crdw(y: inputs.Data, x: inputs.Data) -> TestResult:
    """Test the null of no cointegration by the Durbin-Watson statistic of y on a constant and x.

    The statistic is about 2 (1 - ρ), so it is near 0 under the null and *large* values reject.
    The table holds only for pure random walks. If the changes in the series are autocorrelated
    the test can be far off, however long the sample: prefer ``engle_granger``.

    >>> import numpy as np, coint_teach as ct
    >>> us = ct.load("us_quarterly").loc[:"2003Q2"]
    >>> round(ct.crdw(np.log(us["consumption"]), np.log(us["disposable_income"])).stat, 3)
    0.209

    Sargan and Bhargava (1983); Engle and Granger (1987).
    """
    sample = inputs.prepare_relation(y, x)
    sample.require(MIN_NOBS, "The table", "Use a longer sample, or see ct.simulate_null.")
    first_step = FirstStep.fit(sample, "c")
    return first_step.result(
        first_step.regression,
        distribution=first_step.table("crdw", len(sample)),
        name="Cointegrating regression Durbin-Watson test",
        stat=float(crdw_statistic(sample.y, sample.x)),
    )
