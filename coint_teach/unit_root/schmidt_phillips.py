"""Schmidt and Phillips's test, whose trend means the same under the null and the alternative."""

from dataclasses import replace

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression
from coint_teach.unit_root.adf import adf_statistic


def chord_gap(y: Array) -> Array:
    """y less the straight line through its first and last values."""
    first, last = y[..., :1], y[..., -1:]
    return np.asarray(y - first - (last - first) * np.linspace(0, 1, y.shape[-1]))


def schmidt_phillips_statistic(y: Array, bandwidth: int) -> Array:
    """For one series or a batch."""
    t_ratio = adf_statistic(chord_gap(y), "c", 0)
    if bandwidth == 0:
        return t_ratio
    errors = least_squares(*dickey_fuller_regression.terms(y, 0), "ct").residuals
    ratio = long_run_variance(errors, bandwidth) / long_run_variance(errors, 0)
    return np.asarray(t_ratio * np.sqrt(ratio))


def schmidt_phillips(y: inputs.Data, *, bandwidth: int | None = None) -> TestResult:
    """Test the null that y has a unit root, with any drift, against stationarity around a trend.

    Let S(t) be y(t) less the line through its first and last values, which is the trend as it
    would be estimated under the null. The statistic is the t ratio on γ in

        ΔS(t) = a + γ S(t-1) + u(t),

    and large negative values reject. It is scaled by the errors' long-run over their ordinary
    standard deviation, with ``bandwidth`` as in ``phillips_perron``: 0 gives the plain t ratio.

    >>> import coint_teach as ct
    >>> ct.schmidt_phillips(ct.simulate.trend_stationary(0.7, 200, seed=0)).rejects()
    True

    Schmidt and Phillips (1992).
    """
    sample = inputs.prepare(y)
    nobs = dickey_fuller_regression.fit(sample, "ct", 0, None)[0].nobs  # this checks the data
    gap = replace(sample, values=chord_gap(sample.values))
    bandwidth = settle_bandwidth(bandwidth, nobs)
    return dickey_fuller_regression.result(
        sample,
        dickey_fuller_regression.fit(gap, "c", 0, None)[0],
        "ct",
        name="Schmidt-Phillips test",
        stat=float(schmidt_phillips_statistic(sample.y, bandwidth)),
        distribution=null_distribution("schmidt_phillips", nobs=nobs),
        bandwidth=bandwidth,
    )
