"""The KPSS test, whose null is stationarity."""

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import check_bandwidth, long_run_variance
from coint_teach.core.least_squares import Array, detrend, dot
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.regression import regress_levels
from coint_teach.core.results import TestResult
from coint_teach.unit_root.dickey_fuller_regression import STATIONARY_AROUND

_TOO_WIDE = "Caution: with a bandwidth above a fifth of the sample, this p-value is not valid."


def kpss_statistic(y: Array, trend: str, bandwidth: int) -> Array:
    """For one series or a batch."""
    residuals = detrend(y, trend)
    sums = residuals.cumsum(axis=-1)
    return np.asarray(dot(sums, sums) / y.shape[-1] ** 2 / long_run_variance(residuals, bandwidth))


def kpss_bandwidth(bandwidth: int | None, nobs: int) -> int:
    """By default the paper's longer rule, kept to a tenth of the sample so that the table fits."""
    default = min(int(12 * (nobs / 100) ** 0.25), nobs // 10)
    return check_bandwidth(default if bandwidth is None else bandwidth, nobs)


def kpss(y: inputs.Data, *, trend: str = "c", bandwidth: int | None = None) -> TestResult:
    """Test the null that y is *stationary*, around a mean (``"c"``) or a trend (``"ct"``).

    With S(t) the running sum of the residuals from those terms, the statistic is

        Σ S(t)² / (T² × the residuals' long-run variance),

    and large values reject. ``bandwidth`` is by default 12 (T / 100)^¼, or T / 10 if that is less.
    With a smaller one the test rejects too often on a persistent stationary series, and with a
    larger one it loses power.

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
    bandwidth, name = kpss_bandwidth(bandwidth, len(sample)), sample.names[0]
    return TestResult(
        name="KPSS test",
        stat=float(kpss_statistic(sample.y, trend, bandwidth)),
        null=f"{name} is stationary around {STATIONARY_AROUND[trend]}",
        alternative=f"{name} has a unit root",
        distribution=null_distribution("kpss", nobs=len(sample), trend=trend),
        sample=inputs.describe_span(sample.index),
        nobs=len(sample),
        trend=trend,
        regression=regress_levels(sample, trend),
        bandwidth=bandwidth,
        caution=_TOO_WIDE if bandwidth > len(sample) / 5 else None,
    )
