"""Phillips and Perron's tests, which correct the Dickey-Fuller statistics and add no lags."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, settle_bandwidth
from coint_teach.core.least_squares import TREND_TERMS, Array, Fit, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import labelled
from coint_teach.unit_root.dickey_fuller_f import HYPOTHESES, f_ratio
from coint_teach.unit_root.dickey_fuller_regression import labels, require_testable, terms
from coint_teach.unit_root.results import STATIONARY_AROUND, UnitRootResult, residual_caution

#: Each statistic, and the table of the Dickey-Fuller statistic that it corrects.
TABLES = {"t": "adf", "alpha": "normalized_bias", "phi1": "phi1", "phi2": "phi2", "phi3": "phi3"}


def corrected(fit: Fit, bandwidth: int, statistic: str) -> Array:
    """A Dickey-Fuller statistic, corrected for the gap between two variances of the errors."""
    nobs = fit.y.shape[-1]
    short_run = fit.rss / nobs
    long_run = long_run_variance(fit.residuals, bandwidth)
    excess = long_run - short_run
    ratio = short_run / long_run
    spread = (fit.factor[..., 0, 0] / nobs) ** 2  # the sum of squares of y(t-1), over T²
    bias = nobs * fit.params[..., 0]
    if statistic == "alpha":
        return np.asarray(bias - excess / (2 * spread))
    if statistic == "t":
        shift = excess / (2 * np.sqrt(long_run * spread))
        return np.asarray(np.sqrt(ratio) * fit.tvalues[..., 0] - shift)
    phi = int(statistic[-1])
    shift = excess / long_run * (bias - excess / (4 * spread)) / HYPOTHESES[phi].restrictions
    return np.asarray(ratio * f_ratio(fit, phi) - shift)


def phillips_perron_statistic(y: Array, trend: str, bandwidth: int, statistic: str = "t") -> Array:
    """For a batch of series. With a bandwidth of 0 there is no correction."""
    return corrected(least_squares(*terms(y, 0), trend), bandwidth, statistic)


def check_statistic(statistic: str, trend: str) -> None:
    inputs.choice("trend", trend, TREND_TERMS)
    inputs.choice("statistic", statistic, TABLES)
    if statistic.startswith("phi"):
        inputs.choice(f"trend for {statistic}", trend, [HYPOTHESES[int(statistic[-1])].trend])


def phillips_perron(
    y: inputs.Data, *, trend: str = "c", bandwidth: int | None = None, statistic: str = "t"
) -> UnitRootResult:
    """Test the null that y has a unit root, allowing for autocorrelated errors.

    The regression is Δy(t) = a + b t + γ y(t-1) + u(t), with no lags. Its statistic is corrected
    by the long-run variance of u(t). Z(t) corrects the t ratio, and Z(α) corrects T γ: large
    negative values reject. ``"phi1"`` (with ``trend="c"``), ``"phi2"`` and ``"phi3"`` (with
    ``"ct"``) correct the F tests of ``dickey_fuller_f``: large values reject.

    All reject far too often if the errors have a negative moving average (Schwert 1989).

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        trend: the deterministic terms: none (``"n"``), a constant (``"c"``), or also a trend
            (``"ct"``).
        bandwidth: the last autocovariance in the long-run variance; by default 4 (T / 100)^(2/9).
        statistic: ``"t"``, ``"alpha"``, ``"phi1"``, ``"phi2"`` or ``"phi3"``, as above.

    >>> import coint_teach as ct
    >>> ct.phillips_perron(np.log(ct.load("nelson_plosser")["real_gnp"]), trend="ct").rejects()
    False

    Phillips and Perron (1988); Perron (1988) for the F tests.
    """
    check_statistic(statistic, trend)
    sample = inputs.prepare(y)
    require_testable(sample, trend)

    # 1. Run the Dickey-Fuller regression with no lags, leaving any autocorrelation in its errors.
    change, level = terms(sample.y, 0)
    fit = least_squares(change, level, trend)
    regression = labelled(fit, labels(sample, 0))
    # 2. Correct its statistic by the errors' long-run variance.
    bandwidth = settle_bandwidth(bandwidth, regression.nobs)
    z = corrected(fit, bandwidth, statistic)
    # 3. Look it up in the table of the statistic that it corrects.
    table = null_distribution(TABLES[statistic], nobs=regression.nobs, trend=trend)

    null = "has a unit root"
    alternative = f"is stationary around {STATIONARY_AROUND[trend]}"
    if statistic.startswith("phi"):
        joint = HYPOTHESES[int(statistic[-1])]
        null = f"{null} {joint.null}"
        alternative = joint.alternative
    return UnitRootResult(
        name=f"Phillips-Perron Z({statistic}) test",
        stat=float(z),
        distribution=table,
        null=f"{sample.names[0]} {null}",
        alternative=f"{sample.names[0]} {alternative}",
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        regression=regression,
        rho=float(1 + regression.params["level(t-1)"]),
        bandwidth=bandwidth,
        caution=residual_caution(sample),
    )
