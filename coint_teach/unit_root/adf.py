"""The augmented Dickey-Fuller t test."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import regress
from coint_teach.unit_root.dickey_fuller_regression import choose_lags, labels, terms
from coint_teach.unit_root.results import STATIONARY_AROUND, UnitRootResult, residual_caution


def adf_statistic(y: Array, trend: str, lags: int) -> Array:
    """The first three steps of ``adf``, with no checks and no names, for a batch of series."""
    return np.asarray(least_squares(*terms(y, lags), trend).tvalues[..., 0])


def adf(
    y: inputs.Data, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> UnitRootResult:
    """Test the null that y has a unit root, against the alternative that it is stationary.

    The statistic is the t ratio on γ = ρ - 1 in

        Δy(t) = a + b t + γ y(t-1) + φ1 Δy(t-1) + ... + φp Δy(t-p) + e(t),

    and large negative values reject. With lags chosen by AIC the test rejects too often in short
    samples (8% at 50 observations), and far too often if most of each change is undone in the next
    period. The modified AIC, ``"maic"``, largely cures both, and pays for it in power.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        trend: which of a and b t to keep: neither (``"n"``), a (``"c"``) or both (``"ct"``).
        lags: p, or the criterion that chooses it: ``"aic"``, ``"bic"``, ``"hqic"`` or ``"maic"``.
        max_lags: the largest p that a criterion may choose; by default 12 (length / 100)^¼
            rounded up, or as many as a short sample has room for.

    >>> import coint_teach as ct
    >>> log_gnp = np.log(ct.load("nelson_plosser")["real_gnp"])
    >>> result = ct.adf(log_gnp, trend="ct", lags=1)
    >>> round(result.stat, 2), result.rejects()
    (-2.99, False)

    Dickey and Fuller (1979); Said and Dickey (1984) for the lags; Ng and Perron (2001).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare(y)
    p = choose_lags(sample, trend, lags, max_lags)

    # 1. Build the terms: Δy(t) on the left, and y(t-1), Δy(t-1), ..., Δy(t-p) on the right.
    change, regressors = terms(sample.y, p)
    # 2. Regress by OLS, with as much of a + b t as ``trend`` asks for.
    regression = regress(change, regressors, trend, labels(sample, p))
    # 3. Take the t ratio on γ, the coefficient on y(t-1).
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Look it up in Dickey and Fuller's table, because under the null it is not Student's t.
    table = null_distribution("adf", nobs=regression.nobs, trend=trend)

    return UnitRootResult(
        name="Augmented Dickey-Fuller test" if p else "Dickey-Fuller test",
        stat=float(tau),
        distribution=table,  # the p-value and the critical values are read from it
        null=f"{sample.names[0]} has a unit root",
        alternative=f"{sample.names[0]} is stationary around {STATIONARY_AROUND[trend]}",
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        regression=regression,
        rho=float(1 + gamma),
        lags=p,
        lag_rule=lag_rule(lags),
        caution=residual_caution(sample),
    )
