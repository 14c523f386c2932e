"""The augmented Dickey-Fuller t test."""

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression

_NOT_FOR_RESIDUALS = (
    "Caution: this p-value is not valid for the residuals of a regression in levels. For those, "
    "use ct.engle_granger(y, x), or ct.adf(y, trend='ct') if the regressor was time."
)


def adf_statistic(y: Array, trend: str, lags: int) -> Array:
    """The t ratio on y(t-1), for one series or a batch of them."""
    change, regressors = dickey_fuller_regression.terms(y, lags)
    return np.asarray(least_squares(change, regressors, trend).tvalues[..., 0])


def adf(
    y: inputs.Data, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> TestResult:
    """Test the null that y has a unit root, against the alternative that it is stationary.

    The statistic is the t ratio on γ = ρ - 1 in

        Δy(t) = a + b t + γ y(t-1) + φ1 Δy(t-1) + ... + φp Δy(t-p) + e(t),

    and large negative values reject. ``trend`` keeps neither of a and b t (``"n"``), a alone
    (``"c"``) or both (``"ct"``). ``lags`` is p, or the criterion that chooses it (``"aic"``,
    ``"bic"``, ``"hqic"``, ``"maic"``) from 0 to ``max_lags``, by default Schwert's
    12 (length / 100)^¼. AIC makes the test reject too often in short samples (8% at 50
    observations), and far too often if most of each change is undone in the next period. The
    modified AIC, ``"maic"``, largely cures both, and pays for it in power.

    >>> import coint_teach as ct
    >>> log_gnp = np.log(ct.load("nelson_plosser")["real_gnp"])
    >>> result = ct.adf(log_gnp, trend="ct", lags=1)
    >>> round(result.stat, 2), result.rejects()
    (-2.99, False)

    Dickey and Fuller (1979); Said and Dickey (1984) for the lags; Ng and Perron (2001).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare(y)
    regression, p = dickey_fuller_regression.fit(sample, trend, lags, max_lags)
    return dickey_fuller_regression.result(
        sample,
        regression,
        trend,
        name="Augmented Dickey-Fuller test" if p else "Dickey-Fuller test",
        stat=float(adf_statistic(sample.y, trend, p)),
        distribution=null_distribution("adf", nobs=regression.nobs, trend=trend),
        lags=p,
        lag_rule=lags if isinstance(lags, str) else None,
        caution=_NOT_FOR_RESIDUALS if sample.names[0] == "residual" else None,
    )
