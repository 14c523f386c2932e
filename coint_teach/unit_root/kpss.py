"""The KPSS test, whose null is stationarity."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import check_bandwidth, long_run_variance
from coint_teach.core.least_squares import Array, detrend, dot
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.regression import regress_levels
from coint_teach.core.results import TestResult, cautions
from coint_teach.unit_root.results import (
    STATIONARY_AROUND,
    residual_caution,
)

_TOO_WIDE = "Caution: with a bandwidth above a fifth of the sample, this p-value is not valid."


def wandering(residuals: Array, bandwidth: int) -> Array:
    """How far the running sum S(t) strays: Σ S(t)², over T² times the long-run variance."""
    sums = residuals.cumsum(axis=-1)
    nobs = residuals.shape[-1]
    return np.asarray(dot(sums, sums) / nobs**2 / long_run_variance(residuals, bandwidth))


def kpss_statistic(y: Array, trend: str, bandwidth: int) -> Array:
    """For a batch of series."""
    return wandering(detrend(y, trend), bandwidth)


def kpss_bandwidth(bandwidth: int | None, nobs: int) -> int:
    """By default the paper's longer rule, kept to a tenth of the sample so that the table fits."""
    default = min(int(12 * (nobs / 100) ** 0.25), nobs // 10)
    return check_bandwidth(default if bandwidth is None else bandwidth, nobs)


def kpss(y: inputs.Data, *, trend: str = "c", bandwidth: int | None = None) -> TestResult:
    """Test the null that y is *stationary*, around a mean (``"c"``) or a trend (``"ct"``).

    With S(t) the running sum of the residuals from those terms, the statistic is

        Σ S(t)² / (T² × the residuals' long-run variance),

    and large values reject. With a smaller ``bandwidth`` than the default the test rejects too
    often on a persistent stationary series, and with a larger one it loses power.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        trend: ``"c"`` for a constant, or ``"ct"`` for a trend too.
        bandwidth: the last autocovariance in the long-run variance; by default 12 (T / 100)^¼, or T
            / 10 if that is less.

    >>> import coint_teach as ct
    >>> result = ct.kpss(np.log(ct.load("nelson_plosser")["real_gnp"]), trend="ct", bandwidth=4)
    >>> round(result.stat, 3), result.rejects()
    (0.173, True)

    Kwiatkowski, Phillips, Schmidt and Shin (1992).
    """
    inputs.choice("trend", trend, ["c", "ct"])
    sample = inputs.prepare(y)
    sample.require(MIN_NOBS, "The table", "Use a longer sample, or see ct.simulate_null.")
    inputs.require_random(sample)
    bandwidth = kpss_bandwidth(bandwidth, len(sample))

    # 1. Regress y on the deterministic terms.
    regression = regress_levels(sample, trend)
    # 2. Measure how far the running sum of the residuals strays from zero.
    stat = wandering(regression.residuals.to_numpy(), bandwidth)
    # 3. Look it up in the test's own table, where large values reject.
    table = null_distribution("kpss", nobs=len(sample), trend=trend)

    too_wide = _TOO_WIDE if bandwidth > len(sample) / 5 else None
    return TestResult(
        name="KPSS test",
        stat=float(stat),
        distribution=table,
        null=f"{sample.names[0]} is stationary around {STATIONARY_AROUND[trend]}",
        alternative=f"{sample.names[0]} has a unit root",
        sample=sample.span,
        nobs=len(sample),
        trend=trend,
        regression=regression,
        bandwidth=bandwidth,
        caution=cautions(too_wide, residual_caution(sample)),
    )
