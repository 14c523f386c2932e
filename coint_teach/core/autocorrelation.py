"""Autocorrelations, and the long-run variance that is built from them."""

from __future__ import annotations

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array, detrend, dot


def autocovariances(series: Array, nlags: int) -> Array:
    """The sums of y(t) y(t-j) over T, for j = 0 to ``nlags``. The mean is not removed."""
    nobs = series.shape[-1]
    sums = [dot(series[..., j:], series[..., : nobs - j]) for j in range(nlags + 1)]
    return np.asarray(np.stack(sums, axis=-1) / nobs)


def autocorrelations(series: Array, nlags: int) -> Array:
    covariances = autocovariances(detrend(series, "c"), nlags)
    return np.asarray(covariances / covariances[..., :1])


def acf(y: inputs.Data, nlags: int) -> pd.Series:
    """The sample autocorrelation function, for lags 0 to ``nlags``.

    r(j) = sum of (y(t) - mean) (y(t-j) - mean), over the sum of (y(t) - mean)².

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        nlags: the longest lag.

    >>> acf([1, 2, 4, 3, 5], 2).round(2).tolist()
    [1.0, 0.1, 0.0]
    """
    nlags = inputs.whole_number("nlags", nlags)
    sample = inputs.prepare(y)
    sample.require(nlags + 1, f"The autocorrelation at lag {nlags}", "Ask for fewer lags.")
    inputs.require_random(sample, allow_line=True)
    lags = pd.RangeIndex(nlags + 1, name="lag")
    return pd.Series(autocorrelations(sample.y, nlags), index=lags, name=sample.names[0])


def partial_autocorrelations(r: Array) -> Array:
    """From one series' autocorrelations, by fitting ever longer autoregressions to them."""
    partial = [1.0]
    coefs = np.zeros(0)
    for j in range(1, len(r)):  # Durbin and Levinson's recursion
        last = (r[j] - coefs @ r[j - 1 : 0 : -1]) / (1 - coefs @ r[1:j])
        coefs = np.append(coefs - last * coefs[::-1], last)
        partial.append(last)
    return np.array(partial)


def pacf(y: inputs.Data, nlags: int) -> pd.Series:
    """The sample partial autocorrelation function, for lags 0 to ``nlags``.

    At lag j it is the coefficient on y(t-j) in the autoregression with j lags that matches
    ``acf``. For an AR(p) the true values are zero beyond lag p.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        nlags: the longest lag.

    >>> pacf([1, 2, 4, 3, 5], 2).round(2).tolist()
    [1.0, 0.1, -0.01]
    """
    r = acf(y, nlags)
    return pd.Series(partial_autocorrelations(r.to_numpy()), index=r.index, name=r.name)


def long_run_variance(errors: Array, bandwidth: int) -> Array:
    """c(0) + 2 Σ w(j) c(j), for autocovariances c and weights w(j) = 1 - j / (bandwidth + 1)."""
    covariances = autocovariances(errors, bandwidth)
    weights = 1 - np.arange(bandwidth + 1) / (bandwidth + 1)
    return np.asarray(2 * dot(covariances, weights) - covariances[..., 0])


def newey_west_bandwidth(nobs: int) -> int:
    """Newey and West's (1994) rule of thumb, which suits errors with a short memory."""
    return int(4 * (nobs / 100) ** (2 / 9))


def andrews_bandwidth(errors: Array) -> int:
    """Andrews' (1991) AR(1) rule: the more persistent the errors, the more lags it takes."""
    nobs = len(errors)
    rho = np.clip(dot(errors[1:], errors[:-1]) / dot(errors, errors), -0.97, 0.97)
    return min(int(1.1447 * (4 * rho**2 / (1 - rho**2) ** 2 * nobs) ** (1 / 3)), nobs - 1)


def check_bandwidth(bandwidth: int, nobs: int) -> int:
    bandwidth = inputs.whole_number("bandwidth", bandwidth)
    if bandwidth >= nobs:
        raise DataError(
            f"A bandwidth of {bandwidth} needs at least {bandwidth + 1} rows in the regression, "
            f"but there are {nobs}. Use a smaller bandwidth."
        )
    return bandwidth


def settle_bandwidth(bandwidth: int | None, nobs: int) -> int:
    """The caller's bandwidth, or else Newey and West's."""
    return check_bandwidth(newey_west_bandwidth(nobs) if bandwidth is None else bandwidth, nobs)
