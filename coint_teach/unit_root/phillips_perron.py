"""Phillips and Perron's tests, which correct the Dickey-Fuller statistics and add no lags."""

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression
from coint_teach.unit_root.dickey_fuller_f import HYPOTHESES, phi_statistic

#: Each statistic, and the table of the Dickey-Fuller statistic that it corrects.
TABLES = {"t": "adf", "alpha": "normalized_bias", "phi1": "phi1", "phi2": "phi2", "phi3": "phi3"}


def phillips_perron_statistic(y: Array, trend: str, bandwidth: int, statistic: str = "t") -> Array:
    """For one series or a batch. With a bandwidth of 0 there is no correction."""
    fit = least_squares(*dickey_fuller_regression.terms(y, 0), trend)
    nobs = y.shape[-1] - 1
    short_run, long_run = fit.rss / nobs, long_run_variance(fit.residuals, bandwidth)
    excess, ratio = long_run - short_run, short_run / long_run
    spread = (fit.factor[..., 0, 0] / nobs) ** 2  # the sum of squares of y(t-1), over T²
    bias = nobs * fit.params[..., 0]
    if statistic == "alpha":
        return np.asarray(bias - excess / (2 * spread))
    if statistic == "t":
        shift = excess / (2 * np.sqrt(long_run * spread))
        return np.asarray(np.sqrt(ratio) * fit.tvalues[..., 0] - shift)
    phi = int(statistic[-1])
    shift = excess / long_run * (bias - excess / (4 * spread)) / HYPOTHESES[phi].restrictions
    return np.asarray(ratio * phi_statistic(y, phi, 0) - shift)


def check_statistic(statistic: str, trend: str) -> None:
    inputs.choice("trend", trend, TREND_TERMS)
    inputs.choice("statistic", statistic, TABLES)
    if statistic.startswith("phi"):
        inputs.choice(f"trend for {statistic}", trend, [HYPOTHESES[int(statistic[-1])].trend])


def phillips_perron(
    y: inputs.Data, *, trend: str = "c", bandwidth: int | None = None, statistic: str = "t"
) -> TestResult:
    """Test the null that y has a unit root, allowing for autocorrelated errors.

    The regression is Δy(t) = a + b t + γ y(t-1) + u(t), with no lags. Its statistic is corrected
    by the long-run variance of u(t), from ``bandwidth`` autocovariances (by default
    4 (nobs / 100)^(2/9)). ``statistic`` is ``"t"`` for Z(t) or ``"alpha"`` for Z(α), which corrects
    T γ: large negative values reject. ``"phi1"`` (with ``trend="c"``), ``"phi2"`` and ``"phi3"``
    (with ``"ct"``) correct the F tests of ``dickey_fuller_f``: large values reject.

    All reject far too often if the errors have a negative moving average (Schwert 1989).

    >>> import coint_teach as ct
    >>> ct.phillips_perron(np.log(ct.load("nelson_plosser")["real_gnp"]), trend="ct").rejects()
    False

    Phillips and Perron (1988); Perron (1988) for the F tests.
    """
    check_statistic(statistic, trend)
    sample = inputs.prepare(y)
    regression, _ = dickey_fuller_regression.fit(sample, trend, 0, None)
    bandwidth = settle_bandwidth(bandwidth, regression.nobs)
    joint = statistic.startswith("phi")
    words = HYPOTHESES[int(statistic[-1])].words(sample.names[0]) if joint else {}
    return dickey_fuller_regression.result(
        sample,
        regression,
        trend,
        name=f"Phillips-Perron Z({statistic}) test",
        stat=float(phillips_perron_statistic(sample.y, trend, bandwidth, statistic)),
        distribution=null_distribution(TABLES[statistic], nobs=regression.nobs, trend=trend),
        bandwidth=bandwidth,
        **words,
    )
