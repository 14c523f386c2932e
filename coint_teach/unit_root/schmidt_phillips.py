"""Schmidt and Phillips's test, whose trend means the same under the null and the alternative."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import regress
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_regression import labels, require_testable, terms
from coint_teach.unit_root.results import STATIONARY_AROUND, UnitRootResult, residual_caution


def chord_gap(y: Array) -> Array:
    """y less the straight line through its first and last values."""
    first = y[..., :1]
    last = y[..., -1:]
    return np.asarray(y - first - (last - first) * np.linspace(0, 1, y.shape[-1]))


def correction(errors: Array, bandwidth: int) -> Array:
    """The errors' long-run standard deviation, over their ordinary one."""
    return np.asarray(np.sqrt(long_run_variance(errors, bandwidth) / long_run_variance(errors, 0)))


def schmidt_phillips_statistic(y: Array, bandwidth: int) -> Array:
    """For a batch of series."""
    tau = adf_statistic(chord_gap(y), "c", 0)
    if bandwidth == 0:
        return tau
    return np.asarray(tau * correction(least_squares(*terms(y, 0), "ct").residuals, bandwidth))


def schmidt_phillips(y: inputs.Data, *, bandwidth: int | None = None) -> UnitRootResult:
    """Test the null that y has a unit root, with any drift, against stationarity around a trend.

    Let S(t) be y(t) less the line through its first and last values, which is the trend as it
    would be estimated under the null. The statistic is the t ratio on γ in

        ΔS(t) = a + γ S(t-1) + u(t),

    and large negative values reject. It is scaled by the errors' long-run over their ordinary
    standard deviation, with ``bandwidth`` as in ``phillips_perron``: 0 gives the plain t ratio.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        bandwidth: the last autocovariance in the long-run variance; by default 4 (T / 100)^(2/9).

    >>> import coint_teach as ct
    >>> ct.schmidt_phillips(ct.simulate.trend_stationary(0.7, 200, seed=0)).rejects()
    True

    Schmidt and Phillips (1992).
    """
    sample = inputs.prepare(y)
    require_testable(sample, "ct")
    with_trend = regress(*terms(sample.y, 0), "ct", labels(sample, 0))  # for its errors
    bandwidth = settle_bandwidth(bandwidth, with_trend.nobs)

    # 1. Take out the trend as the null would estimate it, to leave S(t).
    s = chord_gap(sample.y)
    # 2. Regress ΔS(t) on a constant and S(t-1).
    change, level = terms(s, 0)
    regression = regress(change, level, "c", labels(sample, 0))
    # 3. Take the t ratio on γ, and correct it for autocorrelation.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    z = tau * correction(with_trend.residuals.to_numpy(), bandwidth)
    # 4. Look it up in the test's own table.
    table = null_distribution("schmidt_phillips", nobs=regression.nobs)

    return UnitRootResult(
        name="Schmidt-Phillips test",
        stat=float(z),
        distribution=table,
        null=f"{sample.names[0]} has a unit root",
        alternative=f"{sample.names[0]} is stationary around {STATIONARY_AROUND['ct']}",
        sample=sample.span,
        nobs=regression.nobs,
        trend="ct",
        regression=regression,
        rho=float(1 + gamma),
        bandwidth=bandwidth,
        caution=residual_caution(sample),
    )
