"""Beveridge and Nelson's split of one I(1) series into a random walk and a cycle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.criteria import PENALTIES, check_lags, lag_rule
from coint_teach.core.display import Displayed, Summary, count, describe_rule, format_number
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array, Fit, least_squares
from coint_teach.core.regression import Regression, labelled
from coint_teach.core.robust import robust_stderr
from coint_teach.unit_root.dickey_fuller_regression import (
    labels,
    length_needed,
    longest_lag,
    terms,
)


@dataclass(frozen=True, repr=False, eq=False)
class TrendAndCycle(Displayed):
    """``trend`` plus ``cycle`` is the series. ``persistence`` is where a shock of 1 leaves it."""

    trend: pd.Series
    cycle: pd.Series
    persistence: float
    persistence_stderr: float  # from White's errors, by the delta method
    regression: Regression  # of the changes on their own past
    lags: int
    lag_rule: str | None

    def summary(self) -> Summary:
        rule = describe_rule(self.lag_rule)
        persistence = f"{self.persistence:.3f} (standard error {self.persistence_stderr:.3f})"
        return Summary(
            "Beveridge-Nelson decomposition",
            facts=[
                ("Sample", inputs.describe_span(self.trend.index)),
                ("Forecasts from", count(self.lags, "lagged difference") + rule),
                ("Persistence", persistence),
                ("Standard deviation of the cycle", format_number(self.cycle.std())),
            ],
            notes=["The split assumes a unit root and a constant drift. It does not test them."],
        )


def growth_regression(y: Array, p: int) -> Fit:
    """Δy(t) on a constant and p of its lags: the Dickey-Fuller regression without y(t-1)."""
    change, regressors = terms(y, p)
    return least_squares(change, regressors[..., 1:, :], "c")


def beveridge_nelson(
    y: inputs.Data, *, lags: int | str = "aic", max_lags: int | None = None
) -> TrendAndCycle:
    """Split y into a trend, which is its long-run forecast less the drift to come, and a cycle.

    The forecasts are from Δy(t) = a + φ1 Δy(t-1) + ... + φp Δy(t-p) + e(t), with mean growth μ:

        trend(t) = y(t) + Σ (E(t) Δy(t+i) - μ),    i = 1, 2, ...

    The trend is a random walk with drift μ, whose steps are e(t) / (1 - φ1 - ... - φp). That
    multiple of e(t) is the persistence. Few lags miss a slow return to trend, and overstate it.
    Its standard error comes from White's, and so allows for a changing variance.

    Parameters:
        y: the series, usually in logs.
        lags: p, or a criterion to choose it: ``"aic"``, ``"bic"`` or ``"hqic"``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> y = ct.simulate.arima(5000, ar=[0.5], seed=0)
    >>> round(ct.beveridge_nelson(y).persistence)
    2

    Beveridge and Nelson (1981).
    """
    check_lags(lags, max_lags)
    sample = inputs.prepare(y)
    p = _choose_lags(sample, lags, max_lags)

    # 1. Regress the changes on their own past.
    fit = growth_regression(sample.y, p)
    names = labels(sample, p)
    regression = labelled(fit, names._replace(regressors=names.regressors[1:]), "white")
    phi = fit.params
    if (np.abs(np.roots([1, *-phi])) >= 1).any():
        raise DataError(
            f"With {count(p, 'lag')}, the changes in {sample.names[0]} are not stationary, so its "
            "forecasts never settle. Take logs, or decompose its changes if it is I(2)."
        )
    persistence = 1 / (1 - phi.sum())
    drift = regression.params["const"] * persistence
    # 2. Add up the growth still to come. Δy(t-j) counts by persistence × (φ(j+1) + ... + φp).
    surplus = np.diff(sample.y) - drift
    weights = persistence * phi[::-1].cumsum()[::-1]
    to_come = np.convolve(surplus, weights, "valid") if p else np.zeros(len(sample))
    # 3. The trend is y plus that growth, and the cycle is the rest.
    trend = pd.Series(sample.y[p:] + to_come, sample.index[p:], name="trend")
    cycle = pd.Series(0.0 - to_come, trend.index, name="cycle")

    stderr = persistence**2 * robust_stderr(fit, 0, fit.weights.sum(axis=0, keepdims=True))[0]
    return TrendAndCycle(
        trend, cycle, float(persistence), float(stderr), regression, p, lag_rule(lags)
    )


def _choose_lags(sample: inputs.Sample, lags: int | str, max_lags: int | None) -> int:
    """Every candidate is fitted to the same rows, as for ``adf``."""
    longest = longest_lag(len(sample), "c", lags, max_lags)
    purpose = f"The decomposition with {count(longest, 'lag')}"
    sample.require(length_needed("c", longest), purpose, "Use a longer sample, or fewer lags.")
    inputs.require_random(sample)
    if not isinstance(lags, str):
        return longest
    labels(sample, longest).require_sound(least_squares(*terms(sample.y, longest), "c"))
    widest = growth_regression(sample.y, longest)
    nobs = len(widest.y)
    scores = nobs * np.log(widest.nested_rss) + PENALTIES[lags](nobs) * np.arange(longest + 1)
    return int(scores.argmin())
